"""Cut a text into the words by which two texts are compared."""

import re
from functools import cache

from methodologies.engine import catalogue

# A figure keeps its sign and unit, and a grade its notch.
_FIGURE = r"[-−]?\d+(?:[.,]\d+)*(?:[%％]|个百分点|[万亿]?[元吨]|[万亿倍天次年月日])?"
_LATIN = r"A-[123]|[A-Za-z]+[+-]?"
# Chinese has no spaces. These, and the names of statement lines, are the words that a revision most often
# exchanges for a like one, where marking the one character that differs would read badly.
_COMMON = """
增长 增加 增大 增强 增速 增幅 下降 下滑 下调 下行 降低 降幅 减少 减小 减弱 上升 上涨 上调 上行 提高 提升
回升 回落 扩大 缩小 收窄 加大 加重 加快 放缓 改善 恶化 稳定 波动 持续 继续 保持 维持 持平 大幅 小幅 有所 略有
较高 较低 较强 较弱 较大 较小 较好 较差 较快 较慢 较多 较少 较重 较轻 很高 很低 很强 很弱 很大 很小 极高 极低
极强 极弱 偏高 偏低 偏弱 良好 一般 尚可 正面 负面 流入 流出 盈利 亏损 短期 长期 同比 环比 年末 年初 上年 本年
期末 期初 直接 间接 主要 重要 其他 部分 全部 已经 未经 业经 尚未 存在 面临 预计 可能 仍然 关注 公司 集团 股东
控股 股权 资产 负债 债务 债券 权益 收入 成本 费用 利润 现金 资金 资本 融资 投资 筹资 经营 业务 产品 产能 产量
销量 销售 采购 价格 客户 行业 市场 需求 供给 项目 规模 结构 构成 比例 比重 占比 水平 能力 压力 风险 质量 地位
优势 影响 支持 担保 评级 信用 等级 级别 展望 审计 原料 原材料 毛利率 利润率 集中度 流动性 资产负债率
"""


def words_of(text: str) -> list[str]:
    """Any other Chinese character is a word by itself."""
    return _pattern().findall(text)


@cache
def _pattern() -> re.Pattern[str]:
    known = {*_COMMON.split(), *(item.label.zh for item in catalogue().values())}
    chinese = sorted(filter(str.isalpha, known), key=len, reverse=True)
    return re.compile("|".join([_FIGURE, _LATIN, *chinese, "."]), re.DOTALL)
