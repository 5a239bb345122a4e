"""Results that follow from content alone, kept by each process. Never use one to permit anything."""

import json
from collections.abc import Callable
from functools import lru_cache
from hashlib import sha256
from typing import Any, TypeVar, cast

from django.utils.translation import get_language

T = TypeVar("T")
MOST_KEPT = 1024


def digest_of(*content: object) -> bytes:
    """Of JSON. The order of keys counts, since it can be the order in which they are shown."""
    return sha256(json.dumps(content).encode()).digest()


def remembered(key: tuple[object, ...], work: Callable[[], T]) -> T:
    """`key` names the work and holds all that it reads, bar the active language. Do not change the result."""
    slot = _slot(key, get_language())
    if not slot:
        slot.append(work())
    return cast(T, slot[0])


@lru_cache(maxsize=MOST_KEPT)
def _slot(_key: tuple[object, ...], _language: str) -> list[Any]:
    return []
