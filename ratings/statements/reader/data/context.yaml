# How captions are read. They are compared in the normal form of `vocabulary.normalise`, never by similarity.
# An item answers to its labels in the catalogue, and to what captions/ lists under its key:
#
#   names      captions that are this item; a bare list means these. A balance also answers to each with 净额
#   totals     vendors' totals of the line and its 其中 lines, which outrank the names in the same column
#   fallbacks  used only in a period in which no name has a figure
#   beneath    captions that are this item only directly beneath the named line
#   among      captions that are this item only among the lines of balance, income or supplement
#   hints      never read unasked: the reader warns if one has a figure and the item has none

# Each listed caption also stands for these other spellings of it.
spellings:
  收到: [所收到]
  支付现金: [所支付现金]
  收回现金: [所收回现金]
  活动产生: [活动所产生, 活动使用, 活动产生使用, 活动使用产生]
  其他: [其它]
  所有者: [股东]
  归属于: [归属]
  归属于母公司: [归属于本公司, 归属于公司, 归属于上市公司, 归属于本行, 归属于银行, 归属母公司]
  合计: [总计]

# Lines that are no items, and are known for what they show about their neighbours.
landmarks:
  supplement:
    names: [补充资料, 现金流量表补充资料, 将净利润调节为经营活动现金流量, 净利润调节为经营现金流, 现金的期末余额, 库存现金,
      可随时用于支付的银行存款, 待摊费用的减少, 预提费用的增加, END_CASH]
  # In another statement these words are another figure, or carry the opposite sign.
  misplaced:
    among:
      balance: [资产减值准备, 信用减值准备]
      income: [外币报表折算差额, 外币财务报表折算差额, Foreign currency translation differences, CONVERT_DIFF, 投资损失,
        公允价值变动损失, 资产减值准备, 信用减值准备, 信用损失准备]

traits:
  # A full set of statements has these, so a 0 in a table that pads with zeros means "missing".
  core: [cash, current_assets, total_assets, current_liabilities, total_liabilities, total_equity, revenue,
    cost_of_sales, interest_expense, profit_before_tax, net_profit, depreciation, taxes_paid]
  totals: [current_assets, total_assets, current_liabilities, total_liabilities, total_equity]
  profits: [revenue, cost_of_sales, administrative_expenses, operating_profit, profit_before_tax, income_tax]
  cash_totals: [sales_receipts, taxes_paid, operating_inflows, operating_outflows, operating_cash_flow]
  accumulating: [total_revenue, revenue, sales_receipts]
  noted_flows: [capitalized_interest, other_recurring_income, current_compensation]
  # Guarantors give these in their operating data as often as in the balance sheet.
  reserves: [unearned_premium_reserve, compensation_reserve]
  # Headings that a bare 小计 may close.
  sections: [revenue, total_revenue, total_costs, current_assets, noncurrent_assets, current_liabilities,
    noncurrent_liabilities]

  # The cash flow supplement repeats these captions. Only a `carried` one is the same figure there.
  recurring: [net_profit, minority_profit, minority_interests, finance_costs, credit_impairment_loss,
    asset_impairment_loss, interest_expense, interest_income, lender_interest_expense, lender_interest_income,
    investment_income, fair_value_gains, exchange_gains, disposal_gains, compensation_reserve_charge,
    unearned_premium_charge, insurance_reserve_charge, provisions, deferred_income, special_reserve, cash,
    due_from_banks, placements_with_banks, reverse_repos, settlement_reserves]
  carried: [net_profit]
  # 利息收入 and 利息支出 are a lender's lines only in a statement that has one of `lending`.
  lenders_interest: [lender_interest_income, lender_interest_expense]
  lending: [total_revenue, total_costs, net_interest_income, net_fee_income, fee_income, fee_expense, business_expenses]
  # 其中 beneath one of `itemised` lists its parts; a run of `parts` continues the list.
  itemised: [current_portion_noncurrent_liabilities, current_portion_noncurrent_assets, other_current_assets,
    other_noncurrent_assets, other_current_liabilities, other_noncurrent_liabilities]
  parts: [long_term_borrowings, bonds_payable, lease_liabilities, long_term_payables, long_term_receivables,
    lease_receivables, debt_investments, other_debt_investments, loans_and_advances]
  # Where one of these stands twice, the first is its current part.
  split: [deferred_income, provisions]

  # Some statements print every one of `expenses` as a negative number, and then `deductions` too.
  expenses: [cost_of_sales, selling_expenses, administrative_expenses, rd_expenses, business_expenses, total_costs]
  deductions: [taxes_and_surcharges, finance_costs, other_business_costs, compensation_reserve_charge, surrenders,
    net_claims, insurance_reserve_charge, policy_dividends, reinsurance_expenses, insurance_service_expenses,
    unearned_premium_charge, non_operating_expenses, non_operating_disposal_losses, income_tax]
  # These are deducted from the line above them, and are never negative in themselves.
  offsets: [interest_income, lender_interest_expense, fee_expense, premiums_ceded, treasury_shares]
  outflows: [operating_outflows, investing_outflows, financing_outflows]
  # The way from revenue to operating profit.
  costs: [cost_of_sales, taxes_and_surcharges, selling_expenses, administrative_expenses, rd_expenses, finance_costs,
    business_expenses]
  occasional_costs: [other_business_costs, lender_interest_expense, fee_expense, compensation_reserve_charge]
  gains: [other_income, investment_income, fair_value_gains, disposal_gains, exchange_gains, hedging_gains]

  other_standards: [经营溢利, 除税前溢利, 年内溢利, 年度溢利, 股东应占溢利, 特殊科目, 不动产、厂房和设备, 物业、厂房及设备,
    物业厂房及设备, 应占联营公司, 非控制股, 非控股权益, 投资物业, 按金, 融资活动现金流量净额, 資產總值, 權益總額]
