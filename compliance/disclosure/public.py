"""Which rows are public. The site and the API take theirs from here, and from nowhere else.

What is derived from a whole history (an entry's kind and move, a standing, a bond's grade and status, a
report's validity) may rest on private entries. Read those from `records.public_records`.
"""

from django.db.models import Exists, OuterRef, Q, QuerySet

from compliance.models import Mark
from core.queries import ExistsByRow
from ratings.models import Bond, BondEvent, EarlierReport, HistoryLine, Issuer, Rating
from reports.models import Report

Kind = Mark.Kind


def public_entries() -> QuerySet[HistoryLine]:
    """The public grades. Suspensions, withdrawals and defaults need no mark: they follow these."""
    return HistoryLine.objects.filter(_marked(Kind.ENTRY))


def public_issuers() -> QuerySet[Issuer]:
    """Those with a public grade, of their own or of a bond."""
    in_force = ExistsByRow(HistoryLine.objects.filter(id=OuterRef("row_id")))
    grades = _public_marks().filter(Q(kind=Kind.BOND) | Q(in_force, kind=Kind.ENTRY))
    return Issuer.objects.filter(ExistsByRow(grades.filter(issuer=OuterRef("pk"))))


def public_ratings() -> QuerySet[Rating]:
    return Rating.objects.filter(Exists(public_entries().filter(rating=OuterRef("pk"))))


def public_bonds() -> QuerySet[Bond]:
    return Bond.objects.filter(_marked(Kind.BOND))


def public_bond_entries() -> QuerySet[BondEvent]:
    """The public grades that bonds were given apart from a rating made here."""
    return BondEvent.objects.unvoided().filter(_marked(Kind.BOND_ENTRY))


def public_reports() -> QuerySet[Report]:
    return Report.objects.filter(_marked(Kind.REPORT))


def public_earlier_reports() -> QuerySet[EarlierReport]:
    return EarlierReport.objects.in_force().filter(_marked(Kind.EARLIER_REPORT))


def _marked(kind: Mark.Kind) -> Exists:
    """Row by row, so that asking about a few rows does not read every mark."""
    return ExistsByRow(_public_marks().filter(kind=kind, row_id=OuterRef("pk")))


def _public_marks() -> QuerySet[Mark]:
    return Mark.objects.filter(public=True, held=False)
