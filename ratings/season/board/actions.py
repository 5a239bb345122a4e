"""Assign or start one issuer's surveillance. `orders` does so for many."""

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, changes, record
from core.refusals import Refusal, refuse_if
from methodologies.models import MethodologyVersion
from ratings.assignments.actions import start_rating
from ratings.assignments.starting import why_not_start
from ratings.issuers.barring import why_not_rate
from ratings.models import Assignment, Issuer, Participant, Rating, Standing
from ratings.season.board.plans import Plan, bonds_to_follow, plans_for
from ratings.team.conflicts import why_not_independent
from ratings.team.eligibility import why_not_lead, why_not_serve
from ratings.team.staffing import assign_people, why_not_together

ASSIGNED = Event("surveillance.assigned", _("Assigned an issuer's next surveillance"))


@action
def assign_surveillance(actor: User, issuer: Issuer, plan: Plan) -> None:
    """Name its people without starting it. If it has started, they take the places of those on it."""
    standing, lead = _checked(actor, issuer, plan)
    now = plans_for([issuer.pk])[issuer.pk]
    if now.under_way != plan.under_way:
        raise Refusal(_("Its rating has just started or closed. Check its people again."))
    if now.under_way:
        if plan.methodology != now.methodology:
            raise Refusal(_("This rating has started, so its methodology cannot be changed here."))
        assign_people(actor, now.under_way, lead, plan.team, plan.reviewers)
        return
    for person in (lead, *plan.team):
        refuse_if(why_not_serve(person, issuer))
    for reviewer in filter(None, plan.reviewers):
        refuse_if(why_not_independent(reviewer, issuer))
    refuse_if(why_not_together([lead, *plan.team], plan.reviewers) or why_not_lead(lead))
    values = {
        "lead": lead,
        "team": [person.pk for person in plan.team],
        "reviewers": [person.pk if person else None for person in plan.reviewers],
        "methodology": plan.methodology,
        "rated_on": standing.rated_on,
        "follows_id": standing.rating_id,
    }
    if not Assignment.objects.filter(issuer=issuer, **values).exists():
        Assignment.objects.update_or_create(issuer=issuer, defaults=values)
        before, after = changes(_named(now), _named(plan))
        record(actor, ASSIGNED, issuer, before=before, after={"lead": lead} | after)


@action
def start_surveillance(actor: User, issuer: Issuer, plan: Plan) -> Rating:
    """A regular one, of the issuer and its graded bonds."""
    require_role(actor, Role.HEAD)
    if plan.under_way:  # Said first, because no other choice of people would help.
        refuse_if(why_not_start(actor, issuer))
    standing, lead = _checked(actor, issuer, plan)
    if not plan.methodology:
        raise Refusal(_("No methodology is on record for this issuer. Choose one."))
    version = MethodologyVersion.objects.in_force().filter(key=plan.methodology).first()
    if version is None:
        raise Refusal(_("Its methodology has no version in force. Choose another."))
    bonds = bonds_to_follow(issuer, standing.rating)
    return start_rating(
        actor, issuer, version, lead=lead, team=plan.team, reviewers=plan.reviewers, bonds=bonds
    )


def _checked(actor: User, issuer: Issuer, plan: Plan) -> tuple[Standing, User]:
    require_role(actor, Role.HEAD)
    issuer.refresh_from_db()
    refuse_if(why_not_rate(issuer) or why_not_independent(actor, issuer))
    standing = Standing.objects.filter(issuer=issuer, status=Standing.Status.OUTSTANDING).first()
    if standing is None:
        raise Refusal(_("This issuer's rating is no longer outstanding."))
    if plan.lead is None:
        raise Refusal(_("No lead is on record for this issuer. Choose one."))
    return standing, plan.lead


def _named(plan: Plan) -> dict[str, object]:
    reviewers = dict(zip(map(str, Participant.REVIEWS), plan.reviewers, strict=True))
    return {"lead": plan.lead, "team": plan.team, **reviewers, "methodology": plan.methodology}
