"""Who may change a report's text: its team or, once they have all left, an analyst who takes it over.

An issued rating's team is a matter of record and cannot change, so a successor does not join it.
They gain the report's text, and nothing of the internal file.
"""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import Role, User
from committee.models import Decision
from committee.voting.decisions import chairs_for
from core.audit import Event, action, record
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.access import on_team, require_declaration
from ratings.models import Rating, Stage
from ratings.team.authors import team_members
from ratings.team.conflicts import recused_ids, undeclared, why_recused_or_undeclared
from reports.models import TakeOver

TOOK_OVER = Event("report.taken_over", _("Took over the report, declaring no conflict of interest"))


def successors(rating: Rating) -> QuerySet[User]:
    analysts = User.objects.holding(Role.ANALYST).exclude(id__in=recused_ids(rating))
    return analysts.filter(id__in=rating.take_overs.values("user"))


def approvers(decision: Decision) -> QuerySet[User]:
    taken = TakeOver.objects.filter(rating=decision.rating_id)
    return chairs_for(decision, writers=taken.values_list("user", flat=True))


def writers(rating: Rating) -> set[User]:
    """Those who can act now. A team member who never declared cannot, and after issue it is too late to."""
    recused = recused_ids(rating)
    team = {one for one in team_members(rating.pk) if one.has_role(Role.ANALYST) and one.pk not in recused}
    if rating.stage != Stage.ISSUED:
        return team
    return team.difference(undeclared(rating, team)).union(successors(rating))


def require_writer(user: User, rating: Rating) -> None:
    if not (on_team(user, rating) or user in successors(rating)):
        require_declaration(user, rating.pk)
        raise Forbidden(_("Only the rating's team can do this."))


def why_not_write(user: User, rating: Rating) -> str | None:
    return None if user in successors(rating) else why_recused_or_undeclared(user, rating)


@action
def take_over_report(actor: User, rating: Rating, *, no_conflict: bool) -> None:
    rating.refresh_from_db()
    if not actor.has_role(Role.ANALYST):
        raise Forbidden(_("Only an analyst can take over a report."))
    refuse_if(why_not_take_over(actor, rating))
    if not no_conflict:
        raise Refusal(_("Declare first whether you have a conflict of interest."))
    TakeOver.objects.get_or_create(rating=rating, user=actor)
    record(actor, TOOK_OVER, rating, rating_id=rating.pk)
    page = rating.reports.latest("id").get_absolute_url()
    notify(User.objects.holding(Role.COMPLIANCE), _("An analyst has taken over an issued report"), page)


def why_not_take_over(user: User, rating: Rating) -> str | None:
    if rating.stage != Stage.ISSUED:
        return str(_("Until the report is issued, compliance names a new team."))
    if user.pk in recused_ids(rating):
        return str(_("You are recused from this rating."))
    if present := writers(rating):
        names = ", ".join(sorted(person.name for person in present))
        return _("This report is still in the hands of %(names)s.") % {"names": names}
    if user in approvers(rating.reports.latest("id").decision):
        return str(_("You would approve the correction, so another analyst must write it."))
    return None
