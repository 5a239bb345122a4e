"""Make a report's readable copy. It is not stored: the audit trail keeps its SHA-256."""

from dataclasses import dataclass
from hashlib import sha256
from io import BytesIO

from django.utils import translation
from django.utils.translation import gettext_lazy as _
from pypdf import PdfWriter

from accounts.models import Role, User
from compliance.readable_copies.marking import mark_as_copy
from compliance.readable_copies.repair import has_faulty_fonts, repair_fonts
from core.audit import Event, action, record
from core.files.names import portable_name
from core.files.storage import read_file
from core.models import AuditEntry
from core.refusals import Forbidden, Refusal
from ratings.models import Rating
from reports.models import Report
from reports.rendering.process import RenderingError

COPIED = Event("report.readable_copy_taken", _("Took a readable copy of the report"))


@dataclass(frozen=True)
class Copy:
    name: str
    pdf: bytes


def take_readable_copy(actor: User, report: Report) -> Copy:
    """Slow, so it takes the write lock only to log the finished copy."""
    if not has_faulty_fonts(original := read_file(report.file)):
        message = _(
            "The fonts of report %(number)s are sound, so it needs no copy. Download the report itself."
        )
        raise Refusal(message % {"number": report.number})
    # The changes are appended, so the copy begins with the issued file, byte for byte.
    document = PdfWriter(BytesIO(original), incremental=True)
    repair_fonts(document)
    with translation.override(report.language):
        # The label comes first, where no shortening of a long name loses it.
        name = portable_name("[" + _("Readable copy") + f"] {report.file.name}")
        try:
            mark_as_copy(document, report)
        except RenderingError as error:
            raise Refusal(str(error)) from error
    document.write(pdf := BytesIO())
    copy = Copy(name, pdf.getvalue())
    _log(actor, report, copy)
    return copy


def copies_for_pack(actor: User, rating: Rating) -> dict[str, bytes]:
    return {
        "readable-copies/" + portable_name(f"{report.number}-copy.pdf"): take_readable_copy(actor, report).pdf
        for report in rating.reports.select_related("file").order_by("id")
        if has_faulty_fonts(read_file(report.file))
    }


def copying_of(digest: str) -> AuditEntry | None:
    """The entry that logged the copy with this SHA-256. Its subject is the report."""
    return AuditEntry.objects.filter(event=COPIED.code, after__contains=f'"sha256":"{digest}"').first()


@action
def _log(actor: User, report: Report, copy: Copy) -> None:
    if not actor.has_role(Role.COMPLIANCE):
        raise Forbidden(_("Only compliance can take a readable copy."))
    details = {
        "number": report.number,
        "name": copy.name,
        "sha256": sha256(copy.pdf).hexdigest(),
        "original_sha256": report.file.sha256,
    }
    record(actor, COPIED, report, rating_id=report.rating_id, after=details)
