import json

import pytest

from accounts.people.actions import update_person
from core.jobs import enqueue, run_due_jobs
from core.models import AuditEntry, Job
from core.refusals import Forbidden, Refusal
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, node, paragraph, plain_text
from reports.drafting.drafts import current_draft
from reports.issuing.approval import (
    approve_report,
    correct_report,
    drop_correction,
    request_approval,
    return_report,
    save_report_wording,
)
from reports.issuing.publishing import ISSUE
from reports.models import Approval, Draft, Report
from reports.waiting import waiting_for
from tests.support import committee
from tests.support.chapters import document_of, lines
from tests.support.reports import align, approve, issue, stand_in_renderer
from tests.support.worksheets import TEXT, submitted_rating

RARE = "\U00020000"


@pytest.fixture
def rating(cast):
    rating = committee.accepted_rating(cast)
    rating.refresh_from_db()
    return rating


def tasks(user):
    return [str(item.task) for item in waiting_for(user)]


def opinion_in(wording):
    return plain_text(wording.printed_chapters[0]["document"])


def test_aligning_changes_the_report_and_is_logged_but_leaves_the_revision(cast, rating):
    draft = align(cast, rating, text={"opinion": "修订后的观点。"}, language="en")
    assert (opinion_in(draft), draft.language) == ("修订后的观点。", "en")
    entry = AuditEntry.objects.get(event="report.text_aligned")
    assert json.loads(entry.before) == {"language": "zh-hans"}
    assert AuditEntry.objects.filter(event="report.chapter_written").count() == 1
    assert rating.revisions.get().text == TEXT


def test_only_text_can_be_aligned(cast, rating):
    for wording, message in [
        ({"substitutes": {"B": "A"}}, "Only a character that no font has"),
        ({"substitutes": {RARE: RARE}}, "U\\+20000 must be"),
        ({"language": "fr"}, "Chinese or English"),
    ]:
        with pytest.raises(Refusal, match=message):
            align(cast, rating, **wording)


def test_a_substitute_from_when_the_fonts_lacked_its_character_does_not_block_the_text(cast, rating):
    draft = align(cast, rating, text={"opinion": "与한公司的合作稳定。"})
    draft.substitutes = {"한": "韩"}
    draft.save()
    assert align(cast, rating, language="en", substitutes={"한": "Han"}).substitutes == {"한": "Han"}
    assert align(cast, rating, substitutes={}).substitutes == {}
    with pytest.raises(Refusal, match="Only a character that no font has"):
        align(cast, rating, substitutes={"한": "韩"})


def test_each_step_belongs_to_one_party(cast, rating):
    seen = current_draft(rating).fingerprint
    for person in (cast.chair, cast.compliance, cast.administrator, cast.outsider):
        with pytest.raises(Forbidden):
            save_report_wording(person, rating, seen, language="en")
        with pytest.raises(Forbidden):
            write_chapter(person, rating, "opinion", lines("他人的观点。"))
        with pytest.raises(Forbidden):
            request_approval(person, rating)
    with pytest.raises(Refusal, match="has not sent"):
        approve_report(cast.chair, rating, seen)
    request_approval(cast.second, rating)
    for person in (cast.lead, cast.members[1], cast.compliance, cast.administrator):
        with pytest.raises(Forbidden):
            approve_report(person, rating, seen)


def test_text_waits_for_the_vote_and_approval_for_the_feedback(cast):
    rating = submitted_rating(cast)
    with pytest.raises(Refusal, match="cannot be done now"):
        save_report_wording(cast.lead, rating, "")
    committee.review(cast, rating)
    committee.decide(cast, rating)
    align(cast, rating, text={"opinion": "修订后的观点。"})
    with pytest.raises(Refusal, match="feedback is settled"):
        request_approval(cast.lead, rating)


def test_a_second_tab_cannot_overwrite_the_first(cast, rating):
    seen = current_draft(rating).fingerprint
    save_report_wording(cast.lead, rating, seen, language="en")
    with pytest.raises(Refusal, match="has changed since"):
        save_report_wording(cast.second, rating, seen, language="zh-hans")


def test_the_chair_approves_only_the_text_that_they_read(cast, rating):
    read = request_approval(cast.lead, rating).fingerprint
    align(cast, rating, text={"opinion": "悄悄改过的观点。"})
    request_approval(cast.lead, rating)
    with pytest.raises(Refusal, match="has changed since"):
        approve_report(cast.chair, rating, read)
    approval = approve_report(cast.chair, rating, current_draft(rating).fingerprint)
    assert opinion_in(approval) == "悄悄改过的观点。"
    with pytest.raises(Refusal, match="already approved"):
        approve_report(cast.chair, rating, approval.fingerprint)
    assert Approval.objects.count() == 1


