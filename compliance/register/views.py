from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role, User
from compliance.readable_copies.survey import survey_so_far
from compliance.register.listing import RegisterFilter, register_sheet, team_names, with_details
from core import clock
from core.audit import record
from core.files.names import portable_name
from core.files.spreadsheets import write_csv, write_xlsx
from core.files.storage import DOWNLOADED, download, read_file
from core.files.zips import zipped
from core.locking import write_lock
from core.refusals import Refusal
from core.web.forms import refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from reports.issuing.validity import validity_of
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
    return render(request, "compliance/register.html", context)


@role_required(Role.COMPLIANCE)
def reports_zip(request: SignedInRequest) -> HttpResponseBase:
    with refusals_on(request):
        return _download_zip(request.user, _selected(request.GET.getlist("report")))
    return redirect(reverse("compliance:register"))


def _selected(asked: list[str]) -> list[Report]:
    if not 0 < len(asked) <= MOST_IN_A_ZIP:
        raise Refusal(_("Select between 1 and %(most)s reports.") % {"most": MOST_IN_A_ZIP})
    ids = [whole_number(text) for text in asked]
    reports = list(Report.objects.filter(id__in=ids).select_related("file", "rating__issuer"))
    if len(reports) != len(set(asked)):
        raise Refusal(_("One of the selected reports does not exist."))
    return reports


def _download_zip(actor: User, reports: list[Report]) -> HttpResponseBase:
    members = {portable_name(f"{report.number} {report.rating}.pdf"): report for report in reports}
    content = zipped({name: read_file(report.file) for name, report in members.items()})
    with write_lock():
        # Each report is logged too, so that its rating's trail shows who took it.
        for name, report in members.items():
            details = {"name": name, "sha256": report.file.sha256}
            record(actor, DOWNLOADED, report, rating_id=report.rating_id, after=details)
        return download(actor, _("Reports") + f" {clock.today()}.zip", content)
