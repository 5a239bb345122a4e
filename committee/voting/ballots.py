"""Cast a ballot. The last one closes the round, and a majority makes the decision."""

from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import Role, User
from committee.meetings.sittings import decide_url
from committee.models import Ballot, Round, Tally
from committee.voting.decisions import make_decision
from committee.voting.rounds import ballots_in, close_round
from core.audit import Event, action, seal
from core.prepared import row_by_id
from core.refusals import Forbidden, Refusal, refuse_if
from methodologies.engine import GRADES
from ratings.team.conflicts import recused_ids, why_recused_or_undeclared

CAST = Event("ballot.cast", _("Cast a ballot"))


@action
def cast_ballot(actor: User, voting: Round, choice: str, grade: str = "", reason: str = "") -> Ballot:
    """A ballot is final. A dissent gives the member's own grade and a reason."""
    [voting] = row_by_id(voting.pk, model=Round, related=("rating__issuer", "tally"))
    if actor.pk in recused_ids(voting.rating):
        raise Forbidden(_("You are recused from this rating."))
    if actor.pk not in voting.voter_ids or not actor.has_role(Role.MEMBER):
        raise Forbidden(_("You have no vote in this round."))
    refuse_if(why_not_vote(actor, voting))
    if choice not in choices_in(voting):
        raise Refusal(_("Agree or dissent: the rules of this round allow nothing else."))
    dissents = choice == Ballot.Choice.DISSENT
    if dissents and not (grade in GRADES and reason.strip()):
        raise Refusal(_("A dissent needs your own grade and your reason."))
    ballot = Ballot(round=voting, voter=actor, choice=str(choice), reason=reason.strip())
    ballot.grade = grade if dissents else ""
    # The entry proves the ballot by its keyed digest, and so says nothing of the vote.
    seal(actor, CAST, ballot, rating_id=voting.rating_id, after={"round": voting.number})
    if len(ballots_in(voting.pk)) == len(voting.voter_ids):
        if close_round(None, voting).outcome == Tally.Outcome.CARRIED:
            make_decision(voting)
        else:
            notify([voting.chair], _("A round ended without a decision"), decide_url(voting.rating_id))
    return ballot


def why_not_vote(user: User, voting: Round) -> str | None:
    number = {"n": voting.number}
    if any(ballot.voter_id == user.pk for ballot in ballots_in(voting.pk)):
        return _("You have already voted in round %(n)s, and a ballot is final.") % number
    if hasattr(voting, "tally"):
        return _("Round %(n)s has closed, so this ballot was not counted.") % number
    return why_recused_or_undeclared(user, voting.rating)


def choices_in(voting: Round) -> list[Ballot.Choice]:
    allowed = [Ballot.Choice.AGREE, Ballot.Choice.DISSENT]
    return [*allowed, Ballot.Choice.ABSTAIN] if voting.rules["allow_abstention"] else allowed
