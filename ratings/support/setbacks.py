"""Work out from the history in force which ratings and bonds lean on an issuer that has had a setback."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, NamedTuple

from django.db.models import F, Q, QuerySet
from django.db.models.functions import Coalesce

from ratings.models import BackerFlag, Bond, HistoryLine, Issuer, Reliance

SETBACKS = ("downgraded", "defaulted", "suspended", "withdrawn")
BATCH = 300


class Due(NamedTuple):
    """The columns of a `BackerFlag`."""

    issuer_id: int
    rating_id: int | None
    bond_id: int | None
    backer_id: int
    kind: str
    on: date
    grade: str


@dataclass(frozen=True)
class Leaning:
    issuer_id: int
    rating_id: int | None
    bond_id: int | None
    backer_id: int
    company_id: int
    graded_on: date
    # When its team submitted it. None for an imported grade.
    seen_at: datetime | None
    # The date and grade of the backer's rating that the team relied on.
    relied_on: tuple[date, str] | None = None

    def missed(self, line: Any, latest_grade_on: date) -> bool:
        """Whether the grade was given without knowing of this line of the backer's history."""
        if line.on > self.graded_on:
            return True
        if self.seen_at is None:
            return bool(line.on == self.graded_on and not line.book_import_id)
        # What is recorded after submission is news to the team, unless it is old history being filled in.
        fresh = line.rating_id or (line.kind == "defaulted" and not line.book_import_id)
        return bool(line.created_at > self.seen_at and (fresh or line.on >= latest_grade_on))

    def flag(self, lines: Sequence[Any]) -> Due | None:
        """`lines` are the backer's, oldest first."""
        who = self.issuer_id, self.rating_id, self.bond_id, self.backer_id
        grades = [(line.on, line.grade) for line in lines if line.grade]
        for line in reversed(lines):
            if line.kind in SETBACKS and self.missed(line, grades[-1][0]):
                return Due(*who, line.kind, line.on, line.grade)
        if self.relied_on and self.relied_on not in grades:
            return Due(*who, "", *self.relied_on)
        return None


def refresh_flags(issuer_ids: Collection[int]) -> None:
    """Inside the action that changed these issuers' history, bonds or records."""
    affected = sorted({*issuer_ids, *_leaning_on(issuer_ids)})
    for start in range(0, len(affected), BATCH):
        batch = affected[start : start + BATCH]
        due, stored = due_flags(batch), stored_flags(batch)
        # A flag that still holds keeps its id, by which compliance has closed it.
        if gone := [key for flag, key in stored.items() if flag not in due]:
            BackerFlag.objects.filter(id__in=gone).delete()
        BackerFlag.objects.bulk_create(BackerFlag(**flag._asdict()) for flag in due if flag not in stored)


def stored_flags(issuer_ids: Collection[int]) -> dict[Due, int]:
    rows = BackerFlag.objects.filter(issuer__in=issuer_ids)
    return {Due(*columns): key for key, *columns in rows.values_list("id", *Due._fields)}


def due_flags(issuer_ids: Collection[int]) -> list[Due]:
    leanings = [*_supported(issuer_ids), *_guaranteed(issuer_ids)]
    companies = {one.company_id for one in leanings}
    lines: QuerySet[Any] = HistoryLine.objects.annotate(company=_company("issuer"))
    lines = lines.filter(issuer__in=_records(companies)).order_by("on", "id")
    columns = ("company", "kind", "on", "grade", "rating_id", "book_import_id", "created_at")
    history = defaultdict[int, list[Any]](list)
    for line in lines.values_list(*columns, named=True) if companies else ():
        history[line.company].append(line)
    return [flag for one in leanings if (flag := one.flag(history[one.company_id]))]


def _company(issuer: str) -> Coalesce:
    return Coalesce(f"{issuer}__same_as", issuer)


def _records(companies: Collection[int]) -> QuerySet[Issuer]:
    return Issuer.objects.filter(Q(id__in=companies) | Q(same_as__in=companies))


def _reliances() -> QuerySet[Reliance]:
    """Only an outstanding rating's count, so the next rating clears their flags."""
    return Reliance.objects.filter(
        revision__rating__revision=F("revision"), revision__rating__standing__status="outstanding"
    )


def _leaning_on(issuer_ids: Collection[int]) -> set[int]:
    named = Issuer.objects.filter(id__in=issuer_ids)
    companies = {same_as or key for key, same_as in named.values_list("id", "same_as")}
    records = _records(companies)
    bonds = Bond.objects.filter(guarantor__in=records)
    supported = _reliances().filter(supporter__in=records)
    return {
        *bonds.values_list("issuer", flat=True),
        *supported.values_list("revision__rating__issuer", flat=True),
    }


def _supported(issuer_ids: Collection[int]) -> Iterator[Leaning]:
    rows = _reliances().filter(revision__rating__issuer__in=issuer_ids).order_by("id")
    for issuer, rating, *backing, rated_on, grade in rows.values_list(
        *("revision__rating__issuer", "revision__rating", "supporter", _company("supporter")),
        *("revision__rating__standing__rated_on", "created_at", "rated_on", "grade"),
    ):
        supporter, company, graded_on, seen_at = backing
        relied_on = (rated_on, grade) if grade else None
        yield Leaning(issuer, rating, None, supporter, company, graded_on, seen_at, relied_on)


def _guaranteed(issuer_ids: Collection[int]) -> Iterator[Leaning]:
    bonds = Bond.objects.filter(issuer__in=issuer_ids, guarantor__isnull=False, graded_on__isnull=False)
    rows = list(
        bonds.order_by("id").values_list("issuer", "id", "guarantor", _company("guarantor"), "graded_on")
    )
    graded_here = HistoryLine.objects.filter(rating__bonds__in=bonds.values("id"))
    columns = ("rating__bonds", "on", "rating__revision__created_at")
    submitted = (
        {(bond, on): at for bond, on, at in graded_here.order_by("id").values_list(*columns)} if rows else {}
    )
    for issuer, bond, guarantor, company, graded_on in rows:
        yield Leaning(issuer, None, bond, guarantor, company, graded_on, submitted.get((bond, graded_on)))
