"""Checks a result's certificate with sums and comparisons alone.

This module trusts nothing that found the answer: it imports no engine or analysis code, and does its own
arithmetic on the problem's numbers.
"""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from simplex_cli.model.errors import SimplexError
from simplex_cli.model.numbers import exact_text as text
from simplex_cli.model.problem import Problem

Numbers = Mapping[str, Fraction]
_NUMBER = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(?:/(0*[1-9][0-9]*))?")


def faults(problem: Problem, result: Mapping[str, Any]) -> list[str]:
    """Why the result does not prove its verdict; empty when it does. Raises if there is no verdict."""
    checks = {"optimal": _optimal, "infeasible": _infeasible, "unbounded": _unbounded}
    status = result.get("status")
    if not isinstance(status, str) or status not in checks:
        raise SimplexError(
            "this result has no verdict to check", fix="its 'status' must be " + ", ".join(checks)
        )
    found: list[str] = []
    try:
        for fault in checks[status](problem, result):
            found.append(fault)
    except _IncompleteError as error:
        found.append(str(error))
    return found


class _IncompleteError(Exception):
    """A part of the proof is missing, so the rest cannot be checked."""


def _number(value: object, what: str) -> Fraction:
    match = _NUMBER.fullmatch(str(value))
    if not match:
        raise _IncompleteError(f"{what} is not an exact number")
    return Fraction(Decimal(match[1])) / Fraction(Decimal(match[2] or 1))


def _numbers(holder: object, key: str, names: list[str], *, sparse: bool = False) -> Numbers:
    values = holder.get(key) if isinstance(holder, Mapping) else None
    if not isinstance(values, Mapping):
        raise _IncompleteError(f"'{key}' is missing")
    if unknown := sorted(set(values).difference(names)):
        raise _IncompleteError(f"'{key}' names {unknown[0]}, which is not in the problem")
    return {name: _number(values.get(name, 0 if sparse else None), f"{name} in '{key}'") for name in names}


def _sum(coefficients: Numbers, values: Numbers) -> Fraction:
    return sum((c * values[name] for name, c in coefficients.items()), Fraction(0))


def _holds(left: Fraction, relation: str, right: Fraction) -> bool:
    return left <= right if relation == "<=" else left >= right if relation == ">=" else left == right


def _feasible(problem: Problem, point: Numbers, what: str, scale: int = 1) -> Iterator[str]:
    """A ray is checked with `scale` 0: it must meet the constraints with every limit set to 0."""
    for name, coefficients, relation, rhs in problem.constraints:
        if not _holds(left := _sum(coefficients, point), relation, rhs * scale):
            yield f"{what} breaks {name}: {text(left)} is not {relation} {text(rhs * scale)}"
    for name, lower, upper in problem.variables:
        for relation, bound in ((">=", lower), ("<=", upper)):
            if bound is not None and not _holds(point[name], relation, bound * scale):
                yield (
                    f"{what} breaks the bound of {name}: {text(point[name])} is not {relation} "
                    f"{text(bound * scale)}"
                )


def _wrong_signs(problem: Problem, weights: Numbers, sign: int, what: str) -> Iterator[str]:
    """Weights that add the rows up to a `>=` (sign 1) or a `<=` (sign -1) must not turn any row round."""
    for name, _, relation, _ in problem.constraints:
        if sign * weights[name] * {">=": 1, "<=": -1, "=": 0}[relation] < 0:
            yield f"the {what} of {name} has the wrong sign for a {relation} row"


def _combine(problem: Problem, weights: Numbers) -> tuple[dict[str, Fraction], Fraction]:
    """The sum of weight × row, as (coefficients, right-hand side)."""
    total, total_rhs = dict.fromkeys(problem.names, Fraction(0)), Fraction(0)
    for name, coefficients, _, rhs in problem.constraints:
        total_rhs += weights[name] * rhs
        for variable, coefficient in coefficients.items():
            total[variable] += weights[name] * coefficient
    return total, total_rhs


def _most(problem: Problem, coefficients: Numbers) -> Fraction | str:
    """The largest value of an expression within the bounds, or the variable that leaves it unlimited."""
    total = Fraction(0)
    for name, lower, upper in problem.variables:
        if coefficients[name]:
            bound = upper if coefficients[name] > 0 else lower
            if bound is None:
                return name
            total += coefficients[name] * bound
    return total


