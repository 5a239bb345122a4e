"""The statements sheet: blank as a template, filled in an export. The reader knows it by its key column."""

from collections.abc import Callable

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core.files.spreadsheets import Sheet, write_xlsx
from methodologies.engine import Definition, Text, required_inputs
from ratings.statements.reader.sheets import TEMPLATE_MARK
from ratings.worksheet.figures import Case


def words(text: Text | None) -> str:
    return text.get(get_language()) if text else ""


def blank_template(definition: Definition, case: Case) -> bytes:
    return write_xlsx(statements_sheet(definition, case, lambda key, year: None))


def statements_sheet(definition: Definition, case: Case, figure: Callable[[str, int], object]) -> Sheet:
    """Every item of the methodology, so that the sheet serves whichever statement format is chosen later."""
    inputs = required_inputs(definition, case.get("judgments", {}), case["years"])
    required = {entry.item.id: sorted(entry.required) for entry in inputs.items}
    headings = [
        _("%(year)s (forecast)") % {"year": year} if year == inputs.forecast_year else str(year)
        for year in inputs.years
    ]
    corner = _("Item (unit: %(unit)s)") % {"unit": case["unit"]}
    rows = [
        [
            words(item.label),
            item.id,
            *(figure(item.id, year) for year in inputs.years),
            _required_note(required.get(item.id, [])),
            " ".join(
                filter(None, [_("In percent.") if item.unit == "percent" else "", words(item.guidance)])
            ),
        ]
        for item in sorted(definition.items.values(), key=lambda item: item.order)
    ]
    header = [corner, TEMPLATE_MARK, *headings, _("Required"), _("Guidance")]
    return Sheet(_("Statements"), header, rows, figure_columns=range(2, 2 + len(headings)))


def _required_note(years: list[int]) -> str:
    return _("Required for %(years)s") % {"years": ", ".join(map(str, years))} if years else ""
