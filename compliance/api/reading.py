"""Read what is public. No role and no scope sees more."""

from collections.abc import Callable, Iterator
from typing import Annotated, Any, TypeVar

from django.db.models import F, QuerySet
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from ninja import Query, Router
from pydantic import AfterValidator, Field

from accounts.models import Scope
from accounts.tokens.bearer import ApiRequest
from accounts.tokens.operations import View, operation
from compliance.api import resources
from compliance.api.resources import Bond, EarlierReport, HistoryEntry, Issuer, Rating, Report
from compliance.disclosure import public
from core.api.paging import Id, Page, Paging, page_after, page_of
from core.api.problems import Fault, invalid
from core.characters import storable
from core.files.storage import download, read_file
from ratings.issuers.search import matching_issuers

R = TypeVar("R", bound=resources.Resource)
Describe = Callable[[resources.Records], Iterator[R]]
Words = Annotated[str, Field(max_length=200), AfterValidator(storable)]

router = Router()
PDF = {
    "responses": {200: {"content": {"application/pdf": {"schema": {"type": "string", "format": "binary"}}}}}
}


class IssuerSearch(Paging):
    q: Words = Field(
        "", description=gettext_noop("Part of a name, old or new; pinyin initials; a credit code.")
    )


class OfIssuer(Paging):
    issuer: Id | None = None


class BondSearch(OfIssuer):
    code: Words | None = None


class ReportSearch(OfIssuer):
    number: Words | None = None


def _reads(path: str, summary: str, response: Any, **details: Any) -> Callable[[View], View]:
    failures = [404] if "{" in path else []
    return operation(router, f"GET {path}", Scope.READ, summary, response, failures=failures, **details)


def _keys(rows: QuerySet[Any], to_issuer: str, **filters: object) -> QuerySet[Any]:
    """Only the ids of the rows and of their issuers: what is said of them comes from the public record."""
    given = {name: value for name, value in filters.items() if value is not None}
    keys: QuerySet[Any] = rows.filter(**given).annotate(of_issuer=F(to_issuer)).only("id")
    return keys


def _described(rows: list[Any], describe: Describe[R]) -> list[R]:
    found = {one.id: one for one in describe(resources.records_of({row.of_issuer for row in rows}))}
    return [found[row.pk] for row in rows if row.pk in found]


def _page(request: ApiRequest, paging: Paging, rows: QuerySet[Any], describe: Describe[R]) -> Page[R]:
    shown, following = page_of(request, paging, rows)
    return Page(results=_described(shown, describe), next=following)


def _one(rows: QuerySet[Any], describe: Describe[R]) -> R:
    if found := _described(list(rows), describe):
        return found[0]
    raise Http404


def _record(issuer_id: int) -> resources.Records:
    if records := resources.records_of([issuer_id]):
        return records
    raise Http404


@_reads("/issuers", gettext_noop("List issuers"), Page[Issuer])
def list_issuers(request: ApiRequest, query: Query[IssuerSearch]) -> Page[Issuer]:
    words = query.q.strip()
    rows = _keys(
        public.public_issuers(), "id", id__in=matching_issuers(words).values("id") if words else None
    )
    return _page(request, query, rows, resources.issuers)


@_reads("/issuers/{int:id}", gettext_noop("Read an issuer"), Issuer)
def get_issuer(request: ApiRequest, id: Id) -> Issuer:
    return next(resources.issuers(_record(id)))


@_reads(
    "/issuers/{int:id}/history",
    gettext_noop("Read an issuer's rating history, oldest first"),
    Page[HistoryEntry],
)
def get_history(request: ApiRequest, id: Id, query: Query[Paging]) -> Page[HistoryEntry]:
    # In order of date, which is not that of the ids.
    entries = list(resources.history(_record(id)))
    ids = [0, *(entry.id for entry in entries)]
    if query.after not in ids:
        message = _("This history has no such entry now. Start again from its first page.")
        raise invalid([Fault(path="after", message=message)])
    rest = entries[ids.index(query.after) :]
    shown = rest[: query.limit]
    return Page(results=shown, next=page_after(request, shown[-1].id) if len(rest) > len(shown) else None)


@_reads("/bonds", gettext_noop("List bonds"), Page[Bond])
def list_bonds(request: ApiRequest, query: Query[BondSearch]) -> Page[Bond]:
    rows = _keys(public.public_bonds(), "issuer", issuer=query.issuer, code=query.code)
    return _page(request, query, rows, resources.bonds)


@_reads("/bonds/{int:id}", gettext_noop("Read a bond"), Bond)
def get_bond(request: ApiRequest, id: Id) -> Bond:
    return _one(_keys(public.public_bonds(), "issuer", id=id), resources.bonds)


@_reads("/ratings", gettext_noop("List issued ratings"), Page[Rating])
def list_ratings(request: ApiRequest, query: Query[OfIssuer]) -> Page[Rating]:
    return _page(
        request, query, _keys(public.public_ratings(), "issuer", issuer=query.issuer), resources.ratings
    )


@_reads("/ratings/{int:id}", gettext_noop("Read an issued rating"), Rating)
def get_rating(request: ApiRequest, id: Id) -> Rating:
    return _one(_keys(public.public_ratings(), "issuer", id=id), resources.ratings)


@_reads("/reports", gettext_noop("List reports"), Page[Report])
def list_reports(request: ApiRequest, query: Query[ReportSearch]) -> Page[Report]:
    rows = _keys(public.public_reports(), "rating__issuer", rating__issuer=query.issuer, number=query.number)
    return _page(request, query, rows, resources.reports)


@_reads("/reports/{int:id}", gettext_noop("Read a report's details"), Report)
def get_report(request: ApiRequest, id: Id) -> Report:
    return _one(_keys(public.public_reports(), "rating__issuer", id=id), resources.reports)


@_reads("/reports/{int:id}/pdf", gettext_noop("Download a report"), None, openapi=PDF)
def download_report(request: ApiRequest, id: Id) -> HttpResponseBase:
    report = get_object_or_404(public.public_reports().select_related("file"), id=id)
    content = read_file(report.file)
    return download(request.user, report.file.name, content, subject=report, rating_id=report.rating_id)


@_reads("/earlier-reports", gettext_noop("List reports from before this system"), Page[EarlierReport])
def list_earlier_reports(request: ApiRequest, query: Query[OfIssuer]) -> Page[EarlierReport]:
    rows = _keys(public.public_earlier_reports(), "event__issuer", event__issuer=query.issuer)
    return _page(request, query, rows, resources.earlier_reports)


@_reads("/earlier-reports/{int:id}/pdf", gettext_noop("Download an earlier report"), None, openapi=PDF)
def download_earlier_report(request: ApiRequest, id: Id) -> HttpResponseBase:
    report = get_object_or_404(public.public_earlier_reports().select_related("file"), id=id)
    return download(request.user, report.file.name, read_file(report.file), subject=report)
