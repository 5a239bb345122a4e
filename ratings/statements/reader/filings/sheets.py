"""A filing's statement as a sheet, so that one reader serves filings and spreadsheets."""

import re
from dataclasses import dataclass, field

from ratings.statements.reader.filings.pages.layout import Cell
from ratings.statements.reader.filings.statements.captions import mended
from ratings.statements.reader.filings.statements.finding import Statement
from ratings.statements.reader.notation.amounts import is_blank, parse_amount
from ratings.statements.reader.notation.periods import Period
from ratings.statements.reader.notation.units import FOREIGN, MULTIPLIERS
from ratings.statements.reader.notation.vocabulary import meaning_of
from ratings.statements.reader.results import Place, Reading, UnreadableError
from ratings.statements.reader.sheets import Position, Sheet, cell_name

_NAMES = {
    "balance": "资产负债表",
    "income": "利润表",
    "cash_flow": "现金流量表",
    "supplement": "现金流量表补充资料",
}
_INSTRUCTION = re.compile(r"\([^()]*(?:不适用|可删除)[^()]*\)")  # Left in from an auditor's template.
_SCOPES = {"consolidated": "合并", "parent": "母公司", "": ""}


@dataclass
class FilingSheet(Sheet):
    page: int = 0
    cells: dict[Position, Cell] = field(default_factory=dict)
    beyond_proof: set[Position] = field(
        default_factory=set
    )  # No sum can show that these are on the right line.

    def place(self, at: Position | None = None) -> Place:
        cell = self.cells.get(at) if at else None
        if at and cell:
            return place_of(self.file, cell, self.name, cell_name(*at))
        return Place(self.file, self.name, page=self.page)


def place_of(file: str, cell: Cell, sheet: str = "", name: str = "") -> Place:
    box = tuple(min(max(round(edge * 10_000), 0), 10_000) for edge in cell.region or ())
    return Place(file, sheet, cell.name or name, cell.page, box)


def sheet_of(file: str, statement: Statement, reading: Reading) -> FilingSheet:
    name = _SCOPES[statement.scope] + _NAMES[statement.kind]
    sheet = FilingSheet(file, name, [[name]], page=statement.place(file).page)
    if statement.unit == FOREIGN:
        raise UnreadableError("foreign_currency", place=sheet.place())
    if statement.date and any(
        (period := statement.period(c)) and str(period.year) not in c.heading for c in statement.columns
    ):
        sheet.rows.append([_in_words(statement.date, statement.kind)])
    if statement.unit in MULTIPLIERS:
        sheet.rows.append([f"单位:{statement.unit}"])
    sheet.rows.append(["项目", *(column.heading for column in statement.columns)])
    for line in statement.lines:
        row, cells = len(sheet.rows), [line.cells.get(column) for column in statement.columns]
        guess = mended(line.caption, statement.kind) if any(cell and cell.scanned for cell in cells) else ""
        if (meaning := meaning_of(guess)) and meaning.key in statement.keys:
            guess = ""
        caption = guess or _INSTRUCTION.sub("", line.caption) or "?"
        # With no dashes, a caption that has no figure could pass for a title.
        sheet.rows.append([caption, *(cell.text if cell else "-" for cell in cells)])
        for column, cell in enumerate(cells, 1):
            if cell:
                _note(sheet, (row, column), cell, bool(guess), reading)
    return sheet


def _note(sheet: FilingSheet, at: Position, cell: Cell, guessed: bool, reading: Reading) -> None:
    sheet.cells[at] = cell
    illegible = not is_blank(cell.text) and parse_amount(cell.text) is None
    if illegible:
        sheet.rows[at[0]][at[1]] = "-"
    if illegible and any(map(str.isdigit, cell.text)):
        reading.warn("illegible", place=sheet.place(at), caption=sheet.rows[at[0]][0], text=cell.text[:40])
    if cell.scanned:
        sheet.unproved.add(at)
    if cell.astray or guessed:
        sheet.beyond_proof.add(at)


def _in_words(date: Period, kind: str) -> str:
    if date.month_only:
        return f"{date.year}年{date.month or 12}月"
    if kind == "balance":
        return date.closing or f"{date.year}年" + ("12月31日" if date.whole else "中期")
    return f"{date.year}年" + ("度" if date.whole else f"1-{date.month}月" if date.month else "中期")
