import pytest
from django.db import connection
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from core.files.storage import read_file
from core.jobs import run_due_jobs
from core.models import AuditEntry, Job
from ratings.issuers.actions import create_issuer
from reports.drafting.drafts import current_draft
from reports.issuing.approval import correct_report, request_approval
from reports.rendering.process import RenderingError
from reports.waiting import waiting_for
from tests.support.cast import started_rating
from tests.support.committee import accepted_rating
from tests.support.reports import align, approve, correct, issue, issued_rating, stand_in_renderer
from tests.support.worksheets import fill


def url(name, subject):
    return reverse(f"reports:{name}", args=[subject.pk])


def typed(rating, **changes):
    rating.refresh_from_db()
    return {"seen": current_draft(rating).fingerprint, "language": "zh-hans", **changes}


def test_one_click_sends_one_approves_and_the_download_is_logged(cast, client_of):
    rating = accepted_rating(cast)
    align(cast, rating, text={"upgrade": "改写的条件"})
    client_of(cast.lead).post(url("report", rating), typed(rating, send=""))
    chair = client_of(cast.chair)
    page = chair.get(url("report", rating))
    assert ">改写的条件</ins>" in page.text
    page = chair.post(url("approve", rating), {"seen": page.context["draft"].fingerprint}, follow=True)
    assert "<progress" in page.text
    assert "<progress" in chair.get(url("progress", rating)).text
    with stand_in_renderer():
        run_due_jobs()
    assert chair.get(url("progress", rating))["HX-Refresh"] == "true"

    report = rating.reports.get()
    answer = client_of(cast.compliance).get(url("download", report))
    assert answer.getvalue() == read_file(report.file)
    assert answer["Content-Disposition"].startswith(f"attachment; filename*=utf-8''{report.number}")
    assert AuditEntry.objects.filter(event="file.downloaded", actor=cast.compliance).count() == 1


def test_text_that_a_colleague_changed_meanwhile_is_not_sent_unseen(cast, client_of):
    rating, client = accepted_rating(cast), client_of(cast.lead)
    stale = typed(rating, send="")
    align(cast, rating, text={"opinion": "同事的观点。"})
    assert "Read it again first" in client.post(url("report", rating), stale, follow=True).text
    assert not current_draft(rating).with_chair


def test_a_refused_save_says_why(cast, client_of):
    rating, client = accepted_rating(cast), client_of(cast.lead)
    for bad in ({"language": "x"}, {"substitute_U+0041": "B"}):
        assert client.post(url("report", rating), typed(rating, **bad)).context["form"].errors
    assert client.post(url("report", rating), typed(rating) | {"substitute_U+D800": "B"}).status_code == 302
    late = typed(rating, language="en")
    issue(cast, rating)
    assert "Only a correction" in client.post(url("report", rating), late).text


def test_the_tab_points_out_a_grade_that_differs_and_what_is_missing(cast, client_of):
    rating, client = accepted_rating(cast), client_of(cast.lead)
    grade = rating.decisions.get().grade
    align(cast, rating, text={"opinion": f"本机构评定公司主体信用等级为{grade}。"})
    assert client.get(url("report", rating)).context["mismatches"] == []
    align(cast, rating, text={"opinion": "本机构评定公司主体信用等级为BB+。"}, language="en")
    page = client.get(url("report", rating))
    [found] = page.context["mismatches"]
    assert "BB+" in found.words
    assert {"Conclusion", "Ownership chart", "Seal"} < set(page.context["omissions"])
    assert "not in the report" in page.text


def test_a_rare_character_is_named_before_the_vote_and_gets_a_field_after_it(cast, client_of):
    client = client_of(cast.lead)
    early = started_rating(cast, issuer=create_issuer(cast.lead, name="虚构\U00020001公司"))
    assert "U+20001" in client.get(url("report", early)).text
    rating = accepted_rating(cast, issuer=create_issuer(cast.lead, name="虚构\U00020000公司"))
    assert 'name="substitute_U+20000"' in client.get(url("report", rating)).text
    client.post(url("report", rating), typed(rating, send="") | {"substitute_U+20000": "某"})
    assert current_draft(rating).with_chair


