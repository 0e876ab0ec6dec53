"""Sparse Gaussian elimination, in exact arithmetic."""

from collections.abc import Iterable
from fractions import Fraction

from simplex_cli.engine.row import RHS, Row
from simplex_cli.model.problem import dot


def solve_equations(equations: Iterable[Row]) -> dict[int, Fraction]:
    """A solution of consistent equations. It names as many unknowns as their rank; the rest are 0."""
    waiting, solved = list(equations), []
    while waiting:
        waiting.sort(key=lambda row: -len(row.numerators))  # the shortest first keeps the others sparse
        row = waiting.pop()
        if row.numerators:
            unknown = max(row.numerators)
            unit = row.divided(unknown)
            waiting = [r.eliminated(unknown, unit) if unknown in r.numerators else r for r in waiting]
            solved.append((unknown, unit))
    values: dict[int, Fraction] = {}
    for unknown, unit in reversed(solved):
        known = {j: entry for j, entry in unit.numerators.items() if j in values}
        above, below = dot(known, values).as_integer_ratio()
        values[unknown] = Fraction(unit.numerators.get(RHS, 0) * below - above, unit.denominator * below)
    return values
