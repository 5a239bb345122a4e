"""A report goes on when its whole team has left."""

import pytest
from django.urls import reverse

from accounts.people.actions import update_person
from compliance.verification.checks import problems
from core.jobs import run_due_jobs
from core.models import Job
from core.refusals import Forbidden, Refusal
from ratings.team.conflicts import declare_conflicts
from ratings.team.staffing import assign_people
from ratings.write_up.chapters.saving import write_chapter
from reports.drafting.drafts import current_draft, standing_report
from reports.drafting.writers import take_over_report
from reports.issuing.approval import (
    approve_report,
    correct_report,
    request_approval,
    return_report,
    save_report_wording,
)
from reports.waiting import waiting_for
from tests.support.cast import person
from tests.support.chapters import lines
from tests.support.committee import accepted_rating
from tests.support.refusals import refused
from tests.support.reports import issue, issued_rating, stand_in_renderer


def leave(cast, *people):
    for one in people or (cast.lead, cast.second):
        update_person(cast.administrator, one, is_active=False)


def approve_and_issue(cast, writer, rating):
    approve_report(cast.chair, rating, request_approval(writer, rating).fingerprint)
    with stand_in_renderer() as render:
        run_due_jobs()
    rating.refresh_from_db()
    return render.call_args.args[0].html


def test_compliance_names_a_new_team_at_sign_off(cast, client_of):
    rating = accepted_rating(cast)
    leave(cast)
    tab = client_of(cast.compliance).get(reverse("reports:report", args=[rating.pk]))
    assert "Nobody is left on the team" in tab.text
    with pytest.raises(Refusal, match="compliance names a new team"):
        take_over_report(cast.outsider, rating, no_conflict=True)
    assign_people(cast.compliance, rating, cast.outsider, [], [None, *cast.reviewers[1:]])
    declare_conflicts(cast.outsider, rating)
    printed = approve_and_issue(cast, cast.outsider, rating)
    assert cast.outsider.name in printed
    assert cast.lead.name in printed
    assert list(problems()) == []


def test_another_analyst_corrects_the_report_and_sees_nothing_internal(cast, client_of, settings):
    settings.EMAIL_HOST = "mail.invalid"  # The test backend keeps mail in memory.
    rating, client = issued_rating(cast), client_of(cast.outsider)
    first, tab = standing_report(rating), reverse("reports:report", args=[rating.pk])
    take_over = reverse("reports:take_over", args=[rating.pk])
    assert take_over not in client.get(tab).text
    leave(cast)
    assert take_over in client.get(tab).text
    assert "Declare first" in client.post(take_over, follow=True).text
    assert client.get(reverse("reports:correct", args=[first.pk])).status_code == 403

    assert "Correct the report" in client.post(take_over, {"no_conflict": "on"}, follow=True).text
    assert Job.objects.filter(payload__to=cast.compliance.email, payload__task__icontains="taken").exists()
    client.post(reverse("reports:correct", args=[first.pk]), {"reason": "A misprint"})
    assert client.get(reverse("write_up:edit", args=[rating.pk])).status_code == 200
    write_chapter(cast.outsider, rating, "opinion", lines("更正后的观点。"))
    client.post(tab, {"seen": current_draft(rating).fingerprint, "language": "zh-hans", "send": ""})
    return_report(cast.chair, rating, "Once more")
    assert [item.detail for item in waiting_for(cast.outsider)] == ["Once more"]

    printed = approve_and_issue(cast, cast.outsider, rating)
    assert standing_report(rating).supersedes == first
    assert "更正后的观点。" in printed
    assert cast.outsider.name not in printed
    assert client.get(reverse("reports:minutes_pdf", args=[rating.pk])).status_code == 404
    assert list(problems()) == []


