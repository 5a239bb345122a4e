"""A rating's team and its three reviewers."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext

from accounts.access import announce_staff_change
from accounts.home.waiting import notify
from accounts.models import Agency, Role, User
from core.audit import Event, action, changes, record
from core.hooks import Hook
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.access import on_team
from ratings.models import Participant, Rating
from ratings.team.conflicts import recused_ids, undeclared

STAFFED = Event("rating.staffed", _("Changed the team or reviewers"))
Capacity = Participant.Capacity
# Called with the actor, the rating and whoever is to join its team. Each gives a reason against, or None.
object_to_newcomer: Hook[[User, Rating, User], str | None] = Hook()


def may_staff(user: User, rating: Rating) -> bool:
    """Compliance may too, so that a rating whose whole team has left can go on."""
    return on_team(user, rating) or user.has_role(Role.COMPLIANCE)


def require_staffing_right(user: User, rating: Rating) -> None:
    if not may_staff(user, rating):
        raise Forbidden(_("Only the team or compliance can do this."))


def reviewers_of(rating: Rating) -> list[User | None]:
    """The three reviewers in order, None where the place is empty."""
    places = rating.participants.filter(capacity__in=Participant.REVIEWS).select_related("user")
    by_capacity = {place.capacity: place.user for place in places}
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
    before = _names(rating)
    former_team = set(rating.team)
    for newcomer in set(team) - former_team:
        refuse_if(next(filter(None, object_to_newcomer(actor, rating, newcomer)), None))
    known = set(rating.participants.values_list("user_id", flat=True))
    places = [(person, Capacity.TEAM) for person in team]
    places += [
        (person, level) for person, level in zip(reviewers, Participant.REVIEWS, strict=True) if person
    ]
    rating.participants.exclude(capacity=Capacity.MEETING).delete()
    Participant.objects.bulk_create(Participant(rating=rating, user=p, capacity=c) for p, c in places)
    rating.lead = lead
    rating.save(update_fields=["lead"])
    before, after = changes(before, _names(rating))
    record(actor, STAFFED, rating, rating_id=rating.pk, before=before, after=after)
    for person in team:
        if person.pk in known and person not in former_team:
            announce_staff_change(actor, person)
    newcomers = {person for person, _capacity in places if person.pk not in known and person != actor}
    notify(newcomers, _("You have been put on a rating"), rating.get_absolute_url())


def staffing_gaps(rating: Rating) -> list[str]:
    """What the people on a rating still lack before its worksheet can be submitted."""
    gaps = []
    team = list(rating.team.filter(is_active=True, is_analyst=True))
    smallest = Agency.current().min_team_size
    if len(team) < smallest:
        gaps.append(_("The team needs at least %(n)s analysts.") % {"n": smallest})
    if rating.lead not in team:
        gaps.append(str(_("The team needs a new lead.")))
    separator = pgettext("between names", ", ")
    vacant = [
        str(level.label)
        for level, reviewer in zip(Participant.REVIEWS, reviewers_of(rating), strict=True)
        if reviewer is None or not reviewer.has_role(*reviewing_roles(level, on_team=reviewer in team))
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
    named = [reviewer for reviewer in reviewers if reviewer]
    recused = recused_ids(rating)
    for person in {*team, *named}:
        person.refresh_from_db()
        if person.pk in recused:
            return _("%(name)s is recused from this rating.") % {"name": person.name}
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


def _names(rating: Rating) -> dict[str, object]:
    names: dict[str, list[User]] = {}
    for place in (
        rating.participants.exclude(capacity=Capacity.MEETING).select_related("user").order_by("user")
    ):
        names.setdefault(place.capacity, []).append(place.user)
    return {"lead": rating.lead, **names} if names else {}
