import json
import random
from dataclasses import replace

import pytest
from django.core.management import call_command

from methodologies.engine import (
    check_sums,
    dump_source,
    load_definition,
    parse_source,
    shipped_definition,
    shipped_sources,
)
from methodologies.engine.basics.numbers import Rational, plain
from ratings.exhibits.facts import Facts
from ratings.scenarios.named.grading import work_out
from ratings.scenarios.named.workings import statements_of
from ratings.scenarios.projection.history import History
from ratings.scenarios.projection.model import projection_models
from ratings.scenarios.shocks import Shock, numbers_in
from tests.support.exhibits import papermaker
from tests.support.scenarios import TYPED, projectable_case, scenario_for

CORPORATE = shipped_definition("pengyuan-corporate")


def outcome_of(methodology="pengyuan-corporate", case=None, **typed):
    definition, case = shipped_definition(methodology), case or projectable_case(methodology)
    return work_out(definition, case, scenario_for(definition, case, **typed))


# An invented bank, in full.
BANK = {
    "cash_and_central_bank": 90,
    "loans_and_advances": 610,
    "debt_investments": 270,
    "fixed_assets": 11,
    "other_assets": 19,
    "total_assets": 1000,
    "customer_deposits": 700,
    "due_to_banks": 90,
    "repos": 33,
    "bonds_payable": 90,
    "taxes_payable": 7,
    "total_liabilities": 920,
    "paid_in_capital": 30,
    "retained_earnings": 47,
    "parent_equity": 77,
    "minority_interests": 3,
    "total_equity": 80,
    "total_liabilities_and_equity": 1000,
    "revenue": 25,
    "net_interest_income": 20,
    "net_fee_income": 5,
    "business_expenses": 9,
    "credit_impairment_loss": 6,
    "profit_before_tax": 10,
    "income_tax": 2,
    "net_profit": 8,
    "minority_profit": 1,
    "parent_net_profit": 7,
}
COMPANIES = [*TYPED, "whole statements", "bank"]


def company(name):
    if name == "bank":
        case = projectable_case("anrong-nonbank")
        case["judgments"]["statement_format"] = "bank"
        return shipped_definition("anrong-nonbank"), case | {"statements": {"2025": BANK}}
    if name == "whole statements":
        return CORPORATE, dict(papermaker().case, judgments=projectable_case()["judgments"])
    return shipped_definition(name), projectable_case(name)


def drawn(chance, definition, case):
    """A scenario with every driver moved at random, in every year."""
    scenario = scenario_for(definition, case, years=chance.randint(1, 3))
    start, drivers = work_out(definition, case, scenario), {}
    for key, values in start.drivers.items():
        driver = start.history.drivers[key]
        spread = (driver.step or start.history.opening["total_assets"] / 500) * 8
        moved = {year: n + spread * Rational(chance.randint(-999, 999), 999) for year, n in values.items()}
        drivers[key] = {
            str(y): plain(min(max(n, driver.limits[0]), driver.limits[1]), 4) for y, n in moved.items()
        }
    return replace(scenario, drivers=drivers)


def assert_it_balances(outcome):
    before = outcome.history.opening
    gaps = {check.sum: check.gap for check in check_sums(dict(before)) if check.holds}
    for rated, year in zip(outcome.rated, outcome.projected, strict=True):
        written, figures = numbers_in(rated.case["statements"][str(rated.year)]), year.figures
        assert written["total_assets"] == written["total_liabilities"] + written["total_equity"]
        kept = figures["net_profit"] - figures["dividends"] + figures["new_equity"]
        assert figures["total_equity"] - before["total_equity"] == kept
        if "net_increase_in_cash" in year.formulas:
            assert figures["cash"] - before["cash"] == figures["net_increase_in_cash"]
        balances = {key: n for key, n in figures.items() if key in outcome.history.definition.known_items}
        for check in check_sums(balances):
            if (
                check.sum in gaps
                and outcome.history.definition.known_items[check.total].statement == "balance_sheet"
            ):
                assert check.gap == gaps[check.sum], check.total
        before = figures


@pytest.mark.parametrize("name", COMPANIES)
def test_projections_balance_exactly_whatever_the_drivers(name):
    definition, case = company(name)
    chance = random.Random(f"balance {name}")
    outcomes = [work_out(definition, case, drawn(chance, definition, case)) for _ in range(20)]
    worked = [outcome for outcome in outcomes if not outcome.problem]
    assert len(worked) >= 15
    for outcome in worked:
        assert outcome.grade, outcome.why_no_grade
        assert_it_balances(outcome)


