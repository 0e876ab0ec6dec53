"""The final answer, out of the prose round it: a verdict, and the values that go with it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from simplex_cli.formats.folding import VULGAR_FRACTIONS
from simplex_cli.teaching.grading.reading.cells import read_cell
from simplex_cli.teaching.grading.reading.words import NAME, Vocabulary, key
from simplex_cli.teaching.grading.submission import BLANK, Answer, Cell, Point, Verdict

_DIGITS = r"(?:\d++(?:[.,]\d++|'\d{3}| \d{3}(?![\d/]))*+|\.\d++)(?:[eE][-+]?\d++)?(?:\.\.\.)?"
_VALUE = rf"[-+]? ?(?:\d++ \d++/\d++|\d*+ ?[{VULGAR_FRACTIONS}]|{_DIGITS}(?: ?/ ?{_DIGITS})?+)"
_NUMBER = re.compile(
    rf"\s*+(?:(?:about|approx\w*\.?|Rs\.?|[≈~]) ?)?({_VALUE})(?![\w(])(?! ?(?:[-+*/] ?[\w(]|[<>]))"
)
_SUM = re.compile(r"\s*+(?:[-+*/().\d]|(?<! ) )++(?=[,;\n\"]|\s\s|$)")
_WORKING = re.compile(r"(?:(?! and |  )[^=,;:\n]){1,120}+=")
_SUBJECT = re.compile(
    rf"(?<![\w'.])({NAME})\*?(?: ?\((?:[^()\n]{{1,20}})\))?[ \t]*+(=|≈|:=?|->|(?:is|of|equals|was)\b:?)"
)
_TUPLES = re.compile(
    rf"(?:[(\[]((?:\s*+{NAME}\*?\s*+[,;])*+\s*+{NAME})\*?[)\]]\*?\s*+="
    r"|(?<!\w)(?:[xX]\*? ?=|at|point|is|solution:?))"
    r"\s*+[(\[]([^()\[\]]++)[)\]]"
)
_TABLED = re.compile(rf'(?m)^[ \t|"]*+({NAME})\*?"?([ \t|;,]++)"?({_VALUE})[ \t|;,"]*+$')
_VALUE_WORDS = re.compile(
    r"(?:optim|max|min)(?:um|imum|al)?|(?:total)?(?:value|cost|profit|revenue)|function"
)
_CONCLUDES = re.compile(r"(?i)optim|answer|alternat|therefore|hence|thus")

_VERDICTS: dict[Verdict, str] = {
    "infeasible": r"[iu]n-?feasib\w+|non-?feasible|no\s+feasible|not\s+have\s+(?:a|any)\s+feasible"
    r"|inconsistent|(?:problem|lpp?|program|model)\s+is\s+not\s+feasible|(?:region|set)\s+is\s+empty|empty\s+feasible",
    "unbounded": r"unbounded\w*|no\s+finite|not\s+bounded|(?:=|->|to)\s*[-+]?(?:∞|inf\b|infinity)",
}
_HINTS: dict[Verdict, str] = {
    "infeasible": r"not\s+feasible|no\s+(?:solution|point)|impossible",
    "unbounded": r"without\s+(?:limit|bound|end)|indefinitely|arbitrarily",
}
_SAID = re.compile("|".join(f"(?P<{verdict}>{words})" for verdict, words in _VERDICTS.items()))
_HINTED = re.compile("|".join(f"(?P<{verdict}>{words})" for verdict, words in _HINTS.items()))
_DENIED = re.compile(r"(?:\bnot|n't|\bnor|\bneither|\bno|\bnon|\bnever)[-\s]+(?:(?:an?|yet|be)\s+)?$")
_OF_SOMETHING_ELSE = re.compile(r"\b(?:region|set|dual(?:\s+problem)?)\s+(?:is\s+)?$")


class _Stated(NamedTuple):
    at: int
    name: str
    cell: Cell
    rank: int = 0  # 0 for a variable; for the objective, the higher the surer
    negated: bool = False


def find_answer(text: str, first_line: int, vocabulary: Vocabulary, columns: frozenset[str]) -> Answer | None:
    """`columns` holds the keys of the variables in the student's tableaus."""
    reader = _Reader(text, vocabulary, columns)
    groups = reader.groups()
    lower = text.lower() if len(text.lower()) == len(text) else text

    def line(at: int) -> int:
        return first_line + text.count("\n", 0, at)

    doubt = re.search(r"inconclusive|too\s+small|not\s+(?:large|big)\s+enough", lower)
    claims = [found for found in _SAID.finditer(lower) if _is_claimed(lower, found)]
    optimal = [found.start() for found in re.finditer("optim(?:al|um)", lower) if _is_claimed(lower, found)]
    if claims:
        last = claims[-1]
        line_end = (lower + "\n").find("\n", last.end())
        # A title or a first attempt may use the word; a later optimum with its values overrules it.
        if not (optimal and groups and min(optimal[-1], groups[-1][0].at) > line_end):
            hedged = any(
                found.lastgroup != last.lastgroup
                and re.search(r"\bor\b|/", lower[found.end() : last.start()])
                for found in claims[-2:]
                if last.start() - found.end() < 30
            )
            return Answer(line(last.start()), "inconclusive" if hedged else _verdict(last), (), bool(doubt))
    if groups and (optimal or not (doubt or _HINTED.search(lower))):
        points = tuple(_point(group, line(group[0].at)) for group in reader.concluding(groups))
        return Answer(points[0].line, "optimal", points, bool(doubt))
    if doubt:
        return Answer(line(doubt.start()), "inconclusive", (), True)
    if hints := list(_HINTED.finditer(lower)):
        return Answer(line(hints[-1].start()), _verdict(hints[-1]))
    return Answer(line(optimal[-1]), "optimal") if optimal else None


