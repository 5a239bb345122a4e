from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts import clock
from accounts.access import SignedInRequest, role_required
from accounts.audit import record
from accounts.file_names import portable_name
from accounts.files import DOWNLOADED, download, read_file
from accounts.forms import refusals_on
from accounts.locking import write_lock
from accounts.models import Role, User
from accounts.paging import paged
from accounts.refusals import Refusal
from accounts.spreadsheets import write_csv, write_xlsx
from reports.compliance.readable_copies.survey import survey_so_far
from reports.compliance.register import RegisterFilter, register_sheet, team_names, with_details
from reports.compliance.validity import validity_of
from reports.compliance.zips import zipped
from reports.models import Report

MOST_IN_A_ZIP = 200


@role_required(Role.COMPLIANCE)
def register(request: SignedInRequest, export: str = "") -> HttpResponseBase:
    form = RegisterFilter(request.GET)
    if export and form.is_valid():
        sheet = register_sheet(form.reports(), form.titles)
        content = write_csv(sheet) if export == "csv" else write_xlsx(sheet)
        return download(request.user, f"{sheet.title} {clock.today()}.{export}", content)
    # The page is found among the ids first, so that only its own rows are joined to their details.
    page = paged(request, form.reports().values_list("id", flat=True))
    reports = with_details(Report.objects.filter(id__in=page.rows).order_by("-issued_on", "-id"))
    rows = [
        (report, form.titles[report.rating.version.key], team_names(report), validity_of(report))
        for report in reports
    ]
    context = {"form": form, "page": page, "rows": rows, "on_register": True, "fonts": survey_so_far()}
    return render(request, "reports/compliance/register.html", context)


@role_required(Role.COMPLIANCE)
def reports_zip(request: SignedInRequest) -> HttpResponseBase:
    with refusals_on(request):
        return _download_zip(request.user, _selected(request.GET.getlist("report")))
    return redirect(reverse("compliance:register"))


def _selected(asked: list[str]) -> list[Report]:
    if not 0 < len(asked) <= MOST_IN_A_ZIP:
        raise Refusal(_("Select between 1 and %(most)s reports.") % {"most": MOST_IN_A_ZIP})
    ids = [text for text in asked if text.isdecimal() and len(text) < 18]
    reports = list(Report.objects.filter(id__in=ids).select_related("file", "rating__issuer"))
    if len(reports) != len(set(asked)):
        raise Refusal(_("One of the selected reports does not exist."))
    return reports


def _download_zip(actor: User, reports: list[Report]) -> HttpResponseBase:
    members = {portable_name(f"{report.number} {report.rating.issuer}.pdf"): report for report in reports}
    content = zipped({name: read_file(report.file) for name, report in members.items()})
    with write_lock():
        # Each report is logged too, so that its rating's trail shows who took it.
        for name, report in members.items():
            details = {"name": name, "sha256": report.file.sha256}
            record(actor, DOWNLOADED, report, rating_id=report.rating_id, after=details)
        return download(actor, f"{_('Reports')} {clock.today()}.zip", content)
