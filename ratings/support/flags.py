"""Ratings and bonds that lean on an issuer which has had a setback since they were graded.

Nothing is stored: flags are read from the history in force, so they follow imports and voidings.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.db.models.lookups import IsNull
from django.utils.translation import gettext as _

from ratings.models import Bond, HistoryLine, Issuer, Reliance, Standing

Kind = HistoryLine.Kind
SETBACKS = (Kind.DOWNGRADED, Kind.DEFAULTED, Kind.SUSPENDED, Kind.WITHDRAWN)


@dataclass(frozen=True)
class Flag:
    issuer: Issuer
    # None where the issuer's own rating leans on a supporter.
    bond: Bond | None
    backer: Issuer
    # The latest setback. Blank if there is none, but the rating that was relied on has been voided.
    kind: str
    on: date | None
    grade: str

    @classmethod
    def of(cls, row: Any) -> "Flag":
        """From a row of `flagged_reliances` or `flagged_bonds`."""
        setback = row.setback_kind or "", row.setback_on, row.setback_grade or ""
        if isinstance(row, Bond):
            assert row.guarantor
            return cls(row.issuer, row, row.guarantor, *setback)
        return cls(row.revision.rating.issuer, None, row.supporter, *setback)

    def __str__(self) -> str:
        who = _("%(name)s, the guarantor of %(bond)s") if self.bond else _("%(name)s, the supporter")
        words: dict[str, str] = {
            Kind.DOWNGRADED: _("%(who)s, was downgraded to %(grade)s on %(date)s."),
            Kind.DEFAULTED: _("%(who)s, defaulted on %(date)s."),
            Kind.SUSPENDED: _("%(who)s, had its rating suspended on %(date)s."),
            Kind.WITHDRAWN: _("%(who)s, had its rating withdrawn on %(date)s."),
            "": _("%(who)s, had the rating that was relied on voided."),
        }
        named = who % {"name": self.backer, "bond": self.bond}
        return words[self.kind] % {"who": named, "grade": self.grade, "date": self.on}


def flagged_reliances() -> QuerySet[Reliance]:
    """Only an outstanding rating's, so the next rating clears them."""
    rows = Reliance.objects.filter(
        revision__rating__revision=F("revision"),
        revision__rating__standing__status=Standing.Status.OUTSTANDING,
    ).alias(graded_on=F("revision__rating__standing__rated_on"), seen_at=F("created_at"))
    relied_on = HistoryLine.objects.filter(
        issuer=OuterRef("supporter"), on=OuterRef("rated_on"), grade=OuterRef("grade")
    )
    flagged = _with_setback(rows, "supporter", otherwise=~Q(grade="") & ~Q(Exists(relied_on)))
    wanted = ("grade", "created_at", "supporter", "revision__rating__issuer")
    return (
        flagged.annotate(raised_at=Coalesce("setback_at", "created_at"))
        .select_related("supporter", "revision__rating__issuer")
        .only(*wanted)
    )


def flagged_bonds() -> QuerySet[Bond]:
    """Live bonds that have a grade of ours."""
    graded_here = HistoryLine.objects.filter(
        issuer=OuterRef("issuer"), rating__bonds=OuterRef("pk"), on=OuterRef("graded_on")
    )
    submitted = graded_here.order_by("-id").values("rating__revision__created_at")[:1]
    rows = Bond.objects.graded().filter(guarantor__isnull=False).alias(seen_at=Subquery(submitted))
    flagged = _with_setback(rows, "guarantor", otherwise=Q(pk__in=[]))
    return flagged.annotate(raised_at=F("setback_at")).select_related("issuer", "guarantor")


def is_flagged(field: str = "issuer") -> Q:
    """For a query whose `field` is an issuer: its own rating, or one of its bonds, is flagged."""
    supported = flagged_reliances().values("revision__rating__issuer")
    return Q(**{f"{field}__in": supported}) | Q(**{f"{field}__in": flagged_bonds().values("issuer")})


def flags_among(issuers: Collection[int] | QuerySet[Any], most: int | None = None) -> list[Flag]:
    """Two queries, with at most `most` of either kind, the newest first."""
    reliances = flagged_reliances().filter(revision__rating__issuer__in=issuers)
    bonds = flagged_bonds().filter(issuer__in=issuers)
    return [Flag.of(row) for rows in (reliances, bonds) for row in rows.order_by("-raised_at", "id")[:most]]


def flags_by_issuer(issuer_ids: Collection[int]) -> dict[int, list[Flag]]:
    found = defaultdict[int, list[Flag]](list)
    for flag in flags_among(issuer_ids):
        found[flag.issuer.pk].append(flag)
    return found


def _with_setback(rows: QuerySet[Any], backer: str, otherwise: Q) -> QuerySet[Any]:
    """Each row has `graded_on`, and `seen_at`: when its team submitted it, or None for an imported grade."""
    company = Coalesce(OuterRef(OuterRef(f"{backer}__same_as")), OuterRef(OuterRef(backer)))
    records = Issuer.objects.filter(Q(id=company) | Q(same_as=company)).values("id")
    # What is recorded after submission is news to the team, unless it is old history being filled in.
    is_news = Q(created_at__gt=OuterRef("seen_at")) & (
        Q(rating__isnull=False)
        | Q(kind=Kind.DEFAULTED, book_import=None)
        | Q(on__gte=F("issuer__standing__rated_on"))
    )
    same_day = Q(IsNull(OuterRef("seen_at"), True), on=OuterRef("graded_on"), book_import=None)
    unseen = Q(on__gt=OuterRef("graded_on")) | is_news | same_day
    setbacks = HistoryLine.objects.filter(unseen, issuer__in=records, kind__in=SETBACKS)
    latest = setbacks.order_by("-on", "-id")[:1]
    return rows.filter(Q(Exists(setbacks)) | otherwise).annotate(
        **{f"setback_{name}": Subquery(latest.values(name)) for name in ("kind", "on", "grade")},
        setback_at=Subquery(setbacks.order_by("-id").values("created_at")[:1]),
    )
