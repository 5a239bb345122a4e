label: {zh: 一般企业, en: Non-financial company}
needs: [revenue, cost_of_sales, interest_expense, profit_before_tax, depreciation, cash, current_assets, total_assets,
        current_liabilities, total_equity]
drivers:
  sales_growth:
    label: {zh: 营业收入增长率, en: Revenue growth}
    history: (given(revenue) / previous(given(revenue)) - 1) * 100
    limits: [-99, 1000]
    step: 1
    downside: -10
  sales_margin:
    label: {zh: 毛利率, en: Gross margin}
    history: (given(revenue) - given(cost_of_sales)) / revenue * 100
    limits: [-1000, 100]
    step: 0.5
    downside: -3
  expense_ratio:
    label: {zh: 税费及经营费用率, en: Operating costs to revenue}
    guidance: {zh: 税金及附加、销售、管理和研发费用。, en: "Taxes and surcharges, selling, administration and research."}
    history: given(operating_expenses) / given(revenue) * 100
    limits: [0, 1000]
    step: 0.5
  working_assets_ratio:
    label: {zh: 营运资产/营业收入, en: Working assets to revenue}
    guidance: {zh: 流动资产，不含货币资金和交易性金融资产。, en: Current assets without cash and trading assets.}
    history: given(working_assets) / given(revenue) * 100
    limits: [0, 100000]
    step: 2
    downside: 3
  investment_ratio:
    label: {zh: 资本支出/营业收入, en: Capital expenditure to revenue}
    history: given(capital_expenditure) / given(revenue) * 100
    limits: [0, 10000]
    step: 1
  net_borrowing:
    label: {zh: 计划净融资, en: Planned net borrowing}
    guidance: {zh: 存量债务到期续作；净偿还填负数。, en: Existing debt is rolled over. Negative repays.}
    unit: amount
    history: total_debt - previous(total_debt)
    needs_last_year: current_liabilities
    one_off: true
  interest_rate:
    label: {zh: 平均融资利率, en: Interest rate}
    history: total_interest / average(total_debt - notes_payable) * 100
    limits: [0, 100]
    step: 0.25
    downside: 1
  payout: common
  working_liabilities_ratio:
    label: {zh: 营运负债/营业收入, en: Working liabilities to revenue}
    guidance: {zh: 流动负债，不含短期债务。, en: Current liabilities without short-term debt.}
    history: given(working_liabilities) / given(revenue) * 100
    limits: [0, 100000]
    step: 2
    rare: true
  other_gains:
    label: {zh: 其他损益净额, en: "Other gains, net"}
    guidance: {zh: 补助、投资收益、减值和营业外收支等，视同现金收支。, en: "Subsidies, investments, impairment and the rest, taken as cash."}
    unit: amount
    history: >-
      given(profit_before_tax) - given(revenue) + given(cost_of_sales) + given(operating_expenses)
      + given(interest_expense) - interest_income
    rare: true
  least_cash:
    label: {zh: 最低货币资金, en: Least cash to hold}
    guidance: {zh: 低于此数的部分即资金缺口。, en: A shortfall below it is the funding gap.}
    unit: amount
    history: given(cash)
    limits: [0, 100000]
    rare: true
  tax_rate: common
  new_equity: common
