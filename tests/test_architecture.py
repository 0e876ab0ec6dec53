"""Imports point one way, and the public API stays what it was."""

import ast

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
