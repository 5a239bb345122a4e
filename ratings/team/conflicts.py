"""Declarations of conflicts of interest, and recusal."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.access import announce_staff_change
from accounts.models import User
from core.audit import Event, action, seal
from core.refusals import Forbidden, Refusal
from ratings.models import Declaration, Issuer, Participant, Rating

DECLARED = Event("conflict.declared", _("Made a conflict declaration"))


@action
def declare_conflicts(actor: User, rating: Rating, ground: str = "", detail: str = "") -> Declaration:
    """Declare no conflict (a blank ground), or a conflict, which recuses. One can arise later."""
    rating.refresh_from_db()
    require_participant(actor, rating)
    if not rating.in_progress:
        raise Refusal(_("This rating is closed."))
    if actor.pk in recused_ids(rating):
        raise Refusal(_("You are recused from this rating."))
    if not ground and rating.declarations.filter(user=actor).exists():
        raise Refusal(_("You have already declared that you have no conflict."))
    if ground and (ground not in Declaration.Ground.values or not detail.strip()):
        raise Refusal(_("Choose the ground of the conflict and describe it."))
    declaration = Declaration(
        issuer=rating.issuer, rating=rating, user=actor, ground=str(ground), detail=detail.strip()
    )
    seal(actor, DECLARED, declaration, rating_id=rating.pk, after={"ground": ground, "detail": detail})
    if ground:
        # A member stays on the meeting's list, shown as recused; anyone else has to be replaced.
        rating.participants.filter(user=actor).exclude(capacity=Participant.Capacity.MEETING).delete()
        announce_staff_change(actor, actor)
    return declaration


def require_participant(user: User, rating: Rating) -> None:
    if not (user.reads_ratings and rating.participants.filter(user=user).exists()):
        raise Forbidden(_("Only the people on this rating declare conflicts."))


def standing_conflicts() -> QuerySet[Declaration]:
    """Those that compliance has not lifted. Their ground and detail are for compliance alone."""
    return Declaration.objects.exclude(ground="").filter(lifting=None)


def conflicted_ids(issuer: Issuer) -> set[int]:
    """Who has a standing conflict with this issuer, under any of the company's records."""
    return set(standing_conflicts().filter(issuer__in=issuer.records).values_list("user_id", flat=True))


def why_not_independent(person: User, issuer: Issuer) -> str | None:
    if person.pk not in conflicted_ids(issuer):
        return None
    return _("%(name)s is recused from this issuer's ratings.") % {"name": person.name}


def recused_ids(rating: Rating) -> set[int]:
    return recused_by_rating([rating])[rating.pk]


def recused_by_rating(ratings: Iterable[Rating]) -> dict[int, set[int]]:
    """Who declared a conflict on each rating, or has a standing one with its issuer. Select the issuers."""
    companies = {rating.pk: rating.issuer.company_id for rating in ratings}
    of_companies = Q(issuer__in=companies.values()) | Q(issuer__same_as__in=companies.values())
    conflicts = Declaration.objects.exclude(ground="").filter(of_companies)
    rows = list(conflicts.values_list("user", "rating", "lifting", "issuer__same_as", "issuer"))
    return {
        rating_id: {
            user
            for user, declared_on, lifting, same_as, issuer in rows
            if declared_on == rating_id or (not lifting and (same_as or issuer) == company)
        }
        for rating_id, company in companies.items()
    }


def undeclared(rating: Rating, people: Iterable[User]) -> list[User]:
    declared = set(rating.declarations.values_list("user_id", flat=True))
    return [person for person in people if person.pk not in declared]


def why_recused_or_undeclared(user: User, rating: Rating) -> str | None:
    """Why this person may not yet, or no longer, act on the rating."""
    if user.pk in recused_ids(rating):
        return str(_("You are recused from this rating."))
    if undeclared(rating, [user]):
        return str(_("Declare first whether you have a conflict of interest."))
    return None
