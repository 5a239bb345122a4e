"""From the committee's decision to the chair's approval: the team aligns the text, and nothing else."""

from collections.abc import Mapping

from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import User
from core.audit import Event, action, changes, record, seal
from core.jobs import enqueue
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.exhibits.facts import Facts
from ratings.models import Rating, Revision, Stage
from ratings.revisions.drift import why_not_reproduced
from ratings.stages import why_not_at
from ratings.team.conflicts import why_recused_or_undeclared
from ratings.write_up.chapters.freezing import text_gaps
from ratings.write_up.chapters.saving import replace_chapters
from reports.document import Edition, why_not_printable
from reports.drafting.drafts import current_draft, open_draft, standing_report
from reports.drafting.writers import approvers, require_writer, why_not_write, writers
from reports.issuing.publishing import ISSUE, why_never_issued
from reports.models import Approval, Draft, Report
from reports.rendering.unprintable import can_print, code_of

ALIGNED = Event("report.text_aligned", _("Changed the report's text"))
TAKEN_BACK = Event("report.taken_back", _("Took the report back from the chair, by changing its text"))
REQUESTED = Event("report.approval_requested", _("Sent the report to the chair"))
RETURNED = Event("report.returned", _("Returned the report to the team"))
APPROVED = Event("report.approved", _("Approved the report"))
CORRECTING = Event("report.correction_opened", _("Opened a correction"))
DROPPED = Event("report.correction_dropped", _("Dropped a correction"))

LONGEST_SUBSTITUTE = 20


class StaleTextError(Refusal):
    """The wording is no longer the one that this person saw."""


@action
def save_report_wording(
    actor: User,
    rating: Rating,
    seen: str,
    *,
    language: str | None = None,
    substitutes: Mapping[str, str] | None = None,
) -> Draft:
    """`seen` is the draft's fingerprint. A change voids a request or approval."""
    draft = _teams_draft(actor, rating)
    _require_seen(draft, seen)
    before, substituted = _logged(draft), set(draft.substitutes)
    draft.language = language or draft.language
    if substitutes is not None:
        draft.substitutes = {character: words.strip() for character, words in substitutes.items()}
    refuse_if(_why_not_this_wording(draft, substituted))
    before, after = changes(before, _logged(draft))
    if after:
        draft.with_chair, draft.approval = False, None
        draft.save()
        record(actor, ALIGNED, draft, rating_id=rating.pk, before=before, after=after)
    return draft


def why_not_reword(user: User, rating: Rating) -> str | None:
    """Why this person cannot change the chapters after the vote."""
    try:
        require_writer(user, rating)
    except Forbidden as forbidden:
        return str(forbidden)
    return why_not_write(user, rating) or (None if open_draft(rating) else _why_no_draft(rating))


def take_back_from_chair(actor: User, rating: Rating) -> None:
    """Called inside each action that changes the chapters after the vote."""
    draft = open_draft(rating)
    if draft and (draft.with_chair or draft.approval_id):
        draft.with_chair, draft.approval = False, None
        draft.save()
        record(actor, TAKEN_BACK, draft, rating_id=rating.pk)


def request_approval(actor: User, rating: Rating) -> Draft:
    require_writer(actor, rating)
    rating.refresh_from_db()
    # Composing the whole report to check its characters is too slow to do under the lock.
    draft = _draft(rating)
    refuse_if(why_not_request(rating, draft) or why_not_printable(Edition.of_wording(rating, draft)))
    return _request_approval(actor, rating, draft.fingerprint)


@action
def _request_approval(actor: User, rating: Rating, seen: str) -> Draft:
    draft = _teams_draft(actor, rating)
    _require_seen(draft, seen)
    refuse_if(why_not_request(rating, draft) or why_never_issued(rating, draft))
    draft.with_chair, draft.returned_because = True, ""
    draft.save()
    record(actor, REQUESTED, draft, rating_id=rating.pk, after={"fingerprint": seen})
    notify(approvers(draft.decision), _("A report awaits your approval"), _page(rating))
    return draft


def why_not_request(rating: Rating, draft: Draft) -> str | None:
    if draft.approval_id:
        return str(_("The chair has already approved this text."))
    if draft.with_chair:
        return str(_("This text is already with the chair."))
    if rating.stage == Stage.FEEDBACK:
        return str(_("The report can go to the chair once the issuer's feedback is settled."))
    facts = Facts.of(rating, draft.decision.revision, draft.decision)
    return next((gap.text for gap in text_gaps(rating, facts)), None)


