# Every company here, and all that is said of it, is invented.
texts:
  - &manufacturer
    opinion: 公司在细分市场具有一定的品牌和渠道优势，收入稳步增长，经营现金流能够覆盖日常资本开支。同时，下游需求具有周期性，短期债务占比偏高，再融资安排值得关注。
    outlook: 公司在手订单较为充足，预计未来一年经营和财务状况不会发生重大变化。
    strengths: |-
      核心产品在区域市场份额居前，客户关系稳定。
      经营活动现金流持续为正，对利息的保障较好。
      银行授信较为充足，融资渠道畅通。
    concerns: |-
      下游行业景气度波动，可能影响订单和回款。
      短期债务占比偏高，存在一定的滚动压力。
    upgrade: 收入规模和市场份额明显提升，短期债务占比持续下降。
    downgrade: 订单和回款明显恶化，或到期债务的接续出现困难。
    analysis: |-
      经营方面，公司产品以定制化设备和配套服务为主，近三年产能利用率保持在较高水平。前五大客户收入占比约三成，集中度尚可；原材料价格上涨可部分通过合同条款向下游传导。

      财务方面，资产以应收款项、存货和固定资产为主，受限资产占比不高。盈利随收入同步增长，期间费用控制较好。债务以银行借款为主，新厂区建设完成后，资本开支预计有所回落。

      流动性方面，现金类资产连同未使用授信可以覆盖一年内到期的债务。我们将持续关注回款情况和新增产能的消化。
  - &operator
    opinion: 公司主业区域地位稳固，收入来源较为稳定，盈利能力处于行业中游。在建项目推高了债务规模，投产进度和效益仍有不确定性。
    outlook: 存量业务能够提供稳定的现金流，预计信用状况在未来一年内保持稳定。
    strengths: |-
      主业在所在区域具有较强的竞争地位。
      长期合同占比较高，收入可预见性较好。
    concerns: |-
      在建项目资金需求较大，债务规模可能继续上升。
      业务集中于单一区域，易受当地经济波动影响。
    upgrade: 在建项目如期投产并达到预期效益，债务负担明显减轻。
    downgrade: 项目严重超支或延期，经营现金流不足以覆盖利息。
    analysis: |-
      公司收入主要来自长期客户，近年来量价均较平稳。成本以人工、能源和折旧为主，毛利率小幅波动。

      随着在建项目推进，有息债务有所增加，但期限结构与项目回收期大体匹配。经营现金流对利息的保障尚可。
  - &financial
    opinion: 公司在所在区域具有一定的业务基础，资本较为充足，风险管理体系基本健全。客户和行业集中度偏高，经济下行时资产质量可能承压。
    outlook: 公司业务策略审慎，预计未来一年资本和流动性保持在现有水平。
    strengths: |-
      资本实力较强，杠杆处于合理水平。
      股东在资金和客户资源方面提供了持续支持。
    concerns: |-
      业务集中于少数行业和区域。
      融资期限偏短，与资产存在一定错配。
    upgrade: 资本实力显著增强，客户和行业集中度明显下降。
    downgrade: 资产质量持续恶化，或股东的支持意愿减弱。
    analysis: |-
      公司业务规模稳步增长，新增投放向优质客户倾斜。项目审批实行前中后台分离，存量风险项目已计提相应准备。

      盈利主要来自主营业务，融资成本近年有所下降。公司保持了一定规模的高流动性资产，以应对集中到期。

