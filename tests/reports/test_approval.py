import json

import pytest

from accounts.people.actions import update_person
from core.jobs import run_due_jobs
from core.models import AuditEntry, Job
from core.refusals import Forbidden, Refusal
from reports.drafting.drafts import current_draft
from reports.issuing.approval import approve_report, request_approval, return_report, save_report_wording
from reports.models import Approval, Report
from reports.waiting import waiting_for
from tests.support import committee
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


def test_aligning_changes_the_report_and_is_logged_but_leaves_the_revision(cast, rating):
    draft = align(cast, rating, text={"opinion": "修订后的观点。"}, language="en")
    assert (draft.text, draft.language) == (TEXT | {"opinion": "修订后的观点。"}, "en")
    entry = AuditEntry.objects.get(event="report.text_aligned")
    assert json.loads(entry.before) == {"opinion": TEXT["opinion"], "language": "zh-hans"}
    assert rating.revisions.get().text == TEXT


def test_only_text_can_be_aligned(cast, rating):
    for wording, message in [
        ({"text": {"grade": "AAA"}}, "not a section"),
        ({"substitutes": {"B": "A"}}, "Only a character that no font has"),
        ({"substitutes": {RARE: RARE}}, "U\\+20000 must be"),
        ({"text": {"opinion": " "}}, "cannot be empty"),
        ({"text": {"analysis": "长" * 200_001}}, "longer than"),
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
            save_report_wording(person, rating, seen, text={"opinion": "他人的观点。"})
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
    save_report_wording(cast.lead, rating, seen, text={"opinion": "第一个标签页。"})
    with pytest.raises(Refusal, match="has changed since"):
        save_report_wording(cast.second, rating, seen, text={"opinion": "第二个标签页。"})


def test_the_chair_approves_only_the_text_that_they_read(cast, rating):
    read = request_approval(cast.lead, rating).fingerprint
    align(cast, rating, text={"opinion": "悄悄改过的观点。"})
    request_approval(cast.lead, rating)
    with pytest.raises(Refusal, match="has changed since"):
        approve_report(cast.chair, rating, read)
    approval = approve_report(cast.chair, rating, current_draft(rating).fingerprint)
    assert approval.text["opinion"] == "悄悄改过的观点。"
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
