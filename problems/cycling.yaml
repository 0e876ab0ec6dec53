# Beale's example: six degenerate pivots lead back to the first basis.
# Bland's rule then escapes. Compare --rule bland and --rule lexicographic.
name: A cycle, and the way out
minimize: -3/4 x1 + 20x2 - 1/2 x3 + 6x4
subject_to:
  - 1/4 x1 - 8x2 - x3 + 9x4 <= 0
  - 1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0
  - x3 <= 1
