import errno
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime
from hashlib import sha256
from threading import Barrier
from unittest import mock

import pytest
from django.core.files.storage import FileSystemStorage
from django.db import connection
from django.utils import timezone

from accounts.agency.actions import update_agency
from core import clock
from core.files.storage import read_file
from core.jobs import enqueue, run_due_jobs
from core.models import Job, StoredFile
from core.refusals import Forbidden, Refusal
from ratings.models import Stage
from reports.document import Edition, outcome, report_html
from reports.drafting.drafts import current_draft, standing_report
from reports.drafting.previews import draft_edition
from reports.issuing.approval import correct_report, drop_correction
from reports.issuing.publishing import ISSUE, issue_report, issuing_job, next_imprint, retry_issue
from reports.models import Report
from reports.rendering.process import RenderingError
from reports.waiting import waiting_for
from tests.support.cast import make_cast
from tests.support.committee import accepted_rating, rating_in_vote, vote
from tests.support.reports import approve, blank_pdf, correct, issue, issued_rating, stand_in_renderer


def run_every_attempt():
    while Job.objects.filter(state="queued").update(claimable_at=timezone.now()):
        run_due_jobs()


def pdfs_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


@pytest.fixture(autouse=True)
def storage(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return tmp_path


def test_issue_numbers_stores_and_publishes(cast):
    rating = accepted_rating(cast, overrides=[("Governance", -1, "Invented")])
    report = issue(cast, rating)
    assert report.number == f"NB-{clock.today().year}-0001"
    assert sha256(read_file(report.file)).hexdigest() == report.file.sha256
    standing = rating.issuer.standing
    assert (rating.stage, standing.grade) == (Stage.ISSUED, report.decision.grade)
    assert standing.valid_until == report.valid_until
    assert current_draft(rating) is None


def test_validity_follows_the_rules_of_the_vote_and_serials_start_again_each_year(cast):
    update_agency(None, validity_months=6)
    ratings = [accepted_rating(cast) for _ in range(2)]
    update_agency(None, validity_months=24)
    with clock.travel_to(datetime(2090, 12, 31, 15, tzinfo=UTC)):
        first = issue(cast, ratings[0])
    with clock.travel_to(datetime(2090, 12, 31, 17, tzinfo=UTC)):  # New Year in Shanghai.
        second = issue(cast, ratings[1])
    assert (first.number, first.valid_until) == ("NB-2090-0001", date(2091, 6, 30))
    assert (second.number, second.valid_until) == ("NB-2091-0001", date(2091, 7, 1))


def test_repeating_the_job_changes_nothing(cast, storage):
    report = issued_rating(cast).reports.get()
    again = enqueue(ISSUE, report.approval_id)
    with stand_in_renderer() as render:
        run_due_jobs()
    again.refresh_from_db()
    assert (again.result, render.call_count) == ({"number": report.number}, 0)
    assert Report.objects.count() == len(pdfs_in(storage)) == 1


def test_a_job_that_loses_its_number_renders_again_with_the_next(cast, storage):
    slow, quick = accepted_rating(cast), accepted_rating(cast)
    approve(cast, slow)
    rival = approve(cast, quick)

    def overtaken(order, on_progress):
        issue_report(rival, next_imprint(rival), b"%PDF rival")
        return blank_pdf(order, on_progress)

    with stand_in_renderer(overtaken) as render:
        run_due_jobs()
    assert (quick.reports.get().serial, slow.reports.get().serial) == (1, 2)
    assert slow.reports.get().number in render.call_args.args[0].html
    assert len(pdfs_in(storage)) == 2


@pytest.mark.django_db(transaction=True)
def test_parallel_runs_issue_each_report_once_with_no_gap(storage):
    cast = make_cast()
    approvals = [approve(cast, accepted_rating(cast)) for _ in range(3)] * 2
    together = Barrier(len(approvals))

    def run(approval):
        try:
            imprint = next_imprint(approval)
            together.wait()
            while not issue_report(approval, imprint, f"%PDF {approval.pk} {imprint.number}".encode()):
                imprint = next_imprint(approval)
        finally:
            connection.close()

    with ThreadPoolExecutor(len(approvals)) as pool:
        list(pool.map(run, approvals))
    assert sorted(Report.objects.values_list("serial", flat=True)) == [1, 2, 3]
    assert all(read_file(report.file).endswith(report.number.encode()) for report in Report.objects.all())
    assert StoredFile.objects.count() == len(pdfs_in(storage)) == 3


@pytest.mark.django_db(transaction=True)
def test_the_pdf_is_written_before_the_lock_is_taken(storage):
    cast = make_cast()
    approval, under_the_lock = approve(cast, accepted_rating(cast)), []

    def save(storage, name, content, really=FileSystemStorage._save):
        under_the_lock.append(connection.in_atomic_block)
        return really(storage, name, content)

    with mock.patch.object(FileSystemStorage, "_save", save):
        report = issue_report(approval, next_imprint(approval), b"%PDF")
    assert (under_the_lock, read_file(report.file)) == ([False], b"%PDF")


def test_a_failing_render_is_retried_then_shown_and_uses_no_number(cast):
    rating = accepted_rating(cast)
    approve(cast, rating)
    with stand_in_renderer(RenderingError("Out of ink.")) as render:
        run_every_attempt()
    assert (render.call_count, issuing_job(rating).state) == (ISSUE.max_attempts, "failed")
    assert [item.detail for item in waiting_for(cast.lead)] == ["Out of ink."]
    with pytest.raises(Forbidden):
        retry_issue(cast.outsider, rating)
    retry_issue(cast.chair, rating)
    with stand_in_renderer():
        run_due_jobs()
    assert rating.reports.get().serial == 1


def test_a_full_disk_leaves_nothing_half_issued(cast):
    rating = accepted_rating(cast)
    approve(cast, rating)
    full = OSError(errno.ENOSPC, "No space left on device")
    with stand_in_renderer():
        with mock.patch("core.files.storage.default_storage.save", side_effect=full):
            run_due_jobs()
        rating.refresh_from_db()
        assert "No space left" in issuing_job(rating).error
        assert (rating.stage, Report.objects.count(), rating.issuer.history.count()) == (Stage.REPORT, 0, 0)
        run_every_attempt()
    assert rating.reports.get().serial == 1


def test_a_rare_character_that_arrives_after_approval_stops_the_issue(cast):
    rating = accepted_rating(cast)
    approve(cast, rating)
    update_agency(cast.administrator, name_zh="虚构\U00020000公司")
    with stand_in_renderer():
        run_due_jobs()
    assert (issuing_job(rating).state, Report.objects.count()) == ("failed", 0)
    assert "U+20000" in issuing_job(rating).error


def test_a_correction_supersedes_and_changes_neither_the_old_bytes_nor_the_history(cast, words_of):
    rating = issued_rating(cast)
    first = rating.reports.get()
    original = read_file(first.file)
    with pytest.raises(Forbidden):
        correct_report(cast.outsider, first, "Not mine")
    correct_report(cast.lead, first, "A misprint in the opinion")
    with pytest.raises(Refusal, match="already open"):
        correct_report(cast.lead, first, "Again")
    words = words_of(rating)
    assert f"supersedes report {first.number}. A misprint in the opinion" in words
    assert "has not rated this issuer before" in words
    drop_correction(cast.lead, rating)

    with clock.travel_to(datetime(2090, 6, 1, tzinfo=UTC)):
        second = correct(cast, rating, text={"opinion": "更正后的观点。"})
    assert (second.supersedes, second.valid_until) == (first, first.valid_until)
    assert read_file(first.file) == original != read_file(second.file)
    assert rating.issuer.history.count() == 1
    with pytest.raises(Refusal, match="superseded"):
        correct_report(cast.lead, first, "Too late")


def test_a_late_correction_does_not_pass_for_a_new_rating(cast, words_of):
    with clock.travel_to(datetime(2090, 6, 1, tzinfo=UTC)):
        rating = issued_rating(cast)
        correct(cast, rating)
        correct_report(cast.lead, standing_report(rating), "A second misprint")
        assert "overtaken" not in words_of(rating)
    with clock.travel_to(datetime(2091, 9, 1, tzinfo=UTC)):
        issued_rating(cast, issuer=rating.issuer)
        report = issue(cast, rating, language="en")
        edition = Edition.of_wording(rating, report.approval, next_imprint(report.approval))
    words = words_of(report_html(edition))
    assert "valid from 1 June 2090 to 1 June 2091" in words
    assert "has since been overtaken (1 September 2091: Affirmed)" in words


def test_the_decision_bears_the_day_of_its_last_ballot_in_the_agencys_time_zone(cast):
    rating, year = rating_in_vote(cast), clock.today().year + 1
    with clock.travel_to(datetime(year, 12, 31, 16, 30, tzinfo=UTC)):
        vote(cast, rating.rounds.get())
    rating.refresh_from_db()
    assert str(outcome.verdict(draft_edition(rating)).decided_on) == f"{year + 1}-01-01"
