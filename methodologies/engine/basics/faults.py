"""What the engine says about input that it cannot use, or doubts."""

import reprlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from unicodedata import normalize

from .text import EMPTY, Text

Path = tuple[str | int, ...]

MOST_FAULTS = 100  # Finding the nearest name is slow, so a flood of faults is cut short or gets no hints.


@dataclass(frozen=True, slots=True)
class Fault:
    """`message` names keys, for files and JSON; `text` names labels, for pages; `cause` names neither."""

    code: str
    path: Path
    cause: Text
    subject: Text | None = None
    key: str = ""

    @property
    def place(self) -> str:
        return ".".join(map(str, self.path))

    @property
    def message(self) -> str:
        return self.message_in("en")

    def message_in(self, language: str) -> str:
        where = f"{self.place} ({self.key})" if self.key else self.place
        return f"{where}: {self.cause.get(language)}" if where else self.cause.get(language)

    @property
    def text(self) -> Text:
        subject = self.subject or self.place
        if not subject:
            return self.cause
        return Text("{subject}：{cause}", "{subject}: {cause}").format(subject=subject, cause=self.cause)

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning on a result. `about` is the id of a step, item or factor, if it concerns one."""

    code: str
    text: Text
    about: str = ""
    year: int | None = None
    event: str = ""

    def message(self, language: str = "en") -> str:
        return f"{self.about}: {self.text.get(language)}" if self.about else self.text.get(language)


class FaultsError(ValueError):
    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(fault.message for fault in self.faults)


class CaseError(FaultsError):
    """A case that cannot be rated."""


class DefinitionError(FaultsError):
    """A definition that cannot be used."""


class InputError(ValueError):
    """One value refused; whoever catches it knows the place."""

    def __init__(self, text: Text, /, **parts: object) -> None:
        self.text = text.format(**parts) if parts else text
        super().__init__(self.text.en)


def quoted(value: object, longest: int = 40) -> str:
    """A user's value, short and printable enough to put in a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "…"
    text = reprlib.repr(value) if isinstance(value, list | dict) else str(value)
    shown = "".join(char if char.isprintable() else " " if char.isspace() else "?" for char in text[:longest])
    return shown if len(text) <= longest else shown + "…"


def first_faults(faults: Iterable[Fault]) -> tuple[Fault, ...]:
    return tuple(dict.fromkeys(islice(faults, MOST_FAULTS)))


def nearest(name: object, known: Iterable[str], cutoff: float = 0) -> str | None:
    """A name typed in Chinese is compared with the labels, if the known entries have them."""
    typed, keys = normalize("NFKC", quoted(name)).lower(), {key: key for key in known}
    if not typed.isascii() and isinstance(known, Mapping):
        keys |= {
            normalize("NFKC", entry.label.zh).lower(): key
            for key, entry in known.items()
            if hasattr(entry, "label")
        }
    matches = get_close_matches(typed, keys, n=1, cutoff=cutoff)
    return keys[matches[0]] if matches else None


def unknown_name(name: object, known: Iterable[str]) -> Text:
    match = nearest(name, known)
    hint = Text("，最接近的是 {match}", "; the nearest known name is {match}").format(match=match)
    return Text("未知名称“{name}”", "unknown name “{name}”").format(name=quoted(name)) + (
        hint if match else EMPTY
    )
