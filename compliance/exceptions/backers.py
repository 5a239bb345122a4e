"""Ratings and bonds whose supporter or guarantor has had a setback."""

from typing import Any

from django.db.models import Exists, OuterRef
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from compliance.exceptions.kinds import Kind, Matter
from compliance.models import Closure
from ratings.support.flags import Flag, flagged_bonds, flagged_reliances


class FlagKind(Kind[Any]):
    def _closed(self) -> Exists:
        """A further setback opens the matter again, even on the day that it was closed."""
        closures = Closure.objects.filter(kind=self.name, row_id=OuterRef("pk"))
        return Exists(closures.filter(created_at__gte=OuterRef("raised_at")))


def _matter(row: Any) -> Matter:
    flag = Flag.of(row)
    day, rating_id = (
        flag.on or timezone.localdate(row.raised_at),
        None if flag.bond else row.revision.rating_id,
    )
    return Matter(str(flag.issuer), flag.issuer.get_absolute_url(), day, str(flag), rating_id)


KINDS = (
    FlagKind(
        "supporters",
        _("Weakened supporters"),
        _("Review a supported rating"),
        lambda: flagged_reliances().order_by("-raised_at", "id"),
        _matter,
    ),
    FlagKind(
        "guarantors",
        _("Weakened guarantors"),
        _("Review a guaranteed bond"),
        lambda: flagged_bonds().order_by("-raised_at", "id"),
        _matter,
    ),
)
