"""Render an approved report, sign it and issue it: one number, one file, however often the job runs.

The number is printed in the PDF, yet a failed render must use none up. So the job renders with the next
free number, and the action takes it only if it is still the next. If not, the job renders again.
"""

from dataclasses import replace
from functools import partial

from django.db.models import Max
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import Agency, Role, User
from core import clock
from core.audit import Event, action, seal
from core.files.storage import close_offers, keep_file, offered_file
from core.jobs import JobKind, latest_job, report_progress, retry_job
from core.models import Job, StoredFile
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.history.actions import publish_rating
from ratings.history.lines import changes_to_history
from ratings.models import Rating, Stage
from ratings.revisions.drift import why_not_reproduced
from ratings.stages import why_not_at
from reports.document import Edition, Imprint, file_name, render_report, valid_until
from reports.drafting.drafts import may_see_drafts
from reports.drafting.writers import writers
from reports.issuing.overtaking import why_overtaken
from reports.models import Approval, Draft, Preview, Report, Wording
from reports.rendering.messages import Rendered
from reports.rendering.process import OnProgress, renderer
from reports.signing.keys import certificate_in_use, identity_of
from reports.signing.signature import sign_pdf

ISSUED = Event("report.issued", _("Issued the report"))


def _render_and_issue(job: Job) -> dict[str, str]:
    approval = Approval.objects.get(id=job.key)
    # Taking turns within a process spares its threads from racing each other for a number.
    with renderer.lock:
        while not (report := _issued(approval)):
            rating = Rating.objects.get(id=approval.rating_id)
            if why_not := _why_not_issue(rating, approval):
                # Another run of this job may have issued it a moment ago.
                refuse_if(None if _issued(approval) else why_not)
                continue
            imprint = next_imprint(approval)
            edition = Edition.of_wording(rating, approval, imprint)
            issue_report(approval, imprint, signed_report(edition, partial(report_progress, job)).pdf)
    close_offers(_place(report.year, report.serial))
    return {"number": report.number}


ISSUE = JobKind("issue_report", _render_and_issue, max_attempts=4)


def signed_report(edition: Edition, on_progress: OnProgress | None = None) -> Rendered:
    """Unsigned only if its imprint names no certificate. One that cannot sign is a refusal."""
    if not (edition.imprint and edition.imprint.certificate):
        return render_report(edition, on_progress)
    identity = identity_of(edition.imprint.certificate)
    rendered = render_report(edition, on_progress)
    return replace(rendered, pdf=sign_pdf(rendered.pdf, identity, rendered.seal))


def issuing_job(rating: Rating) -> Job | None:
    draft = Draft.objects.filter(rating=rating).exclude(approval=None).first()
    return latest_job(ISSUE, draft.approval_id) if draft else None


@action
def retry_issue(actor: User, rating: Rating) -> None:
    """Anyone inside the rating may: it changes nothing that the chair approved."""
    if not may_see_drafts(actor, rating):
        raise Forbidden(_("Only the people on this rating can do this."))
    job = issuing_job(rating)
    if job is None:
        raise Refusal(_("No approved report is waiting to be issued."))
    retry_job(actor, job, rating_id=rating.pk)


def next_imprint(approval: Approval) -> Imprint:
    today = clock.today()
    serial = (Report.objects.filter(year=today.year).aggregate(last=Max("serial"))["last"] or 0) + 1
    return Imprint(
        number=f"{Agency.current().report_prefix}-{today.year}-{serial:04}",
        serial=serial,
        issued_on=today,
        valid_until=valid_until(approval, today),
        history_length=changes_to_history(approval.rating.issuer),
        certificate=certificate_in_use(),
    )


def issue_report(approval: Approval, imprint: Imprint, pdf: bytes) -> Report | None:
    """None, with nothing changed, if the PDF's number, date, history or certificate is out of date."""
    # A run that loses the race must leave no file that bears this number.
    name = file_name(approval.rating, approval.language, imprint.number)
    with offered_file(name, pdf, _place(imprint.issued_on.year, imprint.serial)) as written:
        return _issue(approval, imprint, written)


def _place(year: int, serial: int) -> str:
    return f"report-{year}-{serial}"


@action
def _issue(approval: Approval, imprint: Imprint, written: StoredFile) -> Report | None:
    if report := _issued(approval):
        return report
    rating, decision = Rating.objects.get(id=approval.rating_id), approval.decision
    if why_not := _why_not_issue(rating, approval):
        raise Refusal(why_not)
    if imprint != next_imprint(approval):
        return None
    report = Report(
        number=imprint.number,
        year=imprint.issued_on.year,
        serial=imprint.serial,
        rating=rating,
        decision=decision,
        approval=approval,
        language=approval.language,
        file=keep_file(None, written, rating_id=rating.pk),
        issued_on=imprint.issued_on,
        valid_until=imprint.valid_until,
        supersedes=approval.corrects,
        certificate=imprint.certificate,
    )
    before = {"number": approval.corrects.number} if approval.corrects else None
    after = {"number": report.number, "sha256": written.sha256, "valid_until": report.valid_until}
    seal(None, ISSUED, report, rating_id=rating.pk, before=before, after=after)
    if not approval.corrects:
        outcome = {"grade": decision.grade, "outlook": decision.outlook, "watch": decision.watch}
        publish_rating(None, rating, **outcome, bonds=decision.bonds, valid_until=report.valid_until)
    Draft.objects.filter(rating=rating).delete()
    Preview.objects.filter(rating=rating).delete()
    readers = {*writers(rating), *User.objects.holding(Role.COMPLIANCE)}
    notify(readers, _("A report has been issued"), report.get_absolute_url())
    return report


def why_never_issued(rating: Rating, wording: Wording) -> str | None:
    """What no change to the text, and no second try, can mend."""
    return why_overtaken(rating, wording) or why_not_reproduced(wording.decision.revision)


def _issued(approval: Approval) -> Report | None:
    return Report.objects.filter(approval=approval).first()


def _why_not_issue(rating: Rating, approval: Approval) -> str | None:
    if not Draft.objects.filter(approval=approval).exists():
        return str(_("The text has changed since the chair approved it."))
    return why_not_at(rating, Stage.ISSUED if approval.corrects_id else Stage.REPORT) or why_never_issued(
        rating, approval
    )
