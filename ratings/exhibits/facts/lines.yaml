# How a report speaks of the statements' lines and the ratios.
#   names    the first in each language is used in prose; tie-out knows all of them, and the line's own label
#   profits  below zero these are losses; `cash_flows` are outflows
#   losses   positive here, although statements since 2019 print them with a minus
#   wholes   what a total is made of: sections of the catalogue, or a list of lines
names:
  total_assets: {zh: [总资产, 资产总额, 资产规模, 资产合计], en: [Total assets, Assets]}
  current_assets: {zh: [流动资产], en: [Current assets]}
  noncurrent_assets: {zh: [非流动资产], en: [Non-current assets]}
  cash: {zh: [货币资金], en: [Cash and bank balances, Cash]}
  inventory: {zh: [存货], en: [Inventory, Inventories]}
  prepayments: {zh: [预付款项, 预付账款], en: [Prepayments]}
  loans_and_advances: {zh: [发放贷款及垫款, 发放贷款和垫款], en: [Loans and advances]}
  total_liabilities: {zh: [负债总额, 总负债, 负债规模], en: [Total liabilities, Liabilities]}
  current_liabilities: {zh: [流动负债], en: [Current liabilities]}
  noncurrent_liabilities: {zh: [非流动负债], en: [Non-current liabilities]}
  advances_from_customers: {zh: [预收款项, 预收账款], en: [Advances from customers]}
  total_equity: {zh: [所有者权益, 净资产, 股东权益], en: [Equity, Net assets, Shareholders' equity]}
  parent_equity: {zh: [归母所有者权益, 归母净资产, 归属于母公司所有者权益], en: [Equity attributable to the parent's owners]}
  paid_in_capital: {zh: [实收资本, 股本], en: [Paid-in capital, Share capital]}
  revenue: {zh: [营业收入, 营收], en: [Revenue, Operating revenue]}
  net_profit: {zh: [净利润], en: [Net profit, Net income]}
  parent_net_profit: {zh: [归母净利润, 归属于母公司股东的净利润], en: [Net profit attributable to the parent's owners]}
  profit_before_tax: {zh: [利润总额], en: [Profit before tax, Pre-tax profit]}
  operating_cash_flow:
    zh: [经营活动现金流量净额, 经营活动净现金流, 经营活动现金流净额, 经营性现金流净额, 经营性净现金流, 经营活动现金流, 经营活动现金, 经营现金流]
    en: [Operating cash flow, Cash flow from operations]
  investing_cash_flow:
    zh: [投资活动现金流量净额, 投资活动净现金流, 投资活动现金流净额, 投资活动现金流, 投资活动现金]
    en: [Investing cash flow]
  financing_cash_flow:
    zh: [筹资活动现金流量净额, 筹资活动净现金流, 筹资活动现金流净额, 筹资活动现金流, 筹资活动现金]
    en: [Financing cash flow]
  capital_expenditure: {zh: [资本支出, 资本开支], en: [Capital expenditure]}
  external_guarantees: {zh: [对外担保余额, 对外担保], en: [Guarantees given to others]}
  guarantee_balance: {zh: [担保责任余额], en: [Guarantee liability]}
  total_debt: {zh: [总债务, 全部债务, 有息债务], en: [Total debt]}
  liabilities_to_assets: {zh: [资产负债率], en: [Liabilities to assets, Liabilities-to-assets ratio, Ratio of liabilities to assets]}
  gross_margin: {zh: [毛利率, 销售毛利率, 综合毛利率, 营业毛利率], en: [Gross margin]}
  return_on_equity: {zh: [净资产收益率, ROE], en: [Return on equity]}
profits: [operating_profit, profit_before_tax, net_profit, parent_net_profit]
losses: [credit_impairment_loss, asset_impairment_loss]
cash_flows: [operating_cash_flow, investing_cash_flow, financing_cash_flow, net_increase_in_cash]
flows_in_notes: [capitalized_interest, other_recurring_income, current_compensation]
wholes:
  total_assets: {sections: [current_assets, noncurrent_assets]}
  total_liabilities: {sections: [current_liabilities, noncurrent_liabilities]}
  total_equity: {sections: [equity], deducted: [treasury_shares]}
  total_debt:
    lines: [short_term_borrowings, short_term_financing_payable, central_bank_borrowings, due_to_banks,
            placements_from_banks, trading_financial_liabilities, notes_payable, repos,
            current_portion_noncurrent_liabilities, other_short_term_debt, non_interest_current_portion,
            long_term_borrowings, bonds_payable, lease_liabilities, other_long_term_debt]
    deducted: [non_interest_current_portion]
