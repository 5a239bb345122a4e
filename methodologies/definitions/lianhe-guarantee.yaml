format: 1
id: lianhe-guarantee
version: V3.0.201907
title: {zh: 融资担保企业评级模型, en: Financing guarantors}
publisher: {zh: 联合资信, en: China Lianhe Credit Rating}
scope:
  zh: 受评主体是为借款、债券等债务融资提供担保的融资担保公司，或信用增进公司。
  en: The issuer guarantees loans, bonds or other debt financing, or is a credit enhancement company.
limits:
  - zh: 结果依据所填数据和分析师判断，不是违约概率的预测，仅供信评委参考。
    en: The result rests on the figures given and the analyst's judgment. It is a reference for the committee, not a forecast of default.
  - zh: 净资本和担保业务组合风险值须由分析师另行测算，原文未给出算法。
    en: The analyst must work out net capital and the portfolio's risk value separately; no method is published for either.
  - zh: 评级矩阵的多数单元格含两个级别，须由分析师选定。
    en: Most cells of the rating matrix hold two grades, between which the analyst must choose.

references:
  table_1: {zh: 表 1, en: Table 1}
  table_2: {zh: 表 2, en: Table 2}
  table_3: {zh: 表 3, en: Table 3}
  table_4: {zh: 表 4, en: Table 4}
  table_5: {zh: 表 5, en: Table 5}
  table_6: {zh: 表 6, en: Table 6}
  table_7: {zh: 表 7, en: Table 7}
  table_8: {zh: 表 8, en: Table 8}
  table_9: {zh: 表 9, en: Table 9}
  table_10: {zh: 表 10（“偿债能力”应为“代偿能力”）, en: Table 10 (reading compensation capacity for debt service)}
  table_11: {zh: 表 11, en: Table 11}
  table_12: {zh: 表 12, en: Table 12}
  table_13: {zh: 表 13（“净资产/净资产”应为“净资本/净资产”）, en: Table 13 (reading net capital for the first “net assets”)}
  table_14: {zh: 表 14, en: Table 14}
  table_15: {zh: 表 15, en: Table 15}
  table_16: {zh: 表 16（“当时代偿额”应为“当期代偿额”）, en: Table 16 (reading compensation paid in the year)}
  section_3: {zh: 第三部分, en: Section 3}
  section_4: {zh: 第四部分, en: Section 4}