def _optimal(problem: Problem, result: Mapping[str, Any]) -> Iterator[str]:
    """The point is feasible, and the duals give a bound on the objective that the point reaches."""
    rows = [row.name for row in problem.constraints]
    point, claimed = (
        _numbers(result, "solution", problem.names),
        _number(result.get("objective"), "'objective'"),
    )
    yield from _feasible(problem, point, "the solution")
    if (value := _sum(problem.objective, point) + problem.constant) != claimed:
        yield f"the objective at the solution is {text(value)}, not {text(claimed)}"
    decimal = result.get("objective_decimal")
    if isinstance(decimal, Decimal | int | float) and abs(claimed) < 10**300:
        near = float(claimed)
        if not abs(float(Decimal(decimal)) - near) <= 1e-9 * abs(near):
            yield f"'objective_decimal' is {decimal}, but the objective is {text(claimed)}"

    sign = 1 if problem.sense == "max" else -1
    duals = _numbers(result, "duals", rows)
    yield from _wrong_signs(problem, duals, -sign, "dual")
    combined, rhs = _combine(problem, duals)
    reduced = {name: problem.objective.get(name, 0) - combined[name] for name in problem.names}
    rest = _most(problem, {name: sign * cost for name, cost in reduced.items()})
    if isinstance(rest, str):
        yield f"the duals give no bound: the reduced cost of {rest} is {text(reduced[rest])}"
    elif (bound := rhs + sign * rest + problem.constant) != claimed:
        yield f"the duals bound the objective by {text(bound)}, not by {text(claimed)}"

    slacks = {row.name: abs(row.rhs - _sum(row.coefficients, point)) for row in problem.constraints}
    for key, right in (("reduced_costs", reduced), ("slacks", slacks)):
        if result.get(key) is not None:
            for name, given in _numbers(result, key, list(right)).items():
                if given != right[name]:
                    yield f"{name} in '{key}' is {text(given)}, but should be {text(right[name])}"
    if result.get("alternative") is not None:
        yield from _alternative(problem, result, point)


def _alternative(problem: Problem, result: Mapping[str, Any], point: Numbers) -> Iterator[str]:
    given = result["alternative"]
    is_ray = isinstance(given, Mapping) and "ray" in given
    other = _numbers(given, "ray" if is_ray else "point", problem.names)
    yield from _feasible(problem, other, "the alternative optimum", scale=0 if is_ray else 1)
    move = other if is_ray else {name: other[name] - point[name] for name in point}
    if _sum(problem.objective, move) or not any(move.values()):
        yield "the alternative optimum is not a different point with the same objective"
    if result.get("unique"):
        yield "the optimum is called unique, yet an alternative is given"


def _infeasible(problem: Problem, result: Mapping[str, Any]) -> Iterator[str]:
    """The rows add up to one that no point within the bounds can meet."""
    rows = [row.name for row in problem.constraints]
    weights = _numbers(result.get("certificate"), "multipliers", rows, sparse=True)
    yield from _wrong_signs(problem, weights, 1, "multiplier")
    if any(low is not None and high is not None and low > high for _, low, high in problem.variables):
        return  # there is no point within the bounds at all
    combined, rhs = _combine(problem, weights)
    most = _most(problem, combined)
    if isinstance(most, str):
        yield f"the multipliers give no contradiction: {most} can make their sum as large as it needs"
    elif most >= rhs:
        yield (
            f"the multipliers give no contradiction: their sum can reach {text(most)}, and needs {text(rhs)}"
        )


def _unbounded(problem: Problem, result: Mapping[str, Any]) -> Iterator[str]:
    """The point is feasible, and so is every step along the ray, which improves the objective."""
    point, ray = (_numbers(result.get("certificate"), key, problem.names) for key in ("point", "ray"))
    yield from _feasible(problem, point, "the point")
    yield from _feasible(problem, ray, "the ray", scale=0)
    rate = _sum(problem.objective, ray)
    if rate * (1 if problem.sense == "max" else -1) <= 0:
        yield f"the ray does not improve the objective: it changes it by {text(rate)} a step"
