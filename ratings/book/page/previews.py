"""What the pages for the book and for staff share: taking files, showing findings, and reading answers."""

from dataclasses import asdict
from hashlib import sha256
from json import dumps
from typing import Any

from django.contrib import messages
from django.http import HttpResponseBase, QueryDict
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from core.characters import storable
from core.files.names import safe_name
from core.files.spreadsheets import Sheet, write_xlsx
from core.files.storage import download, write_file
from core.refusals import Refusal
from core.web.parameters import whole_number
from ratings.book.drafts import answer_questions, discard_draft, draft_of, hold_files
from ratings.book.findings import ANOTHER_COMPANY, IGNORED, Choices, Findings, Topic
from ratings.book.reading.dates import DAY_FIRST, MONTH_FIRST
from ratings.book.reading.headings import vocabulary_of
from ratings.book.reading.opening import refuse_large
from ratings.book.reading.tables import Table, unread_headings
from ratings.models import BookDraft
from ratings.statements.reader.isolation import distinct_names
from ratings.statements.reader.limits import MAX_FILES
from ratings.statements.reader.notation.units import UNITS

SHOWN = 200  # Of each kind of finding. The download has them all.


def take_files(request: SignedInRequest, purpose: str) -> None:
    dropped = request.FILES.getlist("files")
    if not dropped:
        raise Refusal(_("Choose at least one file."))
    if len(dropped) > MAX_FILES:
        raise Refusal(_("At most %(count)s files can be read at once.") % {"count": MAX_FILES})
    names = distinct_names([safe_name(file.name or "") for file in dropped])
    for name, file in zip(names, dropped, strict=True):
        refuse_large(name, file.size or 0)
    earlier = draft_of(request.user, purpose) if "mended" in request.POST else None
    written = [write_file(name, file.read()) for name, file in zip(names, dropped, strict=True)]
    hold_files(request.user, purpose, written, Choices(**earlier.answers) if earlier else Choices())


def decide(request: SignedInRequest, purpose: str) -> tuple[BookDraft, Choices] | None:
    """Handle any button of either page. Returns what to import, if that was asked of the preview as shown."""
    posted = request.POST
    if "upload" in posted:
        take_files(request, purpose)
        return None
    draft = draft_of(request.user, purpose)
    if draft is None or draft.pk != whole_number(posted.get("draft")):
        raise Refusal(_("This preview is out of date. Check it again."))
    if "discard" in posted:
        discard_draft(request.user, purpose)
        return None
    choices = _answered(posted, draft)
    if "import" in posted and posted.get("shown") == fingerprint(choices):
        return draft, choices
    answer_questions(request.user, draft, choices)
    if "import" in posted:
        messages.warning(request, _("Your answers changed the preview. Check it, then import."))
    return None


def fingerprint(choices: Choices) -> str:
    return sha256(dumps(asdict(choices), sort_keys=True).encode()).hexdigest()


def _answered(posted: QueryDict, draft: BookDraft) -> Choices:
    """What the page did not show stays as it was."""
    choices = Choices(**draft.answers)
    choices.agencies = sorted(storable(posted.getlist("agencies")))
    choices.left_out = sorted(storable(posted.getlist("left_out")))
    if (order := posted.get("date_order")) in ("", DAY_FIRST, MONTH_FIRST):
        choices.date_order = str(order)
    if (unit := posted.get("unit")) in ("", *UNITS):
        choices.unit = str(unit)
    meanings = {"", IGNORED, *vocabulary_of(draft.purpose).meanings}
    for field, value in storable(posted.dict()).items():
        kind, _colon, key = field.partition(":")
        if kind == "issuer" and "rest_differ" in posted:
            choices.issuers[key] = value or ANOTHER_COMPANY
        elif kind == "issuer" or (kind == "column" and value in meanings):
            answers = choices.issuers if kind == "issuer" else choices.columns
            answers.pop(key, None)
            answers.update({key: value} if value else {})
    return choices


def preview_context(
    draft: BookDraft, choices: Choices, findings: Findings, tables: list[Table]
) -> dict[str, Any]:
    meanings = vocabulary_of(draft.purpose).meanings
    questions = sorted(findings.questions.values(), key=lambda question: not question.blocks)
    answers = {Topic.DATE_ORDER: choices.date_order, Topic.UNIT: choices.unit}
    of_columns = [question for question in questions if question.topic == Topic.COLUMN]
    asked = [question for question in questions if question.topic not in (Topic.COLUMN, Topic.AGENCY)]
    return {
        "draft": draft,
        "files": draft.files.order_by("id"),
        "choices": choices,
        "shown": fingerprint(choices),
        "findings": findings,
        "faults": findings.faults[:SHOWN],
        "notes": findings.notes[:SHOWN],
        "agency_question": findings.questions.get((Topic.AGENCY, "")),
        "column_questions": of_columns,
        "questions": [
            (
                question,
                f"issuer:{question.subject}" if question.topic == Topic.ISSUER else question.topic.value,
                answers.get(question.topic) or choices.issuers.get(question.subject, ""),
            )
            for question in asked[:SHOWN]
        ],
        "open_names": sum(one.topic == Topic.ISSUER and one.blocks for one in asked[:SHOWN]),
        "meanings": {key: meaning.label for key, meaning in meanings.items()},
        "tables": [
            (
                table,
                [
                    (one, meanings[one.meaning].label if one.meaning in meanings else "")
                    for one in table.columns
                ],
            )
            for table in tables
        ],
        "unread": unread_headings(tables),
    }


def download_findings(request: SignedInRequest, findings: Findings) -> HttpResponseBase:
    kinds = {
        _("Faults"): findings.faults,
        _("Questions"): [question.remark for question in findings.unanswered],
        _("Remarks"): findings.notes,
    }
    header = [_("Cell"), _("Details")]
    sheets = [
        Sheet(title, header, [(one.place, one.text) for one in found]) for title, found in kinds.items()
    ]
    return download(request.user, _("Import findings") + ".xlsx", write_xlsx(*sheets))