figures:
  revenue: {formula: previous(revenue) * (1 + sales_growth / 100)}
  # Depreciation is inside the costs, which follow revenue. Held level, it would lift the EBITDA margin in a slump.
  sales_scale:
    label: {zh: 收入变动倍数, en: Revenue over the year before's}
    unit: times
    formula: revenue / previous(revenue)
    scales: [total_revenue, depreciation, investment_property_depreciation, right_of_use_depreciation,
             intangible_amortization, prepaid_amortization, other_recurring_income, sales_receipts]
  cost_of_sales: {formula: revenue * (1 - sales_margin / 100)}
  operating_expenses:
    label: {zh: 税费及经营费用, en: Operating costs}
    past:
      - taxes_and_surcharges + selling_expenses + given(administrative_expenses) + rd_expenses
      - taxes_and_surcharges + given(selling_expenses) + rd_expenses
    formula: revenue * expense_ratio / 100
  expense_scale:
    label: {zh: 费用变动倍数, en: Operating costs over the year before's}
    unit: times
    formula: [operating_expenses / previous(operating_expenses), 0]
    scales: [taxes_and_surcharges, selling_expenses, rd_expenses]
  administrative_expenses: {formula: operating_expenses - taxes_and_surcharges - selling_expenses - rd_expenses}
  # A funding gap is borrowed at the year's end, so no formula depends on itself.
  interest_due:
    label: {zh: 全年利息, en: Interest for the year}
    formula: max(previous(total_debt - notes_payable) + net_borrowing / 2, 0) * interest_rate / 100
  capitalized_interest:
    if_given: true
    formula: [interest_due * previous(capitalized_interest) / previous(interest_expense + capitalized_interest), 0]
  interest_expense: {formula: interest_due - capitalized_interest}
  interest_income: {if_given: true, formula: previous(interest_income)}
  finance_costs: {if_given: true, formula: previous(finance_costs) + interest_expense - previous(interest_expense)}
  total_costs:
    if_given: true
    formula: >-
      previous(total_costs) + cost_of_sales + operating_expenses + interest_expense
      - previous(cost_of_sales + operating_expenses + interest_expense)
  profit_before_tax:
    formula: revenue - cost_of_sales - operating_expenses - interest_expense + interest_income + other_gains
  operating_profit: common
  income_tax: common
  net_profit: common
  minority_profit: common
  parent_net_profit: common
  dividends: common
  profit_kept: common
  taxes_paid:
    if_given: true
    formula:
      - max(previous(taxes_paid - given(income_tax)), 0) * sales_scale + income_tax
      - previous(taxes_paid) * sales_scale
  written_off:
    label: {zh: 折旧与摊销, en: Depreciation and amortisation}
    formula: >-
      depreciation + investment_property_depreciation + right_of_use_depreciation + intangible_amortization
      + prepaid_amortization
  working_assets:
    label: {zh: 营运资产, en: Working assets}
    past: given(current_assets) - given(cash) - trading_financial_assets
    formula: revenue * working_assets_ratio / 100
  working_assets_added:
    label: {zh: 营运资产增加, en: Increase in working assets}
    formula: working_assets - previous(working_assets)
  working_liabilities:
    label: {zh: 营运负债, en: Working liabilities}
    past: max(given(current_liabilities) - short_term_debt, 0)
    formula: revenue * working_liabilities_ratio / 100
  working_liabilities_added:
    label: {zh: 营运负债增加, en: Increase in working liabilities}
    formula: working_liabilities - previous(working_liabilities)
  operating_cash_flow:
    formula: net_profit + written_off + interest_expense - working_assets_added + working_liabilities_added
  capital_expenditure: {formula: revenue * investment_ratio / 100}
  investing_cash_flow: {formula: -capital_expenditure}
  net_investment:
    label: {zh: 长期资产净增加, en: Net increase in long-term assets}
    formula: capital_expenditure + capitalized_interest - written_off
  dividends_and_interest_paid: {formula: dividends + interest_due}
  cash_before_gap:
    label: {zh: 弥补缺口前的货币资金, en: Cash before any gap is funded}
    formula: >-
      previous(cash) + operating_cash_flow + investing_cash_flow + net_borrowing + new_equity
      - dividends_and_interest_paid
  new_debt:
    label: {zh: 资金缺口（新增债务）, en: Funding gap (new debt)}
    formula: max(max(least_cash, previous(restricted_cash)) - cash_before_gap, 0)
  financing_cash_flow: {formula: net_borrowing + new_debt + new_equity - dividends_and_interest_paid}
  net_increase_in_cash: {formula: operating_cash_flow + investing_cash_flow + financing_cash_flow}
moves:
  net_increase_in_cash: {over: cash}
  working_assets_added: {over: current_assets, but: [cash, trading_financial_assets]}
  net_investment:
    over: [fixed_assets, construction_in_progress, biological_assets, oil_and_gas_assets, right_of_use_assets,
           intangible_assets, long_term_prepaid_expenses, investment_property]
  working_liabilities_added:
    over: current_liabilities
    but: [short_term_borrowings, notes_payable, current_portion_noncurrent_liabilities]
  net_borrowing:
    over: [long_term_borrowings, short_term_borrowings, current_portion_noncurrent_liabilities, bonds_payable]
    opens: true
  new_debt: {over: short_term_borrowings, opens: true}
  profit_kept: common
  minority_profit: common
  new_equity: common
notes:
  surplus_cash: {if_given: true, formula: "max(previous(surplus_cash) + net_increase_in_cash, 0)"}
  receivables_financing_notes:
    if_given: true
    formula:
      - previous(receivables_financing_notes) * receivables_financing / previous(receivables_financing)
      - previous(receivables_financing_notes)
