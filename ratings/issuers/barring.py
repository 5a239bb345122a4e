"""Issuers that the agency itself may not rate (art. 34)."""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, seal
from core.prepared import Prepared
from core.refusals import Refusal
from ratings.models import Barring, Issuer, Unbarring
from ratings.reasons import given_reason

BARRED = Event("issuer.barred", _("Barred an issuer"))
UNBARRED = Event("issuer.unbarred", _("Lifted the bar on an issuer"))


def standing_barrings() -> QuerySet[Barring]:
    return Barring.objects.filter(unbarring=None)


@Prepared
def _barrings_of(company_id: int) -> QuerySet[Barring]:
    return standing_barrings().filter(issuer__in=Issuer(id=company_id).records)


def why_not_rate(issuer: Issuer) -> str | None:
    if _barrings_of(issuer.company_id):
        return str(_("The agency may not rate this issuer (art. 34). Compliance can say why."))
    return None


@action
def bar_issuer(actor: User, issuer: Issuer, reason: str) -> Barring:
    require_role(actor, Role.COMPLIANCE)
    issuer.refresh_from_db()
    if why_not_rate(issuer):
        raise Refusal(_("This issuer is already barred."))
    barring = Barring(issuer=issuer, by=actor, reason=given_reason(reason))
    return seal(actor, BARRED, barring, after={"issuer": issuer, "reason": barring.reason})


@action
def unbar_issuer(actor: User, barring: Barring, reason: str) -> Unbarring:
    require_role(actor, Role.COMPLIANCE)
    if not standing_barrings().filter(id=barring.pk).exists():
        raise Refusal(_("This bar has already been lifted."))
    unbarring = Unbarring(barring=barring, by=actor, reason=given_reason(reason))
    return seal(actor, UNBARRED, unbarring, after={"issuer": barring.issuer, "reason": unbarring.reason})