def test_a_change_after_approval_stops_the_issue(cast, rating):
    approve(cast, rating)
    align(cast, rating, text={"opinion": "批准后改过的观点。"})
    with stand_in_renderer():
        run_due_jobs()
    assert "has changed since the chair approved" in Job.objects.get(kind="issue_report").error
    assert not Report.objects.exists()


def test_the_home_page_and_mail_follow_the_report_between_team_and_chair(cast, rating, settings):
    settings.EMAIL_HOST = "mail.invalid"  # The test backend keeps mail in memory.
    assert (tasks(cast.lead), tasks(cast.chair)) == (["Send the report to the chair"], [])
    request_approval(cast.lead, rating)
    assert (tasks(cast.lead), tasks(cast.chair), tasks(cast.members[1])) == ([], ["Approve the report"], [])
    assert [job.payload["to"] for job in Job.objects.filter(kind="mail")] == [cast.chair.email]
    with pytest.raises(Refusal, match="Give the reason"):
        return_report(cast.chair, rating, " ")
    return_report(cast.chair, rating, "Mention the override.")
    assert [item.detail for item in waiting_for(cast.second)] == ["Mention the override."]
    issue(cast, rating)
    assert tasks(cast.lead) == tasks(cast.chair) == []
    assert Job.objects.filter(payload__to=cast.compliance.email, payload__task__icontains="issued").exists()


def test_another_voter_stands_in_for_a_chair_who_has_left(cast, rating):
    draft = request_approval(cast.lead, rating)
    update_person(cast.administrator, cast.chair, is_active=False)
    assert (tasks(cast.members[1]), tasks(cast.members[6])) == (["Approve the report"], [])
    assert approve_report(cast.members[1], rating, draft.fingerprint).approved_by == cast.members[1]


def test_a_rare_character_in_a_sealed_reason_blocks_issue_until_it_has_a_substitute(cast, words_of):
    rating = committee.accepted_rating(cast, overrides=[("治理", -1, f"实际控制人张{RARE}涉诉")])
    with pytest.raises(Refusal, match=f"U\\+20000 .*张{RARE}涉诉"):
        request_approval(cast.lead, rating)
    align(cast, rating, substitutes={RARE: "<某>"})
    assert "实际控制人张<某>涉诉" in words_of(rating)
    assert issue(cast, rating).approval.substitutes == {RARE: "<某>"}


def test_a_text_with_a_gap_does_not_go_to_the_chair(cast, rating):
    write_chapter(cast.lead, rating, "financial", doc(paragraph("收入下降，", node("reason", prompt="原因"))))
    with pytest.raises(Refusal, match="reasons that are marked"):
        request_approval(cast.lead, rating)
    align(cast, rating, text={"financial": "收入下降。", "opinion": " "})
    with pytest.raises(Refusal, match="Write the rating opinion"):
        request_approval(cast.lead, rating)


def test_issued_text_changes_only_in_a_correction_and_returns_if_that_is_dropped(cast, rating):
    report = issue(cast, rating, text={"opinion": "出具时的观点。"})
    with pytest.raises(Refusal, match="Only a correction"):
        align(cast, rating, text={"opinion": "事后改的观点。"})
    correct_report(cast.lead, report, "A misprint")
    align(cast, rating, text={"opinion": "更正中的观点。"})
    drop_correction(cast.lead, rating)
    assert document_of(rating, "opinion") == lines("出具时的观点。")
    assert opinion_in(Approval.objects.get()) == "出具时的观点。"


def test_a_draft_in_plain_text_keeps_its_words_when_one_section_changes(cast, rating):
    text = TEXT | {"analysis": "债券期限：3年\n表决后补写的一段。"}
    Draft.objects.create(rating=rating, decision=rating.decisions.get(), text=text)
    chapters = issue(cast, rating, text={"opinion": "新的观点。"}).approval.chapters
    assert chapters[-1]["document"] == lines("债券期限：3年", "表决后补写的一段。")


def test_wording_that_was_approved_as_plain_text_is_issued_word_for_word(cast, rating):
    wording = {
        "rating": rating,
        "decision": rating.decisions.get(),
        "text": TEXT | {"analysis": "批准的正文。"},
    }
    approval = Approval.objects.create(approved_by=cast.chair, **wording)
    Draft.objects.create(approval=approval, **wording)
    enqueue(ISSUE, approval.pk)
    with stand_in_renderer() as render:
        run_due_jobs()
    assert Report.objects.get().approval == approval
    assert "<p>批准的正文。</p>" in render.call_args.args[0].html
    assert TEXT["analysis"] not in render.call_args.args[0].html
