"""A rating's team and its three reviewers."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from accounts.access import announce_staff_change
from accounts.home.waiting import notify
from accounts.models import Agency, Role, User
from core.audit import action
from core.hooks import Hook
from core.prepared import Prepared
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.access import on_team, require_declaration
from ratings.models import Participant, Rating
from ratings.team.authors import note_team_service
from ratings.team.conflicts import recused_ids, undeclared
from ratings.team.eligibility import why_not_lead, why_not_stay_on
from ratings.team.places import logging_places

Capacity = Participant.Capacity
# Called with the actor, the rating and whoever is to join its team. Each gives a reason against, or None.
object_to_newcomer: Hook[[User, Rating, User], str | None] = Hook()


def may_staff(user: User, rating: Rating) -> bool:
    """The team or the head. Compliance may too, so that an agency without a head is never stuck."""
    if user.has_role(Role.COMPLIANCE) or on_team(user, rating):
        return True
    return user.has_role(Role.HEAD) and user.pk not in recused_ids(rating)


def require_staffing_right(user: User, rating: Rating) -> None:
    if not may_staff(user, rating):
        require_declaration(user, rating.pk)
        raise Forbidden(_("Only the team, the department head or compliance can do this."))


def reviewers_of(rating: Rating) -> list[User | None]:
    """The three reviewers in order, None where the place is empty."""
    by_capacity = {place.capacity: place.user for place in _reviewers_places(rating.pk)}
    return [by_capacity.get(capacity) for capacity in Participant.REVIEWS]


@action
def assign_people(
    actor: User, rating: Rating, lead: User, team: Sequence[User], reviewers: Sequence[User | None]
) -> None:
    rating.refresh_from_db()
    require_staffing_right(actor, rating)
    if not rating.in_progress:
        raise Refusal(_("This rating is closed."))
    set_people(actor, rating, lead, team, reviewers)


def set_people(
    actor: User, rating: Rating, lead: User, team: Sequence[User], reviewers: Sequence[User | None]
) -> None:
    team = list(dict.fromkeys([lead, *team]))
    refuse_if(_why_not_these(rating, team, reviewers))
    former_team = set(rating.team)
    if lead != rating.lead or not former_team:
        refuse_if(why_not_lead(lead))
    for person in team:
        if person not in former_team:
            refuse_if(why_not_stay_on(person, rating.issuer, timezone.localdate(rating.started_at).year))
            refuse_if(next(filter(None, object_to_newcomer(actor, rating, person)), None))
    known = set(rating.participants.values_list("user_id", flat=True))
    places = [(person, Capacity.TEAM) for person in team]
    places += [
        (person, level) for person, level in zip(reviewers, Participant.REVIEWS, strict=True) if person
    ]
    with logging_places(actor, rating):
        rating.participants.exclude(capacity=Capacity.MEETING).delete()
        Participant.objects.bulk_create(Participant(rating=rating, user=p, capacity=c) for p, c in places)
        rating.lead = lead
        rating.save(update_fields=["lead"])
    note_team_service(rating)
    for person in team:
        if person.pk in known and person not in former_team:
            announce_staff_change(actor, person)
    newcomers = {person for person, _capacity in places if person.pk not in known and person != actor}
    notify(newcomers, _("You have been put on a rating"), rating.get_absolute_url())


def staffing_gaps(rating: Rating) -> list[str]:
    """What the people on a rating still lack before its worksheet can be submitted."""
    gaps = []
    recused = recused_ids(rating)
    team = [person for person in _analysts_on_team(rating.pk) if person.pk not in recused]
    smallest = Agency.current().min_team_size
    if len(team) < smallest:
        gaps.append(_("The team needs at least %(n)s analysts.") % {"n": smallest})
    if rating.lead not in team:
        gaps.append(str(_("The team needs a new lead.")))
    elif too_junior := why_not_lead(team[team.index(rating.lead)]):
        gaps.append(too_junior)
    separator = pgettext("between names", ", ")
    vacant = [
        str(level.label)
        for level, reviewer in zip(Participant.REVIEWS, reviewers_of(rating), strict=True)
        if reviewer is None
        or reviewer.pk in recused
        or not reviewer.has_role(*reviewing_roles(level, on_team=reviewer in team))
    ]
    if vacant:
        gaps.append(_("Nobody is named for: %(level)s.") % {"level": separator.join(vacant)})
    if missing := undeclared(rating, team):
        names = separator.join(person.name for person in missing)
        gaps.append(_("Yet to declare conflicts of interest: %(names)s.") % {"names": names})
    return gaps


def reviewing_roles(level: Capacity, *, on_team: bool) -> tuple[Role, ...]:
    """The first review is the team's own, so one of its analysts may give it."""
    return (Role.REVIEWER, Role.ANALYST) if on_team and level == Capacity.TEAM_REVIEW else (Role.REVIEWER,)


def _why_not_these(rating: Rating, team: list[User], reviewers: Sequence[User | None]) -> str | None:
    recused = recused_ids(rating)
    for person in {*team, *filter(None, reviewers)}:
        person.refresh_from_db()
        if person.pk in recused:
            return _("%(name)s is recused from this rating.") % {"name": person.name}
    return why_not_together(team, reviewers)


def why_not_together(team: Sequence[User], reviewers: Sequence[User | None]) -> str | None:
    """The rules on roles and places, which hold whatever the issuer."""
    named = [reviewer for reviewer in reviewers if reviewer]
    if unfit := [person for person in team if not person.has_role(Role.ANALYST)]:
        return _("%(name)s is not an active analyst.") % {"name": unfit[0].name}
    if len(set(named)) < len(named):
        return str(_("The three reviews need three different people (art. 23)."))
    if any(reviewer in team for reviewer in reviewers[1:]):
        return str(_("Only the first reviewer may be on the team."))
    for level, reviewer in zip(Participant.REVIEWS, reviewers, strict=True):
        if reviewer and not reviewer.has_role(*reviewing_roles(level, on_team=reviewer in team)):
            return _("%(name)s is not an active reviewer.") % {"name": reviewer.name}
    return None


@Prepared
def _analysts_on_team(rating_id: int) -> QuerySet[User]:
    return Rating(pk=rating_id).team.filter(is_active=True, is_analyst=True)


@Prepared
def _reviewers_places(rating_id: int) -> QuerySet[Participant]:
    places = Participant.objects.filter(rating=rating_id, capacity__in=Participant.REVIEWS)
    return places.select_related("user")
