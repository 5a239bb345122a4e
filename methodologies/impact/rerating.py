"""One outstanding rating, rated again under a draft."""

import json
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import TextChoices
from django.utils.translation import pgettext_lazy

from methodologies.engine import (
    Definition,
    Frozen,
    Result,
    Text,
    distance,
    first_difference,
    notch,
    rate_partial,
)
from methodologies.engine.basics.text import join
from methodologies.versions.documents import Data, pair_of

MOST_CAUSES = 5
_NOT_REPRODUCED = Text(
    "即使沿用原版本，现行计算引擎也无法复现送审结果，故此变动未必由草案引起。",
    "Today's engine does not reproduce the frozen result even under its own version, "
    "so the draft may not be the cause.",
)


@dataclass(frozen=True)
class Outstanding:
    """What the impact test needs to know of a rating. The process that rates it parses its JSON."""

    rating_id: int
    issuer: str
    version_id: int
    case_json: str
    model_grade: str
    final_grade: str
    snapshot_json: str
    assumptions: list[str]
    industry: str = ""
    region: str = ""

    @cached_property
    def case(self) -> dict[str, Any]:
        case: dict[str, Any] = json.loads(self.case_json)
        return case

    def frozen_result(self, own: Definition) -> Result:
        return Frozen(own, self.case, json.loads(self.snapshot_json), self.assumptions).result


class Uncovered(NamedTuple):
    """An outstanding rating that has no worksheet, and so cannot be rated again."""

    issuer_id: int
    issuer: str
    grade: str
    rated_on: date
    methodology: str | None
    industry: str
    region: str


class Effect(TextChoices):
    UP = "up", pgettext_lazy("impact", "Up")
    DOWN = "down", pgettext_lazy("impact", "Down")
    RANGE = "range", pgettext_lazy("impact", "Now a range")
    FAILED = "failed", pgettext_lazy("impact", "Could not be rated")
    SAME = "same", pgettext_lazy("impact", "Unchanged")


def rate_without_lost_choice(definition: Definition, case: Data) -> tuple[Result, Text | None]:
    """The result with every adjustment carried over, and what became of a chosen grade that left its cell."""
    result = rate_partial(definition, case)
    if not any(fault.code == "grade_choice" for fault in result.faults):
        return result, None
    result = rate_partial(definition, {key: value for key, value in case.items() if key != "grade_choice"})
    lost = Text(
        "选定的 {chosen} 已不在矩阵结果 {cell} 之内",
        "The chosen {chosen} has left its cell, which is now {cell}",
    )
    cell = "/".join(result.grade_options or result.indicative) or "—"
    return result, lost.format(chosen=case["grade_choice"].get("grade"), cell=cell)


def rerate(rating: Outstanding, own: Definition, draft: Definition) -> Data:
    """A row of the impact test. `own` is the definition that the rating was made under."""
    result, lost_choice = rate_without_lost_choice(draft, rating.case)
    row = graded_row(rating, result, lost_choice)
    if result.model_grade and (row["effect"] != Effect.SAME or lost_choice):
        frozen = rating.frozen_result(own)
        if first := first_difference(frozen, result):
            row["step"] = {name: pair_of(getattr(first, name)) for name in ("label", "before", "after")}
        if not frozen.reproduced:
            row["cause"] = pair_of(_NOT_REPRODUCED)
    return row


def graded_row(rating: Outstanding, result: Result, lost_choice: Text | None) -> Data:
    """The grades before and after, or why there is none after. It does not say what moved them."""
    effect = _effect(rating.model_grade, result)
    row: Data = {
        "rating": rating.rating_id,
        "issuer": rating.issuer,
        "effect": effect.value,
        "before": rating.model_grade,
        "after": "/".join(result.model_grade),
        "final": rating.final_grade,
    }
    if lost_choice:
        row["choice"] = pair_of(lost_choice)
    if effect is Effect.FAILED:
        causes = [fault.text for fault in (*result.faults, *result.missing)]
        shown = [*causes[:MOST_CAUSES], *(["…"] if causes[MOST_CAUSES:] else [])]
        return row | {"cause": pair_of(join(shown, Text("；", "; ")))}
    if effect is not Effect.RANGE:
        row["implied"] = notch(rating.final_grade, distance(rating.model_grade, result.model_grade[0]))
    return row


def _effect(before: str, result: Result) -> Effect:
    if not result.model_grade:
        return Effect.FAILED
    if result.is_range:
        return Effect.RANGE
    notches = distance(before, result.model_grade[0])
    return Effect.UP if notches > 0 else Effect.DOWN if notches < 0 else Effect.SAME
