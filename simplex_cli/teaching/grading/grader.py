"""A submission's findings, and the marks that they leave."""

from collections.abc import Mapping
from fractions import Fraction
from math import floor
from typing import NamedTuple

from simplex_cli.model.errors import SimplexError
from simplex_cli.model.numbers import ONE, ZERO
from simplex_cli.teaching.grading.exercise import Exercise
from simplex_cli.teaching.grading.findings import Finding, Kind
from simplex_cli.teaching.grading.marking.answer import against_problem
from simplex_cli.teaching.grading.marking.search import follow
from simplex_cli.teaching.grading.marking.work import Work
from simplex_cli.teaching.grading.rubric import STAGES, Rubric, Stage
from simplex_cli.teaching.grading.submission import Sheet, Submission

STAGE_OF: Mapping[Kind, Stage] = {
    "setup": "setup",
    "substitution": "setup",
    "entering": "pivots",
    "leaving": "pivots",
    "arithmetic": "row_operations",
    "stopped-early": "answer",
    "verdict": "answer",
    "answer": "answer",
}


class Grade(NamedTuple):
    source: str
    findings: tuple[Finding, ...]
    marks: Mapping[Stage, Fraction]
    out_of: Mapping[Stage, Fraction]
    sheets: tuple[Sheet, ...] = ()

    @property
    def passed(self) -> bool:
        return not self.findings

    @property
    def unreadable(self) -> bool:
        return any(finding.kind == "unreadable" for finding in self.findings)

    @property
    def score(self) -> Fraction:
        return sum(self.marks.values(), ZERO)

    @property
    def max_score(self) -> Fraction:
        return sum(self.out_of.values(), ZERO)


def grade(exercise: Exercise, submission: Submission, rubric: Rubric, source: str = "") -> Grade:
    if submission.sheets:
        work = follow(exercise, submission)
        findings, shares = list(work.findings), _shares(exercise, work)
    else:
        assert submission.answer is not None
        findings = against_problem(exercise, submission.answer)
        shares = dict.fromkeys(STAGES, ZERO if findings else ONE)
        if rubric.require_working:
            findings.insert(0, Finding("setup", "The working is required, and no tableau was found."))
            shares = dict.fromkeys(STAGES, ZERO) | {"answer": shares["answer"]}
    # Rounded down, so that a finding always costs something.
    marks = {
        stage: whole if shares[stage] == 1 else Fraction(floor(100 * whole * shares[stage]), 100)
        for stage, whole in rubric.marks.items()
    }
    findings.sort(key=lambda finding: finding.tableau or (finding.kind != "setup") * len(submission.sheets))
    return Grade(source, tuple(findings), marks, rubric.marks, submission.sheets)


def unreadable(source: str, error: SimplexError, rubric: Rubric) -> Grade:
    finding = Finding("unreadable", error.advice, line=error.line)
    return Grade(source, (finding,), dict.fromkeys(STAGES, ZERO), rubric.marks)


def _shares(exercise: Exercise, work: Work) -> dict[Stage, Fraction]:
    """A stage is shared evenly among its steps: the rows written, or the choices made."""
    if not work.findings:
        return dict.fromkeys(STAGES, ONE)
    steps: dict[Stage, int] = {
        "setup": work.set_up_rows,
        "pivots": 2 * work.pivots,
        "row_operations": work.pivoted_rows,
        "answer": 1,
    }
    spoilt = dict.fromkeys(STAGES, 0)
    for finding in work.findings:
        spoilt[STAGE_OF[finding.kind]] += finding.weight
    shares = {stage: max(ZERO, 1 - Fraction(spoilt[stage], steps[stage] or 1)) for stage in STAGES}
    unfinished = work.skipped or work.unfinished
    if unfinished or (not work.pivots and exercise.usual_pivots):  # pivots that were never made earn nothing
        done = Fraction(work.pivots, max(exercise.usual_pivots, work.pivots + 1))
        shares["pivots"] *= done
        shares["row_operations"] *= done
    return shares
