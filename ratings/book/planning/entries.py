"""What one row of the book says. A row may name an issuer, rate it, and describe and grade a bond."""

import re
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from ratings.book.planning import values
from ratings.book.planning.words import ACTIONS, ENDINGS, GROUNDS
from ratings.book.reading.headings import plain_heading
from ratings.book.reading.rows import Row
from ratings.models import Bond, BondEvent, HistoryEvent

LONGEST_DETAIL = 4000
_ISSUER_DATES = {"suspended_on": "suspended", "withdrawn_on": "withdrawn", "defaulted_on": "defaulted"}
_BOND_DATES = {"repaid_on": "repaid", "bond_withdrawn_on": "withdrawn", "bond_defaulted_on": "defaulted"}
_SHORT = re.compile("短|short", re.IGNORECASE)
_OF_A_BOND = re.compile("债项|bond", re.IGNORECASE)


@dataclass
class Entry:
    row: Row
    name: str
    credit_code: str
    bond_name: str
    bond_code: str
    rated_on: date | None = None
    # Only what is filled in, by the model's field.
    bond_facts: dict[str, Any] = field(default_factory=dict)
    # Each with the meaning of the column that dates it. They have no issuer or bond yet.
    events: list[tuple[HistoryEvent, str]] = field(default_factory=list)
    bond_events: list[tuple[BondEvent, str]] = field(default_factory=list)
    # Then it adds no issuer and no bond.
    is_only_a_default: bool = False

    @property
    def names_a_bond(self) -> bool:
        return bool(self.bond_name or self.bond_code)

    @property
    def recency(self) -> date:
        """A row without a rating's date describes today."""
        return self.rated_on or date.max


def read_entry(row: Row, *, in_list_of_defaults: bool) -> Entry:
    """The row is marked faulty if any of its cells is."""
    entry = Entry(
        row,
        row.name("issuer", 120),
        values.code(row, "credit_code"),
        row.name("bond_name", 120),
        values.code(row, "bond_code"),
        row.day("rated_on"),
    )
    if entry.name and not any(map(str.isalpha, entry.name)):
        row.fail("issuer", _("“%(text)s” is not a company's name.") % {"text": entry.name})
    if not (entry.name or entry.credit_code or entry.names_a_bond):
        row.fail("issuer", _("The row names no issuer. If cells are merged, fill in each row."))
    _read_action(entry)
    if "bond_rated_on" in row.reader.columns:
        _read_bond_grade_with_own_date(entry)
    _read_dated_events(entry)
    _read_bond_facts(entry)
    if in_list_of_defaults and not entry.events:
        row.fail("defaulted_on", _("The date is missing."))
    if (entry.bond_facts or entry.bond_events) and not entry.names_a_bond:
        row.fail("bond_name", _("The row describes a bond, but does not name it."))
    kinds = {event.kind for event, _column in entry.events}
    is_bare = not (entry.bond_facts or entry.bond_events) and not row.text("defaulted_on")
    entry.is_only_a_default = in_list_of_defaults or (kinds == {"defaulted"} and is_bare)
    return entry


def _read_action(entry: Entry) -> None:
    """What happened on the rating's date."""
    row = entry.row
    action = row.word("action", ACTIONS)
    columns = ["grade"] if "bond_rated_on" in row.reader.columns else ["grade", "bond_grade"]
    said = {column: text for column in columns if (text := row.text(column))}
    ending = action if action in ENDINGS.values() else ""
    if (said or ending) and not entry.rated_on:
        row.fail("rated_on", _("The date is missing."))
    if entry.rated_on and not (said or ending):
        row.fail("grade" if "grade" in row.reader.columns else "bond_grade", _("The grade is missing."))
    on = entry.rated_on or date.min
    in_cells = {column: ENDINGS.get(plain_heading(text), "") for column, text in said.items()}
    if ending and ending not in in_cells.values():
        _add_ending(entry, ending, on, "action", of_bond=_is_of_the_bond(entry, ending))
    for column, written in in_cells.items():
        if written:
            _add_ending(entry, written, on, column, of_bond=column == "bond_grade")
        # Beside a withdrawal stands the last grade, which is no rating of that day.
        elif ending in ("", "defaulted") or ending in in_cells.values():
            _add_grade(entry, column, on)


