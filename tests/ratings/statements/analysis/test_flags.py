import json
from datetime import date
from fractions import Fraction
from io import StringIO

import pytest
from django.core.management import call_command

from methodologies.engine import catalogue, shipped_definition, shipped_sources
from ratings.statements.analysis import Figures, case_flags, flag_codes, flags, measures
from ratings.statements.analysis.flags import YEARS_BACK
from ratings.statements.analysis.rules import named
from tests.support.engine import CORPORATE, DOCS, INVESTOR, example

SOUND = {
    "total_assets": 100,
    "total_liabilities": 50,
    "total_equity": 50,
    "cash": 10,
    "goodwill": 10,
    "current_assets": 32,
    "current_liabilities": 40,
    "accounts_receivable": 10,
    "other_receivables": 10,
    "long_term_borrowings": 25,
    "interest_expense": "0.5",
    "revenue": 80,
    "cost_of_sales": 60,
    "profit_before_tax": 8,
    "net_profit": 6,
    "operating_cash_flow": 7,
    "depreciation": 2,
}


def figures(*changes):
    """Three sound years, each on the safe edge of several flags, with changes to the last ones."""
    years = [{}] * (3 - len(changes)) + list(changes)
    return Figures({"unit": "亿元", "statements": {str(2023 + n): SOUND | y for n, y in enumerate(years)}})


def test_formulas_name_only_lines_and_measures():
    assert not measures().keys() & catalogue().keys()
    formulas = [f for m in measures().values() for f in m.formula]
    formulas += [f for flag in flags().values() for f in (*flag.when, *flag.otherwise)]
    names = {name for f in formulas for name in f.names} | {n for f in flags().values() for n in f.show}
    assert names <= named().keys()
    assert max(flag.years_back for flag in flags().values()) == YEARS_BACK


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ([{}], ""),
        ([{"net_profit": -1}, {"net_profit": -1}], "net_loss"),
        ([{"net_profit": 3}], "profit_halved"),
        ([{"net_profit": "3.01"}], ""),
        ([{"revenue": 64}], "revenue_fall"),
        ([{"revenue": "64.01"}], ""),
        ([{"operating_cash_flow": -1}], "profit_without_cash"),
        ([{"operating_cash_flow": -1}, {"operating_cash_flow": -1}, {}], "operating_cash_outflow"),
        ([{"total_liabilities": "75.01"}] * 3, "high_liabilities"),
        ([{"total_liabilities": 75}] * 3, ""),
        ([{"total_liabilities": 55}, {"total_liabilities": 60}], "rising_liabilities"),
        ([{"current_assets": "31.99"}], "low_current_ratio"),
        ([{"cash": 21}], "cash_beside_debt"),
        ([{"interest_expense": "0.49"}], "low_interest"),
        ([{"interest_expense": "0.1", "capitalized_interest": "0.4"}], ""),
        ([{"interest_expense": None}], ""),
        ([{"accounts_receivable": "12.1"}], "receivables_outgrow_revenue"),
        ([{"short_term_financing_payable": 2, "other_short_term_debt": 0}], "debt_left_out"),
        ([{"goodwill": "10.1"}], "heavy_goodwill"),
        ([{"other_receivables": "10.1"}], "heavy_other_receivables"),
        ([{"total_equity": -1, "goodwill": 0}], "negative_equity"),
        ([{"net_profit": None, "profit_before_tax": -1}], "net_loss profit_halved"),
        ([{"total_liabilities": 92, "loans_and_advances": 60, "operating_cash_flow": -9}] * 3, ""),
    ],
)
def test_what_the_last_year_raises(changes, codes):
    assert flag_codes(figures(*changes))[2025] == codes.split()


@pytest.mark.parametrize(("unit", "multiple"), [("元", 10**4), ("万元", 10**8)])
def test_a_size_that_suggests_a_wrong_unit(unit, multiple):
    case = {"unit": unit, "statements": {"2025": {"total_assets": 100 * multiple}}}
    assert flag_codes(Figures(case)) == {2025: ["wrong_unit"]}


def test_statements_go_stale_when_the_next_annual_report_is_due():
    case = {"unit": "亿元", "years": [2024], "statements": {"2024": SOUND}}
    case["answers"] = {"stale_statements": "Invented"}
    definition = shipped_definition(CORPORATE)
    assert case_flags(definition, case, date(2026, 4, 30)) == []
    [stale] = case_flags(definition, case, date(2026, 5, 1))
    assert (stale.code, stale.answer) == ("stale_statements", "Invented")


def test_a_forecast_raises_nothing():
    case = example(INVESTOR)
    case["statements"][str(case["years"][-1])]["net_profit"] = "-5"
    assert "net_loss" not in [f.code for f in case_flags(shipped_definition(INVESTOR), case, date.min)]


@pytest.mark.parametrize("key", shipped_sources())
def test_a_methodology_shows_whether_its_issuers_are_financial(key):
    assert Figures(example(key), shipped_definition(key)).financial == (key != CORPORATE)


def test_measures_are_exact_and_a_blank_is_no_zero():
    found = figures({"total_equity": 70, "depreciation": None})
    assert found.value("ebitda", 2024) == Fraction(21, 2)
    assert found.value("ebitda", 2025) is None
    assert found.value("return_on_equity", 2025) == 10
    assert found.value("return_on_equity", 2023) == 12
    assert found.value("debt_to_capital", 2024) == Fraction(100, 3)
    assert found.value("short_term_debt", 2024) is None
    assert (found.growth("total_equity", 2025), found.share("cost_of_sales", 2025)) == (40, 75)


def test_a_part_year_is_not_measured_as_a_whole_one():
    interim = {"2025-03-31": {"revenue": 16}, "2026-03-31": SOUND | {"revenue": 20, "cash": 15}}
    found = Figures({"unit": "亿元", "statements": {"2025": SOUND}, "interim": interim})
    assert found.value("return_on_equity", "2026-03-31") is None
    assert found.value("liabilities_to_assets", "2026-03-31") == 50
    assert (found.growth("revenue", "2026-03-31"), found.growth("cash", "2026-03-31")) == (25, 50)


def test_the_manual_lists_every_flag_and_line():
    assert all(f"| `{code}` |" in (DOCS / "statements.md").read_text("utf-8") for code in flags())
    assert all(f"`{key}`" in (DOCS / "case-format.md").read_text("utf-8") for key in catalogue())


def test_a_real_company_that_defaulted_is_flagged(shared):
    files = sorted((shared / "statements/netease-utf8").glob("*.csv"))
    call_command("read_statements", "--json", *files, stdout=(output := StringIO()))
    codes = flag_codes(Figures.in_yuan(json.loads(output.getvalue())["statements"]))[2019]
    assert {"operating_cash_outflow", "profit_without_cash", "high_liabilities"} <= set(codes)
