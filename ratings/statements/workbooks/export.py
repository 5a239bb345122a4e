"""A worksheet as a workbook: its result, its inputs and every step. Values only, never formulas."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core.files.spreadsheets import Sheet, write_xlsx
from methodologies.engine import NumberError, Result, StepResult, parse_number
from methodologies.engine.language.factors import ADJUSTMENT_UNITS
from ratings.models import Rating, Worksheet
from ratings.statements.workbooks.template import statements_sheet, words
from ratings.worksheet.periods import figures_of, period_label

_EXCEL_DIGITS = 15
Rows = Iterator[Sequence[object]]


def worksheet_workbook(rating: Rating) -> bytes:
    worksheet = rating.worksheet
    result = worksheet.result
    name, value, reason = pgettext("export", "Name"), pgettext("export", "Value"), _("Reason")
    item, year = pgettext("statement", "Item"), _("Year")
    steps_header = [_("Step"), _("Unit"), *map(str, result.years), value, _("Exact value"), _("Band")]
    steps_header += [_("Score"), _("Formula"), pgettext("export", "Inputs"), _("Source"), _("Notes")]
    origins_header = [
        item,
        year,
        _("File"),
        _("Sheet"),
        pgettext("export", "Cell"),
        pgettext("export", "Page"),
        _("Caption"),
        _("As printed"),
    ]
    return write_xlsx(
        Sheet(_("Result"), [name, value], _summary(worksheet)),
        statements_sheet(
            result.definition,
            worksheet.case,
            lambda key, period: _number(figures_of(worksheet.case, period).get(key)),
        ),
        Sheet(_("Judgments"), [name, value, reason], _judgments(worksheet)),
        Sheet(_("Adjustments"), [name, year, value, _("As reported"), reason], _adjustments(worksheet)),
        Sheet(_("Steps"), steps_header, (_step(step, result) for step in result.steps)),
        Sheet(_("Origins"), origins_header, _origins(worksheet)),
    )


def _number(figure: object) -> object:
    """A number where Excel can hold every digit of it; otherwise its text."""
    with suppress(NumberError):
        number = parse_number(str(figure or ""))
        if isinstance(number, Decimal) and len(f"{number:f}".replace(".", "").strip("-0")) <= _EXCEL_DIGITS:
            return number
    return figure


def _summary(worksheet: Worksheet) -> Rows:
    rating, result = worksheet.rating, worksheet.result
    definition = result.definition
    yield [_("Issuer"), rating.issuer.name]
    yield [_("Methodology"), f"{words(definition.title)} v{rating.version.number}"]
    yield [_("Stage"), rating.get_stage_display()]
    yield [_("Last saved"), worksheet.saved_at]
    yield [_("Rated years"), ", ".join(map(str, result.years))]
    yield [_("Year weights"), ", ".join(result.year_weights)]
    yield [_("Indicative grade"), "/".join(result.indicative)]
    yield [_("Stand-alone grade"), "/".join(result.standalone)]
    yield [_("Model grade"), "/".join(result.model_grade)]
    if definition.grades.caveat:
        yield [_("Notes"), words(definition.grades.caveat)]
    yield from ([_("Still to be settled"), words(fault.text)] for fault in (*result.faults, *result.missing))
    yield from ([_("Warning"), words(notice.text)] for notice in result.warnings)
    for source in result.assumptions:
        yield [_("House assumption"), f"{words(source.label)}: {words(source.reason)}"]


def _judgments(worksheet: Worksheet) -> Rows:
    result = worksheet.result
    for step in result.steps:
        if step.kind == "judgment":
            yield [words(step.label), words(step.shown), step.reason]
            yield from ([f"  {words(line.label)}", words(line.shown), line.weight] for line in step.inputs)
    yield from ([words(entry.label), words(entry.text)] for entry in result.evidence)


def _adjustments(worksheet: Worksheet) -> Rows:
    result, case = worksheet.result, worksheet.case
    for entry in result.adjustments:
        label = " · ".join(filter(None, [words(entry.label), words(entry.event)]))
        unit = words(ADJUSTMENT_UNITS[entry.unit])
        yield [f"{label} ({unit})", None, _number(entry.amount), None, words(entry.reason)]
    for one in result.replacements:
        yield [words(one.label), one.year, _number(one.value), _number(one.reported), one.reason]
    if weights := case.get("year_weights"):
        percents = ", ".join(map(str, weights.get("percent", ())))
        yield [_("Year weights"), None, percents, None, weights.get("reason")]
    if choice := case.get("grade_choice"):
        yield [_("Indicative grade"), None, choice.get("grade"), None, choice.get("reason")]


def _step(step: StepResult, result: Result) -> list[object]:
    yearly = {value.year: value.display for value in step.years}
    inputs = (
        " × ".join(filter(None, [f"{words(line.label)} {line.score or words(line.shown)}", line.weight]))
        for line in step.inputs
    )
    house = _("House assumption")
    sources = (f"{house}: {words(one.label)}" if one.house else words(one.label) for one in step.sources)
    return [
        words(step.label),
        words(step.unit_label),
        *(_number(yearly.get(year)) for year in result.years),
        _number(step.display),
        step.exact,
        step.band,
        _number(step.score),
        words(step.formula),
        "; ".join(inputs),
        "; ".join(sources),
        " ".join([*map(words, step.notes), step.reason]).strip(),
    ]


def _origins(worksheet: Worksheet) -> Rows:
    items = worksheet.result.definition.known_items
    for period, origins in sorted(worksheet.origins.items()):
        when = int(period) if period.isdigit() else period_label(period)
        for key, origin in origins.items():
            if key in items and ("file" in origin or "typed" in origin):
                printed = f"{origin.get('printed', origin.get('typed', ''))} {origin.get('unit', '')}".strip()
                place = [origin.get(part) for part in ("file", "sheet", "cell", "page", "caption")]
                yield [words(items[key].label), when, *place, printed]
