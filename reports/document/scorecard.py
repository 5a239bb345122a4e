"""From factors to the final grade, for any definition."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from committee.models import Override
from methodologies.engine import Headroom, Result, Source, StepResult, Text, headroom
from methodologies.engine.basics.text import as_text, join
from reports.document.outcome import Verdict

MOST_TRIGGERS = MOST_LISTED = 10
COLON, SEMICOLON = Text("：", ": "), Text("；", "; ")


@dataclass(frozen=True)
class Move:
    """An adjustment, an override, or the choice among a cell's grades."""

    what: Text | str
    why: Text | str
    amount: str = ""
    unit: str = "notch"

    @property
    def size(self) -> str:
        count = 1 if self.amount.lstrip("+-") == "1" else 2
        forms = {
            "notch": ngettext("%(size)s notch", "%(size)s notches", count),
            "level": ngettext("%(size)s level", "%(size)s levels", count),
            "point": ngettext("%(size)s point", "%(size)s points", count),
        }
        return forms[self.unit] % {"size": self.amount.replace("-", "−")} if self.amount else ""


@dataclass(frozen=True)
class Link:
    """A grade in the chain, with what led to it from the one before."""

    label: str
    grades: tuple[str, ...]
    moves: list[Move]
    marks: tuple[str, ...] = ()
    remark: str = ""


@dataclass(frozen=True)
class ScoreRow:
    step: StepResult
    weight: str
    marks: tuple[str, ...]
    is_total: bool

    @property
    def detail(self) -> Text | None:
        """What a judgment means: its businesses or regions, or else the guidance of the chosen tier."""
        if self.step.kind != "judgment" or self.step.status != "ok":
            return None
        lines = [join(filter(None, [line.label, line.shown, line.weight]), " ") for line in self.step.inputs]
        return (
            join(lines[:MOST_LISTED] + [as_text("…")] * (len(lines) > MOST_LISTED), SEMICOLON)
            if lines
            else self.step.formula
        )

    @property
    def notes(self) -> list[Text]:
        label = self.step.label
        return [note if note.zh.startswith(label.zh) else label + COLON + note for note in self.step.notes]


def marked_assumptions(result: Result) -> dict[str, Source]:
    """The assumptions used, under the marks (H1, H2…) by which the tables refer to them."""
    return {f"H{number}": source for number, source in enumerate(result.assumptions, 1)}


def chain(result: Result, verdict: Verdict) -> list[Link]:
    steps = result.definition.grades
    inside, own, support = (_adjustments(result, stage) for stage in ("scorecard", "standalone", "support"))
    if chosen := _chosen_grade(result):
        inside.append(Move(_("Choice among %(grades)s") % {"grades": chosen.reported}, chosen.reason))
    standalone = _("Stand-alone grade")
    if any(override.target == Override.Target.STANDALONE for override in verdict.overrides):
        standalone = _("Stand-alone, before overrides")
    return [
        Link(_("Indicative grade"), result.indicative, inside, _marks(result, steps.indicative)),
        Link(
            standalone,
            result.standalone,
            own,
            _marks(result, steps.standalone),
            "" if own else _("No adjustment."),
        ),
        Link(
            _("Model grade"),
            result.model_grade,
            support,
            _marks(result, steps.model),
            "" if support else _("No external support."),
        ),
        _last_link(verdict),
    ]


def _last_link(verdict: Verdict) -> Link:
    if not verdict.voted:
        return Link(_("Recommended grade"), (verdict.grade,) if verdict.grade else (), [])
    remark = _("The committee made no override.")
    if verdict.overrides:
        remark = _("After the committee's overrides: stand-alone grade %(grade)s, support %(notches)s.") % {
            "grade": verdict.standalone,
            "notches": f"{verdict.support:+}" if verdict.support else "0",
        }
    return Link(_("Final grade"), (verdict.grade,), list(map(_override, verdict.overrides)), remark=remark)


def groups(result: Result) -> list[tuple[Text | None, list[ScoreRow]]]:
    """The steps behind the indicative grade, by group, in the order that the groups conclude."""
    weights = {line.id: line.weight for step in result.steps for line in step.inputs if line.weight}
    wanted = {result.definition.grades.indicative}
    for step in reversed(result.steps):
        if step.id in wanted:
            wanted.update(step.reads)
    grouped: dict[Text | None, list[ScoreRow]] = {}
    for step in result.steps:
        if step.id in wanted and step.kind != "figure":
            is_total = step.kind not in ("judgment", "indicator")
            row = ScoreRow(step, weights.get(step.id, ""), _marks(result, step.id), is_total)
            grouped[step.group] = [*grouped.pop(step.group, []), row]
    return list(grouped.items())


def formulas(result: Result) -> list[tuple[StepResult, tuple[str, ...]]]:
    computed = [step for step in result.steps if step.kind in ("figure", "indicator", "formula")]
    return [(step, _marks(result, step.id)) for step in computed if step.formula.zh]


def triggers(result: Result, case: Mapping[str, Any]) -> list[Headroom] | None:
    """The inputs closest to moving the model grade alone. None if they cannot be worked out."""
    if not (result.complete and result.reproduced):
        return None
    return [room for room in headroom(result.definition, case) if room.up or room.down][:MOST_TRIGGERS]


def _marks(result: Result, step_id: str) -> tuple[str, ...]:
    step = result.step(step_id)
    used = {source.id for source in step.sources} if step else set()
    return tuple(mark for mark, source in marked_assumptions(result).items() if source.id in used)


def _adjustments(result: Result, stage: str) -> list[Move]:
    return [
        Move(
            join(filter(None, [entry.label, entry.event]), COLON),
            entry.reason,
            entry.amount,
            entry.unit,
        )
        for entry in result.adjustments
        if entry.stage == stage
    ]


def _override(override: Override) -> Move:
    """Its author is a committee member, whom the report does not name."""
    what = _("Committee override: %(name)s (%(target)s)") % {
        "name": override.name,
        "target": override.get_target_display(),
    }
    return Move(what, override.reason, f"{override.notches:+}")


def _chosen_grade(result: Result) -> StepResult | None:
    return next((step for step in result.steps if step.unit == "grade" and step.reason), None)