companies:
  machinery:
    name: 青岚机械股份有限公司（虚构）
    name_en: Qinglan Machinery (invented)
    industry: 专用设备
    methodology: pengyuan-corporate
    text: *manufacturer
    notes: {products: 主力机型在区域市场份额居前。, diversity: 收入集中于两类下游行业。}
  chemicals:
    name: 赭川化工集团有限公司（虚构）
    name_en: Zhechuan Chemicals (invented)
    industry: 基础化工
    methodology: pengyuan-corporate
    text: *manufacturer
    size: "3.2"
    tilt: {cost_of_sales: "0.96", profit_before_tax: "1.3", cash: "1.2", long_term_borrowings: "0.8"}
    judgments: {brand: 5, diversity: 5}
  textiles:
    name: 素涧纺织股份有限公司（虚构）
    name_en: Sujian Textiles (invented)
    industry: 纺织服装
    methodology: pengyuan-corporate
    text: *manufacturer
    size: "0.35"
    tilt: {cost_of_sales: "1.05", profit_before_tax: "0.55", cash: "0.8", short_term_borrowings: "1.3"}
    judgments: {products: 3, brand: 3, efficiency: 4}
  ports:
    name: 望汐港务有限公司（虚构）
    name_en: Wangxi Ports (invented)
    industry: 港口
    methodology: pengyuan-corporate
    text: *operator
    size: "1.6"
    tilt: {cost_of_sales: "0.98", inventory: "0.4", interest_expense: "1.1"}
    judgments: {industry_risk: 4, diversity: 3}
    notes: {diversity: 货种以煤炭和矿石为主。}
    adjustments: [{factor: esg, amount: -1, reason: 年内因扬尘排放受到处罚，整改尚未验收。}]
  foods:
    name: 禾隐食品股份有限公司（虚构）
    name_en: Heyin Foods (invented)
    industry: 食品加工
    methodology: pengyuan-corporate
    text: *operator
    size: "0.8"
    tilt: {profit_before_tax: "1.2", inventory: "1.3"}
  water:
    name: 澄川水务集团有限公司（虚构）
    name_en: Chengchuan Water (invented)
    industry: 水务
    methodology: pengyuan-corporate
    text: *operator
    size: "0.6"
    tilt: {cost_of_sales: "1.02", profit_before_tax: "0.8", cash: "0.9"}
    judgments: {industry_risk: 5}
    adjustments: [{factor: support, amount: 1, reason: 承担区域供水职能，历年均获得财政补助。}]
  leasing:
    name: 澄川融资租赁有限公司（虚构）
    name_en: Chengchuan Leasing (invented)
    industry: 融资租赁
    methodology: pengyuan-leasing
    text: *financial
  aviation_leasing:
    name: 云槎融资租赁有限公司（虚构）
    name_en: Yuncha Leasing (invented)
    industry: 融资租赁
    methodology: pengyuan-leasing
    text: *financial
    size: "0.5"
    tilt: {profit_before_tax: "0.8", net_profit: "0.8", nonperforming_lease_receivables: "1.3"}
    judgments: {industry_position: 4, funding: 4}
  lender:
    name: 汇泽小额贷款有限公司（虚构）
    name_en: Huize Lending (invented)
    industry: 小额贷款
    methodology: anrong-nonbank
    text: *financial
  holding:
    name: 衡岳金融控股有限公司（虚构）
    name_en: Hengyue Financial Holdings (invented)
    industry: 金融控股
    methodology: golden-financial
    text: *financial
  investor:
    name: 栖梧投资控股有限公司（虚构）
    name_en: Qiwu Investment Holdings (invented)
    industry: 金融控股
    methodology: golden-financial
    text: *financial
    size: "1.8"
    tilt: {profit_before_tax: "1.2", net_profit: "1.2", bonds_payable: "0.7"}
    judgments: {licence_value: 3, synergy: 4}
  guarantor:
    name: 岚川融资担保有限公司（虚构）
    name_en: Lanchuan Guarantee (invented)
    industry: 融资担保
    methodology: lianhe-guarantee
    text: *financial
  small_guarantor:
    name: 松屿融资担保有限公司（虚构）
    name_en: Songyu Guarantee (invented)
    industry: 融资担保
    methodology: lianhe-guarantee
    text: *financial
    size: "0.4"
    tilt: {net_profit: "0.8", current_compensation: "1.3"}
    judgments: {market_competitiveness: 3}
