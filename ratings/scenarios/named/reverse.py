"""The reverse question: how far can one driver, or one line, move before the grade falls? Plain Python."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from methodologies.engine import Definition, Text
from methodologies.engine.basics.numbers import HUNDRED, ZERO, Rational, plain, round_half_up
from methodologies.engine.basics.scale import Grades
from ratings.scenarios.named.grading import Outcome, depth, work_out
from ratings.scenarios.named.scenario import Scenario
from ratings.scenarios.shocks import ScenarioError, Shock

MOST_STEPS = 40
FINEST = Rational(1, 100)
LINE_STEP = Rational(5, 2)
NO_GRADE = Text("该情景尚无测算级别", "The scenario has no grade yet")
UNKNOWN = Text("请从列表中选择", "Choose one from the list")

Trial = Callable[[Rational], Outcome]


@dataclass(frozen=True)
class Search:
    """One direction. Only the points tried are known: a grade may dip between two, or recover beyond."""

    direction: int
    holds_to: Rational  # The furthest move tried at which the grade was no lower.
    falls_at: Rational | None = None
    grade: Grades = ()
    stopped_by: Text | None = None  # Why the next step could not be rated.


@dataclass(frozen=True)
class Answer:
    label: Text
    unit: Text
    step: Rational
    grade: Grades
    searches: tuple[Search, Search]


def breaking_points(
    definition: Definition,
    case: Mapping[str, Any],
    scenario: Scenario,
    key: str,
    left_out: Collection[str] = (),
) -> Answer:
    """`key` is a driver, moved alike in every projected year; or with no such years, a line, in percent."""
    start = work_out(definition, case, scenario, left_out)
    if not start.grade:
        raise ScenarioError(start.why_no_grade or NO_GRADE)
    if start.history and key in start.history.drivers:
        driver = start.history.drivers[key]
        label, unit = driver.label, Text(" 个百分点", " points")
        # An amount moves by half a percent of the assets at a time.
        step = driver.step or max(round_half_up(start.history.opening["total_assets"] / 2) / HUNDRED, FINEST)
        values = {str(year): value or ZERO for year, value in start.drivers[key].items()}
        reach = (driver.limits[0] - min(values.values()), driver.limits[1] - max(values.values()))
        if driver.unit == "amount":
            unit = Text(" 亿元", " (CNY 100m)")

        def moved(by: Rational) -> Scenario:
            typed = {year: plain(value + by) for year, value in values.items()}
            return replace(scenario, drivers=scenario.drivers | {key: typed})

    elif not scenario.years and key in definition.known_items:
        label, unit, step, reach = (
            definition.known_items[key].label,
            Text("%", "%"),
            LINE_STEP,
            (-HUNDRED, HUNDRED),
        )

        def moved(by: Rational) -> Scenario:
            return replace(scenario, shocks=(*scenario.shocks, Shock(key, plain(by))))

    else:
        raise ScenarioError(UNKNOWN)

    def trial(by: Rational) -> Outcome:
        return work_out(definition, case, moved(by), left_out)

    down, up = (
        search(trial, start.grade, step * sign, limit) for sign, limit in zip((-1, 1), reach, strict=True)
    )
    return Answer(label, unit, step, start.grade, (down, up))


def search(trial: Trial, grade: Grades, step: Rational, limit: Rational) -> Search:
    """Step outwards to the first lower grade, then halve that last step down to `FINEST`."""
    direction, held = 1 if step > 0 else -1, ZERO
    for count in range(1, MOST_STEPS + 1):
        move = min(abs(step) * count, max(limit * direction, ZERO)) * direction
        if move == held:
            break
        outcome = trial(move)
        if not outcome.grade:
            return Search(direction, held, stopped_by=outcome.why_no_grade)
        if depth(outcome.grade) > depth(grade):
            return _narrowed(trial, grade, Search(direction, held, move, outcome.grade))
        held = move
    return Search(direction, held)


def _narrowed(trial: Trial, grade: Grades, found: Search) -> Search:
    while found.falls_at is not None and abs(found.falls_at - found.holds_to) > FINEST:
        middle = round_half_up((found.falls_at + found.holds_to) / 2 / FINEST) * FINEST
        if middle in (found.holds_to, found.falls_at) or not (there := trial(middle).grade):
            break
        lower = depth(there) > depth(grade)
        found = replace(found, falls_at=middle, grade=there) if lower else replace(found, holds_to=middle)
    return found
