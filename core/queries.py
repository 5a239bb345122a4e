"""Conditions whose cost on PostgreSQL does not grow with a table that a page barely reads."""

from typing import Any

from django.db.models import Exists, Func, Q
from django.db.models.lookups import IContains, IExact


class ExistsByRow(Exists):
    """Asked through an index, row by row: for a query that reads few rows, or stops at a page of them.

    Given a plain `Exists`, above all inside an OR, the planner may first answer it for the whole table.
    """

    template = "EXISTS(%(subquery)s OFFSET 0)"


class _FoldedAsAscii(Func):
    """Folding case by locale takes PostgreSQL several times as long. SQLite folds only ASCII anyway."""

    template = "%(expressions)s"

    def as_postgresql(self, compiler: Any, connection: Any) -> Any:
        return self.as_sql(compiler, connection, template='(%(expressions)s COLLATE "C")')


def has_words(field: str, words: str, *, whole: bool = False) -> Q:
    """`icontains`, or with `whole` `iexact`, for a search that must read every row."""
    cased = "".join(letter for letter in words if letter.lower() != letter.upper())
    if not cased:
        return Q((field if whole else f"{field}__contains", words))
    if cased.isascii():
        return Q((IExact if whole else IContains)(_FoldedAsAscii(field), words))
    return Q((f"{field}__iexact" if whole else f"{field}__icontains", words))
