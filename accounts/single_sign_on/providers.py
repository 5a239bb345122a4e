"""How to reach the agency's own identity providers. Settings hold one of each, or None."""

from dataclasses import dataclass, field
from ipaddress import ip_address

from core.refusals import Refusal

TIMEOUT_SECONDS = 5


class ProviderError(Refusal):
    """The provider cannot be reached, or its answer cannot be trusted. The log has the details."""


@dataclass(frozen=True)
class OpenId:
    issuer: str
    client_id: str
    client_secret: str = field(repr=False)
    name_claim: str = "email"


@dataclass(frozen=True)
class Directory:
    url: str
    base: str
    start_tls: bool = False
    bind_dn: str = ""
    bind_password: str = field(default="", repr=False)
    name_attribute: str = "uid"
    id_attribute: str = "entryUUID"
    filter: str = "(objectClass=*)"


def is_loopback(host: str | None) -> bool:
    """Only there may a password or a token travel without TLS."""
    try:
        return ip_address(host or "").is_loopback
    except ValueError:
        return host == "localhost"
