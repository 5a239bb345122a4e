# The standard exhibits. A line with no figure is left out, and so is an exhibit with none.
#   lines   `a|b` is the first of them that has a figure. `=a` is set as a total, and `-a` as a part.
#           `@key_financials` and `@liquidity` are the lines that the methodology lists under that name
#   general, financial   further lines for that kind of company
#   whole   a total whose parts are shown
key_financials:
  kind: table
  title: {zh: 主要财务数据及指标, en: Key figures and ratios}
  forecast: true
  most: 20
  lines: [total_assets, total_equity, total_debt, revenue|turnover, net_profit, liabilities_to_assets, "@key_financials"]
  general: [operating_cash_flow, gross_margin, cash_to_short_term_debt]
  financial: [return_on_equity]
  by_unit: true
assets_table:
  kind: structure
  title: {zh: 资产主要构成, en: Main assets}
  whole: total_assets
assets_chart:
  kind: stacked
  title: {zh: 资产结构, en: Structure of assets}
  whole: total_assets
liabilities_table:
  kind: structure
  title: {zh: 负债主要构成, en: Main liabilities}
  whole: total_liabilities
debt_table:
  kind: structure
  title: {zh: 债务构成, en: Debt by kind}
  whole: total_debt
debt_chart:
  kind: stacked
  title: {zh: 债务规模与期限结构, en: Debt by term}
  lines: [short_term_debt, long_term_debt]
  ratios: [short_term_debt_share]
equity_table:
  kind: structure
  title: {zh: 所有者权益构成, en: Equity by kind}
  whole: total_equity
equity_chart:
  kind: stacked
  title: {zh: 所有者权益结构, en: Structure of equity}
  whole: total_equity
capital_chart:
  kind: stacked
  title: {zh: 资本结构, en: Capital structure}
  lines: [total_liabilities, total_equity]
  needs_all: true
  ratios: [liabilities_to_assets]
profit_table:
  kind: table
  title: {zh: 盈利情况, en: Earnings}
  lines: [revenue|turnover, net_interest_income, net_fee_income, guarantee_income, cost_of_sales, business_expenses,
          other_income, investment_income, credit_impairment_loss, asset_impairment_loss, operating_profit,
          profit_before_tax, =net_profit, gross_margin, period_expense_ratio, cost_to_income, ebitda_margin,
          return_on_assets, return_on_equity]
profit_chart:
  kind: columns
  title: {zh: 收入与利润, en: Revenue and profit}
  lines: [revenue|turnover, net_profit|profit_before_tax]
  needs_all: true
  ratios: [gross_margin|return_on_equity]
cash_flow_table:
  kind: table
  title: {zh: 现金流情况, en: Cash flow}
  lines: [sales_receipts, =operating_cash_flow, capital_expenditure, =investing_cash_flow, borrowings_received,
          bond_proceeds, debt_repaid, =financing_cash_flow, net_increase_in_cash, free_cash_flow, cash_to_revenue]
cash_flow_chart:
  kind: columns
  title: {zh: 现金流量净额, en: Net cash flows}
  lines: [operating_cash_flow, investing_cash_flow, financing_cash_flow]
debt_service_table:
  kind: table
  title: {zh: 偿债能力指标, en: Debt service}
  lines: [liabilities_to_assets, debt_capitalization|debt_to_capital, ebitda, ebitda_interest_cover,
          net_debt_to_ebitda|debt_to_ebitda, ffo_to_net_debt, operating_cash_to_debt, current_ratio, quick_ratio,
          cash_to_short_term_debt, compensation_reserve_ratio, net_capital_coverage]
debt_service_chart:
  kind: columns
  title: {zh: 现金与短期债务, en: Cash and short-term debt}
  lines: [cash_like_assets|free_cash, short_term_debt]
  needs_all: true
  ratios: [cash_to_short_term_debt]
liquidity:
  kind: table
  title: {zh: 流动性指标, en: Liquidity}
  lines: ["@liquidity"]
peers:
  kind: peers
  title: {zh: 同业比较, en: Peers}
  lines: [total_assets, total_equity, revenue|turnover, net_profit, liabilities_to_assets]
  general: [gross_margin]
  financial: [equity_multiplier]
balance_sheet:
  kind: statement
  title: {zh: 资产负债表（简表）, en: Condensed balance sheet}
  statement: balance_sheet
  lines: [cash, short_term_borrowings, current_portion_noncurrent_liabilities, long_term_borrowings, bonds_payable,
          paid_in_capital, retained_earnings, minority_interests]
income_statement:
  kind: statement
  title: {zh: 利润表（简表）, en: Condensed income statement}
  statement: income_statement
  lines: [revenue, taxes_and_surcharges, selling_expenses, administrative_expenses, rd_expenses, finance_costs,
          -interest_expense, other_income, investment_income, credit_impairment_loss, asset_impairment_loss,
          non_operating_income, non_operating_expenses, income_tax, -parent_net_profit]
cash_flow_statement:
  kind: statement
  title: {zh: 现金流量表（简表）, en: Condensed cash flow statement}
  statement: cash_flow
  lines: [capital_expenditure, capital_received, borrowings_received, bond_proceeds, debt_repaid,
          dividends_and_interest_paid]
ratios:
  kind: table
  title: {zh: 主要财务指标, en: Main ratios}
  by_unit: true
  lines: [short_term_debt, long_term_debt, total_debt, ebitda, liabilities_to_assets, debt_capitalization|debt_to_capital,
          short_term_debt_share, equity_multiplier, gross_margin, period_expense_ratio, cost_to_income, net_margin,
          return_on_assets, return_on_equity, current_ratio, quick_ratio, cash_to_short_term_debt,
          ebitda_interest_cover, debt_to_ebitda, receivable_days, inventory_days]
formulas:
  kind: formulas
  title: {zh: 财务指标计算公式, en: Formulas}
scenarios:
  kind: scenarios
  title: {zh: 情景分析与压力测试, en: Scenarios and stress tests}
