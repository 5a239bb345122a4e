"""`rate` and `check_methodology`. No test here may touch the database."""

import json
import os
import subprocess
import sys
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from methodologies.engine import shipped_sources
from notchbook.paths import ROOT
from tests.support.engine import CORPORATE, INVESTOR, LENDER, documented, edited, example, with_items


def run(*args):
    """The output, and the error that ends in exit status 1."""
    out = StringIO()
    try:
        call_command(*map(str, args), stdout=out)
    except CommandError as error:
        assert error.returncode == 1  # noqa: PT017
        return out.getvalue(), str(error)
    return out.getvalue(), None


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")

    def save(name, content, encoding="utf-8"):
        text = content if isinstance(content, str) else json.dumps(content, ensure_ascii=False, indent=1)
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
def test_one_case_gives_one_object(saved, encoding):
    out, error = run("rate", "--json", saved("case.json", example(CORPORATE), encoding))
    result = json.loads(out)
    assert (result["model_grade"], result["values"]["operating_score"], error) == (["AA"], "4.700000", None)
    assert result["assumptions"][0].startswith("tier_guidance: ")


def test_a_person_gets_the_steps_in_their_language(saved):
    path = saved("case.json", example(CORPORATE, issuer="Invented\x1b[2J"))
    english, chinese = run("rate", path)[0], run("rate", "--language", "zh", path)[0]
    assert "Net debt/EBITDA: 2.90x, band [2, 3), score 7  [house assumption]" in english
    assert chinese.rstrip().endswith("模型级别：AA")
    assert "\x1b" not in english


def test_a_bad_line_does_not_stop_the_others(saved):
    cases = [example(LENDER), with_items(example(LENDER), net_profit=float("nan")), example(INVESTOR)]
    out, error = run("rate", "--json", saved("cases.jsonl", "\r\n".join(["{", "", *map(json.dumps, cases)])))
    broken, first, second, third = map(json.loads, out.splitlines())
    assert "not valid JSON" in broken["errors"][0]
    assert second == {"errors": ["statements.2025.net_profit: “NaN” is not a number"]}
    assert (first["model_grade"], third["model_grade"], error) == (
        ["AA-"],
        ["AA-"],
        "2 case(s) could not be rated.",
    )


def test_a_file_that_cannot_be_read_says_why(saved, tmp_path):
    assert "cannot be read (no such file" in run("rate", tmp_path / "absent.json")[1]
    assert "save the file as UTF-8" in run("rate", saved("case.json", {"unit": "萬元"}, "big5"))[0]
    assert "cannot be rated" in run("rate", saved("empty.jsonl", ""))[0]


def test_refusals_are_in_the_chosen_language(saved, tmp_path):
    absent = tmp_path / "absent"
    assert run("rate", "--language", "zh", absent)[1] == f"{absent}：无法读取（文件不存在）"
    assert run("rate", "--language", "zh", saved("case.json", {}))[1] == "有 1 个案例无法评级。"
    out, error = run("check_methodology", "--language", "zh", saved("own.yaml", "id: 港口", "gbk"))
    assert "请另存为 UTF-8" in out
    assert error == "1 个定义文件中有 1 个无法使用。"


def test_a_definition_that_is_not_installed_can_be_used(saved):
    source = edited(shipped_sources()[INVESTOR], {"steps.indicative.bands": {">= 70": "bbb", "< 70": "b"}})
    case = saved("case.json", example(INVESTOR))
    out, _ = run("rate", "--json", "--definition", saved("own.yaml", source), case)
    assert json.loads(out)["model_grade"] == ["BBB"]
    assert "bad.yaml: id: required" in run("rate", "--definition", saved("bad.yaml", "format: 1"), case)[1]


def test_checking_reports_each_file_with_place_and_cause(saved, tmp_path):
    source = documented("definitions.md", "yaml")
    good, bad = (
        saved("good.yaml", source),
        saved("bad.yaml", edited(source, {"steps.score.weights.hinterland": 1})),
    )
    assert run("check_methodology", good) == (f"{good}: ok, and 1 worked example(s) agree\n", None)
    out, error = run("check_methodology", bad, tmp_path / "absent.yaml", good)
    assert f"{bad}: error: steps.score.weights: the weights sum to 61%, not 100%" in out
    assert error == "2 of 3 definition(s) cannot be used."


def test_each_line_is_answered_before_the_next_is_read_and_no_database_is_made(tmp_path):
    command = [sys.executable, ROOT / "manage.py", "rate", "--json", "-"]
    env = {**os.environ, "NOTCHBOOK_DATA": str(tmp_path), "DJANGO_SETTINGS_MODULE": "notchbook.settings"}
    env["PYTHONIOENCODING"] = "ascii"
    env.pop("DATABASE_URL", None)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env) as child:
        for case, key in ((example(LENDER), "model_grade"), ({"methodology": "none"}, "errors")):
            child.stdin.write(json.dumps(case).encode() + b"\n")
            child.stdin.flush()
            assert key in json.loads(child.stdout.readline())
    assert child.returncode == 1
    assert list(tmp_path.glob("*.sqlite3")) == []
