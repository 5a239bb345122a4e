"""Say whose account at a provider is whose here. Nobody is created, and nothing is matched by guess."""

from collections.abc import Mapping

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import require_role
from accounts.home.waiting import notify
from accounts.models import Identity, Provider, Role, User
from accounts.people.actions import CHANGED_BY_ANOTHER
from accounts.tokens.actions import revoke_tokens_of
from core import clock
from core.audit import Event, action, record
from core.refusals import Refusal

LINKED = Event("identity.linked", _("Linked a new account to single sign-on"))
LINKED_IN_USE = Event("identity.linked_in_use", _("Linked an account in use to single sign-on"))
UNLINKED = Event("identity.unlinked", _("Unlinked an account from single sign-on"))
CLAIMED = Event("identity.claimed", _("Used single sign-on for the first time"))


class NotAdmitted(Refusal):
    """A refusal that belongs in one account's history."""

    def __init__(self, identity: Identity, message: StrOrPromise) -> None:
        super().__init__(message)
        self.username = identity.person.username


@action
def link_people(actor: User, provider: Provider, names: Mapping[int, str]) -> None:
    """Link each person, by id, anew to that name at the provider. A blank name only unlinks."""
    require_role(actor, Role.ADMINISTRATOR)
    identities = Identity.objects.filter(provider=provider).select_related("person")
    for old in identities.filter(person__in=names):
        old.delete()
        if old.subject:
            revoke_tokens_of(actor, old.person)
        if not names[old.person_id]:
            record(actor, UNLINKED, old.person, after=_details(old))
            _tell(actor, old.person)
    holders = {identity.name.casefold(): identity.person for identity in identities}
    for person in User.objects.filter(pk__in=[pk for pk, name in names.items() if name]):
        name = names[person.pk]
        if (holder := holders.setdefault(name.casefold(), person)) != person:
            raise Refusal(
                _("“%(name)s” is already linked to %(person)s. Unlink it there first.")
                % {"name": name, "person": f"{holder.name} ({holder.username})"}
            )
        new = Identity.objects.create(person=person, provider=provider, name=name, linked_on=clock.today())
        in_use = person.has_usable_password() or person.last_login is not None
        record(actor, LINKED_IN_USE if in_use else LINKED, person, after=_details(new))
        if in_use:
            _tell(actor, person)


@action
def admit(identity: Identity, subject: str) -> Identity:
    """The provider vouches for this subject. A link admits only the first that claims it."""
    current = Identity.objects.filter(pk=identity.pk).select_related("person").first()
    if current is None or current.lapsed:
        raise NotAdmitted(
            identity, _("The link to your account has lapsed. Ask an administrator to link it anew.")
        )
    if not current.person.is_active:
        raise NotAdmitted(identity, _("This account is deactivated."))
    if current.subject == subject:
        return current
    if current.subject or Identity.objects.filter(provider=current.provider, subject=subject).exists():
        raise NotAdmitted(
            identity,
            _("“%(name)s” is not the account that was first linked. Ask an administrator to link it anew.")
            % {"name": current.name},
        )
    current.subject = subject
    current.save()
    record(current.person, CLAIMED, current.person, after={**_details(current), "subject": subject})
    return current


def _details(identity: Identity) -> dict[str, str]:
    return {"provider": identity.provider, "linked_name": identity.name}


def _tell(actor: User, person: User) -> None:
    if actor != person:
        notify([person], CHANGED_BY_ANOTHER, reverse("accounts:profile"))
