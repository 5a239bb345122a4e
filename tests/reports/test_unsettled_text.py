"""What stops submission cannot reach an issued report by a later door either."""

import pytest

from core.refusals import Refusal
from ratings.models import ChapterVersion
from ratings.write_up.chapters.saving import restore_version, write_chapter
from ratings.write_up.documents.nodes import doc, exhibit, node, paragraph, table
from ratings.write_up.word.exporting.document import word_file
from reports.drafting.drafts import current_draft, standing_report
from reports.issuing.approval import approve_report, correct_report, request_approval
from tests.support import committee
from tests.support.cast import started_rating
from tests.support.chapters import lines
from tests.support.reports import issue, issued_rating
from tests.support.word import bring_in, docx, manuscript_of, p
from tests.support.worksheets import fill, submit

MARKED = doc(paragraph("收入下降，", node("reason", prompt="原因")))


def refused(cast, rating, cause):
    with pytest.raises(Refusal, match=cause):
        request_approval(cast.lead, rating)


def test_a_restored_marked_place_takes_the_report_back_from_the_chair(cast):
    rating = committee.accepted_rating(cast)
    write_chapter(cast.second, rating, "financial", MARKED)
    marked = ChapterVersion.objects.filter(chapter__rating=rating).last()
    write_chapter(cast.lead, rating, "financial", lines("收入下降，系降价所致。"))
    request_approval(cast.lead, rating)
    restore_version(cast.lead, rating, marked)
    with pytest.raises(Refusal, match="has changed it since"):
        approve_report(cast.chair, rating, current_draft(rating).fingerprint)
    refused(cast, rating, "reasons that are marked")


def test_a_correction_is_held_to_the_same_rules(cast):
    rating = issued_rating(cast)
    correct_report(cast.lead, standing_report(rating), "虚构")
    for document, cause in [(MARKED, "are marked"), (doc(exhibit(table([["甲"], ["1"]]))), "a caption")]:
        write_chapter(cast.lead, rating, "financial", document)
        refused(cast, rating, cause)


def test_the_blanks_of_a_fact_check_copy_are_not_issued(cast):
    rating = committee.accepted_rating(cast)
    noted = paragraph("本期债券设有担保。", node("footnote", text="担保方的主体信用等级为AAA。"))
    write_chapter(cast.lead, rating, "conclusion", doc(noted))
    _name, copy = word_file(manuscript_of(rating), fact_check=True)
    bring_in(cast, rating, copy)
    refused(cast, rating, r"Conclusion: \[略\] came in with a fact-check copy")


def test_last_years_text_is_still_marked_when_word_brings_it_back_after_the_vote(cast):
    last = committee.accepted_rating(cast)
    issue(cast, last, text={"financial": "去年收入有所下降。"})
    rating = started_rating(cast, issuer=last.issuer)
    write_chapter(cast.lead, rating, "financial", lines("今年收入回升。"))
    fill(cast, rating, last.revision.case)
    submit(cast, rating)
    for step in (committee.review, committee.decide, committee.accept):
        step(cast, rating)
    bring_in(cast, rating, docx(p("财务分析", style="1"), p("去年收入有所下降。")))
    refused(cast, rating, "the last report's text")
