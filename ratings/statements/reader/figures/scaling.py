"""The unit of each figure: as stated nearest to it, else as the file shows, else as the analyst says."""

from dataclasses import replace
from functools import cached_property

from ratings.statements.reader.figures.matching import uses_field_codes
from ratings.statements.reader.notation.amounts import Amount, parse_amount
from ratings.statements.reader.notation.units import FOREIGN, UNCLEAR, UNITS
from ratings.statements.reader.results import Notice, Options, Question, Reading
from ratings.statements.reader.tables import Line, Series, Table

# Had someone converted such an export to 万元, a figure this large would stand for over a trillion 元.
_SURELY_YUAN = 10**8


class Scale:
    def __init__(self, table: Table, options: Options, reading: Reading) -> None:
        self.table, self.options, self.reading = table, options, reading

    def unit_of(self, amount: Amount, line: Line, series: Series) -> str:
        """Empty while the analyst has yet to say."""
        levels = (line.unit, series.facts.unit, self.table.title.facts.unit)
        stated = next((unit for unit in levels if unit not in ("", "%")), "")
        if FOREIGN in (stated, series.facts.currency, self.table.title.facts.unit):
            return FOREIGN
        if amount.unit:
            return amount.unit
        if self.table.position(line, series) in self.table.sheet.rescaled:
            return self._ask("unit_rescaled", series)
        if stated not in ("", UNCLEAR):
            if self.options.unit not in ("", stated):
                self.reading.warn("unit_stated", file=self.table.sheet.file, unit=stated)
            return stated
        if not amount.number or (self._abbreviates and abs(amount.number) < 10_000):
            return "元"
        if stated:
            return self._ask("unit_unclear", series)
        return self._ask("which_unit", series, shown="元" if self._is_raw_export else "")

    def _ask(self, code: str, series: Series, shown: str = "") -> str:
        place = self.table.sheet.place()
        if self.options.unit:
            self.reading.warn("unit_given", place=place, unit=self.options.unit)
            return self.options.unit
        choices = {unit: Notice.of("text", text=unit) for unit in UNITS}
        notice = Notice.of("unit_of_codes" if shown else code, place=place)
        if shown and self.options.answers.get(f"unit:{place}", shown) == shown:
            self.reading.warn("unit_of_codes", place=place)
        question = Question("unit", f"unit:{place}", notice, choices, shown)
        question = replace(
            question, closing=series.period.closing, parent=series.parent, aside=self.table.aside
        )
        return self.reading.ask(question, self.options)

    @cached_property
    def _amounts(self) -> list[Amount]:
        cells = (self.table.cell(line, series) for series in self.table.series for line in self.table.lines)
        return [amount for cell in cells if cell != "" and (amount := parse_amount(cell)) and amount.number]

    @cached_property
    def _abbreviates(self) -> bool:
        """Whether most amounts carry a unit, as 513.66亿 does, and all the others are below 10,000."""
        bare = [abs(amount.number) for amount in self._amounts if not amount.unit]
        suffixed = sum(1 for amount in self._amounts if amount.unit in ("万元", "亿元", "万亿元"))
        return suffixed > 2 * len(bare) and max(bare, default=0) < 10_000

    @cached_property
    def _is_raw_export(self) -> bool:
        """Vendors define their field codes in 元."""
        return uses_field_codes(self.table) and any(abs(a.number) >= _SURELY_YUAN for a in self._amounts)
