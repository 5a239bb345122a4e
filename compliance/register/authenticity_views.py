"""“Is this our report?” The upload is only hashed: it is neither opened nor kept."""

from hashlib import sha256

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.readable_copies.copying import copying_of
from core.files.storage import DOWNLOADED
from core.models import AuditEntry
from core.web.forms import posted
from reports.issuing.validity import Validity, validity_of
from reports.models import Report


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("The report's PDF, or an evidence pack"), widget=forms.FileInput({"accept": ".pdf,.zip"})
    )


@role_required(Role.COMPLIANCE)
def check_report(request: SignedInRequest) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    answer = _answer(form.cleaned_data["file"]) if form.is_valid() else {}
    return render(request, "compliance/check_report.html", {"form": form, **answer})


def _answer(upload: "UploadedFile[bytes]") -> dict[str, object]:
    hashed = sha256()
    for chunk in upload.chunks():
        hashed.update(chunk)
    digest = hashed.hexdigest()
    answer: dict[str, object] = {"name": upload.name, "digest": digest}
    report = Report.objects.filter(file__sha256=digest).order_by("id").last()
    if report is None and (copied := copying_of(digest)):
        report = Report.objects.filter(id=copied.subject_id or 0).first()
        answer["copied"] = copied
    if report is None:
        # A draft, a set of minutes or a pack is not a report, but the trail knows whether it came from here.
        downloads = AuditEntry.objects.filter(event=DOWNLOADED.code, after__contains=f'"sha256":"{digest}"')
        return answer | {"download": downloads.first()}
    validity = validity_of(report)
    standing = report.rating.issuer.standing
    successor = None
    if validity in (Validity.CORRECTED, Validity.REPLACED):
        successor = Report.objects.filter(rating=standing.rating_id).order_by("id").last()
    return answer | {"report": report, "validity": validity, "standing": standing, "successor": successor}
