"""An audit entry as a person would read it: who, what, and each value before and after."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from compliance.trail.vocabulary import coded_value, names
from core.audit import event_label
from core.language import local
from core.models import AuditEntry
from methodologies.engine import Definition, catalogue
from ratings.scenarios.projection.model import driver_title
from ratings.team.conflicts import DECLARED
from ratings.write_up.narrative import SECTIONS

Path = tuple[str, ...]
BRIEF_CHANGES, BRIEF_LENGTH = 6, 160
# Keys that only group others, and keys whose values name a part of the methodology.
GROUPING = ("case", "text")
REFERENCES = ("factor", "indicator", "item")
RECORD_NUMBER = re.compile(r" \(#\d+\)$")
RECORDS = (
    *("attending", "bonds", "chair", "editors", "issuer", "lead", "meeting", "motion", "team", "version"),
    *("review1", "review2", "review3", "voters", "person", "same_as"),
)


@dataclass(frozen=True)
class Change:
    name: str
    before: str
    after: str


@dataclass(frozen=True)
class Words:
    who: str
    what: str
    changes: list[Change]
    abridged: bool


def worded(
    entry: AuditEntry, definition: Definition | None = None, *, brief: bool = False, discreet: bool = False
) -> Words:
    """`definition` is the rating's, and names its judgments and factors. `discreet` hides a conflict."""
    before, after = _flat(entry.before), _flat(entry.after)
    paths = [path for path in {**after, **before} if before.get(path) != after.get(path)]
    paths.sort(key=lambda path: (path[0] in ("origins", "sha256"), path[:2] == ("case", "statements")))
    shown = paths[:BRIEF_CHANGES] if brief else paths
    changes = [
        Change(
            _name(path, definition), *(_value(path, side.get(path), definition) for side in (before, after))
        )
        for path in shown
    ]
    if entry.event == DECLARED.code and (discreet or not changes):
        changes = [Change(_("Conclusion"), "", _("Recused") if ("ground",) in after else _("No conflict"))]
    cut = [Change(one.name, _cut(one.before), _cut(one.after)) for one in changes] if brief else changes
    who = entry.actor_name or _("The system")
    return Words(who, event_label(entry.event), cut, abridged=len(shown) < len(paths) or cut != changes)


def _flat(stored: str) -> dict[Path, Any]:
    try:
        details = json.loads(stored or "{}")
    except ValueError:  # An altered entry must still be readable.
        details = stored
    return dict(_leaves(details if isinstance(details, dict) else {"detail": details}, ()))


def _leaves(value: Any, path: Path) -> Iterator[tuple[Path, Any]]:
    if isinstance(value, list) and any(isinstance(part, dict) for part in value):
        value = {str(number): part for number, part in enumerate(value, start=1)}
    if isinstance(value, dict):
        for key, part in value.items():
            yield from _leaves(part, (*path, *key.split(".")))
    elif value not in (None, "", []):
        yield path, value


def _name(path: Path, definition: Definition | None) -> str:
    if len(path) == 2 and path[0] == "text" and path[1] in SECTIONS:
        return str(SECTIONS[path[1]])
    words = []
    for parent, key in zip(("", *path), path, strict=False):
        if key not in GROUPING:
            of_methodology = parent.isdigit() or parent in ("judgments", "notes", "evidence", "adjustments")
            general = names().get(key)
            if parent == "drivers":
                words.append(local(driver_title(key)))
            elif general and (parent.isdigit() or not of_methodology):
                words.append(str(general))
            else:
                words.append(_part(key, definition) or key)
    return " › ".join(words) or _("Details")


def _part(key: str, definition: Definition | None) -> str:
    """The label of a statement item, or of a part of the methodology."""
    parts: list[Any] = [catalogue()]
    if definition:
        parts = [
            definition.nodes,
            definition.factors,
            definition.evidence,
            definition.items,
            *parts,
            definition.supporters,
        ]
    return next((local(among[key].label) for among in parts if key in among), "")


def _value(path: Path, value: Any, definition: Definition | None) -> str:
    name = path[-1]
    if isinstance(value, list):
        return ", ".join(_value(path, part, definition) for part in value)
    if value is None or isinstance(value, bool):
        return "" if value is None else _("Yes") if value else _("No")
    text = str(value)
    if name == "unconfirmed":
        return _name(tuple(text.split(".")), definition)
    if name in RECORDS:
        return RECORD_NUMBER.sub("", text)
    if definition and path[-2:-1] == ("judgments",) and name in definition.judgments:
        options = {str(option.value): option.label for option in definition.judgments[name].options}
        label = local(options.get(text))
        return f"{text} ({label})" if label and text.isdigit() and label != text else label or text
    return str(coded_value(name, text) or (name in REFERENCES and _part(text, definition)) or text)


def _cut(text: str) -> str:
    return text if len(text) <= BRIEF_LENGTH else f"{text[:BRIEF_LENGTH]}…"
