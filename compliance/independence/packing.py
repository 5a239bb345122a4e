"""What an evidence pack says about a rating's papers and its independence."""

from typing import Any

from django.db.models import Q

from ratings.models import Barring, Declaration, Rating, RestartConsent
from ratings.papers.contents import contents_of

Record = dict[str, Any]


def papers_of(rating: Rating) -> Record:
    """A paper's `number` is that of its file under `sources/`. A figure's origin names its `id`."""
    contents = contents_of(rating)
    return {
        "checklist": [
            {"category": line.category.key, "name": str(line.category), "needed": line.needed}
            | {"on_file": line.count, "waiver": _ruling(line.waiver)}
            for line in contents.lines
        ],
        "papers": [
            {"number": number, "name": paper.source.file.name, "category": paper.category.key}
            | {"id": paper.source.pk, "sha256": paper.source.file.sha256, "added_at": paper.source.created_at}
            | {"added_by": paper.source.added_by, "struck_out": _ruling(paper.strike_out)}
            for number, paper in enumerate(contents.papers, start=1)
        ],
    }


def independence_of(rating: Rating) -> Record:
    records = rating.issuer.records
    declarations = Declaration.objects.filter(Q(rating=rating) | ~Q(ground=""), issuer__in=records)
    return {
        "declarations": [
            {"person": one.user, "at": one.created_at, "rating": one.rating_id, "ground": one.ground}
            | {"detail": one.detail, "lifted": _ruling(getattr(one, "lifting", None))}
            for one in declarations.select_related("user", "lifting__by").order_by("id")
        ],
        "team": [one.user for one in rating.team_services.select_related("user").order_by("id")],
        "lead_in_rating_since": rating.lead.rating_since,
        "bars": [
            {"barred": _ruling(one), "lifted": _ruling(getattr(one, "unbarring", None))}
            for one in Barring.objects.filter(issuer__in=records).order_by("id")
        ],
        "consents": [
            {"discontinued": one.rating_id, "consent": _ruling(one)}
            for one in RestartConsent.objects.filter(rating__issuer__in=records).order_by("id")
        ],
        "look_backs": [
            {"person": left.person, "left_on": left.left_on, "employer": left.employer}
            for left in (one.departure for one in rating.look_backs.order_by("id"))
        ],
    }


def _ruling(row: Any) -> Record | None:
    return {"by": row.by, "at": row.created_at, "reason": row.reason} if row else None
