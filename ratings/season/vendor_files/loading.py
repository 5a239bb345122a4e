"""The job that keeps each matched company's statements under its issuer, a few at a time."""

from functools import partial

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from accounts.models import Role, User
from core.audit import Event, action, seal
from core.files.storage import keep_file, write_file
from core.jobs import JobKind, enqueue, report_progress
from core.models import Job, StoredFile
from ratings.models import DeliveredCompany, Delivery, IssuerStatements
from ratings.season.prompts.refreshing import REFRESH_PROMPTS
from ratings.season.turns import let_others_write
from ratings.season.vendor_files.kept import standing_statements
from ratings.season.vendor_files.matching import ANSWERED
from ratings.season.vendor_files.reading import waiting_sources
from ratings.statements.uploads.waiting_files import remove_unused
from ratings.team.conflicts import why_not_independent

KEPT = Event("vendor_file.statements_kept", _("Loaded an issuer's statements from a vendor's file"))
LOADERS = (Role.HEAD, Role.ANALYST)
State, Status = Delivery.State, DeliveredCompany.Status
WRITTEN_AT_ONCE = 10


def _load(job: Job) -> None:
    delivery = Delivery.objects.select_related("by").get(id=job.key)
    if "path" in delivery.files[0]:
        _keep_files(
            delivery.by, delivery, [write_file(one.name, one.content) for one in waiting_sources(delivery)]
        )
    matched = list(
        delivery.companies.filter(status=Status.MATCHED).order_by("id").values_list("id", flat=True)
    )
    for start in range(0, len(matched), WRITTEN_AT_ONCE):
        _keep_statements(delivery.by, delivery, matched[start : start + WRITTEN_AT_ONCE])
        report_progress(job, 100 * start // len(matched))
        let_others_write()
    unused = list(delivery.companies.exclude(figures="").values_list("id", flat=True))
    for start in range(0, len(unused), 100):
        _forget_figures(unused[start : start + 100])
    _finish(delivery)


LOAD_DELIVERY = JobKind("load_vendor_files", _load)


@action
def _keep_files(actor: User, delivery: Delivery, written: list[StoredFile]) -> None:
    delivery.refresh_from_db()
    if "path" not in delivery.files[0]:
        return
    transaction.on_commit(partial(remove_unused, [file["path"] for file in delivery.files]))
    kept = [keep_file(actor, one) for one in written]
    delivery.files = [
        {"name": file["name"], "id": one.pk, "sha256": one.sha256}
        for file, one in zip(delivery.files, kept, strict=True)
    ]
    delivery.save(update_fields=["files"])


@action
def _keep_statements(actor: User, delivery: Delivery, company_ids: list[int]) -> None:
    if not Delivery.objects.filter(id=delivery.pk, state=State.LOADING).exists():
        return
    for company in delivery.companies.filter(id__in=company_ids, status=Status.MATCHED).select_related(
        "issuer"
    ):
        assert company.issuer
        found = company.found
        held = standing_statements().filter(issuer=company.issuer).order_by("id")
        if why_not_independent(actor, company.issuer):
            company.status, company.ground = Status.LEFT_OUT, DeliveredCompany.Ground.RECUSED
        elif not (found["years"] or found["closing"]):
            company.status = Status.LEFT_OUT
        elif held.values_list("fingerprint", flat=True).last() == found["fingerprint"]:
            company.status = Status.REPEATED
        else:
            company.status = Status.LOADED
            kept = _statements(delivery, company)
            seal(
                actor,
                KEPT,
                kept,
                after={"issuer": company.issuer, "year": kept.last_year, "name": company.label},
            )
        company.figures = ""
        company.save(update_fields=["status", "ground", "figures"])


def _statements(delivery: Delivery, company: DeliveredCompany) -> IssuerStatements:
    found = company.found
    return IssuerStatements(
        issuer_id=company.issuer_id or 0,
        delivery=delivery,
        files=delivery.files,
        answers=delivery.answers,
        identity=company.identity,
        remarks=found["remarks"],
        figures=company.figures,
        fingerprint=found["fingerprint"],
        last_year=int(found["closing"][:4]) if found["closing"] else found["years"][-1],
        was_answered=company.ground in ANSWERED,
    )


@action
def _forget_figures(company_ids: list[int]) -> None:
    DeliveredCompany.objects.filter(id__in=company_ids).update(figures="")


@action
def _finish(delivery: Delivery) -> None:
    Delivery.objects.filter(id=delivery.pk, state=State.LOADING).update(state=State.LOADED)
    enqueue(REFRESH_PROMPTS, delivery.pk)
