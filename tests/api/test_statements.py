import json
from unittest import mock

import pytest
from django.urls import reverse

from core.files.storage import read_file, write_file
from core.models import AuditEntry
from ratings.assignments.actions import start_rating
from ratings.issuers.actions import create_issuer
from ratings.team.conflicts import declare_conflicts
from ratings.worksheet.saving import save_worksheet
from tests.support import versions
from tests.support.api import caller, faults, problem
from tests.support.cast import started_rating
from tests.support.worksheets import submitted_rating, worksheet_of

SENT = {
    "unit": "万元",
    "source": "Invented warehouse",
    "statements": {
        "2025": {
            "cash": "1,234.5",
            "total_assets": 9000,
            "basic_earnings_per_share": "0.12",
            "goodwill": None,
        },
        "2024": {"cash": 7},
        "2001": {"cash": 1},
    },
    "interim": {"2026-03-31": {"cash": 8}},
    "parent": {"2025": {"cash": 9}},
}


@pytest.fixture
def rating(cast):
    return started_rating(cast)


def send(person, rating, body):
    return caller(person).post(f"/worksheets/{rating.pk}/statements", body)


def only(**figures):
    return {"unit": "元", "statements": {"2025": figures}}


def test_figures_arrive_exactly_with_their_source_and_the_trail(cast, rating, client_of):
    body = json.dumps(SENT).replace("9000", "9000.00000000000000000001")
    answer = send(cast.second, rating, body)
    assert answer.json() == {
        "entered": 6, "unchanged": 0, "kept": [], "periods_left_out": ["2001"], "warnings": [],
    }  # fmt: skip
    worksheet, source = worksheet_of(rating), rating.source_files.get()
    assert worksheet.case["statements"]["2025"] == {
        "cash": "12345000",
        "total_assets": "90000000.0000000000000001",
        "basic_earnings_per_share": "0.12",
    }
    assert worksheet.case["interim"] == {"2026-03-31": {"cash": "80000"}}
    assert worksheet.case["parent"] == {"2025": {"cash": "90000"}}
    origin = worksheet.origins["2025"]["cash"]
    assert (origin["source_file"], origin["printed"], origin["unit"]) == (source.pk, "1,234.5", "万元")
    assert read_file(source.file) == body.encode()
    entry = AuditEntry.objects.last()
    assert (entry.event, entry.actor, entry.rating_id) == (
        "worksheet.figures_imported",
        cast.second,
        rating.pk,
    )
    page = client_of(cast.lead).get(reverse("worksheet:edit", args=[rating.pk])).text
    assert "API Invented warehouse.json · statements.2025 · cash" in page


def test_a_differing_figure_stays_unless_told_and_a_repeat_adds_nothing(cast, rating):
    send(cast.lead, rating, only(cash=1, inventory=2))
    again, api, path = only(cash=5, inventory="2.0"), caller(cast.lead), f"/worksheets/{rating.pk}/statements"
    entries, answer = AuditEntry.objects.count(), api.post(path, again).json()
    assert (answer["entered"], answer["unchanged"]) == (0, 1)
    assert answer["kept"] == [{"period": "2025", "item": "cash"}]
    assert (AuditEntry.objects.count(), rating.source_files.count()) == (entries, 1)
    assert api.post(path, again | {"replace": True}).json()["entered"] == 1
    assert worksheet_of(rating).case["statements"]["2025"] == {"cash": "5", "inventory": "2"}


def test_a_colleagues_save_in_between_is_not_overwritten(cast, rating):
    def save_first(*file):
        if not (worksheet := worksheet_of(rating)).case["statements"]:
            save_worksheet(cast.second, rating, worksheet.save_count, case=worksheet.case | only(cash="3"))
        return write_file(*file)

    with mock.patch("ratings.statements.uploads.sent_figures.write_file", save_first):
        answer = send(cast.lead, rating, only(cash=1, inventory=2)).json()
    assert answer["kept"] == [{"period": "2025", "item": "cash"}]
    assert worksheet_of(rating).case["statements"]["2025"] == {"cash": "3", "inventory": "2"}


def test_sums_that_fail_are_told(cast, rating):
    answer = send(cast.lead, rating, only(total_assets=9000, total_liabilities=1000, total_equity=2000))
    assert "does not balance" in answer.json()["warnings"][0]


def test_anything_wrong_is_named_and_nothing_is_stored(cast, rating):
    for body, path in [
        (only(cahs=1), "statements.2025.cahs"),
        (only(cash="1,23"), "statements.2025.cash"),
        (only(cash=True), "statements.2025.cash"),
        (only(cash=10**17) | {"unit": "亿元"}, "statements.2025.cash"),
        ({"statements": {"2025": {"cash": 1}}}, "unit"),
        (SENT | {"unit": "USD"}, "unit"),
        (SENT | {"statements": {"25": {}}}, "statements.25"),
        (SENT | {"interim": {"2025-12-31": {"cash": 1}}}, "interim.2025-12-31"),
        (SENT | {"parent": "Invented Holdings"}, "parent"),
        (SENT | {"judgments": {}}, "judgments"),
        (SENT | {"replace": "false"}, "replace"),
    ]:
        assert list(faults(send(cast.lead, rating, body))) == [path]
    for body in (SENT | {"issuer": "另一家虚构有限公司"}, {"unit": "元"}):
        assert problem(send(cast.lead, rating, body)) == (409, "refused")
    assert (worksheet_of(rating).case["statements"], rating.source_files.count()) == ({}, 0)
    assert send(cast.lead, rating, SENT | {"issuer": rating.issuer.name}).status_code == 200


def test_only_after_declaring_and_never_after_a_recusal(cast):
    issuer, version = create_issuer(cast.lead, name="虚构公司"), versions.in_force("pengyuan-corporate")
    rating = start_rating(cast.lead, issuer, version, team=[cast.second, cast.outsider])
    assert "Declare first" in send(cast.outsider, rating, SENT).json()["message"]
    declare_conflicts(cast.second, rating, "office", "Invented")
    assert "recused" in send(cast.second, rating, SENT).json()["message"]
    declare_conflicts(cast.outsider, rating)
    assert send(cast.outsider, rating, SENT).status_code == 200


def test_a_submitted_worksheet_is_closed(cast):
    assert problem(send(cast.lead, submitted_rating(cast), SENT)) == (409, "refused")