def test_a_correction_that_was_left_open_passes_from_one_successor_to_the_next(cast):
    rating, next_one = issued_rating(cast), person("next", "analyst")
    correct_report(cast.lead, standing_report(rating), "A misprint")
    leave(cast, cast.lead)
    with pytest.raises(Refusal, match=f"in the hands of {cast.second.name}"):
        take_over_report(cast.outsider, rating, no_conflict=True)
    leave(cast, cast.second)
    take_over_report(cast.outsider, rating, no_conflict=True)
    with pytest.raises(Refusal, match=f"in the hands of {cast.outsider.name}"):
        take_over_report(next_one, rating, no_conflict=True)
    leave(cast, cast.outsider)
    take_over_report(next_one, rating, no_conflict=True)
    assert (
        save_report_wording(next_one, rating, current_draft(rating).fingerprint, language="en").language
        == "en"
    )


def test_neither_the_chair_nor_someone_recused_nor_compliance_takes_over(cast):
    rating = accepted_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    declare_conflicts(cast.outsider, rating, "office", "An invented directorship")
    issue(cast, rating)
    leave(cast)
    update_person(cast.administrator, cast.chair, roles=["member", "analyst"])
    for who, error, cause in [
        (cast.outsider, Refusal, "recused"),
        (cast.chair, Refusal, "You would approve"),
        (cast.compliance, Forbidden, "Only an analyst"),
    ]:
        with pytest.raises(error, match=cause):
            take_over_report(who, rating, no_conflict=True)


def test_a_team_member_who_never_declared_is_not_printed(cast):
    rating = accepted_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    printed = approve_and_issue(cast, cast.lead, rating)
    assert (cast.second.name in printed, cast.outsider.name in printed) == (True, False)


def test_a_team_member_who_never_declared_is_no_dead_end(cast):
    rating = accepted_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    report = issue(cast, rating)
    leave(cast)
    with pytest.raises(Refusal, match="Only the rating's team"):
        correct_report(cast.outsider, report, "A misprint")
    take_over_report(cast.outsider, rating, no_conflict=True)
    assert correct_report(cast.outsider, report, "A misprint").corrects == report


def test_a_chair_who_joins_the_team_does_not_approve_their_own_text(cast):
    rating = accepted_rating(cast)
    update_person(cast.administrator, cast.chair, roles=["member", "analyst"])
    assign_people(cast.head, rating, cast.lead, [cast.second, cast.chair], cast.reviewers)
    draft = request_approval(cast.chair, rating)
    with refused("Only the chair", Forbidden):
        approve_report(cast.chair, rating, draft.fingerprint)
    assert waiting_for(cast.chair) == []
    assert [item.task for item in waiting_for(cast.members[1])] == ["Approve the report"]
    assert approve_report(cast.members[1], rating, draft.fingerprint).approved_by == cast.members[1]


def test_a_successor_does_not_become_the_stand_in_for_their_own_correction(cast):
    rating, successor = issued_rating(cast), cast.members[1]
    leave(cast)
    update_person(cast.administrator, successor, roles=["member", "analyst"])
    take_over_report(successor, rating, no_conflict=True)
    correct_report(successor, standing_report(rating), "A misprint")
    draft = request_approval(successor, rating)
    leave(cast, cast.chair)
    with refused("Only the chair", Forbidden):
        approve_report(successor, rating, draft.fingerprint)
    assert approve_report(cast.members[2], rating, draft.fingerprint).approved_by == cast.members[2]


def test_a_newly_named_stand_in_declares_before_approving(cast):
    rating = accepted_rating(cast)
    draft = request_approval(cast.lead, rating)
    leave(cast, *cast.members)
    assign_people(cast.lead, rating, cast.lead, [cast.second], [*cast.reviewers[:2], cast.outsider])
    with refused("Declare first"):
        approve_report(cast.outsider, rating, draft.fingerprint)
    declare_conflicts(cast.outsider, rating)
    assert approve_report(cast.outsider, rating, draft.fingerprint).approved_by == cast.outsider
