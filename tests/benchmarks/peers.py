"""The programs that simplex is measured against. Run as: python peers.py NAME [PROBLEM.json]"""

import json
import sys


def matrices(path):
    with open(path) as file:
        problem = json.load(file)
    rows = problem["constraints"]
    return (
        problem["objective"],
        [r["coefficients"] for r in rows],
        [r["relation"] for r in rows],
        [r["rhs"] for r in rows],
    )


def primal(path):
    """simplex-primal returns its tableaus; they are printed as plainly, and so as cheaply, as can be."""
    from simplex_primal import solve

    costs, rows, relations, rhs = matrices(path)
    result = solve(costs, rows, rhs, relations, [">=0"] * len(costs), "MAX", max_iterations=10_000)
    for tableau in result["iterations"]:
        for row, value in zip(tableau["A"], tableau["XB"], strict=True):
            print(*row, value)
        print(*tableau["delta"])
    print(result["f_opt"])


def sympy(path):
    from sympy.solvers.simplex import linprog

    costs, rows, relations, rhs = matrices(path)
    signs = [-1 if relation == ">=" else 1 for relation in relations]
    rows = [[sign * entry for entry in row] for sign, row in zip(signs, rows, strict=True)]
    print(-linprog([-cost for cost in costs], rows, [s * b for s, b in zip(signs, rhs, strict=True)])[0])


if __name__ == "__main__":
    {"primal": primal, "sympy": sympy}[sys.argv[1]](sys.argv[2])
