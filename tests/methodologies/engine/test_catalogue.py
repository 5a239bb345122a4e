from decimal import Decimal

import pytest

from methodologies import engine
from tests.support.engine import CORPORATE, LENDER, codes, edited, example, rated, with_items


def checked(**figures):
    checks = engine.check_sums({key: Decimal(figure) for key, figure in figures.items()})
    return {check.total: True if check.holds else check.gap for check in checks}


def test_the_catalogue_names_only_its_own_lines_and_every_line_is_in_a_sum():
    items = engine.catalogue()
    summed = {
        key for rule in engine.sums() for terms in (rule.parts, *rule.sometimes) for key, _sign in terms
    } | {key for rule in engine.sums() for key in (rule.total, *rule.needs)}
    assert summed | {item.within for item in items.values() if item.within} <= set(items)
    loose = [key for key, item in items.items() if item.statement != "other" and not item.within]
    assert set(loose) - summed == {"basic_earnings_per_share", "diluted_earnings_per_share"}
    for language in ("zh", "en"):
        assert len({item.label.get(language) for item in items.values()}) == len(items)


def test_a_sum_allows_for_rounding_and_no_more():
    lines = {"cash": "1000.01", "other_receivables": "2000.01", "inventory": "3000.01"}
    assert checked(**lines, current_assets="6000.04") == {"current_assets": True}
    assert checked(**lines, current_assets="6001.03") == {"current_assets": 1}
    assert checked(cash=100, other_receivables=200, current_assets=400) == {"current_assets": 100}


def test_an_extract_is_not_blamed_for_the_lines_that_it_leaves_out():
    assert checked(cash=10, current_assets=90, profit_before_tax=8, net_profit=6) == {}


@pytest.mark.parametrize("total", [30, 33])
def test_interest_receivable_stands_beside_other_receivables_or_within_them(total):
    found = checked(cash=10, other_receivables=20, interest_receivable=3, current_assets=total)
    assert found == {"current_assets": True}


def test_a_combined_line_counts_once():
    lines = {"notes_and_accounts_receivable": 7, "notes_receivable": 3, "accounts_receivable": 4}
    found = checked(**lines, prepayments=1, current_assets=8)
    assert found == {"notes_and_accounts_receivable": True, "current_assets": True}


@pytest.mark.parametrize("costs", [{"total_costs": 75}, {"total_costs": 79}, {}])
def test_impairment_is_inside_total_costs_before_2019_and_outside_since(costs):
    lines = {"revenue": 100, "cost_of_sales": 70, "finance_costs": 5, "asset_impairment_loss": 4}
    found = checked(**lines, **costs, investment_income=2, operating_profit=23)
    assert found == dict.fromkeys([*costs, "operating_profit"], True)
    assert checked(**lines, **costs, investment_income=2, operating_profit="23.5")["operating_profit"] == 0.5


def test_a_bank_adds_up_without_current_subtotals():
    assets = {"cash_and_central_bank": 20, "loans_and_advances": 70, "fixed_assets": 10, "total_assets": 100}
    income = {"net_interest_income": 8, "net_fee_income": 1, "investment_income": 2, "revenue": 11}
    costs = {"business_expenses": 3, "credit_impairment_loss": 2, "total_costs": 5, "operating_profit": 6}
    found = checked(**assets, **income, **costs)
    assert found == dict.fromkeys(["total_assets", "revenue", "total_costs", "operating_profit"], True)


def test_further_lines_and_periods_change_no_result():
    case = example(CORPORATE)
    fuller = with_items(case, fixed_assets=5, other_payables=7) | {
        "interim": {"2026-03-31": {"total_assets": "1"}},
        "parent": {"2025": {"cash": "2"}},
    }
    assert rated(fuller).to_json("en") == rated(case).to_json("en")


@pytest.mark.parametrize(
    ("more", "code"),
    [
        ({"parent": "虚构集团"}, "unused_key"),
        ({"parents": []}, "unused_key"),
        ({"interim": {"2025-02-30": {}}}, "other_period"),
        ({"interim": {"2025-12-31": {}}}, "other_period"),
        ({"parent": {"2025": {"cash": "much"}}}, "other_period"),
        ({"parent": {"2025": {"csah": 1}}}, "other_period"),
    ],
)
def test_a_fault_in_another_period_only_warns(more, code):
    assert codes(rated(example(CORPORATE) | more)) == [*codes(rated(example(CORPORATE))), code][::-1]


def test_a_definitions_own_item_replaces_a_catalogue_line_of_that_name():
    own = {"label": {"zh": "固定资产台数", "en": "Machines"}, "unit": "number"}
    source = edited(engine.shipped_sources()[LENDER], {"items.extra": {"fixed_assets": own}})
    definition = engine.load_definition(source)
    assert list(definition.items)[-1] == "fixed_assets"
    assert "fixed_assets" not in definition.amount_items
