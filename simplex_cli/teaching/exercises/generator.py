"""Seeded exercises: a draft is changed one number at a time until the engine finds no fault with it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from simplex_cli.analysis.trace import Trace
from simplex_cli.engine.settings import Settings
from simplex_cli.engine.steps import Pivot
from simplex_cli.model.errors import SimplexError
from simplex_cli.model.problem import Method, Problem
from simplex_cli.model.styles import find_style
from simplex_cli.teaching.exercises.draft import Dice, Drafter, Shape, draw_shape
from simplex_cli.teaching.exercises.faults import Judge, Targets
from simplex_cli.teaching.exercises.wish import USUAL_PIVOTS, Wish

# The search is bounded by tableau rows computed, not by time, so that it ends alike on every machine.
BUDGET = 200_000
PATIENCE = 120  # changes without progress before a new draft is begun
_REDRAWS, _UNFIT = 50, 10**6


class _Found(NamedTuple):
    problem: Problem
    shape: Shape
    targets: Targets


def exercise(wish: Wish, seed: int) -> Problem:
    return _headed(_first(wish, seed).problem, wish, "Exercise", seed)


def exercises(wish: Wish, seed: int, titles: Iterable[tuple[str, str]]) -> Iterator[Problem]:
    """For each (key, title) a different problem, with as many pivots as the seed's own exercise.

    A problem depends on the seed and its key alone, unless an earlier key has drawn the very same one.
    """
    model = _first(wish, seed)
    counts = {method: pivots_taken(model.problem, wish, method) for method in wish.methods}
    alike = model.targets._replace(pivots={method: (count, count) for method, count in counts.items()})
    seen: set[object] = set()

    def draws(key: str) -> Iterator[_Found | None]:
        # The model's shape gives everyone the same mix of ≤, ≥ and = rows. Only the pivots are a promise.
        for attempt in range(_REDRAWS):
            dice = Dice(seed, key, attempt)
            found = _search(wish, alike, dice, BUDGET, model.shape)
            yield found or _search(wish, _loosened(wish, alike), dice, 4 * BUDGET)

    for key, title in titles:
        found = next((draw for draw in draws(key) if not draw or _essence(draw.problem) not in seen), None)
        if found is None:
            raise SimplexError(
                f"the search found only {len(seen):,} different problems of this kind",
                fix="raise --max-denominator, --variables or --constraints, or change --pivots or --seed",
            )
        seen.add(_essence(found.problem))
        yield _headed(found.problem, wish, title, seed)


def pivots_taken(problem: Problem, wish: Wish, method: Method) -> int:
    trace = Trace(problem, Settings(method, style=find_style(wish.style)))
    return sum(isinstance(step, Pivot) for step in trace)


def _first(wish: Wish, seed: int) -> _Found:
    wish.check()
    dice, targets = Dice(seed), Targets(dict.fromkeys(wish.methods, wish.pivot_range))
    loose, found = _loosened(wish, targets), None
    # Big-M has no pivot that removes an artificial at 0, so there the two counts hardly ever agree.
    if loose != targets and wish.outcome != "zero-artificial":
        found = _search(wish, targets, dice, BUDGET // 3)
    # Small denominators are rare rather than impossible, so they are worth a longer search.
    if found := found or _search(wish, loose, dice, BUDGET * (3 if wish.max_denominator < 3 else 1)):
        return found
    raise _not_found(wish)


def _loosened(wish: Wish, targets: Targets) -> Targets:
    """Without what is only preferred: an exact count under big-M too, and whole numbers with no tie.

    The count is then that of two-phase, which `solve` uses. A pivot of 1 is rarely the largest in its row,
    so tableaus with no fractions mostly come with a tie for the entering column.
    """
    pivots = dict(targets.pivots)
    if len(pivots) > 1:
        pivots["big-m"] = USUAL_PIVOTS if wish.pivots is None else (1, wish.pivots + 1)
    return Targets(pivots, entering_ties=wish.max_denominator == 1)


def _search(
    wish: Wish, targets: Targets, dice: Dice, budget: int, shape: Shape | None = None
) -> _Found | None:
    judge = Judge(wish, targets)
    while judge.work < budget:
        drafter = Drafter(wish, shape or draw_shape(wish, dice), dice)
        judge.work += 15 * wish.constraints
        if problem := _descend(drafter, judge, budget):
            return _Found(problem, drafter.shape, targets)
    return None


def _descend(drafter: Drafter, judge: Judge, budget: int) -> Problem | None:
    """Keep each change that is no worse. Ties must be kept too: most of the way is across level ground."""
    draft = drafter.fresh()
    if draft is None:
        return None
    trial, faults, idle = draft, _UNFIT, 0
    while idle < PATIENCE and judge.work < budget:
        idle += 1 if faults < _UNFIT else 10
        judge.work += 4
        problem = drafter.problem(trial)
        count = judge.faults(problem, faults) if problem else _UNFIT + 1
        if count == 0:
            return problem
        if count <= faults:
            draft, faults, idle = trial, count, idle if count == faults else 0
        while (trial := drafter.changed(draft)) == draft:
            pass
    return None


def _essence(problem: Problem) -> object:
    """The constraints in any order. Two problems that share them would share their phase I."""
    return frozenset((tuple(row.coefficients.items()), row.relation, row.rhs) for row in problem.constraints)


def _headed(problem: Problem, wish: Wish, title: str, seed: int) -> Problem:
    """The seed is recorded. The outcome and the number of pivots are not, since the student finds those."""
    method = None if wish.method == "auto" else wish.method
    return replace(problem, name=title, description=f"Seed {seed}", method=method, style=wish.style)


def _not_found(wish: Wish) -> SimplexError:
    low, high = wish.pivot_range
    pivots = f"{low} to {high} pivots" if low < high else f"{low} pivot{'s' * (low > 1)}"
    both = len(wish.methods) > 1 and wish.pivots is None
    size = f"{wish.variables}-variable, {wish.constraints}-constraint"
    return SimplexError(
        f"the search found no {size} problem with the outcome {wish.outcome} that takes {pivots}"
        f"{' by both two-phase and big-M' * both} and keeps its denominators within {wish.max_denominator}; "
        "there may be none",
        fix="change --pivots or the size, or raise --max-denominator" + ", or name one --method" * both,
    )
