from decimal import Decimal
from random import Random

import pytest
from django.utils import translation

from methodologies.engine import rate, shipped_definition, shipped_sources
from methodologies.engine.basics.numbers import Rational
from ratings.exhibits.facts import Facts
from ratings.exhibits.markup import exhibit_html
from ratings.exhibits.standard import has_content, standard_exhibit
from ratings.exhibits.standard.kinds import standards
from tests.support.exhibits import facts_of, papermaker, papermaker_case
from tests.support.worksheets import example_case


def cells(table):
    return {row.label: list(row.cells) for row in table.rows}


def test_the_demos_statements_add_up_exactly():
    figures = papermaker().figures
    checks = [check for period in figures.periods for check in figures.checks(period)]
    assert len(checks) > 100
    assert not [check for check in checks if check.gap]


def test_key_financials_have_the_rated_years_and_the_quarter_in_the_unit_of_the_prose():
    table = standard_exhibit(papermaker(), "key_financials")
    assert table.head == ("CNY million", "2023", "2024", "2025", "Mar 2026")
    assert cells(table)["Net profit"] == ["742", "557", "847", "224"]
    assert cells(table)["Liabilities to assets (%)"] == ["49.27", "54.00", "55.59", "55.53"]
    assert cells(table)["Net debt/EBITDA (x)"][-1] == "—"
    with translation.override("zh-hans"):
        table = standard_exhibit(papermaker(), "key_financials")
    assert (table.head[0], cells(table)["净利润"]) == ("项目（亿元）", ["7.42", "5.57", "8.47", "2.24"])


def test_the_formulas_are_in_plain_words_and_mark_what_is_the_agencys_own():
    with translation.override("zh-hans"):
        table = standard_exhibit(papermaker(), "formulas")
    formulas = {row.label: row.cells[0] for row in table.rows}
    assert formulas["总债务/总资本（%）"] == "总债务 ÷ 总资本 × 100%"  # Only its bands rest on an assumption.
    assert formulas["净资产收益率（%）*"] == "净利润 ÷ 所有者权益合计平均余额 × 100%"
    assert formulas["FFO*"] == "EBITDA − (利息费用 − 利息收入) − 支付的各项税费"
    assert formulas["盈余现金（采用值）"] == "取盈余现金；未取得时按现金类资产计（本机构假设）"
    assert formulas["营业总收入（采用值）"] == "取营业总收入；未取得时按营业收入计（本机构假设）"
    assert "带 * 的公式全部或部分为本机构自定口径" in table.note


def test_each_stack_is_its_total_and_a_chart_of_flows_leaves_out_the_quarter():
    chart = standard_exhibit(papermaker(), "assets_chart")
    assert abs(sum(series.values[2] for series in chart.series) - 14_578) <= 3
    assert standard_exhibit(papermaker(), "profit_chart").categories == ("2023", "2024", "2025")


def test_a_missing_year_is_a_gap_in_a_chart():
    chart = standard_exhibit(facts_of(revenue=[1, None, 3], net_profit=[1, None, -1]), "profit_chart")
    assert chart.series[1].values == (Decimal(100), None, Decimal(-100))


def test_every_exhibit_but_the_peers_is_drawn_from_whole_statements_and_none_from_nothing():
    assert [name for name in standards() if not standard_exhibit(papermaker(), name)] == [
        "peers",
        "scenarios",
    ]
    assert [name for name in standards() if standard_exhibit(facts_of(), name)] == []


@pytest.mark.parametrize("methodology", sorted(shipped_sources()))
def test_the_tables_print_what_the_scorecard_scored(methodology):
    definition, case = shipped_definition(methodology), example_case(methodology)
    facts = Facts(definition, case)
    scored = [(line.id, cell) for line in rate(definition, case).key_financials for cell in line.years]
    assert scored
    for key, cell in scored:
        assert abs(facts.value(key, str(cell.year)) - Rational(cell.display)) <= Rational(1, 200), key
    assert all(exhibit_html(each) for name in standards() if (each := standard_exhibit(facts, name)))


def test_an_adjusted_indicator_is_printed_as_it_was_scored():
    change = {"indicator": "ebitda_interest_cover", "year": 2025, "value": "5", "reason": "虚构"}
    table = standard_exhibit(
        papermaker(papermaker_case() | {"adjusted_indicators": [change]}), "debt_service_table"
    )
    assert cells(table)["EBITDA interest cover (x)"][2] == "5.00"
    assert "adjustments" in table.note


def test_has_content_agrees_with_drawing_the_exhibit():
    case, chance = papermaker_case(), Random(1)
    for kept in (0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.5, 1):
        thinned = {
            section: {
                period: {key: chance.choice([n, n, "0"]) for key, n in row.items() if chance.random() < kept}
                for period, row in case[section].items()
            }
            for section in ("statements", "interim")
        }
        facts = papermaker(case | thinned)
        for name in (*standards(), "unknown"):
            assert has_content(facts, name) == bool(standard_exhibit(facts, name)), (name, kept)
