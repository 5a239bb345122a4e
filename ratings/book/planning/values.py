"""A row's grades, amounts and codes."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies.engine import GRADES
from ratings.bonds.grades import SHORT_TERM_GRADES
from ratings.book.findings import Topic
from ratings.book.planning.words import OUTLOOKS, WATCH_COLUMN, WATCHES
from ratings.book.reading.headings import plain_heading
from ratings.book.reading.rows import Row
from ratings.statements.reader.notation.amounts import parse_amount, plain
from ratings.statements.reader.notation.units import MULTIPLIERS, UNITS, unit_in_brackets, unit_in_note

HUNDRED_MILLION = 10**8
# Convertibles pay as little as 0.2%. Anything less is more likely a fraction, as 0.075 is.
LEAST_BARE_COUPON = Decimal("0.2")
_WITH_OUTLOOK = re.compile(r"([A-C]{1,3}[-+]?)[/(,]([^)]+)\)?")


def issuer_grade(row: Row) -> tuple[str, str, str]:
    """The grade, outlook and watch. The first two may share a cell, as in AA+/稳定."""
    grade, said = row.text("grade").replace(" ", ""), ""
    if (both := _WITH_OUTLOOK.fullmatch(grade)) and plain_heading(both[2]) in OUTLOOKS | WATCHES:
        grade, said = both[1], plain_heading(both[2])
    if grade not in GRADES:
        row.fail("grade", _off_scale(grade))
    in_column = plain_heading(row.text("outlook"))
    if said and in_column and OUTLOOKS.get(said) != OUTLOOKS.get(in_column):
        row.fail("outlook", _("The grade's cell gives another outlook."))
    if in_column in WATCHES:
        return grade, "", WATCHES[in_column]
    outlook = row.word("outlook", OUTLOOKS) or OUTLOOKS.get(said, "")
    return grade, outlook, row.word("watch", WATCH_COLUMN) or WATCHES.get(said, "")


def bond_grade(row: Row) -> str:
    if (grade := row.text("bond_grade").replace(" ", "")) not in (*GRADES, *SHORT_TERM_GRADES):
        row.fail("bond_grade", _off_scale(grade))
    return grade


def code(row: Row, meaning: str) -> str:
    text = row.text(meaning).replace(" ", "").removeprefix("'").upper()
    is_rounded = isinstance(row.cell(meaning), float) and len(text) > 15
    if is_rounded or re.fullmatch(r"\d(\.\d+)?E\+\d+", text):
        row.fail(meaning, _("Excel has turned this code into a number and lost digits. Enter it as text."))
    return text


def amount(row: Row) -> str:
    """In 亿元, as a bond keeps it."""
    if not row.text("amount"):
        return ""
    parsed = parse_amount(row.cell("amount"))
    if parsed is None or parsed.number <= 0 or parsed.unit == "%":
        row.fail("amount", _("“%(text)s” is not an amount above 0.") % {"text": row.text("amount")})
        return ""
    table, column = row.reader.table, row.reader.columns["amount"][0]
    heading = column.heading.replace("(单位)", " ")
    unit = parsed.unit or unit_in_brackets(heading) or unit_in_note(table.title)
    if unit and unit not in MULTIPLIERS.keys() - {"%"}:
        row.fail("amount", _("Give the amount in renminbi, with one unit in its heading, such as (亿元)."))
        return ""
    if not unit:
        unit = row.reader.choices.unit
        message = _("In what unit is the amount %(text)s?") % {"text": row.text("amount")}
        row.ask(Topic.UNIT, "amount", message, {one: one for one in UNITS}, unit)
    return plain(parsed.number * MULTIPLIERS[unit] / HUNDRED_MILLION) if unit else ""


def coupon(row: Row) -> str:
    """In percent."""
    if not row.text("coupon"):
        return ""
    parsed = parse_amount(row.cell("coupon"))
    if parsed is None or parsed.unit not in ("", "%") or not 0 <= parsed.number < 100:
        row.fail("coupon", _("“%(text)s” is not a rate in percent.") % {"text": row.text("coupon")})
        return ""
    if not parsed.unit and 0 < parsed.number < LEAST_BARE_COUPON:
        row.fail(
            "coupon",
            _("“%(text)s” may be a fraction. Write it with a percent sign.") % {"text": row.text("coupon")},
        )
    return plain(parsed.number)


def _off_scale(grade: str) -> str:
    return _("“%(grade)s” is not a grade on this agency's scale.") % {"grade": grade}
