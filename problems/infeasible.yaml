# The two rows contradict each other, so an artificial can never be brought to 0.
# The trace ends by adding the rows up to something impossible.
name: No feasible point
maximize: 2x1 + 5x2
subject_to:
  - 3x1 + 2x2 >= 6
  - 2x1 + x2 <= 2
