"""What a what-if's grid does beyond the worksheet's: it takes percentages, and shows the totals move."""

import re
import unicodedata
from contextlib import suppress

from django.http import QueryDict

from methodologies.engine import Definition, NumberError
from methodologies.engine.basics.numbers import HUNDRED, plain, require_number
from ratings.scenarios.shocks import numbers_in
from ratings.scenarios.totals import Totals
from ratings.worksheet.figures import Case, grouped
from ratings.worksheet.page.case_form import CaseForm
from ratings.worksheet.periods import figures_of

CELL = re.compile(r"statements\.([a-z0-9-]+)\.([a-z0-9_]+)")
# Without its sign, 80% could mean "to 80%" or "by 80%".
_PERCENTAGE = re.compile(r"([-+−][0-9.]+) ?%")


def typed_percentage(definition: Definition, key: str, typed: str) -> str | None:
    """The -20 of “-20%”. In a line that is itself a percentage, that is just its figure."""
    item = definition.known_items.get(key)
    found = _PERCENTAGE.fullmatch(unicodedata.normalize("NFKC", typed).strip())
    return found[1].replace("−", "-") if found and item and item.unit != "percent" else None


def with_percentages_worked(definition: Definition, case: Case, data: QueryDict) -> QueryDict:
    """Each such cell holds the worksheet's figure so changed. Beside a blank it stays, as a fault."""
    worked = data.copy()
    for name in data:
        cell = CELL.fullmatch(name)
        if cell and (percent := typed_percentage(definition, cell[2], str(data[name]))):
            with suppress(NumberError):
                now = require_number(figures_of(case, cell[1]).get(cell[2]))
                worked[name] = plain(now + abs(now) * require_number(percent) / HUNDRED)
    return worked


def total_cells(form: CaseForm, case: Case) -> dict[str, dict[str, str]]:
    """The figure of every cell that moved, or that has moved back because a change was undone."""
    cells = {}
    for period in {period for period, _key, _typed in form.sent_cells()}:
        totals = Totals(numbers_in(figures_of(form.case, period)))
        for key, figure in figures_of(case, period).items():
            item = form.definition.known_items.get(key)
            if totals.is_subtotal(key) or (item and item.within):
                cells[f"statements.{period}.{key}"] = {"value": grouped(figure), "origin": ""}
    return cells
