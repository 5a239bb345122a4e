"""The statements as a grid: every line down, periods across. `filters.js` shows a part of it at a time."""

from collections.abc import Collection, Mapping
from functools import cached_property
from itertools import zip_longest
from typing import Any

from django.utils.safestring import SafeString

from core import clock
from methodologies.engine import Definition, Inputs
from methodologies.engine.basics.numbers import all_plain, percentage
from ratings.worksheet.analysis.origins import origin_text
from ratings.worksheet.analysis.tables import Tables, by_section
from ratings.worksheet.case_paths import value_at
from ratings.worksheet.figures import Case, is_number, unit_name
from ratings.worksheet.grid.rows import RowMarkup
from ratings.worksheet.inputs import inputs_of
from ratings.worksheet.periods import (
    PARENT,
    all_periods,
    figures_of,
    in_order,
    is_period,
    latest_part_year,
    period_label,
    period_path,
)

MOST_ADDED = 12
QUARTER_ENDS = ("03-31", "06-30", "09-30")


class Grid:
    """`added` names further columns that the page has asked for; "parent" stands for the parent's years."""

    def __init__(
        self,
        definition: Definition,
        case: Case,
        origins: Mapping[str, Any],
        added: str = "",
        rating_id: int | None = None,
    ) -> None:
        self.definition, self.case, self.origins, self.rating_id = definition, case, dict(origins), rating_id
        self._added = [name for name in added.split()[:MOST_ADDED] if name == "parent" or is_period(name)]

    @cached_property
    def inputs(self) -> Inputs:
        return inputs_of(self.definition, self.case)

    @property
    def unit(self) -> str:
        return unit_name(self.case["unit"])

    @cached_property
    def shape(self) -> str:
        """Changes whenever the grid needs other rows or columns."""
        choices = [self.case["judgments"].get(name, "") for name in self.definition.switches]
        return " ".join(map(str, [*self.case["years"], *choices, *self.periods]))

    @cached_property
    def added(self) -> list[str]:
        """The page sends these back, so that a column stays when it is emptied."""
        usual = [*latest_part_year(self.case), *(["parent"] if self.case.get("parent") else [])]
        return list(dict.fromkeys([*usual, *self._added]))

    @cached_property
    def periods(self) -> list[str]:
        """A cell that holds no number blocks submission, so its column shows even if nothing reads it."""
        names = {*map(str, self.inputs.years), *self.added} - {"parent"}
        names.update(name for name, row in all_periods(self.case) if not _are_numbers(row.values()))
        if "parent" in self.added:
            names.update(f"{PARENT}{year}" for year in self.inputs.years if year != self.inputs.forecast_year)
        return in_order(names)

    @cached_property
    def tables(self) -> Tables:
        return Tables(self.definition, self.case, self.origins, self.periods, rating_id=self.rating_id)

    def columns(self) -> list[dict[str, object]]:
        return [
            {
                "period": period,
                "label": period_label(period),
                "kind": period_path(period)[0],
                "forecast": period == str(self.inputs.forecast_year),
                "opening": period == str(self.inputs.opening_year),
            }
            for period in self.periods
        ]

    def further_periods(self) -> list[tuple[str, str]]:
        """Columns that could be added: those with figures, and the quarters since the last audited year."""
        audited = self.case["years"][-1] - self.definition.years.forecast
        quarters = [f"{year}-{end}" for year in (audited, audited + 1) for end in QUARTER_ENDS]
        names = {name for name, _row in all_periods(self.case)} | {
            q for q in quarters if q < str(clock.today())
        }
        return [(name, period_label(name)) for name in reversed(in_order(names - set(self.periods)))]

    @property
    def is_whole(self) -> bool:
        """Whether it holds whole statements, and not only the scorecard's lines."""
        given = {key for period in self.periods for key in figures_of(self.case, period)}
        return len(given - self.definition.items.keys()) > len(self.definition.items) // 2

    def sections(self) -> list[tuple[str, str, SafeString]]:
        """Each run of rows as markup, with its statement and its heading."""
        markup, asked = (
            RowMarkup(self.definition, self.case, self.origins, self.periods),
            {e.item.id: e for e in self.inputs.items},
        )
        return [
            (statement, label, markup.rows((item, asked.get(item.id)) for item in items))
            for statement, label, items in by_section(self.definition.known_items.values())
        ]

    def weights(self) -> list[tuple[int, object, str]]:
        """For each rated year, the analyst's own weight and the methodology's."""
        years = self.case["years"]
        own = value_at(self.case, ("year_weights", "percent")) or ()
        standard = [percentage(share) for share in self.definition.years.shares.get(len(years), ())]
        return list(zip_longest(years, own[: len(years)], standard, fillvalue=""))  # type: ignore[arg-type]

    def origin_of(self, period: str, key: str) -> str:
        return origin_text(value_at(self.origins, (period, key)))


def _are_numbers(figures: Collection[object]) -> bool:
    return all_plain(figures) or all(map(is_number, figures))
