"""A result as it was frozen, whatever today's engine makes of the same case."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..basics.faults import Notice
from ..basics.numbers import Rational
from ..basics.schema import Source
from ..basics.text import Text, as_text
from ..language.state import Case, Known, Outcome
from ..language.trace import BLANK, Line, Replaced, Status, StepResult
from ..methodology.definition import Definition
from ..methodology.plan import PlanRun, plan_for
from ..steps.adjustment import AdjustmentStep
from ..steps.base import NO_RATIO, NOT_APPLICABLE, Step, exact
from .rating import rate_partial
from .result import Result

# What a case or definition raises if the engine has changed under it, or someone has altered it.
CANNOT_COMPUTE = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)

_NO_WORKING = Text(
    "此为送审时的结果。现行计算引擎无法复现，故不显示计算过程。",
    "This is the frozen figure. Today's engine does not reproduce it, so no working is shown.",
)
_NO_WARNINGS = Text(
    "现行计算引擎无法复现送审结果，故不显示模型警示，以及无法核对的分年度数据。",
    "Today's engine does not reproduce this frozen result, so the model's warnings are not shown, "
    "nor the yearly figures that cannot be confirmed.",
)


@dataclass(frozen=True)
class Frozen:
    """A case, with what was recorded of its result: `Result.snapshot()`, and the assumptions' ids."""

    definition: Definition
    case: object
    snapshot: Any
    assumptions: Sequence[str]

    @cached_property
    def today(self) -> Result | None:
        """What today's engine makes of the case, as far as it goes."""
        try:
            result = rate_partial(self.definition, self.case)
            result.snapshot()  # Figures are worked out only when they are read.
        except CANNOT_COMPUTE:
            return None
        return result

    @cached_property
    def reproduced(self) -> bool:
        today = self.today
        return (
            today is not None
            and today.complete
            and today.snapshot() == self.snapshot
            and {source.id for source in today.assumptions} == set(self.assumptions)
        )

    @cached_property
    def result(self) -> Result:
        """Always the frozen outcomes."""
        return self.today if self.today and self.reproduced else _FrozenResult(self)

    def written(self, section: str) -> Mapping[str, Any]:
        """The snapshot's `values` or `scores`. An altered record may lack them."""
        found = self.snapshot.get(section) if isinstance(self.snapshot, dict) else None
        return found if isinstance(found, dict) else {}


def read_outcome(step: Step, written: object) -> Outcome:
    """The reverse of `exact`."""
    if written is None:
        return None
    if step.unit == "grade":
        return tuple(str(written).split("/"))
    number = read_score(written) if step.numeric else None
    return str(written) if number is None else number


def read_score(written: object) -> Rational | None:
    with suppress(ArithmeticError, ValueError):
        return Rational(str(written))
    return None


class _FrozenResult(Result):
    """Outcomes from the snapshot. A step's working is today's, and only where that leads to the same."""

    reproduced = False

    def __init__(self, frozen: Frozen) -> None:
        self._frozen, definition = frozen, frozen.definition
        today = frozen.today._run if frozen.today else plan_for(definition, {}).empty_run()
        case: Case = replace(today.case, missing=[], faults=[])
        nodes, values, scores = definition.nodes, frozen.written("values"), frozen.written("scores")
        outcomes = Known({name: read_outcome(nodes[name], values[name]) for name in values if name in nodes})
        points = Known({name: read_score(scores[name]) for name in scores if name in nodes})
        super().__init__(PlanRun(today.plan, case, outcomes, points))
        self._order = [step for step in definition.order if step.id in outcomes or step.id in today.plan.ids]

    @cached_property
    def outcomes(self) -> dict[str, tuple[Outcome, Rational | None]]:
        values, scores = self._run.values, self._run.scores
        return {step.id: (values[step.id], scores.get(step.id)) for step in self._order if step.id in values}

    @cached_property
    def _unconfirmed(self) -> set[str]:
        """The steps that differ today, the figures that may be the cause, and all that reads any of them."""
        today = self._frozen.today
        if today is None:
            return set(self.definition.nodes)
        then, now, nodes = self.outcomes, today.outcomes, self.definition.nodes
        differing = {name for name in nodes if then.get(name) != now.get(name)}
        # A snapshot holds only a figure's latest year, so a change in another shows first in its reader.
        moved = {name for name in differing if then.get(name, ())[:1] != now.get(name, ())[:1]}
        for step in reversed(self._order):
            if step.id in moved:
                moved.update(name for name in step.reads if nodes[name].kind == "figure")
        names = differing | moved
        for step in self._order:
            if names.intersection(step.reads):
                names.add(step.id)
        return names

    def step(self, name: str) -> StepResult | None:
        if self._frozen.today and name not in self._unconfirmed:
            return self._frozen.today.step(name)
        return next((self._bare(step) for step in self._order if step.id == name), None)

    def _bare(self, step: Step) -> StepResult:
        run = self._run
        value = run.values.get(step.id)
        status: Status
        if step.id not in run.values:
            status, shown = "pending", as_text(BLANK)
        elif value is not None:
            status, shown = "ok", step.in_words(value)
        elif run.scores.get(step.id) is None:
            status, shown = "not_applicable", NOT_APPLICABLE
        else:
            status, shown = "fallback", NO_RATIO
        # Adjustments need no recomputing: they come from the case, or default from a frozen outcome.
        applied = step.applied(run) if isinstance(step, AdjustmentStep) else ()
        used = [source for source in step.all_sources if source.id in self._frozen.assumptions]
        return StepResult(
            id=step.id,
            kind=step.kind,
            label=step.label,
            unit=step.unit,
            status=status,
            exact=exact(value),
            display=step.display(value),
            shown=shown,
            group=step.group,
            score=step.score_shown(run),
            formula=step.formula_text,
            adjustments=tuple(adjustment for _factor, _rule, adjustment in applied),
            reason=run.case.notes.get(step.id, ""),
            notes=(_NO_WORKING,),
            sources=tuple(dict.fromkeys([*step.sources, *used])),
            reads=step.reads,
        )

    @property
    def _planned(self) -> Sequence[Step]:
        return self._order

    @cached_property
    def replacements(self) -> tuple[Replaced, ...]:
        today = self._frozen.today
        return tuple(
            replace(one, reported=BLANK) if one.id in self._unconfirmed else one
            for one in (today.replacements if today else ())
        )

    def _lines(self, names: tuple[str, ...]) -> tuple[Line, ...]:
        today = self._frozen.today
        return today._lines(tuple(name for name in names if name not in self._unconfirmed)) if today else ()

    @property
    def assumptions(self) -> tuple[Source, ...]:
        sources = self.definition.sources
        return tuple(sources[name] for name in self._frozen.assumptions if name in sources)

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        return (Notice("not_reproduced", _NO_WARNINGS),)
