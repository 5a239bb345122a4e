"""A pack's part on what the team wrote outside its frozen revisions."""

from pathlib import PurePath

from compliance.packs.members import Members, as_json, definition_member, fields_of
from core.files.storage import read_file
from ratings.comments.threads import comments_of
from ratings.models import Rating, Stage
from ratings.models.worksheets import CONTENT_FIELDS
from ratings.write_up.chapters.reading import chapters_of
from reports.models import Draft

BESIDE_THE_CASE = tuple(name for name in CONTENT_FIELDS if name not in ("case", "text"))
WORDING = ("language", "substitutes", "corrects", "correction_reason")


def worksheet_members(rating: Rating) -> Members:
    """Work that was never frozen. It may be incomplete, so no grade is recomputed from it."""
    if rating.stage in (Stage.WORKSHEET, Stage.ABANDONED):
        worksheet = rating.worksheet
        yield definition_member(rating.version)
        yield "worksheet/case.json", as_json(worksheet.case)
        yield "worksheet/text.json", as_json(worksheet.text)
        rest = fields_of(worksheet, *BESIDE_THE_CASE, "unconfirmed", "clashes", "saved_at", "saved_by")
        yield "worksheet/worksheet.json", as_json(rest)
        if worksheet.scenarios:
            yield "worksheet/scenarios.json", as_json(worksheet.scenarios)


def text_members(rating: Rating) -> Members:
    yield "comments.json", as_json(comments_of(rating))
    if draft := Draft.objects.filter(rating=rating).first():
        yield "worksheet/report.json", as_json(fields_of(draft, *WORDING, "with_chair", "returned_because"))
    if draft or rating.stage != Stage.ISSUED:
        yield "worksheet/chapters.json", as_json(chapters_of(rating.worksheet))
    yield "chapter-versions.json", as_json(_chapter_versions(rating))
    approvals = rating.report_approvals.select_related("approved_by", "corrects").order_by("id")
    names = ("id", "created_at", "approved_by", *WORDING)
    yield (
        "approvals.json",
        as_json([fields_of(one, *names) | {"chapters": one.printed_chapters} for one in approvals]),
    )
    for file in (picture.file for picture in rating.pictures.select_related("file")):
        yield f"pictures/{file.sha256}{PurePath(file.name).suffix}", read_file(file)


def _chapter_versions(rating: Rating) -> list[dict[str, object]]:
    names = ("author", "begun_at", "saved_at", "document")
    return [
        fields_of(chapter, "key", "title", "removed", "document")
        | {"versions": [fields_of(version, *names) for version in chapter.versions.all()]}
        for chapter in rating.chapters.prefetch_related("versions__author")
    ]
