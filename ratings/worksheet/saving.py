"""Change an open worksheet."""

from collections.abc import Collection, Mapping
from copy import deepcopy
from decimal import Decimal
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, action, changes, record
from core.prepared import reread
from core.refusals import Refusal, refuse_if
from methodologies.engine import GRADES
from ratings.access import require_team
from ratings.models import Outlook, Rating, Stage, Watch, Worksheet
from ratings.models.worksheets import CONTENT_FIELDS
from ratings.stages import why_not_at
from ratings.support.linking import with_supporters_linked
from ratings.team.authors import add_author
from ratings.worksheet.carrying import carried_parts
from ratings.worksheet.case_paths import differing, flattened, put
from ratings.worksheet.cases import stored_case, years_for
from ratings.worksheet.figures import YUAN, has_figures, in_unit, lasting_origins
from ratings.worksheet.periods import period_path

SAVED = Event("worksheet.saved", _("Saved the worksheet"))
IMPORTED = Event("worksheet.figures_imported", _("Imported figures into the worksheet"))
_CHOICES = {"recommended_grade": GRADES, "outlook": Outlook.values, "watch": Watch.values}


class StaleWorksheet(Refusal):
    """The worksheet was saved elsewhere after the caller read it."""

    def __init__(self, worksheet: Worksheet) -> None:
        message = _("%(name)s saved this worksheet at %(time)s, in another tab or window.")
        time = f"{timezone.localtime(worksheet.saved_at):%Y-%m-%d %H:%M:%S}"
        super().__init__(message % {"name": worksheet.saved_by, "time": time})


@action
def save_worksheet(
    actor: User, rating: Rating, seen: int, *, confirmed: Collection[str] = (), **content: Any
) -> Worksheet:
    """Replace any of the `Content` fields. A faulty case is saved too: only submission is strict."""
    worksheet = editable_worksheet(actor, rating, seen)
    if unknown := content.keys() - CONTENT_FIELDS:
        raise TypeError(f"a worksheet has no {sorted(unknown)}")
    if any(content.get(name) and content[name] not in choices for name, choices in _CHOICES.items()):
        raise Refusal(_("Choose the grade, the outlook and the watch from their lists."))
    return store(actor, worksheet, SAVED, content, confirmed)


@action
def write_figures(
    actor: User,
    rating: Rating,
    seen: int,
    figures: Mapping[Any, Mapping[str, Decimal]],
    origins: Mapping[Any, Mapping[str, Mapping[str, Any]]],
) -> Worksheet:
    """Enter figures given in 元, by period and item. The first full years also set the rated years."""
    worksheet = editable_worksheet(actor, rating, seen)
    definition, case = rating.version.definition, deepcopy(worksheet.case)
    given = [int(period) for period, items in figures.items() if items and str(period).isdigit()]
    if given and not has_figures(case):
        case["years"] = years_for(definition, case["years"], given)
    for period, items in figures.items():
        for key, figure in items.items():
            put(case, (*period_path(period), key), in_unit(definition, key, figure, YUAN, case["unit"]))
    all_origins = lasting_origins(definition, worksheet.origins, worksheet.case, case)
    for period, places in origins.items():
        for key, origin in places.items():
            put(all_origins, (str(period), key), dict(origin))
    return store(actor, worksheet, IMPORTED, {"case": case, "origins": all_origins})


def worksheet_to_edit(actor: User, rating: Rating) -> Worksheet:
    """The worksheet, read afresh, if this person may change it."""
    reread(rating, "issuer", "version", "worksheet", without=("version__source",))
    require_team(actor, rating)
    refuse_if(why_not_at(rating, Stage.WORKSHEET))
    return rating.worksheet


def editable_worksheet(actor: User, rating: Rating, seen: int) -> Worksheet:
    """The same, for an action that cannot be merged: the person must have seen the last save."""
    worksheet = worksheet_to_edit(actor, rating)
    if worksheet.save_count != seen:
        raise StaleWorksheet(worksheet)
    return worksheet


def store(
    actor: User,
    worksheet: Worksheet,
    event: Event,
    content: dict[str, Any],
    confirmed: Collection[str] = (),
    *,
    linked: bool = False,
) -> Worksheet:
    """Write and log what differs. Only actions call this. `linked` keeps the supporters' new grades."""
    rating, old = worksheet.rating, worksheet.content() | {"unconfirmed": worksheet.unconfirmed}
    new = old | content
    case = stored_case(rating, new["case"])
    case = new["case"] = case if linked else with_supporters_linked(case, worksheet.case)
    if "origins" not in content:
        new["origins"] = lasting_origins(rating.version.definition, worksheet.origins, worksheet.case, case)
    was, now = carried_parts(worksheet.case), carried_parts(case)
    new["unconfirmed"] = [
        name for name in worksheet.unconfirmed if name not in confirmed and was.get(name) == now.get(name)
    ]
    before, after = changes(flattened(differing(old, new)), flattened(differing(new, old)))
    if not after:
        return worksheet
    changed = [name for name, value in new.items() if value != old[name]]
    for name in changed:
        setattr(worksheet, name, new[name])
    vars(worksheet).pop("result", None)
    worksheet.count_save(actor, changed)
    add_author(actor, rating)
    record(actor, event, worksheet, rating_id=rating.pk, before=before, after=after)
    return worksheet
