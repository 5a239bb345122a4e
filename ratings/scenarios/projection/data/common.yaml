# What the models share. A model takes one of these by writing `common` in its place. See docs/scenarios.md.
# For reported years that lack the line. The last grosses a profit up at the standard rate of tax.
estimates:
  profit_before_tax:
    - given(net_profit) + given(income_tax)
    - max(given(net_profit), 0) / 0.75 + min(net_profit, 0)
drivers:
  payout:
    label: {zh: 分红比例, en: Dividend payout}
    guidance: {zh: 占净利润；亏损年度不分红。, en: Of net profit. A loss pays nothing.}
    history:
      - >-
        min(max(1 - (given(retained_earnings) + surplus_reserve + general_risk_reserve
        - previous(given(retained_earnings) + surplus_reserve + general_risk_reserve))
        / (given(net_profit) - minority_profit), 0), 1) * 100
      - min(max(1 - (given(total_equity) - previous(given(total_equity))) / given(net_profit), 0), 1) * 100
    limits: [0, 300]
    step: 2.5
  tax_rate:
    label: {zh: 实际所得税率, en: Effective tax rate}
    history:
      - min(max(given(income_tax) / given(profit_before_tax), 0), 1) * 100
      - min(max(1 - given(net_profit) / given(profit_before_tax), 0), 1) * 100
    otherwise: 25
    limits: [0, 100]
    step: 1
    rare: true
  new_equity:
    label: {zh: 股东增资, en: New equity}
    unit: amount
    history: given(capital_received)
    one_off: true
    limits: [0, 100000]
    rare: true
figures:
  income_tax: {formula: "max(profit_before_tax, 0) * tax_rate / 100"}
  net_profit: {formula: profit_before_tax - income_tax}
  operating_profit:
    if_given: true
    formula: previous(operating_profit) + profit_before_tax - previous(profit_before_tax)
  minority_profit: {if_given: true, formula: previous(minority_profit)}
  parent_net_profit: {if_given: true, formula: net_profit - minority_profit}
  dividends:
    label: {zh: 现金分红, en: Dividends}
    formula: max(net_profit - minority_profit, 0) * payout / 100
  profit_kept:
    label: {zh: 留存利润, en: Profit retained}
    formula: net_profit - minority_profit - dividends
moves:
  profit_kept: {over: retained_earnings}
  minority_profit: {over: minority_interests}
  new_equity: {over: capital_reserve}
