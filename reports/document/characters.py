"""A quick look for characters that no font has, which spares a page from composing the whole report."""

import json
from dataclasses import astuple
from functools import lru_cache

from django.db.models import Model

from accounts.models import Agency
from reports.document import outcome
from reports.document.composing import team_of, unprintable_in
from reports.document.edition import Edition
from reports.rendering.unprintable import Unprintable, find_unprintable, tidy

# Large columns that add no words of their own. The edition has the chapters that are printed.
NOT_PRINTED = {"snapshot", "figures", "values", "origins", "chapters"}


def unprintable_warnings(edition: Edition) -> list[Unprintable]:
    """Only to warn. Asking for approval, and issuing, always check the composed report."""
    given = set(json.dumps(_sources(edition), ensure_ascii=False, default=str))
    given |= _characters_of(getattr(edition.content, "version", edition.rating.version).source)
    substitutes = edition.wording.substitutes if edition.wording else None
    return unprintable_in(edition) if find_unprintable(tidy("".join(given), substitutes)) else []


def _sources(edition: Edition) -> list[object]:
    """All that people have typed and that the report may print, bar its methodology."""
    rating, names, history = edition.rating, edition.names, outcome.history(edition)
    people = [*team_of(rating), getattr(edition.content, "submitted_by", None)]
    rows: list[Model | None] = [Agency.current(), rating, edition.content, edition.wording, edition.decision]
    rows += [edition.wording and edition.wording.corrects, *outcome.verdict(edition).overrides]
    return [
        edition.chapters,
        [names.name, names.name_en, names.credit_code, names.bond_codes],
        [_columns(row) for row in rows if row],
        [(person.name, person.email) for person in people if person],
        [line.bonds for line in history],
        [astuple(line.rating.version.title) for line in history if line.rating],
    ]


def _columns(row: Model) -> list[object]:
    fields = row._meta.concrete_fields
    return [getattr(row, field.attname) for field in fields if field.name not in NOT_PRINTED]


@lru_cache(maxsize=64)
def _characters_of(source: str) -> frozenset[str]:
    """Of a methodology's YAML, with those that it writes as escapes."""
    return frozenset(source.encode("raw_unicode_escape").decode("raw_unicode_escape", "ignore"))
