"""Every step of a result, with the house assumptions that it rests on."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from methodologies.engine import Headroom, Result, Source, StepResult, Text, headroom
from methodologies.engine.basics.text import as_text, join
from reports.document.scorecard import COLON

MOST_LISTED = 10
SEMICOLON = Text("；", "; ")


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


def groups(result: Result) -> list[tuple[Text | None, list[ScoreRow]]]:
    """All but the yearly figures, by group, in the order that the groups conclude."""
    weights = {line.id: line.weight for step in result.steps for line in step.inputs if line.weight}
    grouped: dict[Text | None, list[ScoreRow]] = {}
    for step in result.steps:
        if step.kind != "figure":
            is_total = step.kind not in ("judgment", "indicator")
            row = ScoreRow(step, weights.get(step.id, ""), marks_of(result, step.id), is_total)
            grouped[step.group] = [*grouped.pop(step.group, []), row]
    return list(grouped.items())


def formulas(result: Result) -> list[tuple[StepResult, tuple[str, ...]]]:
    computed = [step for step in result.steps if step.kind in ("figure", "indicator", "formula")]
    return [(step, marks_of(result, step.id)) for step in computed if step.formula.zh]


def all_headroom(result: Result, case: Mapping[str, Any]) -> list[Headroom] | None:
    """Each input that could move the model grade alone, closest first. None if that is unknown."""
    if not (result.complete and result.reproduced):
        return None
    return [room for room in headroom(result.definition, case) if room.up or room.down]


def marks_of(result: Result, step_id: str) -> tuple[str, ...]:
    step = result.step(step_id)
    used = {source.id for source in step.sources} if step else set()
    return tuple(mark for mark, source in marked_assumptions(result).items() if source.id in used)
