"""None of these tests may touch the database."""

import io
import json
from decimal import Decimal

import pytest
from django.core.management import call_command

from tests.support.statements import BALANCE, as_text, expected, issuer_workbook, table


@pytest.fixture
def saved(tmp_path):
    def save(source):
        (tmp_path / source.name).write_bytes(source.content)
        return tmp_path / source.name

    return save


def test_json_is_in_exact_yuan(saved, capsys):
    call_command("read_statements", "--json", saved(issuer_workbook()))
    printed = json.loads(capsys.readouterr().out)
    assert (printed["unit"], printed["warnings"]) == ("元", [])
    assert printed["statements"]["2024"]["cash"] == "1823405000"
    years = printed["statements"].items()
    assert {int(year): {key: Decimal(x) for key, x in items.items()} for year, items in years} == expected()


def test_json_keeps_part_years_and_the_parent_apart_and_gives_the_flags(saved, capsys):
    rows = [["单位：元"], ["项目", "2025年1-3月", "2024年", "2024年（母公司）"], ["净利润", 1, -2, 3]]
    call_command("read_statements", "--json", saved(as_text(rows)))
    printed = json.loads(capsys.readouterr().out)
    assert [printed[key] for key in ("statements", "interim", "parent", "unconfirmed")] == [
        {"2024": {"net_profit": "-2"}}, {"2025-03-31": {"net_profit": "1"}}, {"2024": {"net_profit": "3"}}, {}
    ]  # fmt: skip
    assert list(map(len, printed["flags"].values())) == [1]


def test_json_survives_a_terminal_with_no_chinese(saved):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    call_command("read_statements", "--json", saved(issuer_workbook()), stdout=terminal)
    terminal.seek(0)
    assert json.load(terminal)["unit"] == "元"


def test_an_open_question_is_an_error_that_names_its_option(saved, capsys):
    path = saved(as_text(table(BALANCE)[1:]))
    with pytest.raises(SystemExit, match="1"):
        call_command("read_statements", "--json", path)
    (error,) = json.loads(capsys.readouterr().out)["errors"]
    assert "报表.csv states no unit" in error
    assert "--unit" in error


def test_for_a_person_each_figure_has_its_place_and_gaps_are_listed(saved, capsys):
    call_command("read_statements", "--unit", "万元", "--language", "zh", saved(as_text(table(BALANCE)[1:])))
    printed = capsys.readouterr().out
    assert "1,823,405,000  报表.csv [B3]" in printed
    assert "未找到：营业收入" in printed


def test_a_missing_file(tmp_path, capsys):
    with pytest.raises(SystemExit, match="1"):
        call_command("read_statements", "--json", tmp_path / "absent.csv")
    assert "absent.csv cannot be opened" in json.loads(capsys.readouterr().out)["errors"][0]