@pytest.mark.parametrize(
    ("name", "margin"),
    [
        ("pengyuan-corporate", "sales_margin"),
        ("whole statements", "sales_margin"),
        ("golden-financial", "spread"),
    ],
)
def test_with_the_other_drivers_held_a_lower_margin_never_raises_ebitda(name, margin):
    definition, case = company(name)
    chance, compared = random.Random(f"margin {name}"), 0
    for _ in range(12):
        scenario = drawn(chance, definition, case)
        lower = {
            y: plain(Rational(n) - Rational(chance.randint(0, 900), 100))
            for y, n in scenario.drivers[margin].items()
        }
        both = [
            work_out(definition, case, s)
            for s in (scenario, replace(scenario, drivers=scenario.drivers | {margin: lower}))
        ]
        for pair in zip(*(outcome.rated for outcome in both), strict=False):
            high, low = (Facts(definition, each.case).value("ebitda", str(each.year)) for each in pair)
            assert low <= high
            compared += low < high
    assert compared >= 12


def test_a_year_worked_by_hand():
    typed = {
        "sales_growth": -20,
        "sales_margin": 10,
        "expense_ratio": 10,
        "interest_rate": 4,
        "other_gains": 0,
    }
    typed |= {"working_assets_ratio": 75, "working_liabilities_ratio": 25, "investment_ratio": 5}
    year = outcome_of(**typed).rated[0].case["statements"]["2026"]
    # Interest is 4% of 35. Operations bring -1.3 + 2.08 + 1.4 - 4; investment takes 2.2 and interest 1.4.
    expected = {
        "revenue": "44",
        "interest_expense": "1.4",
        "net_profit": "-1.3",
        "operating_cash_flow": "-1.82",
    }
    expected |= {
        "cash": "12",
        "short_term_borrowings": "15.42",
        "total_assets": "100.12",
        "total_equity": "40.7",
    }
    assert {key: year[key] for key in expected} == expected


def test_a_gap_bears_interest_from_the_next_year_and_a_surplus_stays_in_cash():
    first, second, _third = (year.figures for year in outcome_of(sales_margin=5, interest_rate=10).projected)
    assert first["new_debt"] > 0
    assert abs(second["interest_expense"] - first["interest_expense"] - first["new_debt"] / 10) < Rational(
        1, 10**6
    )
    rich = outcome_of(sales_margin=60).projected[0].figures
    assert (rich["new_debt"], rich["cash"] > 12) == (0, True)


def test_falling_revenue_alone_does_not_lift_the_ebitda_margin():
    margins = outcome_of(sales_growth=-20).rated[0].result.step("ebitda_margin").years
    assert margins[-1].display == margins[-2].display


def test_credit_cost_and_claims_reach_profit_and_the_notes():
    usual, stressed = (
        outcome_of("pengyuan-leasing", **t).projected[0].figures for t in ({}, {"credit_cost": 3})
    )
    extra = stressed["credit_impairment_loss"] - usual["credit_impairment_loss"]
    assert usual["profit_before_tax"] - stressed["profit_before_tax"] == extra > 0
    assert stressed["lease_loss_allowance"] - usual["lease_loss_allowance"] == extra
    claims = (
        outcome_of("lianhe-guarantee", business_growth=0, claims_rate=12, liquid_share=10)
        .projected[0]
        .figures
    )
    assert (claims["current_compensation"], claims["claims_lost"]) == (Rational("55.2"), Rational("26.4"))
    assert claims["short_term_borrowings"] == claims["new_debt"] > 0
    assert claims["net_capital"] < 0


def test_drivers_start_from_history_and_a_blank_year_follows_the_one_before():
    case = projectable_case()
    scenario = replace(
        scenario_for(CORPORATE, case), drivers={"sales_margin": {"2027": "9"}, "new_equity": {"2026": "1"}}
    )
    drivers = work_out(CORPORATE, case, scenario).drivers
    assert list(drivers["sales_margin"].values()) == [Rational("21.82"), 9, 9]
    assert list(drivers["new_equity"].values()) == [1, 0, 0]


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"capital_expenditure": None}, "Enter them: Capital expenditure to revenue"),
        ({"cash": None}, "worksheet first: Cash and bank balances"),
        ({"inventory": "l4"}, "worksheet first: Inventory"),
        ({"total_liabilities": "48"}, "not liabilities plus equity"),
    ],
)
def test_a_missing_or_unsound_input_is_no_zero(changed, cause):
    case = projectable_case()
    case["statements"]["2025"] |= changed
    outcome = outcome_of(case=case)
    assert cause in outcome.problem.en
    assert not outcome.grade


def test_repaying_more_than_is_owed_is_refused():
    assert "would be negative in 2026" in outcome_of(net_borrowing=-90).problem.en


