"""A filing in the preview, its pages, and what reaches the worksheet."""

import base64
import io
import re
from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.files.storage import default_storage
from PIL import Image

from core.jobs import run_due_jobs
from ratings.statements.models import Upload, UploadedFile
from ratings.statements.reader.filings.scans import running
from ratings.statements.reader.results import UnreadableError
from ratings.statements.viewer.links import page_url
from tests.support.cast import started_rating
from tests.support.filings.accounts import figures
from tests.support.filings.documents import as_if_recognised, one_statement, prospectus
from tests.support.importing import Importer
from tests.support.statements import as_text

pytestmark = pytest.mark.long  # Each reading starts a process.


@pytest.fixture
def lead(cast, client_of):
    return Importer(client_of(cast.lead), started_rating(cast))


@pytest.fixture
def scan(monkeypatch):
    """OCR is stood in for: test_scans.py runs it."""
    seen = as_if_recognised(one_statement().pdf())

    def recognised(source, progress):
        progress(source.name, 1, 2)
        return replace(source, recognised=seen.recognised)

    monkeypatch.setattr(running, "has_ocr", lambda: True)
    monkeypatch.setattr(running, "recognised", recognised)
    return replace(seen, recognised="")


def test_every_line_and_period_is_entered_and_an_offer_only_once_seen(cast, client_of, lead):
    (offer,) = lead.drop(prospectus()).context["preview"].unconfirmed
    assert "before you confirm a figure" in lead.press("apply", confirmed=[offer.token]).text
    assert lead.figure("cash") is None
    assert client_of(cast.second).get(offer.url).status_code == 404
    assert lead.client.get(offer.url).status_code == 200
    lead.press("apply", confirmed=[offer.token])

    case, origins = lead.worksheet.case, lead.worksheet.origins
    assert (lead.figure("external_guarantees"), case["years"]) == (325_000_000, [2022, 2023, 2024])
    assert origins["2024"]["external_guarantees"]["confirmed_by"] == str(cast.lead)
    for held, whose in (
        (case["interim"]["2025-03-31"], ("group", "quarter")),
        (case["parent"]["2023"], ("parent", 2023)),
    ):
        assert {key: Decimal(text) for key, text in held.items()} == figures(*whose)

    url = page_url(lead.rating.pk, origins["parent-2023"]["fixed_assets"])
    page = client_of(cast.reviewers[1]).get(url).text
    picture = Image.open(io.BytesIO(base64.b64decode(re.search('base64,([^"]+)', page)[1])))
    assert (picture.height, "filing-mark" in page) == (2000, True)
    assert client_of(cast.outsider).get(url).status_code == 404
    assert lead.client.get(re.sub(r"pages/\d+", "pages/999", url)).status_code == 404


def test_an_offer_that_is_not_ticked_stays_out(lead):
    lead.drop(prospectus())
    assert "Unconfirmed figures left out: 1" in lead.press("apply").text
    assert (lead.figure("external_guarantees"), lead.figure("cash")) == (None, figures("group", 2024)["cash"])


def test_a_spreadsheets_quarters_and_parent_are_entered_and_replaced_only_where_ticked(lead):
    def sheets(cash):
        group = [
            ["合并资产负债表"],
            ["单位：元"],
            ["项目", "2025-03-31", "2024-12-31", "2019-03-31"],
            ["货币资金", cash, 2, 3],
        ]
        return as_text(
            [*group, ["母公司资产负债表"], ["单位：元"], ["项目", "2024-12-31"], ["货币资金", cash]]
        )

    lead.drop(sheets(1))
    lead.press("apply")
    lead.drop(sheets(9))
    lead.press("apply", replace=["cash:parent-2024"])
    case = lead.worksheet.case
    assert (case["interim"], case["parent"]) == ({"2025-03-31": {"cash": "1"}}, {"2024": {"cash": "9"}})


def test_a_scan_is_recognised_once_by_a_job(lead, scan, monkeypatch):
    assert "<progress" in lead.drop(scan).text
    assert lead.press("apply").status_code == 200
    assert lead.figure("cash") is None
    run_due_jobs()
    assert lead.client.get(lead.url("preview"), headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    monkeypatch.delattr(running, "recognised")
    lead.remember()
    lead.press()
    lead.press("apply")
    assert lead.figure("cash") == figures("group", 2024)["cash"]


def test_a_scan_that_was_discarded_does_not_come_back(lead, scan):
    lead.drop(scan)
    lead.press("discard")
    run_due_jobs()
    assert not Upload.objects.exists()


def test_a_failure_of_ocr_and_its_absence_are_explained(lead, scan, monkeypatch):
    def fail(source, progress):
        raise UnreadableError("ocr_failed", file=source.name)

    monkeypatch.setattr(running, "recognised", fail)
    lead.drop(scan)
    run_due_jobs()
    assert "could not be recognised" in lead.client.get(lead.url("preview")).text
    monkeypatch.setattr(running, "has_ocr", lambda: False)
    assert "./run ocr" in lead.drop(scan).text


def test_waiting_files_leave_storage_with_their_upload(lead, django_capture_on_commit_callbacks):
    lead.drop(one_statement().pdf())
    path = UploadedFile.objects.get().path
    with django_capture_on_commit_callbacks(execute=True):
        lead.press()
    assert default_storage.exists(path)
    with django_capture_on_commit_callbacks(execute=True):
        lead.press("discard")
    assert not default_storage.exists(path)


def test_a_waiting_file_that_storage_lost_is_named(lead):
    lead.drop(one_statement().pdf())
    default_storage.delete(UploadedFile.objects.get().path)
    assert "is no longer in storage" in lead.press("apply").text
