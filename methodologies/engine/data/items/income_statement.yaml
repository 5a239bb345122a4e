# Lines by section, in printed order. `Item` explains the fields. Keys are public: add, never rename.
revenue:
  label: {zh: 收入, en: Revenue}
  items:
    total_revenue: {label: {zh: 营业总收入, en: Total operating revenue}, total: true}
    revenue: {label: {zh: 营业收入, en: Revenue}, part_of: total_revenue, jump: 90}
    net_interest_income: {label: {zh: 利息净收入, en: Net interest income}, signed: true, format: financial}
    lender_interest_income: {label: {zh: 利息收入（金融业务）, en: Interest income from financial business}, format: financial}
    net_fee_income: {label: {zh: 手续费及佣金净收入, en: Net fee and commission income}, signed: true, format: financial}
    fee_income: {label: {zh: 手续费及佣金收入, en: Fee and commission income}, format: financial}
    net_brokerage_fees: {label: {zh: 经纪业务手续费净收入, en: Net brokerage fees}, signed: true, format: financial, within: net_fee_income}
    net_investment_banking_fees: {label: {zh: 投资银行业务手续费净收入, en: Net investment banking fees}, signed: true, format: financial, within: net_fee_income}
    net_asset_management_fees: {label: {zh: 资产管理业务手续费净收入, en: Net asset management fees}, signed: true, format: financial, within: net_fee_income}
    premiums_earned: {label: {zh: 已赚保费, en: Premiums earned}, format: financial}
    premium_income: {label: {zh: 保险业务收入, en: Premium income}, format: financial, within: premiums_earned}
    guarantee_income: {label: {zh: 担保业务收入, en: Guarantee fee income}, format: financial, within: premiums_earned}
    premiums_ceded: {label: {zh: 分出保费, en: Premiums ceded}, format: financial, within: premiums_earned}
    unearned_premium_charge: {label: {zh: 提取未到期责任准备金, en: Charge to the unearned premium reserve}, signed: true, format: financial, within: premiums_earned}
    insurance_service_revenue: {label: {zh: 保险服务收入, en: Insurance service revenue}, format: financial}
    lease_income: {label: {zh: 租赁收入, en: Lease income}, format: financial}
    other_business_income: {label: {zh: 其他业务收入, en: Other business income}, format: financial}
costs:
  label: {zh: 成本和费用, en: Costs and expenses}
  items:
    total_costs: {label: {zh: 营业总成本, en: Total operating costs}, total: true}
    cost_of_sales: {label: {zh: 营业成本, en: Cost of sales}, format: general}
    lender_interest_expense: {label: {zh: 利息支出（金融业务）, en: Interest expense of financial business}, format: financial}
    fee_expense: {label: {zh: 手续费及佣金支出, en: Fee and commission expense}, format: financial}
    surrenders: {label: {zh: 退保金, en: Surrenders}, format: financial}
    net_claims: {label: {zh: 赔付支出净额, en: Net claims paid}, signed: true, format: financial}
    insurance_reserve_charge: {label: {zh: 提取保险责任准备金净额, en: Net charge to insurance reserves}, signed: true, format: financial}
    compensation_reserve_charge: {label: {zh: 提取担保赔偿准备金, en: Charge to the guarantee compensation reserve}, signed: true, format: financial}
    policy_dividends: {label: {zh: 保单红利支出, en: Policyholder dividends}, format: financial}
    reinsurance_expenses: {label: {zh: 分保费用, en: Reinsurance expenses}, signed: true, format: financial}
    reinsurance_expenses_recovered: {label: {zh: 摊回分保费用, en: Expenses recovered from reinsurers}, signed: true, format: financial}
    insurance_service_expenses: {label: {zh: 保险服务费用, en: Insurance service expenses}, format: financial}
    reinsurance_premiums_allocated: {label: {zh: 分出保费的分摊, en: Allocation of reinsurance premiums}, format: financial}
    insurance_expenses_recovered: {label: {zh: 摊回保险服务费用, en: Insurance service expenses recovered}, signed: true, format: financial}
    insurance_finance_expenses: {label: {zh: 承保财务损失, en: Insurance finance expenses}, signed: true, format: financial}
    reinsurance_finance_income: {label: {zh: 分出再保险财务收益, en: Reinsurance finance income}, signed: true, format: financial}
    taxes_and_surcharges: {label: {zh: 税金及附加, en: Taxes and surcharges}}
    business_expenses: {label: {zh: 业务及管理费, en: Business and administrative expenses}, format: financial}
    selling_expenses: {label: {zh: 销售费用, en: Selling expenses}, format: general}
    administrative_expenses: {label: {zh: 管理费用, en: Administrative expenses}, format: general}
    rd_expenses: {label: {zh: 研发费用, en: Research and development expenses}, format: general}
    finance_costs: {label: {zh: 财务费用, en: Finance costs}, signed: true, format: general}
    interest_expense:
      label: {zh: 利息费用, en: Interest expense}
      guidance: {zh: 计入财务费用的利息支出，不含资本化部分。, en: "Interest charged to finance costs, without what was capitalised."}
      format: general
      within: finance_costs
    interest_income:
      label: {zh: 利息收入, en: Interest income}
      guidance: {zh: 财务费用项下的利息收入，填正数。, en: "The line under finance costs, as a positive figure."}
      format: general
      within: finance_costs
    other_business_costs: {label: {zh: 其他业务成本, en: Other business costs}, format: financial}
