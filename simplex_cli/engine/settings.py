"""Everything that decides the path of a run."""

from fractions import Fraction
from typing import Literal, NamedTuple

from simplex_cli.model.problem import Method
from simplex_cli.model.styles import Style

Rule = Literal["dantzig", "bland", "lexicographic"]
StartKind = Literal["artificial", "reuse", "single"]
Arithmetic = Literal["exact", "float64", "float32"]


class Request(NamedTuple):
    """A pivot of the user's own choice."""

    entering: str
    leaving: str | None = None

    def __str__(self) -> str:
        return f"{self.entering}:{self.leaving}" if self.leaving else self.entering


class Settings(NamedTuple):
    method: Method = "two-phase"
    big_m: Fraction | None = None  # None is a symbolic M
    rule: Rule = "dantzig"
    pivots: tuple[Request, ...] = ()
    start: StartKind = "artificial"
    drop_forced_zeros: bool = False
    style: Style = Style()
    arithmetic: Arithmetic = "exact"
    max_pivots: int | None = None