def _verdict(found: re.Match[str]) -> Verdict:
    return "infeasible" if found.lastgroup == "infeasible" else "unbounded"


def _is_claimed(text: str, word: re.Match[str]) -> bool:
    before = text[max(word.start() - 30, 0) : word.start()]
    of_region = re.match(r"\s+(?:feasible\s+)?(?:region|set)", text[word.end() : word.end() + 20])
    return not (
        _DENIED.search(before)
        or (word.lastgroup and _OF_SOMETHING_ELSE.search(before))
        or (word.lastgroup == "unbounded" and of_region)
    )


def _point(group: list[_Stated], line: int) -> Point:
    values = {stated.name: stated.cell for stated in group if not stated.rank}
    best = max((stated for stated in group if stated.rank), key=lambda stated: stated.rank, default=None)
    return Point(line, values, best.cell if best else None, bool(best and best.negated))


class _Reader:
    def __init__(self, text: str, vocabulary: Vocabulary, columns: frozenset[str]) -> None:
        self.text, self.vocabulary = text, vocabulary
        self.variables = vocabulary.keys | columns

    def groups(self) -> list[list[_Stated]]:
        """Values belong together until a name comes again; a paragraph that repeats one starts afresh."""
        stated = sorted([*self._equations(), *self._tuples(), *self._tables()], key=lambda item: item.at)
        groups: list[list[_Stated]] = []
        seen: dict[object, _Stated] = {}
        for item in stated:
            identity = item.rank or key(item.name)
            if identity in seen or not groups:
                last = groups[-1] if groups else []
                start = max(self.text.rfind("\n\n", 0, item.at), 0)
                if not last or seen[identity].at > start:
                    start = self.text.rfind("\n", 0, item.at)
                    start = start if last and seen[identity].at < start else item.at
                moved = [other for other in last if other.at > start]
                del last[len(last) - len(moved) :]
                groups.append(moved)
                seen = {other.rank or key(other.name): other for other in moved}
            groups[-1].append(item)
            seen[identity] = item
        return [
            group
            for group in groups
            if any(s.rank > 1 or key(s.name) in self.variables for s in group) or len(group) > 1
        ]

    def _line(self, at: int) -> str:
        end = self.text.find("\n", at)
        return self.text[self.text.rfind("\n", 0, at) + 1 : end if end >= 0 else None]

    def concluding(self, groups: list[list[_Stated]]) -> list[list[_Stated]]:
        """The fullest statement is the answer. Any other that is called optimal must be right as well."""

        def variables(group: list[_Stated]) -> int:
            return sum(not stated.rank and key(stated.name) in self.variables for stated in group)

        def concludes(group: list[_Stated]) -> bool:
            return bool(_CONCLUDES.search(self._line(group[0].at)))

        def weight(group: list[_Stated]) -> tuple[bool, bool, int]:
            valued = any(stated.rank > 1 for stated in group)
            return (
                valued and variables(group) > 0,
                concludes(group),
                min(variables(group), len(self.vocabulary.names)),
            )

        main = max(reversed(groups), key=weight)
        lines = {self.text.count("\n", 0, stated.at) for stated in main}

        def beside(group: list[_Stated]) -> bool:
            return self.text.count("\n", 0, group[0].at) in lines

        return [main] + [
            group
            for group in groups
            if group is not main
            and (beside(group) or concludes(group))
            and (variables(group) >= len(self.vocabulary.names) or beside(group) or not variables(group))
        ]

    def _stated(self, at: int, name: str, cell: Cell, sure: bool = True) -> Iterator[_Stated]:
        """`sure` is false when only a word or a colon joins the name to the number."""
        vocabulary = self.vocabulary
        before = self.text[max(at - 12, 0) : at].lower()
        if key(name) in self.variables:
            yield _Stated(at, name, cell)
        elif vocabulary.names_objective(name) or _VALUE_WORDS.fullmatch(key(name)) or key(name) in ("p", "f"):
            minus = before.endswith("-")
            turned = name.endswith("'") and not vocabulary.is_variable(name.rstrip("'"))
            rank = 2 if minus or turned else 4 if vocabulary.names_objective(name) else 3
            yield _Stated(at, name, cell, rank, minus != turned)
        elif sure and vocabulary.may_name_objective(name):
            yield _Stated(at, name, cell, 1)
        elif sure and vocabulary.looks_like_variable(name) and name != "M":
            yield _Stated(at, name, cell)

    def _equations(self) -> Iterator[_Stated]:
        text, done = self.text, 0
        for subject in _SUBJECT.finditer(text):
            at, name = subject.start(), subject[1]
            before = text[max(done, at - 40) : at]
            is_term = re.search(r"(?:[+*/]\s*|[\w)] ?- ?|(?<![\w.])[\d.]*\d |\) ?)$", before)
            bullet = re.search(r"(?:^|\n)\s*(?:[-+*]|\(?\w[.)]) $", before) and ("\n" in before or at <= 40)
            if (
                at < done
                or (is_term and not bullet)
                or (before.endswith("-") and key(name) in self.variables)
            ):
                continue
            names, cell, end = self._chain(subject.end(), subject[2] == "=")
            if cell:
                done = end
                for each in (name, *names):
                    yield from self._stated(at, each, cell, subject[2] == "=")

    def _chain(self, at: int, worked: bool) -> tuple[list[str], Cell | None, int]:
        """The value after an equals sign, through x1 = x2 = 0 and z = 3(2) + 5(6) = 36."""
        text = self.text
        names: list[str] = []
        for _ in range(len(self.variables) + 4):
            number = _NUMBER.match(text, at)
            if number and not self._is_coefficient(number.end()):
                return names, read_cell(number[1]), number.end()
            link = _WORKING.match(text, at) if worked else None
            if not link:
                break
            if key(word := link[0][:-1].strip()) in self.variables:
                names.append(word)
            at = link.end()
        total = _SUM.match(text, at) if worked else None
        cell = read_cell(total[0].rstrip(". ")) if total else None
        return (names, cell, total.end()) if total and cell is not BLANK else ([], None, at)

    def _is_coefficient(self, at: int) -> bool:
        word = re.match(rf" ({NAME})(?!\*? ?=)", self.text[at : at + 80])
        return bool(word and (word[1] == "M" or key(word[1]) in self.variables))

    def _tuples(self) -> Iterator[_Stated]:
        for found in _TUPLES.finditer(self.text):
            names = re.findall(NAME, found[1]) if found[1] else list(self.vocabulary.names)
            for separator in (";", r",\s", ",", r"\s+"):
                cells = [read_cell(part.strip()) for part in re.split(separator, found[2].strip())]
                if len(cells) == len(names) and all(cell and cell is not BLANK for cell in cells):
                    for name, cell in zip(names, cells, strict=True):
                        yield from self._stated(found.start(), name, cell or BLANK)
                    break

    def _tables(self) -> Iterator[_Stated]:
        """A name and its value on each line, or a line of names over a line of values."""
        for found in _TABLED.finditer(self.text):
            cell = read_cell(found[3])
            if cell and not ("," in found[2] and "," in found[3] and '"' not in found[0]):
                yield from self._stated(found.start(1), found[1], cell, sure=False)
        for found in re.finditer(
            rf"(?m)^((?:[ \t|;,]*+{NAME}){{2,}}+)[ \t|;,]*+\n(?:[-|: ]++\n)?([^a-zA-Z\n]++)$", self.text
        ):
            names = re.findall(NAME, found[1])
            cells = [
                read_cell(part)
                for part in re.findall(r"[^\s|;,]+" if "," in found[1] else r"[^\s|;]+", found[2])
            ]
            if len(names) == len(cells) and None not in cells:
                for name, cell in zip(names, cells, strict=True):
                    yield from self._stated(found.start(), name, cell or BLANK, sure=False)
