"""The password of a person who is linked to a provider."""

from django.contrib.auth.signals import user_login_failed
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from accounts.models import Provider, User, identities_in_use, may_use_password
from accounts.single_sign_on.directory import vouched_subject
from accounts.single_sign_on.linking import admit
from accounts.single_sign_on.providers import ProviderError


class LinkedPasswordBackend:
    """Stands after the lock-out's backend and before Django's own, which gets everyone who is not linked."""

    def authenticate(self, request: HttpRequest | None, username: str, password: str) -> User | None:
        identity = identities_in_use().filter(person__username=username).select_related("person").first()
        if identity is None:
            return None
        person = identity.person
        try:
            if person.is_active and is_password_of(person, password):
                return person
        except ProviderError:
            # An outage is not counted as a wrong password, unless the try also tested a local one.
            if may_use_password(person) and person.has_usable_password():
                user_login_failed.send(__name__, credentials={"username": username}, request=request)
            raise
        raise PermissionDenied


def is_password_of(person: User, password: str) -> bool:
    """The local one is tried first, so that an administrator never waits for the directory."""
    if may_use_password(person) and person.check_password(password):
        return True
    identity = identities_in_use().filter(person=person, provider=Provider.LDAP).first()
    if identity and (subject := vouched_subject(identity, password)):
        admit(identity, subject)
        return True
    return False


def has_password(person: User) -> bool:
    """Whether there is any password to ask them for."""
    local = may_use_password(person) and person.has_usable_password()
    return local or identities_in_use().filter(person=person, provider=Provider.LDAP).exists()
