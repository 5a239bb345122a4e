"""Reading, comments, what changed, and last year's text."""

import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse

from committee.reviews.actions import send_back
from compliance.packs.writing import write_pack
from compliance.verification.checks import problems
from core.refusals import Forbidden, Refusal
from ratings.comments.actions import comment_on, reply_to, resolve_comment
from ratings.comments.threads import open_places
from ratings.comments.waiting import comments_waiting_for
from ratings.models import Comment
from ratings.revisions.submission import why_not_submit
from ratings.write_up.chapters.carrying import confirm_text
from ratings.write_up.chapters.freezing import text_gaps
from ratings.write_up.chapters.pictures import add_picture, pictures_in, read_picture
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.comparing import text_changes, word_changes
from ratings.write_up.documents.nodes import doc, exhibit, node, paragraph, text
from ratings.write_up.documents.passages import fingerprint
from tests.support.cast import started_rating
from tests.support.chapters import lines, picture_bytes, words_of
from tests.support.committee import accept, decide, review
from tests.support.reports import issue
from tests.support.snapshots import built_once
from tests.support.worksheets import TEXT, filled_rating, submit, submitted_rating, worksheet_of


def url(name, rating, *more):
    return reverse(f"write_up:{name}", args=[rating.pk, *more])


def still_marked(rating):
    return {gap.key for gap in text_gaps(rating) if "last report" in gap.text}


@built_once
def issued_with_pictures(cast):
    rating = filled_rating(cast)
    shown, unused = (
        add_picture(cast.lead, rating, read_picture("图", picture_bytes(colour=c))) for c in ("red", "tan")
    )
    document = doc(
        paragraph("去年的第一段。"),
        paragraph("去年的第二段。"),
        exhibit(node("picture", sha256=shown), "厂区"),
    )
    write_chapter(cast.lead, rating, "financial", document)
    comment_on(cast.second, rating, "financial", "内部的批注")
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    issue(cast, rating)
    return rating, shown, unused


@pytest.mark.parametrize(
    ("before", "after", "shown"),
    [
        (
            "收入为1,234.5亿元，经营稳定。",
            "收入为1,284.5亿元，经营转弱。",
            "收入为[1,234.5亿元]{1,284.5亿元}，经营[稳定]{转弱}。",
        ),
        (
            "Profit was -3.2 at AA+.",
            "Profits was 3.2 at AA-.",
            "[Profit]{Profits} was [-3.2]{3.2} at [AA+]{AA-}.",
        ),
        (
            "2024年应收账款增长12.5%，偿债能力较强。",
            "2025年应收票据增加12.6%，偿债能力较弱。",
            "[2024年应收账款增长12.5%]{2025年应收票据增加12.6%}，偿债能力[较强]{较弱}。",
        ),
        (
            "存货上升，主要是年末集中备货以应对木浆涨价所致。",
            "存货上升，主要是新生产线于年末投产后产成品积压所致。",
            "存货上升，主要是[年末集中备货以应对木浆涨价]{新生产线于年末投产后产成品积压}所致。",
        ),
        ("甲。" * 5000, "甲。" * 5000 + "乙", f"[{'甲。' * 5000}]{{{'甲。' * 5000}乙}}"),
    ],
    ids=["chinese", "english", "whole words", "rewritten", "too long to compare"],
)
def test_changes_are_shown_word_by_word_and_a_figure_is_never_split(before, after, shown):
    forms = {"same": "{}", "removed": "[{}]", "added": "{{{}}}"}
    assert "".join(forms[kind].format(words) for kind, words in word_changes(before, after)) == shown


def test_the_reader_of_a_new_revision_sees_each_change(cast, client_of):
    rating = filled_rating(cast)

    def write(trend, note, caption):
        shown = exhibit(node("standard", name="assets_table"), caption)
        document = doc(paragraph(f"收入有所{trend}。", node("footnote", text=note)), shown)
        write_chapter(cast.lead, rating, "financial", document)
        return submit(cast, rating)

    send_back(cast.second, write("增长", "未经审计", "资产构成"), "虚构")
    write("下降", "业经审计", "资产结构")
    reader = client_of(cast.reviewers[1])
    html = reader.get(url("edit", rating), follow=True).text
    assert all(
        words in html for words in (">增长</del>", ">下降</ins>", ">未经</del>", ">业经</ins>", "</del><ins")
    )
    assert "收入有所增长。" in reader.get(url("read", rating), {"revision": 1}).text
    assert reader.get(url("read", rating), {"revision": 3}).status_code == 404


def test_a_changed_paragraph_is_compared_with_its_own_past_though_another_was_put_before_it():
    old, new = (
        [{"key": "financial", "title": {"zh": "财务", "en": "Finance"}, "document": lines(*side)}]
        for side in (
            ["公司收入有所增长，盈利稳定。"],
            ["公司新增一条生产线。", "公司收入有所下降，盈利稳定。"],
        )
    )
    [change] = text_changes(old, new, str, str)
    assert change.runs == [
        [("added", "公司新增一条生产线。")],
        [("same", "公司收入有所"), ("removed", "增长"), ("added", "下降"), ("same", "，盈利稳定。")],
    ]


def test_footnotes_are_read_under_their_chapter_and_numbered_through_the_text(cast, client_of):
    rating = filled_rating(cast)
    for key in ("issuer", "financial"):
        write_chapter(cast.lead, rating, key, doc(paragraph("前", node("footnote", text=f"<{key}>"), "后")))
    html = client_of(cast.lead).get(url("read", rating)).text
    assert '前<sup title="&lt;financial&gt;">2</sup>后' in html
    assert '<ol class="footnotes"><li value="2">&lt;financial&gt;</li></ol>' in html


