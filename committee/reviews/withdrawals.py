"""A team takes back a submission that nobody is judging, or asks for the return of one that somebody is."""

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import Role, User
from committee.meetings.sittings import decide_url, sitting_of
from committee.models import Referral, ReturnRequest
from committee.reviews.referrals import refer_back, why_not_current
from core.audit import Event, action, seal
from core.prepared import Prepared
from core.refusals import Refusal, refuse_if
from ratings.access import on_team, require_team
from ratings.models import Rating, Revision, Stage
from ratings.team.conflicts import why_recused_or_undeclared
from ratings.team.staffing import reviewers_of

ASKED = Event("committee.return_asked", _("Asked for the rating's return"))
ASKED_BACK = _("The team asks for its rating back")


@action
def take_back(actor: User, revision: Revision, reason: str = "") -> Referral:
    """Before the first review, or after the last while no meeting has it. The revision is kept."""
    rating = _submitted_by_team(actor, revision, Stage.REVIEW, Stage.COMMITTEE)
    if way_back(actor, rating) != "take_back":
        raise Refusal(_("A reviewer or the committee has this revision now. Ask for its return instead."))
    return refer_back(actor, rating, reason.strip() or str(_("Taken back by the team.")))


@action
def ask_for_return(actor: User, revision: Revision, reason: str) -> ReturnRequest:
    """It stops nothing: the reviewer whose turn it is, or the chair, sends the rating back or carries on."""
    rating, reason = _submitted_by_team(actor, revision, Stage.REVIEW, Stage.COMMITTEE), reason.strip()
    if not reason:
        raise Refusal(_("Give the reason."))
    if revision.return_requests.filter(reason=reason).exists():
        raise Refusal(_("The team has already asked this."))
    asked = ReturnRequest(revision=revision, by=actor, reason=reason)
    seal(actor, ASKED, asked, rating_id=rating.pk, after={"reason": reason})
    if rating.stage == Stage.REVIEW:
        turn = reviewers_of(rating)[revision.reviews.count()]
        notify(filter(None, [turn]), ASKED_BACK, reverse("committee:reviews", args=[rating.pk]))
    elif (sitting := sitting_of(rating)) and sitting.chair and sitting.chair.pk not in sitting.barred:
        notify([sitting.chair], ASKED_BACK, decide_url(rating.pk))
    else:
        notify(User.objects.holding(Role.COMPLIANCE), ASKED_BACK, decide_url(rating.pk))
    return asked


def requests_of(rating: Rating) -> list[ReturnRequest]:
    """Those on the revision that is being judged now."""
    if rating.stage not in (Stage.REVIEW, Stage.COMMITTEE):
        return []
    return _requests_on(rating.revision_id) if rating.revision_id else []


@Prepared
def _requests_on(revision_id: int) -> QuerySet[ReturnRequest]:
    return ReturnRequest.objects.filter(revision=revision_id).select_related("by")


def way_back(user: User, rating: Rating) -> str | None:
    """The name of the form that a page offers this person, if they are on the team."""
    if not (rating.revision and rating.stage in (Stage.REVIEW, Stage.COMMITTEE) and on_team(user, rating)):
        return None
    if rating.stage == Stage.REVIEW:
        return "ask_back" if rating.revision.reviews.exists() else "take_back"
    return "ask_back" if sitting_of(rating) else "take_back"


def _submitted_by_team(actor: User, revision: Revision, *stages: Stage) -> Rating:
    rating = Rating.objects.get(id=revision.rating_id)
    require_team(actor, rating)
    refuse_if(why_not_current(rating, revision, *stages) or why_recused_or_undeclared(actor, rating))
    return rating
