import pytest

from methodologies.engine import Text
from ratings.exhibits.facts.grades import Grade
from ratings.exhibits.tie_out import tie_out
from ratings.write_up.documents.nodes import doc, exhibit, node, paragraph, table
from ratings.write_up.documents.schema import checked
from tests.support.exhibits import NAME, facts_of, papermaker, papermaker_case


def grades():
    def grade(label, zh, en=""):
        return Grade(Text(label, label), Text(zh, en or zh))

    return {
        "grade.final": grade("Issuer rating", "AA"),
        "grade.standalone": grade("Stand-alone grade", "aa-"),
        "grade.outlook": grade("Outlook", "稳定", "stable"),
        "grade.bond.1": grade("25沅泽01", "AAA"),
    }


@pytest.fixture(scope="module")
def facts():
    case = papermaker_case() | {"parent": {"2025": {"total_assets": "700000"}}}
    return papermaker(case, find_grades=grades, decided=True)


def findings(facts, *blocks):
    blocks = [paragraph(block) if isinstance(block, str) else block for block in blocks]
    return [finding.message for finding in tie_out(facts, checked(doc(*blocks)))]


@pytest.mark.parametrize(
    ("sentence", "right", "wrong"),
    [
        ("截至2025年末，公司总资产为{}。", "145.78亿元", "145.87亿元"),
        ("2025年末公司资产总额{}。", "145.8亿", "145.7亿"),
        ("截至 2025 年 12 月 31 日，发行人资产总计 {}。", "1,457,788.92 万元", "1,457,788.92 元"),
        (f"2025年底，{NAME}净资产达{{}}。", "65亿元", "６.５亿元"),
        ("2025年末，公司总资产约{}。", "150亿元", "170亿元"),
        ("2025年末，母公司总资产为{}。", "70.00亿元", "145.78亿元"),
        ("2024年，公司实现营业收入81.15亿元，净利润{}。", "5.57亿元", "8.47亿元"),
        ("2024年公司经营平稳。同期，公司实现净利润{}。", "5.57亿元", "-5.57亿元"),
        ("受行业需求回升影响，2025年营业收入增至{}。", "96.75亿元", "97.65亿元"),
        ("2023-2025年，公司营业收入分别为78.12亿元、{}和96.75亿元。", "81.15亿元", "81.51亿元"),
        ("近三年末，公司资产负债率分别为49.27%、54.00%和{}。", "55.59%", "56.59%"),
        ("2024年末、2025年末及2026年3月末，存货分别为13.81、{}和17.21亿元。", "16.11", "16.21"),
        ("2026年1~3月，公司净利润为{}。", "2.24亿元", "8.47亿元"),
        ("2026年一季度，公司营业收入{}。", "26.51亿元", "21.77亿元"),
        ("2025年，公司营业收入96.75亿元，同比{}。", "增长19.22%", "下降19.22%"),
        ("2025年末，公司应收账款较2023年末增长{}。", "45.9%", "29.3%"),
        ("2025年末，存货较上年末增长16.68%至{}。", "16.11亿元", "11.61亿元"),
        ("2025年末，货币资金较年初增加{}。", "5.35亿元", "5.53亿元"),
        ("2025年毛利率为19.17%，同比上升{}个百分点。", "2.12", "1.12"),
        ("2025年末，存货为16.11亿元，占流动资产的{}。", "27.78%", "11.05%"),
        ("2025年，公司投资活动现金{}11.87亿元。", "净流出", "净流入"),
        ("2025年末，公司流动比率为{}，速动比率为0.95。", "1.31", "1.13"),
        ("2025年末，公司流动比率为{}。", "131%", "13.1%"),
        ("2025年公司EBITDA利息保障倍数为{}。", "7.33倍", "7.83倍"),
        ("Total assets were {} at the end of 2025.", "CNY 14.58 billion", "CNY 145.78 billion"),
        ("In 2024, the company's revenue was {}.", "RMB 8,115 million", "RMB 8,151 million"),
        ("At 31 March 2026, equity stood at {}.", "CNY 6,698m", "CNY 6,475m"),
        ("In 2025, revenue rose by {} year on year.", "19.2%", "12.9%"),
        ("本机构评定公司主体信用等级为{}，评级展望为稳定。", "AA", "AA+"),
        ("公司主体信用等级由AA-上调至{}。", "AA", "AA＋"),
        ("个体信用状况为{}。", "aa-", "aa"),
        ("维持评级展望为{}。", "稳定", "负面"),
        ("上次评级为AA-，本次主体级别为{}。", "AA", "AA-"),
        ("“25沅泽01”的信用等级为{}。", "AAA", "AA"),
        ("We assign an issuer rating of {} with a stable outlook.", "AA", "A"),
        ("The outlook is {}.", "stable", "positive"),
    ],
)
def test_the_right_figure_passes_and_a_wrong_one_is_pointed_out(facts, sentence, right, wrong):
    assert findings(facts, sentence.format(right)) == []
    assert len(findings(facts, sentence.format(wrong))) == 1


