import pytest

from methodologies.engine import shipped_definition, shipped_sources
from ratings.worksheet.grid.pasted_lines import items_named


def named(*captions):
    return items_named(captions, shipped_definition("pengyuan-corporate").known_items.values())


@pytest.mark.parametrize("methodology", shipped_sources())
def test_the_grids_own_labels_name_its_items(methodology):
    items = shipped_definition(methodology).known_items
    for language in ("zh", "en"):
        labels = [getattr(item.label, language) for item in items.values()]
        assert items_named(labels, items.values()) == list(items)


@pytest.mark.parametrize(
    ("caption", "item"),
    [
        ("所有者权益（或股东权益）合计", "total_equity"),
        ("四、利润总额（亏损总额以“－”号填列）", "profit_before_tax"),
        ("购建固定资产、无形资产和其他长期资产支付的现金", "capital_expenditure"),
        ("营业税金及附加(万元)", "taxes_and_surcharges"),
        ("归属于母公司所有者权益合计", "parent_equity"),
        ("应收票据及应收账款", "notes_and_accounts_receivable"),
        ("利息支出", None),
        ("", None),
    ],
)
def test_a_printed_caption(caption, item):
    assert named(caption) == [item]


def test_a_lenders_interest_gives_way_to_the_lines_beneath_finance_costs():
    found = named("利息收入", "利息支出", "财务费用", "其中：利息支出", "利息收入")
    assert found == [None, None, "finance_costs", "interest_expense", "interest_income"]
    assert named("利息收入", "营业成本", "财务费用") == [None, "cost_of_sales", "finance_costs"]


def test_a_loose_caption_counts_only_without_a_better_one():
    assert named("股东权益") == ["total_equity"]
    assert named("股东权益", "股东权益合计") == [None, "total_equity"]


def test_a_caption_that_recurs_is_read_by_its_neighbours():
    assert named("固定资产报废损失", "财务费用", "投资损失")[1] == "supplement_finance_costs"
    assert named("资本公积", "其他综合收益", "盈余公积")[1] == "accumulated_other_comprehensive_income"
    assert named("所得税费用", "其他综合收益", "综合收益总额")[1] == "other_comprehensive_income"
