import csv
import json
from datetime import timedelta
from hashlib import sha256
from io import BytesIO, StringIO
from zipfile import ZipFile

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from core import clock
from core.files.storage import read_file
from core.models import AuditEntry
from ratings.history.actions import record_default, suspend_rating, withdraw_rating
from ratings.issuers.actions import create_issuer
from tests.support.committee import decided_rating
from tests.support.reports import correct, issued_rating

REGISTER = reverse("compliance:register")
FORMULA = "=1+1<b>虚构</b>"


def listed(desk, **filters):
    return [row[0].rating for row in desk.get(REGISTER, filters).context["rows"]]


def downloads():
    return list(AuditEntry.objects.filter(event="file.downloaded"))


def test_each_filter_finds_its_reports(cast, desk):
    first = issued_rating(cast, issuer=create_issuer(cast.lead, name="虚构甲", name_en="Invented Alpha"))
    later = clock.now() + timedelta(days=30)
    with clock.travel_to(later):
        lowered = issued_rating(cast, issuer=first.issuer, overrides=[("Invented", -9, "Invented")])
        leasing = issued_rating(cast, "pengyuan-leasing")
    decided_rating(cast)
    assert listed(desk) == [leasing, lowered, first]
    assert listed(desk, q="构甲") == listed(desk, q="alpha") == [lowered, first]
    assert listed(desk, q=leasing.reports.get().number[3:]) == [leasing]
    assert listed(desk, since=clock.today() + timedelta(days=1)) == [leasing, lowered]
    assert listed(desk, until=clock.today()) == [first]
    assert listed(desk, methodology="pengyuan-leasing") == [leasing]
    assert listed(desk, grade=lowered.publication.grade) == listed(desk, action="downgraded") == [lowered]
    assert listed(desk, analyst=cast.second.pk, action="assigned") == [leasing, first]
    assert listed(desk, analyst=cast.outsider.pk) == listed(desk, q="%") == []


def test_a_bad_filter_is_named_and_exports_nothing(desk):
    for name in ("register", "register_xlsx", "register_csv"):
        for filters in (
            {"q": "\0"},
            {"since": "31"},
            {"analyst": "9" * 30},
            {"methodology": "x", "page": "-1"},
        ):
            assert "is-invalid" in desk.get(reverse(f"compliance:{name}"), filters).text
    assert downloads() == []


def test_exports_keep_text_and_negative_numbers_and_are_logged(cast, desk):
    issued_rating(
        cast, issuer=create_issuer(cast.lead, name=FORMULA), overrides=[("Invented", -2, "Invented")]
    )
    issued_rating(cast)
    assert "<b>" not in desk.get(REGISTER).text
    xlsx, text = (
        desk.get(reverse(f"compliance:register_{kind}"), {"q": "=1"}).getvalue() for kind in ("xlsx", "csv")
    )
    header, cells = load_workbook(BytesIO(xlsx)).active.rows
    row = {title.value: cell for title, cell in zip(header, cells, strict=True)}
    assert (row["Issuer"].value, row["Issuer"].data_type, row["Override notches"].value) == (FORMULA, "s", -2)
    (row,) = csv.DictReader(StringIO(text.decode("utf-8-sig")))
    assert (row["Issuer"], row["Override notches"], row["Status"]) == (f"'{FORMULA}", "-2", "Stands")
    logged = [json.loads(entry.after)["sha256"] for entry in downloads()]
    assert logged == [sha256(content).hexdigest() for content in (xlsx, text)]


def test_the_zip_holds_the_selected_reports_and_logs_each(cast, desk):
    *chosen, _other = (issued_rating(cast).reports.get() for _ in range(3))
    url = reverse("compliance:reports_zip")
    for asked in ([], ["x"], [chosen[0].pk, 10**12], range(201)):
        assert "alert-danger" in desk.get(url, {"report": list(asked)}, follow=True).text
    assert downloads() == []
    archive = ZipFile(BytesIO(desk.get(url, {"report": [report.pk for report in chosen]}).getvalue()))
    assert {name: archive.read(name) for name in archive.namelist()} == {
        f"{report.number} {report.rating.issuer}.pdf": read_file(report.file) for report in chosen
    }
    assert {entry.rating_id for entry in downloads()} == {None, *(report.rating_id for report in chosen)}


def asked_about(desk, content):
    return desk.post(reverse("compliance:check_report"), {"file": SimpleUploadedFile("a.pdf", content)}).text


def test_is_this_our_report_follows_it_through_its_life(cast, desk):
    rating = issued_rating(cast)
    original = read_file(rating.reports.get().file)
    assert "issued here, and it still stands" in asked_about(desk, original)
    assert "not a report that was issued here" in asked_about(desk, original + b"\n")
    correction = correct(cast, rating)
    page = asked_about(desk, original)
    assert all(
        words in page for words in ("no longer stands", "Superseded by a correction", correction.number)
    )
    corrected = read_file(correction.file)
    with clock.travel_to(clock.now() + timedelta(days=400)):
        desk.force_login(cast.compliance, backend="django.contrib.auth.backends.ModelBackend")
        assert "Expired" in asked_about(desk, corrected)
    record_default(cast.compliance, rating.issuer, clock.today(), "Invented")
    assert "Issuer has since defaulted" in asked_about(desk, corrected)
    suspend_rating(cast.compliance, rating.issuer, "fees", "Invented")
    assert "Rating suspended" in asked_about(desk, corrected)
    withdraw_rating(cast.compliance, rating.issuer, "fees", "Invented")
    assert "Rating withdrawn" in asked_about(desk, corrected)
    issued_rating(cast, issuer=rating.issuer)
    assert "Replaced by a later rating" in asked_about(desk, corrected)


def test_a_pack_is_known_as_ours_but_not_as_a_report(cast, desk):
    pack = desk.get(reverse("compliance:pack", args=[decided_rating(cast).pk])).getvalue()
    page = asked_about(desk, pack)
    assert ("not a report that was issued here" in page, "It did come from this system" in page) == (
        True,
        True,
    )
    assert "It did come from this system" not in asked_about(desk, pack + b" ")
    assert "The submitted file is empty" in asked_about(desk, b"")
