"""The rules that all five methodologies share."""

import pytest

from tests.support.engine import (
    CORPORATE,
    GUARANTOR,
    INVESTOR,
    assumed,
    codes,
    example,
    rated,
    with_adjustments,
    with_indicator,
    with_items,
)

CASE = example(CORPORATE)


def test_no_ratio_in_the_latest_year_takes_the_fallback():
    result = rated(with_items(CASE, 2025, total_equity=-38))
    step = result.step("debt_to_capital")
    assert (step.status, step.score, result.values["debt_to_capital"]) == ("fallback", "1", None)
    assert "fallback" in codes(result)
    assert {"no_ratio", "fallbacks"} <= assumed(result)


def test_no_ratio_in_an_earlier_year_leaves_it_out():
    result = rated(with_items(CASE, 2023, interest_expense=0))
    step = result.step("ebitda_interest_cover")
    assert [(year.weight, year.left_out) for year in step.years] == [
        ("", True),
        ("29.41%", False),
        ("70.59%", False),
    ]
    assert step.exact == "17/3"  # (25 × 8.2/1.5 + 60 × 9.2/1.6) ÷ 85
    assert codes(result) == ["year_left_out"]


def test_the_latest_audited_year_is_the_one_before_the_forecast():
    def status(year):
        return rated(with_items(example(INVESTOR), year, current_liabilities=0)).step("current_ratio").status

    assert [status(year) for year in (2024, 2025, 2026)] == ["ok", "fallback", "ok"]


def test_a_missing_opening_balance_uses_the_closing_one():
    result = rated(with_items(CASE, 2022, total_assets=None))
    assert result.step("return_on_assets").years[0].display == "5.95"  # 5/84
    assert (codes(result), "closing_balance" in assumed(result)) == (["no_opening_balance"], True)


def test_an_extreme_year_that_decides_the_band_warns():
    [notice] = rated(with_items(CASE, 2023, interest_expense="0.01")).warnings
    assert (notice.code, notice.about, notice.year) == ("extreme_year", "ebitda_interest_cover", 2023)


@pytest.mark.parametrize(("key", "is_house"), [(CORPORATE, True), (INVESTOR, False)])
def test_own_year_weights_are_a_house_assumption_unless_published(key, is_house):
    result = rated(example(key, year_weights={"percent": [10, 10, "80%"], "reason": "Invented"}))
    assert result.year_weights == ("10%", "10%", "80%")
    assert ("own_year_weights" in assumed(result)) == is_house


def test_only_the_assumptions_used_are_listed():
    assert assumed(rated(CASE)) == {
        "tier_guidance",
        "lower_limit",
        "half_levels",
        "surplus_cash",
        "net_interest",
        "total_revenue",
    }
    given = with_items(CASE, surplus_cash=5, total_revenue=55)
    assert assumed(rated(given)) == {"tier_guidance", "lower_limit", "half_levels", "net_interest"}


def test_notching_stops_at_the_end_before_support_is_added():
    result = rated(with_adjustments(CASE, ("other", -30), ("support", 1)))
    assert (result.standalone, result.model_grade) == (("c",), ("CC",))
    assert rated(with_adjustments(CASE, ("other", 5), ("esg", -4))).standalone == ("aa+",)


def test_a_limit_holds_for_the_sum_and_not_for_each_entry():
    assert rated(with_adjustments(CASE, ("borderline", 2), ("borderline", -1))).model_grade == ("AA+",)


def test_a_range_stays_a_range_until_a_grade_is_chosen():
    case = with_adjustments(example(GUARANTOR), ("litigation", -1))
    open_ = rated(case | {"grade_choice": None})
    assert (open_.model_grade, open_.is_range, open_.grade_options) == (("AA", "AA-"), True, ("aa+", "aa"))
    chosen = rated(case)
    assert (chosen.model_grade, chosen.step("indicative").reported) == (("AA-",), "aa+/aa")


def test_an_adjusted_item_counts_and_the_reported_figure_stays_visible():
    change = {"item": "bonds_payable", "year": 2025, "value": 28, "reason": "A perpetual bond"}
    result = rated(CASE | {"adjusted_items": [change]})
    assert result.values == rated(with_items(CASE, 2025, bonds_payable=28)).values
    [replaced] = result.replacements
    assert (replaced.reported, replaced.value, replaced.reason) == ("8.00", "28.00", "A perpetual bond")


def test_an_indicator_can_be_adjusted_whole_or_for_one_year():
    step = rated(with_indicator(CASE, "ebitda_interest_cover", 9)).step("ebitda_interest_cover")
    assert (step.display, step.score, step.reported) == ("9.00", "9", "5.57")
    change = {"indicator": "average_revenue", "year": 2025, "value": 115, "reason": "Pro forma"}
    step = rated(CASE | {"adjusted_indicators": [change]}).step("average_revenue")
    assert (step.display, step.years[-1].display, step.years[-1].reported) == ("70.00", "115.00", "55.00")


@pytest.mark.parametrize(
    ("items", "code"),
    [
        ({"total_liabilities": 70}, "unbalanced"),
        ({"total_liabilities": None, "total_equity": 101}, "unbalanced"),
        ({"restricted_cash": 13}, "part_above_total"),
        ({"inventory": 40}, "part_above_total"),
        ({"capital_expenditure": -1}, "negative"),
        ({"operating_cash_flow": 62000}, "jump"),
    ],
)
def test_an_implausible_figure_warns_and_is_still_rated(items, code):
    result = rated(with_items(CASE, 2025, **items))
    assert code in codes(result)
    assert result.complete
