from hashlib import sha256
from io import BytesIO
from unittest import mock
from urllib.parse import unquote
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from PIL import ImageChops
from playwright.sync_api import expect
from pypdf import PdfReader

from compliance.packs.verification import check_pack
from compliance.readable_copies import copying, survey
from compliance.readable_copies.copying import COPIED, take_readable_copy
from compliance.readable_copies.repair import has_faulty_fonts
from compliance.readable_copies.survey import start_survey
from core.files.storage import read_file
from core.jobs import run_due_jobs
from core.models import AuditEntry, Job
from core.refusals import Forbidden
from notchbook.management.commands import serve
from reports.rendering.messages import Rendered
from tests.support.committee import accepted_rating
from tests.support.pdf_readers import DPI, RELEASED_PDF, broken_pdfa_clauses, pages_unlike_poppler, pictures
from tests.support.reports import approve, correct, issued_rating, stand_in_renderer

ORIGINAL = RELEASED_PDF.read_bytes()
DIGEST = sha256(ORIGINAL).hexdigest()
REGISTER = "/compliance/"


@pytest.fixture
def faulty(cast):
    """A report whose file is one that release 1.0.0 issued."""
    approve(cast, rating := accepted_rating(cast))
    with stand_in_renderer(lambda order, on_progress: Rendered(ORIGINAL, 10, 0)):
        run_due_jobs()
    return rating.reports.get()


@pytest.fixture
def compliance(cast, client_of):
    return client_of(cast.compliance)


def copy_url(report):
    return reverse("compliance:readable_copy", args=[report.pk])


def surveyed():
    start_survey()
    run_due_jobs()


def verdict_on(compliance, pdf):
    upload = {"file": SimpleUploadedFile("a.pdf", pdf)}
    return compliance.post(reverse("compliance:check_report"), upload).text


def test_the_register_marks_and_lists_faulty_reports_and_reads_each_file_once(cast, compliance, faulty):
    sound = issued_rating(cast).reports.get()
    with mock.patch.object(survey, "read_file", wraps=read_file) as reads:
        start_survey()
        assert "has not finished" in compliance.get(REGISTER).text
        run_due_jobs()
        surveyed()
        page, listed = (compliance.get(REGISTER, query).text for query in ({}, {"faulty_fonts": "true"}))
    assert reads.call_count == 2
    assert Job.objects.filter(kind=survey.SURVEY.name).count() == 1
    assert "lose their Chinese in some PDF readers" in page
    assert "has not finished" not in page
    assert (copy_url(faulty) in page, copy_url(sound) in page) == (True, False)
    assert (faulty.number in listed, sound.number in listed) == (True, False)


def test_a_server_that_starts_has_the_reports_read(faulty):
    serve.Command()._prepare(demo=None)
    run_due_jobs()
    assert faulty.font_check.faulty is True


def test_an_agency_with_no_faulty_report_is_told_nothing(cast, compliance):
    issued_rating(cast)
    surveyed()
    assert "Firefox" not in compliance.get(REGISTER).text


def test_a_file_that_cannot_be_read_is_named_and_tried_again(cast, compliance, faulty):
    default_storage.delete(faulty.file.path)
    later = issued_rating(cast).reports.get()
    surveyed()
    assert f"check their fonts: 1, starting with {faulty.number}." in compliance.get(REGISTER).text
    assert later.font_check.faulty is False
    assert "cannot be read" in compliance.get(copy_url(faulty), follow=True).text

    default_storage.save(faulty.file.path, BytesIO(ORIGINAL))
    surveyed()
    page = compliance.get(REGISTER).text
    assert ("could not be read" in page, copy_url(faulty) in page) == (False, True)


def test_the_team_is_warned_and_only_compliance_takes_a_copy(cast, client_of, compliance, faulty):
    surveyed()
    tab = client_of(cast.lead).get(faulty.get_absolute_url()).text
    assert ("ask compliance for a readable copy" in tab, copy_url(faulty) in tab) == (True, False)
    assert copy_url(faulty) in compliance.get(faulty.get_absolute_url()).text
    with pytest.raises(Forbidden):
        take_readable_copy(cast.lead, faulty)


