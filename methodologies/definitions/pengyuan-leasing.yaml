format: 1
id: pengyuan-leasing
version: cspy_ffmx_2022V1.0
title: {zh: 融资租赁公司评级方法, en: Leasing companies}
publisher: {zh: 中证鹏元, en: CSCI Pengyuan}
scope:
  zh: 受评主体以融资租赁为主业，可以是持金融租赁牌照的金租公司，也可以是由地方金融监管部门监管的商租公司。
  en: The issuer's main business is finance leasing, whether under a financial leasing licence or as a commercial lessor under a local regulator.
limits:
  - zh: 结果依据历史数据和分析师判断，不是违约概率的预测，仅供信评委参考。
    en: The result rests on past figures and the analyst's judgment. It is a reference for the committee, not a forecast of default.
  - zh: 原文公布了档位和权重，但未公布各档分值及得分到等级的转换，这些都是本机构假设，结果可能与发布方的不同。
    en: Tiers and weights are published, but not their points nor the step from score to level. Those are house assumptions, so the publisher's own result may differ.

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
  table_14: {zh: 表 14（标题应为“财务表现”）, en: Table 14 (whose title should say financial performance)}
  table_15: {zh: 表 15, en: Table 15}
  table_16: {zh: 表 16, en: Table 16}
  table_17: {zh: 表 17, en: Table 17}
  table_18: {zh: 表 18, en: Table 18}
  table_19: {zh: 表 19, en: Table 19}
  section_1_1: {zh: 一（一）, en: Section 1.1}
  section_6: {zh: 第六部分, en: Section 6}
  section_7: {zh: 第七部分, en: Section 7}
  section_8: {zh: 第八部分, en: Section 8}
  appendix: {zh: 附录, en: Appendix}

