"""Work a frozen result out again. This needs no database, so that a pack can be checked anywhere."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from hashlib import sha256
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine import CaseError, DefinitionError, load_definition, rate

_loaded = lru_cache(maxsize=64)(load_definition)


class Frozen(NamedTuple):
    """A revision's inputs, and what was recorded as their result."""

    source: str
    definition_sha256: str
    case: Mapping[str, Any]
    snapshot: object
    model_grade: str


def recomputation_problems(frozen: Frozen) -> Iterator[str]:
    if sha256(frozen.source.encode()).hexdigest() != frozen.definition_sha256:
        yield _("The methodology's definition is not the one that the revision was frozen under.")
    try:
        result = rate(_loaded(frozen.source), frozen.case)
    except (CaseError, DefinitionError) as error:
        yield _("The grade cannot be recomputed: %(cause)s") % {"cause": error}
        return
    if result.model_grade != (frozen.model_grade,):
        yield _("The model grade recomputes to %(found)s, but %(recorded)s is recorded.") % {
            "found": "/".join(result.model_grade),
            "recorded": frozen.model_grade,
        }
    elif result.snapshot() != frozen.snapshot:
        yield _("The recomputed steps differ from the recorded ones.")
