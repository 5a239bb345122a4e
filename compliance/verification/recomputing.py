"""Work a frozen result out again. This needs no database, so that a pack can be checked anywhere."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from typing import Any, NamedTuple

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from methodologies.engine import (
    Correction,
    Definition,
    DefinitionError,
    Frozen,
    corrections_behind,
    engine_number,
    load_approved,
)
from methodologies.engine.methodology.checks.graph import unbounded_faults
from methodologies.engine.results.frozen import CANNOT_COMPUTE


class Record(NamedTuple):
    """A revision's inputs, and what was recorded as their result."""

    source: str
    definition_sha256: str
    case: Mapping[str, Any]
    snapshot: Any
    assumptions: Sequence[str]
    model_grade: str
    engine: int


@dataclass(frozen=True)
class Recomputed:
    """`corrections` account for all the `problems`, provided that the record is known to be unaltered."""

    problems: list[str]
    corrections: tuple[Correction, ...] = ()
    model_grade: str = ""  # Today's. Blank if there is none.

    def notice(self, frozen_grade: str) -> str:
        message = _("Frozen at %(frozen)s; today's engine gives %(today)s. Declared corrections: %(what)s")
        return message % {
            "frozen": frozen_grade,
            "today": self.model_grade or _("no grade"),
            "what": " ".join(f"({one.number}) {one.what.get(get_language())}" for one in self.corrections),
        }


def recompute(record: Record) -> Recomputed:
    problems = []
    if sha256(record.source.encode()).hexdigest() != record.definition_sha256:
        problems.append(_("The methodology's definition is not the one that the revision was frozen under."))
    try:
        frozen = Frozen(_loaded(record.source), record.case, record.snapshot, record.assumptions)
    except CANNOT_COMPUTE as error:
        return Recomputed([*problems, _("The grade cannot be recomputed: %(cause)s") % {"cause": error}])
    grade = "/".join(frozen.today.model_grade) if frozen.today else ""
    if frozen.reproduced and grade == record.model_grade:
        return Recomputed(problems, model_grade=grade)
    consistent = not problems and "/".join(frozen.result.model_grade) == record.model_grade
    problems.append(_difference(frozen, grade, record.model_grade))
    if record.engine > engine_number():
        message = _(
            "It was frozen by engine %(then)s, and this is engine %(now)s. Check it with a later release."
        )
        problems[-1] += " " + message % {"then": record.engine, "now": engine_number()}
    return Recomputed(problems, corrections_behind(frozen, record.engine) if consistent else (), grade)


def _difference(frozen: Frozen, found: str, recorded: str) -> str:
    today = frozen.today
    if today is None or not today.complete:
        cause = "\n".join(map(str, (*today.faults, *today.missing))) if today else _("the calculation fails")
        return _("The grade cannot be recomputed: %(cause)s") % {"cause": cause}
    if found != recorded:
        message = _("The model grade recomputes to %(found)s, but %(recorded)s is recorded.")
        return message % {"found": found, "recorded": recorded}
    return _("The recomputed steps differ from the recorded ones.")


@lru_cache(maxsize=64)
def _loaded(source: str) -> Definition:
    """A pack may come from anyone, and a definition past the format's bounds might compute for ever."""
    definition = load_approved(source)
    if faults := unbounded_faults(definition):
        raise DefinitionError(faults)
    return definition
