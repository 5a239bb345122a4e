format: 1
id: anrong-nonbank
version: PJFM-JR-FYXD-2022-V1.0
title: {zh: 非银信贷机构评级方法, en: Non-bank lenders}
publisher: {zh: 安融信用评级, en: Anrong Credit Rating}
scope:
  zh: 受评主体是小额贷款、融资租赁、商业保理、汽车金融、消费金融等非银信贷机构：经营范围以此为主，或收入、利润主要来自此类业务，或综合来看明显具有此类特征。
  en: The issuer is a non-bank lender, such as a microcredit, leasing, factoring, auto or consumer finance company. That is its main licensed business, or its main source of revenue or profit, or plainly its character taken as a whole.
limits:
  - zh: 结果依据所填数据和分析师判断，不是违约概率的预测，仅供信评委参考。
    en: The result rests on the figures given and the analyst's judgment. It is a reference for the committee, not a forecast of default.
  - zh: 初始评分只看六项定量指标；资产质量和治理要靠调整分体现，而原文未公布调整幅度。
    en: The initial score reads six figures only. Asset quality and governance enter through adjustments, whose sizes are not published.
  - zh: 杠杆倍数不是越低越好，4 至 6 倍得分最高；净资产为负时按原表得 0 分，反而好于高杠杆。
    en: Lower leverage is not always better, since 4 to 6 times scores best. Negative equity scores 0 as printed, which beats high leverage.

references:
  section_4_1: {zh: 四、1 初始信用评分, en: Section 4.1}
  section_4_2: {zh: 四、2 自身调整因素, en: Section 4.2}
  section_4_3: {zh: 四、3 独立信用级别, en: Section 4.3}
  section_4_4: {zh: 四、4 外部调整因素, en: Section 4.4}
  section_4_5: {zh: 四、5 最终信用等级, en: Section 4.5}
  appendix_1: {zh: 附录 1, en: Appendix 1}
  appendix_2: {zh: 附录 2（“-”即 0）, en: Appendix 2 (where a dash is 0)}

assumptions:
  latest_year:
    label: {zh: 各指标只取最近一年, en: Every indicator uses the latest year alone}
    reason:
      zh: 原文没有提到年度加权。
      en: The publication mentions no weighting of years.
  whole_scores:
    label: {zh: 两个维度的得分取最接近的整数，恰为一半时向下, en: "Both dimension scores go to the nearest whole number, a half going down"}
    reason:
      zh: 加权得分带小数，而矩阵只有整数行列；一半向下较为审慎。
      en: The weighted scores are fractional, and the matrix has whole rows and columns. Sending a half down is the prudent side.
  indicative_table:
    label: {zh: 指示性信用评分按初始评分查独立信用级别表得出, en: The indicative grade is the initial score read on the stand-alone table}
    reason:
      zh: 原文在调整前只有分数、没有级别；查同一张表可以显示调整带来的变化。
      en: The publication has no grade before adjustment. Reading the same table shows what the adjustments changed.
  fallbacks:
    label: {zh: 比率无意义时：流动比率取最高分，净资产收益率取最低分，净资产恰为 0 时杠杆倍数取最低分, en: "With no ratio, the current ratio scores best, return on equity worst, and leverage worst at equity of exactly 0"}
    reason:
      zh: 没有流动负债就没有短期偿付压力；没有净资产则收益率无从谈起，杠杆为无穷大。
      en: With no current liabilities nothing falls due. With no equity there is no return to speak of, and leverage is infinite.

groups:
  volume: {zh: 业务体量, en: Business volume}
  strength: {zh: 经营实力, en: Operating strength}
  grade: {zh: 级别, en: Grade}

years:
  usual: 1
  source: latest_year

items:
  required: [total_equity, net_profit, current_assets, current_liabilities]
  optional: [accounts_receivable, loans_and_advances, debt_investments, available_for_sale_assets,
    held_to_maturity_investments, long_term_equity_investments, investment_property, notes_receivable,
    other_debt_investments, long_term_receivables, other_equity_investments, other_noncurrent_financial_assets,
    receivable_investments, cash_and_central_bank, due_from_banks, placements_with_banks,
    trading_financial_assets, reverse_repos, central_bank_borrowings, due_to_banks, placements_from_banks,
    trading_financial_liabilities, repos, bonds_payable]

