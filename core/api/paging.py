"""Pages of the API's lists. Each starts after an id, so rows that come or go meanwhile shift nothing."""

from typing import Annotated, Generic, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_noop
from pydantic import BaseModel, Field

from core.web.parameters import MOST_DIGITS

M = TypeVar("M", bound=Model)
T = TypeVar("T", bound=BaseModel)

Id = Annotated[int, Field(ge=0, lt=10**MOST_DIGITS)]
Limit = Annotated[int, Field(ge=1, le=200, description=gettext_noop("The most results to give."))]


class Paging(BaseModel):
    limit: Limit = 100
    after: Id = Field(0, description=gettext_noop("Start after this id."))


class Page(BaseModel, Generic[T]):
    results: list[T]
    next: str | None = Field(description=gettext_noop("The address of the next page; null on the last."))


def page_of(request: HttpRequest, paging: Paging, rows: QuerySet[M]) -> tuple[list[M], str | None]:
    """A page's rows, and the address of the next page."""
    found = list(rows.filter(pk__gt=paging.after).order_by("pk")[: paging.limit + 1])
    shown = found[: paging.limit]
    return shown, page_after(request, shown[-1].pk) if len(found) > paging.limit else None


def page_after(request: HttpRequest, last_id: int) -> str:
    query = request.GET.copy()
    query["after"] = str(last_id)
    return request.build_absolute_uri(f"?{query.urlencode()}")
