"""Declarations of conflicts of interest, and recusal."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from accounts.access import announce_staff_change, require_role
from accounts.models import RATING_ROLES, WORKING_ROLES, Role, User
from core.audit import Event, action, seal
from core.prepared import Prepared
from core.refusals import Forbidden, Refusal
from ratings.models import Declaration, Issuer, Lifting, Participant, Rating
from ratings.reasons import given_reason
from ratings.team.authors import note_team_service
from ratings.team.places import logging_places

DECLARED = Event("conflict.declared", _("Made a conflict declaration"))
RECORDED = Event("conflict.recorded", _("Recorded a conflict with an issuer"))
LIFTED = Event("conflict.lifted", _("Lifted a conflict"))


@action
def declare_conflicts(actor: User, rating: Rating, ground: str = "", detail: str = "") -> Declaration:
    """Declare no conflict (a blank ground), or a conflict, which recuses. One can arise later."""
    rating.refresh_from_db()
    require_participant(actor, rating)
    if not rating.in_progress:
        raise Refusal(_("This rating is closed."))
    if actor.pk in recused_ids(rating):
        raise Refusal(_("You are recused from this rating."))
    if ground:
        _check_described(ground, detail)
    elif same := rating.declarations.filter(user=actor).first():
        return same
    declaration = Declaration(
        issuer=rating.issuer, rating=rating, user=actor, ground=str(ground), detail=detail.strip()
    )
    seal(actor, DECLARED, declaration, rating_id=rating.pk, after={"ground": ground, "detail": detail})
    if ground:
        recuse(actor, actor, rating.issuer)
    else:
        note_team_service(rating)
    return declaration


@action
def record_conflict(actor: User, person: User, issuer: Issuer, ground: str, detail: str) -> Declaration:
    """A conflict apart from any rating: one's own, or one that compliance has learned of."""
    require_role(actor, *(RATING_ROLES if actor == person else [Role.COMPLIANCE]))
    issuer.refresh_from_db()
    _check_described(ground, detail)
    conflict = Declaration(issuer=issuer, user=person, ground=str(ground), detail=detail.strip())
    alike = {"issuer": issuer, "user": person, "ground": conflict.ground, "detail": conflict.detail}
    if same := standing_conflicts().filter(**alike).first():
        return same
    after = {"person": person, "issuer": issuer, "ground": ground, "detail": conflict.detail}
    seal(actor, RECORDED, conflict, after=after)
    recuse(actor, person, issuer)
    return conflict


@action
def lift_conflict(actor: User, conflict: Declaration, reason: str) -> Lifting:
    """The person may work on the issuer again, though not on a rating on which they declared it."""
    require_role(actor, Role.COMPLIANCE)
    if not standing_conflicts().filter(id=conflict.pk).exists():
        raise Refusal(_("This conflict has already been lifted."))
    if conflict.user_id == actor.pk:
        raise Refusal(_("You cannot lift your own conflict."))
    lifting = Lifting(conflict=conflict, by=actor, reason=given_reason(reason))
    after = {"person": conflict.user, "issuer": conflict.issuer, "reason": lifting.reason}
    return seal(actor, LIFTED, lifting, after=after)


def recuse(actor: User, person: User, issuer: Issuer) -> None:
    """Take someone who has a standing conflict off the issuer's ratings in progress."""
    for rating in Rating.objects.in_progress().filter(issuer__in=issuer.records):
        with logging_places(None, rating):
            # A member stays on the meeting's list, shown as recused; anyone else has to be replaced.
            rating.participants.filter(user=person).exclude(capacity=Participant.Capacity.MEETING).delete()
    announce_staff_change(actor, person)


def _check_described(ground: str, detail: str) -> None:
    if ground not in Declaration.Ground.values or not detail.strip():
        raise Refusal(_("Choose the ground of the conflict and describe it."))


def require_participant(user: User, rating: Rating) -> None:
    if not (user.has_role(*WORKING_ROLES) and rating.participants.filter(user=user).exists()):
        raise Forbidden(_("Only the people on this rating declare conflicts."))


def standing_conflicts() -> QuerySet[Declaration]:
    """Those that compliance has not lifted. Their ground and detail are for compliance alone."""
    return Declaration.objects.exclude(ground="").filter(lifting=None)


def conflicted_ids(issuer: Issuer) -> set[int]:
    """Who has a standing conflict with this issuer, under any of the company's records."""
    return set(standing_conflicts().filter(issuer__in=issuer.records).values_list("user_id", flat=True))


def conflicted_issuers(person: User) -> QuerySet[Issuer]:
    """Every record of each company with which this person has a standing conflict."""
    conflicts = standing_conflicts().filter(user=person)
    companies = conflicts.values(company=Coalesce("issuer__same_as", "issuer"))
    other_records = Issuer.objects.filter(same_as__in=companies).order_by().values("id")
    # A union, because with OR the database reads every issuer.
    return Issuer.objects.filter(id__in=other_records.union(companies))


def why_not_independent(person: User, issuer: Issuer) -> str | None:
    if person.pk not in conflicted_ids(issuer):
        return None
    return _("%(name)s is recused from this issuer's ratings.") % {"name": person.name}


def recused_ids(rating: Rating) -> set[int]:
    return recused_by_rating([rating])[rating.pk]


def recused_by_rating(ratings: Iterable[Rating]) -> dict[int, set[int]]:
    """Who declared a conflict on each rating, or has a standing one with its issuer. Select the issuers."""
    companies = {rating.pk: rating.issuer.company_id for rating in ratings}
    rows = _conflicts_with(*set(companies.values()))
    return {
        rating_id: {
            user
            for user, declared_on, lifting, same_as, issuer in rows
            if declared_on == rating_id or (not lifting and (same_as or issuer) == company)
        }
        for rating_id, company in companies.items()
    }


@Prepared
def _conflicts_with(*company_ids: int) -> QuerySet[Declaration, tuple[Any, ...]]:
    records = Issuer.objects.filter(Q(id__in=company_ids) | Q(same_as__in=company_ids))
    conflicts = Declaration.objects.exclude(ground="").filter(issuer__in=records)
    return conflicts.values_list("user", "rating", "lifting", "issuer__same_as", "issuer")


@Prepared
def declarers(*rating_ids: int) -> QuerySet[Declaration, tuple[Any, int]]:
    """The ids of each rating and of a person who has declared on it."""
    return Declaration.objects.filter(rating__in=rating_ids).values_list("rating", "user")


def undeclared(rating: Rating, people: Iterable[User]) -> list[User]:
    declared = {user_id for _rating_id, user_id in declarers(rating.pk)}
    return [person for person in people if person.pk not in declared]


def why_recused_or_undeclared(user: User, rating: Rating) -> str | None:
    """Why this person may not yet, or no longer, act on the rating."""
    if user.pk in recused_ids(rating):
        return str(_("You are recused from this rating."))
    if undeclared(rating, [user]):
        return str(_("Declare first whether you have a conflict of interest."))
    return None
