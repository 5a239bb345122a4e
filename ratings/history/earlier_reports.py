"""Keep the report of a rating from before this system with its entry in the history."""

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, seal
from core.files.storage import keep_file, write_file
from core.models import StoredFile
from core.refusals import Refusal, refuse_if
from ratings.models import EarlierReport, HistoryEvent
from ratings.statements.reader.filings.kinds import is_pdf

ATTACHED = Event("history.report_attached", _("Attached an earlier report"))
# Signing and download tools leave padding after a PDF's end.
TAIL = 65536


def write_pdf(name: str, content: bytes) -> StoredFile:
    if not is_pdf(content):
        raise Refusal(_("“%(name)s” is not a PDF.") % {"name": name})
    if b"%%EOF" not in content[-TAIL:]:
        raise Refusal(_("“%(name)s” is cut short. Save or download it again.") % {"name": name})
    return write_file(name if name.lower().endswith(".pdf") else f"{name}.pdf", content)


def why_not_attach(event: HistoryEvent) -> str | None:
    if event.rating_id:
        return str(_("This rating was issued here, and has its report."))
    if not event.issuer.history.filter(id=event.pk).exists():
        return str(_("This entry is not in force."))
    return None


@action
def attach_earlier_report(actor: User, event: HistoryEvent, written: StoredFile) -> EarlierReport:
    """Keep a file from `write_pdf`. The same file twice is kept once."""
    require_role(actor, Role.COMPLIANCE)
    refuse_if(why_not_attach(event))
    if same := event.earlier_reports.filter(voiding=None, file__sha256=written.sha256).first():
        return same
    report = EarlierReport(event=event, file=keep_file(actor, written), added_by=actor)
    after = {"issuer": event.issuer, "on": event.on, "file": written.name, "sha256": written.sha256}
    return seal(actor, ATTACHED, report, after=after)
