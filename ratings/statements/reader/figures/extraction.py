"""Turn the cells of matched lines into figures, refusing any that cannot be read for certain."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from methodologies.engine import catalogue
from ratings.statements.reader.figures.matching import Match
from ratings.statements.reader.figures.scaling import Scale
from ratings.statements.reader.notation.amounts import Amount, is_blank, parse_amount, plain
from ratings.statements.reader.notation.units import FOREIGN, MULTIPLIERS
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.results import Figure, Notice, Options, Place, Question, Reading
from ratings.statements.reader.sheets import Fault, text_of
from ratings.statements.reader.tables import Series, Table

_DECIMAL_COMMA = re.compile(r"-?\d{1,3}(?:\.\d{3})+,\d+|-?\d{1,3}(?:\.\d{3}){2,}")


@dataclass
class Found:
    figure: Figure
    match: Match
    aside: bool = False


@dataclass
class Column:
    """One period's figures from one place on a sheet."""

    table: Table
    series: Series
    found: list[Found] = field(default_factory=list)
    foreign: Place | None = None  # Its first amount in another currency.

    @property
    def year(self) -> int:
        return self.series.period.year

    @property
    def basis(self) -> tuple[int, str, bool]:
        """Columns with the same basis speak of the same figures."""
        return self.year, self.series.period.closing, self.series.parent


def extract(table: Table, matches: list[Match], options: Options, reading: Reading) -> list[Column]:
    scale = Scale(table, options, reading)
    columns = []
    for series in table.series:
        covered = _covered(table, series, matches, options, reading)
        amounts = [(m, amount) for m in covered if (amount := _amount(table, m, series, options, reading))]
        if not any(amount.number or match.by_key for match, amount in amounts):
            continue
        padded = _is_padded(table, series)
        column = Column(table, series)
        for match, amount in amounts:
            if not amount.number and (match.meaning.fallback or (padded and _is_never_nil(match))):
                continue
            if _is_gross(table, match, series, options, reading):
                continue
            unit = _unit(scale, match, amount, series)
            if unit == FOREIGN:
                column.foreign = column.foreign or table.place(match.line, series)
            elif unit:
                column.found.append(Found(_figure(table, match, series, amount, unit), match, table.aside))
        columns.append(column)
    return columns


def _is_never_nil(match: Match) -> bool:
    key = match.meaning.key
    is_total = key in catalogue() and catalogue()[key].total
    return not match.by_key and (is_total or key in vocabulary().with_trait("core"))


def _covered(
    table: Table, series: Series, matches: list[Match], options: Options, reading: Reading
) -> list[Match]:
    """The lines for which the column's period holds: a month's flows are not the year's."""
    period = series.period
    if not period.only:
        return matches
    flows = [match for match in matches if vocabulary().is_flow(match.meaning)]
    if period.only == "flows":
        return flows
    place = table.sheet.place()
    if any(match.meaning.is_item and parse_amount(table.cell(match.line, series)) for match in flows):
        if not (period.whole and period.month_only):
            reading.warn("flows_left", place=place)
        elif _december(place, options, reading) == "year":
            return matches
    return [match for match in matches if match not in flows]


def _december(place: Place, options: Options, reading: Reading) -> str:
    choices = {"year": Notice("december_year"), "month": Notice("december_month")}
    question = Question("span", f"span:{place}", Notice.of("which_span", place=place), choices)
    return options.december or reading.ask(question, options)


def _is_gross(table: Table, match: Match, series: Series, options: Options, reading: Reading) -> bool:
    deducted = parse_amount(table.cell(match.deduction, series)) if match.deduction else None
    if not (match.deduction and deducted and deducted.number):
        return False
    if options.wants(match.meaning.key) and series.is_main:
        place = table.place(match.line, series)
        reading.warn("gross", place=place, caption=match.line.caption, deduction=match.deduction.caption)
    return True


def _is_padded(table: Table, series: Series) -> bool:
    """Whether the vendor writes 0 for what it does not have."""
    texts = [text_of(table.cell(line, series)) for line in table.lines]
    zeros = sum(1 for text in texts if text in ("0", "0.0", "0.00"))
    return zeros >= 5 and zeros > sum(map(is_blank, texts))


def _amount(table: Table, match: Match, series: Series, options: Options, reading: Reading) -> Amount | None:
    cell = table.cell(match.line, series)
    if is_blank(cell):
        return None
    place, amount = table.place(match.line, series), parse_amount(cell)
    needed = match.meaning.is_item and not match.echo and options.wants(match.meaning.key)
    if amount is None:
        if needed and (isinstance(cell, Fault) or not match.meaning.fallback):
            code = cell.code if isinstance(cell, Fault) else "not_a_number"
            # Beside a 1.234,5 any 21.000 would be misread, so that refuses the file wherever it stands.
            minor = (table.aside or not series.is_main) and not _DECIMAL_COMMA.fullmatch(text_of(cell))
            if minor or table.position(match.line, series) in table.sheet.unproved:
                reading.warn("cell_left", place=place, text=text_of(cell)[:40])
            else:
                reading.errors.append(Notice.of(code, place=place, text=text_of(cell)[:40]))
        return None
    if needed and amount.abbreviated and isinstance(cell, str):
        reading.warn("digits_lost", place=place, text=text_of(cell))
    if needed and table.position(match.line, series) == table.sheet.unterminated:
        _check_last_cell(table, match, series, reading)
    return amount


def _check_last_cell(table: Table, match: Match, series: Series, reading: Reading) -> None:
    """A text file that stops in the middle of its last number still holds a number there."""
    texts = [text_of(table.cell(line, series)) for line in table.lines if line != match.line]
    places = [len(text.partition(".")[2]) for text in texts if (a := parse_amount(text)) and a.number]
    last, place = text_of(table.cell(match.line, series)), table.place(match.line, series)
    if len(places) > 2 and len(set(places)) == 1 and len(last.partition(".")[2]) < places[0] and last != "0":
        reading.errors.append(Notice.of("truncated", file=place))
    else:
        reading.warn("ends_abruptly", place=place, text=last)


def _unit(scale: Scale, match: Match, amount: Amount, series: Series) -> str:
    table, line = scale.table, match.line
    place, text = table.place(line, series), text_of(table.cell(line, series))
    item = catalogue().get(match.meaning.key)
    if item and item.unit == "number":  # Earnings per share are in 元, whatever the table's unit.
        return "元" if amount.unit in ("", "元") else ""
    if (item and item.unit == "percent") or match.meaning.key in scale.options.unscaled:
        # 0.125 may be 12.5%.
        if "%" in (amount.unit, line.unit) or not 0 < abs(amount.number) < 1 or match.by_key:
            return "%"
        scale.reading.warn("fraction_or_percent", place=place, text=text)
        return ""
    if (amount.unit or line.unit or series.facts.unit or table.title.facts.unit) == "%":
        if match.meaning.is_item:
            scale.reading.warn("percent_for_amount", place=place, text=text)
        return ""
    return scale.unit_of(amount, line, series)


def _figure(table: Table, match: Match, series: Series, amount: Amount, unit: str) -> Figure:
    return Figure(
        item=match.meaning.key,
        year=series.period.year,
        value=Decimal(plain(amount.in_yuan(unit))),
        place=table.place(match.line, series),
        caption=match.line.caption[:200],
        printed=text_of(table.cell(match.line, series))[:60],
        unit=unit,
        step=amount.step * Decimal(MULTIPLIERS[unit]),
        mapped=match.mapped,
        closing=series.period.closing,
        parent=series.parent,
        unconfirmed=table.position(match.line, series) in table.sheet.unproved,
    )
