"""Create and correct issuers and their bonds."""

from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.forms import model_to_dict
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, changes, record
from core.refusals import Refusal
from ratings.issuers.credit_codes import code_to_store
from ratings.models import Bond, Issuer, Rating

ISSUER_SAVED = Event("issuer.saved", _("Saved an issuer"))
BOND_SAVED = Event("bond.saved", _("Saved a bond"))
M = TypeVar("M", Issuer, Bond)


@action
def create_issuer(actor: User, **fields: Any) -> Issuer:
    # Compliance adds the issuers whose earlier history it records.
    require_role(actor, Role.ANALYST, Role.COMPLIANCE)
    return _save(actor, ISSUER_SAVED, Issuer(), fields)


@action
def update_issuer(actor: User, issuer: Issuer, **fields: Any) -> Issuer:
    require_role(actor, Role.ANALYST)
    return _save(actor, ISSUER_SAVED, Issuer.objects.get(id=issuer.pk), fields)


@action
def save_bond(actor: User, issuer: Issuer, bond: Bond | None = None, **fields: Any) -> Bond:
    require_role(actor, Role.ANALYST)
    if fields.get("guarantor") == issuer:
        raise Refusal(_("An issuer cannot guarantee its own bond."))
    bond = issuer.bonds.get(id=bond.pk) if bond else Bond(issuer=issuer)
    # Another team's rating is confidential, so its existence cannot be a ground for refusal.
    if (
        bond.pk
        and fields.get("term", bond.term) != bond.term
        and Rating.objects.visible_to(actor).filter(bonds=bond).exists()
    ):
        raise Refusal(_("The term of a bond cannot change once it is in a rating."))
    return _save(actor, BOND_SAVED, bond, fields)


def _save(actor: User, event: Event, row: M, fields: dict[str, Any]) -> M:
    before = model_to_dict(row) if row.pk else {}
    try:
        if isinstance(row, Issuer) and "credit_code" in fields:
            fields["credit_code"] = code_to_store(row, fields["credit_code"])
        for name, value in fields.items():
            setattr(row, name, value)
        row.full_clean()
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from error
    row.save()
    was, now = changes(before, model_to_dict(row))
    record(actor, event, row, before=was if before else None, after=now)
    return row
