"""People make their own API tokens. They, or an administrator, revoke them."""

import secrets
from collections.abc import Collection
from datetime import timedelta
from hashlib import sha256

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.home.waiting import notify
from accounts.models import ApiToken, Role, Scope, TokenRevocation, User
from core import clock
from core.audit import Event, action, seal
from core.refusals import Refusal

CREATED = Event("token.created", _("Created an API token"))
REVOKED = Event("token.revoked", _("Revoked an API token"))
PREFIX = "nbk_"  # So that a scanner can spot a token in source code.
MOST_DAYS = 365
MOST_TOKENS = 10


def digest_of(secret: str) -> str:
    """A secret of 256 random bits needs no salt and no slow hash."""
    return sha256(secret.encode(errors="replace")).hexdigest()


def scopes_open_to(person: User) -> list[Scope]:
    return [scope for scope in Scope if person.has_role(*scope.roles)]


@action
def create_token(actor: User, name: str, scopes: Collection[str], days: int) -> tuple[ApiToken, str]:
    """Returns the token and its secret, which cannot be had again."""
    chosen = [scope for scope in Scope if scope in scopes]
    if not chosen:
        raise Refusal(_("Choose what the token may do."))
    for scope in chosen:
        require_role(actor, *scope.roles)
    if not 1 <= days <= MOST_DAYS:
        raise Refusal(_("A token lasts from 1 to %(most)s days.") % {"most": MOST_DAYS})
    live = ApiToken.objects.live().filter(owner=actor)
    if live.filter(name=name).exists():
        message = _("You already have a token named “%(name)s”. Revoke it, or choose another name.")
        raise Refusal(message % {"name": name})
    if live.count() >= MOST_TOKENS:
        raise Refusal(_("You may hold %(most)s tokens at a time. Revoke one first.") % {"most": MOST_TOKENS})
    secret = PREFIX + secrets.token_hex(32)
    token = ApiToken(
        owner=actor,
        name=name,
        sha256=digest_of(secret),
        ending=secret[-4:],
        scopes=[scope.value for scope in chosen],
        valid_until=clock.today() + timedelta(days=days),
    )
    seal(
        actor, CREATED, token, after={"name": name, "scopes": token.scopes, "valid_until": token.valid_until}
    )
    notify([actor], _("An API token was created for your account"), reverse("accounts:tokens"))
    return token, secret


@action
def revoke_token(actor: User | None, token: ApiToken) -> None:
    """Revoking twice is no fault."""
    if actor and actor.pk != token.owner_id:
        require_role(actor, Role.ADMINISTRATOR)
    if TokenRevocation.objects.filter(token=token).exists():
        return
    details = {"name": token.name, "person": f"{token.owner.name} (#{token.owner_id})"}
    seal(actor, REVOKED, TokenRevocation(token=token, by=actor), after=details)
    if actor and actor.pk != token.owner_id:
        notify([token.owner], _("An administrator revoked an API token of yours"), reverse("accounts:tokens"))


def revoke_a_leavers_tokens(actor: User | None, person: User) -> None:
    """For good: reactivating the person does not bring them back."""
    if not person.is_active:
        revoke_tokens_of(actor, person)


def revoke_tokens_of(actor: User | None, person: User) -> None:
    """Part of each reset of an account, since whoever broke into it may have made one."""
    for token in ApiToken.objects.live().filter(owner=person):
        revoke_token(actor, token)
