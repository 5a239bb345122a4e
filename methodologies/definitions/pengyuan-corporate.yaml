format: 1
id: pengyuan-corporate
version: cspy_ffmx_2023V1.0
title: {zh: 工商企业通用评级方法, en: General corporates}
publisher: {zh: 中证鹏元, en: CSCI Pengyuan}
scope:
  zh: 受评主体是工商企业，且所在行业没有专门的评级方法；有专门方法的，应改用该方法。
  en: The issuer is an industrial or commercial company whose industry has no methodology of its own. Where one exists, use that instead.
limits:
  - zh: 结果依据历史数据和分析师判断，不是违约概率的预测，仅供信评委参考。
    en: The result rests on past figures and the analyst's judgment. It is a reference for the committee, not a forecast of default.
  - zh: 行业风险、ESG 和外部支持的细则见发布方的其他文件，这里由分析师直接判断。
    en: The publisher treats industry risk, ESG and support in other documents, so here the analyst judges them directly.
  - zh: 不适用指标的权重分给其余指标，可能使亏损企业的杠杆状况偏好；届时会给出警示。
    en: Spreading the weight of an inapplicable ratio can flatter a loss-maker's leverage grade. The result warns when it might.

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
  table_10: {zh: 表 10, en: Table 10}
  table_11: {zh: 表 11, en: Table 11}
  table_12: {zh: 表 12, en: Table 12}
  table_13: {zh: 表 13, en: Table 13}
  table_14: {zh: 表 14, en: Table 14}
  table_14_note: {zh: 表 14 注, en: Note to table 14}
  table_15: {zh: 表 15, en: Table 15}
  table_16: {zh: 表 16, en: Table 16}
  table_17: {zh: 表 17, en: Table 17}
  table_18: {zh: 表 18, en: Table 18}
  table_19: {zh: 表 19, en: Table 19}
  table_20: {zh: 表 20, en: Table 20}
  section_4_1: {zh: 四（一）, en: Section 4.1}
  section_4_2: {zh: 四（二）, en: Section 4.2}
  section_5: {zh: 第五部分, en: Section 5}
  section_5_3: {zh: 五（三）, en: Section 5.3}
  section_5_5: {zh: 五（五）, en: Section 5.5}
  section_6: {zh: 第六部分, en: Section 6}
  section_7: {zh: 第七部分, en: Section 7}
  section_8: {zh: 第八部分, en: Section 8}
  appendix: {zh: 附录, en: Appendix}

assumptions:
  tier_guidance:
    label: {zh: 宏观环境、行业风险、盈利趋势和流动性资源的各档标准由本机构拟定, en: "The tiers of the macro environment, industry risk, profit trend and access to liquidity are described by the house"}
    reason:
      zh: 原文只给出这四项的档次和考察角度，没有说明各档的标准。
      en: The publication gives the scale of each and what to look at, but does not describe the tiers.
  industry_rounding:
    label: {zh: 多行业的风险评分加权后取最接近的整数，恰为一半时向下, en: "Industry risk over several industries goes to the nearest whole score, a half going down"}
    reason:
      zh: 原文要求加权平均，但矩阵只接受整数；一半向下较为审慎。
      en: The publication asks for a weighted mean, but its matrix takes whole scores. Sending a half down is the prudent side.
  scale_years:
    label: {zh: 评级年度不是三年时，经营规模取各年营业收入的简单平均, en: Scale is the plain mean of revenue even when the rated years are not three}
    reason:
      zh: 表 7 只规定了三年平均，其他年数沿用同一算法。
      en: Table 7 speaks only of three years; the same mean is used for any other count.
  lower_limit:
    label: {zh: 区间含下限、不含上限, en: A band includes its lower limit}
    reason:
      zh: 表 14、17、18 只列上下限，未说明恰在界上的数值归哪一档。
      en: Tables 14, 17 and 18 print limits without saying which side a value on the line takes.
  half_levels:
    label: {zh: 盈利水平和流动性比率得分的半分向上取整，但 1.5 取 1, en: "A profit or liquidity score ending in .5 goes up, except that 1.5 is 1"}
    reason:
      zh: 两个指标的平均分可能带半分，而矩阵只接受整数；这里仿照表 6 和表 15 的转换。
      en: The mean of two scores can end in a half, and the matrices take whole levels. This follows the pattern of tables 6 and 15.
  surplus_cash:
    label: {zh: 未填写盈余现金时取现金类资产, en: Surplus cash is the cash-like assets unless it is given}
    reason:
      zh: 原文用盈余现金计算净债务，却未给出定义。
      en: The publication deducts surplus cash from debt but never defines it.
  net_interest:
    label: {zh: 净利息支出为利息费用减利息收入, en: Net interest is interest expense less interest income}
    reason:
      zh: 原文的 FFO 扣除净利息支出，却未给出口径；这里取财务费用项下的两行。
      en: FFO deducts net interest, which the publication does not define. The two lines under finance costs are used.
  total_revenue:
    label: {zh: 未填写营业总收入时取营业收入, en: Revenue stands for total operating revenue when that is absent}
    reason:
      zh: 没有金融业务的企业两者相同，报表常只列一项。
      en: The two are equal for a company with no financial business, and many statements print only one.
  fallbacks:
    label: {zh: 比率无意义时：总债务/总资本和两项盈利指标取最低分，两项流动性比率取最高分, en: "With no ratio, debt to capital and both profit ratios score worst, and both liquidity ratios best"}
    reason:
      zh: 资本、收入或资产不为正是困境的表现；没有短期债务或流动负债则没有短期偿付压力。
      en: Capital, revenue or assets of nil or less signal distress, whereas having nothing due within the year is no strain at all.
  liquidity_default:
    label: {zh: 流动性状况为 3、2、1 且未填写调整时，财务状况分别下调 1、2、3 档, en: "With no adjustment given, a liquidity status of 3, 2 or 1 costs 1, 2 or 3 levels"}
    reason:
      zh: 原文要求此时下调或限制财务状况，但未给出幅度。分析师填写 0 并说明理由，即表示限制未起作用。
      en: The publication lowers or caps the financial profile here but gives no size. An explicit 0, with its reason, is a cap that does not bind.
  directions:
    label: {zh: ESG 只能下调，表外资产和外部支持只能上调, en: "ESG only lowers; off-balance-sheet assets and support only raise"}
    reason:
      zh: 原文对这些因素只描述了一个方向，但没有明文禁止另一个方向。
      en: The publication describes each in one direction only, without forbidding the other.

