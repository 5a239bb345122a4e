"""The kinds of matter that compliance must look into. Each gets a list, a task and a way to be closed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any, Generic, TypeVar

from django.db.models import Exists, Model, OuterRef, QuerySet
from django.urls import reverse
from django_stubs_ext import StrOrPromise

from compliance.models import Closure

Row = TypeVar("Row", bound=Model)


@dataclass(frozen=True)
class Matter:
    """One row of a list, in words."""

    subject: str
    # Where to read about it or act on it.
    url: str
    on: date
    detail: StrOrPromise = ""
    rating_id: int | None = None
    # The date is a deadline.
    due: bool = False


@dataclass(frozen=True)
class Kind(Generic[Row]):
    # Stored with each closure: never change it.
    name: str
    title: StrOrPromise
    # For the home page. None keeps the kind off it.
    task: StrOrPromise | None
    # Every matter, closed or not, the most pressing first. One that has resolved itself is left out.
    rows: Callable[[], QuerySet[Row]]
    describe: Callable[[Row], Matter]
    # For a row that can become a matter again: the date field before which closures no longer count.
    recurs_on: str = ""
    # For a kind that is concluded on its own page instead of being closed with a note.
    concluded: Callable[[], Exists] | None = None

    def open_rows(self) -> QuerySet[Row]:
        return self.rows().filter(~self._closed())

    def closed_rows(self) -> QuerySet[Row]:
        return self.rows().filter(self._closed())

    def action_url(self, row: Row) -> str:
        if self.concluded:
            return self.describe(row).url
        return reverse("compliance:close_exception", args=[self.name, row.pk])

    def _closed(self) -> Exists:
        if self.concluded:
            return self.concluded()
        closures = Closure.objects.filter(kind=self.name, row_id=OuterRef("pk"))
        return Exists(closures.filter(on__gte=OuterRef(self.recurs_on)) if self.recurs_on else closures)


KINDS: dict[str, Kind[Any]] = {}


def register_exceptions(*kinds: Kind[Any]) -> None:
    KINDS.update((kind.name, kind) for kind in kinds)
