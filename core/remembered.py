"""Results that follow from content alone, kept by each process. Never use one to permit anything."""

import json
import marshal
from collections.abc import Callable
from functools import lru_cache
from hashlib import sha256
from typing import Any, TypeVar, cast

from django.utils.translation import get_language

T = TypeVar("T")
MOST_KEPT = 1024


def digest_of(*content: Any) -> bytes:
    """Of JSON. The order of keys counts, since it can be the order in which they are shown."""
    try:
        # Several times as quick as JSON. Later versions of the format also record which objects are shared.
        return sha256(marshal.dumps(content, 2)).digest()
    except ValueError:  # It knows no subclass of a plain type.
        return sha256(json.dumps(content).encode()).digest()


def remembered(key: tuple[object, ...], work: Callable[[], T]) -> T:
    """`key` names the work and holds all that it reads, bar the active language. Do not change the result."""
    slot = _slot(key, get_language())
    if not slot:
        slot.append(work())
    return cast(T, slot[0])


def recalled(key: tuple[object, ...]) -> Any:
    """What `remembered` holds under this key, or None."""
    return next(iter(_slot(key, get_language())), None)


@lru_cache(maxsize=MOST_KEPT)
def _slot(_key: tuple[object, ...], _language: str) -> list[Any]:
    return []
