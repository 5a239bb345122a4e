"""What differs between two versions, table by table."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.language import local
from methodologies.engine import Definition, Source, Table, parse_source
from methodologies.models import MethodologyVersion
from methodologies.versions.documents import Data, Path, at, changed_values, text_of

SECTIONS = {
    "judgments": _("Judgment"),
    "steps": pgettext_lazy("of a calculation", "Step"),
    "factors": _("Adjustment factor"),
    "evidence": _("Evidence"),
    "assumptions": _("House assumption"),
    "references": _("Reference"),
    "warnings": _("Warning"),
    "examples": _("Worked example"),
}
KEY_NAMES = {
    "zh": _("Chinese"),
    "en": _("English"),
    "label": _("Name"),
    "title": _("Title"),
    "publisher": _("Publisher"),
    "version": _("Edition"),
    "scope": _("Scope"),
    "limits": _("Limits of the methodology"),
    "guidance": _("Guidance"),
    "options": _("Guidance"),
    "points": _("Score"),
    "weights": _("Weight"),
    "formula": _("Formula"),
    "round": _("Rounding"),
    "years": _("Years used"),
    "fallback": _("Fallback"),
    "min": _("Lower limit"),
    "max": _("Upper limit"),
    "default": _("By default"),
    "reason": _("Reason"),
    "caveat": _("Caveat shown with the grade"),
    "expect": _("Expected"),
    "working": _("Arithmetic"),
    "model_grade": _("Model grade"),
    "of": _("Starts from"),
    "by": _("Depends on"),
    "cap": _("No higher than"),
    "floor": _("No lower than"),
    "supporters": _("Supporters"),
}
DRAWN_AS_TABLE = ("bands", "weights", "cells", "header")

# Before and after; either is None where the row or column is in one version only.
Cell = tuple[str | None, str | None]


@dataclass(frozen=True)
class Change:
    kind: StrOrPromise
    path: Path
    label: str
    added: bool
    removed: bool
    table: list[list[Cell]]
    facts: list[tuple[str, str, str]]
    sources: tuple[tuple[Source, ...], tuple[Source, ...]] | None


def compare_versions(before: MethodologyVersion, after: MethodologyVersion) -> list[Change]:
    old, new = parse_source(before.source), parse_source(after.source)
    definitions = before.definition, after.definition
    changes = []
    for kind, path, was, now in _parts(old, new):
        tables = [_table(definition, path) for definition in definitions]
        drawn = any(at(was, (key,)) != at(now, (key,)) for key in DRAWN_AS_TABLE)
        table = compare_tables(*tables) if drawn else []
        sources = _sources(definitions[0], path), _sources(definitions[1], path)
        resourced = [source.id for source in sources[0]] != [source.id for source in sources[1]]
        hidden = {*(DRAWN_AS_TABLE if table else ()), *(["source"] if resourced else [])}
        facts = [
            (_place(place, definitions[1]), earlier, later)
            for place, earlier, later in changed_values(was or {}, now or {})
            if place[0] not in hidden
        ]
        named = at(now or was, ("label",)) or (now or was)
        label = local(text_of(named)) or ".".join(map(str, path[1:]))
        if table or facts or resourced:
            changes.append(
                Change(
                    kind, path, label, was is None, now is None, table, facts, sources if resourced else None
                )
            )
    return [change for change in changes if not _told_elsewhere(change, changes)]


def _told_elsewhere(change: Change, changes: list[Change]) -> bool:
    """An assumption that came or went with a rule's sources is already shown there in full."""
    if change.path[:1] != ("assumptions",) or not (change.added or change.removed):
        return False
    shown = [source for other in changes for sources in other.sources or () for source in sources]
    return any(source.id == change.path[1] for source in shown)


def compare_tables(before: Table | None, after: Table | None) -> list[list[Cell]]:
    """Every row, the header first, with changed rows paired up; nothing if the two read the same."""
    old, new = ([tuple(map(local, row)) for row in (t.header, *t.rows)] if t else [] for t in (before, after))
    if old == new:
        return []
    matcher = SequenceMatcher(None, [row[0] for row in old], [row[0] for row in new], autojunk=False)
    return [
        list(zip_longest(earlier, later))
        for _tag, start, end, new_start, new_end in matcher.get_opcodes()
        for earlier, later in zip_longest(old[start:end], new[new_start:new_end], fillvalue=())
    ]


def _parts(old: Data, new: Data) -> Iterator[tuple[StrOrPromise, Path, Data | None, Data | None]]:
    rest = [
        {key: value for key, value in data.items() if key not in (*SECTIONS, "years")} for data in (old, new)
    ]
    yield _("General"), (), rest[0], rest[1]
    yield _("Year weights"), ("years",), old["years"], new["years"]
    for section, kind in SECTIONS.items():
        for name in {**new.get(section, {}), **old.get(section, {})}:
            yield kind, (section, name), at(old, (section, name)), at(new, (section, name))


def _table(definition: Definition, path: Path) -> Table | None:
    step = definition.steps.get(str(path[1])) if path[:1] == ("steps",) else None
    return step.table if step else None


def _sources(definition: Definition, path: Path) -> tuple[Source, ...]:
    rule = at(
        {name: getattr(definition, name) for name in ("years", "judgments", "steps", "factors", "evidence")},
        path,
    )
    return tuple(getattr(rule, "sources", ()))


def _place(place: Path, definition: Definition) -> str:
    def name(key: str | int) -> str:
        if isinstance(key, int):
            return str(key + 1)
        return str(KEY_NAMES.get(key) or local(definition.labels.get(key)) or key)

    return " · ".join(name(key) for key in place if key not in ("values", "rules", "grades"))
