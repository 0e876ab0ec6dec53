# Phase I ends with an artificial still basic, at 0. It is pivoted out, on a
# negative entry, before phase II. Or try --drop-forced-zeros: only x2 is left.
name: An artificial left at zero
maximize: 2x1 + 2x2 + 4x3
subject_to:
  - 2x1 + x2 + x3 <= 2
  - 3x1 + 4x2 + 2x3 >= 8