@action
def approve_report(actor: User, rating: Rating, seen: str) -> Approval:
    """Approve the wording whose fingerprint is `seen`, and queue the job that renders and issues it."""
    draft = _chairs_draft(actor, rating)
    _require_seen(draft, seen)
    refuse_if(why_never_issued(rating, draft))
    approval = Approval(rating=rating, approved_by=actor, **draft.wording)
    seal(actor, APPROVED, approval, rating_id=rating.pk, after={"fingerprint": seen})
    draft.with_chair, draft.approval = False, approval
    draft.save()
    enqueue(ISSUE, approval.pk)
    return approval


@action
def return_report(actor: User, rating: Rating, reason: str) -> None:
    draft = _chairs_draft(actor, rating)
    draft.with_chair, draft.returned_because = False, _reason(reason)
    draft.save()
    record(actor, RETURNED, draft, rating_id=rating.pk, after={"reason": draft.returned_because})
    notify(writers(rating), _("The chair has returned a report"), _page(rating))


@action
def correct_report(actor: User, report: Report, reason: str) -> Draft:
    """Open a draft that, once approved, supersedes the report under a new number. The reason is printed."""
    rating = Rating.objects.get(id=report.rating_id)
    require_writer(actor, rating)
    refuse_if(why_not_write(actor, rating))
    if standing_report(rating) != report:
        raise Refusal(_("This report has been superseded. Correct the one that replaced it."))
    if open_draft(rating):
        raise Refusal(_("A correction of this report is already open."))
    refuse_if(why_not_reproduced(Revision.objects.get(id=report.decision.revision_id)))
    wording = report.approval.wording | {"corrects_id": report.pk, "correction_reason": _reason(reason)}
    draft = Draft.objects.create(rating=rating, **wording)
    details = {"report": report.number, "reason": draft.correction_reason}
    record(actor, CORRECTING, report, rating_id=rating.pk, after=details)
    return draft


@action
def drop_correction(actor: User, rating: Rating) -> None:
    draft = _teams_draft(actor, rating)
    refuse_if(why_not_at(rating, Stage.ISSUED))
    record(actor, DROPPED, draft.corrects, rating_id=rating.pk, before={"reason": draft.correction_reason})
    draft.delete()
    if draft.corrects and rating.chapters.exists():
        replace_chapters(actor, rating, draft.corrects.approval.printed_chapters)


def require_chair(user: User, rating: Rating) -> None:
    decision = rating.decisions.last()
    if decision is None or user not in approvers(decision):
        raise Forbidden(_("Only the chair of the meeting that decided this rating can do this."))


def _draft(rating: Rating) -> Draft:
    if draft := current_draft(rating):
        return draft
    raise Refusal(_why_no_draft(rating))


def _why_no_draft(rating: Rating) -> str | None:
    if rating.stage == Stage.ISSUED:
        return str(_("The report has been issued. Only a correction can change it."))
    return why_not_at(rating, Stage.REPORT)


def _teams_draft(actor: User, rating: Rating) -> Draft:
    rating.refresh_from_db()
    require_writer(actor, rating)
    refuse_if(why_not_write(actor, rating))
    return _draft(rating)


def _chairs_draft(actor: User, rating: Rating) -> Draft:
    rating.refresh_from_db()
    require_chair(actor, rating)
    refuse_if(why_recused_or_undeclared(actor, rating) if rating.in_progress else None)
    draft = _draft(rating)
    if draft.approval_id:
        raise Refusal(_("The chair has already approved this text."))
    if not draft.with_chair:
        raise Refusal(_("The team has not sent this text for approval, or has changed it since."))
    return draft


def _require_seen(draft: Draft, seen: str) -> None:
    if seen != draft.fingerprint:
        raise StaleTextError(_("The text has changed since you opened this page. Read it again first."))


def _why_not_this_wording(draft: Draft, substituted: set[str]) -> str | None:
    """Characters in `substituted` may keep their substitutes, even if today's fonts can print them."""
    if draft.language not in dict(settings.LANGUAGES):
        return str(_("A report is in Chinese or English."))
    for character, words in draft.substitutes.items():
        # Replacing a character that prints could alter a figure or a grade.
        needless = len(character) != 1 or can_print(character) or character.isspace()
        if needless and character not in substituted:
            return str(_("Only a character that no font has can be given a substitute."))
        if not (0 < len(words) <= LONGEST_SUBSTITUTE and all(map(can_print, words))):
            message = _("The substitute for %(code)s must be 1 to 20 characters that the fonts have.")
            return message % {"code": code_of(character)}
    return None


def _logged(draft: Draft) -> dict[str, object]:
    return {"language": draft.language, "substitutes": draft.substitutes}


def _plain(words: str) -> str:
    return words.replace("\r\n", "\n").replace("\0", "").strip()


def _reason(words: str) -> str:
    if not _plain(words):
        raise Refusal(_("Give the reason."))
    return _plain(words)


def _page(rating: Rating) -> str:
    return reverse("reports:report", args=[rating.pk])
