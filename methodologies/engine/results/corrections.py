"""The declared corrections to the engine, and whether they account for a frozen result that now differs."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from ..basics.numbers import ZERO, Rational
from ..basics.text import Text
from ..cases.reading import read_case
from ..language.state import Outcome, PendingError
from ..methodology.plan import PlanRun
from ..steps.base import Step
from .frozen import CANNOT_COMPUTE, Frozen, read_outcome, read_score
from .result import Result

FIRST_ENGINE = 1


@dataclass(frozen=True)
class Correction:
    """Declare no more than it can touch: `verify` treats any other difference as tampering."""

    number: int  # Of the first engine that has it.
    what: Text
    values: tuple[str, ...] = ()  # The kinds of step whose value it may move, given the same inputs.
    scores: tuple[str, ...] = ()  # The same for scores.
    largest_move: str | None = None  # A decimal, in the step's own unit. None sets no limit.
    refusals: tuple[str, ...] = ()  # The codes of faults that it may find in a case that had none.
    assumptions: tuple[str, ...] = ()  # The ids of those that it may add to a result or take away.
    methodologies: tuple[str, ...] = ()  # Their ids. Empty means any.


# Numbered from 2, in order. Add to the end, and never change one that has been released.
CORRECTIONS: tuple[Correction, ...] = ()


def engine_number() -> int:
    return CORRECTIONS[-1].number if CORRECTIONS else FIRST_ENGINE


def corrections_since(engine: int) -> tuple[Correction, ...]:
    return tuple(correction for correction in CORRECTIONS if correction.number > engine)


def corrections_behind(frozen: Frozen, engine: int) -> tuple[Correction, ...]:
    """Those that account for every difference from what `engine` froze. Empty if any is left over."""
    declared = [
        correction
        for correction in corrections_since(engine)
        if not correction.methodologies or frozen.definition.id in correction.methodologies
    ]
    if not declared or frozen.reproduced:
        return ()
    try:
        needed = _replay(frozen, declared)
    except (_UndeclaredError, *CANNOT_COMPUTE):
        return ()
    return tuple(correction for correction in declared if correction in needed)


class _UndeclaredError(Exception):
    pass


def _replay(frozen: Frozen, declared: Sequence[Correction]) -> set[Correction]:
    """Rate the case, putting back each frozen outcome that a correction may have moved.

    Each later step thus starts from the frozen outcomes before it, and has to match exactly.
    """
    case, plan = read_case(frozen.definition, frozen.case)
    values, scores = frozen.written("values"), frozen.written("scores")
    # The snapshot's grades must be those of its own steps.
    if frozen.result.snapshot() != frozen.snapshot or not plan.ids >= {*values, *scores}:
        raise _UndeclaredError
    run, needed = PlanRun(plan, case), set()
    free_assumptions: set[str] = set()
    for step in plan.steps:
        now: Outcome | None = None
        reached = False
        with suppress(PendingError):
            if evaluate := plan.evaluators.get(step.id):
                evaluate(run)
            now, reached = step.value(run), True
        if step.id not in values:
            if reached:
                needed |= _allowing([one for one in declared if step.kind in one.values], None, now)
            run.values.pop(step.id, None)
            continue
        value, score = read_outcome(step, values[step.id]), read_score(scores.get(step.id))
        # A step that waits on a refused input is accounted for by the refusal, which is checked below.
        if reached or not (case.faults or case.missing or run.faults):
            moved = _moves(step, declared, (value, score), (now, run.scores.get(step.id)))
            needed |= moved
            free_assumptions.update(source.id for source in step.all_sources if moved)
            if moved and isinstance(value, tuple) and step.id in run.cells:
                run.cells[step.id] = value
        run.values[step.id] = value
        if step.id in scores:
            run.scores[step.id] = score
    return needed | _after_the_steps(run, frozen, declared, free_assumptions)


def _after_the_steps(
    run: PlanRun, frozen: Frozen, declared: Sequence[Correction], free_assumptions: set[str]
) -> set[Correction]:
    """The corrections that the replay's faults, or else its assumptions, call for."""
    case = run.case
    needed: set[Correction] = set()
    faults = [*case.faults, *case.missing, *run.faults]
    if case.grade_choice and not faults:
        run.plan.check_choice(run, case.grade_choice)
        faults = run.faults
    for fault in faults:
        needed |= _any([one for one in declared if fault.code in one.refusals])
    if not faults:
        used = {source.id for source in Result(run).assumptions}
        for name in used.symmetric_difference(frozen.assumptions) - free_assumptions:
            needed |= _any([one for one in declared if name in one.assumptions])
    return needed


def _moves(
    step: Step, declared: Sequence[Correction], then: tuple[Outcome, Outcome], now: tuple[Outcome, Outcome]
) -> set[Correction]:
    needed: set[Correction] = set()
    if then[0] != now[0]:
        needed |= _allowing([one for one in declared if step.kind in one.values], then[0], now[0])
    if then[1] != now[1]:
        needed |= _allowing([one for one in declared if step.kind in one.scores], then[1], now[1])
    return needed


def _allowing(corrections: list[Correction], then: Outcome, now: Outcome) -> set[Correction]:
    limits = [Rational(one.largest_move) for one in corrections if one.largest_move is not None]
    if len(limits) == len(corrections) and not (
        isinstance(then, Rational) and isinstance(now, Rational) and abs(now - then) <= sum(limits, ZERO)
    ):
        raise _UndeclaredError
    return _any(corrections)


def _any(corrections: list[Correction]) -> set[Correction]:
    if not corrections:
        raise _UndeclaredError
    return set(corrections)