def _read_bond_grade_with_own_date(entry: Entry) -> None:
    row = entry.row
    on, text = row.day("bond_rated_on"), row.text("bond_grade")
    if text and not on:
        row.fail("bond_rated_on", _("The date is missing."))
    elif on and not text:
        row.fail("bond_grade", _("The grade is missing."))
    elif on and (ending := ENDINGS.get(plain_heading(text))):
        _add_ending(entry, ending, on, "bond_rated_on", of_bond=True)
    elif on:
        entry.bond_events.append(
            (BondEvent(kind="graded", on=on, grade=values.bond_grade(row)), "bond_rated_on")
        )


def _is_of_the_bond(entry: Entry, ending: str) -> bool:
    if not entry.names_a_bond or ending == "defaulted":
        return False
    if ending != "repaid" and "grade" in entry.row.reader.columns:
        message = _("This could end the issuer's rating or the bond's. Write it in that grade's cell.")
        entry.row.fail("action", message)
    return True


def _add_grade(entry: Entry, column: str, on: date) -> None:
    row = entry.row
    if column == "bond_grade":
        entry.bond_events.append((BondEvent(kind="graded", on=on, grade=values.bond_grade(row)), "rated_on"))
        return
    kind = row.text("rating_type")
    if not row.text("bond_grade") and (
        _SHORT.search(kind) or (_OF_A_BOND.search(kind) and "主体" not in kind)
    ):
        row.fail("rating_type", _("“%(text)s” is not an issuer's long-term rating.") % {"text": kind})
        return
    grade, outlook, watch = values.issuer_grade(row)
    entry.events.append((HistoryEvent(on=on, grade=grade, outlook=outlook, watch=watch), "rated_on"))


def _read_dated_events(entry: Entry) -> None:
    for columns in (_ISSUER_DATES, _BOND_DATES):
        for column, kind in columns.items():
            if on := entry.row.day(column):
                _add_ending(entry, kind, on, column, of_bond=columns is _BOND_DATES)


def _add_ending(entry: Entry, kind: str, on: date, column: str, *, of_bond: bool) -> None:
    row = entry.row
    if kind == ("suspended" if of_bond else "repaid"):
        message = _("Only an issuer's rating can be suspended, and only a bond can be repaid.")
        row.fail(column, message)
    reason, detail = row.written("ground", 200), row.written("detail", LONGEST_DETAIL - 400)
    if of_bond:
        entry.bond_events.append((BondEvent(kind=kind, on=on, detail=_joined(reason, detail)), column))
    elif kind == "defaulted":
        bond = entry.bond_name or entry.bond_code
        entry.events.append((HistoryEvent(kind=kind, on=on, detail=_joined(bond, reason, detail)), column))
    else:
        ground = GROUNDS.get(plain_heading(reason), "")
        detail = _joined("" if ground else reason, detail)
        entry.events.append((HistoryEvent(kind=kind, on=on, ground=ground or "other", detail=detail), column))


def _read_bond_facts(entry: Entry) -> None:
    row, term = entry.row, entry.row.text("term")
    facts = {
        "issued_on": row.day("issued_on", may_be_future=True),
        "matures_on": row.day("matures_on", may_be_future=True),
        "issue_amount": values.amount(row),
        "coupon": values.coupon(row),
        "guarantor": row.name("guarantor", 120),
        "term": term and entry.names_a_bond and (Bond.Term.SHORT if _SHORT.search(term) else Bond.Term.LONG),
    }
    entry.bond_facts = {name: value for name, value in facts.items() if value}


def _joined(*parts: str) -> str:
    return "；".join(filter(None, parts))
