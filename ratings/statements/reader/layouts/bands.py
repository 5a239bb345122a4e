"""The rows of words between two runs of figures: which of them head the next table, and which do not."""

import re

from ratings.statements.reader.layouts.header import Header, is_form_row
from ratings.statements.reader.notation.amounts import is_blank
from ratings.statements.reader.notation.headings import FACT_LABELS, is_company_name, label_kind, value_kind
from ratings.statements.reader.notation.periods import parse_period
from ratings.statements.reader.notation.units import unit_in_note, unit_named
from ratings.statements.reader.sheets import Sheet, text_of

Band = dict[int, str]  # Rows, with their roles.
_COLUMN_HEADING = re.compile(
    r".*(?:季度?|月份?|半年|[额数值率例比期]|原因|以[内上])(?:\(.*\))?|q[1-4]|[1-4]q", re.IGNORECASE
)
_PARENT_NOTE = re.compile(
    r"(?:注|说明|备注).*?(?:以上|上表|本表|表中|数据)[^,。;]{0,8}[为是系用][^,。;]{0,4}(?:母公司|本部)"
)


def words_in(sheet: Sheet, row: int) -> list[str]:
    return [text for cell in sheet.rows[row] if cell != "" and (text := text_of(cell))]


def title_line(sheet: Sheet, row: int) -> str:
    words = words_in(sheet, row)
    if is_form_row(words):
        return re.sub(r"(?<=[\d日]) (?:至|\S*止:?) (?=\d)", "至", " ".join(words))
    if len(words) > 1 and label_kind(words[0]) in FACT_LABELS:
        return f"{words[0].rstrip(':')}:{' '.join(dict.fromkeys(words[1:]))}"
    return " ".join(words)


def without_company_lists(sheet: Sheet, band: Band) -> Band:
    """A list of subsidiaries says nothing of whose statements follow it, nor of their date."""
    named = {row for row in band if is_company_name(words_in(sheet, row)[0])}
    listed = set()
    for row in sorted(named):
        name, *rest = words_in(sheet, row)
        beside = any(other in named and words_in(sheet, other)[0] != name for other in (row - 1, row + 1))
        headed = row - 1 in band and _heads_companies(words_in(sheet, row - 1))
        if (beside or headed) and not all(map(is_company_name, rest or [""])):
            listed |= {row, row - 1} if headed else {row}
    return {row: role for row, role in band.items() if row not in listed}


def _heads_companies(words: list[str]) -> bool:
    return re.fullmatch(r"\S{0,8}名称|\S{0,4}子公司(?:如下)?:?|.*子公司.*如下:?", words[0]) is not None


def other_header(sheet: Sheet, band: Band, above: Header) -> int | None:
    """A row that heads the columns anew without naming a period, as 第一季度 | 第二季度 does."""
    for row in band:
        corner = next(filter(None, (sheet.text(row, at) for at in range(min(above.columns, default=0)))), "")
        kind = label_kind(corner) if corner else "corner"
        texts = [text for at in above.columns if not is_blank(text := sheet.text(row, at))]
        if kind not in ("", "corner", "quarter", "month") or not (corner or len(words_in(sheet, row)) > 1):
            continue
        headings = [
            text for text in texts if _COLUMN_HEADING.fullmatch(text) or (corner and kind == "corner")
        ]
        if any(not _repeats_header(text) for text in headings) and (kind or len(set(headings)) > 1):
            return row
    return None


def _repeats_header(text: str) -> bool:
    """What a continued table may print again beneath or beside its periods."""
    if (
        value_kind(text) not in ("", "interim")
        or unit_named(text)
        or unit_in_note(text)
        or parse_period(text)
    ):
        return True
    return text in ("金额", "余额") or label_kind(text) in ("aside", "comparison")


def notes_parent(sheet: Sheet, band: Band) -> list[int]:
    """Footnotes such as 注：以上为母公司口径, which speak of the table above them."""
    return [row for row in list(band)[:3] if _PARENT_NOTE.match(" ".join(words_in(sheet, row)))]
