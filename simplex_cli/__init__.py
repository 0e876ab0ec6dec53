"""Trace the simplex method as a textbook prints it. The names in `__all__` are the public API."""

from simplex_cli.api import Result, parse, read, solve
from simplex_cli.model.errors import SimplexError
from simplex_cli.model.problem import Problem

__all__ = ["Problem", "Result", "SimplexError", "__version__", "parse", "read", "solve"]
__version__ = "1.0.0"
