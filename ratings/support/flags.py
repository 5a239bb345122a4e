"""Read the flags on ratings and bonds that lean on an issuer which has had a setback."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import OuterRef, Q, QuerySet

from core.queries import ExistsByRow
from ratings.models import BackerFlag, Bond

Flag = BackerFlag


def current_flags() -> QuerySet[Flag]:
    """The latest setback first. A bond that has matured or ended no longer counts."""
    live = ExistsByRow(Bond.objects.graded().filter(id=OuterRef("bond")))
    flags = Flag.objects.filter(Q(bond=None) | Q(live))
    return flags.select_related("issuer", "bond", "backer").order_by("-on", "id")


def is_flagged(field: str = "issuer") -> Q:
    """For a query whose `field` is an issuer: its own rating, or one of its bonds, is flagged."""
    return Q(**{f"{field}__in": current_flags().values("issuer")})


def flags_by_issuer(issuer_ids: Collection[int]) -> dict[int, list[Flag]]:
    found = defaultdict[int, list[Flag]](list)
    for flag in current_flags().filter(issuer__in=issuer_ids):
        found[flag.issuer_id].append(flag)
    return found
