"""Make, change and remove scenarios. Each change names its field, so colleagues do not undo each other."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.models import User
from core.audit import Event, action, record
from core.language import local
from core.merging import merge_text, merge_value
from core.refusals import Refusal
from methodologies.engine.basics.numbers import plain
from ratings.models import Rating, Worksheet
from ratings.scenarios.named.fields import field_values, with_field
from ratings.scenarios.named.filling import origins_after
from ratings.scenarios.named.grading import work_out
from ratings.scenarios.named.scenario import (
    MOST_SCENARIOS,
    MOST_SHOCKS,
    Role,
    Scenario,
    scenarios_in,
    shock_key,
    shock_words,
)
from ratings.scenarios.named.summary import forecast_figures
from ratings.scenarios.projection.history import History, latest_audited, suitable_kind
from ratings.scenarios.projection.model import projection_models
from ratings.scenarios.projection.projecting import MOST_YEARS, driver_values
from ratings.scenarios.shocks import Shock
from ratings.team.authors import add_author
from ratings.worksheet.saving import editable_worksheet, store, worksheet_to_edit

ADDED = Event("worksheet.scenario_added", gettext_lazy("Added a scenario"))
CHANGED = Event("worksheet.scenario_changed", gettext_lazy("Changed a scenario"))
REMOVED = Event("worksheet.scenario_removed", gettext_lazy("Removed a scenario"))
FILLED = Event("worksheet.forecast_filled", gettext_lazy("Filled the forecast year from a scenario"))


@dataclass
class Saved:
    worksheet: Worksheet
    # Why a field was not saved, by its name.
    refused: dict[str, str] = field(default_factory=dict)


def no_room() -> str:
    return _("A rating holds at most %(n)s scenarios. Remove one first.") % {"n": MOST_SCENARIOS}


@action
def add_scenario(
    actor: User, rating: Rating, role: Role, after: int | None = None, **content: Any
) -> Scenario:
    """`after` is the newest scenario that the person saw. One like this that is newer is given instead."""
    worksheet, definition = worksheet_to_edit(actor, rating), rating.version.definition
    others = scenarios_in(worksheet.scenarios)
    for other in others:
        alike = other.role == role and all(getattr(other, name) == value for name, value in content.items())
        if alike and after is not None and other.id > after:
            return other
    if len(others) >= MOST_SCENARIOS:
        raise Refusal(no_room())
    usual = {"base": _("Base case"), "downside": _("Downside case"), "shock": _("Stress test")}[role]
    names = (f"{usual} {number}" if number > 1 else usual for number in count(1))
    name = next(name for name in names if all(name != other.name for other in others))
    # The count of saves never repeats, so a page left open cannot reach a removed scenario's successor.
    number, kind = worksheet.save_count + 1, suitable_kind(definition, worksheet.case)
    scenario = Scenario(number, name, role, kind, 0 if role == "shock" else MOST_YEARS, **content)
    if role == "downside":
        base = next((each for each in others if each.role == "base" and each.years), scenario)
        scenario = _stressed(worksheet, replace(scenario, kind=base.kind, years=base.years), base)
    _store(actor, worksheet, ADDED, None, scenario)
    return scenario


@action
def save_scenario(
    actor: User, rating: Rating, number: int, typed: Mapping[str, str], bases: Mapping[str, str]
) -> Saved:
    """`bases` has what each field held before this person changed it. The other fields are still saved."""
    worksheet, definition = worksheet_to_edit(actor, rating), rating.version.definition
    saved = Saved(worksheet)
    old = scenario = _find(worksheet, number)
    taken = {each.name for each in scenarios_in(worksheet.scenarios) if each.id != number}
    for name, value in typed.items():
        try:
            theirs = field_values(scenario).get(name, "")
            mine = field_values(with_field(definition, scenario, name, value)).get(name, "")
            sides = bases.get(name, theirs), mine, theirs
            merged = merge_text(*sides) if name == "note" else merge_value(*sides)
            if merged.clashes:
                message = _("A colleague has saved “%(value)s” here. Press Enter to put yours in its place.")
                raise Refusal(message % {"value": theirs})
            if name == "name" and merged.mine in taken:
                raise Refusal(_("Another scenario has this name."))
            scenario = with_field(definition, scenario, name, merged.mine)
        except Refusal as refusal:
            saved.refused[name] = str(refusal)
    if scenario.drivers != old.drivers:
        scenario = replace(scenario, drivers=_still_ahead(worksheet, scenario))
    _store(actor, worksheet, CHANGED, old, scenario)
    return saved


@action
def add_shock(actor: User, rating: Rating, number: int, shock: Shock) -> None:
    worksheet = worksheet_to_edit(actor, rating)
    old = _find(worksheet, number)
    if shock in old.shocks:
        return
    if shock_key(shock) in map(shock_key, old.shocks):
        raise Refusal(_("That line already has a shock in that year. Remove it first."))
    if len(old.shocks) >= MOST_SHOCKS:
        raise Refusal(_("A scenario holds at most %(n)s shocks.") % {"n": MOST_SHOCKS})
    new = replace(old, shocks=(*old.shocks, shock))
    before, after = (work_out(rating.version.definition, worksheet.case, each).problem for each in (old, new))
    if after and after != before:
        raise Refusal(local(after))
    _store(actor, worksheet, CHANGED, old, new)


@action
def remove_change(actor: User, rating: Rating, number: int, key: str) -> None:
    """A shock, a judgment or an adjustment, by the key that the scenario's summary gives it."""
    worksheet = worksheet_to_edit(actor, rating)
    old = _find(worksheet, number)
    new = replace(
        old,
        shocks=tuple(shock for shock in old.shocks if shock_key(shock) != key),
        judgments={name: value for name, value in old.judgments.items() if f"judgments.{name}" != key},
        adjustments={name: rows for name, rows in old.adjustments.items() if f"adjustments.{name}" != key},
    )
    _store(actor, worksheet, CHANGED, old, new)


