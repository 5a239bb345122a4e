"""Invented prose of any length, for reports that run to many pages."""

from itertools import cycle, islice

SENTENCES = (
    "虚构公司主要从事精密传动部件的研发、生产和销售，产品用于工程机械、轨道交通和风电设备。",
    "报告期内，下游需求温和回升，营业收入同比增长 8.6%，毛利率受原材料价格波动影响略有下降。",
    "前五大客户的销售占比约为 34%，合作年限均超过十年，但议价能力偏弱，回款周期有所拉长。",
    "在建的华中生产基地计划总投资 12.4 亿元，资金来源以长期借款为主，达产进度存在不确定性。",
    "债务期限结构较为合理，现金类资产可以覆盖短期债务，尚未使用的银行授信额度较为充足。",
    "董事会设有审计与风险委员会，内部控制制度健全，关联交易规模较小且定价公允。",
    "行业竞争趋于激烈，海外市场面临汇率变动和贸易政策调整带来的压力，需持续关注。",
)
PARAGRAPHS_A_PAGE = 7


def analysis(pages):
    sentences, lines = cycle(SENTENCES), []
    for number in range(round(pages * PARAGRAPHS_A_PAGE)):
        if number % 5 == 0:
            lines.append(f"（{number // 5 + 1}）虚构的分析主题")
        lines.append("".join(islice(sentences, 4)))
    return "\n".join(lines)
