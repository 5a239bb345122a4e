"""Each company's reading, packed: a thousand companies have half a million figures."""

import json
from dataclasses import dataclass, field, replace
from decimal import Decimal
from hashlib import sha256

from ratings.statements.reader.results import Figure, Notice, Place, Reading

HEADLINE = ("total_assets", "revenue")
# This is stored, so its order never changes:
# item, year, closing, value, cell, printed, step, index of its line, marks
_Row = tuple[str, int, str, str, str, str, str, int, str]
_MARKS = {"r": "sign_reversed", "m": "mapped", "p": "parent", "u": "unconfirmed"}


@dataclass
class Company:
    key: str  # Answers the reader's question of which company is meant.
    code: str
    names: list[str]
    credit_codes: list[str]
    years: list[int]  # Consolidated full years.
    closing: str  # The latest part year after them.
    headline: dict[str, str]  # Of the latest full year, in 元: enough to see whether the unit is right.
    remarks: Reading  # All but the figures.
    failed_checks: list[Notice]
    figures: str  # See `pack`.
    fingerprint: str  # The same for the same values, wherever in whichever file they stand.


@dataclass
class ManyReadings:
    common: Reading  # What concerns the files as a whole. It has no figures.
    companies: list[Company] = field(default_factory=list)


def pack(figures: list[Figure]) -> str:
    lines: dict[tuple[str, str, str, str], int] = {}
    rows: list[_Row] = []
    for one in figures:
        line = lines.setdefault((one.place.file, one.place.sheet, one.caption, one.unit), len(lines))
        marks = "".join(mark for mark, name in _MARKS.items() if getattr(one, name))
        value, step = format(one.value, "f"), str(one.step)
        rows.append((one.item, one.year, one.closing, value, one.place.cell, one.printed, step, line, marks))
    return json.dumps([list(lines), rows], ensure_ascii=False, separators=(",", ":"))


def unpack(packed: str, remarks: Reading) -> Reading:
    reading = replace(remarks, figures=[], interim=[], parent=[], unconfirmed=[])
    lines, rows = json.loads(packed)
    for item, year, closing, value, cell, printed, step, line, marks in rows:
        file, sheet, caption, unit = lines[line]
        place = Place(file, sheet, cell)
        marked = {name: mark in marks for mark, name in _MARKS.items()}
        reading.add(
            Figure(
                item,
                year,
                Decimal(value),
                place,
                caption,
                printed,
                unit,
                Decimal(step),
                closing=closing,
                **marked,
            )
        )
    return reading


def fingerprint(figures: list[Figure]) -> str:
    values = sorted(f"{one.item} {one.period} {one.parent} {one.value:f}" for one in figures)
    return sha256("\n".join(values).encode()).hexdigest()
