"""After the engine changes, pages and reports show what was frozen, and nothing that differs is issued."""

import json
from html import unescape

import pytest
from django.urls import reverse

from committee.reviews.actions import send_back
from committee.reviews.referrals import return_to_team
from committee.voting.motions import propose_motion
from compliance.verification.checks import problems
from core.jobs import run_due_jobs
from methodologies.engine import rate
from methodologies.models import MethodologyVersion
from methodologies.versions.approving import why_not_ready
from ratings.assignments.actions import abandon_rating
from ratings.assignments.starting import consent_to_restart
from ratings.models import Rating, Revision
from ratings.revisions import submission
from reports.issuing.approval import approve_report, correct_report, drop_correction, request_approval
from reports.issuing.publishing import issuing_job
from reports.models import Report
from tests.compliance.test_verification import guards_down
from tests.support import versions
from tests.support.cast import started_rating
from tests.support.committee import (
    CORPORATE,
    accept,
    accepted_rating,
    decide,
    decided_rating,
    rating_in_vote,
    review,
    reviewed_rating,
)
from tests.support.engine import with_adjustments
from tests.support.later_engine import SCORING, declared, ninth_decimal, scoring_change, stricter_check
from tests.support.refusals import refused
from tests.support.reports import approve, issue, issued_rating, stand_in_renderer
from tests.support.worksheets import example_case, fill, submit, submitted_rating

DRIFT = "Today's engine does not reproduce the frozen result."


def read(client, name, *args, **query):
    response = client.get(reverse(name, args=args), query)
    assert response.status_code == 200, name
    return unescape(response.text)


def fresh(rating):
    return Rating.objects.get(id=rating.pk)


def todays_grade(rating):
    revision = fresh(rating).revision
    [grade] = rate(revision.version.definition, revision.case).model_grade
    assert grade != revision.model_grade
    return grade


def to_issue(cast, rating):
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    return issue(cast, rating)


@pytest.mark.parametrize("name", ["worksheet:revision", "committee:reviews", "committee:decide"])
def test_a_page_shows_the_frozen_chain_and_warns(cast, client_of, name):
    rating, client = rating_in_vote(cast), client_of(cast.lead)
    frozen = f"data-model-grade>{rating.revision.model_grade}<"
    assert DRIFT not in read(client, name, rating.pk)
    with scoring_change(), declared(SCORING):
        page, today = read(client, name, rating.pk), todays_grade(rating)
    for words in (
        frozen,
        DRIFT,
        f"today's engine gives {today}.",
        SCORING.what.en,
        "Send it back to the team",
    ):
        assert words in page
    assert "The grade falls at" not in page


def test_headroom_is_withheld_and_the_worksheets_export_is_frozen(cast, client_of):
    rating, client = submitted_rating(cast), client_of(cast.lead)
    assert "The grade falls at" in read(client, "ratings:headroom", rating.pk)
    with scoring_change():
        page = read(client, "ratings:headroom", rating.pk)
        assert ("so no headroom is shown" in page, "The grade falls at" in page) == (True, False)
        assert "Both sides of this comparison are today's" in read(client, "worksheet:what_if", rating.pk)
        assert fresh(rating).worksheet.result.snapshot() == fresh(rating).revision.snapshot


def test_last_time_is_what_was_frozen_last_time(cast, client_of):
    first = issued_rating(cast)
    with scoring_change():
        second = reviewed_rating(cast, issuer=first.issuer)
        page = read(client_of(cast.lead), "committee:decide", second.pk)
    assert first.revision.model_grade != second.revision.model_grade
    assert f'Previous rating</small><span class="grade">{first.revision.model_grade}<' in page
    assert DRIFT not in page


def test_an_impact_test_starts_from_the_frozen_steps(cast):
    issued_rating(cast, versions.GOLDEN)
    draft = versions.draft_of(cast)
    with scoring_change():
        [row] = versions.impact_of(cast, draft).rows
    assert ("step" in row, "the draft may not be the cause" in row["cause"]["en"]) == (True, True)


def test_a_draft_prints_the_frozen_grades(cast, words_of):
    rating = accepted_rating(cast)
    grade = rating.revision.model_grade
    with scoring_change():
        words = words_of(fresh(rating))
        assert f"Model grade {todays_grade(rating)} " not in words
    assert (f"Model grade {grade} " in words, "this draft cannot be issued" in words) == (True, True)
    assert "Would raise it" not in words


@pytest.mark.parametrize(
    ("change", "cause"), [(scoring_change, "today's engine gives"), (ninth_decimal, "differs")]
)
def test_no_step_towards_issue_is_taken(cast, client_of, change, cause):
    rating = accepted_rating(cast)
    with change(), refused(cause):
        request_approval(cast.lead, fresh(rating))
    draft = request_approval(cast.lead, fresh(rating))
    with change(), refused("No declared correction"):
        approve_report(cast.chair, fresh(rating), draft.fingerprint)
    approve_report(cast.chair, fresh(rating), draft.fingerprint)
    with change(), stand_in_renderer():
        run_due_jobs()
        assert "Ask compliance to discontinue" in read(client_of(cast.lead), "reports:report", rating.pk)
    assert (cause in issuing_job(rating).error, Report.objects.count()) == (True, 0)


