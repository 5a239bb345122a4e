"""Pages of a long list. Nothing is counted, so a page costs the same however long the list grows."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.db.models import QuerySet
from django.http import HttpRequest

from core.web.parameters import whole_number

T = TypeVar("T")
SIZE = 50


@dataclass(frozen=True)
class Page(Generic[T]):
    """What `pagination.html` shows."""

    rows: list[T]
    number: int
    has_next: bool

    def __iter__(self) -> Iterator[T]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def has_previous(self) -> bool:
        return self.number > 1

    @property
    def has_other_pages(self) -> bool:
        return self.has_previous or self.has_next

    @property
    def previous_page_number(self) -> int:
        return self.number - 1

    @property
    def next_page_number(self) -> int:
        return self.number + 1


def paged(request: HttpRequest, rows: QuerySet[Any, T] | list[T], size: int = SIZE) -> Page[T]:
    number = _number(request)
    found = list(rows[(number - 1) * size : rows_needed(request, size)])
    return Page(found[:size], number, has_next=len(found) > size)


def rows_needed(request: HttpRequest, size: int = SIZE) -> int:
    """How far into its list `paged` reads."""
    return _number(request) * size + 1


def _number(request: HttpRequest) -> int:
    return max(whole_number(request.GET.get("page")), 1)
