from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command
from playwright.sync_api import expect

from core.files.storage import read_file
from core.files.zips import zipped
from core.jobs import run_due_jobs
from tests.support.reports import issued_rating

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def downloaded(page, control, folder):
    with page.expect_download() as started:
        control.click()
    started.value.save_as(path := Path(folder, started.value.suggested_filename))
    return path


def test_compliance_downloads_a_report_and_a_pack_that_verifies(cast, page_of, tmp_path, capsys):
    report = issued_rating(cast, render=True, overrides=[("虚构调整", -1, "虚构的理由")]).reports.get()
    page = page_of(cast.compliance)
    page.goto("/")
    page.get_by_role("link", name="Compliance", exact=True).click()
    pdf = downloaded(page, page.get_by_role("link", name="PDF"), tmp_path)
    assert pdf.read_bytes() == read_file(report.file)

    zip_button = page.get_by_role("button", name="Download the selected reports")
    expect(zip_button).to_be_disabled()
    page.get_by_label("Select all on this page").check()
    with ZipFile(downloaded(page, zip_button, tmp_path)) as archive:
        assert [archive.read(name) for name in archive.namelist()] == [pdf.read_bytes()]

    pack = downloaded(page, page.get_by_role("link", name="Evidence pack"), tmp_path)
    call_command("verify", pack)
    assert f"The final grade {report.decision.grade} is the model grade" in capsys.readouterr().out
    with ZipFile(pack) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert files[f"reports/{report.number}.pdf"] == pdf.read_bytes()
    for name, content in files.items():
        pack.write_bytes(zipped(files | {name: content[:-1] + bytes([content[-1] ^ 1])}))
        with pytest.raises(CommandError):
            call_command("verify", pack)
        assert name in capsys.readouterr().out

    page.get_by_role("link", name="Is this our report?").click()
    page.get_by_label("The report's PDF").set_input_files(pdf)
    page.get_by_role("button", name="Check the file").click()
    expect(page.get_by_role("status")).to_contain_text("issued here, and it still stands")

    page.get_by_role("link", name="Verify the records").click()
    page.get_by_role("button", name="Verify now").click()
    page.wait_for_selector("progress, .verdict", state="attached")
    run_due_jobs()
    expect(page.get_by_role("status")).to_contain_text("no problem was found")