@pytest.mark.parametrize(
    "sentence",
    [
        "公司总资产为1亿元。",
        "2025年，食品包装纸板块营业收入为43.52亿元，毛利率为22.60%。",
        "2025年装饰原纸毛利率为16.90%，营业收入24.71亿元。",
        "2025年，公司木浆业务实现收入7.44亿元，毛利率为10.60%。",
        "截至2025年末，担保方总资产为500亿元，净资产为300亿元。",
        "沅泽控股有限公司是控股股东。截至2025年末，其总资产为80亿元，净资产为30亿元。",
        "2025年末，受限的固定资产为21.60亿元。",
        "2025年末，应收账款前五名合计3亿元，存货跌价准备为0.3亿元。",
        "2025年末，公司应收账款账面余额为13.50亿元。",
        "2025年末，存货、应收账款为29.05亿元。",
        "2025年5月，公司营业收入为8亿元。",
        "2025年第四季度，公司净利润为2亿元。",
        "2025年公司盈利较好，预计净利润为10亿元。",
        "2025年营业收入超过90亿元，净利润8亿元以上。",
        "2025年，公司营业收入为13亿美元。",
        "2019年，公司营业收入为1亿元。",
        "上次评级的主体信用等级为AA-。",
        "担保方主体信用等级为AAA，评级展望为正面。",
        "若再融资受阻，主体信用等级可能下调至AA-。",
        "行业展望为负面。",
        "The subsidiary's revenue was CNY 10 million in 2025.",
        "The issuer rating is a measure of credit quality.",
    ],
)
def test_what_is_not_the_issuers_stated_figure_is_left_alone(facts, sentence):
    assert findings(facts, sentence) == []


def test_a_finding_quotes_the_passage_and_gives_the_true_figure(facts):
    [finding] = tie_out(facts, doc(paragraph("截至2025年末，公司总资产为154.78亿元，有所增长。")))
    assert finding.text == "总资产为154.78亿元"
    assert finding.message == (
        "Total assets, the end of 2025: the statements give CNY 14,578 million, not 154.78亿元."
    )
    assert findings(facts, "主体信用等级为AA+。") == ["Issuer rating: the committee decided on AA, not AA+."]


def test_a_loss_must_be_called_one():
    facts = facts_of(net_profit=[2, "-3.2"])
    assert (
        findings(facts, "2025年公司净亏损3.20亿元。", "2025年净利润为-3.2亿元。", "2025年亏损3.2亿元。") == []
    )
    assert len(findings(facts, "2025年公司净利润为3.20亿元。", "2024年公司亏损2亿元。")) == 2


def test_a_live_figure_under_another_years_words_is_pointed_out(facts):
    live = node("live", line="revenue", period="2024", show="value", language="zh")
    assert findings(facts, paragraph("2024年营业收入为", live)) == []
    assert len(findings(facts, paragraph("2025年营业收入为", live))) == 1


def test_cells_and_footnotes_are_checked_too(facts):
    rows = [
        ["项目（万元）", "2024年", "2025年"],
        ["营业收入", "811,516.56", "976,489.74"],
        ["毛利率（%）", "17.05", "19.17"],
    ]
    assert len(findings(facts, exhibit(table(rows)))) == 1
    assert len(findings(facts, exhibit(table(list(zip(*rows, strict=True)))))) == 1
    assert findings(facts, exhibit(table(rows), "担保方主要财务数据")) == []
    assert len(findings(facts, paragraph(node("footnote", text="2025年净利润为1亿元。")))) == 1
