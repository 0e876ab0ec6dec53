# The objective is parallel to the first row, so a whole edge is optimal (z = 10).
# Walk to its other end with --pivots x2,x1.
name: An edge of optima
maximize: 2x1 + 4x2
subject_to:
  - x1 + 2x2 <= 5
  - x1 + x2 <= 4
