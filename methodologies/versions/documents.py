"""A definition as plain data: finding its parts, and what differs between two."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from methodologies.engine import Text

Data = dict[str, Any]
Path = tuple[str | int, ...]


def at(data: Any, path: Path) -> Any:
    """What stands at this place, or None."""
    for key in path:
        try:
            data = data[key]
        except (KeyError, IndexError, TypeError):
            return None
    return data


def listed(value: Any) -> list[Any]:
    """A definition may write a list of one without brackets."""
    return [] if value is None else list(value) if isinstance(value, list) else [value]


def as_written(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(as_written, value)) + "]"
    return "" if value is None else format(value, "f") if isinstance(value, Decimal) else str(value)


def text_of(pair: Any) -> Text | None:
    if isinstance(pair, dict) and "zh" in pair and "en" in pair:
        return Text(as_written(pair["zh"]), as_written(pair["en"]))
    return None


def pair_of(text: Text) -> Data:
    return {"zh": text.zh, "en": text.en}


def changed_values(before: Any, after: Any) -> list[tuple[Path, str, str]]:
    """Each place whose value differs, with both values; one that is absent is blank."""
    old, new = dict(_leaves(before, ())), dict(_leaves(after, ()))
    return [
        (path, as_written(old.get(path)), as_written(new.get(path)))
        for path in {**new, **old}
        if old.get(path) != new.get(path)
    ]


def _leaves(value: Any, path: Path) -> Iterator[tuple[Path, Any]]:
    if isinstance(value, dict):
        for key, entry in value.items():
            yield from _leaves(entry, (*path, key))
    elif isinstance(value, list) and any(isinstance(entry, dict | list) for entry in value):
        for index, entry in enumerate(value):
            yield from _leaves(entry, (*path, index))
    else:
        yield path, value
