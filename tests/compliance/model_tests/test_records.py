"""A test from issued ratings to an approved record, its draft, and the yearly deadline."""

from datetime import timedelta
from io import BytesIO

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from accounts.home.waiting import waiting_for
from compliance.exceptions.closing import close_exception
from compliance.model_tests.approving import APPROVED, review_model_test, submit_model_test
from compliance.model_tests.due import OVERDUE
from compliance.model_tests.models import ModelTest, ModelTestReview
from compliance.model_tests.papers import paper_of
from compliance.model_tests.recalibrating import draft_cutoffs, likely_outdated
from compliance.model_tests.running import start_model_test
from compliance.model_tests.verification import model_test_problems
from compliance.verification.checks import problems
from core import clock
from core.audit import seal
from core.files.storage import write_file
from core.jobs import run_due_jobs
from core.refusals import Forbidden
from methodologies.drafts.actions import discard_draft
from methodologies.engine import notch
from methodologies.versions.approving import why_not_approve
from ratings.history.actions import record_default
from ratings.history.voiding import void_entry
from ratings.models import Issuer
from tests.support import versions
from tests.support.committee import appeal, decide, decided_rating, review
from tests.support.model_tests import approve_test, as_csv, as_lines, noisy_rows, run_test
from tests.support.refusals import refused
from tests.support.reports import issue, issued_rating, stand_in_renderer
from tests.support.snapshots import built_once
from tests.support.versions import GOLDEN, in_force
from tests.support.worksheets import example_case, fill, submit


@pytest.fixture(autouse=True)
def renderer():
    with stand_in_renderer() as stand_in:
        yield stand_in


def later(days):
    return clock.travel_to(clock.now() + timedelta(days=days))


@built_once
def recalibrating_test(cast):
    return run_test(cast, as_csv(noisy_rows(120)))


def tasks(user):
    return [str(item.task) for item in waiting_for(user) if "model" in str(item.task)]


def test_only_issued_ratings_count_each_with_its_last_decision(cast, client_of):
    appealed = decided_rating(cast, GOLDEN, overrides=[("Invented", -2, "Invented")])
    with refused("No rating was issued"):
        run_test(cast)
    appeal(cast, appealed)
    fill(cast, appealed)
    submit(cast, appealed)
    review(cast, appealed)
    decide(cast, appealed, [("Invented", -1, "Invented")])
    issue(cast, appealed)
    unissued = decided_rating(cast, GOLDEN)
    test = run_test(cast)
    assert [(row["number"], row["gap"], row["fate"]) for row in test.rows] == [
        (appealed.pk, -1, "too_recent")
    ]
    client = client_of(cast.methodologist)
    page = client.get(test.get_absolute_url()).content.decode()
    assert "too few issuers to tell" in page
    assert "too little to fit cut-offs" in page
    book = load_workbook(BytesIO(client.get(reverse("model_tests:export", args=[test.pk])).getvalue()))
    assert [cell.value for cell in book.active["B"][1:]] == [appealed.issuer.name] != [unissued.issuer.name]


def test_earlier_versions_are_rated_again_and_voided_defaults_do_not_count(cast):
    rating = issued_rating(cast, GOLDEN)
    then = rating.decisions.get().grade
    versions.approve(cast, versions.draft_of(cast, changes=versions.every_score_gives("b")))
    with later(100):
        record_default(cast.compliance, rating.issuer, clock.today(), "Invented")
    with later(400):
        test = run_test(cast)
        assert (test.rows[0]["model_then"], test.rows[0]["fate"]) == (then, "defaulted")
        assert [test.results[name]["exact"]["value"] for name in ("agreement", "as_decided")] == [
            *("0.000000", "1.000000")
        ]
        void_entry(cast.compliance, rating.issuer.events.last(), "Invented")
        assert run_test(cast).rows[0]["fate"] == "survived"


def test_a_rating_that_the_version_cannot_rate_is_left_out_and_named(cast):
    lowered = example_case(GOLDEN) | {
        "adjustments": [{"factor": "other", "amount": -2, "reason": "Invented"}]
    }
    first, second = issued_rating(cast, GOLDEN), issued_rating(cast, GOLDEN, case=lowered)
    versions.approve(cast, versions.draft_of(cast, changes={"factors.other.min": -1}))
    test = run_test(cast)
    assert (test.results["ratings"], test.results["unrated"]) == (1, 1)
    assert [row["number"] for row in test.rows] == [second.pk, first.pk]
    assert "past the limit" in test.rows[0]["cause"]["en"]


def test_a_second_record_of_a_company_is_the_same_issuer_and_its_default_counts(cast):
    first, second = issued_rating(cast, GOLDEN), issued_rating(cast, GOLDEN)
    Issuer.objects.filter(pk=second.issuer_id).update(same_as=first.issuer)
    with later(100):
        record_default(cast.compliance, second.issuer, clock.today(), "Invented")
    with later(400):
        test = run_test(cast)
    assert [(row["latest"], row["fate"]) for row in test.rows] == [(False, "defaulted"), (True, "")]


def test_a_faulty_upload_leaves_no_test_and_a_double_click_one_job(cast, client_of):
    content = as_lines([example_case(GOLDEN) | {"grade": "ZZ"}])
    jobs = [
        start_model_test(cast.methodologist, in_force(), write_file("a.jsonl", content)) for _ in range(2)
    ]
    run_due_jobs()
    page = client_of(cast.methodologist).get(reverse("model_tests:run", args=[jobs[0].pk])).content.decode()
    assert "“ZZ” is not a grade" in page
    assert (jobs[0], ModelTest.objects.count()) == (jobs[1], 0)


