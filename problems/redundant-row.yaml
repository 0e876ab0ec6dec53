# The third row is the sum of the other two. One artificial cannot be pivoted out,
# which is how the method notices.
name: A redundant row
maximize: 3x1 + 2x2 + 3x3
subject_to:
  - 2x1 + x2 + x3 = 2
  - x1 + 3x2 + x3 = 6
  - 3x1 + 4x2 + 2x3 = 8
