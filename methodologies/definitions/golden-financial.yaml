format: 1
id: golden-financial
version: RTFF005202208
title: {zh: 金融投资企业评级方法, en: Financial investment companies}
publisher: {zh: 东方金诚, en: Golden Credit Rating}
scope:
  zh: 受评主体属于金融业且没有专门的评级方法（如金融控股、股权投资、资产管理、财务公司、小额贷款），并满足以下之一：金融业务收入占比不低于 50%；金融业务收入占比靠前且利润占比超过 50%；有其他理由归入此类。
  en: The issuer is a financial company with no methodology of its own, such as a holding, equity investment, asset management, group finance or microcredit company. Finance brings at least 50% of its revenue, or a leading share of revenue and over 50% of profit, or there is another reason to class it so.
limits:
  - zh: 结果依据所填数据和分析师判断，不是违约概率的预测，仅供信评委参考。
    en: The result rests on the figures given and the analyst's judgment. It is a reference for the committee, not a forecast of default.
  - zh: 基础评分到级别的对应未公布，这里的对应表未经任何实际评级校准，且对弱企业偏宽：仅定性指标就至少有 27.36 分，资不抵债而定性居中的企业也能得到 b+。
    en: The step from base score to grade is not published. The table here is calibrated on no ratings and is generous to the weak. The judgments alone earn at least 27.36, and an insolvent company with middling judgments gets b+.
  - zh: 第三年是分析师的预测，不是经审计的数据。很可能发生的或有负债应作为科目调整计入债务。
    en: The third year is the analyst's forecast, not audited fact. A likely contingent liability should enter debt as an adjusted item.

references:
  chart_2: {zh: 图表 2, en: Exhibit 2}
  chart_3: {zh: 图表 3, en: Exhibit 3}
  chart_4: {zh: 图表 4, en: Exhibit 4}
  chart_5: {zh: 图表 5, en: Exhibit 5}
  chart_6: {zh: 图表 6, en: Exhibit 6}
  chart_7: {zh: 图表 7, en: Exhibit 7}
  base_score: {zh: 五（一）1 基础评分, en: Section 5.1.1}
  own_year_weights: {zh: 五（一）1（可调整各年权重）, en: Section 5.1.1 (year weights may be changed)}
  adjustments: {zh: 五（一）2 调整因素, en: Section 5.1.2}
  support: {zh: 五（二）外部支持, en: Section 5.2}

