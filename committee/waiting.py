"""The home page's items for reviews, meetings, votes and feedback."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from committee.meetings.sittings import Sitting, decide_url, sittings
from committee.models import AgendaItem, Ballot, Decision, Minute, Round
from committee.reviews.actions import can_give
from core import clock
from ratings.models import Participant, Rating, Revision, Stage
from ratings.team.authors import authors_of

OPEN = AgendaItem.State.OPEN
TEAM = Participant.Capacity.TEAM


def waiting_for(user: User) -> list[Waiting]:
    items: list[Waiting] = []
    if user.has_role(Role.ANALYST, Role.REVIEWER, Role.COMPLIANCE):
        items += islice(_reviews(user), SHOWN)
    if user.has_role(Role.ANALYST, Role.COMPLIANCE):
        items += islice(_meetings_to_arrange(user), SHOWN)
    if user.has_role(Role.ANALYST):
        items += _feedback(user)
    if user.has_role(Role.MEMBER):
        items += [*islice(_votes(user), SHOWN), *_minutes(user)]
    return items


def _reviews(user: User) -> Iterator[Waiting]:
    ratings = Rating.objects.open_to(user).filter(stage=Stage.REVIEW).select_related("issuer")
    revisions = Prefetch("revision", Revision.objects.only("id"))
    found = list(
        ratings.prefetch_related("participants__user", revisions, "revision__reviews").order_by("id")
    )
    authors = authors_of([rating.pk for rating in found])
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
            yield Waiting(role, _("Review a rating"), subject, url, detail)


def _meetings_to_arrange(user: User) -> Iterator[Waiting]:
    """The team arranges its meeting. Compliance hears of one that cannot decide."""
    ratings = Rating.objects.filter(stage=Stage.COMMITTEE)
    if not user.is_compliance:
        ratings = ratings.filter(_on_team(user, "pk"))
        for rating in (
            ratings.exclude(agenda_items__state=OPEN).select_related("issuer").order_by("id")[:SHOWN]
        ):
            yield Waiting(
                Role.ANALYST, _("Put a rating on a meeting's agenda"), str(rating), decide_url(rating.pk)
            )
    for sitting in sittings(AgendaItem.objects.filter(state=OPEN, rating__in=ratings)):
        if not sitting.has_quorum:
            item = sitting.item
            yield Waiting(
                _organiser(user), _("A meeting has no quorum"), str(item.rating), decide_url(item.rating_id)
            )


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
    for sitting in sittings(items.order_by("meeting__date", "id")):
        if user in sitting.voters and (task := _task(user, sitting)):
            item = sitting.item
            detail = _("Meeting of %(date)s") % {"date": item.meeting.date}
            yield Waiting(Role.MEMBER, task, str(item.rating), decide_url(item.rating_id), detail)


def _task(user: User, sitting: Sitting) -> str | None:
    if voting := sitting.item.open_round:
        return _("Vote on a motion") if user.pk in voting.voter_ids else None
    if sitting.chair is None:
        return _("Take the chair")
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