@action
def remove_scenario(actor: User, rating: Rating, number: int) -> None:
    worksheet = worksheet_to_edit(actor, rating)
    with suppress(Refusal):  # Removing it twice is no fault.
        _store(actor, worksheet, REMOVED, _find(worksheet, number), None)


@action
def fill_forecast(actor: User, rating: Rating, seen: int, number: int) -> None:
    """Replace the worksheet's forecast year with the scenario's first projected year."""
    worksheet, definition = editable_worksheet(actor, rating, seen), rating.version.definition
    scenario, case = _find(worksheet, number), worksheet.case
    if not (definition.years.forecast and scenario.years):
        raise Refusal(
            _("Only a projection can fill a forecast year, and only where the methodology has one.")
        )
    outcome = work_out(definition, case, scenario)
    if outcome.problem:
        raise Refusal(local(outcome.problem))
    year, figures = str(case["years"][-1]), forecast_figures(outcome)
    worksheet.scenarios = [each | {"filled": each["id"] == number} for each in worksheet.scenarios]
    worksheet.save(update_fields=["scenarios"])
    content = {
        "case": case | {"statements": case["statements"] | {year: figures}},
        "origins": worksheet.origins | {year: {key: {"scenario": scenario.name} for key in figures}},
    }
    store(actor, worksheet, FILLED, content)


def _find(worksheet: Worksheet, number: int) -> Scenario:
    for scenario in scenarios_in(worksheet.scenarios):
        if scenario.id == number:
            return scenario
    raise Refusal(_("This scenario has been removed."))


def _still_ahead(worksheet: Worksheet, scenario: Scenario) -> dict[str, dict[str, str]]:
    """Its drivers, without those typed for a year that has since been reported."""
    last = latest_audited(worksheet.rating.version.definition, worksheet.case)
    rows = {key: {y: n for y, n in row.items() if int(y) > last} for key, row in scenario.drivers.items()}
    return {key: row for key, row in rows.items() if row}


def _stressed(worksheet: Worksheet, scenario: Scenario, base: Scenario) -> Scenario:
    """The base case with the house's stress typed in, where the team can see and change it."""
    history = History(worksheet.rating.version.definition, worksheet.case, base.kind)
    drivers = _still_ahead(worksheet, base)
    for key, values in driver_values(history, base.drivers, base.years).items():
        driver, typed = history.drivers[key], base.drivers.get(key, {})
        if driver.downside:
            drivers[key] = {
                str(year): plain(min(max(value + driver.downside, driver.limits[0]), driver.limits[1]))
                for year, value in values.items()
                if value is not None and (year == history.last + 1 or str(year) in typed)
            }
    return replace(
        scenario,
        drivers={key: row for key, row in drivers.items() if row},
        shocks=base.shocks,
        judgments=base.judgments,
        adjustments=base.adjustments,
    )


def _store(
    actor: User, worksheet: Worksheet, event: Event, old: Scenario | None, new: Scenario | None
) -> None:
    if old == new:
        return
    stored: dict[int, Any] = {each["id"]: each for each in worksheet.scenarios}
    stored |= {new.id: new.to_json()} if new else {old.id: None} if old else {}
    worksheet.scenarios = [each for each in stored.values() if each]
    if old and old.filled:
        worksheet.origins = origins_after(worksheet.origins, new)
    worksheet.count_save(actor)
    add_author(actor, worksheet.rating)
    was, now = (_logged(worksheet, each) if each else {} for each in (old, new))
    before, after = (
        {key: value for key, value in a.items() if b.get(key) != value} for a, b in ((was, now), (now, was))
    )
    # The trail shows only what differs, so a name that stays is logged on one side.
    if new:
        after["scenario"] = new.name
    if old and old.name != after.get("scenario"):
        before["scenario"] = old.name
    record(actor, event, worksheet, rating_id=worksheet.rating_id, before=before, after=after)


def _logged(worksheet: Worksheet, scenario: Scenario) -> dict[str, Any]:
    definition = worksheet.rating.version.definition
    return {
        "note": scenario.note,
        "projection_model": local(projection_models()[scenario.kind].label),
        "projected_years": scenario.years,
        "factor": scenario.supports,
        "in_report": scenario.in_report,
        **{name: value for name, value in field_values(scenario).items() if name.startswith("drivers.")},
        **{shock_key(shock): local(shock_words(definition, shock)[1]) for shock in scenario.shocks},
        **{f"judgments.{key}": value for key, value in scenario.judgments.items()},
        **{f"adjustments.{key}": rows for key, rows in scenario.adjustments.items()},
    }
