# The method needs variables and right-hand sides that are >= 0. The equation form
# shows each substitution and sign flip; the answer comes back in x, y and w.
name: Free, non-positive and bounded variables
minimize: 2x - y + 3w + 10
subject_to:
  - x + y + w >= -4
  - x - y <= 6
bounds:
  x: [null, null]  # free
  y: [null, 0]
  w: [1, 5]
