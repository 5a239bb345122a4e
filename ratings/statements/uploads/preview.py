"""What a reading would do to a worksheet."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, localcontext
from functools import cached_property
from typing import Self

from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from methodologies.engine import Item, NumberError, parse_number, required_inputs
from ratings.models import Rating
from ratings.statements.models import Upload
from ratings.statements.reader.figures.checks import CHECKS, failed_side_checks
from ratings.statements.reader.figures.companies import same_company
from ratings.statements.reader.messages import words_of
from ratings.statements.reader.notation.amounts import grouped
from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.results import Figure, Notice, Question, Reading, UnusedCaption
from ratings.statements.uploads.figure_tables import Cell, FigureTable, Row, period_of
from ratings.statements.viewer.links import waiting_page_url
from ratings.worksheet.cases import years_for
from ratings.worksheet.figures import has_figures, unit_name
from ratings.worksheet.periods import figures_of, period_name

CHECK_LABELS = {
    "balance": _("The balance sheet balances"),
    "parts": _("The statements add up"),
    "units": _("No jump that looks like a wrong unit"),
    "signs": _("No unexpected negative figure"),
}


def say(notice: Notice) -> str:
    return words_of(notice).get(get_language())


def _with_cents(number: str) -> str:
    """At least two decimals, so that a column lines up."""
    whole, _point, decimals = number.partition(".")
    return f"{whole}.{decimals:0<2}"


@dataclass(frozen=True)
class Check:
    label: str
    made: bool
    failures: list[str]


class Preview:
    def __init__(self, upload: Upload, latest: int | None = None) -> None:
        self.rating, self.reading = rating, reading = upload.rating, upload.reading
        waiting = upload.files.defer("content", "recognised").order_by("id") if upload.pk else ()
        self.files = {file.name: file for file in waiting}
        self.definition, self.case = rating.version.definition, rating.worksheet.case
        self.items = sorted(self.definition.known_items.values(), key=lambda item: item.order)
        self.found_years = sorted({*reading.statements(), *reading.unconfirmed_statements()}, reverse=True)
        self.sets_years = bool(self.found_years) and not has_figures(self.case)
        self.latest = latest if latest in self.found_years else max(self.found_years, default=0)
        years = self.case["years"]
        if self.sets_years:
            years = years_for(self.definition, years, [y for y in self.found_years if y <= self.latest])
        self.inputs = required_inputs(self.definition, self.case.get("judgments", {}), years)
        self.later_years = [year for year in self.found_years if year > years[-1] and not self.sets_years]

    @classmethod
    def of_reading(cls, rating: Rating, reading: Reading) -> Self:
        """For figures that wait in no upload."""
        upload = Upload(rating=rating)
        upload.reading = reading
        return cls(upload)

    @cached_property
    def tables(self) -> list[FigureTable]:
        """The consolidated years, the part years and the parent company's: those that have figures."""
        return [table for table in self._tables if table.cells]

    @cached_property
    def _tables(self) -> list[FigureTable]:
        inputs, found = self.inputs, {period for _item, period in self._figures}
        remarks = {inputs.opening_year: str(_("opening balances")), inputs.forecast_year: str(_("forecast"))}
        years = {str(year): (str(year), remarks.get(year, "")) for year in inputs.years}
        parents = {name: (str(y), "") for y in inputs.years if (name := period_name("parent", y)) in found}
        return [
            self._table("annual", _("Consolidated, full years"), years),
            self._table("interim", _("Consolidated, part years"), {one: (one, "") for one in self.closings}),
            self._table("parent", _("The parent company"), parents),
        ]

    @cached_property
    def closings(self) -> list[str]:
        """The part years since the last audited year, and within it for comparison."""
        audited = self.inputs.years[-1] - bool(self.inputs.forecast_year)
        last = audited + 1 if self.found_years and self.found_years[0] > audited else 9999
        found = {one.closing for one in self.reading.all_figures if one.closing and not one.parent}
        return sorted(closing for closing in found if audited <= int(closing[:4]) <= last)

    @cached_property
    def _figures(self) -> dict[tuple[str, str], Figure]:
        return {(figure.item, period_of(figure)): figure for figure in self.reading.all_figures}

    def _table(self, name: str, title: object, headings: dict[str, tuple[str, str]]) -> FigureTable:
        """Every item that was found or is required. Those of another statement format are kept too."""
        required = {(entry.item.id, str(year)) for entry in self.inputs.items for year in entry.required}
        rows = []
        for item in self.items:
            if any(
                (item.id, period) in self._figures or (item.id, period) in required for period in headings
            ):
                cells = [
                    self._cell(item, period, required=(item.id, period) in required) for period in headings
                ]
                if any(cell.figure or cell.missing for cell in cells):
                    rows.append(Row(item, cells, item.id in self.definition.items))
        return FigureTable(name, str(title), list(headings.values()), rows)

    @property
    def rows(self) -> list[Row]:
        return self._tables[0].rows

    def _cell(self, item: Item, period: str, *, required: bool) -> Cell:
        figure, scale = self._figures.get((item.id, period)), self._scale(item.id)
        typed, present = self._typed(item.id, period), self._present(item.id, period)
        place = figure.place if figure else None
        with localcontext(prec=100):
            return Cell(
                item=item,
                period=period,
                figure=figure,
                shown=_with_cents(grouped(figure.value / scale)) if figure else "",
                present=typed if present is None else grouped(present / scale),
                replaces=bool(figure and typed and present != figure.value),
                missing=required and not figure and not typed,
                url=waiting_page_url(self.rating.pk, self.files[place.file].pk, place.page, place.box)
                if place and place.page
                else "",
            )

    def _scale(self, key: str) -> int:
        return MULTIPLIERS[self.case["unit"]] if key in self.definition.amount_items else 1

    def _typed(self, key: str, period: object) -> str:
        return str(figures_of(self.case, period).get(key, ""))

    def _present(self, key: str, period: object) -> Decimal | None:
        """The worksheet's figure in 元."""
        with suppress(NumberError), localcontext(prec=100):
            if (number := parse_number(self._typed(key, period), percent=True)) is not None:
                return number * self._scale(key)
        return None

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for table in self.tables for cell in table.cells]

    @cached_property
    def unconfirmed(self) -> list[Cell]:
        """The scorecard's lines first. One that the worksheet already has needs no confirming."""
        rows = [row for table in self._tables for row in sorted(table.rows, key=lambda row: not row.scored)]
        waiting = (cell for row in rows for cell in row.cells if cell.figure and not cell.is_sure)
        return [cell for cell in waiting if cell.replaces or not cell.present]

    @property
    def replacements(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.replaces]

    @property
    def missing(self) -> list[Row]:
        return [row for row in self.rows if row.missing_years]

    @property
    def absent(self) -> list[Item]:
        """Optional statement lines with no figure. A vendor may have left out one that the issuer has."""
        shown = {row.item.id for row in self.rows}
        return [
            entry.item
            for entry in sorted(self.inputs.items, key=lambda entry: entry.item.order)
            if entry.item.statement != "other"
            and entry.item.id not in shown
            and not any(self._typed(entry.item.id, year) for year in entry.years)
        ]

    def figures(self, replacing: Collection[str], confirmed: Collection[str] = ()) -> list[Figure]:
        """One that is unconfirmed, or disagrees with the worksheet's, is taken only if ticked."""
        taken = [cell for cell in self.cells if not cell.replaces or cell.name in replacing]
        taken += [cell for cell in self.unconfirmed if cell.token in confirmed]
        return [cell.figure for cell in taken if cell.figure]

    @property
    def questions(self) -> list[Question]:
        return [one for one in self.reading.questions if one.kind != "conflict"]

    @cached_property
    def conflicts(self) -> list[Question]:
        found = (one for one in self.reading.questions if one.kind == "conflict")
        return [
            one
            for one in found
            if (one.closing in self.closings if one.closing else one.year in self.inputs.years)
        ]

    @property
    def conflicting_files(self) -> list[str]:
        """Those that can be preferred throughout, as when a later report restates an earlier one."""
        files = dict.fromkeys(
            choice.values["file"] for one in self.conflicts for choice in one.choices.values()
        )
        return list(files) if len(files) > 1 and len(self.conflicts) > 1 else []

    @property
    def withheld(self) -> bool:
        return any(not one.answer for one in self.questions + self.conflicts)

    @property
    def unit_name(self) -> str:
        return unit_name(self.case["unit"])

    @property
    def unused(self) -> list[UnusedCaption]:
        return sorted(self.reading.unused, key=lambda caption: not caption.suggestion)

    @property
    def notes(self) -> list[str]:
        """Warnings for the rated years, except hints and inferred units, which are shown elsewhere."""
        years = ("", *map(str, self.inputs.years), *self.closings)
        notices = [one for one in self.reading.warnings if one.code not in ("hint", "unit_of_codes")]
        notices += failed_side_checks(self.reading)
        return [say(notice) for notice in notices if notice.values.get("year", "") in years]

    @property
    def other_companies(self) -> list[str]:
        """Names in the files that are not this issuer's."""
        return [name for name in self.reading.companies if not same_company(name, self.rating.issuer.name)]

    @cached_property
    def checks(self) -> list[Check]:
        """Made on the figures read, and the worksheet's where the files have none."""
        read, unconfirmed, statements = self.reading.statements(), self.reading.unconfirmed_statements(), {}
        for year in self.inputs.years:
            held = {
                key: self._present(key, year)
                for key in figures_of(self.case, year)
                if key in self.definition.known_items
            }
            known = {key: x for key, x in held.items() if x is not None}
            statements[year] = unconfirmed.get(year, {}) | known | read.get(year, {})
        outcomes = {name: list(check(statements)) for name, check in CHECKS.items()}
        return [
            Check(str(CHECK_LABELS[name]), bool(found), [say(notice) for notice in found if notice])
            for name, found in outcomes.items()
        ]

    def why_not_apply(self) -> str | None:
        if any(question.stops_reading for question in self.reading.questions):
            return str(_("Answer the questions above first."))
        return (
            None
            if self.cells or self.unconfirmed
            else str(_("The files hold no figure for this worksheet's items and years."))
        )
