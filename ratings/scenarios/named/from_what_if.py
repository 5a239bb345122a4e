"""Turn a what-if into the content of a named scenario, which then follows the worksheet."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext as _

from core.refusals import Refusal
from methodologies.engine import Definition, rate_partial
from methodologies.engine.basics.numbers import ZERO, plain, require_number
from ratings.scenarios.cells import CELL, typed_percentage
from ratings.scenarios.named.scenario import MOST_SHOCKS
from ratings.scenarios.shocks import ScenarioError, Shock, apply_shocks, numbers_in
from ratings.scenarios.totals import Totals
from ratings.worksheet.figures import Case

# Notes and answers explain the worksheet, and a lapsed choice of grade drops out by itself.
_CARRIED_OR_IDLE = {"statements", "judgments", "adjustments", "notes", "evidence", "answers"}


def scenario_content(
    definition: Definition, saved: Case, scratch: Case, typed: Mapping[str, Any]
) -> dict[str, Any]:
    """`typed` is what the page sent: it tells a line that was changed from a total that followed."""
    shocks = _shocks(definition, saved, scratch, typed)
    shocked = saved
    with suppress(ScenarioError):
        shocked = apply_shocks(definition, saved, shocks)
    others = (saved.keys() | scratch.keys()) - _CARRIED_OR_IDLE - ({"grade_choice"} - scratch.keys())
    if _figures(shocked) != _figures(scratch) or any(shocked.get(key) != scratch.get(key) for key in others):
        message = _(
            "A scenario holds changes to full-year figures, judgments and adjustments. "
            "This what-if changes more: keep it with an adjustment instead."
        )
        raise Refusal(message)
    before, after = ({key: _entries(case, key) for key in definition.factors} for case in (saved, scratch))
    content = {
        "shocks": shocks,
        "judgments": {k: v for k, v in scratch["judgments"].items() if saved["judgments"].get(k) != v},
        "adjustments": {key: rows for key, rows in after.items() if rows != before[key]},
    }
    if not (any(content.values()) and rate_partial(definition, scratch).model_grade):
        raise Refusal(_("Only a what-if that changes something and gives a model grade can be kept."))
    if len(shocks) > MOST_SHOCKS:
        raise Refusal(_("A scenario holds at most %(n)s shocks.") % {"n": MOST_SHOCKS})
    return content


def _entries(case: Case, factor: str) -> list[dict[str, Any]]:
    return [entry for entry in case.get("adjustments", ()) if entry.get("factor") == factor]


def _figures(case: Case) -> dict[tuple[str, str], object]:
    periods = case["statements"].items()
    return {(year, key): n for year, given in periods for key, n in numbers_in(given).items() if n}


def _shocks(
    definition: Definition, saved: Case, scratch: Case, typed: Mapping[str, Any]
) -> tuple[Shock, ...]:
    """Lines come before their totals, so that a total that was typed too ends at its own figure."""
    cells = [
        (int(c[1]), c[2], str(typed[name]))
        for name in typed
        if (c := CELL.fullmatch(name)) and c[1].isdigit()
    ]
    found = []
    for year, key, text in cells:
        old, new = (numbers_in(case["statements"].get(str(year), {})) for case in (saved, scratch))
        if old.get(key) == new.get(key):
            continue
        totals = Totals(old)
        over_another = any(y == year and key in dict(totals.above(other)) for y, other, _text in cells)
        percent = None if over_another else typed_percentage(definition, key, text)
        if percent:
            shock = Shock(key, plain(require_number(percent)), year=year)
        else:
            shock = Shock(key, plain(new.get(key, ZERO)), "to", year, saved["unit"])
        found.append((year, -len(list(totals.above(key))), shock))
    return tuple(shock for _year, _depth, shock in sorted(found, key=lambda each: each[:2]))
