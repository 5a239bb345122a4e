"""Open and close rounds of voting. Only actions call these."""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import User
from committee.meetings.conveners import asked_to_convene
from committee.meetings.sittings import Sitting, decide_url, reread
from committee.models import AgendaItem, Ballot, Motion, Round, Tally
from core.audit import Event, record, seal
from core.prepared import Prepared
from ratings.team.conflicts import recused_ids

OPENED = Event("round.opened", _("Opened a round of voting"))
CLOSED = Event("round.closed", _("Closed a round of voting"))
ITEM_CLOSED = Event("meeting.item_closed", _("Closed the agenda item"))


def open_round(actor: User | None, sitting: Sitting, motion: Motion) -> Round:
    item = sitting.item
    opened = Round(
        rating_id=item.rating_id,
        number=Round.objects.filter(rating=item.rating_id).count() + 1,
        meeting=item.meeting,
        item=item,
        motion=motion,
        chair_id=item.chair_id,
        voter_ids=sorted(voter.pk for voter in sitting.voters),
        rules=sitting.rules,
    )
    after = {"round": opened.number, "motion": motion, "voters": sitting.voters, "needed": opened.needed}
    item.open_round = seal(actor, OPENED, opened, rating_id=item.rating_id, after=after)
    item.save(update_fields=["open_round"])
    others = [voter for voter in sitting.voters if voter != actor]
    notify(others, _("Vote on a motion"), decide_url(item.rating_id))
    return opened


@Prepared
def round_ids(rating_id: int) -> QuerySet[Round, int]:
    return Round.objects.filter(rating=rating_id).values_list("id", flat=True)


@Prepared
def ballots_in(round_id: int) -> QuerySet[Ballot]:
    return Ballot.objects.filter(round=round_id)


def close_round(actor: User | None, closing: Round, stopped_by: Tally.Outcome | None = None) -> Tally:
    """Count a round in which everyone has voted, or stop one early."""
    choices = [ballot.choice for ballot in ballots_in(closing.pk)]
    agreed = choices.count(Ballot.Choice.AGREE)
    outcome = stopped_by or (Tally.Outcome.CARRIED if agreed >= closing.needed else Tally.Outcome.FAILED)
    tally = Tally(
        round=closing,
        outcome=outcome.value,
        attending=len(closing.voter_ids),
        quorum=closing.rules["quorum"],
        needed=closing.needed,
        cast=len(choices),
        agreed=agreed,
    )
    after = {"round": closing.number, "outcome": outcome.value, "attending": tally.attending}
    # A stopped round's count stays out of the trail: the same people are about to vote again.
    seal(
        actor,
        CLOSED,
        tally,
        rating_id=closing.rating_id,
        after=after | ({} if stopped_by else {"agreed": agreed}),
    )
    AgendaItem.objects.filter(open_round=closing).update(open_round=None)
    return tally


def restart_round(actor: User | None, item: AgendaItem) -> None:
    """The attendance changed: stop the open round, and vote on its motion again if that can be done."""
    stopped = item.open_round
    if stopped is None:
        return
    close_round(actor, stopped, Tally.Outcome.NEW_ATTENDANCE)
    sitting, motion = reread(item), stopped.motion
    authors = {motion.proposer_id, *motion.overrides.values_list("author", flat=True)}
    if sitting.why_no_round() is None and not authors & recused_ids(item.rating):
        open_round(actor, sitting, motion)
    else:
        people = [sitting.chair] if sitting.chair else sitting.voters
        people = people or asked_to_convene([item.rating])[item.rating_id]
        notify(people, _("A vote has stopped and needs your attention"), item.meeting.get_absolute_url())


def close_item(actor: User | None, item: AgendaItem, state: AgendaItem.State) -> None:
    AgendaItem.objects.filter(id=item.pk).update(state=state)
    record(
        actor,
        ITEM_CLOSED,
        item,
        rating_id=item.rating_id,
        before={"state": item.state},
        after={"state": state},
    )