assumptions:
  score_to_grade:
    label: {zh: 基础评分到级别的对应表（未经校准）, en: The table from base score to grade (uncalibrated)}
    reason:
      zh: 原文未公布这一步。本表未用任何实际评级校准，对弱企业偏宽，是所有假设中最不可靠的一项。
      en: This step is not published. The table is calibrated on no ratings and is generous to weak companies. It is the weakest assumption of all.
  tier_guidance:
    label: {zh: 六项定性指标的各档标准由本机构拟定, en: "The tiers of the six judgments are described by the house"}
    reason:
      zh: 原文列出了各档的分值和考察角度，没有说明各档的标准。
      en: The publication gives the points and what to look at, but does not describe the tiers.
  mean_of_pair:
    label: {zh: 每对定性指标取两者得分的平均, en: Each pair of judgments is joined by its mean}
    reason:
      zh: 原文用映射表合并每对指标，但未公布这些表。
      en: The publication joins each pair through a table that it does not print.
  debt:
    label: {zh: 债务口径同中证鹏元工商企业方法, en: Debt is defined as in CSCI Pengyuan's corporate methodology}
    reason:
      zh: 原文使用短期债务和全部债务，却未列出所含科目。
      en: The publication uses short-term and total debt without listing their items.
  fallbacks:
    label: {zh: 比率无意义时：短期债务占比、流动比率及 EBITDA 为正时的利息倍数取最高分，其余取最低分, en: "With no ratio, short-term debt share, the current ratio and (if EBITDA is positive) interest cover score best, and all else worst"}
    reason:
      zh: 没有债务、流动负债或利息就没有偿付压力；权益、资产或资本不为正则是困境的表现。
      en: With no debt, current liabilities or interest there is nothing to meet. Equity, assets or capital of nil or less signal distress.
  directions:
    label: {zh: 外部支持只能上调, en: Support only raises}
    reason:
      zh: 原文只描述了支持的正面作用，但没有明文禁止下调。
      en: The publication describes support only as a help, without forbidding the reverse.

groups:
  business: {zh: 业务竞争力, en: Competitiveness}
  risk: {zh: 风险管理和盈利水平, en: Risk management and profitability}
  solvency: {zh: 偿债能力, en: Debt service}
  grade: {zh: 级别, en: Grade}

years:
  weights: [[40, 40, 20]]
  forecast: true
  source: base_score

items:
  required: [total_assets, total_equity, current_assets, current_liabilities, net_profit, profit_before_tax,
    interest_expense]
  optional: [capitalized_interest, short_term_borrowings, notes_payable, current_portion_noncurrent_liabilities,
    other_short_term_debt, long_term_borrowings, bonds_payable, lease_liabilities, other_long_term_debt,
    depreciation, right_of_use_depreciation, intangible_amortization, prepaid_amortization]

judgments:
  licence_value:
    kind: tier
    good: low
    label: {zh: 金融许可价值, en: Value of licences}
    group: business
    guidance: {zh: 银行、证券、保险等门槛高的牌照更有价值。, en: "Licences that are hard to get, such as banking, securities and insurance, are worth most."}
    source: [chart_6, tier_guidance]
    points: {1: 100, 2: 95, 3: 90, 4: 80, 5: 70, 6: 65, 7: 60}
    options:
      1: {zh: 控股银行、证券、保险，牌照齐全, en: "Controls banking, securities and insurance licences"}
      2: {zh: 控股多张高门槛牌照, en: Controls several scarce licences}
      3: {zh: 控股一张高门槛牌照，另有其他牌照, en: "Controls one scarce licence, and others besides"}
      4: {zh: 持有多张一般牌照, en: Holds several ordinary licences}
      5: {zh: 持有个别一般牌照, en: Holds one or two ordinary licences}
      6: {zh: 只有地方性的类金融资质, en: Holds only local quasi-financial permits}
      7: {zh: 几乎没有有价值的牌照, en: Holds hardly any licence of value}
  market_competitiveness:
    kind: tier
    good: low
    label: {zh: 市场竞争力, en: Market competitiveness}
    group: business
    guidance: {zh: 看主要业务的市场份额。, en: Its share of its main markets.}
    source: [chart_6, tier_guidance]
    points: {1: 100, 2: 95, 3: 90, 4: 80, 5: 70, 6: 65, 7: 60}
    options:
      1: {zh: 主业份额全国领先, en: A national leader in its main business}
      2: {zh: 主业位居全国前列, en: Among the first nationally}
      3: {zh: 区域龙头, en: The leader in its region}
      4: {zh: 在区域内有一定份额, en: A fair share of its region}
      5: {zh: 份额较小, en: A small share}
      6: {zh: 份额很小且不稳定, en: "A tiny, unsteady share"}
      7: {zh: 几乎没有市场地位, en: Almost no standing}
  diversification:
    kind: tier
    good: low
    label: {zh: 业务多元化程度, en: Diversification}
    group: business
    guidance: {zh: 看金融业务的种类及其贡献是否均衡。, en: "How many kinds of financial business it has, and how evenly they contribute."}
    source: [chart_6, tier_guidance]
    points: {1: 100, 2: 95, 3: 90, 4: 80, 5: 70, 6: 65, 7: 60}
    options:
      1: {zh: 金融产业链完整，各板块贡献均衡, en: "A full chain of financial businesses, evenly balanced"}
      2: {zh: 板块多，且多数具备规模, en: "Many lines, most of them sizeable"}
      3: {zh: 有数个具备规模的板块, en: Several sizeable lines}
      4: {zh: 一个主业，辅以若干小板块, en: One main line and a few small ones}
      5: {zh: 收入大部分来自一个板块, en: Mostly one line}
      6: {zh: 几乎只有一个板块, en: Almost wholly one line}
      7: {zh: 业务和客户都很单一, en: One product for few customers}
  synergy:
    kind: tier
    good: low
    label: {zh: 协同效应, en: Synergy}
    group: business
    guidance: {zh: 看各板块在资金、产品和客户上能否互相带动。, en: "Whether the lines share funds, products and customers to advantage."}
    source: [chart_6, tier_guidance]
    points: {1: 100, 2: 95, 3: 90, 4: 80, 5: 70, 6: 65, 7: 60}
    options:
      1: {zh: 资金、产品和客户全面打通，成效显著, en: "Funds, products and customers are fully shared, to great effect"}
      2: {zh: 协同机制成熟, en: Mature cooperation between lines}
      3: {zh: 主要板块之间协同较好, en: The main lines work well together}
      4: {zh: 有一些协同, en: Some cooperation}
      5: {zh: 协同有限, en: Little cooperation}
      6: {zh: 各板块基本各自为政, en: The lines mostly go their own ways}
      7: {zh: 没有协同，甚至互相拖累, en: "None, or the lines hold each other back"}
  risk_system:
    kind: tier
    good: low
    label: {zh: 风险管理体系, en: Risk management system}
    group: risk
    guidance: {zh: 看制度是否覆盖各项业务、板块之间是否隔离、运行是否有效。, en: "Whether controls cover every business, wall the lines off from each other, and work."}
    source: [chart_6, tier_guidance]
    points: {1: 100, 2: 95, 3: 90, 4: 80, 5: 70, 6: 65, 7: 60}
    options:
      1: {zh: 全面覆盖，隔离严密，久经检验, en: "Complete, firmly walled and long proven"}
      2: {zh: 体系完善，运行有效, en: Complete and effective}
      3: {zh: 体系较完善，偶有小的疏漏, en: "Largely complete, with the odd small lapse"}
      4: {zh: 体系基本建立, en: The basics are in place}
      5: {zh: 覆盖不全，隔离较弱, en: "Patchy, with weak walls"}
      6: {zh: 漏洞明显，风险事件多发, en: Plain holes and frequent incidents}
      7: {zh: 风险管理失效, en: Risk management has failed}
  asset_quality:
    kind: tier
    good: low
    label: {zh: 资产质量, en: Asset quality}
    group: risk
    guidance: {zh: 看五级分类、不良率、非信贷资产和拨备。, en: "Loan classification, bad loans, other assets and provisions."}
    source: [chart_6, tier_guidance]
    points: {1: 100, 2: 95, 3: 90, 4: 80, 5: 70, 6: 65, 7: 60}
    options:
      1: {zh: 几乎没有不良，拨备充裕, en: "Almost no bad assets, and ample provisions"}
      2: {zh: 不良很少，拨备充足, en: "Very few bad assets, well provided for"}
      3: {zh: 好于同业, en: Better than its peers}
      4: {zh: 与同业相当, en: In line with its peers}
      5: {zh: 不良偏多，拨备偏紧, en: "Rather many bad assets, thinly provided for"}
      6: {zh: 不良很多，拨备不足, en: Many bad assets and too little provision}
      7: {zh: 损失正在侵蚀资本, en: Losses are eating into capital}

evidence:
  regional_conditions:
    label: {zh: 区域经济状况, en: Regional conditions}
    guidance: {zh: 发展水平、产业结构和区域信用风险。, en: "Level of development, mix of industries and local credit risk."}
    factor: regional_economy
    source: adjustments
  cash_cover:
    label: {zh: 现金资源对短期刚性债务的保障, en: Cash cover of debt due within a year}
    factor: financial_flexibility
    source: adjustments
    options:
      very_strong: {zh: 很强, en: Very strong}
      strong: {zh: 较强, en: Strong}
      average: {zh: 一般, en: Average}
      weak: {zh: 弱, en: Weak}
      very_weak: {zh: 很弱, en: Very weak}
  other_liquidity:
    label: {zh: 其他流动性来源, en: Other sources of liquidity}
    factor: financial_flexibility
    source: adjustments
    options:
      very_strong: {zh: 很强, en: Very strong}
      strong: {zh: 较强, en: Strong}
      average: {zh: 一般, en: Average}
      weak: {zh: 弱, en: Weak}
  flexibility_tier:
    label: {zh: 财务弹性档位, en: Financial flexibility tier}
    factor: financial_flexibility
    source: adjustments
    options:
      strong: {zh: 强, en: Strong}
      medium: {zh: 中, en: Medium}
      weak: {zh: 较弱, en: Weak}
      very_weak: {zh: 很弱, en: Very weak}
  esg_environment:
    label: {zh: 环境, en: Environmental}
    guidance: {zh: 碳转型、绿色金融服务、环境信息披露。, en: "Carbon transition, green finance and environmental disclosure."}
    factor: esg
    source: chart_7
  esg_social:
    label: {zh: 社会, en: Social}
    guidance: {zh: 企业责任、产品质量与处罚、员工发展。, en: "Corporate responsibility, product quality and penalties, and staff development."}
    factor: esg
    source: chart_7
  esg_governance:
    label: {zh: 治理, en: Governance}
    guidance: {zh: 战略、制度与架构、关联交易、财务信息质量、违法违规。, en: "Strategy, rules and structure, related parties, quality of accounts and breaches of law."}
    factor: esg
    source: chart_7
  government_ability:
    label: {zh: 政府支持能力, en: The government's ability}
    guidance: {zh: GDP、预算收入、财政自给率和债务率。, en: "GDP, budget revenue, fiscal self-sufficiency and debt."}
    factor: government_support
    source: support
  government_willingness:
    label: {zh: 政府支持意愿, en: The government's willingness}
    guidance: {zh: 股权、政策性业务和以往支持体现的关联性，以及对当地的重要性。, en: "Ties of ownership, policy role and past help, and the issuer's local importance."}
    factor: government_support
    source: support
  corporate_ability:
    label: {zh: 企业支持能力, en: The corporate supporter's ability}
    guidance: {zh: 支持方的综合财务实力。, en: The supporter's overall financial strength.}
    factor: corporate_support
    source: support
  corporate_willingness:
    label: {zh: 企业支持意愿, en: The corporate supporter's willingness}
    guidance: {zh: 持股比例、以往支持，以及受评主体对支持方的贡献和地位。, en: "Its stake, its past help, and what the issuer contributes to it."}
    factor: corporate_support
    source: support

factors:
  regional_economy:
    label: {zh: 区域经济环境, en: Regional economy}
    unit: notch
    stage: standalone
    source: adjustments
  financial_flexibility:
    label: {zh: 财务弹性, en: Financial flexibility}
    guidance: {zh: 可动用的现金和其他流动性来源能否应付一年内的刚性债务。, en: Whether cash and other sources can meet the debt that falls due within a year.}
    unit: notch
    stage: standalone
    source: adjustments
  esg:
    label: {zh: ESG 因素, en: ESG}
    unit: notch
    stage: standalone
    source: [adjustments, chart_7]
  other:
    label: {zh: 其他因素, en: Other factors}
    guidance: {zh: 如历史信用记录、期后事项和突发事件。, en: "Such as its credit record, events after the year-end and sudden shocks."}
    unit: notch
    stage: standalone
    source: adjustments
  government_support:
    label: {zh: 政府支持, en: Government support}
    unit: notch
    stage: support
    min: 0
    source: [support, directions]
  corporate_support:
    label: {zh: 企业支持, en: Corporate support}
    unit: notch
    stage: support
    min: 0
    source: [support, directions]

steps:
  market_position:
    kind: weighted_sum
    label: {zh: 市场地位, en: Market position}
    group: business
    source: mean_of_pair
    weights: {licence_value: 50, market_competitiveness: 50}
  business_diversity:
    kind: weighted_sum
    label: {zh: 业务多样性, en: Business diversity}
    group: business
    source: mean_of_pair
    weights: {diversification: 50, synergy: 50}
  risk_management:
    kind: weighted_sum
    label: {zh: 风险管理水平, en: Risk management}
    group: risk
    source: mean_of_pair
    weights: {risk_system: 50, asset_quality: 50}
  return_on_equity:
    kind: indicator
    label: {zh: 净资产收益率, en: Return on equity}
    group: risk
    unit: percent
    formula: net_profit / average(total_equity) * 100
    source: [chart_3, chart_5, base_score]
    bands:
      ">= 30": 100
      "[20, 30)": [90, 100]
      "[10, 20)": [80, 90]
      "[5, 10)": [70, 80]
      "[3, 5)": [50, 70]
      "[1, 3)": [30, 50]
      "[0, 1)": [0, 30]
      "< 0": 0
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  return_on_assets:
    kind: indicator
    label: {zh: 总资产收益率, en: Return on assets}
    group: risk
    unit: percent
    formula: net_profit / average(total_assets) * 100
    source: [chart_3, chart_5, base_score]
    bands:
      ">= 10": 100
      "[5, 10)": [90, 100]
      "[3, 5)": [80, 90]
      "[2, 3)": [70, 80]
      "[1, 2)": [50, 70]
      "[0.5, 1)": [30, 50]
      "[0, 0.5)": [0, 30]
      "< 0": 0
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  net_assets:
    kind: indicator
    label: {zh: 净资产, en: Net assets}
    group: solvency
    unit: amount
    formula: total_equity
    source: [chart_4, chart_5]
    bands:
      ">= 2000": 100
      "[1000, 2000)": [90, 100]
      "[500, 1000)": [80, 90]
      "[100, 500)": [70, 80]
      "[60, 100)": [50, 70]
      "[30, 60)": [30, 50]
      "[20, 30)": [0, 30]
      "< 20": 0
  short_term_debt:
    kind: figure
    label: {zh: 短期债务, en: Short-term debt}
    group: solvency
    formula: short_term_borrowings + notes_payable + current_portion_noncurrent_liabilities + other_short_term_debt
    source: debt
  total_debt:
    kind: figure
    label: {zh: 全部债务, en: Total debt}
    group: solvency
    formula: short_term_debt + long_term_borrowings + bonds_payable + lease_liabilities + other_long_term_debt
    source: debt
  debt_capitalization:
    kind: indicator
    label: {zh: 全部债务资本化比率, en: Debt to capital}
    group: solvency
    unit: percent
    formula: total_debt / (total_debt + total_equity) * 100
    source: [chart_4, chart_5, base_score]
    bands:
      "<= 20": 100
      "[20, 30)": [100, 90]
      "[30, 40)": [90, 80]
      "[40, 60)": [80, 70]
      "[60, 80)": [70, 50]
      "[80, 90)": [50, 30]
      "[90, 100)": [30, 0]
      ">= 100": 0
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  short_term_debt_share:
    kind: indicator
    label: {zh: 短期债务占比, en: Short-term share of debt}
    group: solvency
    unit: percent
    formula: short_term_debt / total_debt * 100
    source: [chart_4, chart_5, base_score]
    bands:
      "<= 10": 100
      "(10, 20]": [100, 90]
      "(20, 30]": [90, 80]
      "(30, 50]": [80, 70]
      "(50, 70]": [70, 50]
      "(70, 90]": [50, 30]
      "(90, 100]": [30, 0]
      ">= 100": 0
    fallback: {score: best, source: [no_ratio, fallbacks]}
  current_ratio:
    kind: indicator
    label: {zh: 流动比率, en: Current ratio}
    group: solvency
    unit: times
    formula: current_assets / current_liabilities
    source: [chart_4, chart_5, base_score]
    bands:
      ">= 10": 100
      "[5, 10)": [90, 100]
      "[3, 5)": [80, 90]
      "[1.5, 3)": [70, 80]
      "[1, 1.5)": [50, 70]
      "[0.5, 1)": [30, 50]
      "[0.2, 0.5)": [0, 30]
      "< 0.2": 0
    fallback: {score: best, source: [no_ratio, fallbacks]}
  ebitda:
    kind: figure
    label: {zh: EBITDA, en: EBITDA}
    group: solvency
    formula: profit_before_tax + interest_expense + depreciation + right_of_use_depreciation
      + intangible_amortization + prepaid_amortization
    source: base_score
  ebitda_interest_cover:
    kind: indicator
    label: {zh: EBITDA 利息倍数, en: EBITDA interest cover}
    group: solvency
    unit: times
    formula: ebitda / (interest_expense + capitalized_interest)
    source: [chart_4, chart_5, base_score]
    bands:
      ">= 20": 100
      "[10, 20)": [90, 100]
      "[5, 10)": [80, 90]
      "[3, 5)": [70, 80]
      "[1.5, 3)": [50, 70]
      "[1, 1.5)": [30, 50]
      "[0.5, 1)": [0, 30]
      "< 0.5": 0
    fallback:
      - {when: ebitda > 0, score: best, source: [no_ratio, fallbacks]}
      - {score: worst, source: [no_ratio, fallbacks]}
  base_score:
    kind: weighted_sum
    label: {zh: 基础评分, en: Base score}
    group: grade
    source: chart_2
    weights:
      market_position: 14.4
      business_diversity: 9.6
      risk_management: 21.6
      return_on_equity: 7.2
      return_on_assets: 7.2
      net_assets: 20
      debt_capitalization: 6
      short_term_debt_share: 6
      current_ratio: 4
      ebitda_interest_cover: 4
  indicative:
    kind: bands
    label: {zh: 指示性信用评分, en: Indicative grade}
    group: grade
    unit: grade
    of: base_score
    source: score_to_grade
    bands:
      ">= 85": aaa
      "[78, 85)": aa+
      "[72, 78)": aa
      "[66, 72)": aa-
      "[62, 66)": a+
      "[58, 62)": a
      "[54, 58)": a-
      "[51, 54)": bbb+
      "[48, 51)": bbb
      "[45, 48)": bbb-
      "[42, 45)": bb+
      "[40, 42)": bb
      "[38, 40)": bb-
      "[36, 38)": b+
      "[34, 36)": b
      "[32, 34)": b-
      "< 32": ccc-c
  standalone:
    kind: adjustment
    label: {zh: 个体信用状况, en: Stand-alone grade}
    group: grade
    unit: grade
    of: indicative
    factors: [regional_economy, financial_flexibility, esg, other]
    source: adjustments
  model_grade:
    kind: adjustment
    label: {zh: 模型级别, en: Model grade}
    group: grade
    unit: grade
    of: standalone
    factors: [government_support, corporate_support]
    source: support

grades:
  indicative: indicative
  standalone: standalone
  model: model_grade
  beside: base_score
  caveat:
    zh: 级别未经校准：基础评分到级别的对应是本机构假设。
    en: The grade is uncalibrated, since the step from base score to grade is a house assumption.

report:
  headline: [market_position, business_diversity, risk_management, base_score]
  key_financials: [total_assets, total_equity, total_debt, net_profit, ebitda, return_on_equity, return_on_assets,
    debt_capitalization, ebitda_interest_cover]
  liquidity: [current_assets, current_liabilities, short_term_debt, current_ratio, short_term_debt_share]

warnings:
  no_equity:
    when: total_equity <= 0
    years: each
    about: total_equity
    text:
      zh: 净资产为零或负数。未经校准的对应表对此类企业偏宽，模型级别很可能偏高。
      en: Equity is nil or negative. The uncalibrated table is generous to such a company, so the model grade is probably too high.

examples:
  holding_company:
    label: {zh: 一家地方金融控股公司（虚构）, en: A regional financial holding company (invented)}
    working:
      zh: |
        定性指标 14.4% × 80 + 9.6% × 75 + 21.6% × 80 = 36。
        净资产 40% × 80 + 40% × 88 + 20% × 96 = 86.4，插值得 50 + 20 × 26.4/40 = 63.2 分。
        净资产收益率 5% 得 70，总资产收益率 1.907% 得 68.14，资本化比率 60% 得 70，短债占比 40% 得 75，流动比率 1.2 得 58，利息倍数 2 得 56.67。
        基础评分 36 + 5.04 + 4.906 + 12.64 + 4.2 + 4.5 + 2.32 + 2.267 = 71.87，不到 72，为 aa-。
      en: |
        The judgments earn 14.4% × 80 + 9.6% × 75 + 21.6% × 80 = 36.
        Net assets 40% × 80 + 40% × 88 + 20% × 96 = 86.4 interpolate to 50 + 20 × 26.4/40 = 63.2.
        Return on equity 5% earns 70, return on assets 1.907% 68.14, debt to capital 60% 70, short-term share 40% 75, current ratio 1.2 58, cover 2 56.67.
        The base score 36 + 5.04 + 4.906 + 12.64 + 4.2 + 4.5 + 2.32 + 2.267 = 71.87 is short of 72, so aa-.
    case:
      methodology: golden-financial
      issuer: 衡岳金融控股有限公司（虚构）
      unit: 亿元
      years: [2024, 2025, 2026]
      statements:
        2023: {total_assets: 190, total_equity: 72}
        2024: {current_assets: 75, total_assets: 210, short_term_borrowings: 30,
          current_portion_noncurrent_liabilities: 18, current_liabilities: 62.5, long_term_borrowings: 42,
          bonds_payable: 30, total_equity: 80, interest_expense: 5, profit_before_tax: 4.8, net_profit: 3.8,
          depreciation: 0.2}
        2025: {current_assets: 84, total_assets: 230, short_term_borrowings: 33,
          current_portion_noncurrent_liabilities: 19.8, current_liabilities: 70, long_term_borrowings: 46.2,
          bonds_payable: 33, total_equity: 88, interest_expense: 5.5, profit_before_tax: 5.28, net_profit: 4.2,
          depreciation: 0.22}
        2026: {current_assets: 90, total_assets: 250, short_term_borrowings: 36,
          current_portion_noncurrent_liabilities: 21.6, current_liabilities: 75, long_term_borrowings: 50.4,
          bonds_payable: 36, total_equity: 96, interest_expense: 6, profit_before_tax: 5.76, net_profit: 4.6,
          depreciation: 0.24}
      judgments: {licence_value: 4, market_competitiveness: 4, diversification: 4, synergy: 5, risk_system: 4,
        asset_quality: 4}
    expect:
      model_grade: AA-
      values: {net_assets: 86.4, return_on_assets: 1.907, base_score: 71.87}
  insolvent:
    label: {zh: 资不抵债的公司（虚构）, en: An insolvent company (invented)}
    working:
      zh: |
        七项定量指标都是 0 分；定性指标均为第 4 档，45.6% × 80 = 36.48。
        未经校准的对应表仍给出 b+，结果附带警示。
      en: |
        All seven figures score 0. Judgments of tier 4 earn 45.6% × 80 = 36.48.
        The uncalibrated table still gives b+, with a warning.
    case:
      methodology: golden-financial
      issuer: 落霞资产管理有限公司（虚构）
      unit: 亿元
      years: [2024, 2025, 2026]
      statements:
        2023: {total_assets: 40, total_equity: -10}
        2024: {current_assets: 5, total_assets: 40, short_term_borrowings: 50, current_liabilities: 50,
          total_equity: -10, interest_expense: 3, profit_before_tax: -4, net_profit: -4}
        2025: {current_assets: 5, total_assets: 40, short_term_borrowings: 50, current_liabilities: 50,
          total_equity: -10, interest_expense: 3, profit_before_tax: -4, net_profit: -4}
        2026: {current_assets: 5, total_assets: 40, short_term_borrowings: 50, current_liabilities: 50,
          total_equity: -10, interest_expense: 3, profit_before_tax: -4, net_profit: -4}
      judgments: {licence_value: 4, market_competitiveness: 4, diversification: 4, synergy: 4, risk_system: 4,
        asset_quality: 4}
    expect:
      model_grade: B+
      values: {return_on_equity: null, base_score: 36.48}
