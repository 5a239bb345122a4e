"""Invented history, as an import or compliance would enter it."""

from datetime import date

from ratings.bonds.actions import record_bond_event
from ratings.history.earlier_reports import attach_earlier_report, write_pdf
from ratings.history.importing import add_history, open_import
from ratings.history.voiding import void_bond_entry, void_earlier_report, void_entry
from ratings.issuers.actions import update_issuer
from ratings.issuers.usual_teams import set_usual_team
from ratings.models import HistoryEvent

PDF = b"%PDF-1.4\n% An invented report\n%%EOF\n"


def entry(issuer, day, what, **fields):
    """`what` is a grade, or a kind such as "withdrawn"."""
    said = {"kind": what} if what.islower() else {"grade": what}
    return HistoryEvent(issuer=issuer, on=date.fromisoformat(day), **said, **fields)


def imported(cast, events, bond_events=(), name="invented.xlsx", agency=""):
    book_import = open_import(cast.compliance, [{"name": name, "sha256": "0" * 64}], agency)
    add_history(cast.compliance, book_import, events, bond_events)
    return book_import


def actions_of(issuer):
    return [(line.grade, line.kind, line.move) for line in issuer.history.all()]


def fill_in_the_past(cast, say, bond):
    """One of each record, in force and voided, which leaves the issuer's history in force as it was."""
    issuer, desk = bond.issuer, cast.compliance
    update_issuer(desk, issuer, former_names=say("former name"))
    set_usual_team(desk, issuer, lead=cast.lead, members=[cast.second], methodology="pengyuan-corporate")
    wrong = entry(issuer, "2019-01-01", "A", detail=say("imported remark"))
    imported(cast, [wrong], name=say("book"), agency=say("agency"))
    void_entry(desk, wrong, say("voiding"))
    reports = [
        attach_earlier_report(
            desk, issuer.events.unvoided().first(), write_pdf(say(name), PDF + name.encode())
        )
        for name in ("earlier report", "wrong report")
    ]
    void_earlier_report(desk, reports[1], say("voiding a file"))
    mistake = record_bond_event(desk, bond, "repaid", date(2020, 6, 1), detail=say("repayment"))
    void_bond_entry(desk, mistake, say("voiding a repayment"))
    return reports[0], record_bond_event(desk, bond, "graded", date(2020, 1, 1), grade="AAA")
