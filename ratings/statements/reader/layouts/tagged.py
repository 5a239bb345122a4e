"""A data browser's layout: companies down, under headings like 货币资金 [报告期] 2024年报 [单位] 元."""

import re
from dataclasses import replace

from ratings.statements.reader.notation.amounts import is_figure
from ratings.statements.reader.notation.headings import FACT_LABELS, OWNER_LABELS, Facts, Title, label_kind
from ratings.statements.reader.notation.periods import Period, parse_period
from ratings.statements.reader.notation.units import unit_in_brackets
from ratings.statements.reader.sheets import Sheet, tidy
from ratings.statements.reader.tables import Line, Series, Table, refuse_overflow

_TAG = re.compile(r"[\[【]([^\[\]【】]{2,8})[\]】]")


def tables_tagged(sheet: Sheet, outer: Title) -> list[Table]:
    for header, cells in enumerate(sheet.rows[:10]):
        groups: dict[tuple[Period, str, Facts], list[Line]] = {}
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and (tagged := _read_heading(cell, column)):
                groups.setdefault(tagged[0], []).append(tagged[1])
        if groups:
            return _tables(sheet, outer, header, groups)
    return []


def _read_heading(text: str, column: int) -> tuple[tuple[Period, str, Facts], Line] | None:
    caption, *tags = map(tidy, _TAG.split(text))
    facts, heading = Facts(), ""
    for label, value in zip(tags[::2], tags[1::2], strict=True):
        kind = label_kind(label)
        if kind == "period":
            heading = value
        elif kind in FACT_LABELS:
            facts = facts.with_cell(kind, value)
    period = parse_period(heading)
    if not caption or not period or period.relative:
        return None
    line = Line(caption, column, facts.unit or unit_in_brackets(caption))
    return (period, heading, replace(facts, unit="")), line


def _tables(
    sheet: Sheet, title: Title, header: int, groups: dict[tuple[Period, str, Facts], list[Line]]
) -> list[Table]:
    columns = [line.index for lines in groups.values() for line in lines]
    others = sorted(set(range(len(sheet.rows[header]))) - set(columns))
    kinds = {at: kind for at in others if (kind := label_kind(sheet.text(header, at))) in OWNER_LABELS}
    owners = {}
    for row in range(header + 1, len(sheet.rows)):
        if any(is_figure(sheet.cell(row, column)) for column in columns):
            owner = Facts()
            # Of a short name and a full one, the full one is read last, and stands.
            for at in sorted(kinds, key=lambda at: len(sheet.text(row, at)) if kinds[at] == "name" else 0):
                owner = owner.with_cell(kinds[at], sheet.text(row, at))
            owners[row] = owner
    refuse_overflow(sheet, header, list(owners))
    tables = []
    for (period, heading, facts), lines in groups.items():
        series = [
            Series(
                period,
                replace(facts, code=owner.code, name=owner.name, credit_code=owner.credit_code),
                row,
                heading,
                (header, lines[0].index),
            )
            for row, owner in owners.items()
        ]
        tables.append(Table(sheet, title, lines, series, periods_down=True))
    return tables
