"""Watermarked drafts, at any stage, for those inside a rating."""

from functools import partial

from django.utils.translation import gettext as _

from accounts.models import User
from core import clock
from core.audit import action
from core.jobs import JobKind, enqueue, latest_job, report_progress
from core.models import Job
from core.refusals import Forbidden, Refusal
from ratings.models import Rating
from reports.document import Edition, latest_content, render_report
from reports.drafting.drafts import current_draft, may_see_drafts
from reports.models import Preview


def draft_edition(rating: Rating, language: str | None = None) -> Edition | None:
    """The report as it would read today. None once the rating is closed, unless a correction is open."""
    if draft := current_draft(rating):
        return Edition.of_wording(rating, draft).in_language(language)
    return Edition.before_vote(latest_content(rating)).in_language(language) if rating.in_progress else None


@action
def request_preview(actor: User, rating: Rating, language: str | None = None) -> Job:
    if not may_see_drafts(actor, rating):
        raise Forbidden(_("Only the people on this rating can do this."))
    return enqueue(PREVIEW, _key(actor, rating), rating=rating.pk, user=actor.pk, report_language=language)


def preview_job(user: User, rating: Rating) -> Job | None:
    return latest_job(PREVIEW, _key(user, rating))


def _key(user: User, rating: Rating) -> str:
    return f"{rating.pk}:{user.pk}"


def _render(job: Job) -> None:
    rating = Rating.objects.get(id=job.payload["rating"])
    edition = draft_edition(rating, job.payload["report_language"])
    if edition is None:
        raise Refusal(_("This rating is closed."))
    rendered = render_report(edition, partial(report_progress, job))
    made = {"stamp": edition.stamp, "pdf": rendered.pdf, "pages": rendered.pages, "rendered_at": clock.now()}
    Preview.objects.update_or_create(rating=rating, user_id=job.payload["user"], defaults=made)


PREVIEW = JobKind("preview_report", _render, max_attempts=2)
