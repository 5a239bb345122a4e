"""What is particular to each of the five."""

import pytest

from methodologies import engine
from tests.support.engine import (
    CORPORATE,
    GUARANTOR,
    INVESTOR,
    LEASING,
    LENDER,
    SHIPPED,
    assumed,
    codes,
    example,
    rated,
    with_adjustments,
    with_items,
    with_judgments,
)

CASE = example(CORPORATE)


@pytest.mark.parametrize("key", SHIPPED)
def test_a_shipped_definition_is_sound_and_its_examples_agree(key):
    checked = engine.check_definition(engine.shipped_sources()[key])
    assert (checked.faults, checked.warnings, checked.definition.id) == ((), (), key)
    assert all(entry.working for entry in checked.definition.examples.values())
    first = rated(example(key))
    assert (first.is_range, first.warnings) == (False, ())


@pytest.mark.parametrize(
    ("key", "items", "scores"),
    [
        (CORPORATE, {"interest_expense": 0}, {"ebitda_interest_cover": ""}),
        (CORPORATE, {"surplus_cash": 99}, {"ffo_to_net_debt": "", "net_debt_to_ebitda": "9"}),
        (CORPORATE, {"revenue": 0, "total_assets": 0}, {"ebitda_margin": "1", "return_on_assets": "1"}),
        (
            CORPORATE,
            {"current_liabilities": 0, "other_short_term_debt": -15},
            {"quick_ratio": "7", "cash_to_short_term_debt": "7"},
        ),
        (
            LEASING,
            {"total_equity": -1},
            {"industry_concentration": "1", "return_on_equity": "1", "risk_asset_multiple": "1"},
        ),
        (
            LEASING,
            {"current_liabilities": 0, "lease_receivables": 0},
            {"current_ratio": "7", "npl_ratio": "1"},
        ),
        (
            LENDER,
            {"total_equity": 0, "current_liabilities": 0},
            {"leverage": "-15", "return_on_equity": "-10", "current_ratio": "12"},
        ),
        (LENDER, {"total_equity": -1}, {"leverage": "0", "return_on_equity": "-10"}),
        (INVESTOR, {"interest_expense": 0}, {"ebitda_interest_cover": "100"}),
        (INVESTOR, {"interest_expense": 0, "profit_before_tax": -9}, {"ebitda_interest_cover": "0"}),
        (GUARANTOR, {"cumulative_released_guarantees": 0}, {"compensation_rate": "1"}),
        (GUARANTOR, {"portfolio_risk_value": 0}, {"net_capital_coverage": "7"}),
        (GUARANTOR, {"portfolio_risk_value": 0, "net_capital": 0}, {"net_capital_coverage": "1"}),
        (
            GUARANTOR,
            {"unearned_premium_reserve": 0, "compensation_reserve": 0},
            {"compensation_reserve_ratio": "1"},
        ),
        (
            GUARANTOR,
            {"unearned_premium_reserve": 0, "compensation_reserve": 0, "current_compensation": 0},
            {"compensation_reserve_ratio": "7"},
        ),
    ],
)
def test_fallbacks(key, items, scores):
    result = rated(with_items(example(key, grade_choice=None), **items))
    assert {name: result.step(name).score for name in scores} == scores


def test_a_loss_warns_with_the_leverage_grade_that_a_score_of_one_would_give():
    result = rated(example(CORPORATE, 1))
    assert "spread_weights" in assumed(result)
    flattered = rated(with_items(CASE, 2025, cost_of_sales="52.2"))
    [warning] = [notice for notice in flattered.warnings if notice.code == "ebitda_not_positive"]
    assert flattered.values["leverage_grade"] == 4  # (30 × 4 + 20 × 5 + 20 × 1) ÷ 70
    assert warning.text.en.endswith("Leverage grade would then be very high (score 3 of 9).")


@pytest.mark.parametrize(
    ("access", "cash", "entries", "status", "profile"),
    [
        ("weak", 12, [], 3, 6),
        ("very_weak", 12, [], 2, 5),
        ("very_weak", 2, [], 1, 4),
        ("weak", 12, [("liquidity", 0)], 3, 7),
        ("strong", 12, [("liquidity", 5)], 5, 9),
    ],
)
def test_liquidity_moves_the_financial_profile(access, cash, entries, status, profile):
    case = with_items(with_items(CASE, surplus_cash=12), 2025, cash=cash)
    result = rated(with_adjustments(with_judgments(case, liquidity_access=access), *entries))
    assert (result.values["liquidity_status"], result.values["financial_profile"]) == (status, profile)
    assert ("liquidity_default" in assumed(result)) == (not entries) == result.adjustments[0].automatic


def test_goodwill_above_a_tenth_of_assets_comes_off():
    result = rated(with_items(CASE, 2025, goodwill=30))
    assert result.values["total_capital"] == 60
    assert result.step("return_on_assets").years[-1].display == "7.67"  # 6.6 ÷ ((92 + 80) ÷ 2)


@pytest.mark.parametrize(("guarantees", "events"), [("33.59", []), ("33.6", ["large_guarantees"])])
def test_guarantees_at_four_fifths_of_equity_prompt_for_the_event(guarantees, events):
    assert [
        notice.event for notice in rated(with_items(CASE, external_guarantees=guarantees)).warnings
    ] == events


def test_a_lenders_choice_narrows_whichever_result_is_the_bottom_range():
    case = with_adjustments(example(LENDER), ("npl_level", "-10.5"), ("other_support", 3))
    assert rated(case).standalone == ("ccc", "cc", "c")
    result = rated(case | {"grade_choice": {"grade": "CC", "reason": "Invented"}})
    assert (result.indicative, result.standalone, result.model_grade) == (("a",), ("cc",), ("B+",))


def test_a_lenders_adjusted_score_is_not_clamped():
    case = with_adjustments(example(LENDER), ("governance", 15), ("industry_environment", -5))
    assert (rated(case).values["standalone_score"], rated(case).model_grade) == (25, ("AAA",))


def test_negative_equity_warns():
    assert "negative_equity" in codes(rated(with_items(example(LENDER), total_equity=-1)))
    assert "no_equity" in codes(rated(example(INVESTOR, 1)))


def test_the_uncalibrated_grade_says_so_and_shows_its_forecast():
    result = rated(example(INVESTOR))
    assert "uncalibrated" in result.to_json()["caveat"]
    assert [year.forecast for year in result.step("net_assets").years] == [False, False, True]
    assert "Model grade: AA- (Base score 71.8727)" in engine.result_text(result, "en")


def test_a_positive_adjustment_lowers_the_number_of_a_guarantors_factor_grade():
    case = with_adjustments(
        example(GUARANTOR, grade_choice=None), ("capital_grade", 3), ("environment_grade", -9)
    )
    assert (rated(case).values["capital_grade"], rated(case).values["environment_grade"]) == (1, 6)


@pytest.mark.parametrize(("gdp", "warns"), [(1_400_000, False), (50_000_000, True), (-1, True)])
def test_regional_figures_in_the_wrong_unit_warn(gdp, warns):
    regions = [{"name": "Invented", "gdp": gdp, "budget_expenditure": 1000}]
    assert ("regional_figures" in codes(rated(with_judgments(example(LENDER), regions=regions)))) == warns


@pytest.mark.parametrize("key", [INVESTOR, GUARANTOR])
def test_tiers_that_the_publication_does_not_describe_are_marked_as_the_houses(key):
    result = rated(example(key))
    for name in result.definition.judgments:
        assert [source.house for source in result.step(name).sources] == [False, True]