def test_a_second_person_approves_and_the_pdfs_are_stored_once(cast, renderer):
    test = recalibrating_test(cast)
    with refused("not yet submitted"):
        review_model_test(cast.approver, test, True)
    with refused("Only the person who ran"):
        submit_model_test(cast.approver, test, "fit", "Invented")
    submit_model_test(cast.methodologist, test, "recalibrate", "Invented")
    assert (tasks(cast.approver), tasks(cast.methodologist)) == (["Approve a model test"], [])
    with refused("another methodologist must approve"):
        review_model_test(cast.methodologist, test, True)
    with refused("needs the role", Forbidden):
        review_model_test(cast.compliance, test, True)
    paper_of(test, "en")
    assert "DRAFT" in renderer.call_args.args[0].html
    assert not test.papers.exists()
    review_model_test(cast.approver, test, True)
    with refused("already been approved or rejected"):
        review_model_test(cast.approver, test, False, "Invented")
    run_due_jobs()
    assert len({paper_of(test, language) for language in ("en", "zh-hans", "en")}) == 2
    assert renderer.call_count == 3
    assert "DRAFT" not in renderer.call_args.args[0].html
    assert list(problems()) == []


def test_verify_names_a_test_that_its_author_approved(cast):
    test = recalibrating_test(cast)
    seal(None, APPROVED, ModelTestReview(test=test, reviewer=test.author, approved=True, on=test.on))
    assert (
        list(model_test_problems())
        == list(problems())
        == [
            f"Model test {test} was reviewed by its own author.",
            f"Model test {test} was reviewed with no conclusion.",
        ]
    )


def test_the_draft_is_the_houses_and_takes_the_usual_way(cast):
    test = recalibrating_test(cast)
    outdated = likely_outdated(test.version.definition)
    with refused("Only the person who ran"):
        draft_cutoffs(cast.approver, test)
    discard_draft(cast.methodologist, draft_cutoffs(cast.methodologist, test))
    draft = draft_cutoffs(cast.methodologist, test, outdated)
    assert (draft.number, draft_cutoffs(cast.methodologist, test)) == (3, draft)
    table, definition = draft.definition.steps["indicative"], draft.definition
    assert [str(band.interval).lstrip("≥[ ").split(",")[0] for band in table.bands.rows[:-1]] == [
        row["proposed"] for row in test.results["proposal"]["cutoffs"]
    ]
    assert [(source.house, test.number in source.reason.zh) for source in table.sources] == [(True, True)]
    assert definition.grades.caveat.en.startswith("The table from score to grade is this agency's own")
    assert len(definition.limits) == len(test.version.definition.limits) - 1
    assert "another methodologist" in why_not_approve(cast.methodologist, draft)
    assert why_not_approve(cast.approver, draft)
    versions.approve(cast, draft)
    assert in_force() == draft
    with refused("later version has been approved"):
        draft_cutoffs(cast.methodologist, test)


def test_a_published_table_loses_its_citation_in_every_step_that_prints_it(cast):
    rows = [[n, n % 12 + 5, notch("A", (n % 12 - 4) // 2)] for n in range(100)]
    test = run_test(cast, as_csv(rows, ["Issuer", "初始信用评分", "Final grade"]), "anrong-nonbank")
    definition = draft_cutoffs(cast.methodologist, test).definition
    steps = [definition.steps[name] for name in definition.grades.names]
    assert [[source.house for source in step.sources] for step in steps] == [[True]] * 3
    assert len({tuple(step.bands.limits) for step in steps}) == 1
    assert "并非方法发布方的规定" in definition.grades.caveat.zh


def test_a_rejected_test_gives_no_draft_and_marks_one_already_made(cast, client_of):
    test = recalibrating_test(cast)
    approval = versions.version_url("approval", draft_cutoffs(cast.methodologist, test))
    assert "The test is rejected" not in client_of(cast.approver).get(approval).text
    submit_model_test(cast.methodologist, test, "fit", "Invented")
    with refused("Say why you reject"):
        review_model_test(cast.approver, test, False, " ")
    review_model_test(cast.approver, test, False, "Invented")
    assert "The test is rejected" in client_of(cast.approver).get(approval).text
    with refused("was rejected"):
        draft_cutoffs(cast.methodologist, test)


def test_compliance_sees_an_overdue_test_until_one_is_approved(cast, client_of):
    issued_rating(cast, GOLDEN)
    with later(364):
        assert (tasks(cast.compliance), tasks(cast.methodologist)) == ([], ["Test a methodology's model"])
    with later(367):
        versions.approve(cast, versions.draft_of(cast, changes=versions.every_score_gives("b")))
        test = run_test(cast)
        assert tasks(cast.compliance) == ["Overdue model test"]
        assert (
            b"Overdue model tests" in client_of(cast.compliance).get(reverse("compliance:exceptions")).content
        )
        close_exception(cast.compliance, OVERDUE, in_force(), "Invented: promised for next month")
        assert tasks(cast.compliance) == []
    with later(367 + 91):
        assert tasks(cast.compliance) == ["Overdue model test"]
        approve_test(cast, test)
        assert tasks(cast.compliance) == []
    with later(367 + 367):
        assert [version.tested_on for version in OVERDUE.open_rows()] == [test.on]
