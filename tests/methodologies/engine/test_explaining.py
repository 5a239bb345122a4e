"""The trace, partial results, the inputs to ask for, and comparing."""

import json

import pytest

from methodologies import engine
from tests.support.engine import (
    CORPORATE,
    INVESTOR,
    LEASING,
    LENDER,
    SHIPPED,
    documented,
    edited,
    example,
    rated,
    with_items,
    with_judgments,
)

CASE = example(CORPORATE)


def test_an_indicator_opens_to_its_formula_years_band_and_sources():
    step = rated(CASE).step("net_debt_to_ebitda")
    assert step.formula.zh == "净债务 ÷ EBITDA"
    assert [(y.year, y.display, y.weight) for y in step.years][-1] == (2025, "2.83", "60%")
    assert [year.display for year in step.inputs[0].years] == ["22.00", "24.00", "26.00"]
    assert [cell.en for cell in step.table.rows[step.hit[0]]] == ["[2, 3)", "7"]
    assert [(source.label.en, source.house) for source in step.sources] == [
        ("Table 14", False),
        ("A band includes its lower limit", True),
        ("Section 5", False),
    ]


def test_spread_weights_show_as_applied():
    lines = rated(example(CORPORATE, 1)).step("leverage_score").inputs
    assert [line.weight for line in lines] == ["0%", "42.86%", "28.57%", "28.57%"]


@pytest.mark.parametrize("key", SHIPPED)
def test_every_step_has_a_source_and_every_hit_shows_the_outcome(key):
    for step in rated(example(key, grade_choice=None)).steps:
        assert step.sources
        if step.kind in ("matrix", "bands"):
            row, column = step.hit
            assert step.display in step.table.rows[row][column].en.strip(")").split()


@pytest.mark.parametrize(
    ("key", "name", "chinese", "english"),
    [
        (CORPORATE, "leverage_grade", "较小（6 分，满分 9）", "low (score 6 of 9)"),
        (CORPORATE, "liquidity_status", "4 分（满分 7）", "score 4 of 7"),
        (CORPORATE, "profitability", "强（S 档）", "strong (band S)"),
        ("lianhe-guarantee", "operating_risk", "B 档（最高 A 档）", "band B, A is best"),
        (LEASING, "financial_profile", "a 档（12 分，满分 17）", "band a (score 12 of 17)"),
        (LEASING, "ownership", "第 1 档（共 4 档）", "tier 1 of 4"),
        ("lianhe-guarantee", "cash_flow_and_capital", "第 2 档（共 7 档）", "tier 2 of 7"),
    ],
)
def test_a_level_says_where_it_lies_on_its_scale(key, name, chinese, english):
    assert rated(example(key)).step(name).shown == engine.Text(chinese, english)


def test_notes_and_evidence_are_kept():
    result = rated(
        CASE | {"notes": {"brand": "Second in its niche"}, "evidence": {"industry_barriers": "low"}}
    )
    assert result.step("brand").reason == "Second in its niche"
    assert [(entry.label.zh, entry.text.zh) for entry in result.evidence] == [("进入壁垒", "低风险")]


def test_a_partial_result_goes_as_far_as_it_can():
    result = engine.rate_partial(
        engine.shipped_definition(CORPORATE), with_items(CASE, 2024, taxes_paid=None)
    )
    assert [fault.text.en for fault in result.missing] == ["Taxes paid (2024): required, but not given"]
    assert [result.step(name).display for name in ("business_profile", "leverage_grade")] == ["5", "—"]
    assert (result.complete, result.model_grade) == (False, ())


def test_an_unreadable_optional_item_is_not_taken_for_zero():
    result = engine.rate_partial(engine.shipped_definition(CORPORATE), with_items(CASE, 2025, inventory="?"))
    assert result.step("quick_ratio").status == "pending"


@pytest.mark.parametrize("key", SHIPPED)
def test_an_empty_case_has_only_pending_steps(key):
    result = engine.rate_partial(engine.shipped_definition(key), {})
    assert {step.status for step in result.steps} == {"pending"}


def asked(key, judgments, years):
    return {
        e.item.id: e for e in engine.required_inputs(engine.shipped_definition(key), judgments, years).items
    }


def test_only_the_inputs_that_apply_are_asked_for():
    commercial, financial = (
        asked(LEASING, {"licence": kind}, [2024, 2025]) for kind in ("commercial", "financial")
    )
    assert commercial.keys() - financial.keys() == {"risk_assets", "cash", "government_bonds"}
    assert financial.keys() - commercial.keys() == {"capital_adequacy_ratio"}
    assert (commercial["total_equity"].years, commercial["total_equity"].required) == (
        {2023, 2024, 2025},
        {2024, 2025},
    )
    assert commercial["largest_industry_exposure"].required == {2025}
    assert "current_assets" not in asked(LENDER, {"statement_format": "bank"}, [2025])
    assert "repos" not in asked(LENDER, {"statement_format": "general"}, [2025])


def test_the_opening_and_forecast_years_are_named():
    inputs = engine.required_inputs(engine.shipped_definition(INVESTOR), {"synergy": "junk"}, [2025, 2026])
    assert (inputs.opening_year, inputs.forecast_year, inputs.needs_year_weights) == (2024, 2026, True)


def test_differences_come_in_the_order_of_calculation():
    found = engine.differences(rated(CASE), rated(with_judgments(CASE, macro_environment=2)))
    assert [entry.id for entry in found] == [
        "macro_environment",
        "business_profile",
        "indicative",
        "standalone",
        "model_grade",
    ]
    assert (found[-1].before.en, found[-1].after.en) == ("AA", "AA-/A+")


def test_a_changed_score_is_a_difference_though_the_value_is_the_same():
    source = edited(engine.shipped_sources()[CORPORATE], {"steps.average_revenue.bands": {"> 0": 1}})
    first = engine.first_difference(rated(CASE), engine.rate(engine.load_definition(source), CASE))
    assert (first.id, first.before.zh, first.after.zh) == (
        "average_revenue",
        "50.00 亿元，得分 5",
        "50.00 亿元，得分 1",
    )


def test_the_snapshot_keeps_the_form_that_sealed_records_hold():
    definition = engine.load_definition(documented("definitions.md", "yaml"))
    snapshot = engine.rate(definition, definition.examples["small_port"].case).snapshot()
    assert json.loads(json.dumps(snapshot)) == {
        "methodology": "example-ports",
        "version": "1.0",
        "indicative": ["a"],
        "standalone": ["a"],
        "model_grade": ["A+"],
        "values": {
            "total_debt": "30",
            "debt_to_equity": "16/15",
            "hinterland": "2",
            "score": "3",
            "indicative": "a",
            "standalone": "a",
            "model_grade": "a+",
        },
        "scores": {"debt_to_equity": "3", "hinterland": "3"},
    }


def test_the_documented_case_is_rated_as_the_manual_says():
    assert rated(engine.loads_case(documented("case-format.md", "json"))).model_grade == ("AA-",)
