import json
from io import StringIO

import pytest
from django.core.management import call_command

from ratings.models import Issuer
from tests.support.book import HILL, RATINGS, read_here


@pytest.fixture
def import_book(cast, monkeypatch):
    """On the test's own database, whose connection must stay open."""
    monkeypatch.setattr("notchbook.installation.connection.close", lambda: None)
    monkeypatch.setattr("notchbook.management.commands.import_book.migrate_if_behind", lambda: None)

    def run(*arguments):
        out, status = StringIO(), 0
        try:
            call_command("import_book", "--json", *map(str, arguments), stdout=out)
        except SystemExit as stop:
            status = stop.code
        report = json.loads(out.getvalue())
        assert status == bool(report["errors"])
        return report

    return run


def test_a_question_says_how_to_answer_and_a_dry_run_stores_nothing(import_book, tmp_path):
    (path := tmp_path / "a.csv").write_text(f"{RATINGS}虚构青山有限公司,2019-01-01,A,\n", "utf-8")
    with read_here():
        (error,) = import_book(path)["errors"]
        assert f"--same '虚构青山有限公司={HILL}' or --different '虚构青山有限公司'" in error
        report = import_book("--dry-run", "--same", f"虚构青山有限公司={HILL}", path)
        assert report["added"] == {"issuers": 2, "ratings": 4, "defaults": 0, "bonds": 0}
        assert "cannot be opened" in import_book(tmp_path / "missing.csv")["errors"][0]
    assert not Issuer.objects.exists()


def test_grades_off_our_scale_are_refused_by_row(import_book, shared):
    report = import_book("--agency", "中债资信评估有限责任公司", shared / "book" / "发债公司信用评级.xlsx")
    off_scale = [error for error in report["errors"] if "is not a grade" in error]
    assert len(off_scale) == len({error.split()[1] for error in off_scale}) == 86
    assert all("[Wind资讯!D" in error and ("AAA-" in error or "AAA+" in error) for error in off_scale)
    assert not Issuer.objects.exists()


def test_winds_exports_give_the_expected_statistics_in_an_empty_data_folder(fresh, shared):
    expected = json.loads((shared / "book" / "expected.json").read_text("utf-8"))
    arguments = ["import_book", "--json", "--agency", expected["agency"], *(shared / "book").glob("*.xlsx")]
    assert json.loads(fresh.manage(*arguments))["added"] == expected["added"] | {"bonds": 0}
    for day in ("2016-12-31", "2020-12-31"):
        found = json.loads(fresh.manage("statistics", "--on", day, "--json"))
        assert found["distribution"] == expected[day].get("distribution", found["distribution"])
        assert {years: found["migration"][years] for years in expected[day]["migration"]} == expected[day][
            "migration"
        ]
    fresh.manage("verify")
