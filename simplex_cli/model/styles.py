"""Textbook conventions, as one table. Readers check them, the engine and the view follow them."""

import re
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, get_args

from simplex_cli.model.errors import SimplexError, did_you_mean

StyleName = Literal["taha", "hillier", "winston", "bazaraa", "bottom-row", "cj-zj", "edexcel", "dictionary"]


class Style(NamedTuple):
    """The defaults are Taha's. docs/methods-and-styles.md explains each setting.

    A name pattern is a prefix and a counter: `{i}` the row, `{k}` a count of the variables that share the
    pattern, `{j}` the next subscript after the decision variables, `{n+i}` the row plus their number.
    `a|b` means a when the decision variables are x1..xn, and b otherwise.
    """

    # Names and path.
    slack: str = "x{j}|s{i}"
    surplus: str = "x{j}|s{i}"
    artificial: str = "R{i}"
    shared_artificial: str = "R0"
    shared_in: Literal["violated-rows", "all-inequalities"] = "violated-rows"
    columns: Literal["slack-last", "by-row", "artificial-last"] = "slack-last"
    drop_artificials: Literal["after-phase-1", "on-leaving"] = "after-phase-1"
    leaving_tie: Literal["topmost", "artificial-first"] = "topmost"
    objective: str = "z"
    phase_1_objective: str = "r"
    # Signs.
    minimum: Literal["kept", "negated"] = "kept"
    phase_1: Literal["min", "max"] = "min"
    entries: Literal["zj-cj", "cj-zj"] = "zj-cj"
    # Layout.
    layout: Literal["tableau", "dictionary"] = "tableau"
    objective_row: Literal["top", "bottom"] = "top"
    basis_header: str = "Basic"
    rhs_header: str = "Solution"
    row_number_header: str = ""
    phase_word: str = "Phase"
    pivot_mark: Literal["brackets", "star"] = "brackets"
    m_first: bool = True
    objective_column: bool = False
    cost_rows: bool = False
    operations_column: bool = False
    carry_objective: bool = False


# fmt: off
_ALL_X = Style(
    slack="x{j}", surplus="x{j}", artificial="x{j}", shared_artificial="x{j}", columns="artificial-last",
    rhs_header="RHS",
)
STYLES: Mapping[str, Style] = {
    "taha": Style(),
    "hillier": _ALL_X._replace(
        columns="by-row", objective="Z", phase_1_objective="Z", minimum="negated", phase_1="max",
        rhs_header="Right side", row_number_header="Eq.", objective_column=True,
    ),
    "winston": Style(
        slack="s{i}", surplus="e{i}", artificial="a{i}", shared_artificial="a0", columns="artificial-last",
        phase_1_objective="w", basis_header="BV", rhs_header="rhs", row_number_header="Row",
    ),
    "bazaraa": _ALL_X._replace(phase_1_objective="x0"),
    "bottom-row": _ALL_X._replace(
        drop_artificials="on-leaving", objective="x0", phase_1_objective="w", phase_1="max",
        objective_row="bottom", pivot_mark="star", m_first=False,
    ),
    "cj-zj": Style(
        slack="S{k}", surplus="S{k}", artificial="A{k}", shared_artificial="A0", columns="artificial-last",
        drop_artificials="on-leaving", leaving_tie="artificial-first", objective="Z", phase_1_objective="W",
        entries="cj-zj", objective_row="bottom", basis_header="Basis", rhs_header="XB", cost_rows=True,
    ),
    "edexcel": Style(
        slack="s{k}", surplus="s{k}", artificial="a{k}", shared_artificial="a0", columns="artificial-last",
        objective="P", phase_1_objective="I", minimum="negated", phase_1="max", objective_row="bottom",
        basis_header="b.v.", rhs_header="Value", phase_word="Stage", m_first=False, operations_column=True,
        carry_objective=True,
    ),
    "dictionary": _ALL_X._replace(
        slack="x{n+i}", surplus="x{n+i}", shared_artificial="x0", shared_in="all-inequalities",
        phase_1_objective="w", minimum="negated", phase_1="max", entries="cj-zj", layout="dictionary",
        objective_row="bottom",
    ),
}
# fmt: on

_NAME = r"[^\W\d]\w{0,19}"
_PATTERN = _NAME + r"\{(?:i|j|k|n\+i)\}"
_COUNTED = (rf"{_PATTERN}(\|{_PATTERN})?", "a prefix and one of {i}, {j}, {k}, {n+i}, such as 's{i}'")
_PLAIN = (_NAME + "'?", "a short name, such as 'z'")
_LABEL = (r"[\w.][\w. ]{0,19}", "a short heading of letters, digits and dots")
_TEXT_SETTINGS = {
    "slack": _COUNTED,
    "surplus": _COUNTED,
    "artificial": _COUNTED,
    "shared_artificial": (rf"{_NAME}(\{{j\}})?", "a short name, such as 'x0'"),
    "objective": _PLAIN,
    "phase_1_objective": _PLAIN,
    "row_number_header": (f"({_LABEL[0]})?", _LABEL[1]),
}
_SWITCHES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def find_style(choice: str | Mapping[str, str] | None) -> Style:
    """A style by name, or from a mapping of settings that override those of its `base`."""
    if choice is None:
        return STYLES["taha"]
    if isinstance(choice, str):
        if choice.lower() not in STYLES:
            raise SimplexError(f"unknown style '{choice}'", fix=did_you_mean(choice, STYLES))
        return STYLES[choice.lower()]
    settings = {key.lower().replace("-", "_").replace(" ", "_"): value for key, value in choice.items()}
    base = find_style(settings.pop("base", None))
    return base._replace(**{key: _setting(key, value) for key, value in settings.items()})


def _setting(key: str, value: str) -> Any:
    if key not in Style._fields:
        raise SimplexError(f"unknown style setting '{key}'", fix=did_you_mean(key, ["base", *Style._fields]))
    kind = Style.__annotations__[key]
    if kind is str:
        pattern, wanted = _TEXT_SETTINGS.get(key, _LABEL)
        if re.fullmatch(pattern, value):
            return value
        fix = f"give {wanted}"
    else:
        allowed: Mapping[str, object] = _SWITCHES if kind is bool else {word: word for word in get_args(kind)}
        if value.lower() in allowed:
            return allowed[value.lower()]
        fix = did_you_mean(value, allowed)
    raise SimplexError(f"the style setting '{key}' cannot be '{value}'", fix=fix)
