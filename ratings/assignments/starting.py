"""When an issuer may be rated: one rating at a time, and no quiet second try after a decision."""

from dateutil.relativedelta import relativedelta
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Agency, Role, User
from core import clock
from core.audit import Event, action, seal
from core.refusals import Refusal
from ratings.issuers.barring import why_not_rate
from ratings.models import Issuer, Rating, RestartConsent, Stage, Standing
from ratings.reasons import given_reason
from ratings.team.conflicts import why_not_independent

CONSENTED = Event("rating.restart_consented", _("Consented to a new rating of the issuer"))
STARTERS = (Role.ANALYST, Role.HEAD)


def live_standing(issuer: Issuer) -> Standing | None:
    """What a new rating would follow on from."""
    return Standing.objects.filter(issuer=issuer).exclude(status=Standing.Status.WITHDRAWN).first()


def why_not_start(user: User, issuer: Issuer) -> str | None:
    return (
        why_not_rate(issuer)
        or why_not_independent(user, issuer)
        or why_not_another(user, issuer)
        or _why_not_this_record(issuer)
    )


def why_not_another(user: User, issuer: Issuer) -> str | None:
    """Other ratings are confidential, so an analyst who is on none gets one answer for every cause."""
    under_way = Rating.objects.in_progress().filter(issuer__in=issuer.records)
    if under_way.assigned_to(user).exists():
        return str(_("You are already on a rating of this issuer that is in progress."))
    if not (under_way.exists() or awaiting_consent().filter(issuer__in=issuer.records).exists()):
        return None
    if not user.has_role(Role.HEAD):
        return str(_("You cannot start a rating of this issuer. Ask the department head or compliance."))
    if under_way.exists():
        return str(_("A rating of this issuer is already in progress."))
    return str(_("A rating of this issuer was discontinued lately. A new one needs compliance's consent."))


def awaiting_consent() -> QuerySet[Rating]:
    """Decided and then discontinued, so lately that a new rating of the issuer needs consent."""
    since = clock.now() - relativedelta(months=Agency.current().restart_months)
    lately = Rating.objects.filter(stage=Stage.ABANDONED, stage_since__gt=since, restart_consent=None)
    return lately.exclude(decisions=None)


@action
def consent_to_restart(actor: User, discontinued: Rating, reason: str) -> RestartConsent:
    require_role(actor, Role.COMPLIANCE)
    if not awaiting_consent().filter(id=discontinued.pk).exists():
        raise Refusal(_("A new rating needs no further consent on account of this one."))
    if discontinued.declarations.filter(user=actor).exists():
        raise Refusal(_("You took part in this rating, so someone else in compliance must examine it."))
    consent = RestartConsent(rating=discontinued, by=actor, reason=given_reason(reason))
    return seal(actor, CONSENTED, consent, rating_id=discontinued.pk, after={"reason": consent.reason})


def _why_not_this_record(issuer: Issuer) -> str | None:
    """A first rating under a second record would shed the company's grade and history."""
    rated = next((other for other in issuer.records.exclude(id=issuer.pk) if live_standing(other)), None)
    if rated is None or live_standing(issuer):
        return None
    return _("This company is rated as “%(other)s”. Start from that record.") % {"other": rated.name}