def test_a_copy_is_marked_and_logged_and_the_original_keeps_its_bytes(compliance, faulty, pages_of):
    response = compliance.get(copy_url(faulty))
    pdf = response.getvalue()
    assert f"[修复副本] {faulty.number}" in unquote(response["Content-Disposition"])
    assert pdf.startswith(ORIGINAL)
    assert (has_faulty_fonts(ORIGINAL), has_faulty_fonts(pdf)) == (True, False)

    for before, after in zip(pages_of(ORIGINAL), pages_of(pdf), strict=True):
        assert after.startswith(before)
        assert all(words in after.removeprefix(before) for words in ("修复副本", faulty.number, DIGEST))
    copy, title = PdfReader(BytesIO(pdf)), f"[修复副本] {PdfReader(RELEASED_PDF).metadata.title}"
    assert (copy.metadata.title, copy.xmp_metadata.dc_title) == (title, {"x-default": title})
    assert DIGEST in copy.metadata.subject
    assert copy.xmp_metadata.dc_source == f"sha256:{DIGEST}"

    entry = AuditEntry.objects.last()
    assert (entry.event, entry.subject_id, entry.rating_id) == (COPIED.code, faulty.pk, faulty.rating_id)
    trail = compliance.get(reverse("compliance:trail"), {"entry": entry.sequence}).text
    assert all(words in trail for words in ("Took a readable copy", DIGEST, sha256(pdf).hexdigest()))
    assert compliance.get(reverse("reports:download", args=[faulty.pk])).getvalue() == ORIGINAL


@pytest.mark.long
def test_a_copy_shows_the_originals_pages_in_every_reader_and_passes_verapdf(cast, faulty):
    pdf = take_readable_copy(cast.compliance, faulty).pdf
    for before, after in zip(pictures(ORIGINAL, "Poppler"), pictures(pdf, "Poppler"), strict=True):
        changed = ImageChops.difference(before, after).getbbox()
        assert changed[3] < DPI / 2  # Only the top half inch,
        assert before.crop(changed).getextrema() == (255, 255)  # which was blank.
    assert pages_unlike_poppler(pdf) == {"MuPDF": [], "Ghostscript": []}
    assert broken_pdfa_clauses(copy=pdf) == {"copy": set()}


def test_a_copy_is_recognised_as_a_copy_until_it_is_changed(cast, compliance, faulty):
    pdf = compliance.get(copy_url(faulty)).getvalue()
    verdict = verdict_on(compliance, pdf)
    assert f"This is a readable copy of report {faulty.number}, which still stands." in verdict
    assert DIGEST in verdict
    assert "This report was issued here" in verdict_on(compliance, ORIGINAL)
    assert "not a report that was issued here" in verdict_on(compliance, pdf + b"\n")
    correct(cast, faulty.rating)
    assert f"copy of report {faulty.number}, which no longer stands." in verdict_on(compliance, pdf)


def test_a_sound_report_gets_no_copy(cast, compliance):
    sound = issued_rating(cast).reports.get()
    assert "needs no copy" in compliance.get(copy_url(sound), follow=True).text
    assert not AuditEntry.objects.filter(event=COPIED.code).exists()


def test_no_copy_is_logged_when_it_cannot_be_marked(compliance, faulty, settings, tmp_path):
    settings.FONTS_DIR = tmp_path
    assert "fonts-noto-cjk" in compliance.get(copy_url(faulty), follow=True).text
    assert not AuditEntry.objects.filter(event=COPIED.code).exists()


@pytest.mark.django_db(transaction=True)
def test_a_copy_is_made_outside_the_write_lock(compliance, faulty):
    locked = []
    with mock.patch.object(copying, "mark_as_copy") as mark:
        mark.side_effect = lambda document, report: locked.append(connection.in_atomic_block)
        compliance.get(copy_url(faulty))
        compliance.get(reverse("compliance:pack", args=[faulty.rating_id]))
    assert locked == [False, False]


def test_a_pack_holds_the_original_and_a_recognised_copy_and_still_checks(cast, compliance, faulty, tmp_path):
    correct(cast, faulty.rating)
    path = tmp_path / "pack.zip"
    path.write_bytes(compliance.get(reverse("compliance:pack", args=[faulty.rating_id])).getvalue())
    assert check_pack(path).problems == []
    with ZipFile(path) as pack:
        assert pack.read(f"reports/{faulty.number}.pdf") == ORIGINAL
        [name] = [name for name in pack.namelist() if name.startswith("readable-copies/")]
        assert f"readable copy of report {faulty.number}" in verdict_on(compliance, pack.read(name))


@pytest.mark.browser
@pytest.mark.django_db(transaction=True)
def test_compliance_finds_a_faulty_report_and_takes_a_copy(cast, faulty, page_of, tmp_path):
    sound = issued_rating(cast).reports.get()
    surveyed()
    page = page_of(cast.compliance)
    page.goto(REGISTER)
    page.get_by_role("link", name="List only those").click()
    page.get_by_role("button", name="Show").click()
    expect(page.get_by_text("Only those are listed.")).to_be_visible()
    expect(page.get_by_text(sound.number)).to_have_count(0)
    with page.expect_download() as started:
        page.get_by_role("link", name="Readable copy").click()
    started.value.save_as(copy := tmp_path / "copy.pdf")
    page.get_by_role("link", name="Is this our report?").click()
    page.get_by_label("The report's PDF").set_input_files(copy)
    page.get_by_role("button", name="Check the file").click()
    expect(page.get_by_role("status")).to_contain_text(f"readable copy of report {faulty.number}")
