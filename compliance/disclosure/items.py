"""What can be marked public, and which other items each one would reveal."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from django.db.models import F, OuterRef, Q, Subquery

from compliance.disclosure.guarantors import Guarantors, events_with_voiding
from compliance.models import Mark
from ratings.models import Bond, BondEvent, EarlierReport, HistoryEvent, HistoryLine, Reliance
from reports.models import Report

Kind = Mark.Kind
Row = dict[str, Any]


def key_of(kind: str, row_id: int) -> str:
    return f"{kind}:{row_id}"


@dataclass
class Item:
    kind: Mark.Kind
    row_id: int
    issuer_id: int
    on: date
    title: str
    # It is shown only while one of these is: a report's rating, a bond's grades, a bond grade's bond.
    parents: set[str] = field(default_factory=set)
    # Each item that it reveals, paired with the item through which it does so (itself, as a rule).
    reveals: set[tuple[str, str]] = field(default_factory=set)

    @property
    def key(self) -> str:
        return key_of(self.kind, self.row_id)

    def reveal(self, kind: Mark.Kind, row_id: int | None, through: str = "") -> None:
        if row_id:
            self.reveals.add((key_of(kind, row_id), through or self.key))


def items_of(issuer_ids: Collection[int]) -> list[Item]:
    """A fixed number of queries, for up to some hundreds of issuers."""
    bonds = {row["id"]: dict(row) for row in _bond_rows(issuer_ids)}
    grades = _Grades({*issuer_ids, *(bond["guarantor"] for bond in bonds.values() if bond["guarantor"])})
    guarantors = Guarantors(row for issuer_id in issuer_ids for row in grades.of[issuer_id])
    entries = [
        Item(Kind.ENTRY, row["id"], issuer_id, row["on"], row["grade"])
        for issuer_id in issuer_ids
        for row in grades.of[issuer_id]
    ]
    return [
        *entries,
        *_reports(issuer_ids, grades, guarantors),
        *_earlier_reports(issuer_ids, grades),
        *_bonds(issuer_ids, grades, guarantors, bonds),
    ]


def _bond_rows(issuer_ids: Collection[int]) -> Any:
    return Bond.objects.filter(issuer__in=issuer_ids).values("id", "issuer", "name", "guarantor")


class _Grades:
    """Each issuer's grades in force, oldest first."""

    def __init__(self, issuer_ids: Collection[int]) -> None:
        self.of = defaultdict[int, list[Row]](list)
        lines = HistoryLine.objects.filter(issuer__in=issuer_ids).exclude(grade="")
        columns = ("id", "issuer", "on", "grade", "rating", "rating__started_at", "bonds", "created_at")
        for row in lines.values(*columns):
            self.of[row["issuer"]].append(dict(row))

    def on(self, issuer_id: int | None, day: date, grade: str = "") -> int | None:
        """The entry that stood on that day, provided that it gave this grade."""
        row = next((row for row in reversed(self.of[issuer_id or 0]) if row["on"] <= day), None)
        return row["id"] if row and grade in ("", row["grade"]) else None


def _reports(issuer_ids: Collection[int], grades: _Grades, guarantors: Guarantors) -> Iterator[Item]:
    """A report prints the history known at its issue, its bonds, and its peers' and supporters' grades."""
    columns = (
        "id",
        "number",
        "issued_on",
        "created_at",
        "rating",
        "rating__issuer",
        "decision__revision__peers",
    )
    reports = list(Report.objects.filter(rating__issuer__in=issuer_ids).values_list(*columns))
    if not reports:
        return
    peer_ratings = {peer["rating"] for report in reports for peer in report[-1]}
    entry_of = dict(HistoryLine.objects.filter(rating__in=peer_ratings).values_list("rating", "id"))
    voided, supporters = _voided(issuer_ids), _supporters_entries(issuer_ids)
    for report_id, number, issued_on, at, rating_id, issuer_id, peers in reports:
        item = Item(Kind.REPORT, report_id, issuer_id, issued_on, number)
        for row in grades.of[issuer_id]:
            if row["rating"] == rating_id:
                item.parents.add(key_of(Kind.ENTRY, row["id"]))
            elif row["created_at"] <= at:
                item.reveal(Kind.ENTRY, row["id"])
            else:
                continue
            for rated in row["bonds"]:
                item.reveal(Kind.BOND, rated["bond"])
                item.reveal(Kind.ENTRY, guarantors.entry_behind(rated, row))
        for peer in peers:
            item.reveal(Kind.ENTRY, entry_of.get(peer["rating"]))
        for entry_id in supporters[rating_id]:
            item.reveal(Kind.ENTRY, entry_id)
        for event_id, made_at, voided_at in voided[issuer_id]:
            item.reveal(Kind.ENTRY, event_id if made_at <= at <= voided_at else None)
        yield item


