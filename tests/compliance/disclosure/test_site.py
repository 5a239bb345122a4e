import json
import posixpath
import re
from datetime import date
from hashlib import sha256
from html import unescape
from io import BytesIO
from unittest import mock
from zipfile import ZipFile

import pytest
from django.urls import reverse
from openpyxl import load_workbook
from PIL import Image
from playwright.sync_api import expect

from accounts.models import Agency
from compliance.disclosure import marking
from compliance.disclosure.site import exporting
from compliance.disclosure.site.contents import read_contents
from compliance.disclosure.site.pages import pages, version_path
from compliance.models import SiteExport
from core.files.storage import keep_file, read_file, write_file
from core.jobs import run_due_jobs
from core.models import AuditEntry
from core.refusals import Refusal
from methodologies.models import MethodologyVersion
from methodologies.models.versions import VersionQuerySet
from ratings.history.earlier_reports import attach_earlier_report
from ratings.history.voiding import void_entry
from ratings.models import Issuer
from tests.support.committee import decided_rating
from tests.support.disclosure import bond_with, entry, issuer_with
from tests.support.reports import correct, issued_rating
from tests.support.snapshots import built_once

HOSTILE = "=1+1<xss>\"'虚构丙公司"
QUARTER = date(2024, 12, 31)


@built_once
def agency_with_secrets(cast):
    """Every secret grade is CCC or BB-, and every secret name has 保密 in it."""
    rating = issued_rating(cast)
    correct(cast, rating, text={"opinion": "Corrected"})
    unissued = decided_rating(cast, issuer=Issuer.objects.create(name="保密在评公司"))
    logo = BytesIO()
    Image.new("RGB", (90, 60), "#7a1f2b").save(logo, "PNG")
    Agency.objects.update(colour="#7a1f2b", logo=keep_file(None, write_file("logo.png", logo.getvalue())))
    first = issuer_with(cast, "虚构甲公司", {2019: "AA", 2020: "BB-", 2021: "AA+", 2022: "AA+", 2024: "CCC"})
    bond_with(cast, first, "虚构公募债", {2022: "AA+", 2024: "CCC"}, code="123456.SH", issue_amount="7.5")
    placement = bond_with(cast, first, "保密私募债", {2022: "AA+"})
    for year, content in [(2019, b"%PDF-1.4 first"), (2024, b"%PDF-1.4 CCC")]:
        written = write_file(f"保密文件名{year}.pdf", content)
        attach_earlier_report(cast.compliance, first.events.get(on__year=year), written)
    issuer_with(cast, "虚构乙公司", {2020: "A+", 2023: "withdrawn"})
    issuer_with(cast, HOSTILE, {2022: "A", 2024: "defaulted"})
    secrets = [entry(first, 2024), f"bond:{placement.pk}"]
    marking.keep_items_private(cast.compliance, first, secrets, "保密理由")
    marking.publish_issuers(cast.compliance, list(Issuer.objects.values_list("pk", flat=True)))
    void_entry(cast.compliance, first.events.get(on__year=2020), "保密作废理由")
    issuer_with(cast, "保密未标记公司", {2021: "CCC", 2022: "withdrawn"})
    return first, rating, unissued


def export(cast):
    exporting.request_export(cast.compliance, QUARTER)
    run_due_jobs()
    return ZipFile(BytesIO(exporting.download_site(cast.compliance).getvalue()))


@pytest.fixture
def one_methodology():
    """Rendering all that are in force would take most of a test's time."""
    with mock.patch.object(VersionQuerySet, "in_force", lambda self: self.filter(key="pengyuan-corporate")):
        yield


def text_of(name, content):
    if name.endswith(".xlsx"):
        with ZipFile(BytesIO(content)) as book:
            return " ".join(book.read(part).decode() for part in book.namelist())
    return unescape(content.decode(errors="replace"))


def test_the_site_holds_what_is_public_and_nothing_else(cast):
    first, rating, _unissued = agency_with_secrets(cast)
    site = export(cast)
    texts = {name: text_of(name, site.read(name)) for name in site.namelist()}
    # The scale and the methodologies list every grade.
    for name, text in texts.items():
        assert not re.search("保密|内部备注", name + text), name
        assert re.search("scale|methodologies/|assets/", name) or not re.search(r"\bCCC\b|\bBB-", text), name
    assert sum(name.startswith("issuers/") for name in texts) == 4

    history = re.findall(
        r'<td class="(assigned|affirmed|upgraded|downgraded)">', texts[f"issuers/{first.pk}.html"]
    )
    assert history == ["affirmed", "upgraded", "assigned"]
    reports = {site.read(name) for name in texts if name.startswith("reports/")}
    assert reports == {b"%PDF-1.4 first", *(read_file(report.file) for report in rating.reports.all())}
    assert "Superseded by a correction" in texts["en/reports.html"]
    assert "虚构乙公司" in texts["withdrawals.html"]
    assert "虚构乙公司" not in texts["index.html"]
    assert b"<xss>" not in b"".join(site.read(name) for name in texts if name.endswith(".html"))
    assert "--navy: #7a1f2b" in texts["assets/site.css"]

    for version in MethodologyVersion.objects.in_force():
        page = texts[f"en/methodologies/{version.key}-v1.html"]
        assert "No publisher has reviewed or endorsed it" in page
        assert all(source.reason.en in page for source in version.definition.assumptions.values())

    for name in (name for name in texts if name.endswith(".html")):
        for link in re.findall(r'(?:href|src)="(?!data:)([^"#]+)', site.read(name).decode()):
            assert posixpath.normpath(posixpath.join(posixpath.dirname(name), link)) in texts, (name, link)
    assert not re.search(r"""url\((?!["']?data:)|@import""", texts["assets/site.css"])

    book = load_workbook(BytesIO(site.read("en/ratings.xlsx")))
    current = {row[0].value: (row[4].value, row[9].value) for row in list(book["Issuer ratings"])[1:]}
    assert current == {
        "虚构甲公司": ("AA+", "Expired"),
        HOSTILE: ("A", "Default"),
        rating.issuer.name: (rating.publication.grade, "Outstanding"),
    }
    assert "<f>" not in texts["ratings.xlsx"]
    assert [row[1:3] for row in book["Rating distribution"].values][1:] == [("AA+", 1), ("A", 1)]
    assert [row[3:6:2] for row in book["Bond ratings"].values][1:] == [("AA+", 7.5)]
    assert "Model against final grade" not in book.sheetnames
    logged = json.loads(AuditEntry.objects.get(event="site.exported", actor=cast.compliance).after)
    assert logged["sha256"] == sha256(site.fp.getvalue()).hexdigest()