def test_the_rated_years_move_on_and_a_typed_forecast_is_not_read():
    assert [each.case["years"] for each in outcome_of(years=2).rated] == [
        [2024, 2025, 2026],
        [2025, 2026, 2027],
    ]
    case = projectable_case("golden-financial")
    whole = outcome_of("golden-financial", case).rated[0].case
    del case["statements"]["2026"]
    assert outcome_of("golden-financial", case).rated[0].case == whole


def test_an_adjusted_figure_is_where_the_projection_starts():
    row = {"item": "total_equity", "year": 2025, "value": "32", "reason": "虚构：永续债计入负债"}
    outcome = outcome_of(case=projectable_case() | {"adjusted_items": [row]})
    assert (outcome.history.opening["total_equity"], outcome.history.opening["total_liabilities"]) == (32, 68)
    assert_it_balances(outcome)


def test_an_adjustment_past_its_limit_in_the_scenario_counts_at_the_limit():
    factor = next(factor for factor in CORPORATE.factors.values() if factor.rules)
    entry = {"factor": factor.id, "amount": "9", "reason": "虚构"}
    outcome = outcome_of(case=projectable_case() | {"adjustments": [entry]})
    assert outcome.grade
    assert "past its limit" in outcome.notes[0].en


def test_an_agencys_own_item_is_held_level_and_can_be_shocked():
    source = parse_source(shipped_sources()["pengyuan-corporate"])
    source["id"], source["items"]["extra"] = (
        "our-own",
        {"tonnes_sold": {"label": {"zh": "销量", "en": "Tonnes"}, "unit": "number"}},
    )
    source["steps"]["ebitda"]["formula"] += " + 0 * tonnes_sold"
    definition, case = load_definition(dump_source(source)), projectable_case() | {"methodology": "our-own"}
    case["statements"]["2025"]["tonnes_sold"] = "80"
    scenario = scenario_for(definition, case, shocks=(Shock("tonnes_sold", "-25", year=2027),), payout=30)
    outcome = work_out(definition, case, scenario)
    assert [each.case["statements"][str(each.year)]["tonnes_sold"] for each in outcome.rated] == [
        "80",
        "60",
        "60",
    ]
    assert outcome.grade
    driven = replace(scenario, shocks=(Shock("revenue", "-25", year=2027),))
    assert "follows the drivers" in work_out(definition, case, driven).problem.en


@pytest.mark.parametrize("name", COMPANIES)
def test_every_projected_figure_has_its_formula_and_inputs(name):
    definition, case = company(name)
    outcome = work_out(definition, case, scenario_for(definition, case))
    rows = {row["key"]: row for section in statements_of(outcome) for row in section["rows"]}
    assert {
        key for key, n in numbers_in(outcome.rated[0].case["statements"]["2026"]).items() if n
    } <= rows.keys()
    assert all(cell["formula"]["zh"] and cell["inputs"] for row in rows.values() for cell in row["cells"][1:])
    assets = rows["total_assets"]["cells"][1]
    assert abs(sum(Rational(n) for _label, n in assets["inputs"]) - Rational(assets["exact"])) < Rational(
        1, 10**5
    )


def test_the_models_name_only_what_exists():
    for model in projection_models().values():
        figures = [*model.figures.values(), *model.notes.values()]
        formulas = [f for each in figures for f in (*each.formula, *each.past)]
        formulas += [f for driver in model.drivers.values() for f in driver.history]
        names = {name for formula in formulas for name in formula.names}
        names |= {name for each in figures for name in (each.id, *each.scales)}
        names |= {name for move in model.moves.values() for name in (move.id, *move.over, *move.but)}
        assert names <= model.labels.keys()
        assert model.drivers.keys() <= names | model.moves.keys()


@pytest.mark.parametrize("name", ["eastmoney", "tonghuashun", "netease-gbk", "sina-text"])
def test_a_real_companys_projection_balances(shared, capsys, name):
    files = [str(path) for path in (shared / "statements" / name).iterdir() if path.suffix != ".json"]
    call_command("read_statements", "--json", *files)
    statements = json.loads(capsys.readouterr().out)["statements"]
    last = int(max(statements))
    case = projectable_case() | {"unit": "元", "years": [last - 2, last - 1, last], "statements": statements}
    for given in statements.values():  # Older statements leave it to the notes.
        given.setdefault("interest_expense", "0")
    history = History(CORPORATE, case, "general")
    unset = [key for key, d in history.drivers.items() if history.start(d) is None]
    outcome = outcome_of(case=case, **dict.fromkeys(unset, 5))
    assert not outcome.problem
    assert_it_balances(outcome)