assumptions:
  tier_points:
    label: {zh: 第 1 至 7 档计 7 至 1 分，四档指标计 7、5、3、1 分, en: "Tiers 1 to 7 earn 7 to 1 points; four-tier factors earn 7, 5, 3 and 1"}
    reason:
      zh: 原文只有档位和权重，没有分值；等距计分不额外引入偏好。
      en: The publication has tiers and weights but no points. Even steps add no view of our own.
  business_levels:
    label: {zh: 业务状况得分按同一发布方工商企业方法的表 6 转为等级, en: The business score becomes a level by table 6 of the same publisher's corporate methodology}
    reason:
      zh: 原文未给出转换表，而该发布方对同为 7 分制的经营状况有现成的转换。
      en: No conversion is printed here, and the publisher has one for another seven-point score.
  financial_levels:
    label: {zh: 财务表现得分线性对应到 1 至 17 级，取最接近者，恰为一半时向下, en: "The financial score maps in a line onto levels 1 to 17, to the nearest, a half going down"}
    reason:
      zh: 矩阵有 17 行，原文却未说明 1 至 7 分如何对应。
      en: The matrix has 17 rows, and the publication does not say how a score of 1 to 7 reaches them.
  latest_concentration:
    label: {zh: 两项集中度取最近一年, en: Both concentrations use the latest year}
    reason:
      zh: 原文的年度权重针对财务指标；集中度属于业务状况，反映的是当前敞口。
      en: The year weights are given for financial indicators. Concentration belongs to the business profile and describes today's exposure.
  risk_assets:
    label: {zh: 未填写风险资产时取资产总计减货币资金和国债, en: Risk assets are total assets less cash and government bonds unless they are given}
    reason:
      zh: 原文只说按监管标准计算；这里参照 2020 年的融资租赁公司监管办法。
      en: The publication defers to the regulator. This follows the 2020 rules for leasing companies.
  fallbacks:
    label: {zh: 比率无意义时：拨备覆盖率、短期债务占比和流动比率取最高分，其余取最低分, en: "With no ratio, provision cover, short-term debt share and the current ratio score best, and all others worst"}
    reason:
      zh: 没有不良资产、债务或流动负债，说明不存在相应的风险；权益、资产或租赁款不为正则是困境的表现。
      en: Having no bad leases, debt or current liabilities is good news. Having no equity, assets or leases is not.
  directions:
    label: {zh: ESG 只能下调，外部支持只能上调, en: "ESG only lowers, and support only raises"}
    reason:
      zh: 原文对这些因素只描述了一个方向，但没有明文禁止另一个方向。
      en: The publication describes each in one direction only, without forbidding the other.

groups:
  competition: {zh: 经营与竞争能力, en: Business and competitiveness}
  governance: {zh: 治理和管理水平, en: Governance and management}
  capital: {zh: 资本形成能力, en: Capital formation}
  leverage: {zh: 杠杆水平和流动性, en: Leverage and liquidity}
  grade: {zh: 级别, en: Grade}

years:
  weights: [[30, 30, 40], [50, 50]]
  source: appendix

items:
  required: [total_assets, total_equity, current_assets, current_liabilities, profit_before_tax, net_profit,
    lease_receivables, nonperforming_lease_receivables, lease_loss_allowance, largest_industry_exposure,
    top_ten_customer_exposure, capital_adequacy_ratio]
  optional: [credit_impairment_loss, risk_assets, cash, government_bonds, short_term_borrowings, notes_payable,
    current_portion_noncurrent_liabilities, non_interest_current_portion, other_short_term_debt,
    long_term_borrowings, bonds_payable, other_long_term_debt]

judgments:
  licence:
    kind: choice
    label: {zh: 牌照类型, en: Licence}
    group: competition
    source: section_1_1
    names:
      commercial: {zh: 商租, en: Commercial lessor}
      financial: {zh: 金租, en: Financial lessor}
    options:
      commercial: {zh: 没有金融租赁牌照；杠杆看风险资产放大倍数, en: No financial leasing licence; leverage is the risk asset multiple}
      financial: {zh: 持有金融租赁牌照；杠杆看资本充足率, en: Holds a financial leasing licence; leverage is capital adequacy}
  industry_position:
    kind: tier
    good: low
    label: {zh: 行业地位, en: Industry position}
    group: competition
    source: [table_3, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 定位清晰，主业优势突出且稳固，善于创新, en: "Sharply positioned and inventive, with a secure lead in its main fields"}
      2: {zh: 定位较清晰，在部分主业上优势较强, en: "Well positioned, with a strong edge in some main fields"}
      3: {zh: 定位尚清晰，在个别领域有一定优势, en: "Fairly well positioned, with some edge here and there"}
      4: {zh: 定位不够清晰，获客能力平平, en: "Loosely positioned, and ordinary at winning customers"}
      5: {zh: 定位模糊，获客较难, en: "Unsure of its market, and weak at winning customers"}
      6: {zh: 能做的业务有限, en: Able to write only limited business}
      7: {zh: 几乎无力开展业务, en: Barely able to write business}
  expertise:
    kind: tier
    good: low
    label: {zh: 专业能力, en: Expertise}
    group: competition
    guidance: {zh: 看管理、估值和处置租赁物需要多少专长，以及团队是否具备。, en: "How much skill it takes to manage, value and sell the leased assets, and whether the team has it."}
    source: [table_4, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 所投行业门槛很高，团队十分专业, en: "Very demanding sectors, and a deeply expert team"}
      2: {zh: 所投行业门槛较高，团队较专业, en: "Demanding sectors, and a capable team"}
      3: {zh: 所投行业有一定门槛，团队有相应积累, en: "Sectors that need some skill, which the team has"}
      4: {zh: 所投行业门槛偏低，团队有一些积累, en: "Fairly undemanding sectors, and some expertise"}
      5: {zh: 所投行业门槛低，团队只具备基础知识, en: "Undemanding sectors, and only basic knowledge"}
      6: {zh: 业务几乎不需要专长，团队也几乎没有, en: "Almost no skill needed, and almost none held"}
      7: {zh: 业务不需要专长，团队也没有, en: "No skill needed, and none held"}
  funding:
    kind: tier
    good: low
    label: {zh: 融资能力, en: Funding}
    group: competition
    guidance: {zh: 渠道指银行借款、股权、债券、结构化产品和股东借款。, en: "The channels are bank loans, equity, bonds, structured products and shareholder loans."}
    source: [table_5, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 各类渠道齐备，常在资本市场融资，成本极低, en: "Every channel, a regular in the capital markets, at the lowest cost"}
      2: {zh: 渠道不少于三种，资本市场较活跃，成本很低, en: "Three channels or more, fairly active in the markets, at very low cost"}
      3: {zh: 渠道不少于两种，资本市场经验尚浅，成本较低, en: "Two channels or more, new to the markets, at low cost"}
      4: {zh: 只靠银行或股东，成本一般, en: "Banks or shareholders only, at average cost"}
      5: {zh: 只靠银行或股东，成本偏高, en: "Banks or shareholders only, at high cost"}
      6: {zh: 只靠银行或股东，成本很高, en: "Banks or shareholders only, at very high cost"}
      7: {zh: 很难融到资金，成本极高, en: "Hardly any source, at extreme cost"}
  ownership:
    kind: tier
    good: low
    label: {zh: 所有权结构, en: Ownership}
    group: governance
    source: [table_6, tier_points]
    points: {1: 7, 2: 5, 3: 3, 4: 1}
    options:
      1: {zh: 股权一目了然，治理健全有效, en: Transparent ownership and governance that works}
      2: {zh: 股权较复杂，治理一般, en: Somewhat intricate ownership and ordinary governance}
      3: {zh: 股权复杂到难以认定实际控制人，治理有欠缺, en: "So intricate that the controller may be hidden, with gaps in governance"}
      4: {zh: 股权无法看清或大股东一手操控，极可能损害债权人, en: "Opaque or run by one owner, and very likely to harm creditors"}
  related_parties:
    kind: tier
    good: low
    label: {zh: 关联交易, en: Related parties}
    group: governance
    source: [table_7, tier_points]
    points: {1: 7, 2: 5, 3: 3, 4: 1}
    options:
      1: {zh: 审批和风控严密，股东无法干预具体业务, en: Tight controls; owners cannot sway a deal}
      2: {zh: 制度较健全，股东的影响有限, en: Sound controls; owners have little sway}
      3: {zh: 制度缺失或空转，有迹象表明关联方占用资金, en: "Controls absent or idle, with signs of funds diverted to related parties"}
      4: {zh: 制度缺失或空转，股东很可能借此输送利益, en: Controls absent or idle; owners are probably extracting value}
  management:
    kind: tier
    good: low
    label: {zh: 管理水平和内控监督, en: Management and internal control}
    group: governance
    source: [table_8, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 团队优秀，制度完备且执行有力，五年无重大内控问题, en: "Excellent managers, full systems firmly applied, no major lapse in five years"}
      2: {zh: 团队优秀，制度较完备，五年无重大内控问题, en: "Excellent managers, good systems, no major lapse in five years"}
      3: {zh: 团队较好，制度已建立，五年内只有少数小问题, en: "Good managers, systems in place, a few minor lapses in five years"}
      4: {zh: 团队一般，制度未经检验，五年内出过较大问题, en: "Ordinary managers, untested systems, a serious lapse in five years"}
      5: {zh: 高管更换频繁，制度未经检验，五年内出过较大问题, en: "Frequent turnover, untested systems, a serious lapse in five years"}
      6: {zh: 团队动荡，管理薄弱，五年内多次出现较大问题, en: "An unstable team, weak systems, several serious lapses"}
      7: {zh: 高管有重大过失，管理能力跟不上业务, en: Gross failings at the top; the systems cannot carry the business}
  strategy:
    kind: tier
    good: low
    label: {zh: 战略合适性, en: Strategy}
    group: governance
    source: [table_9, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 目标和路径明确，很可能实现，收益很大, en: "A clear, achievable plan that would bring great gains"}
      2: {zh: 规划较明确，较可能实现，竞争力持续提高, en: "A fairly clear, likely plan that keeps adding strength"}
      3: {zh: 有规划和路径，有望实现并带来改善, en: A plan with a fair chance of bringing improvement}
      4: {zh: 有规划，能否实现尚难断定, en: A plan whose success is in some doubt}
      5: {zh: 规划空泛，缺少路径, en: A vague plan with no route}
      6: {zh: 没有成形的规划, en: No real plan}
      7: {zh: 战略的实施正在危及持续经营, en: A strategy that is endangering the company}
  transparency:
    kind: tier
    good: low
    label: {zh: 信息透明度, en: Transparency}
    group: governance
    source: [table_10, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 按季公开详尽信息，审计机构声誉高, en: Full quarterly disclosure and a highly regarded auditor}
      2: {zh: 按季或半年公开主要信息，审计机构声誉较高, en: Good quarterly or half-yearly disclosure and a respected auditor}
      3: {zh: 按半年或年度公开，分析不深，审计机构声誉较高, en: "Half-yearly or yearly disclosure with thin analysis, and a respected auditor"}
      4: {zh: 每年只公开简单数据，审计机构声誉偏弱, en: Bare yearly figures and a lesser auditor}
      5: {zh: 披露残缺、有错或迟延，或常换审计机构，或三年内有一次非无保留意见, en: "Patchy, wrong or late disclosure, changing auditors, or one modified opinion in three years"}
      6: {zh: 不公开披露，三年内至少两次非无保留意见, en: "Nothing public, and two or more modified opinions in three years"}
      7: {zh: 财务数据严重失实, en: Accounts that cannot be believed}
  risk_system:
    kind: tier
    good: low
    label: {zh: 风险管理体系及有效性, en: Risk management system}
    group: governance
    source: [table_11, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 高层极重视，体系和系统完备，风控高度独立, en: "Top priority for leaders, complete systems and a fully independent function"}
      2: {zh: 高层重视，体系较完备并定期评估，风控较独立, en: "Taken seriously, with good, regularly reviewed systems and fair independence"}
      3: {zh: 体系已建立，信息系统待完善，风控有一定独立性, en: "A framework in place, with IT to improve and some independence"}
      4: {zh: 体系初建、流于形式，独立性不足, en: "An early, superficial framework short of independence"}
      5: {zh: 管理粗放，三年内发生过大额风险事件, en: "Crude controls, and a large loss within three years"}
      6: {zh: 体系缺失或与业务脱节，三年内大额风险事件频发, en: "No fitting framework, and repeated large losses within three years"}
      7: {zh: 监督失灵酿成大案，或管理层舞弊, en: "Failed oversight behind a major case, or fraud by management"}
  liquidity_management:
    kind: tier
    good: low
    label: {zh: 流动性风险管理, en: Liquidity risk management}
    group: governance
    source: [table_13, tier_points]
    points: {1: 7, 2: 6, 3: 5, 4: 4, 5: 3, 6: 2, 7: 1}
    options:
      1: {zh: 监测有效，资金来源分散，可用资产和授信充足, en: "Effective monitoring, spread funding, ample free assets and lines"}
      2: {zh: 监测较有效，资金来源分散，储备较充足, en: "Good monitoring, spread funding and good reserves"}
      3: {zh: 监测基本有效，资金来源较分散，储备尚可, en: "Adequate monitoring, fairly spread funding and fair reserves"}
      4: {zh: 体系初建且有欠缺，资金来源偏集中，有一些储备, en: "An early system with gaps, rather concentrated funding and some reserves"}
      5: {zh: 体系欠缺明显，储备偏少, en: Plain gaps in the system and thin reserves}
      6: {zh: 尚无体系，储备匮乏, en: No system and scarcely any reserves}
      7: {zh: 危机迫近，须靠外部救助, en: "On the brink, and in need of rescue"}

factors:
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
    source: table_19
    events:
      penalty_or_lawsuit: {direction: down, label: {zh: 危及经营的重罚或重大未决诉讼, en: A heavy penalty or pending lawsuit that threatens the business}}
      false_accounts: {direction: down, label: {zh: 财务造假或粉饰使数据不可信, en: Accounts falsified or dressed up beyond belief}}
      bad_publicity: {direction: down, label: {zh: 负面舆情使融资明显受阻, en: Bad publicity that has badly hurt funding}}
      adverse_environment: {direction: down, label: {zh: 行业或监管出现重大不利变化, en: A major turn for the worse in the industry or its regulation}}
      capital_raising: {direction: up, label: {zh: 模型尚未反映的上市、增发或发债, en: "A listing, share issue or bond issue not yet in the model"}}
      favourable_environment: {direction: up, label: {zh: 行业或监管出现重大有利变化, en: A major turn for the better in the industry or its regulation}}
  borderline:
    label: {zh: 临界调整, en: Borderline scores}
    guidance: {zh: 核心指标或指示性信用评分处在两档交界附近时使用。, en: "For when the core indicators, or the indicative grade itself, lie on or near a boundary."}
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
    guidance: {zh: 股东、实际控制人或关联企业在危机时出手的意愿和能力。, en: The will and means of an owner or an affiliate to step in during a crisis.}
    unit: notch
    stage: support
    min: 0
    source: [section_8, directions]

steps:
  industry_concentration:
    kind: indicator
    label: {zh: 行业集中度, en: Industry concentration}
    group: governance
    unit: percent
    formula: largest_industry_exposure / total_equity * 100
    years: latest
    source: [table_12, appendix, tier_points, latest_concentration]
    bands: {"< 50": 7, "[50, 200)": 6, "[200, 300)": 5, "[300, 500)": 4, "[500, 700)": 3, "[700, 1000)": 2, ">= 1000": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  customer_concentration:
    kind: indicator
    label: {zh: 前十大客户集中度, en: Top-ten customer concentration}
    group: governance
    unit: percent
    formula: top_ten_customer_exposure / total_equity * 100
    years: latest
    source: [table_12, appendix, tier_points, latest_concentration]
    bands: {"< 50": 7, "[50, 200)": 6, "[200, 300)": 5, "[300, 500)": 4, "[500, 700)": 3, "[700, 1000)": 2, ">= 1000": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  business_score:
    kind: weighted_sum
    label: {zh: 业务状况得分, en: Business score}
    group: governance
    source: table_2
    weights:
      industry_position: 20
      expertise: 15
      funding: 15
      ownership: 7.5
      related_parties: 7.5
      management: 5
      strategy: 5
      transparency: 5
      risk_system: 5
      industry_concentration: 5
      customer_concentration: 5
      liquidity_management: 5
  business_profile:
    kind: bands
    label: {zh: 业务状况, en: Business profile}
    group: governance
    of: business_score
    source: business_levels
    bands: {"(6, 7]": 7, "(5, 6]": 6, "(4, 5]": 5, "(3, 4]": 4, "(2, 3]": 3, "(1.5, 2]": 2, "[1, 1.5]": 1}
    names:
      7: {zh: 极强, en: extremely strong}
      6: {zh: 很强, en: very strong}
      5: {zh: 较强, en: strong}
      4: {zh: 中等, en: medium}
      3: {zh: 较弱, en: weak}
      2: {zh: 很弱, en: very weak}
      1: {zh: 极弱, en: extremely weak}

  pre_provision_return:
    kind: indicator
    label: {zh: 拨备前盈利能力, en: Pre-provision return on assets}
    group: capital
    unit: percent
    formula: (profit_before_tax + credit_impairment_loss) / average(total_assets) * 100
    source: [table_15, appendix, tier_points]
    bands: {">= 4": 7, "[3, 4)": 6, "[2, 3)": 5, "[1, 2)": 4, "[0.05, 1)": 3, "[-2, 0.05)": 2, "< -2": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  return_on_equity:
    kind: indicator
    label: {zh: 净资产收益率, en: Return on equity}
    group: capital
    unit: percent
    formula: net_profit / average(total_equity) * 100
    source: [table_15, appendix, tier_points]
    bands: {">= 16": 7, "[12, 16)": 6, "[8, 12)": 5, "[4, 8)": 4, "[0.05, 4)": 3, "[-2, 0.05)": 2, "< -2": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  npl_ratio:
    kind: indicator
    label: {zh: 应收融资租赁款不良率, en: Non-performing lease ratio}
    group: capital
    unit: percent
    formula: nonperforming_lease_receivables / lease_receivables * 100
    source: [table_16, appendix, tier_points]
    bands: {"< 0.3": 7, "[0.3, 0.5)": 6, "[0.5, 1)": 5, "[1, 1.5)": 4, "[1.5, 2)": 3, "[2, 5)": 2, ">= 5": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  provision_coverage:
    kind: indicator
    label: {zh: 拨备覆盖率, en: Provision cover}
    group: capital
    unit: percent
    formula: lease_loss_allowance / nonperforming_lease_receivables * 100
    source: [table_16, appendix, tier_points]
    bands: {">= 250": 7, "[180, 250)": 6, "[150, 180)": 5, "[120, 150)": 4, "[50, 120)": 3, "[20, 50)": 2, "< 20": 1}
    fallback: {score: best, source: [no_ratio, fallbacks]}
  risk_assets_used:
    kind: figure
    label: {zh: 风险资产（采用值）, en: Risk assets used}
    group: leverage
    when: {licence: commercial}
    unless_given: risk_assets
    formula: total_assets - cash - government_bonds
    source: risk_assets
  risk_asset_multiple:
    kind: indicator
    label: {zh: 风险资产放大倍数, en: Risk asset multiple}
    group: leverage
    unit: times
    formula: risk_assets_used / total_equity
    when: {licence: commercial}
    source: [table_17, appendix, tier_points]
    bands: {"< 4": 7, "[4, 5)": 6, "[5, 7)": 5, "[7, 8)": 4, "[8, 9)": 3, "[9, 10)": 2, ">= 10": 1}
    fallback: {score: worst, source: [no_ratio, fallbacks]}
  capital_adequacy:
    kind: indicator
    label: {zh: 资本充足率, en: Capital adequacy}
    group: leverage
    unit: percent
    formula: capital_adequacy_ratio
    when: {licence: financial}
    source: [table_17, appendix, tier_points]
    bands: {">= 14": 7, "[12, 14)": 6, "[10, 12)": 5, "[8, 10)": 4, "[6, 8)": 3, "[5, 6)": 2, "< 5": 1}
  current_ratio:
    kind: indicator
    label: {zh: 流动比率, en: Current ratio}
    group: leverage
    unit: percent
    formula: current_assets / current_liabilities * 100
    source: [table_18, appendix, tier_points]
    bands: {">= 120": 7, "[70, 120)": 6, "[50, 70)": 5, "[30, 50)": 4, "[20, 30)": 3, "[10, 20)": 2, "< 10": 1}
    fallback: {score: best, source: [no_ratio, fallbacks]}
  short_term_debt:
    kind: figure
    label: {zh: 短期债务, en: Short-term debt}
    group: leverage
    formula: short_term_borrowings + notes_payable + current_portion_noncurrent_liabilities
      - non_interest_current_portion + other_short_term_debt
    source: appendix
  long_term_debt:
    kind: figure
    label: {zh: 长期债务, en: Long-term debt}
    group: leverage
    formula: long_term_borrowings + bonds_payable + other_long_term_debt
    source: appendix
  total_debt:
    kind: figure
    label: {zh: 总债务, en: Total debt}
    group: leverage
    formula: short_term_debt + long_term_debt
    source: appendix
  short_term_debt_share:
    kind: indicator
    label: {zh: 短期债务占比, en: Short-term share of debt}
    group: leverage
    unit: percent
    formula: short_term_debt / total_debt * 100
    source: [table_18, appendix, tier_points]
    bands: {"< 30": 7, "[30, 50)": 6, "[50, 70)": 5, "[70, 80)": 4, "[80, 90)": 3, "[90, 95)": 2, ">= 95": 1}
    fallback: {score: best, source: [no_ratio, fallbacks]}
  financial_score:
    kind: weighted_sum
    label: {zh: 财务表现得分, en: Financial score}
    group: grade
    source: table_14
    weights:
      pre_provision_return: 20
      return_on_equity: 20
      npl_ratio: 10
      provision_coverage: 10
      risk_asset_multiple: 20
      capital_adequacy: 20
      current_ratio: 10
      short_term_debt_share: 10
  financial_profile:
    kind: formula
    label: {zh: 财务表现, en: Financial profile}
    group: grade
    unit: level
    formula: 1 + (financial_score - 1) * 16 / 6
    round: half_down
    source: financial_levels
    names:
      17: {zh: aaa, en: aaa}
      16: {zh: aa+, en: aa+}
      15: {zh: aa, en: aa}
      14: {zh: aa-, en: aa-}
      13: {zh: a+, en: a+}
      12: {zh: a, en: a}
      11: {zh: a-, en: a-}
      10: {zh: bbb+, en: bbb+}
      9: {zh: bbb, en: bbb}
      8: {zh: bbb-, en: bbb-}
      7: {zh: bb+, en: bb+}
      6: {zh: bb, en: bb}
      5: {zh: bb-, en: bb-}
      4: {zh: b+, en: b+}
      3: {zh: b, en: b}
      2: {zh: b-, en: b-}
      1: {zh: ccc-c, en: ccc-c}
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
      17: [aaa, aaa, aaa/aa+, aa+/aa, aa/aa-, a+/a, bbb]
      16: [aaa, aaa/aa+, aa+/aa, aa/aa-, aa-/a+, a/a-, bbb-]
      15: [aaa/aa+, aa+, aa, aa-, a+, a-, bb+]
      14: [aa+, aa+/aa, aa, aa-, a+, a-/bbb+, bb+]
      13: [aa+, aa, aa/aa-, aa-/a+, a+/a, bbb+, bb]
      12: [aa+/aa, aa, aa-, a+, a, bbb+/bbb, bb]
      11: [aa, aa/aa-, aa-/a+, a+, a, bbb, bb-]
      10: [aa/aa-, aa-, a+, a+/a, a/a-, bbb/bbb-, bb-]
      9: [aa-, aa-/a+, a+, a, a-, bbb-, b+]
      8: [aa-/a+, a+, a+/a, a, a-/bbb+, bbb-/bb+, b+]
      7: [a+, a+/a, a, a/a-, bbb+, bb+, b]
      6: [a, a, a-, a-, bbb, bb, b]
      5: [a, a-, a-, bbb+, bbb-, bb-, b-]
      4: [a-, a-, bbb+, bbb, bb+, b+, b-]
      3: [a-, bbb+, bbb, bbb-, bb-, b, ccc-c]
      2: [bbb+, bbb, bbb-, bb+, b+, b-, ccc-c]
      1: [bbb, bbb-, bb+, bb-, b, ccc-c, ccc-c]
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
  headline: [business_score, business_profile, financial_score, financial_profile]
  key_financials: [total_assets, total_equity, lease_receivables, total_debt, profit_before_tax, net_profit,
    pre_provision_return, return_on_equity, npl_ratio, provision_coverage, risk_asset_multiple, capital_adequacy]
  liquidity: [current_assets, current_liabilities, short_term_debt, current_ratio, short_term_debt_share]

warnings:
  impairment_sign:
    when: credit_impairment_loss < 0
    years: each
    about: credit_impairment_loss
    text:
      zh: 信用减值损失为负数，按净转回计算。若照抄了 2019 年以后的报表，请变号。
      en: The credit impairment loss is negative and counts as a net release. If it was copied from a statement of 2019 or later, change its sign.

examples:
  commercial_lessor:
    label: {zh: 一家商租公司（虚构）, en: A commercial lessor (invented)}
    working:
      zh: |
        集中度 92.4/42 = 220% 得 5 分，50.4/42 = 120% 得 6 分。
        业务得分 50% × 5 + 7.5% × (7 + 5) + 5% × (5 + 5 + 5 + 5 + 5 + 6 + 4) = 5.15，为 6 级。
        拨备前盈利 2.5%、净资产收益率 8.61%、放大倍数 5.21、拨备覆盖率 165.45% 各得 5 分；不良率 1.16% 得 4 分；流动比率 75%、短债占比 49.76% 各得 6 分。
        财务得分 60% × 5 + 10% × (4 + 5 + 6 + 6) = 5.1；1 + 4.1 × 16/6 = 11.93，取 12。表 1 的 (12, 6) 为 aa。
      en: |
        Concentrations 92.4/42 = 220% and 50.4/42 = 120% score 5 and 6.
        Business score 50% × 5 + 7.5% × (7 + 5) + 5% × (5 + 5 + 5 + 5 + 5 + 6 + 4) = 5.15 is level 6.
        Pre-provision return 2.5%, return on equity 8.61%, multiple 5.21 and cover 165.45% score 5; bad leases 1.16% score 4; current ratio 75% and short-term share 49.76% score 6.
        Financial score 60% × 5 + 10% × (4 + 5 + 6 + 6) = 5.1, and 1 + 4.1 × 16/6 = 11.93 is level 12. Cell (12, 6) of table 1 is aa.
    case:
      methodology: pengyuan-leasing
      issuer: 澄川融资租赁有限公司（虚构）
      unit: 亿元
      years: [2023, 2024, 2025]
      statements:
        2022: {total_assets: 170, total_equity: 30}
        2023: {cash: 10, current_assets: 60, total_assets: 190, short_term_borrowings: 25,
          current_portion_noncurrent_liabilities: 45, current_liabilities: 80, long_term_borrowings: 45,
          bonds_payable: 25, total_equity: 34, credit_impairment_loss: 0.8, profit_before_tax: 3.7, net_profit: 2.8,
          lease_receivables: 165, nonperforming_lease_receivables: 1.98, lease_loss_allowance: 3.168}
        2024: {cash: 12, current_assets: 66, total_assets: 210, short_term_borrowings: 28,
          current_portion_noncurrent_liabilities: 50, current_liabilities: 88, long_term_borrowings: 50,
          bonds_payable: 28, total_equity: 38, credit_impairment_loss: 0.9, profit_before_tax: 4.1, net_profit: 3.1,
          lease_receivables: 182, nonperforming_lease_receivables: 2.184, lease_loss_allowance: 3.6}
        2025: {cash: 14, current_assets: 72, total_assets: 230, short_term_borrowings: 30,
          current_portion_noncurrent_liabilities: 54, current_liabilities: 96, long_term_borrowings: 56,
          bonds_payable: 30, total_equity: 42, credit_impairment_loss: 1, profit_before_tax: 4.5, net_profit: 3.4,
          lease_receivables: 200, nonperforming_lease_receivables: 2.2, lease_loss_allowance: 3.74,
          largest_industry_exposure: 92.4, top_ten_customer_exposure: 50.4}
      judgments: {licence: commercial, industry_position: 3, expertise: 3, funding: 3, ownership: 1,
        related_parties: 2, management: 3, strategy: 3, transparency: 3, risk_system: 3, liquidity_management: 4}
    expect:
      model_grade: AA
      values: {business_score: 5.15, risk_asset_multiple: 5.21, financial_score: 5.1, financial_profile: 12}
  financial_lessor:
    label: {zh: 没有不良资产的金租公司（虚构）, en: A financial lessor with no bad leases (invented)}
    working:
      zh: |
        业务得分 50% × 6 + 15% × 7 + 5% × (5 × 6 + 4 + 5) = 6，为 6 级。
        资本充足率 (11 + 13) ÷ 2 = 12，恰在下限，得 6 分；没有不良，拨备覆盖率取 7 分。
        财务得分 20% × (5 + 6 + 6) + 10% × (7 + 7 + 5 + 4) = 5.7，对应 13.53，取 14；aa+/aa 上调 1 个子级后仍是区间。
      en: |
        Business score 50% × 6 + 15% × 7 + 5% × (5 × 6 + 4 + 5) = 6 is level 6.
        Capital adequacy (11 + 13) ÷ 2 = 12, on the line, scores 6. With no bad leases, cover takes 7.
        Financial score 20% × (5 + 6 + 6) + 10% × (7 + 7 + 5 + 4) = 5.7 maps to 13.53, level 14. aa+/aa stays a range after one notch of support.
    case:
      methodology: pengyuan-leasing
      issuer: 望津金融租赁有限公司（虚构）
      unit: 亿元
      years: [2024, 2025]
      statements:
        2023: {total_assets: 500, total_equity: 50}
        2024: {current_assets: 150, total_assets: 500, short_term_borrowings: 300, current_liabilities: 300,
          long_term_borrowings: 100, total_equity: 50, credit_impairment_loss: 2, profit_before_tax: 8, net_profit: 6,
          lease_receivables: 450, nonperforming_lease_receivables: 0, lease_loss_allowance: 9,
          capital_adequacy_ratio: 11}
        2025: {current_assets: 150, total_assets: 500, short_term_borrowings: 300, current_liabilities: 300,
          long_term_borrowings: 100, total_equity: 50, credit_impairment_loss: 2, profit_before_tax: 8, net_profit: 6,
          lease_receivables: 450, nonperforming_lease_receivables: 0, lease_loss_allowance: 9,
          largest_industry_exposure: 150, top_ten_customer_exposure: 100, capital_adequacy_ratio: 13}
      judgments: {licence: financial, industry_position: 2, expertise: 2, funding: 2, ownership: 1,
        related_parties: 1, management: 2, strategy: 2, transparency: 2, risk_system: 2, liquidity_management: 2}
      adjustments: [{factor: support, amount: 1, reason: 母行有流动性支持承诺（虚构）}]
    expect:
      model_grade: AAA/AA+
      values: {business_score: 6, capital_adequacy: 12, provision_coverage: null, financial_profile: 14}
