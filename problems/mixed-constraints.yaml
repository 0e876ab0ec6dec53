# The =, >= and <= rows start in three different ways. The first two have no slack
# to stand in the first basis, so each gets an artificial variable.
# Try both: --method two-phase and --method big-m. The optimum is z = 17/5.
name: Mixed constraints
minimize: 4x1 + x2
subject_to:
  - 3x1 + x2 = 3
  - 4x1 + 3x2 >= 6
  - x1 + 2x2 <= 4
