from io import BytesIO

from python_calamine import CalamineWorkbook

from core.jobs import run_due_jobs
from core.models import Job
from methodologies.engine import notch, rate, shipped_definition
from methodologies.impact import batch
from methodologies.impact.presenting import migration
from methodologies.impact.running import current_job, current_test, start_impact_test
from methodologies.models import ImpactTest
from tests.support.reports import issued_rating
from tests.support.versions import (
    GOLDEN,
    approve,
    change,
    draft_of,
    every_score_gives,
    impact_of,
    version_url,
)
from tests.support.worksheets import example_case, submitted_rating


def case_with(**amounts):
    adjustments = [{"factor": name, "amount": amount, "reason": "Why"} for name, amount in amounts.items()]
    return example_case(GOLDEN) | {"adjustments": adjustments}


INDICATIVE = rate(shipped_definition(GOLDEN), case_with()).indicative[0]


def test_adjustments_and_overrides_carry_over_and_the_first_differing_step_is_named(cast):
    rating = issued_rating(cast, GOLDEN, case=case_with(esg=-1), overrides=[("Invented", -1, "Why")])
    submitted_rating(cast, GOLDEN)
    issued_rating(cast, "lianhe-guarantee")
    [row] = impact_of(cast, draft_of(cast, changes=every_score_gives("bbb"))).rows
    assert (row["rating"], row["effect"]) == (rating.pk, "down")
    assert (row["before"], row["after"]) == (notch(INDICATIVE, -1).upper(), "BBB-")
    assert (row["final"], row["implied"]) == (notch(INDICATIVE, -2).upper(), "BB+")
    assert [row["step"][part]["en"] for part in ("label", "before", "after")] == [
        "Indicative grade",
        INDICATIVE,
        "bbb",
    ]


def test_a_rating_is_compared_with_the_version_that_it_was_made_under(cast):
    issued_rating(cast, GOLDEN, case=case_with())
    approve(cast, draft_of(cast, changes=every_score_gives("bbb")))
    issued_rating(cast, GOLDEN, case=case_with())
    test = impact_of(cast, draft_of(cast, changes=every_score_gives("a")))
    assert [(row["effect"], row["step"]["before"]["en"]) for row in test.rows] == [
        ("down", INDICATIVE),
        ("up", "bbb"),
    ]


def test_those_that_cannot_be_rated_say_why_on_the_page_and_in_the_export(cast, client_of):
    stuck, steady = (issued_rating(cast, GOLDEN, case=case) for case in (case_with(esg=-1), case_with()))
    draft = draft_of(cast, changes={"factors.esg.min": 0})
    test, client = impact_of(cast, draft), client_of(cast.compliance)
    assert {name: count for name, count in test.counts.items() if count} == {
        "total": 2,
        "same": 1,
        "failed": 1,
    }
    assert migration(test.rows).rows == [
        (INDICATIVE.upper(), [(1, "same"), (0, ""), (0, "")]),
        (notch(INDICATIVE, -1).upper(), [(0, ""), (0, ""), (1, "failed")]),
    ]
    page = client.get(version_url("impact", draft), {"page": "x", "show": "\0"}).text
    assert stuck.issuer.name in page
    assert "up only" in page
    assert steady.issuer.name not in page
    assert steady.issuer.name in client.get(version_url("impact", draft), {"show": "same"}).text

    book = CalamineWorkbook.from_filelike(BytesIO(client.get(version_url("export_impact", draft)).getvalue()))
    _header, failed, same = book.get_sheet_by_name("Ratings").to_python()
    assert (failed[1], failed[2], same[2]) == (stuck.issuer.name, "Could not be rated", "Unchanged")
    assert "up only" in failed[-1]
    assert ["SHA-256", draft.sha256] in book.get_sheet_by_name("Summary").to_python()


def test_a_chosen_grade_is_kept_while_in_its_cell_and_reported_once_it_has_left(cast):
    approve(cast, draft_of(cast, changes=every_score_gives("a+/a")))
    issued_rating(cast, GOLDEN, case=case_with() | {"grade_choice": {"grade": "a", "reason": "Why"}})
    draft, found = draft_of(cast), {}
    for cell in ("a/a-", "aa/aa-", "bbb"):
        [row] = impact_of(cast, change(cast.methodologist, draft, every_score_gives(cell))).rows
        found[cell] = (row["effect"], row["after"], row.get("choice", {}).get("en"))
    assert found == {
        "a/a-": ("same", "A", None),
        "aa/aa-": ("range", "AA/AA-", "The chosen a has left its cell, which is now aa/aa-"),
        "bbb": ("down", "BBB", "The chosen a has left its cell, which is now bbb"),
    }


def test_progress_is_reported_and_shown_until_the_job_ends(cast, client_of, monkeypatch):
    for _ in range(2):
        issued_rating(cast, GOLDEN)
    draft, client, shown = draft_of(cast), client_of(cast.methodologist), []
    report = batch.report_progress

    def report_and_look(job, percent):
        report(job, percent)
        shown.append(client.get(version_url("impact_progress", draft)).context["job"].percent)

    monkeypatch.setattr(batch, "report_progress", report_and_look)
    assert "<progress" in client.post(version_url("start_impact", draft), follow=True).text
    run_due_jobs()
    assert shown == [49, 99]
    assert client.get(version_url("impact_progress", draft))["HX-Redirect"] == version_url("impact", draft)


def test_a_job_that_runs_twice_keeps_one_result(cast):
    impact_of(cast, draft_of(cast))
    Job.objects.update(state=Job.State.QUEUED, claimable_at="2020-01-01T00:00Z")
    assert run_due_jobs() == 1
    assert ImpactTest.objects.count() == 1


def test_a_draft_edited_while_its_test_waits_has_no_test(cast):
    draft = draft_of(cast)
    job = start_impact_test(cast.methodologist, draft)
    change(cast.methodologist, draft, {"title.en": "Other"})
    run_due_jobs()
    job.refresh_from_db()
    assert (job.state, current_job(draft), current_test(draft)) == (Job.State.FAILED, None, None)


def test_the_approver_is_told_of_ratings_issued_since_the_test(cast, client_of):
    draft = draft_of(cast)
    impact_of(cast, draft)
    issued_rating(cast, GOLDEN)
    assert "Outstanding ratings now: 1" in client_of(cast.approver).get(version_url("approval", draft)).text