gains:
  label: {zh: 其他损益, en: Other gains and losses}
  items:
    other_income: {label: {zh: 其他收益, en: Other income}, signed: true}
    investment_income: {label: {zh: 投资收益, en: Investment income}, signed: true}
    associates_income: {label: {zh: 对联营企业和合营企业的投资收益, en: Share of associates and joint ventures}, signed: true, within: investment_income}
    derecognition_gains: {label: {zh: 以摊余成本计量的金融资产终止确认收益, en: Gains on derecognising assets at amortised cost}, signed: true, within: investment_income}
    exchange_gains: {label: {zh: 汇兑收益, en: Exchange gains}, signed: true}
    hedging_gains: {label: {zh: 净敞口套期收益, en: Net exposure hedging gains}, signed: true}
    fair_value_gains: {label: {zh: 公允价值变动收益, en: Gains from changes in fair value}, signed: true}
    credit_impairment_loss:
      label: {zh: 信用减值损失, en: Credit impairment loss}
      signed: true
      guidance: {zh: 损失填正数。2019 年起的报表将损失列为负数，须变号。, en: "A loss is positive. Statements since 2019 print it negative, so change the sign."}
    asset_impairment_loss:
      label: {zh: 资产减值损失, en: Asset impairment loss}
      signed: true
      guidance: {zh: 损失填正数。2019 年起的报表将损失列为负数，须变号。, en: "A loss is positive. Statements since 2019 print it negative, so change the sign."}
    disposal_gains: {label: {zh: 资产处置收益, en: Gains on disposal of assets}, signed: true}
profit:
  label: {zh: 利润, en: Profit}
  items:
    operating_profit: {label: {zh: 营业利润, en: Operating profit}, signed: true, total: true}
    non_operating_income: {label: {zh: 营业外收入, en: Non-operating income}}
    non_operating_disposal_gains: {label: {zh: 非流动资产处置利得, en: Non-operating gains on non-current assets}, superseded: true, within: non_operating_income}
    non_operating_expenses: {label: {zh: 营业外支出, en: Non-operating expenses}}
    non_operating_disposal_losses: {label: {zh: 非流动资产处置损失, en: Non-operating losses on non-current assets}, superseded: true, within: non_operating_expenses}
    profit_before_tax: {label: {zh: 利润总额, en: Profit before tax}, signed: true, total: true}
    income_tax: {label: {zh: 所得税费用, en: Income tax expense}, signed: true}
    net_profit: {label: {zh: 净利润, en: Net profit}, signed: true, total: true}
    continuing_profit: {label: {zh: 持续经营净利润, en: Profit from continuing operations}, signed: true, within: net_profit}
    discontinued_profit: {label: {zh: 终止经营净利润, en: Profit from discontinued operations}, signed: true, within: net_profit}
    parent_net_profit: {label: {zh: 归属于母公司所有者的净利润, en: Net profit attributable to the parent's owners}, signed: true, within: net_profit}
    minority_profit: {label: {zh: 少数股东损益, en: Profit attributable to minority interests}, signed: true, within: net_profit}
comprehensive_income:
  label: {zh: 综合收益, en: Comprehensive income}
  items:
    other_comprehensive_income: {label: {zh: 其他综合收益的税后净额, en: Other comprehensive income after tax}, signed: true}
    parent_other_comprehensive_income: {label: {zh: 归属于母公司所有者的其他综合收益的税后净额, en: Other comprehensive income of the parent's owners}, signed: true, within: other_comprehensive_income}
    minority_other_comprehensive_income: {label: {zh: 归属于少数股东的其他综合收益的税后净额, en: Other comprehensive income of minority interests}, signed: true, within: other_comprehensive_income}
    total_comprehensive_income: {label: {zh: 综合收益总额, en: Total comprehensive income}, signed: true, total: true}
    parent_comprehensive_income: {label: {zh: 归属于母公司所有者的综合收益总额, en: Comprehensive income of the parent's owners}, signed: true, within: total_comprehensive_income}
    minority_comprehensive_income: {label: {zh: 归属于少数股东的综合收益总额, en: Comprehensive income of minority interests}, signed: true, within: total_comprehensive_income}
    basic_earnings_per_share: {label: {zh: 基本每股收益, en: Basic earnings per share}, signed: true, unit: number}
    diluted_earnings_per_share: {label: {zh: 稀释每股收益, en: Diluted earnings per share}, signed: true, unit: number}
