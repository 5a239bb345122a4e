"""Send a rating back to its team without a decision."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import Role, User
from committee.meetings.sittings import Sitting, sitting_of
from committee.models import AgendaItem, Referral, Tally
from committee.voting.rounds import close_item, close_round
from core.audit import Event, action, seal
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.access import on_team
from ratings.models import Rating, Revision, Stage
from ratings.stages import move_to, why_not_at
from ratings.team.conflicts import why_recused_or_undeclared

RETURNED = Event("committee.returned", _("Sent the rating back to the team"))


@action
def return_to_team(actor: User, revision: Revision, reason: str) -> Referral:
    rating = Rating.objects.get(id=revision.rating_id)
    refuse_if(why_not_current(rating, revision, Stage.COMMITTEE))
    sitting = sitting_of(rating)
    if not may_return(actor, rating, sitting):
        raise Forbidden(_("Only the chair can send this rating back now."))
    if not actor.is_compliance:
        refuse_if(why_recused_or_undeclared(actor, rating))
    if not reason.strip():
        raise Refusal(_("Say what the team should change."))
    return refer_back(actor, rating, reason.strip())


def may_return(user: User, rating: Rating, sitting: Sitting | None) -> bool:
    """The chair may. So may compliance while no committee can decide, and the team until one is chosen."""
    if user.has_role(Role.COMPLIANCE) and (
        sitting is None or sitting.lacks_chair_or_quorum or sitting.item.chair_id in sitting.barred
    ):
        return True
    if sitting:
        return user == sitting.chair and user.pk not in sitting.barred
    return on_team(user, rating)


def why_not_current(rating: Rating, revision: Revision, *stages: Stage) -> str | None:
    if rating.revision_id != revision.pk:
        return str(_("The team has submitted a newer revision since you opened this page. Read it first."))
    return why_not_at(rating, *stages)


def refer_back(actor: User | None, rating: Rating, reason: str) -> Referral:
    if item := rating.agenda_items.filter(state=AgendaItem.State.OPEN).first():
        if item.open_round:
            close_round(actor, item.open_round, Tally.Outcome.RETURNED)
        close_item(actor, item, AgendaItem.State.RETURNED)
    referral = Referral(revision=rating.revision, by=actor, reason=reason)
    seal(actor, RETURNED, referral, rating_id=rating.pk, after={"reason": reason})
    reopen_worksheet(actor, rating, reason)
    return referral


def reopen_worksheet(actor: User | None, rating: Rating, reason: str) -> None:
    move_to(actor, rating, Stage.WORKSHEET, reason)
    others = [analyst for analyst in rating.team if analyst != actor]
    notify(others, _("A rating has come back to your team"), reverse("ratings:rating", args=[rating.pk]))
