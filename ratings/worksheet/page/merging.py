"""Save a page's changes into a worksheet that others may have saved since the page read it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from core.audit import action
from core.merging import Clash, Merged
from methodologies.engine import UNITS
from ratings.bonds.in_worksheet import current_bonds
from ratings.models import Rating, Worksheet
from ratings.worksheet.clashes import rival_of, set_aside
from ratings.worksheet.figures import has_figures, unit_name
from ratings.worksheet.grid.layout import Grid
from ratings.worksheet.page.values import PageValues, Values, holds_amounts
from ratings.worksheet.saving import SAVED, store, worksheet_to_edit


@dataclass(frozen=True)
class Saved:
    worksheet: Worksheet
    # How the page's values were read. The page's next changes to them start from these.
    understood: Values
    # What the person should know of others' saves.
    news: list[str]
    # The grid as it stood before.
    earlier: Grid


@action
def save_changes(actor: User, rating: Rating, seen: int, data: QueryDict, bases: Mapping[str, Any]) -> Saved:
    """Merge the fields in `data`. `bases` has what each held before this person changed it."""
    worksheet = worksheet_to_edit(actor, rating)
    page = PageValues(worksheet, current_bonds(rating, worksheet.bonds))
    typed, stale, unit = page.typed(data), seen != worksheet.save_count, worksheet.case["unit"]
    page_unit = str(data["page_unit"]) if data.get("page_unit") in UNITS else unit
    news = [_who_saved(worksheet)] if stale and worksheet.saved_by else []
    if page_unit != unit:
        news.append(_("The unit is now %(unit)s.") % {"unit": unit_name(unit)})

    def base_of(name: str) -> Any:
        if name in bases:
            return page.plain(name, bases[name])
        return None if stale else page.now(name)

    values = {}
    for name, mine in typed.items():
        base, theirs, rival = base_of(name), page.now(name), rival_of(page, name)
        if mine == base:
            continue
        if name == "unit" and (page_unit != unit or (stale and has_figures(worksheet.case))):
            # It would change the worth of figures that this person has not seen.
            news.append(_("Your change of unit was not made. Look at the figures, then choose it again."))
            continue
        if page_unit != unit and holds_amounts(name):
            # Only a person can say whether the figures were converted, or the old unit was a mistake.
            saved = page.converted(name, theirs, unit, page_unit)
            merged = page.merge(name, base, mine, saved)
            clashes = merged.clashes or [Clash([base], [mine], [saved])]
            set_aside(actor, page, name, Merged(merged.mine, saved, merged.both, clashes), page_unit)
            continue
        if rival and mine and page.now(rival) and page.now(rival) != base_of(rival):
            set_aside(actor, page, name, Merged(mine, theirs, theirs, [Clash([base], [mine], [])]), unit)
            values[rival] = page.now(rival)
            continue
        merged = page.merge(name, base, mine, theirs)
        if merged.clashes:
            set_aside(actor, page, name, merged, unit)
        values.setdefault(name, merged.theirs)
    changed = {name: value for name, value in values.items() if value != page.now(name)}
    confirmed = [name for name in worksheet.unconfirmed if data.get(f"confirmed.{name}")]
    earlier = Grid(page.definition, worksheet.case, worksheet.origins)
    store(actor, worksheet, SAVED, page.content(changed, convert="convert" in data), confirmed)
    return Saved(worksheet, typed, news, earlier)


def undone(page: PageValues, name: str, before: Any, after: Any, now: Any) -> Any:
    """`now` without the change from `before` to `after`. None if that would touch a later change."""
    merged = page.merge(name, *(page.plain(name, value) for value in (after, before, now)))
    return None if merged.clashes else merged.mine


def _who_saved(worksheet: Worksheet) -> str:
    time = f"{timezone.localtime(worksheet.saved_at):%H:%M}"
    message = _("%(name)s also saved this worksheet, at %(time)s. This page takes in those changes.")
    return message % {"name": worksheet.saved_by, "time": time}
