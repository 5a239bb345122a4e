"""Places in a worksheet's content, written as paths of keys."""

from collections.abc import Sequence
from typing import Any


def value_at(content: dict[str, Any], path: Sequence[str]) -> Any:
    value: Any = content
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def put(content: dict[str, Any], path: Sequence[str], value: object) -> None:
    for key in path[:-1]:
        content = content.setdefault(key, {})
    content[path[-1]] = value


def flattened(content: dict[str, Any], prefix: str = "") -> dict[str, object]:
    """Each value under its dotted path. Lists stay whole."""
    flat: dict[str, object] = {}
    for key, value in content.items():
        flat |= flattened(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
    return flat


def differing(one: dict[str, Any], other: dict[str, Any]) -> dict[str, Any]:
    """The first without the branches that the second has alike. Comparing is quicker than flattening."""
    return {
        key: differing(value, other[key])
        if isinstance(value, dict) and isinstance(other.get(key), dict)
        else value
        for key, value in one.items()
        if key not in other or value != other[key]
    }


def copied(value: Any) -> Any:
    """A deep copy of JSON, in a fraction of `deepcopy`'s time."""
    if isinstance(value, dict):
        return {key: entry if type(entry) is str else copied(entry) for key, entry in value.items()}
    return [copied(entry) for entry in value] if isinstance(value, list) else value
