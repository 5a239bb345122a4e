import json
from decimal import Decimal

import pytest

from core.models import AuditEntry
from methodologies import engine
from methodologies.versions.api import EXAMPLE
from methodologies.versions.json_bodies import MOST_BYTES
from tests.support import versions
from tests.support.api import caller, faults, problem
from tests.support.worksheets import example_case

RATE = "/cases/rate"


@pytest.fixture
def api(cast):
    return caller(cast.lead)


def no_float(text):
    raise AssertionError(f"{text} is a float")


def test_each_methodology_gives_the_commands_result_and_stores_nothing(api):
    entries = AuditEntry.objects.count()
    for key in engine.shipped_sources():
        case = example_case(key) | {"methodology": key}
        result = json.loads(api.post(RATE, case).content, parse_float=no_float)
        expected = engine.rate(engine.shipped_definition(key), case).to_json("en")
        assert {name: result[name] for name in expected} == expected
    assert api.post(RATE, EXAMPLE).json()["model_grade"] == ["AA-"]
    assert AuditEntry.objects.count() == entries


def test_a_json_number_keeps_digits_that_a_float_would_lose(api):
    def scores(equity):
        return api.post(RATE, json.dumps(EXAMPLE).replace('"1200000"', equity)).json()["scores"]

    just_under = "999999.99999999999999999999"  # 100 亿元 is a threshold.
    assert float(Decimal(just_under)) == 1_000_000
    assert scores(just_under) == scores(f'"{just_under}"') != scores("1000000")


def test_it_uses_the_version_in_force_and_never_a_draft(cast, api):
    case = example_case() | {"methodology": "pengyuan-corporate"}
    draft = versions.draft_of(cast, "pengyuan-corporate")
    assert api.post(RATE, case).json()["version_number"] == 1
    assert "approved versions: 1." in faults(api.post(f"{RATE}?version={draft.number}", case))["version"]
    versions.approve(cast, draft)
    assert api.post(RATE, case).json()["version_number"] == 2
    assert api.post(f"{RATE}?version=1", case).json()["version_number"] == 1


def test_a_bad_case_names_every_fault(api):
    case = json.loads(json.dumps(EXAMPLE))
    case["statements"]["2025"] |= {"net_profit": float("nan"), "cahs": 1}
    found = faults(api.post(RATE, case))
    assert found["statements.2025.net_profit"] == "“NaN” is not a number"
    assert "nearest known name is cash" in found["statements.2025.cahs"]
    assert "anrong-nonbank" in faults(api.post(RATE, case | {"methodology": "anrong"}))["methodology"]
    assert "required" in faults(api.post(RATE, {}))["methodology"]


def test_a_body_that_is_no_case_is_refused(api):
    for body in ("", "[]", "{", '{"unit": 1, "unit": 2}', "[" * 100_000, b"\xff\xff{}"):
        assert problem(api.post(RATE, body)) == (400, "not_json")
    assert problem(api.post(RATE, EXAMPLE | {"extra": "x" * MOST_BYTES})) == (413, "too_large")
