# A minimum with costs >= 0 starts optimal but infeasible, which suits the dual simplex.
# Try also: simplex dual --solve, and simplex plot --dual.
name: A diet, by the dual simplex
method: dual-simplex
minimize: 6oats + 8milk + 9eggs
subject_to:
  - energy: 2oats + milk + eggs >= 8
  - protein: oats + 2milk + 3eggs >= 9
