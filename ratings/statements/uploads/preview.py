"""What a reading would do to a worksheet."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from functools import cached_property
from itertools import groupby

from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from methodologies.engine import Item, NumberError, parse_number, required_inputs
from ratings.models import Rating
from ratings.statements.reader.figures.checks import CHECKS
from ratings.statements.reader.figures.companies import same_company
from ratings.statements.reader.messages import words_of
from ratings.statements.reader.notation.amounts import grouped
from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.results import Figure, Notice, Question, Reading, UnusedCaption
from ratings.worksheet.cases import years_for
from ratings.worksheet.figures import has_figures, unit_name

CHECK_LABELS = {
    "balance": _("The balance sheet balances"),
    "parts": _("Parts fit within their totals"),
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
class Cell:
    year: int
    name: str
    figure: Figure | None
    shown: str  # In the worksheet's unit, like `present`.
    present: str
    replaces: bool
    missing: bool

    @property
    def source(self) -> str:
        """The file, the sheet and the unit in which it was read."""
        return f"{replace(self.figure.place, cell='')} · {self.figure.unit}" if self.figure else ""


@dataclass(frozen=True)
class Row:
    item: Item
    cells: list[Cell]

    @property
    def captions(self) -> list[str]:
        return list(dict.fromkeys(cell.figure.caption for cell in self.cells if cell.figure))

    @property
    def missing_years(self) -> list[int]:
        return [cell.year for cell in self.cells if cell.missing]


@dataclass(frozen=True)
class Group:
    """The rows of one statement."""

    rows: list[Row]

    @cached_property
    def source(self) -> str:
        """Where most of its figures come from; any other names its own source."""
        sources = [cell.source for row in self.rows for cell in row.cells if cell.figure]
        return max(sources, key=sources.count, default="")


@dataclass(frozen=True)
class Check:
    label: str
    made: bool
    failures: list[str]


class Preview:
    def __init__(self, rating: Rating, reading: Reading, latest: int | None = None) -> None:
        self.rating, self.reading = rating, reading
        self.definition, self.case = rating.version.definition, rating.worksheet.case
        self.items = sorted(self.definition.items.values(), key=lambda item: item.order)
        self.found_years = sorted({figure.year for figure in reading.figures}, reverse=True)
        self.sets_years = bool(self.found_years) and not has_figures(self.case)
        self.latest = latest if latest in self.found_years else max(self.found_years, default=0)
        years = self.case["years"]
        if self.sets_years:
            years = years_for(self.definition, years, [y for y in self.found_years if y <= self.latest])
        self.inputs = required_inputs(self.definition, self.case.get("judgments", {}), years)
        self.later_years = [year for year in self.found_years if year > years[-1] and not self.sets_years]

    @cached_property
    def rows(self) -> list[Row]:
        """Every item that was found or is required. Those of another statement format are kept too."""
        figures = {(figure.item, figure.year): figure for figure in self.reading.figures}
        entries = {entry.item.id: entry for entry in self.inputs.items}
        rows = []
        for item in self.items:
            entry, cells = entries.get(item.id), []
            for year in self.inputs.years:
                read = year != self.inputs.opening_year or (entry and year in entry.years)
                figure = figures.get((item.id, year)) if read else None
                cells.append(self._cell(item, year, figure, required=bool(entry and year in entry.required)))
            if any(cell.figure or cell.missing for cell in cells):
                rows.append(Row(item, cells))
        return rows

    @property
    def groups(self) -> list[Group]:
        return [Group(list(rows)) for _statement, rows in groupby(self.rows, lambda row: row.item.statement)]

    def _cell(self, item: Item, year: int, figure: Figure | None, *, required: bool) -> Cell:
        typed, present = self._typed(item.id, year), self._present(item.id, year)
        scale = self._scale(item.id)
        with localcontext(prec=100):
            return Cell(
                year=year,
                name=f"{item.id}:{year}",
                figure=figure,
                shown=_with_cents(grouped(figure.value / scale)) if figure else "",
                present=typed if present is None else grouped(present / scale),
                replaces=bool(figure and typed and present != figure.value),
                missing=required and not figure and not typed,
            )

    def _scale(self, key: str) -> int:
        return MULTIPLIERS[self.case["unit"]] if self.definition.items[key].unit == "amount" else 1

    def _typed(self, key: str, year: int) -> str:
        return str(self.case["statements"].get(str(year), {}).get(key, ""))

    def _present(self, key: str, year: int) -> Decimal | None:
        """The worksheet's figure in 元."""
        with suppress(NumberError), localcontext(prec=100):
            if (number := parse_number(self._typed(key, year), percent=True)) is not None:
                return number * self._scale(key)
        return None

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row.cells if cell.figure]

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

    def figures(self, replacing: Collection[str]) -> list[Figure]:
        """A figure that disagrees with the worksheet's is taken only if the analyst ticked it."""
        return [c.figure for c in self.cells if c.figure and (not c.replaces or c.name in replacing)]

    @property
    def questions(self) -> list[Question]:
        return [one for one in self.reading.questions if one.kind != "conflict"]

    @cached_property
    def conflicts(self) -> list[Question]:
        found = (one for one in self.reading.questions if one.kind == "conflict")
        return [one for one in found if one.year in self.inputs.years]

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
        years = ("", *map(str, self.inputs.years))
        notices = [one for one in self.reading.warnings if one.code not in ("hint", "unit_of_codes")]
        return [say(notice) for notice in notices if notice.values.get("year", "") in years]

    @property
    def other_companies(self) -> list[str]:
        """Names in the files that are not this issuer's."""
        return [name for name in self.reading.companies if not same_company(name, self.rating.issuer.name)]

    @cached_property
    def checks(self) -> list[Check]:
        """Made on the figures read, and the worksheet's where the files have none."""
        read, statements = self.reading.statements(), {}
        for year in self.inputs.years:
            held = {key: self._present(key, year) for key in self.definition.items}
            statements[year] = {key: x for key, x in held.items() if x is not None} | read.get(year, {})
        outcomes = {name: list(check(statements)) for name, check in CHECKS.items()}
        return [
            Check(str(CHECK_LABELS[name]), bool(found), [say(notice) for notice in found if notice])
            for name, found in outcomes.items()
        ]

    def why_not_apply(self) -> str | None:
        if any(question.stops_reading for question in self.reading.questions):
            return str(_("Answer the questions above first."))
        return (
            None if self.cells else str(_("The files hold no figure for this worksheet's items and years."))
        )