def _supporters_entries(issuer_ids: Collection[int]) -> defaultdict[int, list[int | None]]:
    """By rating: the entries from which its supporters' grades were taken."""
    taken = HistoryEvent.objects.filter(
        issuer=OuterRef("supporter"), on=OuterRef("rated_on"), grade=OuterRef("grade")
    )
    reliances = Reliance.objects.filter(
        revision__rating__issuer__in=issuer_ids, revision__rating__revision=F("revision")
    )
    found = defaultdict[int, list[int | None]](list)
    for rating_id, entry_id in reliances.values_list(
        "revision__rating", Subquery(taken.order_by("-id").values("id")[:1])
    ):
        found[rating_id].append(entry_id)
    return found


def _voided(issuer_ids: Collection[int]) -> defaultdict[int, list[tuple[int, datetime, datetime]]]:
    events = events_with_voiding().filter(issuer__in=issuer_ids)
    # A voided entry that was entered again just as it was tells nothing false.
    standing = set(
        HistoryLine.objects.filter(issuer__in=issuer_ids)
        .exclude(grade="")
        .values_list("issuer", "on", "grade")
    )
    found = defaultdict[int, list[tuple[int, datetime, datetime]]](list)
    columns = ("issuer", "on", "grade", "id", "created_at", "voided_at")
    for row in events.filter(voided_at__isnull=False).values_list(*columns):
        if row[:3] not in standing:
            found[row[0]].append(row[3:])
    return found


def _earlier_reports(issuer_ids: Collection[int], grades: _Grades) -> Iterator[Item]:
    """Their text is unknown, so each is taken to print the history before it."""
    reports = EarlierReport.objects.in_force().filter(event__issuer__in=issuer_ids)
    for report_id, issuer_id, event_id, on, name in reports.values_list(
        "id", "event__issuer", "event", "event__on", "file__name"
    ):
        item = Item(Kind.EARLIER_REPORT, report_id, issuer_id, on, name)
        earlier = [row["id"] for row in grades.of[issuer_id] if row["on"] <= on]
        # One that announces a withdrawal hangs on the grade that was withdrawn.
        own = [event_id] if event_id in earlier else earlier[-1:]
        item.parents = {key_of(Kind.ENTRY, entry_id) for entry_id in own}
        for entry_id in {*earlier} - {*own}:
            item.reveal(Kind.ENTRY, entry_id)
        yield item


def _bonds(
    issuer_ids: Collection[int], grades: _Grades, guarantors: Guarantors, bonds: dict[int, Row]
) -> Iterator[Item]:
    """Only bonds that were graded. A bond's grade tells its issuer's, or its guarantor's."""
    graded: dict[int, Item] = {}

    def bond_item(bond_id: int, on: date, grade_key: str) -> Item:
        bond = bonds[bond_id]
        item = graded.setdefault(bond_id, Item(Kind.BOND, bond_id, bond["issuer"], on, bond["name"]))
        item.parents.add(grade_key)
        return item

    events = BondEvent.objects.unvoided().filter(~Q(grade=""), bond__issuer__in=issuer_ids)
    for event_id, bond_id, on, grade in events.values_list("id", "bond", "on", "grade"):
        bond = bonds[bond_id]
        item = Item(Kind.BOND_ENTRY, event_id, bond["issuer"], on, f"{bond['name']} {grade}")
        item.parents.add(bond_item(bond_id, on, item.key).key)
        item.reveal(Kind.ENTRY, grades.on(bond["issuer"], on))
        item.reveal(Kind.ENTRY, grades.on(bond["guarantor"], on, grade))
        yield item
    for row in (row for issuer_id in issuer_ids for row in grades.of[issuer_id]):
        entry = key_of(Kind.ENTRY, row["id"])
        for rated in (rated for rated in row["bonds"] if rated["bond"] in bonds):
            taken = guarantors.entry_behind(rated, row)
            bond_item(rated["bond"], row["on"], entry).reveal(Kind.ENTRY, taken, through=entry)
    yield from graded.values()