groups:
  business: {zh: 业务状况, en: Business profile}
  leverage: {zh: 杠杆状况, en: Leverage}
  profit: {zh: 盈利状况, en: Profitability}
  liquidity: {zh: 流动性, en: Liquidity}
  grade: {zh: 级别, en: Grade}

years:
  weights: [[15, 25, 60], [40, 60]]
  source: section_5

items:
  required: [cash, current_assets, total_assets, current_liabilities, total_equity, revenue, cost_of_sales,
    interest_expense, profit_before_tax, depreciation, taxes_paid]
  optional: [restricted_cash, trading_financial_assets, notes_receivable, receivables_financing_notes,
    other_cash_like, surplus_cash, inventory, goodwill, short_term_borrowings, notes_payable,
    current_portion_noncurrent_liabilities, other_short_term_debt, long_term_borrowings, bonds_payable,
    lease_liabilities, other_long_term_debt, total_liabilities, total_revenue, taxes_and_surcharges,
    selling_expenses, administrative_expenses, rd_expenses, interest_income, capitalized_interest,
    other_recurring_income, right_of_use_depreciation, intangible_amortization, prepaid_amortization,
    operating_cash_flow, capital_expenditure, external_guarantees]

judgments:
  macro_environment:
    kind: tier
    good: high
    label: {zh: 宏观环境, en: Macro environment}
    group: business
    guidance: {zh: 看经济走势、宏观政策和金融体系风险对企业经营的影响。, en: "Weigh the economy's course, policy and the soundness of the financial system."}
    source: [section_4_1, tier_guidance]
    options:
      5: {zh: 经济强劲，政策稳定，金融风险很低, en: "A strong economy, steady policy and very little financial risk"}
      4: {zh: 经济平稳，对经营没有拖累, en: A steady economy that is no drag on business}
      3: {zh: 增长放缓或政策不明朗，头部企业也受到影响, en: "Slower growth or unclear policy, felt even by the strongest"}
      2: {zh: 经济下行，融资环境明显收紧, en: "A downturn, with credit plainly tightening"}
      1: {zh: 严重衰退或金融动荡, en: Deep recession or financial turmoil}
  industry_risk:
    kind: weighted
    good: high
    label: {zh: 行业风险, en: Industry risk}
    group: business
    guidance: {zh: 与其他行业相比。跨行业经营的，按收入或利润占比分别评分。, en: "Relative to other industries. For several, score each and give its share of revenue or profit."}
    source: [section_4_2, tier_guidance]
    list_source: industry_rounding
    options:
      5: {zh: 风险最低：壁垒高，需求和盈利都稳定, en: "Lowest risk: high barriers, steady demand and profits"}
      4: {zh: 风险较低：六个子因素多数有利, en: "Low risk: most of the six sub-factors are favourable"}
      3: {zh: 风险中等：有利与不利因素大体相当, en: "Medium risk: strengths and weaknesses are about even"}
      2: {zh: 风险较高：周期性强或竞争激烈, en: "High risk: sharply cyclical or fiercely contested"}
      1: {zh: 风险最高：行业萎缩，普遍难以盈利, en: "Highest risk: a shrinking industry where few make money"}
  products:
    kind: tier
    good: high
    label: {zh: 产品、服务和技术, en: "Products, services and technology"}
    group: business
    source: table_8
    options:
      7: {zh: 引领行业技术，对手长期追不上, en: Sets the industry's pace; rivals will not catch up for years}
      6: {zh: 技术和专利胜过多数对手，短期内领先无虞, en: "Ahead of most in technology and patents, and safe for the near term"}
      5: {zh: 产品较有竞争力，部分领域有创新和专利, en: "Competitive, with innovations and patents in places"}
      4: {zh: 略有优势但守之不易，或只在细分市场很强, en: "A slim lead that is hard to keep, or real strength in one niche"}
      3: {zh: 产品同质、容易替代，技术上跟随他人, en: Commodity products and borrowed ideas}
      2: {zh: 产品和技术都明显不及同行, en: Plainly behind its peers in both product and technology}
      1: {zh: 产品已被淘汰，差距还在拉大, en: "Obsolete, and falling further behind"}
  brand:
    kind: tier
    good: high
    label: {zh: 品牌形象和市场份额, en: Brand and market share}
    group: business
    source: table_9
    options:
      7: {zh: 品牌和客户忠诚度难以撼动，份额遥遥领先且稳定, en: "An unassailable brand and a dominant, stable share"}
      6: {zh: 品牌很强，份额持续居前，但有对手紧随, en: "A very strong brand and a lasting lead, with rivals close behind"}
      5: {zh: 品牌较强，位居第一梯队，市场变化时可能掉队, en: "A strong brand among the leaders, though a shift in the market could unseat it"}
      4: {zh: 品牌中等，紧跟领先者，份额守得住, en: A middling brand that keeps pace and holds its share}
      3: {zh: 品牌较弱而尚有份额，或只在细分市场领先, en: "A weak brand with some share, or a leader only in a niche"}
      2: {zh: 少有人知，份额很小，客户随时会流失, en: "Little known, with a tiny share and no loyalty"}
      1: {zh: 没有品牌，份额居行业末位, en: "No brand, and a share among the smallest"}
  efficiency:
    kind: tier
    good: high
    label: {zh: 经营效率, en: Operating efficiency}
    group: business
    guidance: {zh: 与同行比较成本高低、成本弹性和营运资金周转。, en: "Compare cost level, cost flexibility and working-capital turnover with peers."}
    source: table_10
    options:
      7: {zh: 三方面都居行业之首, en: The industry's best on all three}
      6: {zh: 成本优势明显，胜过多数同行, en: A clear cost advantage; better than most peers}
      5: {zh: 比行业平均略好, en: A little better than average}
      4: {zh: 与行业平均相当, en: About average}
      3: {zh: 不及行业平均, en: Below average}
      2: {zh: 成本高于多数同行，周转较慢, en: "Costlier than most, with slow turnover"}
      1: {zh: 三方面都居行业末位, en: The industry's worst on all three}
  diversity:
    kind: tier
    good: high
    label: {zh: 业务多样性, en: Diversity}
    group: business
    guidance: {zh: 看业务线、地域、产品、供应商、客户五个方面是否分散。, en: "Five kinds count: business lines, regions, products, suppliers and customers."}
    source: table_11
    options:
      7: {zh: 互不相关的业务线不少于四条，其余四方面都分散, en: "Four or more unrelated lines, and diverse in the other four ways"}
      6: {zh: 互不相关的业务线有三条，其余四方面都分散, en: "Three unrelated lines, and diverse in the other four ways"}
      5: {zh: 互不相关的业务线有两条，其余四方面都分散, en: "Two unrelated lines, and diverse in the other four ways"}
      4: {zh: 五个方面中有四个分散, en: Diverse in four of the five ways}
      3: {zh: 五个方面中有三个分散, en: Diverse in three of the five ways}
      2: {zh: 五个方面中有两个分散, en: Diverse in two of the five ways}
      1: {zh: 至多一个方面分散, en: Diverse in one way at most}
  profit_trend:
    kind: choice
    good: first
    label: {zh: 盈利趋势和波动性, en: Profit trend and volatility}
    group: profit
    source: [table_16, tier_guidance]
    names:
      excellent: {zh: 优秀, en: Excellent}
      average: {zh: 中等, en: Average}
      poor: {zh: 表现不佳, en: Poor}
    options:
      excellent: {zh: 盈利长期向好，起伏很小, en: Profits rise over the years with little swing}
      average: {zh: 盈利大体持平，起伏与同行相当, en: Profits are broadly level and swing like the peers'}
      poor: {zh: 盈利下滑或大起大落, en: Profits are falling or erratic}
  liquidity_access:
    kind: choice
    good: first
    label: {zh: 获取流动性资源的能力, en: Access to liquidity}
    group: liquidity
    guidance: {zh: 看外部融资、外部支持和资产变现三条渠道。, en: "Consider new funding, outside support and assets that could be sold."}
    source: [table_19, section_5_5, tier_guidance]
    names:
      very_strong: {zh: 非常强, en: Very strong}
      strong: {zh: 较强, en: Strong}
      average: {zh: 一般, en: Average}
      weak: {zh: 较弱, en: Weak}
      very_weak: {zh: 非常弱, en: Very weak}
    options:
      very_strong: {zh: 市场紧张时也能随时筹到资金, en: Can raise cash at will even in a tight market}
      strong: {zh: 渠道多样，未用授信充足, en: Several channels and ample undrawn lines}
      average: {zh: 正常市况下可以续借, en: Can refinance in normal markets}
      weak: {zh: 渠道少，可变现资产有限, en: Few channels and little to sell}
      very_weak: {zh: 基本筹不到新的资金, en: All but shut out of new money}

evidence:
  industry_concentration:
    label: {zh: 集中风险, en: Concentration}
    judgment: industry_risk
    source: table_4
    options: {low: {zh: 低风险, en: Low risk}, medium: {zh: 中等风险, en: Medium risk}, high: {zh: 高风险, en: High risk}}
  industry_barriers:
    label: {zh: 进入壁垒, en: Barriers to entry}
    judgment: industry_risk
    source: table_4
    options: {low: {zh: 低风险, en: Low risk}, medium: {zh: 中等风险, en: Medium risk}, high: {zh: 高风险, en: High risk}}
  industry_prospects:
    label: {zh: 发展前景, en: Prospects}
    judgment: industry_risk
    source: table_4
    options: {low: {zh: 低风险, en: Low risk}, medium: {zh: 中等风险, en: Medium risk}, high: {zh: 高风险, en: High risk}}
  industry_profitability:
    label: {zh: 盈利水平与趋势, en: Profit level and trend}
    judgment: industry_risk
    source: table_4
    options: {low: {zh: 低风险, en: Low risk}, medium: {zh: 中等风险, en: Medium risk}, high: {zh: 高风险, en: High risk}}
  industry_substitution:
    label: {zh: 替代风险, en: Substitution}
    judgment: industry_risk
    source: table_4
    options: {low: {zh: 低风险, en: Low risk}, medium: {zh: 中等风险, en: Medium risk}, high: {zh: 高风险, en: High risk}}
  industry_cyclicality:
    label: {zh: 周期性风险, en: Cyclicality}
    judgment: industry_risk
    source: table_4
    options: {low: {zh: 低风险, en: Low risk}, medium: {zh: 中等风险, en: Medium risk}, high: {zh: 高风险, en: High risk}}

factors:
  leverage_volatility:
    label: {zh: 杠杆比率波动性, en: Volatility of leverage}
    guidance: {zh: OCF/净债务和 FCF/净债务与初步评估明显不符时使用。, en: For when OCF and FCF to net debt tell a different story from the four ratios.}
    unit: level
    stage: scorecard
    min: -2
    max: 2
    beside: [ocf_to_net_debt, fcf_to_net_debt]
    source: section_5_3
  financing_plans:
    label: {zh: 债务融资计划, en: Financing plans}
    guidance: {zh: 近期已较确定的融资对杠杆的影响。, en: The effect on leverage of borrowing that is all but settled.}
    unit: level
    stage: scorecard
    source: section_5_3
  off_balance_assets:
    label: {zh: 表外投资, en: Off-balance-sheet assets}
    guidance: {zh: 市值远高于账面、且能很快按公允价值变现还债的未并表资产。, en: "Unconsolidated holdings worth far more than book, which could soon be sold at fair value to repay debt."}
    unit: level
    stage: scorecard
    min: 0
    source: [section_5_3, directions]
  liquidity:
    label: {zh: 流动性调整, en: Liquidity}
    guidance: {zh: 流动性状况为 5 及以上时不得下调，为 4 时不调整，为 3 及以下时不得上调；为 3、2、1 而未填写时，分别下调 1、2、3 档。, en: "Not down at a liquidity status of 5 or more, none at 4, not up at 3 or less. Left blank, a status of 3, 2 or 1 costs 1, 2 or 3 levels."}
    unit: level
    stage: scorecard
    beside: [liquidity_status]
    source: section_5_5
    depends_on: liquidity_status
    rules:
      ">= 5": {min: 0}
      "[4, 5)": {min: 0, max: 0}
      "[3, 4)": {max: 0, default: -1, source: liquidity_default}
      "[2, 3)": {max: 0, default: -2, source: liquidity_default}
      "< 2": {max: 0, default: -3, source: liquidity_default}
  esg:
    label: {zh: ESG 因素, en: ESG}
    guidance: {zh: 尚未体现在其他指标中、也未整改的环境、社会或治理问题。, en: "Environmental, social or governance harm that is neither counted elsewhere nor put right."}
    unit: notch
    stage: standalone
    max: 0
    source: [section_6, directions]
  special_event:
    label: {zh: 重大特殊事项, en: Special event}
    unit: notch
    stage: standalone
    source: table_20
    events:
      audit_opinion: {direction: down, label: {zh: 非标准审计意见或涉嫌财务造假, en: A modified audit opinion or suspected false accounts}}
      bad_credit_record: {direction: down, label: {zh: 贷款、利息或担保有违约记录, en: "A past default on a loan, interest or a guarantee"}}
      subsidiary_loss: {direction: down, label: {zh: 很可能失去重要子公司, en: Real risk of losing a key subsidiary}}
      failing_strategy: {direction: down, label: {zh: 已投入巨资的战略很可能失败, en: A costly strategy that is likely to fail}}
      large_guarantees: {direction: down, label: {zh: 对外担保达净资产的 80% 且无反担保, en: "Guarantees of 80% of equity or more, with no counter-guarantee"}}
      asset_injection: {direction: up, label: {zh: 报表尚未反映的资产注入或重组, en: An asset injection or restructuring not yet in the statements}}
      equity_raising: {direction: up, label: {zh: 报表尚未反映的上市、增发或配股, en: A listing or share issue not yet in the statements}}
  borderline:
    label: {zh: 临界调整, en: Borderline scores}
    guidance: {zh: 核心指标贴近区间的上限或下限，或多数主要指标偏向区间同一端时使用。, en: "For when the core indicators sit near a limit, or most of the main ones lean to the same end of their bands."}
    unit: notch
    stage: standalone
    min: -1
    max: 1
    source: section_6
  forecast:
    label: {zh: 财务预测, en: Forecast}
    guidance: {zh: 历史数据不能反映即将发生的重大变化时，先用预测数据重新评分（可保存一份情景测算），再据此调整。, en: "When the past misses a large coming change, re-score on forecast figures first (a what-if can be kept), then adjust."}
    unit: notch
    stage: standalone
    source: section_6
  other:
    label: {zh: 其他因素, en: Other factors}
    guidance: {zh: 模型和以上各项都未涵盖的重大事件。, en: A material event that neither the model nor another factor covers.}
    unit: notch
    stage: standalone
    source: section_6
  support:
    label: {zh: 外部特殊支持, en: Extraordinary support}
    guidance: {zh: 支持方在危机时出手的意愿和能力；日常支持已计入个体信用状况。, en: A supporter's will and means to step in during a crisis. Routine support is already in the stand-alone grade.}
    unit: notch
    stage: support
    min: 0
    source: [section_8, directions]

steps:
  average_revenue:
    kind: indicator
    label: {zh: 经营规模（平均营业收入）, en: Scale (mean revenue)}
    group: business
    unit: amount
    formula: revenue
    years: mean
    source: table_7
    source_when: {year_count != 3: scale_years}
    bands: {"> 150": 7, "(60, 150]": 6, "(30, 60]": 5, "(15, 30]": 4, "(7, 15]": 3, "(3, 7]": 2, "<= 3": 1}
  operating_score:
    kind: weighted_sum
    label: {zh: 经营状况得分, en: Operating score}
    group: business
    source: table_5
    weights: {average_revenue: 30, products: 20, brand: 15, efficiency: 20, diversity: 15}
  operating_level:
    kind: bands
    label: {zh: 经营状况, en: Operating position}
    group: business
    of: operating_score
    source: table_6
    bands: {"(6, 7]": 7, "(5, 6]": 6, "(4, 5]": 5, "(3, 4]": 4, "(2, 3]": 3, "(1.5, 2]": 2, "[1, 1.5]": 1}
    names:
      7: {zh: 优秀, en: excellent}
      6: {zh: 非常强, en: very strong}
      5: {zh: 强, en: strong}
      4: {zh: 中等, en: medium}
      3: {zh: 弱, en: weak}
      2: {zh: 相当弱, en: very weak}
      1: {zh: 极其弱, en: extremely weak}
  iorp:
    kind: matrix
    label: {zh: 行业与运营风险状况（IORP）, en: Industry and operating risk profile (IORP)}
    group: business
    source: table_2
    rows: operating_level
    columns: industry_risk
    header: [5, 4, 3, 2, 1]
    cells:
      7: [7, 7, 7, 5, 4]
      6: [7, 6, 6, 5, 4]
      5: [6, 5, 5, 4, 3]
      4: [5, 4, 4, 4, 3]
      3: [4, 3, 3, 3, 2]
      2: [3, 2, 2, 2, 1]
      1: [2, 1, 1, 1, 1]
  business_profile:
    kind: matrix
    label: {zh: 业务状况, en: Business profile}
    group: business
    source: table_3
    rows: iorp
    columns: macro_environment
    header: [5, 4, 3, 2, 1]
    cells:
      7: [7, 7, 6, 6, 5]
      6: [6, 6, 6, 5, 4]
      5: [5, 5, 5, 4, 3]
      4: [4, 4, 4, 3, 2]
      3: [3, 3, 3, 2, 1]
      2: [2, 2, 2, 2, 1]
      1: [1, 1, 1, 1, 1]
    names:
      7: {zh: 优秀, en: excellent}
      6: {zh: 非常强, en: very strong}
      5: {zh: 强, en: strong}
      4: {zh: 中等, en: medium}
      3: {zh: 弱, en: weak}
      2: {zh: 相当弱, en: very weak}
      1: {zh: 极其弱, en: extremely weak}

  short_term_debt:
    kind: figure
    label: {zh: 短期债务, en: Short-term debt}
    group: leverage
    formula: short_term_borrowings + notes_payable + current_portion_noncurrent_liabilities + other_short_term_debt
    source: appendix
  long_term_debt:
    kind: figure
    label: {zh: 长期债务, en: Long-term debt}
    group: leverage
    formula: long_term_borrowings + bonds_payable + lease_liabilities + other_long_term_debt
    source: appendix
  total_debt:
    kind: figure
    label: {zh: 总债务, en: Total debt}
    group: leverage
    formula: short_term_debt + long_term_debt
    source: appendix
  cash_like_assets:
    kind: figure
    label: {zh: 现金类资产, en: Cash-like assets}
    group: leverage
    formula: cash - restricted_cash + trading_financial_assets + notes_receivable + receivables_financing_notes + other_cash_like
    source: appendix
  surplus_cash_used:
    kind: figure
    label: {zh: 盈余现金（采用值）, en: Surplus cash used}
    group: leverage
    unless_given: surplus_cash
    formula: cash_like_assets
    source: surplus_cash
  net_debt:
    kind: figure
    label: {zh: 净债务, en: Net debt}
    group: leverage
    formula: total_debt - surplus_cash_used
    source: appendix
  total_revenue_used:
    kind: figure
    label: {zh: 营业总收入（采用值）, en: Total operating revenue used}
    group: leverage
    unless_given: total_revenue
    formula: revenue
    source: total_revenue
  ebitda:
    kind: figure
    label: {zh: EBITDA, en: EBITDA}
    group: leverage
    formula: total_revenue_used - cost_of_sales - taxes_and_surcharges - selling_expenses - administrative_expenses
      - rd_expenses + depreciation + right_of_use_depreciation + intangible_amortization + prepaid_amortization
      + other_recurring_income
    source: appendix
  excess_goodwill:
    kind: figure
    label: {zh: 超过总资产 10% 的商誉, en: Goodwill above 10% of assets}
    group: leverage
    formula: max(goodwill - 0.1 * total_assets, 0)
    source: appendix
  total_capital:
    kind: figure
    label: {zh: 总资本, en: Total capital}
    group: leverage
    formula: total_debt + total_equity - excess_goodwill
    source: appendix
  ffo:
    kind: figure
    label: {zh: FFO, en: FFO}
    group: leverage
    formula: ebitda - (interest_expense - interest_income) - taxes_paid
    source: [appendix, net_interest]
  net_debt_to_ebitda:
    kind: indicator
    label: {zh: 净债务/EBITDA, en: Net debt/EBITDA}
    group: leverage
    unit: times
    formula: net_debt / ebitda
    source: [table_14, lower_limit]
    bands: {"< 1": 9, "[1, 2)": 8, "[2, 3)": 7, "[3, 4)": 6, "[4, 5)": 5, "[5, 6)": 4, "[6, 8)": 3, "[8, 10)": 2, ">= 10": 1}
    fallback: {score: not_applicable, source: table_14_note}
  ebitda_interest_cover:
    kind: indicator
    label: {zh: EBITDA 利息保障倍数, en: EBITDA interest cover}
    group: leverage
    unit: times
    formula: ebitda / (interest_expense + capitalized_interest)
    source: [table_14, appendix, lower_limit]
    bands: {">= 8": 9, "[6, 8)": 8, "[5, 6)": 7, "[4, 5)": 6, "[3, 4)": 5, "[2, 3)": 4, "[1, 2)": 3, "[0.5, 1)": 2, "< 0.5": 1}
    fallback: {score: not_applicable, source: table_14_note}
  debt_to_capital:
    kind: indicator
    label: {zh: 总债务/总资本, en: Debt/capital}
    group: leverage
    unit: percent
    formula: total_debt / total_capital * 100
    source: [table_14, lower_limit]
    bands: {"[0, 30)": 9, "[30, 35)": 8, "[35, 40)": 7, "[40, 45)": 6, "[45, 50)": 5, "[50, 60)": 4, "[60, 70)": 3, "[70, 80)": 2, ">= 80": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  ffo_to_net_debt:
    kind: indicator
    label: {zh: FFO/净债务, en: FFO/net debt}
    group: leverage
    unit: percent
    formula: ffo / net_debt * 100
    source: [table_14, lower_limit]
    bands: {">= 56": 9, "[48, 56)": 8, "[40, 48)": 7, "[32, 40)": 6, "[24, 32)": 5, "[16, 24)": 4, "[8, 16)": 3, "[0, 8)": 2, "< 0": 1}
    fallback: {score: not_applicable, source: table_14_note}
  ocf_to_net_debt:
    kind: indicator
    label: {zh: OCF/净债务, en: OCF/net debt}
    group: leverage
    guidance: {zh: 不评分，供判断杠杆比率波动性时参考。, en: Not scored; it informs the volatility adjustment.}
    unit: percent
    formula: given(operating_cash_flow) / net_debt * 100
    source: section_5_3
  fcf_to_net_debt:
    kind: indicator
    label: {zh: FCF/净债务, en: FCF/net debt}
    group: leverage
    guidance: {zh: 不评分，供判断杠杆比率波动性时参考。, en: Not scored; it informs the volatility adjustment.}
    unit: percent
    formula: (given(operating_cash_flow) - capital_expenditure) / net_debt * 100
    source: [section_5_3, appendix]
  leverage_score:
    kind: weighted_sum
    label: {zh: 杠杆状况得分, en: Leverage score}
    group: leverage
    source: table_12
    weights: {net_debt_to_ebitda: 30, ebitda_interest_cover: 30, debt_to_capital: 20, ffo_to_net_debt: 20}
  initial_leverage_grade:
    kind: bands
    label: {zh: 初步杠杆状况, en: Leverage grade before adjustment}
    group: leverage
    of: leverage_score
    source: table_15
    bands: {"(8, 9]": 9, "(7, 8]": 8, "(6, 7]": 7, "(5, 6]": 6, "(4, 5]": 5, "(3, 4]": 4, "(2, 3]": 3, "(1.5, 2]": 2, "[1, 1.5]": 1}
    names:
      9: {zh: 最小, en: minimal}
      8: {zh: 极其小, en: extremely low}
      7: {zh: 非常小, en: very low}
      6: {zh: 较小, en: low}
      5: {zh: 中等, en: medium}
      4: {zh: 较大, en: high}
      3: {zh: 非常大, en: very high}
      2: {zh: 极其大, en: extremely high}
      1: {zh: 最大, en: highest}
  leverage_grade:
    kind: adjustment
    label: {zh: 杠杆状况, en: Leverage grade}
    group: leverage
    unit: level
    of: initial_leverage_grade
    factors: [leverage_volatility, financing_plans, off_balance_assets]
    worst: 1
    best: 9
    source: section_5_3
    names:
      9: {zh: 最小, en: minimal}
      8: {zh: 极其小, en: extremely low}
      7: {zh: 非常小, en: very low}
      6: {zh: 较小, en: low}
      5: {zh: 中等, en: medium}
      4: {zh: 较大, en: high}
      3: {zh: 非常大, en: very high}
      2: {zh: 极其大, en: extremely high}
      1: {zh: 最大, en: highest}

  ebitda_margin:
    kind: indicator
    label: {zh: EBITDA 利润率, en: EBITDA margin}
    group: profit
    unit: percent
    formula: ebitda / revenue * 100
    source: [table_17, appendix, lower_limit]
    bands: {">= 30": 5, "[15, 30)": 4, "[6, 15)": 3, "[3, 6)": 2, "< 3": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  return_on_assets:
    kind: indicator
    label: {zh: 总资产回报率, en: Return on assets}
    group: profit
    unit: percent
    formula: (profit_before_tax + interest_expense) / average(total_assets - excess_goodwill) * 100
    source: [table_17, appendix, lower_limit]
    bands: {">= 8": 5, "[6, 8)": 4, "[4, 6)": 3, "[2, 4)": 2, "< 2": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  profit_score:
    kind: weighted_sum
    label: {zh: 盈利水平得分, en: Profit score}
    group: profit
    source: table_12
    weights: {ebitda_margin: 50, return_on_assets: 50}
  profit_level:
    kind: bands
    label: {zh: 盈利水平, en: Profit level}
    group: profit
    of: profit_score
    source: half_levels
    bands: {"(4, 5]": 5, "(3, 4]": 4, "(2, 3]": 3, "(1.5, 2]": 2, "[1, 1.5]": 1}
  profitability:
    kind: matrix
    label: {zh: 盈利状况, en: Profitability}
    group: profit
    unit: label
    source: table_16
    rows: profit_trend
    columns: profit_level
    header: [5, 4, 3, 2, 1]
    cells:
      excellent: [VS, VS, S, M, W]
      average: [VS, S, M, W, VW]
      poor: [S, M, W, VW, VW]
    names:
      VS: {zh: 非常强, en: very strong}
      S: {zh: 强, en: strong}
      M: {zh: 中等, en: medium}
      W: {zh: 弱, en: weak}
      VW: {zh: 非常弱, en: very weak}
  preliminary_financial_profile:
    kind: matrix
    label: {zh: 初步财务状况, en: Preliminary financial profile}
    group: profit
    source: table_13
    rows: leverage_grade
    columns: profitability
    header: [VS, S, M, W, VW]
    cells:
      9: [9, 9, 8, 6, 4]
      8: [9, 8, 8, 6, 4]
      7: [8, 8, 7, 5, 4]
      6: [8, 7, 6, 5, 3]
      5: [7, 6, 5, 4, 3]
      4: [6, 5, 4, 3, 2]
      3: [5, 5, 4, 3, 2]
      2: [4, 4, 3, 2, 1]
      1: [4, 3, 2, 1, 1]

  quick_ratio:
    kind: indicator
    label: {zh: 速动比率, en: Quick ratio}
    group: liquidity
    unit: times
    formula: (current_assets - inventory) / current_liabilities
    years: latest
    source: [table_18, section_5_5, appendix, lower_limit]
    bands: {">= 1.8": 7, "[1.5, 1.8)": 6, "[1.2, 1.5)": 5, "[0.9, 1.2)": 4, "[0.6, 0.9)": 3, "[0.3, 0.6)": 2, "[0, 0.3)": 1}
    fallback: {score: best, source: [no_ratio, fallbacks]}
  cash_to_short_term_debt:
    kind: indicator
    label: {zh: 现金短期债务比, en: Cash to short-term debt}
    group: liquidity
    unit: times
    formula: cash_like_assets / short_term_debt
    years: latest
    source: [table_18, section_5_5, appendix, lower_limit]
    bands: {">= 1.8": 7, "[1.5, 1.8)": 6, "[1.2, 1.5)": 5, "[0.9, 1.2)": 4, "[0.6, 0.9)": 3, "[0.3, 0.6)": 2, "[0, 0.3)": 1}
    fallback: {score: best, source: [no_ratio, fallbacks]}
  liquidity_score:
    kind: weighted_sum
    label: {zh: 流动性比率得分, en: Liquidity ratio score}
    group: liquidity
    source: section_5_5
    weights: {quick_ratio: 50, cash_to_short_term_debt: 50}
  liquidity_level:
    kind: bands
    label: {zh: 流动性比率评分, en: Liquidity ratio level}
    group: liquidity
    of: liquidity_score
    source: half_levels
    bands: {"(6, 7]": 7, "(5, 6]": 6, "(4, 5]": 5, "(3, 4]": 4, "(2, 3]": 3, "(1.5, 2]": 2, "[1, 1.5]": 1}
  liquidity_status:
    kind: matrix
    label: {zh: 流动性状况, en: Liquidity status}
    group: liquidity
    source: table_19
    rows: liquidity_level
    columns: liquidity_access
    header: [very_strong, strong, average, weak, very_weak]
    cells:
      7: [7, 7, 6, 4, 3]
      6: [7, 6, 6, 4, 3]
      5: [7, 6, 5, 3, 2]
      4: [7, 5, 4, 3, 2]
      3: [6, 5, 4, 2, 1]
      2: [6, 4, 3, 2, 1]
      1: [6, 4, 3, 1, 1]

  financial_profile:
    kind: adjustment
    label: {zh: 财务状况, en: Financial profile}
    group: grade
    unit: level
    of: preliminary_financial_profile
    factors: [liquidity]
    worst: 1
    best: 9
    source: section_5_5
    names:
      9: {zh: 风险最小, en: minimal risk}
      8: {zh: 风险极其小, en: extremely low risk}
      7: {zh: 风险非常小, en: very low risk}
      6: {zh: 风险较小, en: low risk}
      5: {zh: 风险中等, en: medium risk}
      4: {zh: 风险较大, en: high risk}
      3: {zh: 风险非常大, en: very high risk}
      2: {zh: 风险极其大, en: extremely high risk}
      1: {zh: 风险最大, en: highest risk}
  indicative:
    kind: matrix
    label: {zh: 指示性信用评分, en: Indicative grade}
    group: grade
    unit: grade
    source: table_1
    rows: financial_profile
    columns: business_profile
    header: [7, 6, 5, 4, 3, 2, 1]
    cells:
      9: [aaa, aaa, aa+/aa, aa/aa-, aa-/a+, a, bbb+]
      8: [aaa, aa+, aa, aa-, a+, a/a-, bbb/bbb-]
      7: [aa+, aa+, aa, aa-/a+, a, a-, bb+]
      6: [aa+, aa, aa-, a+, a/a-, bbb+, bb]
      5: [aa, aa-, a+, a, a-, bbb, bb-]
      4: [aa-, a+, a, a-, bbb+, bbb-, b+]
      3: [a+, a/a-, a-, bbb+, bbb-, bb+, b-]
      2: [a-/bbb+, bbb, bbb/bbb-, bb+, bb/bb-, b, ccc]
      1: [bb, bb-, b+, b, b-, ccc, cc/c]
  standalone:
    kind: adjustment
    label: {zh: 个体信用状况, en: Stand-alone grade}
    group: grade
    unit: grade
    of: indicative
    factors: [esg, special_event, borderline, forecast, other]
    source: section_7
  model_grade:
    kind: adjustment
    label: {zh: 模型级别, en: Model grade}
    group: grade
    unit: grade
    of: standalone
    factors: [support]
    source: section_8

grades: {indicative: indicative, standalone: standalone, model: model_grade}

report:
  headline: [operating_level, business_profile, leverage_grade, profitability, liquidity_status, financial_profile]
  key_financials: [total_assets, total_equity, total_debt, net_debt, revenue, profit_before_tax, ebitda,
    operating_cash_flow, net_debt_to_ebitda, ebitda_interest_cover, debt_to_capital, ffo_to_net_debt,
    ebitda_margin, return_on_assets]
  liquidity: [cash_like_assets, short_term_debt, quick_ratio, cash_to_short_term_debt, ocf_to_net_debt, fcf_to_net_debt]

warnings:
  ebitda_not_positive:
    when: ebitda <= 0
    about: leverage_grade
    suppose: {net_debt_to_ebitda: 1}
    text:
      zh: EBITDA 不为正，净债务/EBITDA 不适用，其权重分给其余指标，可能反而抬高杠杆状况。假设该指标得 1 分，
      en: EBITDA is not positive, so net debt/EBITDA drops out and its weight is spread, which can reward a loss. Suppose that it scored 1.
  large_guarantees:
    when: external_guarantees > 0 and external_guarantees >= 0.8 * total_equity
    about: special_event
    event: large_guarantees
    text:
      zh: 对外担保已达净资产的 80%；若没有反担保，请考虑表 20 的重大特殊事项。
      en: Guarantees given have reached 80% of equity. If there is no counter-guarantee, consider table 20's special event.

examples:
  manufacturer:
    label: {zh: 一家中型制造企业（虚构）, en: A mid-sized manufacturer (invented)}
    working:
      zh: |
        平均收入 (45 + 50 + 55) ÷ 3 = 50，得 5 分；经营状况 1.5 + 1 + 0.6 + 1 + 0.6 = 4.7，为 5 级；业务状况 5。
        净债务/EBITDA = 15% × 22/7 + 25% × 24/8.2 + 60% × 26/9.2 = 2.90，得 7 分；利息保障 5.57 得 7 分，总债务/总资本 47.38% 得 5 分，FFO/净债务 20.52% 得 4 分。
        杠杆得分 2.1 + 2.1 + 1 + 0.8 = 6，恰在 (5, 6] 的上限，为 6 级。
        利润率 16.47% 和回报率 6.71% 各得 4 分，盈利状况 S，初步财务状况 7。
        速动比率 31/30 得 4 分，现金短期债务比 12/15 得 3 分，3.5 取 4；流动性状况 4，不调整。表 1 的 (7, 5) 为 aa。
      en: |
        Mean revenue (45 + 50 + 55) ÷ 3 = 50 scores 5. Operating score 1.5 + 1 + 0.6 + 1 + 0.6 = 4.7 is level 5; business profile 5.
        Net debt/EBITDA = 15% × 22/7 + 25% × 24/8.2 + 60% × 26/9.2 = 2.90 scores 7; cover 5.57 scores 7, debt/capital 47.38% 5, FFO/net debt 20.52% 4.
        Leverage score 2.1 + 2.1 + 1 + 0.8 = 6, on the limit of (5, 6], is level 6.
        Margin 16.47% and return 6.71% both score 4: profitability S, preliminary profile 7.
        Quick ratio 31/30 scores 4 and cash cover 12/15 scores 3; 3.5 goes to 4, so status 4 and no adjustment. Cell (7, 5) of table 1 is aa.
    case:
      methodology: pengyuan-corporate
      issuer: 青岚机械股份有限公司（虚构）
      unit: 亿元
      years: [2023, 2024, 2025]
      statements:
        2022: {total_assets: 76, total_equity: 33}
        2023: {cash: 9, restricted_cash: 1, notes_receivable: 2, inventory: 12, current_assets: 38, total_assets: 84,
          short_term_borrowings: 9, notes_payable: 2, current_portion_noncurrent_liabilities: 1,
          current_liabilities: 26, long_term_borrowings: 12, bonds_payable: 8, total_liabilities: 48,
          total_equity: 36, revenue: 45, cost_of_sales: 35.5, taxes_and_surcharges: 0.3, selling_expenses: 1.5,
          administrative_expenses: 1.7, rd_expenses: 1.2, interest_expense: 1.4, interest_income: 0.1,
          profit_before_tax: 3.6, depreciation: 2, intangible_amortization: 0.2, taxes_paid: 1.7,
          operating_cash_flow: 4.6, capital_expenditure: 4}
        2024: {cash: 10, restricted_cash: 1, notes_receivable: 2, inventory: 13, current_assets: 41, total_assets: 92,
          short_term_borrowings: 10, notes_payable: 2, current_portion_noncurrent_liabilities: 1,
          current_liabilities: 28, long_term_borrowings: 14, bonds_payable: 8, total_liabilities: 53,
          total_equity: 39, revenue: 50, cost_of_sales: 39.2, taxes_and_surcharges: 0.3, selling_expenses: 1.6,
          administrative_expenses: 1.8, rd_expenses: 1.3, interest_expense: 1.5, interest_income: 0.1,
          profit_before_tax: 4.3, depreciation: 2.2, intangible_amortization: 0.2, taxes_paid: 1.9,
          operating_cash_flow: 5.4, capital_expenditure: 4.5}
        2025: {cash: 12, restricted_cash: 2, notes_receivable: 2, inventory: 14, current_assets: 45,
          total_assets: 100, short_term_borrowings: 10, notes_payable: 3, current_portion_noncurrent_liabilities: 2,
          current_liabilities: 30, long_term_borrowings: 15, bonds_payable: 8, total_liabilities: 58,
          total_equity: 42, revenue: 55, cost_of_sales: 43, taxes_and_surcharges: 0.4, selling_expenses: 1.7,
          administrative_expenses: 1.9, rd_expenses: 1.4, interest_expense: 1.6, interest_income: 0.1,
          profit_before_tax: 5, depreciation: 2.4, intangible_amortization: 0.2, taxes_paid: 2.2,
          operating_cash_flow: 6.2, capital_expenditure: 4.8}
      judgments: {macro_environment: 4, industry_risk: 3, products: 5, brand: 4, efficiency: 5, diversity: 4,
        profit_trend: average, liquidity_access: average}
    expect:
      model_grade: AA
      values: {operating_score: 4.7, net_debt_to_ebitda: 2.90, leverage_score: 6, profitability: S, financial_profile: 7}
  loss_maker:
    label: {zh: EBITDA 为负的跨行业企业（虚构）, en: A company in two industries with negative EBITDA (invented)}
    working:
      zh: |
        行业风险 2.5 取 2；经营状况 2.85 为 3 级；业务状况 3。
        2025 年 EBITDA = 10 − 12 + 1 = −1，净债务/EBITDA 不适用；杠杆得分 (30 × 1 + 20 × 4 + 20 × 1) ÷ 70 = 1.857，为 2 级。
        盈利状况 VW，财务状况 1；流动性得分 1.5 取 1，默认下调 3 档但已到底。b- 加 2 个子级的支持为 B+。
      en: |
        Industry risk 2.5 goes down to 2. Operating score 2.85 is level 3; business profile 3.
        EBITDA in 2025 is 10 − 12 + 1 = −1, so net debt/EBITDA is n/a. Leverage score (30 × 1 + 20 × 4 + 20 × 1) ÷ 70 = 1.857 is level 2.
        Profitability VW gives profile 1. Liquidity 1.5 is 1, whose default of −3 stops at the bottom. b- with two notches of support is B+.
    case:
      methodology: pengyuan-corporate
      issuer: 枯杨纺织有限公司（虚构）
      unit: 亿元
      years: [2024, 2025]
      statements:
        2023: {total_assets: 30}
        2024: {cash: 2, inventory: 4, current_assets: 10, total_assets: 30, short_term_borrowings: 8,
          current_liabilities: 12, long_term_borrowings: 4, total_equity: 12, revenue: 10, cost_of_sales: 9,
          interest_expense: 0.5, profit_before_tax: 0.5, depreciation: 1, taxes_paid: 0.5}
        2025: {cash: 1, inventory: 4, current_assets: 8, total_assets: 30, short_term_borrowings: 8,
          current_liabilities: 12, long_term_borrowings: 4, total_equity: 10, revenue: 10, cost_of_sales: 12,
          interest_expense: 0.5, profit_before_tax: -2.5, depreciation: 1, taxes_paid: 0.1}
      judgments: {macro_environment: 4, industry_risk: [{score: 3, share: 50}, {score: 2, share: 50}], products: 3,
        brand: 3, efficiency: 3, diversity: 2, profit_trend: poor, liquidity_access: weak}
      adjustments: [{factor: support, amount: 2, reason: 母公司已承诺注资（虚构）}]
    expect:
      model_grade: B+
      values: {industry_risk: 2, net_debt_to_ebitda: null, leverage_score: 1.857, liquidity_level: 1, indicative: b-}
