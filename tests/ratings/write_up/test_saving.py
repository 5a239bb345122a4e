from datetime import timedelta
from io import BytesIO

import pytest
from PIL import Image

from compliance.verification.checks import problems
from core.refusals import Forbidden, Refusal
from ratings.models import ChapterVersion
from ratings.write_up.chapters.arranging import arrange_chapters
from ratings.write_up.chapters.outlines import edit_outline, outline_for
from ratings.write_up.chapters.pictures import add_picture, pictures_in, read_picture
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.chapters.saving import restore_version, write_chapter
from ratings.write_up.documents.nodes import doc, exhibit, node, plain_text
from tests.support.cast import started_rating
from tests.support.chapters import document_of, lines, picture_bytes, words_of
from tests.support.worksheets import TEXT, filled_rating, submit, worksheet_of


def body(rating):
    return [(chapter["key"], chapter["title"]["zh"]) for chapter in chapters_of(worksheet_of(rating))[6:]]


def versions(key):
    return list(ChapterVersion.objects.filter(chapter__key=key))


def entry(key, zh):
    return {"key": key, "title": {"zh": zh, "en": ""}}


def test_the_revision_freezes_the_chapters_and_the_plain_text_is_among_them(cast):
    rating = filled_rating(cast)
    write_chapter(cast.second, rating, "financial", lines("资产增长。"))
    write_chapter(cast.lead, rating, "opinion", lines("观点一。", "观点二。"))
    revision = submit(cast, rating)
    frozen = {chapter["key"]: plain_text(chapter["document"]) for chapter in chapters_of(revision)}
    assert (frozen["financial"], frozen["analysis"]) == ("资产增长。", TEXT["analysis"])
    assert (revision.text["opinion"], revision.text["strengths"]) == ("观点一。\n观点二。", TEXT["strengths"])
    with pytest.raises(Refusal, match="frozen"):
        write_chapter(cast.lead, rating, "financial", lines("太迟。"))
    assert list(problems()) == []


def test_only_the_team_writes(cast):
    rating = filled_rating(cast)
    for person in (cast.reviewers[1], cast.compliance, cast.administrator):
        with pytest.raises(Forbidden):
            write_chapter(person, rating, "financial", lines("x"))


def test_two_people_in_one_chapter_lose_nothing(cast):
    rating, base = filled_rating(cast), lines("第一段的内容。", "第二段的内容。")
    write_chapter(cast.lead, rating, "issuer", base)
    write_chapter(cast.lead, rating, "issuer", lines("第一段的内容，甲改。", "第二段的内容。"), base)
    saved = write_chapter(
        cast.second, rating, "issuer", lines("第一段的内容。", "第二段的内容，乙改。"), base
    )
    assert (saved.colleague, saved.clashes) == (cast.lead, 0)
    assert words_of(rating, "issuer") == "第一段的内容，甲改。\n第二段的内容，乙改。"
    saved = write_chapter(
        cast.second, rating, "issuer", lines("第一段的内容，乙也改。", "第二段的内容。"), base
    )
    assert saved.clashes == 1
    assert words_of(rating, "issuer") == "第一段的内容，甲改。\n第一段的内容，乙也改。\n第二段的内容，乙改。"


def test_a_version_is_kept_for_each_sitting_author_and_large_deletion(cast):
    rating, long = filled_rating(cast), "很长的一段。" * 20
    for author, words in [(cast.lead, "一"), (cast.lead, long), (cast.lead, "换" * 200), (cast.second, "乙")]:
        write_chapter(author, rating, "analysis", lines(words))
    ChapterVersion.objects.update(begun_at=versions("analysis")[-1].begun_at - timedelta(minutes=6))
    write_chapter(cast.second, rating, "analysis", lines("乙二"))
    restore_version(cast.second, rating, versions("analysis")[1])
    kept = [plain_text(version.document) for version in versions("analysis")]
    assert kept == [TEXT["analysis"], long, "换" * 200, "乙", "乙二", long]
    assert words_of(rating, "analysis") == long


def test_a_removed_chapter_comes_back_with_its_text(cast):
    rating = started_rating(cast)
    write_chapter(cast.lead, rating, "bonds", lines("债券。"))
    own, _ = arrange_chapters(cast.lead, rating, [entry("", "专题"), entry("financial", "财务")])
    assert body(rating) == [(own, "专题"), ("financial", "财务")]
    with pytest.raises(Refusal, match="has been removed"):
        write_chapter(cast.second, rating, "bonds", lines("迟到的修改。"))
    with pytest.raises(Refusal, match="Someone else"):
        arrange_chapters(cast.second, rating, [], seen=outline_for("initial"))
    arrange_chapters(cast.lead, rating, [entry("bonds", "债券")])
    assert words_of(rating, "bonds") == "债券。"


def test_the_agencys_outline_applies_to_text_that_is_not_begun(cast):
    begun, fresh, old = started_rating(cast), started_rating(cast), outline_for("initial")
    write_chapter(cast.lead, begun, "issuer", lines("概况。"))
    wanted = [entry("conclusion", "总结"), entry("", "财务分析")]
    with pytest.raises(Forbidden):
        edit_outline(cast.lead, "initial", wanted, old)
    edit_outline(cast.administrator, "initial", wanted, old)
    assert body(fresh) == [("conclusion", "总结"), ("financial", "财务分析")]
    assert len(body(begun)) == len(outline_for("surveillance")) == 8


@pytest.mark.parametrize(
    ("file_format", "mode", "colour", "pixel"),
    [("PNG", "RGBA", (0, 0, 0, 0), 255), ("JPEG", "CMYK", (0, 0, 0, 255), 0), ("PNG", "I;16", 32896, 128)],
)
def test_a_picture_is_drawn_afresh_and_belongs_to_its_rating(cast, file_format, mode, colour, pixel):
    rating, other = started_rating(cast), started_rating(cast)
    content = picture_bytes(file_format, mode, colour) + b"<script>"
    sha = add_picture(cast.lead, rating, read_picture("图.png", content))
    write_chapter(cast.lead, rating, "issuer", doc(exhibit(node("picture", sha256=sha))))
    kept = pictures_in(rating, chapters_of(worksheet_of(rating)))[sha]
    assert b"<script>" not in kept
    assert Image.open(BytesIO(kept)).getpixel((5, 5)) == (pixel,) * 3
    with pytest.raises(Refusal, match="not in this rating's file"):
        write_chapter(cast.lead, other, "issuer", document_of(rating, "issuer"))


@pytest.mark.parametrize("content", [b"", b"<svg/>", picture_bytes()[:80]], ids=["empty", "svg", "cut"])
def test_what_is_no_picture_is_refused(content):
    with pytest.raises(Refusal, match="not a whole PNG"):
        read_picture("图.png", content)
