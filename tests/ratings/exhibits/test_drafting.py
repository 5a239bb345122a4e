import json

import pytest
from django.core.management import call_command

from core.refusals import Refusal
from methodologies.engine import shipped_definition, shipped_sources
from ratings.exhibits.drafting import draft_financial_chapter
from ratings.exhibits.facts import Facts
from ratings.exhibits.tie_out import tie_out
from ratings.write_up.documents.nodes import doc, walk
from ratings.write_up.documents.schema import checked
from tests.support.exhibits import facts_of, papermaker, papermaker_case, words
from tests.support.worksheets import example_case


def drafted(facts, language="zh"):
    document = checked(doc(*draft_financial_chapter(facts, language)))
    assert tie_out(facts, document) == []
    return words(facts, document), [each["attrs"]["prompt"] for each in walk(document, "reason")]


def test_whole_statements_give_levels_changes_parts_and_the_quarter():
    text, prompts = drafted(papermaker())
    assert "公司资产规模持续增长，资产以固定资产、货币资金和存货为主。" in text
    assert "应收账款为12.94亿元，占总资产的8.88%，较上年末增长29.32%。" in text
    assert "2023—2025年，公司营业收入分别为78.12亿元、81.15亿元和96.75亿元" in text
    assert "2026年1—3月，公司营业收入为26.51亿元，同比增长21.75%" in text
    assert "请说明应收账款变动的原因" in prompts
    assert not [cause for cause in ("系", "由于", "影响", "得益") if cause in text]


def test_both_languages_quote_the_same_figures():
    def quoted(language):
        figures = walk(doc(*draft_financial_chapter(papermaker(), language)), "live")
        return sorted(
            (each["attrs"]["line"], each["attrs"]["period"], each["attrs"]["show"]) for each in figures
        )

    assert quoted("zh") == quoted("en")
    text, _prompts = drafted(papermaker(), "en")
    assert "At 31 March 2026, total assets were CNY 15,064 million, up 3.33% from" in text


def test_losses_and_a_deficit_are_called_what_they_are():
    facts = facts_of(
        total_assets=[10, 9, 8],
        total_equity=[2, 1, -1],
        revenue=[9, 8, 4],
        net_profit=[1, -1, -2],
        operating_cash_flow=[1, 1, -1],
    )
    text, prompts = drafted(facts)
    assert "公司已资不抵债。" in text
    assert "净利润为-2.00亿元，亏损同比扩大1.00亿元" in text
    assert "经营活动现金净流出1.00亿元，上年同期为净流入1.00亿元" in text
    assert "净资产收益率" not in text
    assert {"请说明亏损的原因", "请说明经营活动现金净流出的原因"} <= set(prompts)


def test_nothing_is_said_across_a_missing_year():
    case = papermaker_case()
    del case["statements"]["2024"], case["interim"]
    text, _prompts = drafted(papermaker(case))
    assert "2023年和2025年，公司营业收入分别为78.12亿元和96.75亿元。" in text
    assert not [word for word in ("同比", "较上年", "持续", "—") if word in text]


@pytest.mark.parametrize("methodology", sorted(shipped_sources()))
@pytest.mark.parametrize("language", ["zh", "en"])
def test_a_scorecards_few_lines_give_a_short_draft_without_its_forecast(methodology, language):
    facts = Facts(shipped_definition(methodology), example_case(methodology))
    text, _prompts = drafted(facts, language)
    assert facts.years[-1] in text
    assert (facts.forecast or "no forecast") not in text


def test_no_statements_are_refused():
    with pytest.raises(Refusal, match="Enter the statements"):
        draft_financial_chapter(facts_of(), "zh")


@pytest.mark.parametrize(
    "company", ["csmar", "eastmoney", "netease-gbk", "netease-utf8", "sina-text", "tonghuashun"]
)
def test_each_year_of_a_real_company_drafts_and_ties_out(shared, company, capsys):
    files = [str(path) for path in (shared / "statements" / company).iterdir() if path.suffix != ".json"]
    options = ["--company", "002652", "--unit", "元"] if company == "csmar" else []
    call_command("read_statements", "--json", *options, *files)
    read = json.loads(capsys.readouterr().out)
    for last in sorted(map(int, read["statements"]))[-6:]:
        facts = papermaker(
            {"unit": "元", "years": [last - 2, last - 1, last], "statements": read["statements"]}
        )
        assert "总资产为" in drafted(facts)[0]
        drafted(facts, "en")
