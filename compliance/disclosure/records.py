"""An issuer as the public knows it: its history told again from the public entries alone."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, fields, replace
from datetime import date
from typing import Any

from django.db.models import Q

from compliance.disclosure import public
from core import clock
from ratings.bonds.history import BondLine, bond_histories, position_after
from ratings.history.actions import StopGround
from ratings.history.lines import derive, expiry, standing_after
from ratings.models import Bond, EarlierReport, HistoryLine, Issuer, OutlookLabels, Standing
from reports.issuing.validity import Validity, validity_given
from reports.models import Report


@dataclass(frozen=True)
class Line(OutlookLabels):
    """The detail that compliance typed is left out: it is an internal note."""

    id: int
    on: date
    kind: str
    move: int
    grade: str
    outlook: str
    watch: str
    ground: str
    rating_id: int | None
    book_import_id: int | None

    @property
    def label(self) -> str:
        return str(HistoryLine.Kind(self.kind).label)

    @property
    def ground_label(self) -> str:
        return str(dict(StopGround.choices).get(self.ground, ""))


@dataclass(frozen=True)
class PublicBond:
    bond: Bond
    history: list[BondLine]
    grade: str
    graded_on: date
    # One of `Bond.Status`, or "matured", or its issuer's "suspended".
    status: str
    status_on: date | None


@dataclass(frozen=True)
class PublicReport:
    report: Report
    validity: Validity
    # None also while the correction is not public.
    superseded_by: Report | None


@dataclass
class PublicRecord:
    issuer: Issuer
    history: list[Line] = field(default_factory=list)
    # Never saved. None where only a bond's grade is public.
    standing: Standing | None = None
    bonds: list[PublicBond] = field(default_factory=list)
    reports: list[PublicReport] = field(default_factory=list)
    earlier_reports: list[EarlierReport] = field(default_factory=list)


def public_records(issuers: Iterable[Issuer]) -> dict[int, PublicRecord]:
    """By issuer, oldest entry first. A fixed number of queries, for up to some hundreds of issuers."""
    records = public_histories(issuers)
    _add_bonds(records)
    _add_reports(records)
    return records


def public_histories(issuers: Iterable[Issuer]) -> dict[int, PublicRecord]:
    """The records with only their history and standing."""
    records = {issuer.pk: PublicRecord(issuer) for issuer in issuers}
    ids = list(records)
    originals = Report.objects.filter(rating__issuer__in=ids, supersedes=None)
    valid_until = dict(originals.values_list("rating", "valid_until"))
    for issuer_id, lines in _lines(ids).items():
        records[issuer_id].history = [Line(**line) for line in lines]
        if standing := standing_after(lines):
            standing |= expiry(standing["rated_on"], valid_until.get(standing["rating_id"]))
            records[issuer_id].standing = Standing(issuer_id=issuer_id, **standing)
    return records


def _lines(issuer_ids: Collection[int]) -> dict[int, list[dict[str, Any]]]:
    grades = public.public_entries().filter(issuer__in=issuer_ids).values("id")
    lines = HistoryLine.objects.filter(Q(grade="") | Q(id__in=grades), issuer__in=issuer_ids)
    found = defaultdict(list)
    for line in lines.values("issuer_id", *(column.name for column in fields(Line))):
        row = dict(line)
        found[row.pop("issuer_id")].append(row)
    return {issuer_id: derive(rows) for issuer_id, rows in found.items()}


def _add_bonds(records: dict[int, PublicRecord]) -> None:
    bonds = list(public.public_bonds().filter(issuer__in=list(records)))
    entries = set(
        public.public_bond_entries().filter(bond__issuer__in=list(records)).values_list("id", flat=True)
    )
    ratings = {line.rating_id for record in records.values() for line in record.history if line.rating_id}
    histories = bond_histories(bonds)
    for bond in bonds:
        lines: list[BondLine] = []
        for line in histories[bond.pk]:
            is_public = line.rating_id in ratings or line.event_id in entries
            # A second withdrawal would tell of a private grade between the two.
            follows = bool(lines) and lines[-1].kind != line.kind
            if is_public if line.grade else follows:
                lines.append(replace(line, detail=""))
        if lines:
            record = records[bond.issuer_id]
            position = position_after(lines)
            if position["status"] == Bond.Status.OUTSTANDING:
                position |= _ended_otherwise(bond, position["graded_on"], record.history)
            record.bonds.append(PublicBond(bond, lines, **position))


def _ended_otherwise(bond: Bond, graded_on: date, history: list[Line]) -> dict[str, Any]:
    """A bond's grade lapses with the bond, and falls with its issuer's rating."""
    last = next((line for line in reversed(history) if line.kind != HistoryLine.Kind.DEFAULTED), None)
    if last and not last.grade and graded_on <= last.on <= bond.matures_on:
        return {"status": last.kind, "status_on": last.on}
    return {"status": "matured", "status_on": bond.matures_on} if bond.matures_on < clock.today() else {}


def _add_reports(records: dict[int, PublicRecord]) -> None:
    reports = public.public_reports().filter(rating__issuer__in=list(records)).order_by("issued_on", "id")
    found = {report.pk: report for report in reports.select_related("file", "rating", "superseded_by")}
    for report in found.values():
        record = records[report.rating.issuer_id]
        if record.standing:
            correction = found.get(report.superseded_by.pk) if hasattr(report, "superseded_by") else None
            record.reports.append(PublicReport(report, validity_given(report, record.standing), correction))
    earlier = public.public_earlier_reports().filter(event__issuer__in=list(records))
    for attached in earlier.select_related("file", "event").order_by("event__on", "id"):
        records[attached.event.issuer_id].earlier_reports.append(attached)