def test_a_zip_is_refused_once_something_in_it_is_taken_back(cast, client_of, one_methodology):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    marking.publish_issuers(cast.compliance, [issuer.pk])
    export(cast)
    marking.keep_issuers_private(
        cast.compliance, [issuer_with(cast, "虚构乙公司", {2020: "A"}).pk], "Private"
    )
    assert exporting.download_site(cast.compliance).getvalue()
    marking.keep_issuers_private(cast.compliance, [issuer.pk], "Marked by mistake")
    with pytest.raises(Refusal, match="Export again"):
        exporting.download_site(cast.compliance)
    assert "replace the hosted site" in client_of(cast.compliance).get("/").text


def test_an_export_starts_again_if_a_mark_is_taken_back_meanwhile(cast, one_methodology):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    marking.publish_issuers(cast.compliance, [issuer.pk])

    def take_back(*_progress):
        marking.keep_issuers_private(cast.compliance, [issuer.pk], "Marked by mistake")

    with mock.patch.object(exporting, "report_progress", take_back):
        assert "虚构甲公司" not in export(cast).read("index.html").decode()
    assert [path.stem for path in exporting._folder().iterdir()] == [SiteExport.objects.get().sha256]


def test_only_a_shipped_methodology_shows_its_worked_examples(cast, one_methodology):
    contents = read_contents(QUARTER)
    [version] = contents.versions
    working = next(iter(version.definition.examples.values())).working.en
    for version.shipped in (True, False):
        page = dict(pages(contents, Agency.current()))["en/" + version_path(version)]
        assert (working in unescape(page)) == version.shipped


def test_a_refused_ruling_keeps_the_ticks(cast, client_of):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    url, key = reverse("compliance:publishing_issuer", args=[issuer.pk]), entry(issuer, 2020)
    page = client_of(cast.compliance).post(url, {"do": "private", "item": key}).text
    assert "Give the reason." in page
    assert f'value="{key}" checked' in page
    page = client_of(cast.compliance).post(url, {"do": "private", "item": key, "reason": "理" * 4001}).text
    assert "at most 4000 characters" in page
    assert "理" * 4001 + "</textarea>" in page


def test_the_list_and_the_home_page_show_what_needs_a_ruling(cast, client_of):
    client, url = client_of(cast.compliance), reverse("compliance:publishing")
    public, _never = (issuer_with(cast, name, {2020: "AA"}) for name in ("虚构甲公司", "虚构乙公司"))
    marking.publish_issuers(cast.compliance, [public.pk])
    assert "Rule on publishing" not in client.get("/").text
    issuer_with(cast, public.name, {2021: "A"})
    assert "Rule on publishing" in client.get("/").text
    shows = ("", "news", "undecided", "held", "public", "private")
    assert [len(client.get(url, {"show": show}).context["rows"]) for show in shows] == [2, 1, 2, 0, 1, 0]
    assert client.get(url, {"show": "news"}).text.count("Not the latest") == 1


def test_compliance_publishes_and_a_reader_searches_the_files(cast, page_of, tmp_path, one_methodology):
    issuer_with(cast, "虚构长江电力公司", {2020: "AA", 2021: "AAA"})
    issuer_with(cast, "虚构黄河水务公司", {2020: "A"})
    issuer_with(cast, "保密公司", {2020: "CCC"})
    page = page_of(cast.compliance)
    page.goto(reverse("compliance:publishing"))
    page.get_by_label("保密公司").check()
    page.get_by_role("button", name="Keep the ticked private").click()
    page.get_by_label("Reason").fill("A private rating")
    page.get_by_role("button", name="Keep private").click()
    page.get_by_role("button", name="Publish all that the filters find").click()
    page.get_by_role("button", name="Make public").click()
    expect(page.get_by_text("Items marked as public: 3.")).to_be_visible()
    page.get_by_role("link", name="Export the public site").click()
    page.get_by_role("button", name="Export now").click()
    expect(page.locator("progress")).to_be_visible()
    run_due_jobs()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the site").click()
    ZipFile(download.value.path()).extractall(tmp_path)

    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((tmp_path / "index.html").as_uri())
    rows = page.locator("tbody tr:visible")
    expect(rows).to_have_count(2)
    page.get_by_role("combobox").select_option("A")
    expect(rows).to_have_text([re.compile("黄河")])
    page.get_by_role("combobox").select_option("")
    page.get_by_role("searchbox").fill("ＣＪＤＬ")
    expect(rows).to_have_text([re.compile("长江")])
    rows.get_by_role("link").click()
    page.get_by_role("link", name="English").click()
    expect(page.get_by_role("cell", name="Upgraded (+2)")).to_be_visible()
    assert [url for url in asked if not url.startswith((tmp_path.as_uri(), "data:"))] == []
