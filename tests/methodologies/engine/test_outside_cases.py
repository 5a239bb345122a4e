"""Results from a separate reading of the publications. The cases in `cases/` are invented."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from methodologies.engine import loads_case
from tests.support.engine import SHIPPED, rated

CASES = Path(__file__).parent / "cases"


def disagreements(case_text, expected_text):
    actual, expected = rated(loads_case(case_text)).to_json(), json.loads(expected_text)
    wrong = [key for key in ("indicative", "standalone", "model_grade") if actual[key] != expected[key]]
    for name, value in expected["values"].items():
        got = actual["values"][name]
        if got != value and (None in (got, value) or abs(Decimal(got) - Decimal(value)) > Decimal("1e-7")):
            wrong.append(name)
    return wrong


@pytest.mark.parametrize("key", SHIPPED)
def test_every_step_agrees(key):
    cases, results = ((CASES / f"{key}{end}.jsonl").read_bytes().splitlines() for end in ("", ".expected"))
    assert cases
    assert [disagreements(*pair) for pair in zip(cases, results, strict=True)] == [[]] * len(cases)


def test_real_statements_agree(shared):
    folder = shared / "statements" / "eastmoney"
    assert (
        disagreements((folder / "case.json").read_bytes(), (folder / "case.expected.json").read_bytes()) == []
    )
