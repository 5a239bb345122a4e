"""The characters that PostgreSQL cannot store: NUL, and half of a surrogate pair. Plain Python."""

import re
from collections.abc import Callable
from typing import Any

UNSTORABLE = re.compile("[\0\ud800-\udfff]")
NUL_SIGN = "\N{SYMBOL FOR NULL}"


def storable(value: Any) -> Any:
    """Replace each NUL and lone surrogate with a visible sign. Dropping one could join two figures."""
    return _each_text(value, lambda text: UNSTORABLE.sub(_sign, text))


def with_nuls(value: Any) -> Any:
    """Turn each of `storable`'s NUL signs back into a NUL."""
    return _each_text(value, lambda text: text.replace(NUL_SIGN, "\0"))


def _sign(found: re.Match[str]) -> str:
    return NUL_SIGN if found[0] == "\0" else "\N{REPLACEMENT CHARACTER}"


def _each_text(value: Any, change: Callable[[str], str]) -> Any:
    if isinstance(value, str):
        return change(value)
    if isinstance(value, dict):
        return {_each_text(key, change): _each_text(entry, change) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        entries = [_each_text(entry, change) for entry in value]
        return entries if isinstance(value, list) else tuple(entries)
    return value
