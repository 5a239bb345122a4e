"""Files wait as a draft while their owner looks at the preview. The book is then stored by a job."""

from dataclasses import asdict
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import action
from core.files.storage import keep_file, read_file
from core.jobs import JobKind, enqueue, latest_job, report_progress
from core.models import Job, StoredFile
from core.refusals import Refusal
from ratings.book.findings import Choices
from ratings.models import BookDraft
from ratings.statements.reader.results import Source

KEEPERS: dict[str, Role] = {
    BookDraft.Purpose.BOOK: Role.COMPLIANCE,
    BookDraft.Purpose.STAFF: Role.ADMINISTRATOR,
}


def draft_of(user: User, purpose: str) -> BookDraft | None:
    return BookDraft.objects.filter(owner=user, purpose=purpose).first()


def sources_of(draft: BookDraft) -> list[Source]:
    return [Source(file.name, read_file(file)) for file in draft.files.order_by("id")]


@action
def hold_files(actor: User, purpose: str, written: list[StoredFile], choices: Choices) -> BookDraft:
    """They replace the person's earlier draft. The files stay in storage, as what an import rests on."""
    discard_draft(actor, purpose)
    draft = BookDraft.objects.create(owner=actor, purpose=purpose, answers=asdict(choices))
    draft.files.set([keep_file(actor, file) for file in written])
    return draft


@action
def discard_draft(actor: User, purpose: str) -> None:
    require_role(actor, KEEPERS[purpose])
    if draft := draft_of(actor, purpose):
        _refuse_while_running(draft)
        draft.delete()


@action
def answer_questions(actor: User, draft: BookDraft, choices: Choices) -> None:
    require_role(actor, KEEPERS[draft.purpose])
    _refuse_while_running(draft)
    draft.answers = asdict(choices)
    if not BookDraft.objects.filter(id=draft.pk, owner=actor).update(answers=draft.answers):
        raise Refusal(_("This preview is out of date. Check it again."))


@action
def start_import(actor: User, draft: BookDraft, choices: Choices) -> Job:
    """A second click finds the first one's job."""
    job = latest_job(IMPORT_BOOK, draft.pk)
    if job and job.state != Job.State.FAILED:
        return job
    answer_questions(actor, draft, choices)
    return enqueue(IMPORT_BOOK, draft.pk)


def _refuse_while_running(draft: BookDraft) -> None:
    if (job := latest_job(IMPORT_BOOK, draft.pk)) and job.unfinished:
        raise Refusal(_("An import is under way. Wait until it ends."))


def _import_book(job: Job) -> dict[str, Any]:
    """Plans afresh, so a second attempt adds only what the first one left."""
    from ratings.book.planning.plan import plan_import
    from ratings.book.storing import store_plan

    draft = BookDraft.objects.filter(id=job.key).first()
    if draft is None:
        return {}
    plan = plan_import(sources_of(draft), Choices(**draft.answers))
    added = store_plan(draft.owner, plan, partial(report_progress, job))
    return {"added": dict(added), "skipped": dict(plan.skipped), "repeats": plan.repeats}


IMPORT_BOOK = JobKind("import_book", _import_book)
