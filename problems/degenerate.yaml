# A tie in the ratio test leaves a basic variable at 0. The next pivot changes
# the basis, but not the point. The optimum is z = 18.
name: A tie and a degenerate pivot
maximize: 3x1 + 9x2
subject_to:
  - x1 + 4x2 <= 8
  - x1 + 2x2 <= 4
