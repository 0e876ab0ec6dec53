"""Short ways to say what a text should be read as."""

import pytest

from simplex_cli.formats.reading import parse_problem
from simplex_cli.model.errors import SimplexError
from tests.support import lp

PLANT = lp("max", [7, 2], [[1, 1], [3, -1]], ["<=", "<="], [9, 11])


def numbers(problem):
    """A problem without its names."""

    def dense(vector):
        return [vector.get(name, 0) for name in problem.names]

    rows = [(dense(row.coefficients), row.relation, row.rhs) for row in problem.constraints]
    return problem.sense, dense(problem.objective), problem.constant, rows, bounds(problem)


def bounds(problem):
    return [variable[1:] for variable in problem.variables]


def refusal(text, **options):
    """The error for a text, checked to be fully located."""
    with pytest.raises(SimplexError) as caught:
        parse_problem(text, "p", **options)
    assert_located(caught.value)
    return caught.value


def assert_located(error):
    assert error.source
    assert error.fix
    assert error.line >= 1
    assert 1 <= error.column <= len(error.excerpt or "") + 1


def warned(problem, *words):
    return any(all(word in warning for word in words) for warning in problem.warnings)