def test_a_preview_is_a_job_and_belongs_to_whoever_asked(cast, client_of):
    rating, client = started_rating(cast), client_of(cast.lead)
    assert "<progress" in client.post(url("preview", rating), {"language": "en"}, follow=True).text
    with stand_in_renderer() as render:
        run_due_jobs()
    assert "Draft, not issued" in render.call_args.args[0].html
    assert url("preview_pdf", rating) in client.get(url("preview_state", rating)).text
    assert client.get(url("preview_pdf", rating)).getvalue().startswith(b"%PDF")
    assert client_of(cast.second).get(url("preview_pdf", rating)).status_code == 404
    assert client_of(cast.outsider).post(url("preview", rating)).status_code == 404
    fill(cast, rating)
    assert "has changed since your last preview" in client.get(url("report", rating)).text


def test_a_failure_shows_its_cause_and_a_button_that_tries_again(cast, client_of):
    rating, client = accepted_rating(cast), client_of(cast.lead)
    approve(cast, rating)
    Job.objects.filter(kind="issue_report").update(state="failed", error="Out of ink.")
    page = client.get(url("report", rating)).text
    assert "Out of ink." in page
    assert url("retry", rating) in page
    client.post(url("retry", rating))
    with stand_in_renderer():
        run_due_jobs()
    assert rating.reports.exists()
    with stand_in_renderer(RenderingError("Out of ink.")):
        assert "Out of ink." in client.get(url("minutes_pdf", rating), follow=True).text


def test_outsiders_get_the_issued_report_but_no_minutes_and_no_open_correction(cast, client_of):
    rating, outsider = issued_rating(cast), client_of(cast.outsider)
    report = rating.reports.get()
    client_of(cast.lead).post(url("correct", report), {"reason": "An unpublished reason"})
    assert "An unpublished reason" in client_of(cast.chair).get(url("report", rating)).text
    page = outsider.get(url("report", rating)).text
    assert report.number in page
    assert "An unpublished reason" not in page
    assert outsider.get(url("download", report)).status_code == 200
    assert outsider.get(url("minutes_pdf", rating)).status_code == 404
    assert outsider.post(url("preview", rating)).status_code == 404
    assert outsider.get(url("correct", report)).status_code == 403
    assert client_of(cast.administrator).get(url("download", report)).status_code == 404


def test_altered_bytes_are_not_handed_out(cast, client_of, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    report = issued_rating(cast).reports.get()
    (tmp_path / report.file.path).write_bytes(b"%PDF altered")
    assert "no longer matches" in client_of(cast.compliance).get(url("download", report), follow=True).text


def test_lists_cost_the_same_queries_however_long(cast, django_assert_num_queries):
    rating = issued_rating(cast)
    issuer = correct(cast, rating).rating.issuer
    with django_assert_num_queries(1):
        card = render_to_string("reports/issuer_reports.html", {"issuer": issuer})
    assert card.count("Superseded") == 1

    correct_report(cast.lead, rating.reports.last(), "Another misprint")
    request_approval(cast.lead, rating)
    with CaptureQueriesContext(connection) as for_one:
        waiting_for(cast.chair)
    request_approval(cast.lead, accepted_rating(cast))
    with django_assert_num_queries(len(for_one)):
        assert len(waiting_for(cast.chair)) == 2


@pytest.mark.browser
def test_in_the_browser_progress_gives_way_to_the_download(transactional_db, cast, page_of):
    from playwright.sync_api import expect

    rating = accepted_rating(cast)
    analyst, chair = page_of(cast.lead), page_of(cast.chair)
    analyst.goto(url("report", rating))
    analyst.get_by_role("button", name="Preview in English").click()
    expect(analyst.get_by_role("progressbar")).to_be_visible()
    with stand_in_renderer():
        run_due_jobs()
        expect(analyst.get_by_role("link", name="Open the draft")).to_be_visible()
        analyst.get_by_role("button", name="Send to the chair").click()
        expect(analyst.get_by_text("With the chair", exact=True)).to_be_visible()
        chair.goto(url("report", rating))
        chair.get_by_role("button", name="Approve and issue").click()
        expect(chair.get_by_role("progressbar")).to_be_visible()
        run_due_jobs()
    with chair.expect_download() as download:
        chair.get_by_role("link", name="Download the report").click()
    assert download.value.suggested_filename.endswith("信用评级报告.pdf")
