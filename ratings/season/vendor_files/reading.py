"""The job that reads a delivery's files and lays out its preview."""

from dataclasses import asdict

from core.audit import action
from core.characters import storable
from core.jobs import JobKind, report_progress
from core.models import Job
from ratings.models import DeliveredCompany, Delivery
from ratings.season.vendor_files.matching import match_companies
from ratings.statements.models import READING, read_waiting
from ratings.statements.reader.isolation import read_companies
from ratings.statements.reader.many.results import Company, ManyReadings
from ratings.statements.reader.results import Reading, Source
from ratings.statements.uploads.actions import agency_options

Status, Ground = DeliveredCompany.Status, DeliveredCompany.Ground
WRITTEN_AT_ONCE = 25
MOST_UNUSED = 200


def remarks_of(delivery: Delivery) -> Reading:
    return READING.validate_python(storable(delivery.remarks))


def waiting_sources(delivery: Delivery) -> list[Source]:
    return [Source(file["name"], read_waiting(file["name"], file["path"])) for file in delivery.files]


def _read(job: Job) -> None:
    # It goes round again if the answers changed while the files were being read.
    while delivery := Delivery.objects.filter(id=job.key, state=Delivery.State.READING).first():
        found = read_companies(waiting_sources(delivery), agency_options(delivery.answers))
        report_progress(job, 70)
        companies = [_row(delivery, company) for company in found.companies]
        _keep_choices(delivery, companies)
        match_companies(delivery.by, companies)
        earlier = list(delivery.companies.values_list("id", flat=True))
        for start in range(0, max(len(companies), len(earlier)), WRITTEN_AT_ONCE):
            some = slice(start, start + WRITTEN_AT_ONCE)
            _replace(delivery, earlier[some], companies[some])
        _show(delivery, _summary(found))


READ_DELIVERY = JobKind("read_vendor_files", _read, max_attempts=2)


def _row(delivery: Delivery, company: Company) -> DeliveredCompany:
    identity = {name: getattr(company, name) for name in ("key", "code", "names", "credit_codes")}
    found = {
        "years": company.years,
        "closing": company.closing,
        "headline": company.headline,
        "fingerprint": company.fingerprint,
        "failed_checks": [asdict(notice) for notice in company.failed_checks],
        "remarks": READING.dump_python(company.remarks, mode="json"),
    }
    # With no year and no error, its figures wait for an answer.
    status = Status.FAULTY if company.remarks.errors else ""
    return DeliveredCompany(
        delivery=delivery,
        identity=storable(identity),
        found=storable(found),
        figures=company.figures,
        status=status,
    )


def _keep_choices(delivery: Delivery, companies: list[DeliveredCompany]) -> None:
    """Answering a question about units must not undo the answers about issuers."""
    chosen = {
        one.label: one for one in delivery.companies.filter(ground=Ground.CHOSEN).defer("figures", "found")
    }
    for company in companies:
        if not company.status and (earlier := chosen.get(company.label)):
            company.status, company.ground, company.issuer_id = (
                earlier.status,
                earlier.ground,
                earlier.issuer_id,
            )


def _summary(found: ManyReadings) -> Reading:
    """With every caption that some company has a figure under, and that was not read."""
    unused = {one.key: one for company in reversed(found.companies) for one in company.remarks.unused}
    found.common.unused = sorted(unused.values(), key=lambda one: not one.suggestion)[:MOST_UNUSED]
    return found.common


def _unchanged(delivery: Delivery) -> bool:
    return Delivery.objects.filter(
        id=delivery.pk, state=Delivery.State.READING, changes=delivery.changes
    ).exists()


@action
def _replace(delivery: Delivery, earlier: list[int], companies: list[DeliveredCompany]) -> None:
    if _unchanged(delivery):
        delivery.companies.filter(id__in=earlier).delete()
        DeliveredCompany.objects.bulk_create(companies)


@action
def _show(delivery: Delivery, remarks: Reading) -> None:
    if _unchanged(delivery):
        delivery.state, delivery.remarks = Delivery.State.PREVIEW, READING.dump_python(remarks, mode="json")
        delivery.changes += 1
        delivery.save()
