"""What a worksheet keeps of each peer. Being a copy, it freezes with the revision."""

from collections.abc import Sequence
from typing import Any

from django.db.models import OuterRef, QuerySet

from accounts.models import User
from core.language import local
from core.queries import ExistsByRow
from ratings.exhibits.facts import Facts
from ratings.exhibits.standard.kinds import standards
from ratings.models import Rating, Stage, Standing


def candidates(user: User, rating: Rating) -> QuerySet[Standing]:
    """Other issuers' outstanding ratings that were issued here, and that this person may read."""
    issued = Rating.objects.visible_to(user).filter(stage=Stage.ISSUED, id=OuterRef("rating"))
    standings = Standing.objects.filter(ExistsByRow(issued), status=Standing.Status.OUTSTANDING)
    return standings.exclude(issuer__in=rating.issuer.records).select_related("issuer")


def peers_today(user: User, rating: Rating, issuer_ids: Sequence[int]) -> list[dict[str, Any]]:
    found = {
        standing.issuer_id: standing for standing in candidates(user, rating).filter(issuer__in=issuer_ids)
    }
    return [_copy(found[issuer]) for issuer in dict.fromkeys(issuer_ids) if issuer in found]


def outdated_peers(peers: Sequence[dict[str, Any]]) -> list[str]:
    """The names of those whose copied rating no longer stands."""
    if not peers:
        return []
    standings = Standing.objects.filter(
        status=Standing.Status.OUTSTANDING, rating__in=[p["rating"] for p in peers]
    )
    standing = set(standings.values_list("rating", flat=True))
    return [local(peer["name"]) for peer in peers if peer["rating"] not in standing]


def _copy(standing: Standing) -> dict[str, Any]:
    assert standing.rating
    assert standing.rating.revision
    facts = Facts.of(standing.rating, standing.rating.revision)
    # By the house's formulas, since the peer's methodology may not be the issuer's.
    figures = facts.figures
    keys = standards()["peers"].names
    return {
        "issuer": standing.issuer_id,
        "rating": standing.rating_id,
        "name": {"zh": standing.issuer.name, "en": standing.issuer.name_en or standing.issuer.name},
        "grade": standing.grade,
        "outlook": standing.outlook,
        "rated_on": standing.rated_on.isoformat(),
        "figures": {
            year: {key: str(value) for key in keys if (value := figures.value(key, year)) is not None}
            for year in facts.years
        },
    }


def peers_in_words(peers: Sequence[dict[str, Any]]) -> str:
    return "; ".join(f"{peer['name']['zh']} {peer['grade']} ({peer['rated_on']})" for peer in peers)
