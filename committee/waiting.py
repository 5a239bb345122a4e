"""The home page's items for reviews, meetings, votes and feedback."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from committee.meetings.conveners import CONVENING_ROLES, asked_to_convene, unscheduled
from committee.meetings.sittings import Sitting, decide_url, sittings
from committee.models import AgendaItem, Ballot, Decision, Meeting, Minute, Round
from committee.reviews.actions import can_give
from committee.reviews.referrals import may_return
from committee.reviews.withdrawals import ASKED_BACK
from core import clock
from ratings.models import Participant, Rating, Revision, Stage
from ratings.team.authors import authors_of

OPEN = AgendaItem.State.OPEN
TEAM = Participant.Capacity.TEAM


def waiting_for(user: User) -> list[Waiting]:
    items: list[Waiting] = []
    if user.has_role(Role.ANALYST, Role.REVIEWER, Role.COMPLIANCE):
        items += islice(_reviews(user), SHOWN)
    if user.has_role(*CONVENING_ROLES):
        items += _meetings_to_convene(user)
    if user.has_role(Role.SECRETARY, Role.COMPLIANCE):
        items += islice(_meetings_in_trouble(user), SHOWN)
    if user.has_role(Role.SECRETARY):
        items += _coming_meetings()
    if user.has_role(Role.ANALYST):
        items += _feedback(user)
    if user.has_role(Role.MEMBER):
        items += [*islice(_votes(user), SHOWN), *_minutes(user)]
    return items


def _reviews(user: User) -> Iterator[Waiting]:
    ratings = Rating.objects.all() if user.is_compliance else Rating.objects.assigned_to(user)
    ratings = ratings.filter(stage=Stage.REVIEW).select_related("issuer")
    revisions = Prefetch("revision", Revision.objects.only("id"))
    found = list(
        ratings.prefetch_related("participants__user", revisions, "revision__reviews").order_by("id")
    )
    authors = authors_of([rating.pk for rating in found])
    asked_back = _asked_back() if found else set()
    for rating in found:
        assert rating.revision
        signed = [review.reviewer_id for review in rating.revision.reviews.all()]
        places, capacity = rating.participants.all(), Participant.REVIEWS[len(signed)]
        team = [place.user for place in places if place.capacity == TEAM]
        reviewer = next((place.user for place in places if place.capacity == capacity), None)
        subject, detail = str(rating), capacity.label
        fit = reviewer and can_give(reviewer, capacity, authors[rating.pk], on_team=reviewer in team)
        if not (reviewer and fit) or reviewer.pk in signed:
            if user in team or user.is_compliance:
                url = reverse("ratings:people", args=[rating.pk])
                yield Waiting(_organiser(user), _("Name another reviewer"), subject, url, detail)
        elif reviewer == user:
            role = Role.REVIEWER if user.is_reviewer else Role.ANALYST
            url = reverse("committee:reviews", args=[rating.pk])
            task = ASKED_BACK if rating.pk in asked_back else _("Review a rating")
            yield Waiting(role, task, subject, url, detail)


def _meetings_to_convene(user: User) -> Iterator[Waiting]:
    queue = unscheduled()
    asked = asked_to_convene(queue)
    role = next(role for role in CONVENING_ROLES if user.has_role(role))
    for rating in [one for one in queue if user in asked[one.pk]][:SHOWN]:
        yield Waiting(
            role, _("Put a rating on a meeting's agenda"), str(rating), reverse("committee:schedule")
        )


def _coming_meetings() -> Iterator[Waiting]:
    coming = Meeting.objects.filter(date__gte=clock.today(), agenda__state=OPEN).distinct()
    for meeting in coming.order_by("date", "id")[:SHOWN]:
        url = meeting.get_absolute_url()
        yield Waiting(Role.SECRETARY, _("Run the meeting"), meeting.title, url, meeting.when)


def _meetings_in_trouble(user: User) -> Iterator[Waiting]:
    role = Role.COMPLIANCE if user.is_compliance else Role.SECRETARY
    asked_back = _asked_back() if user.is_compliance else set()
    for sitting in sittings(AgendaItem.objects.filter(state=OPEN)):
        item, meeting = sitting.item, sitting.item.meeting
        subject, url = str(item.rating), meeting.get_absolute_url()
        if item.rating_id in asked_back and may_return(user, item.rating, sitting):
            yield Waiting(role, ASKED_BACK, subject, decide_url(item.rating_id))
        elif user.pk in sitting.barred:
            continue
        elif not sitting.has_quorum:
            yield Waiting(role, _("A meeting has no quorum"), subject, url, meeting.title)
        elif meeting.date < clock.today() and not item.open_round_id and role == Role.SECRETARY:
            yield Waiting(role, _("A meeting left a rating undecided"), subject, url, meeting.title)


def _asked_back() -> set[int]:
    """The ids of ratings whose team asks to have the revision that is being judged sent back."""
    judged = Rating.objects.filter(stage__in=[Stage.REVIEW, Stage.COMMITTEE])
    return set(judged.filter(revision__return_requests__isnull=False).values_list("id", flat=True))


def _feedback(user: User) -> Iterator[Waiting]:
    decisions = Decision.objects.filter(_on_team(user, "rating"), rating__stage=Stage.FEEDBACK)
    for decision in decisions.select_related("rating__issuer", "notice").order_by("id")[:SHOWN]:
        url = reverse("committee:feedback", args=[decision.rating_id])
        item = Waiting(Role.ANALYST, _("Tell the issuer of the decision"), str(decision.rating), url)
        if notice := getattr(decision, "notice", None):
            item = replace(item, task=_("Record the issuer's answer"), due=notice.appeal_by)
        yield item


def _votes(user: User) -> Iterator[Waiting]:
    voted = Ballot.objects.filter(round=OuterRef("open_round"), voter=user)
    items: QuerySet[AgendaItem] = AgendaItem.objects.filter(~Exists(voted), state=OPEN, attending=user)
    found = [one for one in sittings(items.order_by("meeting__date", "id")) if user in one.voters]
    undeclared = [one for one in found if (seat := one.seat_of(user)) and not seat.declared]
    for meeting in dict.fromkeys(one.item.meeting for one in undeclared):
        declare = _("Declare conflicts for the agenda")
        yield Waiting(Role.MEMBER, declare, meeting.title, meeting.get_absolute_url(), meeting.when)
    asked_back = _asked_back() if found else set()
    for sitting in found:
        item = sitting.item
        returns = item.rating_id in asked_back and user == sitting.chair
        if sitting not in undeclared and (task := str(ASKED_BACK) if returns else _task(user, sitting)):
            detail = f"{item.meeting.title} · {item.meeting.when}"
            yield Waiting(Role.MEMBER, task, str(item.rating), decide_url(item.rating_id), detail)


def _task(user: User, sitting: Sitting) -> str | None:
    if voting := sitting.item.open_round:
        return _("Vote on a motion") if user.pk in voting.voter_ids else None
    if sitting.chair is None:
        return None if user.pk in sitting.barred else _("Take the chair")
    if not sitting.has_quorum:
        return _("A meeting has no quorum") if user == sitting.chair else None
    if sitting.item.meeting.date > clock.today():
        return _("Prepare for the meeting")
    return _("Propose a motion")


def _minutes(user: User) -> Iterator[Waiting]:
    """The reminder lasts until the report is issued."""
    # Listed first, or PostgreSQL starts from every item that this person ever chaired.
    open_ids = list(Rating.objects.open_to(user).in_progress().values_list("id", flat=True))
    items = AgendaItem.objects.filter(
        ~Exists(Minute.objects.filter(item=OuterRef("pk"))),
        ~Exists(AgendaItem.objects.filter(rating=OuterRef("rating"), id__gt=OuterRef("pk"))),
        Exists(Round.objects.filter(item=OuterRef("pk"))),
        chair=user,
        rating__in=open_ids,
    )
    for item in items.exclude(state=OPEN).select_related("rating__issuer")[:SHOWN]:
        url = reverse("committee:minutes", args=[item.rating_id])
        yield Waiting(Role.MEMBER, _("Write the minutes"), str(item.rating), url)


def _on_team(user: User, rating: str) -> Q:
    return Q(Exists(Participant.objects.filter(rating=OuterRef(rating), user=user, capacity=TEAM)))


def _organiser(user: User) -> Role:
    return Role.COMPLIANCE if user.is_compliance else Role.ANALYST
