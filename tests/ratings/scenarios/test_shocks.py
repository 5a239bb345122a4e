import json
from copy import deepcopy
from decimal import Decimal

import pytest
from django.core.management import call_command

from methodologies.engine import catalogue, check_sums, rate, rate_partial, shipped_definition
from ratings.scenarios.shocks import ScenarioError, Shock, apply_shocks, numbers_in, with_totals_moved
from ratings.scenarios.totals import Totals
from tests.support.worksheets import example_case

CORPORATE = shipped_definition("pengyuan-corporate")


def moved(figures, *shocks, definition=CORPORATE):
    case = {"unit": "亿元", "years": [2025], "statements": {"2025": {k: str(n) for k, n in figures.items()}}}
    after = apply_shocks(definition, case, shocks)["statements"]["2025"]
    return {key: figure for key, figure in after.items() if figure != str(figures.get(key))}


def margin(case):
    return Decimal(rate_partial(CORPORATE, case).step("ebitda_margin").display)


def real_case(shared, capsys, company):
    files = [str(path) for path in (shared / "statements" / company).iterdir() if path.suffix != ".json"]
    call_command("read_statements", "--json", *files)
    statements = json.loads(capsys.readouterr().out)["statements"]
    last = int(max(statements))
    return example_case() | {"unit": "元", "years": [last - 2, last - 1, last], "statements": statements}


def test_cutting_a_real_companys_revenue_lowers_its_margin_and_keeps_its_sums(shared, capsys):
    case = real_case(shared, capsys, "tonghuashun")
    after = apply_shocks(CORPORATE, case, [Shock("revenue", "-20")])
    old, new = (numbers_in(each["statements"]["2025"]) for each in (case, after))
    assert new["total_revenue"] == new["revenue"] == old["revenue"] * 4 / 5
    assert (margin(case), margin(after)) == (Decimal("6.49"), Decimal("-7.56"))
    gaps = [{c.sum: c.gap for c in check_sums(n) if c.total != "operating_cash_flow"} for n in (old, new)]
    assert gaps[0] == gaps[1]


@pytest.mark.parametrize("total_revenue", [{}, {"total_revenue": "55"}])
def test_a_cut_in_revenue_reaches_profit_with_only_the_scorecards_lines(total_revenue):
    case = example_case()
    case["statements"]["2025"] |= total_revenue
    untouched = deepcopy(case)
    after = apply_shocks(CORPORATE, case, [Shock("revenue", "-20")])
    assert after["statements"]["2025"]["profit_before_tax"] == "-6"
    assert margin(after) < margin(case)
    assert (case, after["statements"]["2024"]) == (untouched, case["statements"]["2024"])


def test_interest_goes_through_finance_costs_with_its_sign():
    figures = {"interest_expense": 2, "interest_income": 1, "finance_costs": 1, "profit_before_tax": 5}
    assert moved(figures, Shock("interest_expense", "50"), Shock("interest_income", "0.25", "by")) == {
        "interest_expense": "3",
        "interest_income": "1.25",
        "finance_costs": "1.75",
        "profit_before_tax": "4.25",
    }


@pytest.mark.parametrize(("total_costs", "follows"), [(62, {"total_costs": "64"}), (60, {})])
def test_impairment_counts_once_wherever_the_format_puts_it(total_costs, follows):
    figures = {"revenue": 100, "cost_of_sales": 60, "asset_impairment_loss": 2, "operating_profit": 38}
    after = moved(figures | {"total_costs": total_costs}, Shock("asset_impairment_loss", "100"))
    assert after == {"asset_impairment_loss": "4", "operating_profit": "36"} | follows


def test_gains_are_revenue_only_in_the_financial_formats():
    figures, cut = {"revenue": 10, "investment_income": 4, "net_profit": 3}, Shock("investment_income", "-50")
    assert moved(figures | {"cost_of_sales": 6}, cut) == {"investment_income": "2", "net_profit": "1"}
    assert moved(figures | {"net_interest_income": 6}, cut)["revenue"] == "8"


def test_the_owners_take_a_change_in_profit_and_a_padded_subtotal_stays_blank():
    figures = {
        "revenue": 10,
        "total_revenue": 0,
        "net_profit": 3,
        "parent_net_profit": 2,
        "minority_profit": 1,
    }
    assert moved(figures, Shock("revenue", "9", "to")) == {
        "revenue": "9",
        "net_profit": "2",
        "parent_net_profit": "1",
    }


def test_a_negative_percentage_deepens_a_loss_and_amounts_are_converted():
    assert moved({"net_profit": -10}, Shock("net_profit", "-20")) == {"net_profit": "-12"}
    assert moved({"cash": 1}, Shock("cash", "-2500", "by", unit="万元")) == {"cash": "0.75"}


def test_an_amount_on_a_line_that_is_not_given_moves_only_its_totals():
    assert moved({"net_profit": 3}, Shock("credit_impairment_loss", "1", "by")) == {"net_profit": "2"}


def test_an_adjusted_figure_does_not_hide_the_shock():
    row = {"item": "profit_before_tax", "year": 2025, "value": "4", "reason": "虚构"}
    after = apply_shocks(
        CORPORATE, example_case() | {"adjusted_items": [row]}, [Shock("revenue", "-1", "by")]
    )
    assert after["adjusted_items"][0]["value"] == "3"


def test_the_forecast_year_is_shocked_with_the_latest_and_every_year_on_request():
    golden, case = shipped_definition("golden-financial"), example_case("golden-financial")
    for every_year, years in ((False, ["2025", "2026"]), (True, ["2024", "2025", "2026"])):
        after = apply_shocks(golden, case, [Shock("interest_expense", "10")], every_year=every_year)
        assert [y for y, given in after["statements"].items() if given != case["statements"][y]] == years
        assert rate(golden, after).model_grade


@pytest.mark.parametrize(
    ("shock", "cause"),
    [
        (Shock("revenue", "-20"), "Revenue is not given for 2025"),
        (Shock("revenue", "-20", "by"), "Revenue is not given for 2025"),
        (Shock("cash", "-101"), "negative in 2025"),
        (Shock("cash", "a lot"), "is not a number"),
        (Shock("cash", "1", year=2019), "no statements for 2019"),
        (Shock("luck", "1"), "knows no line"),
    ],
)
def test_a_shock_that_cannot_apply_says_why(shock, cause):
    with pytest.raises(ScenarioError, match=cause):
        moved({"cash": 1}, shock)


def test_no_line_reaches_a_total_twice():
    for figures in ({}, numbers_in({"net_interest_income": "1"})):
        totals = Totals(figures)
        for key in catalogue():
            above = [total for total, _sign in totals.above(key)]
            assert len(above) == len(set(above))
        assert dict(totals.above("fee_expense"))["net_profit"] == -1


def retyped(**typed):
    before, after = example_case(), example_case()
    after["statements"]["2025"] |= typed
    return with_totals_moved(CORPORATE, before, after)["statements"]["2025"]


def test_a_retyped_total_keeps_its_figure_and_passes_its_own_change_on():
    after = retyped(cash="2", current_assets="40")
    assert (after["current_assets"], after["total_assets"]) == ("40", "95")


def test_filling_in_a_total_or_mistyping_a_line_moves_nothing():
    assert retyped(total_revenue="55")["profit_before_tax"] == 5
    assert retyped(revenue="4o")["profit_before_tax"] == 5
    assert retyped(total_revenue="44", revenue="44")["profit_before_tax"] == "-6"
