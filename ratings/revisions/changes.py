"""What differs between two cases, or two states of a worksheet."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from methodologies.engine import Definition
from ratings.revisions.entries import Entry, case_entries, write_up_entries
from ratings.worksheet.figures import Case, converted, same_number


@dataclass(frozen=True)
class Change:
    label: str
    before: str
    after: str


def case_changes(
    definition: Definition, old: Case, new: Case, old_definition: Definition | None = None
) -> list[Change]:
    """Figures are compared, and shown, in the new case's unit."""
    old_definition = old_definition or definition
    comparable = converted(old_definition, old, new["unit"]) | {"unit": old["unit"]}
    return _differing(case_entries(old_definition, comparable), case_entries(definition, new))


def write_up_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    return _differing(write_up_entries(old), write_up_entries(new))


def _differing(old: Iterable[Entry], new: Iterable[Entry]) -> list[Change]:
    before, after = ({entry.key: entry for entry in entries} for entries in (old, new))
    changes = [
        Change(entry.label, *(side[key].value if key in side else "" for side in (before, after)))
        for key, entry in (before | after).items()
    ]
    return [change for change in changes if not same_number(change.before, change.after)]
