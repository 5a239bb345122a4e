# Lines by section, in printed order. `Item` explains the fields. Keys are public: add, never rename.
notes:
  label: {zh: 附注, en: Notes}
  items:
    restricted_cash: {label: {zh: 受限货币资金, en: Restricted cash}, part_of: cash}
    receivables_financing_notes: {label: {zh: 应收款项融资中的应收票据, en: Notes within receivables financing}, part_of: current_assets}
    other_cash_like: {label: {zh: 其他现金类资产, en: Other cash-like assets}, signed: true}
    surplus_cash:
      label: {zh: 盈余现金, en: Surplus cash}
      guidance: {zh: 留空则取现金类资产。, en: Leave blank to use the cash-like assets.}
    government_bonds: {label: {zh: 国债, en: Government bonds}, part_of: total_assets}
    other_short_term_debt: {label: {zh: 其他短期债务, en: Other short-term debt}, signed: true}
    non_interest_current_portion: {label: {zh: 一年内到期的非流动负债中不计息部分, en: Non-interest-bearing part of the current portion}, part_of: current_portion_noncurrent_liabilities}
    other_long_term_debt: {label: {zh: 其他长期债务, en: Other long-term debt}, signed: true}
    capitalized_interest: {label: {zh: 资本化利息支出, en: Capitalised interest}}
    other_recurring_income: {label: {zh: 其他经常性收入, en: Other recurring income}, signed: true}
    external_guarantees: {label: {zh: 对外担保余额, en: Guarantees given to others}}
leasing:
  label: {zh: 租赁业务, en: Leasing}
  items:
    lease_receivables: {label: {zh: 应收融资租赁款余额, en: Finance lease receivables}, part_of: total_assets, format: financial}
    nonperforming_lease_receivables: {label: {zh: 不良应收融资租赁款余额, en: Non-performing lease receivables}, part_of: lease_receivables, format: financial}
    lease_loss_allowance: {label: {zh: 应收融资租赁款减值准备, en: Allowance for lease losses}, part_of: lease_receivables, format: financial}
    largest_industry_exposure: {label: {zh: 最大单一行业应收融资租赁款, en: Lease receivables from the largest industry}, part_of: lease_receivables, format: financial}
    top_ten_customer_exposure: {label: {zh: 前十大客户应收融资租赁款, en: Lease receivables from the ten largest customers}, part_of: lease_receivables, format: financial}
capital:
  label: {zh: 资本, en: Capital}
  items:
    risk_assets:
      label: {zh: 风险资产, en: Risk assets}
      guidance: {zh: 留空则取资产总计减货币资金和国债。, en: Leave blank to use total assets less cash and government bonds.}
      format: financial
    capital_adequacy_ratio: {label: {zh: 资本充足率, en: Capital adequacy ratio}, unit: percent, signed: true, format: financial}
guarantees:
  label: {zh: 担保业务, en: Guarantee business}
  items:
    guarantee_balance: {label: {zh: 期末担保责任余额, en: Guarantee liability at year-end}, jump: 90, format: financial}
    financing_guarantee_balance: {label: {zh: 融资性担保余额, en: Financing guarantees outstanding}, format: financial}
    largest_customer_guarantee: {label: {zh: 最大单一客户担保责任余额, en: Guarantee liability to the largest customer}, part_of: guarantee_balance, format: financial}
    cumulative_compensation: {label: {zh: 累计担保代偿额, en: Cumulative compensation paid}, part_of: cumulative_released_guarantees, format: financial}
    cumulative_released_guarantees: {label: {zh: 累计解保责任额, en: Cumulative guarantees released}, format: financial}
    current_compensation: {label: {zh: 当期代偿额, en: Compensation paid in the year}, part_of: cumulative_compensation, format: financial}
    net_capital: {label: {zh: 净资本, en: Net capital}, signed: true, format: financial}
    portfolio_risk_value: {label: {zh: 担保业务组合风险值, en: Risk value of the guarantee portfolio}, format: financial}
