"""Regional statistics, entered once for each year and picked by any worksheet."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record
from core.refusals import Refusal
from methodologies.engine import Definition, Judgment, NumberError, parse_number
from ratings.models import Region
from ratings.worksheet.cases import audited_year
from ratings.worksheet.figures import Case, tidied

SAVED = Event("region.saved", _("Saved a region's figures"))
EDITORS = (Role.ANALYST, Role.METHODOLOGIST)
LONGEST_NAME = 80


@action
def save_region(actor: User, name: str, year: int, figures: Mapping[str, str]) -> Region:
    """Add or correct a region's figures. Worksheets hold their own copies, so none of them changes."""
    require_role(actor, *EDITORS)
    if not _complete(name, figures):
        raise Refusal(_("A region needs a name, and a number of 0 or more for each figure."))
    region = Region.objects.get_or_create(name=name.strip(), year=year)[0]
    before = region.figures
    region.figures = before | {key: tidied(figure) for key, figure in figures.items()}
    region.save()
    record(actor, SAVED, region, before=before, after={"region": str(region), **region.figures})
    return region


@action
def keep_new_regions(actor: User, definition: Definition, case: Case) -> list[Region]:
    """Keep the regions that a case lists and the agency does not yet have for that year."""
    year, kept = audited_year(definition, case["years"]), []
    for judgment, row in _rows(definition, case):
        name, figures = str(row.get("name", "")), {key: str(row.get(key, "")) for key in judgment.fields}
        if _complete(name, figures) and not Region.objects.filter(name=name.strip(), year=year).exists():
            kept.append(save_region(actor, name, year, figures))
    return kept


def with_regions_of_its_year(definition: Definition, case: Case) -> Case:
    """The same regions with the agency's figures for the case's year, or without figures if it has none."""
    case = deepcopy(case)
    for judgment, row in _rows(definition, case):
        known = Region.objects.filter(year=audited_year(definition, case["years"]), name=row.get("name"))
        figures = known.values_list("figures", flat=True).first() or {}
        for key in judgment.fields:
            row.pop(key, None)
        row.update({key: figures[key] for key in judgment.fields if key in figures})
    return case


def region_judgments(definition: Definition) -> list[Judgment]:
    return [judgment for judgment in definition.judgments.values() if judgment.kind == "regions"]


def _rows(definition: Definition, case: Case) -> Iterator[tuple[Judgment, dict[str, Any]]]:
    for judgment in region_judgments(definition):
        yield from ((judgment, row) for row in case["judgments"].get(judgment.id, ()))


def _complete(name: str, figures: Mapping[str, str]) -> bool:
    try:
        numbers = [parse_number(figure) for figure in figures.values()]
    except NumberError:
        return False
    return 0 < len(name.strip()) <= LONGEST_NAME and all(n is not None and n >= 0 for n in numbers)
