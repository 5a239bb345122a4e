"""Read the variables of single sign-on. A bad one stops the start. docs/sign-in.md lists them."""

import os
import re
from importlib.util import find_spec
from urllib.parse import urlsplit

from accounts.single_sign_on.providers import Directory, OpenId, is_loopback
from notchbook.variables import address

ATTRIBUTE = re.compile(r"[A-Za-z][A-Za-z0-9-]*")


def openid() -> OpenId | None:
    issuer = address("NOTCHBOOK_OIDC_ISSUER", ("http", "https"), "https://id.example.com/realms/agency")
    if not issuer:
        _forbid_leftovers("NOTCHBOOK_OIDC_", "NOTCHBOOK_OIDC_ISSUER")
        return None
    parts = urlsplit(issuer)
    if not parts.hostname or (parts.scheme == "http" and not is_loopback(parts.hostname)):
        raise SystemExit("NOTCHBOOK_OIDC_ISSUER must begin with https://, unless it is on this machine.")
    config = OpenId(
        issuer,
        _required("NOTCHBOOK_OIDC_CLIENT_ID"),
        _required("NOTCHBOOK_OIDC_CLIENT_SECRET"),
        os.environ.get("NOTCHBOOK_OIDC_NAME_CLAIM") or OpenId.name_claim,
    )
    _require_extra("NOTCHBOOK_OIDC_ISSUER", "oidc", "authlib", "joserfc", "requests")
    return config


def directory() -> Directory | None:
    example = "ldaps://host or ldap+tls://host"
    url = address("NOTCHBOOK_LDAP_URL", ("ldap", "ldaps", "ldap+tls"), example)
    if not url:
        _forbid_leftovers("NOTCHBOOK_LDAP_", "NOTCHBOOK_LDAP_URL")
        return None
    parts = urlsplit(url)
    if not parts.hostname or parts.path.strip("/") or parts.query or "@" in parts.netloc:
        raise SystemExit(f"NOTCHBOOK_LDAP_URL must look like {example}, with at most a port after it.")
    if parts.scheme == "ldap" and not is_loopback(parts.hostname):
        raise SystemExit(f"NOTCHBOOK_LDAP_URL would send passwords in clear. Use {example}.")
    condition = os.environ.get("NOTCHBOOK_LDAP_FILTER") or Directory.filter
    if not re.fullmatch(r"\(.+\)", condition) or condition.count("(") != condition.count(")"):
        raise SystemExit("NOTCHBOOK_LDAP_FILTER must be a filter in brackets, such as (objectClass=person).")
    bind_dn = os.environ.get("NOTCHBOOK_LDAP_BIND_DN", "")
    config = Directory(
        url=f"{parts.scheme.removesuffix('+tls')}://{parts.netloc}",
        base=_required("NOTCHBOOK_LDAP_BASE"),
        start_tls=parts.scheme == "ldap+tls",
        bind_dn=bind_dn,
        bind_password=_required("NOTCHBOOK_LDAP_BIND_PASSWORD") if bind_dn else "",
        name_attribute=_attribute("NOTCHBOOK_LDAP_NAME_ATTRIBUTE", Directory.name_attribute),
        id_attribute=_attribute("NOTCHBOOK_LDAP_ID_ATTRIBUTE", Directory.id_attribute),
        filter=condition,
    )
    _require_extra("NOTCHBOOK_LDAP_URL", "ldap", "ldap")
    return config


def _required(name: str) -> str:
    if not os.environ.get(name):
        raise SystemExit(f"{name} must be set too: see docs/sign-in.md.")
    return os.environ[name]


def _attribute(name: str, default: str) -> str:
    value = os.environ.get(name) or default
    if not ATTRIBUTE.fullmatch(value):
        raise SystemExit(f"{name} must name one attribute, such as {default}.")
    return value


def _forbid_leftovers(prefix: str, missing: str) -> None:
    """Starting without the provider would quietly bring back everyone's old local password."""
    if given := sorted(name for name, value in os.environ.items() if name.startswith(prefix) and value):
        raise SystemExit(f"{given[0]} is set, but {missing} is not. Set both, or neither.")


def _require_extra(name: str, extra: str, *modules: str) -> None:
    if not all(find_spec(module) for module in modules):
        raise SystemExit(
            f"{name} is set, but the `{extra}` extra is not installed. "
            f"Start with ./run serve, which installs it, or run in the checkout: pip install '.[{extra}]'"
        )
