"""A case's statements as people read them: rounded, with share, growth, checked sums and origins."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import UNITS, Definition, Item, SumCheck, section_labels
from methodologies.engine.basics.numbers import Rational
from ratings.statements.analysis import Figures
from ratings.worksheet.analysis.formats import labelled, percent_text, two_places
from ratings.worksheet.analysis.origins import origin_link, origin_text
from ratings.worksheet.figures import Case, grouped, in_unit, unit_name
from ratings.worksheet.periods import figures_of, period_label, period_year


@dataclass
class Cell:
    shown: str = ""
    exact: str = ""
    share: str = ""
    growth: str = ""
    sum: str = ""  # "holds" or "differs", for a total that could be checked.
    note: str = ""
    origin: str = ""
    link: str = ""
    is_page: bool = False  # Whether the link is to a filing's page.


@dataclass(frozen=True)
class Section:
    statement: str
    label: str
    rows: list[tuple[Item, str, list[Cell]]]


def by_section(items: Iterable[Item]) -> list[tuple[str, str, list[Item]]]:
    """Each run of lines, with its statement and its heading."""
    return [
        (
            statement,
            local(section_labels().get(section or "")) or _("This methodology's own items"),
            list(run),
        )
        for (statement, section), run in groupby(items, lambda item: (item.statement, item.section))
    ]


class Tables:
    """Figures link to their sources if `rating_id` is given."""

    def __init__(
        self,
        definition: Definition,
        case: Case,
        origins: Mapping[str, Any],
        periods: Iterable[str],
        *,
        unit: str = "",
        rating_id: int | None = None,
    ) -> None:
        self.definition, self.case, self.origins = definition, case, dict(origins)
        self.periods, self.unit, self.rating_id = list(periods), unit or case["unit"], rating_id
        self.figures = Figures(case, definition, since=min(map(period_year, self.periods), default=1) - 1)

    @cached_property
    def unit_name(self) -> str:
        return unit_name(self.unit)

    @property
    def heads(self) -> list[tuple[str, bool]]:
        """Each period's label, and whether it is the forecast."""
        forecast = str(self.case["years"][-1]) if self.definition.years.forecast else None
        return [(period_label(period), period == forecast) for period in self.periods]

    def sections(self, keys: Iterable[str] | None = None) -> list[Section]:
        """The lines that have a figure: of all, or of those keys."""
        given = {key for period in self.periods for key in figures_of(self.case, period)}
        shown = given if keys is None else given.intersection(keys)
        items = [item for key, item in self.definition.known_items.items() if key in shown]
        columns = [self.column(period, shown) for period in self.periods]
        return [
            Section(statement, label, [(i, labelled(i), [cells[i.id] for cells in columns]) for i in run])
            for statement, label, run in by_section(items)
        ]

    def column(self, period: str, keys: Collection[str]) -> dict[str, Cell]:
        """The cells of those lines that the methodology knows."""
        given, origins = figures_of(self.case, period), self.origins.get(period, {})
        shares, growths = self.figures.shares(period, keys), self.figures.growths(period, keys)
        items, totals = self.definition.known_items, self._checks[period]

        def cell(key: str, item: Item) -> Cell:
            if (figure := given.get(key)) is None:
                return Cell(note=self._where_to_look(period, item))
            value, origin, checks = self.figures.value(key, period), origins.get(key), totals.get(key, ())
            notes = [self._difference(check) for check in checks if not check.holds]
            exact = grouped(in_unit(self.definition, key, figure, self.case["unit"], self.unit))
            is_amount = item.unit == "amount"
            return Cell(
                shown=self._amount(value) if value is not None and is_amount else exact,
                exact=exact,
                share=percent_text(shares.get(key)),
                growth=percent_text(growths.get(key), sign=True) if is_amount else "",
                sum="differs" if notes else "holds" if checks else "",
                note=" ".join(notes) or self._where_to_look(period, item),
                origin=origin_text(origin) if origin else "",
                link=origin_link(self.rating_id, origin) if origin and self.rating_id else "",
                is_page=bool(origin and origin.get("page")),
            )

        return {key: cell(key, items[key]) for key in keys if key in items}

    @property
    def sums_held(self) -> int:
        return sum(c.holds for totals in self._checks.values() for checks in totals.values() for c in checks)

    def differences(self) -> list[tuple[str, str, str]]:
        """For each sum that fails: its cell's name, its total with the period, and what is wrong."""
        return [
            (f"statements.{period}.{key}", f"{self._label(key)} {period_label(period)}", self._difference(c))
            for period, totals in self._checks.items()
            for key, checks in totals.items()
            for c in checks
            if not c.holds
        ]

    @cached_property
    def _checks(self) -> dict[str, dict[str, list[SumCheck]]]:
        found: dict[str, dict[str, list[SumCheck]]] = {period: {} for period in self.periods}
        for period, totals in found.items():
            for check in self.figures.checks(period):
                totals.setdefault(check.total, []).append(check)
        return found

    def _label(self, key: str) -> str:
        return local(self.definition.known_items[key].label)

    def _amount(self, value: Rational, *, finer: bool = False) -> str:
        return two_places(value / UNITS[self.unit], finer=finer)

    def _difference(self, check: SumCheck) -> str:
        terms = [f"{'+' if sign > 0 else '−'} {self._label(key)}" for key, sign in check.terms]
        lines = " ".join(terms).removeprefix("+ ") if len(terms) <= 4 else _("The lines of this total")
        amounts = {"added": self._amount(check.added), "gap": self._amount(check.gap, finer=True)}
        return _("%(lines)s: %(added)s. The total differs by %(gap)s.") % {"lines": lines, **amounts}

    def _where_to_look(self, period: str, item: Item) -> str:
        if not item.found_in:
            return ""
        values = [(key, self.figures.value(key, period)) for key in item.found_in]
        lines = [f"{self._label(key)} {self._amount(value)}" for key, value in values if value]
        return _("Look in the notes to: %(lines)s") % {"lines": " · ".join(lines)} if lines else ""
