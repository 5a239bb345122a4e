"""Everything that the site says, read once, so that its two languages and its workbooks agree."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from compliance.disclosure.holding import BATCH
from compliance.disclosure.public import public_issuers, public_ratings
from compliance.disclosure.records import Line, PublicBond, PublicRecord, public_records
from compliance.statistics.cohorts import distribution, migrations
from compliance.statistics.summary import Statistics
from compliance.statistics.timelines import Timeline
from core import clock
from core.models import StoredFile
from methodologies.models import MethodologyVersion
from ratings.models import Bond, Issuer, Standing
from reports.issuing.validity import Validity

STATUSES = {
    **dict(Bond.Status.choices),
    **dict(Standing.Status.choices),
    "matured": _("Matured"),
    "expired": pgettext_lazy("report", "Expired"),
}


@dataclass(frozen=True)
class Document:
    """An issued or an earlier report. Its path is made here, so that no typed name reaches a server."""

    issuer: Issuer
    on: date
    # Blank for an earlier report, as is its validity.
    number: str
    path: str
    file: StoredFile
    validity: Validity | None = None
    superseded_by: str = ""


@dataclass(frozen=True)
class Contents:
    day: date
    records: list[PublicRecord]
    documents: dict[int, list[Document]]
    # Those in force, and those that a public rating was made under.
    versions: list[MethodologyVersion]
    version_of: dict[int, int]
    statistics: Statistics

    @property
    def current(self) -> list[tuple[PublicRecord, Standing]]:
        rated = ((record, record.standing) for record in self.records if record.standing)
        return [pair for pair in rated if pair[1].status != Standing.Status.WITHDRAWN]

    @property
    def current_bonds(self) -> list[tuple[Issuer, PublicBond]]:
        ended = ("repaid", "withdrawn", "matured")
        return [(r.issuer, bond) for r in self.records for bond in r.bonds if bond.status not in ended]

    @property
    def endings(self) -> list["Ending"]:
        """Suspensions, withdrawals and defaults, newest first."""
        found = []
        for record in self.records:
            grade = ""
            for line in record.history:
                found += [] if line.grade else [_issuers_ending(record.issuer, line, grade)]
                grade = line.grade or grade
            for bond in record.bonds:
                for entry in bond.history:
                    grade = entry.grade or grade
                    if entry.kind in ("withdrawn", "defaulted"):
                        found.append(Ending(record.issuer, bond.bond.name, entry.on, entry.label, grade, ""))
        return sorted(found, key=lambda ending: ending.on, reverse=True)

    @property
    def all_documents(self) -> list[Document]:
        found = (document for documents in self.documents.values() for document in documents)
        return sorted(found, key=lambda document: (document.on, document.number), reverse=True)

    def status_of(self, standing: Standing) -> str:
        if standing.status != Standing.Status.OUTSTANDING:
            return str(standing.status)
        if standing.defaulted_on and standing.defaulted_on >= standing.rated_on:
            return "defaulted"
        return "expired" if standing.valid_until < self.day else "outstanding"


@dataclass(frozen=True)
class Ending:
    issuer: Issuer
    bond: str
    on: date
    label: str
    last_grade: str
    ground: str


def _issuers_ending(issuer: Issuer, line: Line, grade: str) -> Ending:
    return Ending(issuer, "", line.on, line.label, grade, line.ground_label)


def read_contents(statistics_on: date) -> Contents:
    issuers = sorted(public_issuers(), key=lambda issuer: (issuer.initials, issuer.name))
    records = [
        record
        for start in range(0, len(issuers), BATCH)
        for record in public_records(issuers[start : start + BATCH]).values()
    ]
    version_of = dict(public_ratings().values_list("id", "version"))
    in_force = MethodologyVersion.objects.in_force().values("id")
    versions = MethodologyVersion.objects.filter(Q(id__in=in_force) | Q(id__in=set(version_of.values())))
    return Contents(
        day=clock.today(),
        records=records,
        documents={record.issuer.pk: _documents(record) for record in records},
        versions=list(versions.order_by("key", "-number")),
        version_of=version_of,
        statistics=_statistics(records, statistics_on),
    )


def _documents(record: PublicRecord) -> list[Document]:
    documents = []
    for each in record.reports:
        report, successor = each.report, each.superseded_by.number if each.superseded_by else ""
        path = f"reports/{report.year}-{report.serial:04}.pdf"
        documents.append(
            Document(
                record.issuer, report.issued_on, report.number, path, report.file, each.validity, successor
            )
        )
    for earlier in record.earlier_reports:
        path = f"reports/earlier-{earlier.pk}.pdf"
        documents.append(Document(record.issuer, earlier.event.on, "", path, earlier.file))
    return sorted(documents, key=lambda document: (document.on, document.number), reverse=True)


def _statistics(records: list[PublicRecord], day: date) -> Statistics:
    """Of public ratings only: in a small cell, a count would give a private grade away."""
    timelines = []
    for record in records:
        timeline = Timeline()
        for line in record.history:
            if line.on <= day:
                timeline.add(line.kind, line.on, line.grade)
        timelines += [timeline] if timeline.days else []
    return Statistics(day, distribution(timelines, day), {}, migrations(timelines, day))