def test_an_exhibit_without_a_caption_stops_submission(cast):
    rating, shown = filled_rating(cast), node("standard", name="assets_table")
    write_chapter(cast.lead, rating, "financial", doc(exhibit(shown, " ")))
    assert "give each table, picture and chart a caption (1 left)" in why_not_submit(rating)
    write_chapter(cast.lead, rating, "financial", doc(exhibit(shown, "资产构成")))
    assert why_not_submit(rating) is None


def test_a_marked_reason_stops_submission(cast):
    rating = filled_rating(cast)
    write_chapter(cast.lead, rating, "financial", doc(paragraph("存货增加，", node("reason"))))
    assert "Financial analysis: give or remove the reasons that are marked (1 left)" in why_not_submit(rating)
    write_chapter(cast.lead, rating, "financial", lines("存货增加，系备货所致。"))
    assert why_not_submit(rating) is None


def test_comments_are_answered_resolved_and_reopened(cast):
    rating, reviewer = submitted_rating(cast), cast.reviewers[1]
    revision, year = rating.revision, rating.revision.case["years"][-1]
    judgment = comment_on(reviewer, rating, "judgments.brand", "偏高", revision=revision)
    figure = comment_on(reviewer, rating, f"statements.{year}.cash", "请核对", revision=revision, quote="x")
    assert (judgment.about, figure.about) == ("judgment", "figure")
    assert figure.label["zh"] == f"货币资金 {year}"
    assert float(figure.quote.replace(",", "")) == float(revision.case["statements"][str(year)]["cash"])
    with pytest.raises(Forbidden):
        resolve_comment(cast.reviewers[2], figure)
    for person in (cast.outsider, cast.compliance):
        with pytest.raises(Forbidden):
            reply_to(person, figure, "x")
    assert [task.detail for task in comments_waiting_for(cast.lead)] == ["Comments: 2"]
    reply_to(cast.second, judgment, "见访谈记录")
    resolve_comment(cast.lead, figure, "已核对")
    assert comments_waiting_for(cast.lead) == []
    assert open_places(rating) == ["judgments.brand"]
    assert reply_to(reviewer, figure, "仍有疑问").step == "reopened"
    assert len(open_places(rating)) == 2
    assert [task.detail for task in comments_waiting_for(cast.lead)] == ["Comments: 1"]
    assert list(problems()) == []


def test_a_refused_comment_comes_back_with_what_was_typed(cast, client_of):
    rating = submitted_rating(cast)
    client, long = client_of(cast.reviewers[1]), "长" * 4001
    for place, words, cause in [("opinion", long, "at most 4,000"), ("nowhere", "我的话", "valid choice")]:
        answer = client.post(url("comment", rating), {"place": place, "text": words, "revision": 1})
        assert (answer.status_code, cause in answer.text, words in answer.text) == (422, True, True)
    assert not Comment.objects.exists()


def test_comments_stay_internal_and_go_into_the_pack_with_the_chapters(cast, client_of):
    rating, shown, unused = issued_with_pictures(cast)
    outsider = client_of(cast.outsider)
    public = outsider.get(reverse("worksheet:revision", args=[rating.pk])).text
    assert ("去年的第一段。" in public, "内部的批注" in public) == (True, False)
    pages = [url("read", rating), url("picture", rating, unused), url("picture", rating, shown)]
    assert [outsider.get(page).status_code for page in pages] == [404, 404, 200]
    with pytest.raises(Refusal, match="closed"):
        reply_to(cast.lead, Comment.objects.get(), "太迟")
    with ZipFile(BytesIO(write_pack(cast.compliance, rating))) as pack:
        assert [one["text"] for one in json.loads(pack.read("comments.json"))] == ["内部的批注"]
        assert json.loads(pack.read("revisions/1/revision.json"))["chapters"] == rating.revision.chapters
        assert pack.read(f"pictures/{shown}.png").startswith(b"\x89PNG")


def test_last_years_text_is_marked_until_it_is_changed_or_confirmed(cast):
    last, shown, _unused = issued_with_pictures(cast)
    rating = started_rating(cast, issuer=last.issuer)
    assert words_of(rating, "opinion") == TEXT["opinion"]
    assert list(pictures_in(rating, chapters_of(worksheet_of(rating)))) == [shown]
    assert still_marked(rating) == {*TEXT, "financial"}
    assert "confirm or change the last report's text (3 left)" in why_not_submit(rating)

    # Moving a passage, or making it bold, is no change to what it says.
    write_chapter(cast.lead, rating, "financial", lines("今年的第一段。"))
    write_chapter(cast.lead, rating, "conclusion", doc(paragraph(text("去年的第二段。 ", "bold"))))
    assert still_marked(rating) == {*TEXT, "conclusion"}
    confirm_text(cast.second, rating, [fingerprint(paragraph("去年的第二段。"))])
    assert still_marked(rating) == set(TEXT)
    confirm_text(cast.lead, rating)
    assert still_marked(rating) == set()
    write_chapter(cast.lead, rating, "financial", lines("去年的第一段。"))
    assert still_marked(rating) == {"financial"}
    assert list(problems()) == []


@pytest.mark.parametrize(
    "body", ["", "[]", "[" * 100_000, '{"key": "issuer", "document": {"type": "script"}}'], ids=len
)
def test_a_save_that_cannot_be_read_is_refused_and_changes_nothing(cast, client_of, body):
    rating = filled_rating(cast)
    answer = client_of(cast.lead).post(url("save", rating), body, "application/json")
    assert (answer.status_code, list(answer.json())) == (422, ["refusal"])
    assert not rating.chapters.exists()
