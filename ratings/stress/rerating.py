"""One outstanding rating, rated again after the shocks."""

from collections.abc import Sequence

from methodologies.engine import Definition, Result, Text, differences, distance, notch, rate_partial
from methodologies.engine.basics.text import join
from methodologies.impact.rerating import (
    Effect,
    Outstanding,
    Uncovered,
    graded_row,
    rate_without_lost_choice,
)
from methodologies.versions.documents import Data, pair_of
from ratings.scenarios.cautions import cautions
from ratings.scenarios.shocks import ScenarioError, Shock, apply_shocks

_NO_WORKSHEET = Text(
    "该评级早于本系统，没有工作底稿。", "It was rated before this system, so it has no worksheet."
)
_NOT_REPRODUCED = Text(
    "即使不施加冲击，现行计算引擎也无法复现送审结果，故此变动未必由冲击引起。",
    "Today's engine does not reproduce the frozen result even unshocked, so the shock may not be the cause.",
)
_PINNED = Text(
    "项目组调整过的指标保持不变，未受冲击。",
    "Indicators that the team replaced keep their values, unshocked.",
)


def stressed(rating: Outstanding, definition: Definition, shocks: Sequence[Shock], every_year: bool) -> Data:
    place = {"industry": rating.industry, "region": rating.region}
    try:
        case = apply_shocks(definition, rating.case, shocks, every_year=every_year)
    except ScenarioError as error:
        unrated = _unrated(rating.issuer, rating.final_grade, error.text)
        return unrated | place | {"rating": rating.rating_id, "before": rating.model_grade}
    result, lost_choice = rate_without_lost_choice(definition, case)
    row = graded_row(rating, result, lost_choice) | place
    if not result.model_grade:
        return row
    # A range that lies wholly to one side has moved at least as far as its nearer end.
    best, worst = (distance(rating.model_grade, result.model_grade[end]) for end in (0, -1))
    if notches := min(best, 0) or max(worst, 0):
        row["effect"] = (Effect.UP if notches > 0 else Effect.DOWN).value
        row["implied"] = "/".join(dict.fromkeys(notch(rating.final_grade, end) for end in (best, worst)))
    row["notches"] = notches
    if rating.case.get("adjusted_indicators"):
        row["cause"] = pair_of(_PINNED)
    if row["effect"] != Effect.SAME:
        frozen = rating.frozen_result(definition)
        row |= _first_score_to_move(frozen, result)
        if not frozen.reproduced:
            row["cause"] = pair_of(_NOT_REPRODUCED)
    if warned := cautions([result], lambda: rate_partial(definition, rating.case)):
        row["caution"] = pair_of(join(warned, " "))
    return row


def uncovered_row(rating: Uncovered) -> Data:
    place = {"industry": rating.industry, "region": rating.region}
    return _unrated(rating.issuer, rating.grade, _NO_WORKSHEET) | place | {"issuer_id": rating.issuer_id}


def _unrated(issuer: str, grade: str, cause: Text) -> Data:
    row = {"issuer": issuer, "effect": Effect.FAILED.value, "before": "", "after": "", "final": grade}
    return row | {"cause": pair_of(cause)}


def _first_score_to_move(before: Result, after: Result) -> Data:
    """The first step that differs is always the shocked line, which tells the reader nothing."""
    old, new = before.outcomes, after.outcomes
    for one in differences(before, after):
        if one.id in old and one.id in new and old[one.id][1] != new[one.id][1]:
            return {"step": {name: pair_of(getattr(one, name)) for name in ("label", "before", "after")}}
    return {}
