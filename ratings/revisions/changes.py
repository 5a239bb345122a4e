"""What differs between two cases, or two states of a worksheet."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from django_stubs_ext import StrOrPromise

from methodologies.engine import Definition
from ratings.revisions.entries import Entry, case_entries, write_up_entries
from ratings.worksheet.figures import Case, converted, same_number
from ratings.write_up.narrative import SECTIONS

# Comparing costs the square of the length, so a longer text is shown as replaced whole.
MOST_CLAUSES = 2000
_CLAUSE_END = re.compile(r"(?<=[。，；：！？\n])|(?<=[.,;:!?] )")


@dataclass(frozen=True)
class Change:
    label: str
    before: str
    after: str


@dataclass(frozen=True)
class TextChange:
    label: StrOrPromise
    # ("same" | "removed" | "added", text)
    pieces: list[tuple[str, str]]


def case_changes(
    definition: Definition, old: Case, new: Case, old_definition: Definition | None = None
) -> list[Change]:
    """Figures are compared, and shown, in the new case's unit."""
    old_definition = old_definition or definition
    comparable = converted(old_definition, old, new["unit"]) | {"unit": old["unit"]}
    return _differing(case_entries(old_definition, comparable), case_entries(definition, new))


def write_up_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    return _differing(write_up_entries(old), write_up_entries(new))


def text_changes(old: Mapping[str, str], new: Mapping[str, str]) -> list[TextChange]:
    texts = [(label, old.get(key, ""), new.get(key, "")) for key, label in SECTIONS.items()]
    return [TextChange(label, _pieces(before, after)) for label, before, after in texts if before != after]


def _differing(old: Iterable[Entry], new: Iterable[Entry]) -> list[Change]:
    before, after = ({entry.key: entry for entry in entries} for entries in (old, new))
    changes = [
        Change(entry.label, *(side[key].value if key in side else "" for side in (before, after)))
        for key, entry in (before | after).items()
    ]
    return [change for change in changes if not same_number(change.before, change.after)]


def _pieces(before: str, after: str) -> list[tuple[str, str]]:
    old, new = _CLAUSE_END.split(before), _CLAUSE_END.split(after)
    if max(len(old), len(new)) > MOST_CLAUSES:
        old, new = [before], [after]
    pieces = []
    for operation, old_from, old_to, new_from, new_to in SequenceMatcher(None, old, new).get_opcodes():
        removed, added = "".join(old[old_from:old_to]), "".join(new[new_from:new_to])
        pieces += [("same", added)] if operation == "equal" else [("removed", removed), ("added", added)]
    return [(kind, text) for kind, text in pieces if text]
