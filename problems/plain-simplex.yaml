# Every row is <= with a right-hand side >= 0, so the slacks give a feasible start.
# Try --sensitivity, and simplex plot. The optimum is z = 36.
name: A start from the slacks alone
maximize: 3doors + 5windows
subject_to:
  - frames: doors <= 4
  - glazing: 2windows <= 12
  - assembly: 3doors + 2windows <= 18
