"""The committee's decisions."""

from collections.abc import Iterable

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import Role, User
from committee.appeals.outcome import published_terms
from committee.models import AgendaItem, Decision, Round
from committee.models.decisions import ALERT_NOTCHES
from committee.voting.rounds import close_item
from core.audit import Event, seal
from core.prepared import Prepared
from ratings.models import Participant, Rating, Stage
from ratings.stages import move_to
from ratings.team.conflicts import recused_ids

DECIDED = Event("committee.decided", _("The committee decided"))
DECIDED_STAGES = (Stage.FEEDBACK, Stage.REPORT, Stage.ISSUED)


def make_decision(carried: Round) -> Decision:
    """Called inside the action that cast the last ballot."""
    rating, motion = carried.rating, carried.motion
    first = decisions_on.first(rating.pk)
    decision = Decision(
        rating=rating,
        revision_id=motion.revision_id,
        round=carried,
        motion=motion,
        gross_notches=sum(abs(override.notches) for override in motion.overrides.all()),
        on_appeal=first is not None,
        changed_on_appeal=first is not None and published_terms(first) != published_terms(motion),
        rules=carried.rules,
        **motion.terms,
    )
    seal(None, DECIDED, decision, rating_id=rating.pk, after={"round": carried.number, **decision.terms})
    close_item(None, carried.item, AgendaItem.State.DECIDED)
    if decision.on_appeal:
        move_to_report(None, rating)
    else:
        move_to(None, rating, Stage.FEEDBACK)
        notify(
            rating.team, _("Tell the issuer of the decision"), reverse("committee:feedback", args=[rating.pk])
        )
    if decision.gross_notches >= ALERT_NOTCHES or decision.changed_on_appeal:
        minutes = reverse("committee:minutes", args=[rating.pk])
        notify(User.objects.holding(Role.COMPLIANCE), _("A decision needs compliance's attention"), minutes)
    return decision


def move_to_report(actor: User | None, rating: Rating) -> None:
    move_to(actor, rating, Stage.REPORT)
    others = [analyst for analyst in rating.team if analyst != actor]
    notify(others, _("Prepare the report"), reverse("reports:report", args=[rating.pk]))


def standing_decision(rating: Rating) -> Decision | None:
    """None before the vote, during an appeal, and once the rating is discontinued."""
    decisions = decisions_on(rating.pk) if rating.stage in DECIDED_STAGES else []
    if not decisions:
        return None
    decisions[-1].rating = rating
    return decisions[-1]


@Prepared
def decisions_on(rating_id: int) -> QuerySet[Decision]:
    """The first, then the appeal's."""
    return Decision.objects.filter(rating=rating_id).select_related("round", "motion").order_by("id")


def chairs_for(decision: Decision, writers: Iterable[int] = ()) -> QuerySet[User]:
    """Who may approve the report: the chair, or stand-ins if the chair has left, is recused or writes it.

    The stand-ins are the round's other voters, then the company reviewer, whom the team or compliance can
    always replace. Nobody can be added to an issued rating, so its correction falls to any member.
    `writers` are the ids of those who write it from outside the team.
    """
    rating, deciding = decision.rating, decision.round
    recused = recused_ids(rating)
    members = User.objects.holding(Role.MEMBER).exclude(id__in=recused).exclude(id__in=writers)
    if not decision.rules["team_may_vote"]:
        members = members.exclude(id__in=rating.team)
    reviewer = rating.people(Participant.Capacity.COMPANY_REVIEW).filter(is_active=True, is_reviewer=True)
    reviewer = reviewer.exclude(id__in=writers).exclude(id__in=recused)
    for people in (members.filter(id=deciding.chair_id), members.filter(id__in=deciding.voter_ids), reviewer):
        if people.exists():
            return people
    return members if rating.stage == Stage.ISSUED else members.none()
