"""What a table of the book is about, as far as its headings tell."""

import re

from methodologies.engine import GRADES
from ratings.book.reading.dates import is_serial, readings_of
from ratings.book.reading.files import Layout
from ratings.book.reading.headings import vocabulary_of
from ratings.book.reading.tables import Table

NAMES = {"issuer", "credit_code"}
BOND_NAMES = {"bond_name", "bond_code"}
_GRADES = {"grade", "bond_grade", "any_grade"}
_OTHER_DATES = {
    "rated_on",
    "suspended_on",
    "withdrawn_on",
    "any_withdrawal",
    "bond_withdrawn_on",
    "repaid_on",
}
_OF_A_DEFAULT = NAMES | BOND_NAMES | {"defaulted_on", "detail", "agency"}
_BOND_FACTS = {"matures_on", "issued_on", "amount", "coupon", "bond_grade", "repaid_on"}
# Wind's report of defaults has the word only in its sheet's name, which a csv loses.
_ABOUT_DEFAULTS = re.compile("违约|default|累计百元兑付", re.IGNORECASE)
_ABOUT_WITHDRAWALS = re.compile("终止|撤销|withdraw", re.IGNORECASE)


def is_list_of_defaults(table: Table) -> bool:
    """Such a list covers the whole market, so it adds no issuer and no bond."""
    dated = [column for column in table.columns if column.meaning == "defaulted_on"]
    if not dated or table.meanings & _OTHER_DATES:
        return False
    filled = sum(any(map(str.isdigit, table.sheet.text(row, dated[0].index))) for row in table.rows)
    return table.meanings <= _OF_A_DEFAULT or 2 * filled > len(table.rows)


def _settle(table: Table) -> None:
    if not table.meanings & {"rated_on", "any_date", "grade"}:
        for column in table.columns:
            column.meaning = "rated_on" if column.meaning == "bond_rated_on" else column.meaning
    for vague, meaning_in in _EXPLANATIONS.items():
        if vague in table.meanings:
            meaning = meaning_in(table)
            for column in table.columns:
                column.meaning = meaning if column.meaning == vague else column.meaning
    if is_list_of_defaults(table):
        for column in table.columns:
            if column.meaning not in {*_OF_A_DEFAULT, "any_name", "any_code"}:
                column.meaning = ""
    else:
        _doubt_unknown_headings(table)


def _doubt_unknown_headings(table: Table) -> None:
    """Otherwise ratings or a market's defaults under strange headings would pass for a list of issuers."""
    found = table.meanings
    has_dates = any(meaning.endswith("_on") for meaning in found)
    for column in table.columns:
        if not found or column.meaning or column.chosen:
            continue
        if column.example in GRADES and not found & _GRADES:
            column.meaning = "any_grade"
        elif not has_dates and readings_of(column.example) and not is_serial(column.example):
            column.meaning = "any_date"


def _name_in(table: Table) -> str:
    others = table.meanings
    if "issuer" in others:
        return "bond_name" if others & {"any_code", "bond_code", *_BOND_FACTS} else ""
    if "bond_code" in others:
        return "bond_name"
    return "any_name" if others & {"any_code", "bond_name", *_BOND_FACTS} else "issuer"


def _code_in(table: Table) -> str:
    return "bond_code" if "bond_name" in table.meanings else "any_code"


def _date_in(table: Table) -> str:
    others, sheet = table.meanings, table.sheet
    if others & {"rated_on", "defaulted_on"}:
        return ""
    headings = [column.heading for column in table.columns]
    about = " ".join([sheet.name or sheet.file, table.title, *headings])
    graded = others & {*_GRADES, "action"}
    if _ABOUT_DEFAULTS.search(about):
        if not graded or ("发生日期" in headings and others & BOND_NAMES):
            return "defaulted_on"
    elif _ABOUT_WITHDRAWALS.search(about) and not graded and not others & _OTHER_DATES:
        return "any_withdrawal"
    # A list of withdrawals often shows the last grade, which is no rating of that day.
    is_plain = "action" in others or not re.search("终止|撤销|违约", f"{sheet.name} {table.title}")
    return "rated_on" if graded and is_plain else "any_date"


def _grade_in(table: Table) -> str:
    others = table.meanings
    if not others & BOND_NAMES or "bond_grade" in others:
        return "grade"
    return "bond_grade" if "grade" in others else "any_grade"


def _withdrawal_in(table: Table) -> str:
    others = table.meanings
    if not others & BOND_NAMES:
        return "withdrawn_on"
    is_of_bonds = others & _BOND_FACTS and not others & {"grade", "any_grade"}
    return "bond_withdrawn_on" if is_of_bonds else "any_withdrawal"


# In order: each may rest on those before it.
_EXPLANATIONS = {
    "any_name": _name_in,
    "any_code": _code_in,
    "any_date": _date_in,
    "any_grade": _grade_in,
    "any_withdrawal": _withdrawal_in,
}


def _lacking(table: Table) -> list[str]:
    found = table.meanings
    if "bond_rated_on" in found and "bond_grade" not in found:
        return ["bond_grade"]
    if not found & (NAMES | BOND_NAMES):
        return ["issuer"]
    if found & {"grade", "bond_grade", "action"} and "rated_on" not in found:
        return ["rated_on"]
    if found & {"rated_on", "outlook"} and not found & {"grade", "bond_grade", "action"}:
        return ["grade", "bond_grade"]
    if found & _BOND_FACTS and not found & BOND_NAMES:
        return ["bond_name"]
    return []


def book_layout() -> Layout:
    return Layout(vocabulary_of("book"), _settle, _lacking)
