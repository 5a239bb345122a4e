"""Compliance's entries in a bond's own history."""

from datetime import date

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, seal
from core.refusals import Refusal, refuse_if
from ratings.bonds.history import ENDS_AS, bond_histories, position_after, rebuild_bonds
from ratings.history.actions import record_default
from ratings.history.sifting import NEW, sift_bond_events, sift_events
from ratings.models import Bond, BondEvent, HistoryEvent, Stage

ENTERED = Event("bond.entry", _("Made an entry in a bond's history"))
Kind = BondEvent.Kind


@action
def record_bond_event(
    actor: User, bond: Bond, kind: str, on: date, *, grade: str = "", detail: str = "", of_issuer: bool = True
) -> BondEvent:
    """An earlier grade, a repayment, a withdrawal or a default.

    The statistics count issuers, so a default is also the issuer's unless `of_issuer` is false.
    """
    require_role(actor, Role.COMPLIANCE)
    bond.refresh_from_db()
    event = BondEvent(bond=bond, kind=kind, on=on, grade=grade, detail=detail.strip())
    (verdict,) = sift_bond_events([event], typed=True)
    if verdict is not NEW:
        raise Refusal(verdict.message)
    refuse_if(None if event.grade else _why_not_end(event))
    seal(actor, ENTERED, event, after=event.particulars)
    rebuild_bonds([bond])
    if kind == Kind.DEFAULTED and of_issuer:
        # Another of its bonds may have defaulted that day, or the issuer may not have been rated then.
        own = HistoryEvent(issuer=bond.issuer, kind=HistoryEvent.Kind.DEFAULTED, on=on)
        if sift_events([own], typed=True) == [NEW]:
            record_default(actor, bond.issuer, on, f"{bond.name}: {event.detail}")
    return event


def _why_not_end(event: BondEvent) -> str | None:
    bond = event.bond
    if event.kind != Kind.REPAID and not event.detail:
        return str(_("Say what happened."))
    lines = [line for line in bond_histories([bond])[bond.pk] if line.on <= event.on]
    then = position_after(lines)
    if event.kind == Kind.WITHDRAWN and then["status"] == Bond.Status.DEFAULTED:
        # It stays in default, but is no longer followed.
        then = position_after([line for line in lines if line.kind != Kind.DEFAULTED])
    if event.kind not in ENDS_AS[then["status"]]:
        return _("By that date the bond's history already ends with “%(status)s”, on %(date)s.") % {
            "status": Bond.Status(then["status"]).label,
            "date": then["status_on"],
        }
    if event.kind == Kind.WITHDRAWN:
        # Its report would grade the bond again, and so undo the withdrawal.
        if bond.ratings.in_progress().exclude(stage=Stage.WORKSHEET).exists():
            return str(_("A submitted rating covers this bond. Wait until it is issued or sent back."))
        if not then["grade"]:
            return str(_("The bond had no grade on that date."))
    return None
