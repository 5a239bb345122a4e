"""Check a password against the agency's LDAP directory. Needs the `ldap` extra."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from accounts.models import Identity
from accounts.single_sign_on.authorities import authorities_file
from accounts.single_sign_on.providers import TIMEOUT_SECONDS, Directory, ProviderError

logger = logging.getLogger(__name__)


def vouched_subject(identity: Identity, password: str) -> str | None:
    """The id of the identity's entry, if this is its password."""
    import ldap

    # A bind with an empty password is anonymous, and succeeds.
    if not password or "\0" in password:
        return None
    config = settings.DIRECTORY
    assert config
    try:
        with _connected(config) as connection:
            connection.simple_bind_s(config.bind_dn, config.bind_password)
            wanted = f"(&{config.filter}{_condition(config, identity)})"
            found = connection.search_st(
                config.base, ldap.SCOPE_SUBTREE, wanted, [config.id_attribute], timeout=TIMEOUT_SECONDS
            )
            entries = [(name, values) for name, values in found if name]  # A referral has no name.
            if len(entries) != 1:
                logger.warning("LDAP: %d entries match %s", len(entries), wanted)
                return None
            name, values = entries[0]
            if not values:
                raise ldap.LDAPError(f"{name} has no readable {config.id_attribute}")
            try:
                connection.simple_bind_s(name, password)
            except (ldap.INVALID_CREDENTIALS, ldap.UNWILLING_TO_PERFORM, ldap.CONSTRAINT_VIOLATION):
                return None
            return bytes(next(iter(values.values()))[0]).hex()
    except (ldap.LDAPError, OSError) as error:
        logger.error("LDAP: %s failed: %r", config.url, error)
        message = _("The directory cannot check passwords just now. Try again, or tell an administrator.")
        raise ProviderError(message) from error


def _condition(config: Directory, identity: Identity) -> str:
    """By its id once that is known, so that a renamed entry is found and a reused name is not."""
    value = bytes.fromhex(identity.subject) or identity.name.encode()
    escaped = "".join(chr(byte) if bytes([byte]).isalnum() else f"\\{byte:02x}" for byte in value)
    return f"({config.id_attribute if identity.subject else config.name_attribute}={escaped})"


@contextmanager
def _connected(config: Directory) -> Iterator[Any]:
    import ldap

    connection = ldap.initialize(config.url)
    try:
        connection.timeout = TIMEOUT_SECONDS
        connection.set_option(ldap.OPT_NETWORK_TIMEOUT, TIMEOUT_SECONDS)
        connection.set_option(ldap.OPT_TIMEOUT, TIMEOUT_SECONDS)
        connection.set_option(ldap.OPT_REFERRALS, 0)
        if config.start_tls or config.url.startswith("ldaps:"):
            # Without this, the handshake with a silent server ignores the timeout.
            connection.set_option(ldap.OPT_CONNECT_ASYNC, ldap.OPT_ON)
            connection.set_option(ldap.OPT_X_TLS_REQUIRE_CERT, ldap.OPT_X_TLS_DEMAND)
            # A new TLS context inherits no authorities, and reads their file as it is made.
            with authorities_file(ldap.get_option(ldap.OPT_X_TLS_CACERTFILE)) as authorities:
                connection.set_option(ldap.OPT_X_TLS_CACERTFILE, authorities)
                connection.set_option(ldap.OPT_X_TLS_NEWCTX, 0)
        if config.start_tls:
            connection.start_tls_s()
        yield connection
    finally:
        with suppress(ldap.LDAPError):
            connection.unbind_s()