assumptions:
  tier_guidance:
    label: {zh: 六项定性因素的各档标准由本机构拟定, en: "The tiers of the six judgments are described by the house"}
    reason:
      zh: 原文给出了 1 至 6 分的范围和考察角度，没有说明各档的标准。
      en: The publication gives the scale of 1 to 6 and what to look at, but does not describe the tiers.
  weight_indicators:
    label: {zh: 先算各年指标再加权，金额类指标也一样, en: "Each year's indicator is computed and then weighted, amounts included"}
    reason:
      zh: 原文只说数据取加权平均，也可理解为先加权科目再算比率。
      en: The publication says only that the data are weighted, which could also mean weighting the inputs first.
  fallbacks:
    label: {zh: 比率无意义时：两项代偿比率在没有代偿时取最高分，净资本覆盖率在净资本为正时取最高分，其余取最低分, en: "With no ratio, the two compensation ratios score best if nothing was paid, net capital cover best if net capital is positive, and all else worst"}
    reason:
      zh: 没有代偿或没有风险敞口不应扣分；其他情形下分母不为正是困境的表现。
      en: Paying no claims or bearing no risk should not be punished. Otherwise a denominator of nil or less signals distress.
  two_notches:
    label: {zh: 表 7 的七个二级因子各以 2 个子级为限, en: Each of table 7's seven second-level factors is limited to two notches}
    reason:
      zh: 原文说每个因素不超过 2 个子级，也可理解为针对四个一级因子。
      en: The publication limits each factor to two notches, which could also mean each of the four groups.
  directions:
    label: {zh: 诉讼、不良记录和不利因素只能下调，有利因素和外部支持只能上调, en: "Litigation, bad records and unfavourable factors only lower; favourable factors and support only raise"}
    reason:
      zh: 方向是按因素的性质推定的，原文没有明文规定。
      en: The direction follows from the nature of each factor; the publication does not state it.

groups:
  environment: {zh: 经营环境, en: Operating environment}
  competitiveness: {zh: 自身竞争力, en: Competitiveness}
  cash_flow: {zh: 现金流, en: Cash flow}
  capital: {zh: 资本结构, en: Capital structure}
  compensation: {zh: 代偿能力, en: Compensation capacity}
  grade: {zh: 级别, en: Grade}

years:
  weights: [[20, 30, 50], [30, 70], [100]]
  source: [section_3, weight_indicators]

items:
  required: [total_assets, total_liabilities, total_equity, revenue, net_profit, guarantee_balance,
    largest_customer_guarantee, financing_guarantee_balance, cumulative_compensation,
    cumulative_released_guarantees, current_compensation, net_capital, portfolio_risk_value,
    unearned_premium_reserve, compensation_reserve]

judgments:
  regional_economy:
    kind: tier
    good: high
    label: {zh: 区域经济, en: Regional economy}
    group: environment
    guidance: {zh: 看业务所在区域的经济总量、排名和财政收入。, en: "The size, rank and fiscal revenue of the regions where it writes business."}
    source: [section_4, tier_guidance]
    options:
      6: {zh: 经济和财力居全国前列, en: Among the country's richest regions}
      5: {zh: 经济和财力明显高于平均, en: Well above average in output and revenue}
      4: {zh: 经济和财力略高于平均, en: A little above average}
      3: {zh: 经济和财力略低于平均, en: A little below average}
      2: {zh: 经济较弱，客户信用风险偏高, en: A weak economy with risky borrowers}
      1: {zh: 经济很弱，违约多发, en: A very weak economy where defaults are common}
  industry_risk:
    kind: tier
    good: high
    label: {zh: 行业风险, en: Industry risk}
    group: environment
    guidance: {zh: 看担保行业的增长、代偿、拨备和监管环境；分值越高风险越低。, en: "The industry's growth, claims, reserves and regulation. A higher score is a lower risk."}
    source: [section_4, tier_guidance]
    options:
      6: {zh: 行业稳健，代偿很少，监管完善, en: "A sound, well-regulated industry with few claims"}
      5: {zh: 行业平稳，代偿较少, en: A steady industry with modest claims}
      4: {zh: 风险可控，政策总体有利, en: Contained risk and broadly helpful policy}
      3: {zh: 代偿上升或增长停滞, en: Rising claims or stalled growth}
      2: {zh: 代偿高企，拨备不足, en: High claims and thin reserves}
      1: {zh: 行业普遍陷入困境, en: Distress across the industry}
  governance:
    kind: tier
    good: high
    label: {zh: 公司治理, en: Governance}
    group: competitiveness
    guidance: {zh: 看股权与独立性、三会运作、决策和激励机制，以及制度的执行。, en: "Ownership and independence, how the boards work, decisions and incentives, and whether rules are followed."}
    source: [section_4, tier_guidance]
    options:
      6: {zh: 治理健全，独立运作，制度执行到位, en: "Sound, independent and rigorously run"}
      5: {zh: 治理较健全，执行良好, en: Largely sound and well run}
      4: {zh: 架构完整，个别环节有待改进, en: "Complete in form, with a few weak points"}
      3: {zh: 架构基本具备，执行一般, en: The basics exist but are loosely applied}
      2: {zh: 独立性差或制度缺口明显, en: "Short of independence, or with plain gaps"}
      1: {zh: 治理失效, en: Governance has broken down}
  risk_management:
    kind: tier
    good: high
    label: {zh: 风险管理, en: Risk management}
    group: competitiveness
    guidance: {zh: 看风控制度是否覆盖主要风险，反担保是否足值、易变现。, en: "Whether controls cover the main risks, and counter-guarantees are sufficient and saleable."}
    source: [section_4, tier_guidance]
    options:
      6: {zh: 风控全面，反担保足值且易变现, en: "Thorough controls and ample, liquid collateral"}
      5: {zh: 风控较全面，反担保较好, en: Good controls and good collateral}
      4: {zh: 风控与业务基本匹配, en: Controls that broadly fit the business}
      3: {zh: 风控有缺口，反担保较难变现, en: "Gaps in control, and collateral that is hard to sell"}
      2: {zh: 风控薄弱，敞口多无缓释, en: Weak controls and mostly unsecured exposure}
      1: {zh: 几乎没有有效的风控, en: Hardly any working control}
  market_competitiveness:
    kind: tier
    good: high
    label: {zh: 经营市场竞争力, en: Market competitiveness}
    group: competitiveness
    guidance: {zh: 看担保业务的市场份额和市场认可度。, en: Its share of the guarantee market and its standing there.}
    source: [section_4, tier_guidance]
    options:
      6: {zh: 全国领先，广受认可, en: "A national leader, widely accepted"}
      5: {zh: 区域龙头, en: The leader in its region}
      4: {zh: 在区域内位居前列, en: Among the first in its region}
      3: {zh: 份额一般, en: An ordinary share}
      2: {zh: 份额很小，拓展困难, en: A small share that is hard to grow}
      1: {zh: 几乎没有市场地位, en: Almost no standing}
  future_development:
    kind: tier
    good: high
    label: {zh: 未来发展, en: Future development}
    group: competitiveness
    guidance: {zh: 看规划是否顺应行业方向、路径是否清晰、条件是否具备。, en: "Whether the plan fits the industry's direction, has a clear route and has the means."}
    source: [section_4, tier_guidance]
    options:
      6: {zh: 规划清晰，条件充分, en: A clear plan with every means to meet it}
      5: {zh: 规划较清晰，很可能实现, en: A fairly clear plan that is likely to succeed}
      4: {zh: 规划可行，条件基本具备, en: A workable plan with most of the means}
      3: {zh: 规划笼统，实现存疑, en: A loose plan of doubtful prospects}
      2: {zh: 规划脱离实际, en: An unrealistic plan}
      1: {zh: 没有规划，前景黯淡, en: No plan and poor prospects}

factors:
  environment_grade:
    label: {zh: 经营环境档次调整, en: Operating environment grade}
    guidance: {zh: 用于得分未能反映的风险因素。正数表示上调，档次数字随之变小。, en: "For a risk that the score misses. Positive is better, so the grade's number falls."}
    unit: level
    stage: scorecard
    source: section_3
  competitiveness_grade:
    label: {zh: 自身竞争力档次调整, en: Competitiveness grade}
    guidance: {zh: 用于得分未能反映的风险因素。正数表示上调，档次数字随之变小。, en: "For a risk that the score misses. Positive is better, so the grade's number falls."}
    unit: level
    stage: scorecard
    source: section_3
  cash_flow_grade:
    label: {zh: 现金流档次调整, en: Cash flow grade}
    guidance: {zh: 用于得分未能反映的风险因素。正数表示上调，档次数字随之变小。, en: "For a risk that the score misses. Positive is better, so the grade's number falls."}
    unit: level
    stage: scorecard
    source: section_3
  capital_grade:
    label: {zh: 资本结构档次调整, en: Capital structure grade}
    guidance: {zh: 用于得分未能反映的风险因素。正数表示上调，档次数字随之变小。, en: "For a risk that the score misses. Positive is better, so the grade's number falls."}
    unit: level
    stage: scorecard
    source: section_3
  compensation_grade:
    label: {zh: 代偿能力档次调整, en: Compensation capacity grade}
    guidance: {zh: 用于得分未能反映的风险因素。正数表示上调，档次数字随之变小。, en: "For a risk that the score misses. Positive is better, so the grade's number falls."}
    unit: level
    stage: scorecard
    source: section_3
  acquisitions:
    label: {zh: 收购兼并, en: Mergers and acquisitions}
    unit: notch
    stage: standalone
    min: -2
    max: 2
    source: [table_7, two_notches]
  stress_test:
    label: {zh: 压力测试与预测, en: Stress tests and forecasts}
    unit: notch
    stage: standalone
    min: -2
    max: 2
    source: [table_7, two_notches]
  litigation:
    label: {zh: 诉讼风险, en: Litigation}
    unit: notch
    stage: standalone
    min: -2
    max: 0
    source: [table_7, two_notches, directions]
  overdue_loans:
    label: {zh: 贷款逾期, en: Overdue loans}
    unit: notch
    stage: standalone
    min: -2
    max: 0
    source: [table_7, two_notches, directions]
  other_bad_records:
    label: {zh: 其他失信记录, en: Other bad records}
    unit: notch
    stage: standalone
    min: -2
    max: 0
    source: [table_7, two_notches, directions]
  other_unfavourable:
    label: {zh: 其他不利因素, en: Other unfavourable factors}
    unit: notch
    stage: standalone
    min: -2
    max: 0
    source: [table_7, two_notches, directions]
  other_favourable:
    label: {zh: 其他有利因素, en: Other favourable factors}
    unit: notch
    stage: standalone
    min: 0
    max: 2
    source: [table_7, two_notches, directions]
  government_support:
    label: {zh: 政府支持, en: Government support}
    guidance: {zh: 看公司对当地政府有多重要，以及得到的注资、补贴和政策。, en: "How much it matters to its government, and the capital, subsidies and policy help that it gets."}
    unit: notch
    stage: support
    min: 0
    max: 2
    source: [table_8, section_3, directions]
  shareholder_support:
    label: {zh: 股东支持, en: Shareholder support}
    guidance: {zh: 看股东的实力、公司在其战略中的位置、以往的支持和交叉违约条款。, en: "The shareholder's strength, the issuer's place in its plans, past help and any cross-default clause."}
    unit: notch
    stage: support
    min: 0
    max: 2
    source: [table_8, section_3, directions]

steps:
  environment_score:
    kind: weighted_sum
    label: {zh: 经营环境得分, en: Operating environment score}
    group: environment
    source: table_9
    weights: {regional_economy: 50, industry_risk: 50}
  initial_environment_grade:
    kind: bands
    label: {zh: 经营环境初步档次, en: Operating environment grade before adjustment}
    group: environment
    of: environment_score
    source: table_1
    bands: {"[5.5, 6]": 1, "[4.5, 5.5)": 2, "[3.5, 4.5)": 3, "[2.5, 3.5)": 4, "[1.5, 2.5)": 5, "[1, 1.5)": 6}
  environment_grade:
    kind: adjustment
    label: {zh: 经营环境档次, en: Operating environment grade}
    group: environment
    unit: level
    of: initial_environment_grade
    factors: [environment_grade]
    worst: 6
    best: 1
    source: section_3
    names:
      1: {zh: 非常好, en: excellent}
      2: {zh: 很好, en: very good}
      3: {zh: 较好, en: good}
      4: {zh: 一般, en: fair}
      5: {zh: 较弱, en: weak}
      6: {zh: 非常弱, en: very weak}

  guarantee_scale:
    kind: indicator
    label: {zh: 期末担保责任余额, en: Guarantee liability}
    group: competitiveness
    unit: amount
    formula: guarantee_balance
    source: table_11
    bands: {"> 500": 6, "(400, 500]": 5, "(200, 400]": 4, "(100, 200]": 3, "(50, 100]": 2, "(0, 50]": 1}
  customer_concentration:
    kind: indicator
    label: {zh: 单一客户集中度, en: Single-customer concentration}
    group: competitiveness
    unit: percent
    formula: largest_customer_guarantee / total_equity * 100
    source: [table_12, section_4]
    bands: {"(0, 10]": 6, "(10, 20]": 5, "(20, 30]": 4, "(30, 40]": 3, "(40, 50]": 2, "> 50": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  operations_score:
    kind: weighted_sum
    label: {zh: 业务经营得分, en: Operations score}
    group: competitiveness
    source: table_9
    weights: {guarantee_scale: 50, customer_concentration: 20, market_competitiveness: 30}
  competitiveness_score:
    kind: weighted_sum
    label: {zh: 自身竞争力得分, en: Competitiveness score}
    group: competitiveness
    source: table_9
    weights: {governance: 15, risk_management: 15, operations_score: 60, future_development: 10}
  initial_competitiveness_grade:
    kind: bands
    label: {zh: 自身竞争力初步档次, en: Competitiveness grade before adjustment}
    group: competitiveness
    of: competitiveness_score
    source: table_1
    bands: {"[5.5, 6]": 1, "[4.5, 5.5)": 2, "[3.5, 4.5)": 3, "[2.5, 3.5)": 4, "[1.5, 2.5)": 5, "[1, 1.5)": 6}
  competitiveness_grade:
    kind: adjustment
    label: {zh: 自身竞争力档次, en: Competitiveness grade}
    group: competitiveness
    unit: level
    of: initial_competitiveness_grade
    factors: [competitiveness_grade]
    worst: 6
    best: 1
    source: section_3
    names:
      1: {zh: 非常好, en: excellent}
      2: {zh: 很好, en: very good}
      3: {zh: 较好, en: good}
      4: {zh: 一般, en: fair}
      5: {zh: 较弱, en: weak}
      6: {zh: 非常弱, en: very weak}

  operating_revenue:
    kind: indicator
    label: {zh: 营业收入, en: Revenue}
    group: cash_flow
    unit: amount
    formula: revenue
    source: table_14
    bands: {"> 5": 7, "(4.5, 5]": 6, "(4, 4.5]": 5, "(3, 4]": 4, "(2, 3]": 3, "[1, 2]": 2, "< 1": 1}
  return_on_equity:
    kind: indicator
    label: {zh: 净资产收益率, en: Return on equity}
    group: cash_flow
    unit: percent
    formula: net_profit / average(total_equity) * 100
    source: [table_14, section_4]
    bands: {"> 5": 7, "(4.5, 5]": 6, "(4, 4.5]": 5, "(3, 4]": 4, "(2, 3]": 3, "[1, 2]": 2, "< 1": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  return_on_assets:
    kind: indicator
    label: {zh: 总资产收益率, en: Return on assets}
    group: cash_flow
    unit: percent
    formula: net_profit / average(total_assets) * 100
    source: [table_14, section_4]
    bands: {"> 3": 7, "(2.5, 3]": 6, "(2, 2.5]": 5, "(1.5, 2]": 4, "(1, 1.5]": 3, "[0.5, 1]": 2, "< 0.5": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  profitability_score:
    kind: weighted_sum
    label: {zh: 盈利能力得分, en: Profitability score}
    group: cash_flow
    source: table_10
    weights: {operating_revenue: 40, return_on_equity: 30, return_on_assets: 30}
  compensation_rate:
    kind: indicator
    label: {zh: 累计担保代偿率, en: Cumulative compensation rate}
    group: cash_flow
    unit: percent
    formula: cumulative_compensation / cumulative_released_guarantees * 100
    source: [table_13, section_4]
    bands: {"[0, 2]": 7, "(2, 2.5]": 6, "(2.5, 3]": 5, "(3, 3.5]": 4, "(3.5, 4]": 3, "(4, 5]": 2, "> 5": 1}
    fallback:
      - {when: cumulative_compensation == 0, score: best, source: [no_ratio, fallbacks]}
      - {score: worst, source: [no_ratio, fallbacks]}
  net_capital_ratio:
    kind: indicator
    label: {zh: 净资本/净资产, en: Net capital/net assets}
    group: cash_flow
    unit: percent
    formula: net_capital / total_equity * 100
    source: [table_13, section_4]
    bands: {"> 80": 7, "(70, 80]": 6, "(60, 70]": 5, "(50, 60]": 4, "(30, 50]": 3, "(10, 30]": 2, "(0, 10]": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  asset_quality_score:
    kind: weighted_sum
    label: {zh: 资产质量得分, en: Asset quality score}
    group: cash_flow
    source: table_10
    weights: {compensation_rate: 40, net_capital_ratio: 60}
  cash_flow_score:
    kind: weighted_sum
    label: {zh: 现金流得分, en: Cash flow score}
    group: cash_flow
    source: table_10
    weights: {profitability_score: 20, asset_quality_score: 80}
  initial_cash_flow_grade:
    kind: bands
    label: {zh: 现金流初步档次, en: Cash flow grade before adjustment}
    group: cash_flow
    of: cash_flow_score
    source: table_2
    bands: {"[6.5, 7]": 1, "[5.5, 6.5)": 2, "[4.5, 5.5)": 3, "[3.5, 4.5)": 4, "[2.5, 3.5)": 5, "[1.5, 2.5)": 6, "[1, 1.5)": 7}
  cash_flow_grade:
    kind: adjustment
    label: {zh: 现金流档次, en: Cash flow grade}
    group: cash_flow
    unit: level
    of: initial_cash_flow_grade
    factors: [cash_flow_grade]
    worst: 7
    best: 1
    source: section_3
    names:
      1: {zh: 非常好, en: excellent}
      2: {zh: 很好, en: very good}
      3: {zh: 较好, en: good}
      4: {zh: 一般, en: fair}
      5: {zh: 较弱, en: weak}
      6: {zh: 非常弱, en: very weak}
      7: {zh: 极弱, en: extremely weak}

  net_assets:
    kind: indicator
    label: {zh: 净资产, en: Net assets}
    group: capital
    unit: amount
    formula: total_equity
    source: table_15
    bands: {"> 70": 7, "(50, 70]": 6, "(40, 50]": 5, "(30, 40]": 4, "(20, 30]": 3, "(10, 20]": 2, "(0, 10]": 1}
  guarantee_reserves:
    kind: figure
    label: {zh: 担保准备金, en: Guarantee reserves}
    group: capital
    formula: unearned_premium_reserve + compensation_reserve
    source: section_4
  adjusted_liability_ratio:
    kind: indicator
    label: {zh: 实际资产负债率, en: Liabilities less reserves to assets}
    group: capital
    unit: percent
    formula: (total_liabilities - guarantee_reserves) / total_assets * 100
    source: [table_15, section_4]
    bands: {"(0, 30]": 7, "(30, 50]": 6, "(50, 60]": 5, "(60, 65]": 4, "(65, 70]": 3, "(70, 75]": 2, "> 75": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  capital_score:
    kind: weighted_sum
    label: {zh: 资本结构得分, en: Capital structure score}
    group: capital
    source: table_10
    weights: {net_assets: 70, adjusted_liability_ratio: 30}
  initial_capital_grade:
    kind: bands
    label: {zh: 资本结构初步档次, en: Capital structure grade before adjustment}
    group: capital
    of: capital_score
    source: table_2
    bands: {"[6.5, 7]": 1, "[5.5, 6.5)": 2, "[4.5, 5.5)": 3, "[3.5, 4.5)": 4, "[2.5, 3.5)": 5, "[1.5, 2.5)": 6, "[1, 1.5)": 7}
  capital_grade:
    kind: adjustment
    label: {zh: 资本结构档次, en: Capital structure grade}
    group: capital
    unit: level
    of: initial_capital_grade
    factors: [capital_grade]
    worst: 7
    best: 1
    source: section_3
    names:
      1: {zh: 非常好, en: excellent}
      2: {zh: 很好, en: very good}
      3: {zh: 较好, en: good}
      4: {zh: 一般, en: fair}
      5: {zh: 较弱, en: weak}
      6: {zh: 非常弱, en: very weak}
      7: {zh: 极弱, en: extremely weak}

  net_capital_coverage:
    kind: indicator
    label: {zh: 净资本覆盖率, en: Net capital cover}
    group: compensation
    unit: percent
    formula: net_capital / portfolio_risk_value * 100
    source: [table_16, section_4]
    bands: {"> 100": 7, "(90, 100]": 6, "(80, 90]": 5, "(70, 80]": 4, "(60, 70]": 3, "(50, 60]": 2, "(0, 50]": 1}
    fallback:
      - {when: net_capital > 0, score: best, source: [no_ratio, fallbacks]}
      - {score: worst, source: [no_ratio, fallbacks]}
  compensation_reserve_ratio:
    kind: indicator
    label: {zh: 代偿准备金比率, en: Compensation to reserves}
    group: compensation
    unit: percent
    formula: current_compensation / guarantee_reserves * 100
    source: [table_16, section_4]
    bands: {"[0, 20]": 7, "(20, 30]": 6, "(30, 40]": 5, "(40, 50]": 4, "(50, 60]": 3, "(60, 70]": 2, "> 70": 1}
    fallback:
      - {when: current_compensation == 0, score: best, source: [no_ratio, fallbacks]}
      - {score: worst, source: [no_ratio, fallbacks]}
  guarantee_multiple:
    kind: indicator
    label: {zh: 融资性担保放大倍数, en: Financing guarantee multiple}
    group: compensation
    unit: times
    formula: financing_guarantee_balance / total_equity
    source: [table_16, section_4]
    bands: {"[0, 5]": 7, "(5, 8]": 6, "(8, 10]": 5, "(10, 12]": 4, "(12, 15]": 3, "(15, 17]": 2, "> 17": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  compensation_score:
    kind: weighted_sum
    label: {zh: 代偿能力得分, en: Compensation capacity score}
    group: compensation
    source: table_10
    weights: {net_capital_coverage: 50, compensation_reserve_ratio: 20, guarantee_multiple: 30}
  initial_compensation_grade:
    kind: bands
    label: {zh: 代偿能力初步档次, en: Compensation capacity grade before adjustment}
    group: compensation
    of: compensation_score
    source: table_2
    bands: {"[6.5, 7]": 1, "[5.5, 6.5)": 2, "[4.5, 5.5)": 3, "[3.5, 4.5)": 4, "[2.5, 3.5)": 5, "[1.5, 2.5)": 6, "[1, 1.5)": 7}
  compensation_grade:
    kind: adjustment
    label: {zh: 代偿能力档次, en: Compensation capacity grade}
    group: compensation
    unit: level
    of: initial_compensation_grade
    factors: [compensation_grade]
    worst: 7
    best: 1
    source: section_3
    names:
      1: {zh: 非常好, en: excellent}
      2: {zh: 很好, en: very good}
      3: {zh: 较好, en: good}
      4: {zh: 一般, en: fair}
      5: {zh: 较弱, en: weak}
      6: {zh: 非常弱, en: very weak}
      7: {zh: 极弱, en: extremely weak}

  operating_risk:
    kind: matrix
    label: {zh: 经营风险, en: Operating risk}
    group: grade
    unit: label
    source: table_3
    rows: competitiveness_grade
    columns: environment_grade
    header: [1, 2, 3, 4, 5, 6]
    cells:
      1: [A, A, A, B, C, E]
      2: [A, B, B, C, D, E]
      3: [B, C, C, C, D, F]
      4: [C, D, D, D, E, F]
      5: [D, E, E, E, E, F]
      6: [E, F, F, F, F, F]
  cash_flow_and_capital:
    kind: matrix
    label: {zh: 现金流与资本结构, en: Cash flow and capital structure}
    group: grade
    unit: level
    source: table_4
    rows: cash_flow_grade
    columns: capital_grade
    header: [1, 2, 3, 4, 5, 6, 7]
    cells:
      1: [1, 1, 1, 2, 3, 5, 6]
      2: [1, 2, 2, 3, 4, 5, 6]
      3: [2, 3, 3, 3, 4, 6, 7]
      4: [3, 4, 4, 4, 5, 6, 7]
      5: [4, 5, 5, 5, 5, 6, 7]
      6: [5, 6, 6, 6, 6, 6, 7]
      7: [6, 7, 7, 7, 7, 7, 7]
  financial_risk:
    kind: matrix
    label: {zh: 财务风险, en: Financial risk}
    group: grade
    unit: label
    source: table_5
    rows: compensation_grade
    columns: cash_flow_and_capital
    header: [1, 2, 3, 4, 5, 6, 7]
    cells:
      1: [F1, F1, F1, F2, F3, F5, F6]
      2: [F1, F2, F2, F3, F4, F5, F6]
      3: [F2, F3, F3, F3, F4, F6, F7]
      4: [F3, F4, F4, F4, F5, F6, F7]
      5: [F4, F5, F5, F5, F5, F6, F7]
      6: [F5, F6, F6, F6, F6, F6, F7]
      7: [F6, F7, F7, F7, F7, F7, F7]
  indicative:
    kind: matrix
    label: {zh: 个体基础级别, en: Indicative grade}
    group: grade
    unit: grade
    source: table_6
    rows: operating_risk
    columns: financial_risk
    header: [F1, F2, F3, F4, F5, F6, F7]
    cells:
      A: [aaa, aaa/aa+, aa, aa-/a+, a/a-, bbb, bb+]
      B: [aaa/aa+, aa+/aa, aa-/a+, a/a-, bbb, bbb-/bb+, bb]
      C: [aa/aa-, aa-/a+, a/a-, bbb+/bbb, bb+, bb, bb-]
      D: [a/a-, a-/bbb+, bbb/bbb-, bbb-/bb+, bb, b+, b]
      E: [bbb/bbb-, bb+/bb, bb/bb-, bb-, b+/b, b/b-, b-]
      F: [bb/bb-, bb-, bb-/b+, b+/b, b/b-, ccc-c, ccc-c]
  standalone:
    kind: adjustment
    label: {zh: 个体信用状况, en: Stand-alone grade}
    group: grade
    unit: grade
    of: indicative
    factors: [acquisitions, stress_test, litigation, overdue_loans, other_bad_records, other_unfavourable, other_favourable]
    source: table_7
  model_grade:
    kind: adjustment
    label: {zh: 模型级别, en: Model grade}
    group: grade
    unit: grade
    of: standalone
    factors: [government_support, shareholder_support]
    source: table_8

grades: {indicative: indicative, standalone: standalone, model: model_grade}

report:
  headline: [environment_grade, competitiveness_grade, cash_flow_grade, capital_grade, compensation_grade,
    operating_risk, financial_risk]
  key_financials: [total_assets, total_equity, net_capital, revenue, net_profit, guarantee_balance,
    return_on_equity, return_on_assets, adjusted_liability_ratio, compensation_rate, guarantee_multiple]
  liquidity: [current_compensation, guarantee_reserves, compensation_reserve_ratio, net_capital_coverage]

examples:
  provincial_guarantor:
    label: {zh: 一家省级担保公司（虚构）, en: A provincial guarantor (invented)}
    working:
      zh: |
        经营环境 (5 + 4) ÷ 2 = 4.5，为 2 档。担保余额 20% × 380 + 30% × 420 + 50% × 460 = 432，得 5 分；集中度 15% 得 5 分。
        竞争力 0.75 + 0.75 + 60% × (2.5 + 1 + 1.2) + 0.4 = 4.72，为 2 档；经营风险 B。
        现金流 20% × (2.4 + 1.2 + 1.5) + 80% × 6 = 5.82，资本结构 70% × 6 + 30% × 7 = 6.3，代偿能力 6，均为 2 档；财务风险 F2。
        表 6 的 (B, F2) 为 aa+/aa，分析师选定 aa。
      en: |
        Environment (5 + 4) ÷ 2 = 4.5 is grade 2. Guarantees 20% × 380 + 30% × 420 + 50% × 460 = 432 score 5, as does concentration of 15%.
        Competitiveness 0.75 + 0.75 + 60% × (2.5 + 1 + 1.2) + 0.4 = 4.72 is grade 2; operating risk B.
        Cash flow 20% × (2.4 + 1.2 + 1.5) + 80% × 6 = 5.82, capital 70% × 6 + 30% × 7 = 6.3 and compensation 6 are all grade 2; financial risk F2.
        Cell (B, F2) of table 6 is aa+/aa, and the analyst chooses aa.
    case:
      methodology: lianhe-guarantee
      issuer: 岚州融资担保有限公司（虚构）
      unit: 亿元
      years: [2023, 2024, 2025]
      statements:
        2022: {total_assets: 76, total_equity: 54}
        2023: {total_assets: 84, unearned_premium_reserve: 2, compensation_reserve: 6, total_liabilities: 28,
          total_equity: 56, revenue: 4.2, net_profit: 1.8, guarantee_balance: 380, financing_guarantee_balance: 336,
          largest_customer_guarantee: 8.4, cumulative_compensation: 11, cumulative_released_guarantees: 500,
          current_compensation: 1.8, net_capital: 42, portfolio_risk_value: 44}
        2024: {total_assets: 88, unearned_premium_reserve: 2.2, compensation_reserve: 6.8, total_liabilities: 30,
          total_equity: 58, revenue: 4.6, net_profit: 2, guarantee_balance: 420, financing_guarantee_balance: 377,
          largest_customer_guarantee: 8.7, cumulative_compensation: 13, cumulative_released_guarantees: 590,
          current_compensation: 2, net_capital: 43.5, portfolio_risk_value: 46}
        2025: {total_assets: 92, unearned_premium_reserve: 2.4, compensation_reserve: 7.6, total_liabilities: 32,
          total_equity: 60, revenue: 5, net_profit: 2.2, guarantee_balance: 460, financing_guarantee_balance: 420,
          largest_customer_guarantee: 9, cumulative_compensation: 15.4, cumulative_released_guarantees: 700,
          current_compensation: 2.4, net_capital: 45, portfolio_risk_value: 48}
      judgments: {regional_economy: 5, industry_risk: 4, governance: 5, risk_management: 5, market_competitiveness: 4,
        future_development: 4}
      grade_choice: {grade: aa, reason: 得分多处于所在区间的下半部（虚构）}
    expect:
      model_grade: AA
      values: {guarantee_scale: 432, competitiveness_score: 4.72, cash_flow_score: 5.82, capital_score: 6.3, financial_risk: F2}
  new_guarantor:
    label: {zh: 只有一年数据的新设担保公司（虚构）, en: A new guarantor with one year of figures (invented)}
    working:
      zh: |
        经营环境 3.5 为 3 档；竞争力 0.45 + 0.45 + 60% × (0.5 + 1.2 + 0.6) + 0.4 = 2.68，为 4 档；经营风险 D。
        没有期初数，净资产收益率为 0.1/10 = 1%；尚无解保也无代偿，代偿率取 7 分。
        现金流 20% × 1.6 + 80% × 7 = 5.92 为 2 档，资本结构 0.7 + 2.1 = 2.8 为 5 档，代偿能力 1 档；财务风险 F2。a-/bbb+ 上调 2 个子级。
      en: |
        Environment 3.5 is grade 3. Competitiveness 0.45 + 0.45 + 60% × (0.5 + 1.2 + 0.6) + 0.4 = 2.68 is grade 4; operating risk D.
        With no opening balance, return on equity is 0.1/10 = 1%. Nothing is released or paid yet, so the compensation rate takes 7.
        Cash flow 20% × 1.6 + 80% × 7 = 5.92 is grade 2, capital 0.7 + 2.1 = 2.8 grade 5, compensation grade 1; financial risk F2. a-/bbb+ rises two notches.
    case:
      methodology: lianhe-guarantee
      issuer: 初禾融资担保有限公司（虚构）
      unit: 亿元
      years: [2025]
      statements:
        2025: {total_assets: 12, unearned_premium_reserve: 0.2, compensation_reserve: 0.3, total_liabilities: 2,
          total_equity: 10, revenue: 0.5, net_profit: 0.1, guarantee_balance: 30, financing_guarantee_balance: 30,
          largest_customer_guarantee: 1, cumulative_compensation: 0, cumulative_released_guarantees: 0,
          current_compensation: 0, net_capital: 9, portfolio_risk_value: 3}
      judgments: {regional_economy: 4, industry_risk: 3, governance: 3, risk_management: 3, market_competitiveness: 2,
        future_development: 4}
      adjustments: [{factor: government_support, amount: 2, reason: 市政府持续注资（虚构）}]
    expect:
      model_grade: A+/A
      values: {competitiveness_score: 2.68, compensation_rate: null, cash_flow_score: 5.92, operating_risk: D}
