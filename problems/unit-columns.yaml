# x3 and x4 each appear in one row only, with a 1. With --start reuse they play the
# slacks and no artificial is needed. --start single shares one artificial instead.
name: Variables that can start the basis
minimize: 3x1 + 2x2 + 3x3
subject_to:
  - x1 + 4x2 + x3 >= 7
  - 2x1 + x2 + x4 >= 10
