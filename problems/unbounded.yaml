# A column improves the objective and no row limits it.
# The trace ends with a point and a ray that you can put into the constraints.
name: An objective with no limit
maximize: 2x1 + x2
subject_to:
  - x1 - x2 <= 2
  - x1 + x2 >= 1
