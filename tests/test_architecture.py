"""Imports point one way, and the public API stays what it was."""

import ast
import inspect

import pytest

import simplex_cli
from tests.support import ROOT

PACKAGE = ROOT / "simplex_cli"
MAY_IMPORT = {
    "model": set(),
    "formats": {"model"},
    "engine": {"model"},
    "analysis": {"model", "engine"},
    "choices": {"model", "formats", "engine"},
    "teaching": {"model", "formats", "engine", "analysis", "choices"},
    "render": {"model", "formats", "engine", "analysis", "teaching"},
    "api": {"model", "formats", "engine", "analysis", "choices", "render"},
    "cli": {"model", "formats", "engine", "analysis", "choices", "teaching", "render", "__version__"},
    "__init__": {"model", "api"},
    "__main__": {"cli"},
}


def imported(path):
    """The top-level parts of this package that a module imports, anywhere in its text."""
    names = []
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, "a relative import would escape this test"
            names += [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    return {name.split(".")[1] for name in names if name.startswith("simplex_cli.")}


def test_imports_point_one_way():
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        assert imported(path) - {part} <= MAY_IMPORT[part], path


def test_the_certificate_checker_shares_no_code_with_the_solver():
    assert imported(PACKAGE / "analysis" / "verify.py") == {"model"}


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
    "options", [{"method": "bigm"}, {"rule": "x"}, {"big_m": -1}, {"max_pivots": -1}, {"style": "x"}]
)
def test_the_api_raises_its_own_error(options):
    with pytest.raises(simplex_cli.SimplexError):
        simplex_cli.solve("max x s.t. x <= 1", **options)
