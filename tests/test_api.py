"""The names that programs may rely on."""

import inspect
import pickle

import pytest

import simplex_cli

PROBLEM = "max 3x + 2y s.t. x + y <= 4, 250x <= 1"


def test_the_public_api():
    assert {"Problem", "Result", "SimplexError", "__version__", "parse", "read", "solve"} <= set(
        dir(simplex_cli)
    )
    assert all(getattr(simplex_cli, name) for name in simplex_cli.__all__)
    options = (
        "problem method big_m rule pivots start drop_forced_zeros style arithmetic max_pivots sensitivity"
    )
    assert set(options.split()) <= set(inspect.signature(simplex_cli.solve).parameters)


@pytest.mark.parametrize(
    "options",
    [
        {"method": "bigm"},
        {"rule": "x"},
        {"big_m": -1},
        {"max_pivots": -1},
        {"style": "x"},
        {"max_pivots": "3"},
    ],
)
def test_the_api_raises_its_own_error(options):
    with pytest.raises(simplex_cli.SimplexError):
        simplex_cli.solve("max x s.t. x <= 1", **options)


@pytest.mark.parametrize("options", [{"format": "pdf"}, {"show": "all"}, {"decimals": -1}])
def test_so_does_render(options):
    with pytest.raises(simplex_cli.SimplexError):
        simplex_cli.solve(PROBLEM).render(**options)


def test_a_result_can_cross_to_another_process():
    result = simplex_cli.solve(PROBLEM, pivots=["y:s1"], sensitivity=True)
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    assert result.to_dict() == simplex_cli.solve(PROBLEM, pivots="y:s1", sensitivity=True).to_dict()


def test_no_nonzero_number_is_shown_as_zero():
    text = simplex_cli.solve(PROBLEM).render(decimals=2)
    assert "x = 0.004" in text and "0.00 " not in text
