label: {zh: 信贷、租赁等金融企业, en: "Lender, lessor or other financial company"}
needs: [net_profit, total_assets, total_equity]
drivers:
  asset_growth:
    label: {zh: 资产增长率, en: Asset growth}
    history: (given(total_assets) / previous(given(total_assets)) - 1) * 100
    limits: [-90, 1000]
    step: 1
  spread:
    label: {zh: 净利差, en: Spread}
    guidance:
      zh: 利差收入/平均总资产。报表未列示利差收入时，取拨备前利润。
      en: Over average assets. Where the statements show no spread, it is the profit before provisions.
    history: given(spread_income) / given(average_assets) * 100
    limits: [-100, 100]
    step: 0.1
    downside: -0.5
  credit_cost:
    label: {zh: 信用成本率, en: Credit cost}
    guidance:
      zh: 减值损失/平均总资产。报表未列示减值时，历史损失已含在利差中，只填增加的部分。
      en: Over average assets. Where no impairment is given, past losses are inside the spread, so enter only the rise.
    history:
      - (given(credit_impairment_loss) + asset_impairment_loss) / given(average_assets) * 100
      - given(asset_impairment_loss) / given(average_assets) * 100
    limits: [-100, 100]
    step: 0.1
    downside: 1
  bad_lease_ratio:
    label: {zh: 不良率, en: Non-performing ratio}
    if_given: nonperforming_lease_receivables
    history: given(nonperforming_lease_receivables) / given(lease_receivables) * 100
    limits: [0, 100]
    step: 0.25
    downside: 1.5
  payout: common
  other_yield:
    label: {zh: 其他净收入/平均总资产, en: "Other income, net, to average assets"}
    guidance: {zh: 手续费和投资收益等，扣除营业费用。, en: Fees and gains less operating costs.}
    history: (given(profit_before_tax) + credit_loss - given(spread_income)) / given(average_assets) * 100
    limits: [-100, 100]
    step: 0.1
    rare: true
  tax_rate: common
  new_equity: common
figures:
  assets_added:
    label: {zh: 资产增加, en: Increase in assets}
    formula: previous(total_assets) * asset_growth / 100
  asset_scale:
    label: {zh: 资产变动倍数, en: Assets over the year before's}
    unit: times
    formula: 1 + asset_growth / 100
    scales: [lease_receivables, largest_industry_exposure, top_ten_customer_exposure, risk_assets, government_bonds,
             restricted_cash, other_short_term_debt, other_long_term_debt]
  average_assets:
    label: {zh: 平均总资产, en: Average assets}
    past: average(given(total_assets))
    formula: previous(total_assets) + assets_added / 2
  business_scale:
    label: {zh: 平均资产变动倍数, en: Average assets over the year before's}
    unit: times
    formula: average_assets / previous(average_assets)
    scales: [interest_expense, capitalized_interest, lender_interest_expense, net_fee_income, business_expenses,
             cost_of_sales, asset_impairment_loss]
  credit_loss:
    label: {zh: 减值损失, en: Impairment}
    past: credit_impairment_loss + asset_impairment_loss
    formula: average_assets * credit_cost / 100
  credit_impairment_loss: {formula: credit_loss - asset_impairment_loss}
  usual_credit_loss:
    label: {zh: 按历史水平的减值损失, en: Impairment at its past rate}
    past: credit_loss
    formula: previous(usual_credit_loss) * business_scale
  other_net_income:
    label: {zh: 其他净收入, en: "Other income, net"}
    formula: average_assets * other_yield / 100
  spread_income:
    label: {zh: 利差收入, en: Income from the spread}
    past:
      - given(net_interest_income)
      - given(revenue) - given(cost_of_sales) - interest_expense
      - given(profit_before_tax) + credit_loss
    formula: average_assets * spread / 100
  spread_gained:
    label: {zh: 利差变动的影响, en: Effect of the change in spread}
    formula: spread_income - previous(spread_income) * business_scale
  net_interest_income: {if_given: true, formula: spread_income}
  lender_interest_income: {if_given: true, formula: previous(lender_interest_income) * business_scale + spread_gained}
  revenue: {if_given: true, formula: previous(revenue) * business_scale + spread_gained}
  total_revenue: {if_given: true, formula: previous(total_revenue) * business_scale + spread_gained}
  profit_before_tax: {formula: spread_income + other_net_income - credit_loss}
  operating_profit: common
  income_tax: common
  net_profit: common
  minority_profit: common
  parent_net_profit: common
  dividends: common
  profit_kept: common
  borrowed:
    label: {zh: 年初借入资金, en: Borrowed funds at the year's start}
    formula: >-
      previous(short_term_borrowings + short_term_financing_payable + central_bank_borrowings + placements_from_banks
      + repos + current_portion_noncurrent_liabilities + long_term_borrowings + bonds_payable)
  other_liabilities_added:
    label: {zh: 存款及其他负债增加, en: Increase in deposits and other liabilities}
    formula: max(previous(total_liabilities) - borrowed, 0) * asset_growth / 100
  funds_needed:
    label: {zh: 资金需求, en: Funds needed}
    formula: assets_added - other_liabilities_added - profit_kept - minority_profit - new_equity
  new_debt:
    label: {zh: 资金缺口（新增债务）, en: Funding gap (new debt)}
    formula: max(funds_needed, 0)
  debt_paid_down:
    label: {zh: 以盈余资金偿债, en: Debt repaid from a surplus}
    formula: max(min(funds_needed, 0), -borrowed)
  cash_left:
    label: {zh: 偿债后的盈余资金, en: Surplus left after that}
    formula: new_debt + debt_paid_down - funds_needed
moves:
  assets_added: {over: total_assets, but: [goodwill, fixed_assets, intangible_assets]}
  cash_left: {over: [cash, cash_and_central_bank]}
  other_liabilities_added:
    over: total_liabilities
    but: [short_term_borrowings, short_term_financing_payable, central_bank_borrowings, placements_from_banks, repos,
          current_portion_noncurrent_liabilities, long_term_borrowings, bonds_payable]
  new_debt:
    over: [short_term_borrowings, short_term_financing_payable, central_bank_borrowings, placements_from_banks, repos,
           current_portion_noncurrent_liabilities, long_term_borrowings, bonds_payable]
    opens: true
  debt_paid_down:
    over: [short_term_borrowings, short_term_financing_payable, central_bank_borrowings, placements_from_banks, repos,
           current_portion_noncurrent_liabilities, long_term_borrowings, bonds_payable]
  profit_kept: common
  minority_profit: common
  new_equity: common
notes:
  nonperforming_lease_receivables: {if_given: true, formula: lease_receivables * bad_lease_ratio / 100}
  # Losses at the past rate are written off as they come; only those beyond it build the allowance.
  lease_loss_allowance:
    if_given: true
    formula: max(previous(lease_loss_allowance) * asset_scale + credit_loss - usual_credit_loss, 0)
  capital_adequacy_ratio:
    if_given: true
    formula:
      - previous(capital_adequacy_ratio) * total_equity / previous(total_equity) * previous(total_assets) / total_assets
      - previous(capital_adequacy_ratio)
