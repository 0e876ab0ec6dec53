# float32 keeps about 7 digits. Beside M = 1e9 the costs 3 and 2 vanish, so the run
# cannot tell the dear variable from the cheap one. Two-phase never mixes the two sizes.
# Try: --big-m 1e9 --arithmetic float32, then --method two-phase --arithmetic float32.
name: A penalty that is too large for float32
minimize: 3x1 + 2x2
subject_to:
  - x1 + x2 >= 4
  - x1 + 3x2 <= 18
