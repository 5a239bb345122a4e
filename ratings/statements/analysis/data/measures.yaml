# Totals and ratios, in the formulas of docs/definitions.md. They are the house's own: a methodology may define
# one of the same name otherwise. A blank line counts as zero, unless it stands in given().
groups:
  totals: {zh: 主要财务数据, en: Key figures}
  leverage: {zh: 资本结构, en: Capital structure}
  cover: {zh: 偿债能力, en: Debt service}
  profit: {zh: 盈利能力, en: Profitability}
  activity: {zh: 营运与成长, en: Activity and growth}
measures:
  assets:
    label: {zh: 总资产, en: Assets}
    group: totals
    formula: given(total_assets)
    chart: true
  liabilities:
    label: {zh: 总负债, en: Liabilities}
    formula: [given(total_liabilities), given(total_assets) - given(total_equity)]
  turnover:
    label: {zh: 营业总收入, en: Turnover}
    group: totals
    formula: ["max(given(total_revenue), revenue)", given(revenue)]
    chart: true
  short_term_debt:
    label: {zh: 短期债务, en: Short-term debt}
    group: totals
    formula: short_term_borrowings + notes_payable + current_portion_noncurrent_liabilities + other_short_term_debt
  long_term_debt:
    label: {zh: 长期债务, en: Long-term debt}
    group: totals
    formula: long_term_borrowings + bonds_payable + lease_liabilities + other_long_term_debt
  total_debt:
    label: {zh: 总债务, en: Total debt}
    group: totals
    formula: short_term_debt + long_term_debt
    chart: true
  free_cash:
    label: {zh: 非受限货币资金, en: Unrestricted cash}
    group: totals
    formula: given(cash) - restricted_cash
  total_interest:
    label: {zh: 含资本化的利息支出, en: Interest including capitalised}
    group: totals
    formula: given(interest_expense) + capitalized_interest
  ebit:
    label: {zh: EBIT, en: EBIT}
    formula: given(profit_before_tax) + given(interest_expense)
  ebitda:
    label: {zh: EBITDA, en: EBITDA}
    group: totals
    formula: ebit + given(depreciation) + investment_property_depreciation + right_of_use_depreciation
      + intangible_amortization + prepaid_amortization
    chart: true
  free_cash_flow:
    label: {zh: 自由现金流, en: Free cash flow}
    group: totals
    suits: general
    formula: given(operating_cash_flow) - given(capital_expenditure)

  liabilities_to_assets:
    label: {zh: 资产负债率, en: Liabilities to assets}
    group: leverage
    unit: percent
    formula: liabilities / given(total_assets) * 100
    chart: true
  debt_to_capital:
    label: {zh: 总债务/总资本, en: Debt to capital}
    group: leverage
    unit: percent
    formula: total_debt / (total_debt + given(total_equity)) * 100
  short_term_debt_share:
    label: {zh: 短期债务占比, en: Short-term share of debt}
    group: leverage
    unit: percent
    formula: short_term_debt / total_debt * 100
  equity_multiplier:
    label: {zh: 权益乘数, en: Assets to equity}
    group: leverage
    unit: times
    suits: financial
    formula: given(total_assets) / given(total_equity)
  guarantees_to_equity:
    label: {zh: 担保比率, en: Guarantees to equity}
    group: leverage
    unit: percent
    formula: given(external_guarantees) / given(total_equity) * 100

  current_ratio:
    label: {zh: 流动比率, en: Current ratio}
    group: cover
    unit: times
    formula: given(current_assets) / given(current_liabilities)
    chart: true
  quick_ratio:
    label: {zh: 速动比率, en: Quick ratio}
    group: cover
    unit: times
    suits: general
    formula: (given(current_assets) - inventory) / given(current_liabilities)
  cash_to_short_term_debt:
    label: {zh: 现金短期债务比, en: Cash to short-term debt}
    group: cover
    unit: times
    formula: free_cash / short_term_debt
  ebitda_interest_cover:
    label: {zh: EBITDA 利息保障倍数, en: EBITDA interest cover}
    group: cover
    unit: times
    formula: ebitda / total_interest
  debt_to_ebitda:
    label: {zh: 总债务/EBITDA, en: Debt to EBITDA}
    group: cover
    unit: times
    formula: total_debt / ebitda
  operating_cash_to_debt:
    label: {zh: 经营现金流/总债务, en: Operating cash flow to debt}
    group: cover
    unit: percent
    suits: general
    formula: given(operating_cash_flow) / total_debt * 100
    chart: true
  interest_to_debt:
    label: {zh: 平均融资成本, en: Interest to debt}
    group: cover
    unit: percent
    suits: general
    formula: total_interest / average(total_debt - notes_payable) * 100

  gross_margin:
    label: {zh: 毛利率, en: Gross margin}
    group: profit
    unit: percent
    suits: general
    formula: (given(revenue) - given(cost_of_sales)) / revenue * 100
    chart: true
  period_expense_ratio:
    label: {zh: 期间费用率, en: Period expenses to revenue}
    group: profit
    unit: percent
    suits: general
    formula: (selling_expenses + administrative_expenses + rd_expenses + given(finance_costs)) / turnover * 100
  cost_to_income:
    label: {zh: 成本收入比, en: Cost to income}
    group: profit
    unit: percent
    suits: financial
    formula: given(business_expenses) / turnover * 100
  net_margin:
    label: {zh: 净利率, en: Net margin}
    group: profit
    unit: percent
    formula: given(net_profit) / turnover * 100
  return_on_assets:
    label: {zh: 总资产净利率, en: Return on assets}
    group: profit
    unit: percent
    formula: given(net_profit) / average(given(total_assets)) * 100
  return_on_equity:
    label: {zh: 净资产收益率, en: Return on equity}
    group: profit
    unit: percent
    formula: given(net_profit) / average(given(total_equity)) * 100
    chart: true

  receivable_days:
    label: {zh: 应收账款周转天数, en: Receivable days}
    group: activity
    unit: days
    suits: general
    formula: average(given(accounts_receivable)) / given(revenue) * 360
  inventory_days:
    label: {zh: 存货周转天数, en: Inventory days}
    group: activity
    unit: days
    suits: general
    formula: average(given(inventory)) / given(cost_of_sales) * 360
  asset_turnover:
    label: {zh: 总资产周转率, en: Asset turnover}
    group: activity
    unit: times
    suits: general
    formula: turnover / average(given(total_assets))
  cash_to_revenue:
    label: {zh: 收现比, en: Cash receipts to revenue}
    group: activity
    unit: percent
    suits: general
    formula: given(sales_receipts) / given(revenue) * 100
  revenue_growth:
    label: {zh: 收入增长率, en: Revenue growth}
    group: activity
    unit: percent
    formula: (turnover / previous(turnover) - 1) * 100

  receivables_growth:
    label: {zh: 应收账款增长率, en: Growth of receivables}
    unit: percent
    formula: (given(accounts_receivable) / previous(accounts_receivable) - 1) * 100
  cash_to_assets:
    label: {zh: 货币资金/总资产, en: Cash to assets}
    unit: percent
    formula: given(cash) / total_assets * 100
  debt_to_assets:
    label: {zh: 总债务/总资产, en: Debt to assets}
    unit: percent
    formula: total_debt / total_assets * 100
  goodwill_to_equity:
    label: {zh: 商誉/所有者权益, en: Goodwill to equity}
    unit: percent
    formula: given(goodwill) / total_equity * 100
  other_receivables_to_assets:
    label: {zh: 其他应收款/总资产, en: Other receivables to assets}
    unit: percent
    formula: given(other_receivables) / total_assets * 100
  # Above zero for a financial company. A group that merely owns a finance company stays below.
  financial_business:
    label: {zh: 金融业务特征, en: Signs of a financial business}
    formula: >-
      max(cash_and_central_bank + loans_and_advances + margin_loans + finance_lease_assets + lease_receivables
      - given(total_assets) / 2, abs(net_interest_income) + abs(net_fee_income) + business_expenses
      + guarantee_income + insurance_service_revenue - cost_of_sales, guarantee_balance - total_assets)
