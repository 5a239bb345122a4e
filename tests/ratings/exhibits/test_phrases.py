import pytest

from ratings.exhibits.phrases import live_text
from tests.support.exhibits import facts_of, papermaker


def said(facts, line, show, period="2025", language="zh"):
    return live_text(facts, {"line": line, "period": period, "show": show, "language": language})


@pytest.mark.parametrize(
    ("line", "figures", "show", "chinese", "english"),
    [
        ("revenue", ["1234.565"], "value", "1,234.57亿元", "CNY 123,457 million"),
        ("net_profit", ["-0.0035"], "value", "-35.00万元", "CNY -0.35 million"),
        ("revenue", [80, 100], "change", "同比增长25.00%", "up 25.00% year on year"),
        ("cash", [100, 80], "change", "较上年末下降20.00%", "down 20.00% from the previous year-end"),
        ("revenue", [5, 5], "change", "同比持平", "unchanged year on year"),
        ("revenue", [0, 5], "change", "同比增加5.00亿元", "up CNY 500 million year on year"),
        ("revenue", [5, None, 6], "change", "—", "—"),
        (
            "net_profit",
            [2, -1],
            "change",
            "同比由盈转亏",
            "against a profit of CNY 200 million a year earlier",
        ),
        ("net_profit", [-2, 1], "change", "同比扭亏为盈", "against a loss of CNY 200 million a year earlier"),
        (
            "net_profit",
            [-2, -3],
            "change",
            "亏损同比扩大1.00亿元",
            "a loss CNY 100 million larger than a year earlier",
        ),
        (
            "net_profit",
            [-3, -2],
            "change",
            "亏损同比收窄1.00亿元",
            "a loss CNY 100 million smaller than a year earlier",
        ),
        ("net_profit", [-2, -3], "growth", "—", "—"),
        (
            "total_equity",
            [-2, -3],
            "change",
            "较上年末减少1.00亿元",
            "down CNY 100 million from the previous year-end",
        ),
        ("operating_cash_flow", [-2], "flow", "净流出2.00亿元", "a net outflow of CNY 200 million"),
        (
            "operating_cash_flow",
            [1, 1, -2],
            "trend",
            "由净流入转为净流出",
            "turned from a net inflow to a net outflow",
        ),
        ("net_profit", [1, -1, -2], "trend", "近两年均为负", "remained negative in the last two years"),
        ("revenue", [1, 2, 3], "trend", "持续增长", "rose each year"),
        ("revenue", [3, 1, 2], "trend", "波动下降", "fluctuated but fell overall"),
        ("revenue", [100, 101, 102], "trend", "基本稳定", "remained broadly stable"),
        ("revenue", [1, None, 3], "trend", "—", "—"),
    ],
)
def test_the_words_follow_the_signs(line, figures, show, chinese, english):
    facts = facts_of(**{line: figures})
    assert (said(facts, line, show), said(facts, line, show, language="en")) == (chinese, english)


def test_a_quarter_is_compared_with_the_year_end_or_the_same_quarter():
    facts = papermaker()
    assert said(facts, "total_assets", "change", "2026-03-31") == "较上年末增长3.33%"
    assert said(facts, "revenue", "change", "2026-03-31") == "同比增长21.75%"
    assert said(facts, "return_on_equity", "value", "2026-03-31") == "—"


def test_the_largest_parts_are_named_only_if_the_parts_explain_the_total():
    assert said(facts_of(total_assets=[100], cash=[10], inventory=[20]), "total_assets", "largest") == "—"
    whole = facts_of(total_assets=[100], cash=[10], inventory=[35], fixed_assets=[55])
    assert said(whole, "total_assets", "largest") == "固定资产和存货"


def test_a_combined_line_is_not_counted_beside_its_parts():
    facts = facts_of(
        total_assets=[100],
        notes_and_accounts_receivable=[70],
        accounts_receivable=[65],
        notes_receivable=[5],
        cash=[30],
    )
    assert facts.largest("total_assets", "2025") == ["accounts_receivable", "cash", "notes_receivable"]


def test_a_report_has_one_ebitda_which_is_the_methodologys():
    facts = papermaker()
    ebitda, debt = facts.value("ebitda", "2025"), facts.value("total_debt", "2025")
    assert ebitda != facts.figures.value("ebitda", "2025")
    assert facts.value("debt_to_ebitda", "2025") == debt / ebitda


@pytest.mark.parametrize(
    "junk", [{"line": "nothing"}, {"period": "x-y"}, {"show": "loudly"}, {"line": "grade."}]
)
def test_an_unknown_figure_is_a_dash(junk):
    attrs = {"line": "revenue", "period": "2025", "show": "change", "language": "zh"}
    assert live_text(facts_of(revenue=[1, 2]), attrs | junk) == "—"
