"""Read environment variables. A bad one stops the start, with its name and what it should hold."""

import logging
import os
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError


def seconds(name: str, default: int) -> int:
    value = os.environ.get(name) or str(default)
    if not value.isdecimal() or not 0 < int(value) <= 86_400:
        raise SystemExit(f"{name} must be a whole number of seconds, from 1 to 86400.")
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