def test_no_motion_is_put_on_it(cast, client_of):
    rating = rating_in_vote(cast)
    with ninth_decimal():
        with refused("does not reproduce this revision"):
            propose_motion(cast.chair, fresh(rating).revision, note="Invented")
        assert "does not reproduce this revision" in read(
            client_of(cast.chair), "committee:decide", rating.pk
        )
    assert propose_motion(cast.chair, fresh(rating).revision, note="Invented").number == 2


@pytest.mark.parametrize("make", [submitted_rating, rating_in_vote])
def test_before_the_decision_it_goes_back_to_the_team(cast, make):
    rating = fresh(make(cast))
    with scoring_change(), declared(SCORING):
        if make is submitted_rating:
            send_back(cast.reviewers[0], rating.revision, "The engine was corrected")
        else:
            return_to_team(cast.chair, rating.revision, "The engine was corrected")
        assert to_issue(cast, rating).decision.revision.engine == 2
        assert list(problems()) == []
    assert rating.revisions.get(number=1).engine == 1


@pytest.mark.parametrize("make", [decided_rating, accepted_rating])
def test_after_the_decision_a_new_rating_starts_from_its_case_file(cast, client_of, make):
    rating, client = make(cast), client_of(cast.lead)
    if make is accepted_rating:
        approve(cast, rating)
    with scoring_change(), declared(SCORING):
        run_due_jobs()
        assert "start a new rating from it" in read(client, "committee:feedback", rating.pk)
        abandon_rating(cast.compliance, rating, "The engine was corrected")
        consent_to_restart(cast.compliance, rating, "The engine was corrected")
        case = json.loads(client.get(reverse("worksheet:export_case", args=[rating.pk])).getvalue())
        again = started_rating(cast, issuer=rating.issuer, case=case)
        fill(cast, again, again.worksheet.case)
        assert to_issue(cast, again).decision.model_grade == todays_grade(rating)
        assert list(problems()) == []


def test_a_new_rating_takes_the_place_of_a_correction(cast):
    rating = issued_rating(cast)
    correct_report(cast.lead, rating.reports.get(), "An invented misprint")
    approve(cast, rating)
    with scoring_change(), declared(SCORING):
        run_due_jobs()
        assert "drop any open correction and start a new rating" in issuing_job(rating).error
        drop_correction(cast.lead, rating)
        with refused(SCORING.what.en):
            correct_report(cast.lead, Report.objects.get(), "An invented misprint")
        again = started_rating(cast, issuer=rating.issuer)
        fill(cast, again)
        assert to_issue(cast, again).rating == fresh(again).issuer.standing.rating


def lists_of(cast, client_of, rating):
    lead, desk = client_of(cast.lead), client_of(cast.compliance)
    assert str(rating.issuer) in read(lead, "ratings:list", stage="issued")
    assert lead.get(rating.issuer.get_absolute_url()).status_code == lead.get("/").status_code == 200
    read(lead, "ratings:start", issuer=rating.issuer_id)
    for name in ("register", "trail", "statistics"):
        read(desk, f"compliance:{name}")
    read(desk, "compliance:exceptions", list="assumptions")
    return read(lead, "methodologies:list")


def test_a_stricter_check_stops_drafts_and_nothing_that_was_approved(cast, client_of):
    rating, draft = accepted_rating(cast), versions.draft_of(cast)
    with stricter_check():
        assert issue(cast, fresh(rating))
        assert "cannot be read" not in lists_of(cast, client_of, rating)
        assert list(problems()) == []
        assert "an invented new check" in why_not_ready(draft)
        assert "an invented new check" in read(
            client_of(cast.methodologist), "methodologies:version", draft.pk
        )


def test_no_list_dies_of_a_damaged_definition(cast, client_of):
    rating = issued_rating(cast)
    with guards_down():
        MethodologyVersion.objects.filter(key=CORPORATE).update(source="format: [")
    assert "its definition cannot be read" in lists_of(cast, client_of, rating)


@pytest.mark.parametrize(
    ("cell", "column"),
    [("aaa/aa+/aa-", None), ("aaa/aa+/aa-/a+/a-", None), ("aaa/aa+/aa-", "aaa-aa-")],
    ids=["a gap", "a long one", "as the first release wrote it"],
)
def test_a_frozen_range_keeps_its_gap(cast, client_of, monkeypatch, cell, column):
    """Support lifts the whole range to AAA, so no grade need be chosen from it."""
    changes = {**versions.every_score_gives(cell), "examples": None}
    definition = versions.approve(cast, versions.draft_of(cast, changes=changes)).definition
    support = next(name for name, factor in definition.factors.items() if factor.stage == "support")
    case = with_adjustments(example_case(versions.GOLDEN), (support, 6))
    if column:
        monkeypatch.setattr(submission, "write_grades", lambda grades: column)
    rating = decided_rating(cast, versions.GOLDEN, case=case)
    assert Revision.objects.get().standalone_grade == (column or cell)
    assert rating.decisions.get().standalone_grade == cell
    assert f"Stand-alone grade {cell}<" in read(client_of(cast.lead), "committee:decide", rating.pk)
    assert list(problems()) == []
