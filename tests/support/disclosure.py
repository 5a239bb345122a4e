"""Invented histories, and their marks."""

from datetime import date

from compliance.disclosure.records import public_records
from ratings.history.importing import add_history, open_import
from ratings.models import Bond, BondEvent, HistoryEvent, Issuer

ENDS = ("withdrawn", "suspended", "defaulted", "repaid")


def _import(cast, events=(), bond_events=()):
    book = open_import(cast.compliance, [{"name": "虚构.xlsx", "sha256": "0" * 64}])
    add_history(cast.compliance, book, events, bond_events)


def issuer_with(cast, name, history):
    """`history` is a grade or an ending for each year: `{2020: "AA", 2021: "withdrawn"}`."""
    issuer, _new = Issuer.objects.get_or_create(name=name)
    events = [
        HistoryEvent(issuer=issuer, on=date(year, 6, 1), kind=what, ground="other", detail="内部备注")
        if what in ENDS
        else HistoryEvent(issuer=issuer, on=date(year, 6, 1), grade=what, outlook="stable")
        for year, what in history.items()
    ]
    _import(cast, events)
    return issuer


def bond_with(cast, issuer, name, history, **fields):
    bond = Bond.objects.create(issuer=issuer, name=name, **{"matures_on": date(2099, 1, 1)} | fields)
    events = [
        BondEvent(bond=bond, on=date(year, 6, 1), kind=what, detail="内部备注")
        if what in ENDS
        else BondEvent(bond=bond, on=date(year, 6, 1), kind="graded", grade=what)
        for year, what in history.items()
    ]
    _import(cast, bond_events=events)
    return bond


def entry(issuer, year):
    """The key of that year's entry."""
    return f"entry:{issuer.history.get(on__year=year).pk}"


def record_of(issuer):
    return public_records([issuer])[issuer.pk]
