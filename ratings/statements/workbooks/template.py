"""The statements sheet: blank as a template, filled in an export. The reader knows it by its key column."""

from collections.abc import Callable, Sequence
from datetime import timedelta

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from core import clock
from core.files.spreadsheets import Sheet, write_xlsx
from methodologies.engine import Definition, Item, Text, required_inputs
from ratings.statements.reader.sheets import TEMPLATE_MARK
from ratings.worksheet.figures import Case
from ratings.worksheet.periods import FIGURE_SECTIONS, all_periods, period_label, period_name, period_path


def words(text: Text | None) -> str:
    return text.get(get_language()) if text else ""


def blank_template(definition: Definition, case: Case) -> bytes:
    return write_xlsx(statements_sheet(definition, case, lambda key, period: None))


def statements_sheet(definition: Definition, case: Case, figure: Callable[[str, str], object]) -> Sheet:
    """Every line, so that the sheet serves whichever statement format is chosen later."""
    inputs = required_inputs(definition, case.get("judgments", {}), case["years"])
    required = {entry.item.id: sorted(entry.required) for entry in inputs.items}
    periods = _periods(case, inputs.years, inputs.forecast_year)
    headings = [_heading(period, inputs.forecast_year) for period in periods]
    corner = _("Item (unit: %(unit)s)") % {"unit": case["unit"]}
    rows = [
        [
            words(item.label),
            item.id,
            *(figure(item.id, period) for period in periods),
            words(item.statement_label),
            _scorecard_note(required.get(item.id, [])) if item.id in definition.items else "",
            " ".join(filter(None, [_unit_note(item), words(item.guidance)])),
        ]
        for item in sorted(definition.known_items.values(), key=lambda item: item.order)
    ]
    about = [
        pgettext("template column", "Statement"),
        pgettext("template column", "Scorecard"),
        _("Guidance"),
    ]
    header = [corner, TEMPLATE_MARK, *headings, *about]
    return Sheet(_("Statements"), header, rows, figure_columns=range(2, 2 + len(headings)))


def _periods(case: Case, years: Sequence[int], forecast: int | None) -> list[str]:
    """The case's own periods, with room for the latest quarter and for the parent company."""
    actual = [year for year in years if year != forecast]
    periods = {*map(str, years), *(period_name("parent", year) for year in actual)}
    periods |= {period for period, _figures in all_periods(case)}
    today = clock.today()
    quarter_end = today.replace(month=today.month - (today.month - 1) % 3, day=1) - timedelta(days=1)
    if quarter_end.month != 12 and quarter_end.year == max(actual, default=0) + 1:
        periods.add(quarter_end.isoformat())
    return sorted(periods, key=lambda period: (FIGURE_SECTIONS.index(period_path(period)[0]), period))


def _heading(period: str, forecast: int | None) -> str:
    return _("%(year)s (forecast)") % {"year": period} if period == str(forecast) else period_label(period)


def _unit_note(item: Item) -> str:
    return {"percent": _("In percent."), "number": _("Not in the unit of the other lines.")}.get(
        item.unit, ""
    )


def _scorecard_note(years: list[int]) -> str:
    return (
        _("Required for %(years)s") % {"years": ", ".join(map(str, years))} if years else _("Used if given")
    )
