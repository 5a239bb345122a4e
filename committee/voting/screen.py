"""What the committee's screen shows: the evidence, and what this person can do now."""

from typing import Any

from accounts.models import Role, User
from committee.appeals.outcome import changed_inputs
from committee.meetings.actions import may_move, run_by
from committee.meetings.agenda import agenda_of, news_of
from committee.meetings.conveners import convenable_by
from committee.meetings.sittings import Sitting
from committee.models import AgendaItem
from committee.records import feedback_of, reviews_of, rounds_of, terms_of
from committee.reviews.referrals import may_return
from committee.reviews.withdrawals import requests_of, way_back
from committee.voting.background import (
    heard_before,
    main_changes,
    previous_grade,
    unissued_decisions,
    waived_papers,
)
from committee.voting.ballots import choices_in
from committee.voting.decisions import decisions_on
from committee.voting.motions import why_not_propose
from committee.voting.rounds import ballots_in, round_ids
from ratings.models import Rating, Revision, Stage
from ratings.team.conflicts import why_recused_or_undeclared

Context = dict[str, Any]


def evidence(user: User, rating: Rating, revision: Revision) -> Context:
    rounds, reviews = rounds_of(rating), reviews_of(rating)
    decisions = decisions_on(rating.pk)
    decision = next((one for one in decisions if one.revision_id == revision.pk), None)
    appealed = decisions[0] if decisions and decisions[0] != decision else None
    previous = previous_grade(rating)
    earlier = previous.rating.revision if previous and previous.rating else None
    return {
        "revision": revision,
        "result": revision.result,
        "previous": previous,
        "main_changes": main_changes(earlier, revision) if earlier else [],
        "unissued": unissued_decisions(user, rating),
        "return_requests": requests_of(rating),
        "waived": waived_papers(rating),
        "older": heard_before(revision),
        "reviews": reviews[::-1],
        "commented": sum(bool(review["comment"]) for review in reviews),
        "rounds": rounds,
        "closed_rounds": [held for held in reversed(rounds) if held["outcome"]],
        "decision": terms_of(decision) if decision else None,
        "appealed": appealed,
        "changed_inputs": changed_inputs(appealed.revision, revision) if appealed else None,
        "feedback": feedback_of(rating) if appealed else None,
    }


def rounds_lead(closed: list[Context], sitting: Sitting | None) -> bool:
    """An earlier hearing's rounds would push what is to be judged out of sight."""
    return bool(closed) and (sitting is None or closed[0]["item"] == sitting.item.pk)


def offers(user: User, rating: Rating, sitting: Sitting | None) -> Context:
    """`offered` names the forms on the page. A form that cannot be sent yet has its `why_not_…`."""
    offered: list[str] = []
    context: Context = {"offered": offered, "sitting": sitting}
    if rating.stage != Stage.COMMITTEE:
        return context
    context["why_recused_or_undeclared"] = (
        None if user.has_role(Role.COMPLIANCE) else why_recused_or_undeclared(user, rating)
    )
    if way := way_back(user, rating):
        offered.append(context.setdefault("way_back", way))
    elif may_return(user, rating, sitting):
        offered.append("return")
    if sitting:
        context["runs_meeting"] = bool(run_by(user, [sitting]))
        context["may_convene"] = may_move(user, sitting) and not sitting.item.open_round_id
    else:
        context["may_convene"] = bool(convenable_by(user, [rating]))
    if sitting is None:
        return context
    voting, context["seat"] = sitting.item.open_round, sitting.seat_of(user)
    if voting and user.pk in voting.voter_ids:
        context["own_ballot"] = next((one for one in ballots_in(voting.pk) if one.voter_id == user.pk), None)
        if context["own_ballot"] is None:
            offered.append("ballot")
            context["choices"] = choices_in(voting)
    if user in sitting.voters:
        if sitting.chair is None:
            offered += [] if user.pk in sitting.barred else ["chair"]
        elif voting is None or user == sitting.chair:
            offered.append("motion")
            context["why_not_propose"] = why_not_propose(user, sitting, rating.revision)
    return context


def live(user: User, rating: Rating, sitting: Sitting | None) -> Context:
    """For the part that refreshes itself. When `state` changes, the rest of the page is out of date."""
    voting = sitting.item.open_round if sitting else None
    voted = {ballot.voter_id for ballot in ballots_in(voting.pk)} if voting else set()
    state = [rating.stage, rating.revision_id, len(round_ids(rating.pk)), bool(voting)]
    if sitting:
        state += [sitting.item.pk, sitting.item.chair_id, bool(sitting.chair), sitting.has_quorum]
    seats = sitting.seats if sitting else []
    item = sitting.item if sitting else rating.agenda_items.select_related("meeting").last()
    agenda = agenda_of(user, item.meeting_id) if item else []
    return {
        "meeting": item.meeting if item else None,
        "agenda": agenda,
        "meeting_goes_on": any(one.state == AgendaItem.State.OPEN for one in agenda),
        "sitting": sitting,
        "voting": voting,
        "cast": len(voted),
        # Nobody else learns who is undecided, so that nobody can lobby them.
        "voted": voted if sitting and (user == sitting.chair or user.has_role(Role.COMPLIANCE)) else None,
        "state": "-".join(map(str, state)),
        "count": "-".join(
            [
                str(len(voted)),
                news_of(agenda),
                *(f"{seat.person.pk}{seat.exclusion or seat.declared}" for seat in seats),
            ]
        ),
    }
