"""Take a rating through the chair's approval to its issued report, by the real actions."""

from contextlib import contextmanager, nullcontext
from hashlib import sha256
from io import BytesIO
from unittest import mock

from pypdf import PdfWriter

from committee.voting.decisions import chairs_for
from core.jobs import run_due_jobs
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.plain import plain_document
from reports.drafting.drafts import current_draft, standing_report
from reports.issuing.approval import approve_report, correct_report, request_approval, save_report_wording
from reports.issuing.publishing import issuing_job
from reports.rendering.messages import Rendered
from reports.rendering.process import renderer
from tests.support.committee import CORPORATE, accepted_rating
from tests.support.snapshots import built_once


def blank_pdf(order, on_progress):
    """A one-page PDF whose bytes differ wherever the HTML does."""
    writer = PdfWriter()
    writer.add_blank_page(595, 842)
    writer.add_metadata({"/Subject": sha256(order.html.encode()).hexdigest()})
    writer.write(pdf := BytesIO())
    return Rendered(pdf.getvalue(), 1, 0)


@contextmanager
def stand_in_renderer(render=blank_pdf):
    """Replace WeasyPrint, for reports and minutes alike. The mock's calls hold each order's HTML."""
    with mock.patch.object(renderer, "render", side_effect=render) as stand_in:
        yield stand_in


def align(cast, rating, text=None, **wording):
    """`text` is plain words by chapter."""
    for key, words in (text or {}).items():
        write_chapter(cast.lead, rating, key, plain_document(words))
    rating.refresh_from_db()
    return save_report_wording(cast.lead, rating, current_draft(rating).fingerprint, **wording)


def approve(cast, rating):
    """Leaves the job that issues the report queued."""
    draft = request_approval(cast.lead, rating)
    return approve_report(chairs_for(draft.decision).first(), rating, draft.fingerprint)


def issue(cast, rating, render=False, **wording):
    """`wording` is any of `align`'s: `language="en"`, `text={"opinion": …}`."""
    if wording:
        align(cast, rating, **wording)
    approve(cast, rating)
    with nullcontext() if render else stand_in_renderer():
        run_due_jobs()
    assert not (job := issuing_job(rating)), job.error
    rating.refresh_from_db()
    return standing_report(rating)


def correct(cast, rating, reason="An invented misprint", render=False, **wording):
    correct_report(cast.lead, standing_report(rating), reason)
    return issue(cast, rating, render, **wording)


@built_once
def issued_rating(cast, methodology=CORPORATE, render=False, overrides=(), **options):
    rating = accepted_rating(cast, methodology, overrides, **options)
    issue(cast, rating, render)
    return rating
