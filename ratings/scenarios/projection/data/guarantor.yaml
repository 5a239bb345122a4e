label: {zh: 担保、保险企业, en: Guarantor or insurer}
needs: [revenue, net_profit, total_assets, total_equity, business]
drivers:
  business_growth:
    label: {zh: 业务规模增长率, en: Business growth}
    guidance: {zh: 担保责任余额；保险企业为保费收入。, en: "Of the guarantee liability, or an insurer's premiums."}
    history: (given(business) / previous(given(business)) - 1) * 100
    limits: [-90, 1000]
    step: 1
  income_rate:
    label: {zh: 营业收入/业务规模, en: Revenue to business}
    history: given(revenue) / given(business) * 100
    limits: [0, 10000]
    step: 0.05
  claims_rate:
    label: {zh: 代偿（赔付）额/业务规模, en: Claims to business}
    history: given(claims) / given(business) * 100
    limits: [0, 1000]
    step: 0.2
    downside: 1
  loss_share:
    label: {zh: 超额代偿的损失率, en: Loss on extra claims}
    guidance:
      zh: 超出历史水平的代偿中无法收回的比例；其余计入应收代偿款。保险企业填 100。
      en: The part of claims beyond the past rate that is never recovered; the rest is receivable. For an insurer, 100.
    otherwise: 50
    limits: [0, 100]
    step: 2.5
    downside: 20
  cost_rate:
    label: {zh: 成本费用/业务规模, en: Costs to business}
    guidance: {zh: 含按历史水平计提的准备金和赔付。, en: With reserves and claims at their past rate.}
    history: (given(revenue) - given(profit_before_tax)) / given(business) * 100
    limits: [-10000, 10000]
    step: 0.05
  payout: common
  liquid_share:
    label: {zh: 可变现资产占比, en: Liquid share of assets}
    guidance: {zh: 工作底稿未填货币资金时，用于判断资金缺口。, en: "Finds the funding gap, as the worksheet gives no cash."}
    unless_given: cash
    limits: [0, 100]
    step: 2
  release_rate:
    label: {zh: 当年解保额/年初业务规模, en: Guarantees released to opening business}
    if_given: cumulative_released_guarantees
    history: >-
      (given(cumulative_released_guarantees) - previous(given(cumulative_released_guarantees)))
      / previous(given(business)) * 100
    limits: [0, 1000]
    step: 2
    rare: true
  gap_rate:
    label: {zh: 新增债务利率, en: Interest rate on new debt}
    otherwise: 4
    limits: [0, 100]
    step: 0.25
    rare: true
  tax_rate: common
  new_equity: common
figures:
  business:
    label: {zh: 业务规模（担保责任余额或保费）, en: Business (guarantee liability or premiums)}
    past: [given(guarantee_balance), given(premiums_earned), given(insurance_service_revenue)]
    formula: previous(business) * (1 + business_growth / 100)
  business_scale:
    label: {zh: 业务规模变动倍数, en: Business over the year before's}
    unit: times
    formula: 1 + business_growth / 100
    scales: [guarantee_balance, financing_guarantee_balance, largest_customer_guarantee, portfolio_risk_value,
             premiums_earned, insurance_service_revenue, guarantee_income]
  revenue: {formula: business * income_rate / 100}
  total_revenue: {if_given: true, formula: previous(total_revenue) + revenue - previous(revenue)}
  claims:
    label: {zh: 代偿（赔付）额, en: Claims}
    past: [given(current_compensation), given(net_claims), given(insurance_service_expenses)]
    formula: business * claims_rate / 100
  usual_claims:
    label: {zh: 按历史水平的代偿额, en: Claims at their past rate}
    past: given(claims)
    formula: previous(usual_claims) * business_scale
  claims_lost:
    label: {zh: 超额代偿损失, en: Loss on extra claims}
    formula: max(claims - usual_claims, 0) * loss_share / 100
  claims_receivable:
    label: {zh: 应收代偿款增加, en: Increase in compensation receivable}
    formula: max(claims - usual_claims, 0) - claims_lost
  usual_costs:
    label: {zh: 成本费用, en: Costs}
    formula: business * cost_rate / 100
  gap_interest:
    label: {zh: 新增债务利息, en: Interest on new debt}
    formula: previous(gap_debt) * gap_rate / 100
  profit_before_tax: {formula: revenue - usual_costs - claims_lost - gap_interest}
  operating_profit: common
  income_tax: common
  net_profit: common
  minority_profit: common
  parent_net_profit: common
  dividends: common
  profit_kept: common
  reserves_added:
    label: {zh: 准备金增加, en: Increase in reserves}
    formula: >-
      previous(max(insurance_reserves, unearned_premium_reserve + compensation_reserve + outstanding_claims_reserve
      + life_insurance_reserve + health_insurance_reserve) + insurance_contract_liabilities) * business_growth / 100
  funds_generated:
    label: {zh: 当年资金净流入, en: Funds generated}
    formula: net_profit - dividends + new_equity + reserves_added - claims_receivable
  liquid_funds:
    label: {zh: 年初可变现资产, en: Liquid funds at the year's start}
    formula:
      - previous(given(cash) + trading_financial_assets + term_deposits)
      - previous(total_assets) * liquid_share / 100
  new_debt:
    label: {zh: 资金缺口（新增债务）, en: Funding gap (new debt)}
    formula: max(-funds_generated - liquid_funds, 0)
  gap_debt:
    label: {zh: 累计新增债务, en: New debt so far}
    formula: previous(gap_debt) + new_debt
  liquid_funds_added:
    label: {zh: 可变现资产增加, en: Increase in liquid funds}
    formula: funds_generated + new_debt
moves:
  liquid_funds_added: {over: [cash, trading_financial_assets, term_deposits]}
  claims_receivable: {over: compensation_receivable}
  reserves_added: {over: [insurance_reserves, insurance_contract_liabilities]}
  new_debt: {over: short_term_borrowings, opens: true}
  profit_kept: common
  minority_profit: common
  new_equity: common
notes:
  current_compensation: {if_given: true, formula: claims}
  cumulative_compensation: {if_given: true, formula: previous(cumulative_compensation) + claims}
  cumulative_released_guarantees:
    if_given: true
    formula: previous(cumulative_released_guarantees) + previous(business) * release_rate / 100
  net_capital:
    if_given: true
    formula: previous(net_capital) + total_equity - previous(total_equity) - claims_receivable
