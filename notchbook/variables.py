"""Read environment variables. A bad one stops the start, with its name and what it should hold."""

import logging
import os
import ssl
from urllib.parse import parse_qsl, urlencode, urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError


def seconds(name: str, default: int) -> int:
    value = os.environ.get(name) or str(default)
    if not value.isdecimal() or not 0 < int(value) <= 86_400:
        raise SystemExit(f"{name} must be a whole number of seconds, from 1 to 86400.")
    return int(value)


def count(name: str, default: int) -> int:
    value = os.environ.get(name) or str(default)
    if not value.isdecimal() or not 0 < int(value) <= 1_000_000:
        raise SystemExit(f"{name} must be a whole number, from 1 to 1000000.")
    return int(value)


def time_zone(name: str, default: str) -> str:
    try:
        return ZoneInfo(os.environ.get(name) or default).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise SystemExit(f"{name} must name a time zone, such as {default}.") from None


def log_level(name: str, default: str) -> str:
    level = (os.environ.get(name) or default).upper()
    if level not in logging.getLevelNamesMapping():
        raise SystemExit(f"{name} must be DEBUG, INFO, WARNING or ERROR.")
    return level


def address(name: str, schemes: tuple[str, ...], example: str) -> str:
    """A URL, or blank if it is not set. It may hold a password, so the message never repeats it."""
    url = os.environ.get(name, "")
    try:
        parts = urlsplit(url)
        sound = parts.scheme in schemes and parts.port != 0 and bool(parts.hostname or parts.path)
    except ValueError:
        sound = False
    if url and not sound:
        raise SystemExit(f"{name} must look like {example}.")
    return url


def ca_file(name: str) -> str:
    """The path of the agency's own certificate authority, or blank."""
    path = os.environ.get(name, "")
    try:
        if path:
            ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(path)
    except OSError as error:
        raise SystemExit(f"{name} must name a readable file of PEM certificates: {error}") from None
    return path


def broker(name: str, authority: str) -> str:
    """The URL for Celery, which checks a TLS broker's certificate only if the URL tells it to."""
    url = address(name, ("redis", "rediss", "redis+socket"), "redis://host:6379/0")
    parts = urlsplit(url)
    if parts.scheme != "rediss":
        return url
    options = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true"}
    options |= ({"ssl_ca_certs": authority} if authority else {}) | dict(parse_qsl(parts.query))
    required = options["ssl_cert_reqs"] in ("required", "CERT_REQUIRED")
    if not required or options["ssl_check_hostname"].lower() == "false":
        raise SystemExit(
            f"{name} must not turn off the certificate check. Name the broker's CA in NOTCHBOOK_CA_FILE."
        )
    return parts._replace(query=urlencode(options)).geturl()
