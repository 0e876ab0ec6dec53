"""Which format a text is in, judged by its content."""

import re
from typing import Literal, NamedTuple

Format = Literal["yaml", "algebraic", "cplex", "lp-solve", "lindo", "mps"]


class Guess(NamedTuple):
    """The formats to try, in order. `marked` means that the first one left a mark no textbook would."""

    formats: tuple[Format, ...]
    marked: bool = False


_YAML_ONLY = {"subject_to", "sense", "method", "style", "objective_name", "description", "name", "constant"}
_MPS_SECTIONS = ("NAME", "ROWS", "OBJSENSE", "OBJSENCE", "OBJNAME")


def guess(text: str, name: str) -> Guess:
    """`name` is the file's, and decides only between YAML and typed text that could be either."""
    # The head and the tail are enough, and keep the work small for a large file.
    sample = text if len(text) < 100_000 else text[:50_000] + "\n" + text[-50_000:]
    lines = [line for line in sample.split("\n") if line.strip() and not line.lstrip().startswith("#")]
    first = lines[0].strip() if lines else ""
    if _is_mps(text if first.startswith("*") else sample):
        return Guess(("mps",), True)
    if first.startswith(("%YAML", "[{")) or _is_json(lines):
        return Guess(("yaml",), True)
    solver = _solver_format(sample, first)
    if solver and solver.marked:
        return solver
    return _yaml(lines, name.lower().endswith((".yaml", ".yml", ".json"))) or solver or Guess(("algebraic",))


def _is_mps(text: str) -> bool:
    first = re.search(r"(?m)^[ \t]*+([^\s*#]\S*+)", text)
    if not first or first[1].upper() not in _MPS_SECTIONS:
        return False
    return first[1] in _MPS_SECTIONS or bool(re.search(r"(?mi)^[ \t]*+(?:ROWS|COLUMNS)[ \t]*+$", text))


def _is_json(lines: list[str]) -> bool:
    head = "".join(line.strip() for line in lines[:20] if not line.lstrip().startswith(("//", "/*")))[:200]
    return head.startswith(("{", "[")) and bool(re.match(r"""[\[{\s]*+(?:["'“]|\w+: |[\]}]|$)""", head))


def _yaml(lines: list[str], hinted: bool) -> Guess | None:
    """`max: 3x + 2y` starts typed problems too, so YAML must show more than a colon."""
    lines = [line for line in lines if line.strip() not in ("---", "...")]
    if not lines or not (hinted or any(":" in line for line in lines[:3])):
        return None
    margin = len(lines[0]) - len(lines[0].lstrip())
    keys, items, bare, stray = set(), 0, 0, 0
    for line in lines:
        body = line.strip()
        key, colon, value = body.partition(" #")[0].partition(":")
        keyed = bool(colon) and not any(sign in key for sign in "<>=+≤≥") and value[:1] in ("", " ", "\t")
        related = any(sign in body for sign in "<>=≤≥")
        if body[0] in "-–" and body[1:2].isspace():
            items += 1
        elif not line[margin : margin + 1].isspace():
            labelled = (
                keyed
                and any(sign in value.lstrip("> ") for sign in "<>≤≥")
                and value.lstrip()[:1] not in "[{\"'"
            )
            stray += not keyed or labelled
            if keyed:
                keys.add(key.strip("\"' ").lower())
                items += value.lstrip()[:1] in ("[", "{", "|", ">")
        else:
            bare += related and not keyed
    if not keys:
        return Guess(("algebraic", "yaml")) if hinted else None
    if keys & _YAML_ONLY - {"name"} or (not stray and (hinted or "name" in keys)):
        return Guess(("yaml",) if items else ("yaml", "algebraic"), True)
    if not stray and not bare and (items or keys & {"bounds", "variables", "objective"}):
        return Guess(("yaml", "algebraic") if len(keys) > 1 or not items else ("yaml",), bool(items))
    return Guess(("algebraic", "yaml")) if not stray and keys & {"bounds", "objective"} else None


def _solver_format(text: str, first: str) -> Guess | None:
    lower = text.lower()
    if ";" in text and first[:1] not in ("\\", "!"):
        code = re.sub(r"/\*(?s:.*?)(?:\*/|\Z)|//.*", " ", lower).strip()
        worded = re.search(
            r"\bsubject\s+to\b|\bs\.t\b|\bsuch that\b|(?:^|;)\s*+st\b ", code.replace("\n", " ")
        )
        if code.isascii() and ";" in code and not worded:
            marked = len(code) < len(lower.strip()) and "/*" in text
            if re.match(r"(?:max|min)(?:imi[sz]e|imum)?\s*+:[^=]*?;", code):
                return Guess(("lp-solve", "algebraic"), marked)
            if "max" not in code and "min" not in code:
                return Guess(("lp-solve", "algebraic"), marked) if "=" not in code.partition(";")[0] else None
    comment = first[:1] == "\\" and not re.match(r"\\(?:begin|text|math|max|min|[\[(]|\w+\{)", first)
    if (
        not comment
        and "end" not in lower
        and not re.search(r"(?m)^ *+(?:bounds?|generals?|binar\w+|semi\S*+) *+$", lower)
        and "\\ " not in text
    ):
        return None
    code = re.sub(r"\\\*(?s:.*?)(?:\*\\|\Z)|[\\!].*", "", lower).strip()
    if not re.match(r"(?:max|min)(?:imi[sz]e|imum)?\b(?! *+:)|title\b", code):
        return Guess(("algebraic", "cplex")) if comment else None
    if comment:
        return Guess(("cplex", "algebraic"), True)
    if "\\\\" in text or re.search(r"\\(?:le|ge)", text):
        return None
    ended = re.search(r"(?:^|\s)end(?:\s|$)", code)
    own_line = re.match(r"\w++[ \t]*+\n|\w++ ++\w++ *+:", code)
    if ended and ":" not in code and (code[ended.end() :] or not own_line or "!" in text or ")" in code):
        return Guess(("lindo", "cplex", "algebraic"))
    return Guess(("cplex", "algebraic")) if ended or own_line else None
