"""Create and correct issuers and their bonds."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.forms import model_to_dict
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, changes, record
from core.refusals import Refusal, refuse_if
from ratings.access import on_team, require_declaration
from ratings.issuers.credit_codes import code_to_store
from ratings.issuers.identity import (
    keys_now,
    namesake,
    present_keys,
    remember_keys,
    resembling,
    why_not_named_so,
)
from ratings.issuers.pinyin import plain
from ratings.models import Bond, Issuer, Rating
from ratings.support.setbacks import refresh_flags
from ratings.team.conflicts import why_not_independent

ISSUER_SAVED = Event("issuer.saved", _("Saved an issuer"))
BOND_SAVED = Event("bond.saved", _("Saved a bond"))
RENAMED = Event("issuer.renamed", _("Changed the name or code of an issuer that has been put up for rating"))
# The head adds what they assign, and compliance the issuers whose history it records or that it bars.
KEEPERS = (Role.ANALYST, Role.HEAD, Role.COMPLIANCE)


@action
def create_issuer(actor: User, **fields: Any) -> Issuer:
    require_role(actor, *KEEPERS)
    return _save_issuer(actor, Issuer(), fields, [])


@action
def update_issuer(actor: User, issuer: Issuer, **fields: Any) -> Issuer:
    require_role(actor, *KEEPERS)
    issuer = Issuer.objects.get(id=issuer.pk)
    return _save_issuer(actor, issuer, fields, _open_to_change(actor, issuer, issuer.ratings.all()))


@action
def save_bond(actor: User, issuer: Issuer, bond: Bond | None = None, **fields: Any) -> Bond:
    require_role(actor, *KEEPERS)
    if fields.get("guarantor") and fields["guarantor"].company_id == issuer.company_id:
        raise Refusal(_("An issuer cannot guarantee its own bond."))
    bond = issuer.bonds.get(id=bond.pk) if bond else Bond(issuer=issuer)
    under_way = _open_to_change(actor, issuer, bond.ratings.all()) if bond.pk else []
    if bond.pk and fields.get("term", bond.term) != bond.term and (bond.ratings.exists() or bond.grade):
        raise Refusal(_("The term of a bond cannot change once it is in a rating."))
    before = _fill(bond, fields)
    if bond.issued_on and bond.issued_on > bond.matures_on:
        raise Refusal(_("A bond cannot mature before it is issued."))
    bond.save()
    refresh_flags([issuer.pk])
    _log(actor, BOND_SAVED, bond, before, under_way)
    return bond


def _open_to_change(actor: User, issuer: Issuer, ratings: QuerySet[Rating]) -> list[Rating]:
    """Those that are in progress. While there is one, a change is its team's or compliance's."""
    under_way = [rating for rating in ratings if rating.in_progress]
    if not actor.has_role(Role.COMPLIANCE):
        refuse_if(why_not_independent(actor, issuer))
        for rating in under_way:
            if not on_team(actor, rating):
                require_declaration(actor, rating.pk)
                raise Refusal(_("You cannot change this now. Ask compliance."))
    return under_way


def _save_issuer(actor: User, issuer: Issuer, fields: dict[str, Any], under_way: list[Rating]) -> Issuer:
    old_name, old_keys, all_old_keys = issuer.name, present_keys(issuer), keys_now(issuer)
    before = _fill(issuer, fields)
    issuer.former_names = _former_names(issuer, old_name)
    keys = present_keys(issuer)
    # A name that it is only keeping was looked into when it took it.
    claimed = (keys if keys != old_keys else set()) | (keys_now(issuer) - all_old_keys)
    if claimed and actor.has_role(Role.COMPLIANCE):
        issuer.resembles = namesake(issuer, claimed) or issuer.resembles
    elif claimed:
        refuse_if(why_not_named_so(issuer, claimed))
        issuer.resembles = resembling(issuer) or issuer.resembles
    issuer.save()
    remember_keys(issuer, all_old_keys | keys_now(issuer))
    # Filling in a blank changes nobody's identity.
    renamed = old_keys - keys and (issuer.ratings.exclude(revision=None).exists() or issuer.events.exists())
    _log(actor, RENAMED if renamed else ISSUER_SAVED, issuer, before, under_way)
    return issuer


def _former_names(issuer: Issuer, old_name: str) -> str:
    """Those typed, and the name that it is giving up. Other brackets or spaces make no other name."""
    names = (name.strip() for name in [*issuer.former_name_list, old_name])
    return "\n".join(dict.fromkeys(name for name in names if plain(name) not in ("", plain(issuer.name))))


def _fill(row: Issuer | Bond, fields: dict[str, Any]) -> dict[str, Any]:
    """Returns what the row held before."""
    before = model_to_dict(row) if row.pk else {}
    try:
        if isinstance(row, Issuer) and "credit_code" in fields:
            fields["credit_code"] = code_to_store(row, fields["credit_code"])
        for name, value in fields.items():
            setattr(row, name, value)
        row.full_clean()
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from error
    return before


def _log(
    actor: User, event: Event, row: Issuer | Bond, before: dict[str, Any], under_way: list[Rating]
) -> None:
    was, now = changes(before, model_to_dict(row))
    trails: list[int | None] = [rating.pk for rating in under_way]
    if now:
        for rating_id in trails or [None]:
            record(actor, event, row, rating_id=rating_id, before=was if before else None, after=now)
