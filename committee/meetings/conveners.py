"""Who chooses the committee for a rating: the secretary, compliance or a member, but never its team."""

from collections.abc import Iterable, Sequence

from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext as _

from accounts.models import Role, User
from committee.meetings.sittings import teams_of
from committee.models import AgendaItem, Decision, Meeting
from ratings.models import Participant, Rating, Stage
from ratings.team.conflicts import recused_by_rating

CONVENING_ROLES = (Role.SECRETARY, Role.COMPLIANCE, Role.MEMBER)


def barred_from(ratings: Sequence[Rating]) -> dict[int, set[int]]:
    """By rating, the ids of those who are or were on its team, or are recused. Select the issuers."""
    teams, recused = teams_of([rating.pk for rating in ratings]), recused_by_rating(ratings)
    return {rating.pk: teams[rating.pk] | recused[rating.pk] for rating in ratings}


def convenable_by(user: User, ratings: Iterable[Rating]) -> list[Rating]:
    found = list(ratings) if user.has_role(*CONVENING_ROLES) else []
    barred = barred_from(found) if found else {}
    return [rating for rating in found if user.pk not in barred[rating.pk]]


def unscheduled() -> list[Rating]:
    """Reviewed ratings that are on no agenda, the longest waiting first."""
    ratings = Rating.objects.filter(stage=Stage.COMMITTEE).exclude(agenda_items__state=AgendaItem.State.OPEN)
    ratings = ratings.annotate(on_appeal=Exists(Decision.objects.filter(rating=OuterRef("pk"))))
    return list(ratings.select_related("issuer", "lead").order_by("stage_since", "id"))


def asked_to_convene(ratings: Sequence[Rating]) -> dict[int, list[User]]:
    """By rating, whose task it is: the secretaries', or, where none may convene it, everyone's who may."""
    if not ratings:
        return {}
    holders = Q(is_secretary=True) | Q(is_member=True) | Q(is_compliance=True)
    people, asked = list(User.objects.filter(holders, is_active=True)), {}
    for rating_id, barred in barred_from(ratings).items():
        able = [person for person in people if person.pk not in barred]
        asked[rating_id] = [person for person in able if person.is_secretary] or able
    return asked


def why_not_join_team(actor: User, rating: Rating, person: User) -> str | None:
    """Joining takes away a member's vote, and would let a team have its own convener choose first."""
    if actor.pk not in teams_of([rating.pk])[rating.pk]:
        return None
    seated = rating.participants.filter(user=person, capacity=Participant.Capacity.MEETING)
    if seated.exists() or Meeting.objects.filter(agenda__rating=rating, arranged_by=person).exists():
        return _("%(name)s sits on this rating's committee or chose it, so the team cannot take them on.") % {
            "name": person.name
        }
    return None
