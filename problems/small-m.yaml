# Meeting the row costs 500 a unit, so with --big-m 100 it is cheaper to keep the
# artificial, and the problem looks infeasible. Try simplex compare.
name: A penalty that is too small
method: big-m
minimize: 50x1 + 120x2
subject_to:
  - 0.1x1 + 0.2x2 >= 1
  - x1 <= 8
