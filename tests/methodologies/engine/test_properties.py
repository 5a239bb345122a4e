import json
from decimal import Decimal, localcontext

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies import engine
from tests.support.engine import SHIPPED, cases, example, height, rated, with_judgments

pytestmark = pytest.mark.parametrize("key", SHIPPED)
IN_ONE_YI = {"元": 10**8, "千元": 10**5, "万元": 10**4, "百万元": 100}

JUNK = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.decimals() | st.text(max_size=6),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=6), inner, max_size=3),
    max_leaves=5,
)


def everything(result):
    return [
        *(result.steps, result.headline, result.adjustments, result.replacements, result.evidence),
        *(result.key_financials, result.liquidity, result.grade_options, result.year_weights),
        json.dumps([result.to_json("zh"), result.snapshot()]),
        engine.result_text(result, "en"),
    ]


@settings(max_examples=15)
@given(data=st.data())
def test_the_unit_never_changes_a_result(key, data):
    case, items = data.draw(cases(key)), engine.catalogue()
    expected = rated(case)
    for unit, multiple in IN_ONE_YI.items():
        with localcontext(prec=100):
            statements = {
                year: {
                    k: Decimal(v) * (multiple if items[k].unit == "amount" else 1) for k, v in given.items()
                }
                for year, given in case["statements"].items()
            }
        result = rated(case | {"unit": unit, "statements": statements})
        assert (result.snapshot(), result.warnings) == (expected.snapshot(), expected.warnings)


@settings(max_examples=25)
@given(data=st.data())
def test_a_better_judgment_never_lowers_a_grade(key, data):
    definition, case = engine.shipped_definition(key), data.draw(cases(key))
    for name, judgment in definition.judgments.items():
        best_first = [option.value for option in judgment.options] if judgment.good else []
        if judgment.kind == "regions":
            best_first = [[dict.fromkeys(judgment.fields, size)] for size in (10**5, 10**4, 1000, 100, 1)]
        grades = [
            engine.grade_only(definition, with_judgments(case, **{name: value})) for value in best_first
        ]
        assert list(map(height, grades)) == sorted(map(height, grades), reverse=True), name


@settings(max_examples=30)
@given(data=st.data())
def test_valid_input_never_crashes(key, data):
    definition, case = engine.shipped_definition(key), data.draw(cases(key, wild=True))
    result = rated(case)
    assert result.model_grade == engine.grade_only(definition, case)
    assert set(result.model_grade) <= set(engine.GRADES)
    assert everything(result)[0][-1].display == "/".join(result.model_grade)


def places(value, path=()):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in list(keys)[:8] if path else keys:
        yield (*path, key)
        yield from places(value[key], (*path, key))


@pytest.mark.long
@settings(max_examples=60)
@given(data=st.data())
def test_junk_anywhere_gives_faults_or_a_grade_and_never_both(key, data):
    definition = engine.shipped_definition(key)
    case = example(key)
    count = len(case["years"])
    case |= {
        "year_weights": {"percent": [10] * (count - 1) + [110 - 10 * count], "reason": "r"},
        "adjustments": [{"factor": next(iter(definition.factors)), "amount": 0, "reason": "r", "event": ""}],
        "adjusted_items": [{"item": "total_equity", "year": 2025, "value": 50, "reason": "r"}],
        "adjusted_indicators": [
            {"indicator": next(iter(definition.indicators)), "year": 2025, "value": 5, "reason": "r"}
        ],
        "notes": dict.fromkeys(definition.judgments, "n"),
        "evidence": dict.fromkeys(definition.evidence, ""),
    }
    *parents, last = data.draw(st.sampled_from(list(places(case))))
    place = case
    for step in parents:
        place = place[step]
    place[last] = data.draw(JUNK)
    result = engine.rate_partial(definition, case)
    assert bool(result.model_grade) == result.complete != bool(result.faults or result.missing)
    assert all(fault.message and fault.text.zh for fault in result.faults)
    assert everything(result)