judgments:
  statement_format:
    kind: choice
    label: {zh: 报表口径, en: Statement format}
    group: strength
    source: appendix_1
    names:
      general: {zh: 一般企业报表, en: General}
      bank: {zh: 银行报表, en: Bank}
    options:
      general: {zh: 资产负债表区分流动与非流动, en: The balance sheet separates current from non-current}
      bank: {zh: 资产负债表不区分流动与非流动，流动比率由明细科目计算, en: "It does not, so the current ratio is built from single lines"}
  regions:
    kind: regions
    label: {zh: 主要客户所在区域, en: Regions of the main customers}
    group: volume
    guidance: {zh: 多个区域的数据相加；客户遍布全国的取各省之和。单位为亿元。, en: "Several regions are summed; for a nationwide book, sum the provinces. In CNY 100m."}
    source: section_4_1
    fields:
      gdp: {zh: GDP, en: GDP}
      budget_expenditure: {zh: 一般公共预算支出, en: General public budget expenditure}

factors:
  npl_level:
    label: {zh: 不良率水平, en: Level of bad loans}
    unit: point
    stage: standalone
    source: section_4_2
  npl_trend:
    label: {zh: 不良率趋势, en: Trend in bad loans}
    unit: point
    stage: standalone
    source: section_4_2
  governance:
    label: {zh: 公司治理, en: Governance}
    unit: point
    stage: standalone
    source: section_4_2
  data_quality:
    label: {zh: 财务数据质量, en: Quality of financial data}
    unit: point
    stage: standalone
    source: section_4_2
  credit_history:
    label: {zh: 历史信用状况, en: Credit history}
    unit: point
    stage: standalone
    source: section_4_2
  external_guarantees:
    label: {zh: 对外担保, en: Guarantees given}
    unit: point
    stage: standalone
    source: section_4_2
  litigation:
    label: {zh: 未决诉讼, en: Pending litigation}
    unit: point
    stage: standalone
    source: section_4_2
  customer_synergy:
    label: {zh: 获客协同, en: Shareholder's help with customers}
    guidance: {zh: 股东带来客户，或帮助判断客户的信用。, en: A shareholder brings in customers or helps to judge them.}
    unit: point
    stage: support
    source: section_4_4
  funding_synergy:
    label: {zh: 融资协同, en: Shareholder's help with funding}
    guidance: {zh: 股东提供或促成低成本资金。, en: A shareholder supplies or unlocks cheap money.}
    unit: point
    stage: support
    source: section_4_4
  industry_environment:
    label: {zh: 行业环境, en: Industry environment}
    unit: point
    stage: support
    source: section_4_4
  other_support:
    label: {zh: 其他外部支持, en: Other external support}
    unit: point
    stage: support
    source: section_4_4

steps:
  gdp:
    kind: indicator
    label: {zh: GDP, en: GDP}
    group: volume
    unit: amount
    formula: regions.gdp
    years: latest
    source: section_4_1
    bands:
      ">= 100000": 15
      "[50000, 100000)": 12
      "[10000, 50000)": 9
      "[5000, 10000)": 7
      "[1000, 5000)": 5
      "[500, 1000)": 4
      "[200, 500)": 3
      "[100, 200)": 2
      "[0, 100)": 1
      "< 0": 0
  budget_expenditure:
    kind: indicator
    label: {zh: 一般公共预算支出, en: General public budget expenditure}
    group: volume
    unit: amount
    formula: regions.budget_expenditure
    years: latest
    source: section_4_1
    bands:
      ">= 20000": 15
      "[10000, 20000)": 12
      "[2000, 10000)": 9
      "[1000, 2000)": 7
      "[200, 1000)": 5
      "[100, 200)": 4
      "[50, 100)": 3
      "[10, 50)": 2
      "[0, 10)": 1
      "< 0": 0
  net_assets:
    kind: indicator
    label: {zh: 净资产, en: Net assets}
    group: volume
    unit: amount
    formula: total_equity
    years: latest
    source: [section_4_1, latest_year]
    bands:
      ">= 300": 15
      "[100, 300)": 10
      "[60, 100)": 7
      "[40, 60)": 6
      "[20, 40)": 5
      "[10, 20)": 4
      "[5, 10)": 3
      "[2, 5)": 2
      "[0, 2)": 0
      "< 0": -5
  volume_score:
    kind: weighted_sum
    label: {zh: 业务体量得分, en: Business volume score}
    group: volume
    source: section_4_1
    weights: {gdp: 15, budget_expenditure: 15, net_assets: 70}
  volume_level:
    kind: formula
    label: {zh: 业务体量, en: Business volume}
    group: volume
    unit: level
    formula: volume_score
    round: half_down
    source: whole_scores

  return_on_equity:
    kind: indicator
    label: {zh: 净资产收益率, en: Return on equity}
    group: strength
    unit: percent
    formula: net_profit / total_equity * 100
    years: latest
    source: [section_4_1, appendix_1, latest_year]
    bands:
      ">= 30": 15
      "[25, 30)": 12
      "[20, 25)": 10
      "[15, 20)": 7
      "[10, 15)": 5
      "[5, 10)": 3
      "[0, 5)": 1
      "[-5, 0)": -1
      "[-10, -5)": -5
      "< -10": -10
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  liquid_assets:
    kind: figure
    label: {zh: 流动资产（采用值）, en: Current assets used}
    group: strength
    needs_one: true
    by: statement_format
    formula:
      general: current_assets
      bank: cash_and_central_bank + due_from_banks + placements_with_banks + trading_financial_assets
        + reverse_repos + available_for_sale_assets
    source: appendix_1
  liquid_liabilities:
    kind: figure
    label: {zh: 流动负债（采用值）, en: Current liabilities used}
    group: strength
    needs_one: true
    by: statement_format
    formula:
      general: current_liabilities
      bank: central_bank_borrowings + due_to_banks + placements_from_banks + trading_financial_liabilities
        + repos + bonds_payable
    source: appendix_1
  current_ratio:
    kind: indicator
    label: {zh: 流动比率, en: Current ratio}
    group: strength
    unit: percent
    formula: liquid_assets / liquid_liabilities * 100
    years: latest
    source: [section_4_1, appendix_1, latest_year]
    bands:
      ">= 300": 12
      "[200, 300)": 9
      "[150, 200)": 7
      "[100, 150)": 6
      "[80, 100)": 5
      "[60, 80)": 4
      "[40, 60)": 3
      "[20, 40)": 2
      "[10, 20)": 1
      "< 10": 0
    fallback: {score: best, source: [no_ratio, fallbacks]}
  total_risk_assets:
    kind: figure
    label: {zh: 风险类资产合计, en: Total risk assets}
    group: strength
    needs_one: true
    by: statement_format
    formula:
      general: notes_receivable + accounts_receivable + loans_and_advances + debt_investments + other_debt_investments
        + available_for_sale_assets + held_to_maturity_investments + long_term_receivables
        + long_term_equity_investments + other_equity_investments + other_noncurrent_financial_assets
        + investment_property
      bank: accounts_receivable + loans_and_advances + held_to_maturity_investments + receivable_investments
        + long_term_equity_investments + investment_property + debt_investments + available_for_sale_assets
    source: appendix_1
  leverage:
    kind: indicator
    label: {zh: 杠杆倍数, en: Leverage}
    group: strength
    unit: times
    formula: total_risk_assets / total_equity
    years: latest
    source: [section_4_1, appendix_1, latest_year]
    bands:
      ">= 50": -15
      "[30, 50)": -10
      "[20, 30)": -5
      "[10, 20)": 0
      "[8, 10)": 4
      "[6, 8)": 6
      "[4, 6)": 8
      "[2, 4)": 6
      "[0, 2)": 4
      "< 0": 0
    fallback:
      - {when: total_equity < 0, score: 0, source: section_4_1}
      - {score: worst, source: [no_ratio, fallbacks]}
  strength_score:
    kind: weighted_sum
    label: {zh: 经营实力得分, en: Operating strength score}
    group: strength
    source: section_4_1
    weights: {return_on_equity: 40, current_ratio: 20, leverage: 40}
  strength_level:
    kind: formula
    label: {zh: 经营实力, en: Operating strength}
    group: strength
    unit: level
    formula: strength_score
    round: half_down
    source: whole_scores

  initial_score:
    kind: matrix
    label: {zh: 初始信用评分, en: Initial score}
    group: grade
    unit: score
    source: appendix_2
    rows: strength_level
    columns: volume_level
    header: [20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, -1, -2, -3, -4, -5, -6, -7, -8, -9, -10]
    cells:
      20: [20, 19, 19, 18, 17, 17, 16, 15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0]
      19: [20, 19, 18, 18, 17, 16, 16, 15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0]
      18: [19, 19, 18, 17, 17, 16, 15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1]
      17: [19, 18, 18, 17, 16, 16, 15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1]
      16: [19, 18, 17, 17, 16, 15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1]
      15: [18, 18, 17, 16, 16, 15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2]
      14: [18, 17, 17, 16, 15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2]
      13: [18, 17, 16, 16, 15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2]
      12: [17, 17, 16, 15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3]
      11: [17, 16, 16, 15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3]
      10: [17, 16, 15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3]
      9: [16, 16, 15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4]
      8: [16, 15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4]
      7: [16, 15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4]
      6: [15, 15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5]
      5: [15, 14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5]
      4: [15, 14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5]
      3: [14, 14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5, -6]
      2: [14, 13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5, -6]
      1: [14, 13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5, -6, -6]
      0: [13, 13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5, -6, -7]
      -1: [13, 12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5, -6, -6, -7]
      -2: [13, 12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5, -6, -7, -7]
      -3: [12, 12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5, -6, -6, -7, -8]
      -4: [12, 11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5, -6, -7, -7, -8]
      -5: [12, 11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5, -6, -6, -7, -8, -8]
      -6: [11, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5, -6, -7, -7, -8, -9]
      -7: [11, 10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5, -6, -6, -7, -8, -8, -9]
      -8: [11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5, -6, -7, -7, -8, -9, -9]
      -9: [10, 10, 9, 8, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1, 0, 0, -1, -2, -2, -3, -4, -4, -5, -6, -6, -7, -8, -8, -9, -10]
      -10: [10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 3, 3, 2, 1, 1, 0, -1, -1, -2, -3, -3, -4, -5, -5, -6, -7, -7, -8, -9, -9, -10]
  indicative:
    kind: bands
    label: {zh: 指示性信用评分, en: Indicative grade}
    group: grade
    unit: grade
    of: initial_score
    source: [section_4_3, indicative_table]
    bands:
      ">= 20": aaa
      "[16, 20)": aa+
      "[14, 16)": aa
      "[12, 14)": aa-
      "[11, 12)": a+
      "[10, 11)": a
      "[9, 10)": a-
      "[8, 9)": bbb+
      "[7, 8)": bbb
      "[6, 7)": bbb-
      "[5, 6)": bb+
      "[4, 5)": bb
      "[3, 4)": bb-
      "[2, 3)": b+
      "[1, 2)": b
      "[0, 1)": b-
      "< 0": ccc-c
  standalone_score:
    kind: adjustment
    label: {zh: 独立信用评分, en: Stand-alone score}
    group: grade
    unit: score
    of: initial_score
    factors: [npl_level, npl_trend, governance, data_quality, credit_history, external_guarantees, litigation]
    source: section_4_2
  standalone:
    kind: bands
    label: {zh: 独立信用级别（BCA）, en: Stand-alone grade (BCA)}
    group: grade
    unit: grade
    of: standalone_score
    source: section_4_3
    bands:
      ">= 20": aaa
      "[16, 20)": aa+
      "[14, 16)": aa
      "[12, 14)": aa-
      "[11, 12)": a+
      "[10, 11)": a
      "[9, 10)": a-
      "[8, 9)": bbb+
      "[7, 8)": bbb
      "[6, 7)": bbb-
      "[5, 6)": bb+
      "[4, 5)": bb
      "[3, 4)": bb-
      "[2, 3)": b+
      "[1, 2)": b
      "[0, 1)": b-
      "< 0": ccc-c
  final_score:
    kind: adjustment
    label: {zh: 最终信用评分, en: Final score}
    group: grade
    unit: score
    of: standalone_score
    factors: [customer_synergy, funding_synergy, industry_environment, other_support]
    source: section_4_4
  model_grade:
    kind: bands
    label: {zh: 模型级别, en: Model grade}
    group: grade
    unit: grade
    of: final_score
    source: section_4_5
    bands:
      ">= 20": aaa
      "[16, 20)": aa+
      "[14, 16)": aa
      "[12, 14)": aa-
      "[11, 12)": a+
      "[10, 11)": a
      "[9, 10)": a-
      "[8, 9)": bbb+
      "[7, 8)": bbb
      "[6, 7)": bbb-
      "[5, 6)": bb+
      "[4, 5)": bb
      "[3, 4)": bb-
      "[2, 3)": b+
      "[1, 2)": b
      "[0, 1)": b-
      "< 0": ccc-c

grades: {indicative: indicative, standalone: standalone, model: model_grade}

report:
  headline: [volume_level, strength_level, initial_score, standalone_score, final_score]
  key_financials: [total_equity, net_profit, total_risk_assets, return_on_equity, leverage]
  liquidity: [liquid_assets, liquid_liabilities, current_ratio]

warnings:
  negative_equity:
    when: total_equity < 0
    about: leverage
    text:
      zh: 净资产为负。杠杆倍数按原表得 0 分，反而好于 20 倍以上的高杠杆，结果可能偏高。
      en: Equity is negative. Leverage scores 0 as printed, which is better than leverage of 20 times or more, so the result may flatter.
  regional_figures:
    when: min(regions.gdp, regions.budget_expenditure) <= 0 or max(regions.gdp, regions.budget_expenditure) > 5000000
    about: regions
    text:
      zh: 区域 GDP 或预算支出的合计不为正，或远超全国总量。这两项始终以亿元填写，与报表的金额单位无关。
      en: The regions' GDP or spending sums to nil or less, or to far more than the whole country's. Both are always in CNY 100m, whatever the unit of the statements.

examples:
  consumer_lender:
    label: {zh: 在两省经营的小额贷款公司（虚构）, en: A microlender in two provinces (invented)}
    working:
      zh: |
        GDP 60,000 和预算支出 12,000 各得 12 分，净资产 120 得 10 分；业务体量 1.8 + 1.8 + 7 = 10.6，取 11。
        收益率 13.2/120 = 11% 得 5 分，流动比率 216/135 = 160% 得 7 分，杠杆 540/120 = 4.5 得 8 分；经营实力 2 + 1.4 + 3.2 = 6.6，取 7。
        矩阵给出 10，即 a；融资协同加 2 分为 12，即 AA-。
      en: |
        GDP of 60,000 and spending of 12,000 score 12, and net assets of 120 score 10. Volume 1.8 + 1.8 + 7 = 10.6 goes to 11.
        Return 13.2/120 = 11% scores 5, current ratio 216/135 = 160% 7, leverage 540/120 = 4.5 8. Strength 2 + 1.4 + 3.2 = 6.6 goes to 7.
        The matrix gives 10, which is a. Two points for funding make 12, which is AA-.
    case:
      methodology: anrong-nonbank
      issuer: 汇泽小额贷款有限公司（虚构）
      unit: 亿元
      years: [2025]
      statements:
        2025: {accounts_receivable: 4, current_assets: 216, loans_and_advances: 500, debt_investments: 36,
          current_liabilities: 135, total_equity: 120, net_profit: 13.2}
      judgments: {statement_format: general, regions: [{name: 岚州省（虚构）, gdp: 42000, budget_expenditure: 7500},
        {name: 澄川省（虚构）, gdp: 18000, budget_expenditure: 4500}]}
      adjustments: [{factor: funding_synergy, amount: 2, reason: 股东提供低成本借款（虚构）}]
    expect:
      model_grade: AA-
      values: {volume_score: 10.6, strength_score: 6.6, initial_score: 10, standalone: a}
  bank_format:
    label: {zh: 采用银行报表的汽车金融公司（虚构）, en: An auto lender with bank-format statements (invented)}
    working:
      zh: |
        业务体量 15% × (7 + 5) + 70% × 5 = 5.3，取 5。
        收益率 5%、流动比率 12/120 = 10%、杠杆 200/20 = 10 都恰在下限，得 3、1、0 分；经营实力 1.2 + 0.2 + 0 = 1.4，取 1。
        矩阵给出 4，即 bb；减 0.5 分为 3.5，即 BB-。
      en: |
        Volume 15% × (7 + 5) + 70% × 5 = 5.3 goes to 5.
        Return 5%, current ratio 12/120 = 10% and leverage 200/20 = 10 all sit on a limit and score 3, 1 and 0. Strength 1.2 + 0.2 + 0 = 1.4 goes to 1.
        The matrix gives 4, which is bb. Half a point off makes 3.5, which is BB-.
    case:
      methodology: anrong-nonbank
      issuer: 驰原汽车金融有限公司（虚构）
      unit: 亿元
      years: [2025]
      statements:
        2025: {cash_and_central_bank: 2, due_from_banks: 10, loans_and_advances: 200, placements_from_banks: 100,
          bonds_payable: 20, total_equity: 20, net_profit: 1}
      judgments: {statement_format: bank, regions: [{name: 岚州市（虚构）, gdp: 5000, budget_expenditure: 900}]}
      adjustments: [{factor: npl_trend, amount: -0.5, reason: 不良率连续上升（虚构）}]
    expect:
      model_grade: BB-
      values: {current_ratio: 10, leverage: 10, strength_score: 1.4, final_score: 3.5}
