"""What the API says of each public thing. Lists, single reads and the feed all take it from here.

None of it depends on the caller or their language, so the feed can tell a change by its digest.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from django.utils.translation import gettext_noop
from pydantic import BaseModel, Field

from compliance.disclosure.records import PublicRecord, public_records
from ratings import models
from ratings.history.actions import StopGround
from reports.issuing.validity import Validity

Records = Sequence[PublicRecord]


def _one_of(values: Iterable[str | None]) -> Any:
    return Field(json_schema_extra={"enum": list(values)})


OUTLOOKS, WATCHES = [*models.Outlook.values, None], [*models.Watch.values, None]


class Resource(BaseModel):
    id: int

    @property
    def issuer_id(self) -> int:
        return int(getattr(self, "issuer", self.id))


class CurrentRating(BaseModel):
    status: str = _one_of(models.Standing.Status.values)
    grade: str = Field(description=gettext_noop("The last grade given. Read it with the status."))
    outlook: str | None = _one_of(OUTLOOKS)
    watch: str | None = _one_of(WATCHES)
    rated_on: date
    valid_until: date
    defaulted_on: date | None


class Issuer(Resource):
    name: str
    name_en: str | None
    former_names: list[str]
    credit_code: str | None
    industry: str | None
    region: str | None
    current: CurrentRating | None


class HistoryEntry(Resource):
    issuer: int
    on: date
    kind: str = _one_of(models.HistoryLine.Kind.values)
    grade: str | None
    move: int = Field(description=gettext_noop("Notches from the previous public grade; positive is up."))
    outlook: str | None = _one_of(OUTLOOKS)
    watch: str | None = _one_of(WATCHES)
    ground: str | None = _one_of([*StopGround.values, None])
    rating: int | None = Field(description=gettext_noop("Null unless it is a rating issued here."))
    imported: bool


class BondEntry(BaseModel):
    on: date
    kind: str = _one_of(models.BondEvent.Kind.values)
    grade: str | None
    rating: int | None
    imported: bool


class Bond(Resource):
    issuer: int
    name: str
    code: str | None
    term: str = _one_of(models.Bond.Term.values)
    issue_amount: str | None = Field(description=gettext_noop("In units of CNY 100 million."))
    coupon: str | None = Field(description=gettext_noop("The annual rate, in percent."))
    issued_on: date | None
    matures_on: date
    grade: str = Field(description=gettext_noop("The last grade given. Read it with the status."))
    graded_on: date
    status: str = _one_of([*models.Bond.Status.values, "matured", "suspended"])
    status_on: date | None
    history: list[BondEntry]


class BondGrade(BaseModel):
    bond: int
    grade: str


class Rating(Resource):
    issuer: int
    on: date
    grade: str
    outlook: str | None = _one_of(OUTLOOKS)
    watch: str | None = _one_of(WATCHES)
    methodology: str
    version_number: int
    bonds: list[BondGrade]
    reports: list[int]


class Report(Resource):
    issuer: int
    rating: int
    number: str
    language: str
    issued_on: date
    valid_until: date
    validity: str = _one_of(Validity.values)
    superseded_by: int | None = Field(description=gettext_noop("Its correction, once that is public."))
    sha256: str
    size: int


class EarlierReport(Resource):
    issuer: int
    on: date
    name: str
    sha256: str
    size: int


def records_of(issuer_ids: Collection[int]) -> Records:
    """Of those among them that are public."""
    records = public_records(models.Issuer.objects.filter(id__in=issuer_ids).order_by("id"))
    return [record for record in records.values() if record.history or record.bonds]


def issuers(records: Records) -> Iterator[Issuer]:
    for record in records:
        row, standing = record.issuer, record.standing
        blanks: dict[str, Any] = {
            name: getattr(row, name) or None for name in ("name_en", "credit_code", "industry", "region")
        }
        current = _current(standing) if standing else None
        yield Issuer(id=row.pk, name=row.name, former_names=row.former_name_list, current=current, **blanks)


def _current(standing: models.Standing) -> CurrentRating:
    return CurrentRating.model_validate(
        {name: getattr(standing, name) or None for name in CurrentRating.model_fields}
    )


def history(records: Records) -> Iterator[HistoryEntry]:
    for record in records:
        for line in record.history:
            yield HistoryEntry(
                id=line.id,
                issuer=record.issuer.pk,
                on=line.on,
                kind=line.kind,
                grade=line.grade or None,
                move=line.move,
                outlook=line.outlook or None,
                watch=line.watch or None,
                ground=line.ground or None,
                rating=line.rating_id,
                imported=line.book_import_id is not None,
            )


def bonds(records: Records) -> Iterator[Bond]:
    for public in (bond for record in records for bond in record.bonds):
        row = public.bond
        entries = [
            BondEntry(
                on=one.on, kind=one.kind, grade=one.grade or None, rating=one.rating_id, imported=one.imported
            )
            for one in public.history
        ]
        yield Bond(
            id=row.pk,
            issuer=row.issuer_id,
            name=row.name,
            code=row.code or None,
            term=row.term,
            issue_amount=row.issue_amount or None,
            coupon=row.coupon or None,
            issued_on=row.issued_on,
            matures_on=row.matures_on,
            grade=public.grade,
            graded_on=public.graded_on,
            status=public.status,
            status_on=public.status_on,
            history=entries,
        )


def ratings(records: Records) -> Iterator[Rating]:
    issued = [
        (record, line, line.rating_id) for record in records for line in record.history if line.rating_id
    ]
    rows = models.Rating.objects.filter(issuer__in=[record.issuer.pk for record in records])
    versions = {
        pk: (key, number) for pk, key, number in rows.values_list("id", "version__key", "version__number")
    }
    for record, line, rating_id in issued:
        graded = [(public.bond.pk, one) for public in record.bonds for one in public.history]
        yield Rating(
            id=rating_id,
            issuer=record.issuer.pk,
            on=line.on,
            grade=line.grade,
            outlook=line.outlook or None,
            watch=line.watch or None,
            methodology=versions[rating_id][0],
            version_number=versions[rating_id][1],
            bonds=[BondGrade(bond=pk, grade=one.grade) for pk, one in graded if one.rating_id == rating_id],
            reports=[public.report.pk for public in record.reports if public.report.rating_id == rating_id],
        )


def reports(records: Records) -> Iterator[Report]:
    for public in (report for record in records for report in record.reports):
        row = public.report
        yield Report(
            id=row.pk,
            issuer=row.rating.issuer_id,
            rating=row.rating_id,
            number=row.number,
            language=row.language,
            issued_on=row.issued_on,
            valid_until=row.valid_until,
            validity=public.validity.value,
            superseded_by=public.superseded_by.pk if public.superseded_by else None,
            sha256=row.file.sha256,
            size=row.file.size,
        )


def earlier_reports(records: Records) -> Iterator[EarlierReport]:
    for row in (report for record in records for report in record.earlier_reports):
        file, event = row.file, row.event
        yield EarlierReport(
            id=row.pk, issuer=event.issuer_id, on=event.on, name=file.name, sha256=file.sha256, size=file.size
        )


# One that others refer to comes before them.
KINDS: dict[str, Callable[[Records], Iterator[Resource]]] = {
    "issuer": issuers,
    "bond": bonds,
    "rating": ratings,
    "history": history,
    "report": reports,
    "earlier_report": earlier_reports,
}
