"""Who owns an issuer's next surveillance, in SQL."""

from django.db.models import Case, F, IntegerField, OuterRef, Q, Subquery, When
from django.db.models.functions import Coalesce

from ratings.models import Rating, UsualTeam


def is_current(relation: str) -> Q:
    """For a query of standings: the issuer has an "assignment" or a "prompt", and it has not lapsed."""
    follows = f"issuer__{relation}__follows"
    same_rating = Q((follows, F("rating"))) | Q((follows, None), rating=None)
    return Q((f"issuer__{relation}__rated_on", F("rated_on"))) & same_rating


def assigned_lead() -> Case:
    return Case(When(is_current("assignment"), then="issuer__assignment__lead"), output_field=IntegerField())


def planned_lead() -> Coalesce:
    """In the order that `plans.plans_for` follows. Subqueries, since a join would read every rating."""
    last = Rating.objects.filter(id=OuterRef("rating")).values("lead")
    usual = UsualTeam.objects.filter(issuer=OuterRef("issuer")).values("lead")
    return Coalesce(assigned_lead(), Subquery(last), Subquery(usual), output_field=IntegerField())
