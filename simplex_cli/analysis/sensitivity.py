"""How far one cost or one right-hand side can move before the final basis stops being optimal."""

from collections.abc import Iterable
from fractions import Fraction

from simplex_cli.analysis.result import Range, Sensitivity
from simplex_cli.engine.form import EquationForm
from simplex_cli.engine.row import RHS
from simplex_cli.engine.tableau import Tableau
from simplex_cli.model.numbers import ZERO


def ranges(form: EquationForm, tableau: Tableau) -> Sensitivity:
    """`tableau` is optimal and keeps the columns of its first basis, which now hold the basis inverse."""
    problem = form.problem
    costs = {
        name: _range(problem.objective.get(name, ZERO), _optimality(tableau, name)) for name in problem.names
    }
    rhs = {
        constraint.name: _range(constraint.rhs, _feasibility(tableau, equation.basic, equation.sign))
        for constraint, equation in zip(problem.constraints, form.equations, strict=False)  # bounds follow
    }
    return Sensitivity(costs, rhs)


def _optimality(tableau: Tableau, variable: str) -> Iterable[tuple[Fraction, Fraction]]:
    """Each nonbasic zj - cj, and its change per unit of this variable's cost, signed to be ≥ 0."""
    sign = 1 if tableau.objective.sense == "max" else -1
    parts = {j: column.sign for j, column in enumerate(tableau.columns) if column.variable == variable}
    basic = [(parts[j], row) for j, row in zip(tableau.basis, tableau.rows, strict=True) if j in parts]
    for j in tableau.nonbasic():
        if not tableau.is_artificial(j):
            rate = sum((part * row[j] for part, row in basic), ZERO) - parts.get(j, 0)
            if rate:
                yield sign * tableau.objective.row[j], sign * rate


def _feasibility(tableau: Tableau, unit: int, sign: int) -> Iterable[tuple[Fraction, Fraction]]:
    """Each basic value that must stay ≥ 0, and its change per unit of a right-hand side."""
    for j, row in zip(tableau.basis, tableau.rows, strict=True):
        if row.sign(unit) and not tableau.columns[j].free:
            yield row[RHS], sign * row[unit]
            if tableau.is_artificial(j):  # a redundant row must stay at exactly 0
                yield -row[RHS], -sign * row[unit]


def _range(current: Fraction, conditions: Iterable[tuple[Fraction, Fraction]]) -> Range:
    """The values current + d for which value + rate·d ≥ 0 holds in every condition."""
    ends = [(rate > 0, current - value / rate) for value, rate in conditions]
    return (
        max((end for is_low, end in ends if is_low), default=None),
        min((end for is_low, end in ends if not is_low), default=None),
    )
