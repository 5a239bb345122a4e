# Lines by section, in printed order. `Item` explains the fields. Keys are public: add, never rename.
notes:
  label: {zh: 附注, en: Notes}
  items:
    restricted_cash:
      label: {zh: 受限货币资金, en: Restricted cash}
      part_of: cash
      never_blank: true
      found_in: [cash]
      guidance:
        zh: 保证金、质押存单和被冻结的资金，见受限资产附注。
        en: Margin deposits, pledged deposits and frozen funds, from the note on restricted assets.
    receivables_financing_notes: {label: {zh: 应收款项融资中的应收票据, en: Notes within receivables financing}, part_of: current_assets}
    other_cash_like: {label: {zh: 其他现金类资产, en: Other cash-like assets}, signed: true}
    surplus_cash:
      label: {zh: 盈余现金, en: Surplus cash}
      guidance: {zh: 留空则取现金类资产。, en: Leave blank to use the cash-like assets.}
    government_bonds: {label: {zh: 国债, en: Government bonds}, part_of: total_assets}
    other_short_term_debt:
      label: {zh: 其他短期债务, en: Other short-term debt}
      signed: true
      never_blank: true
      found_in: [other_current_liabilities, short_term_financing_payable, other_payables]
      guidance:
        zh: 其他流动负债等科目中的有息部分，如短期融资券、超短期融资券。
        en: The debt inside other current liabilities and the like, such as commercial paper.
    non_interest_current_portion: {label: {zh: 一年内到期的非流动负债中不计息部分, en: Non-interest-bearing part of the current portion}, part_of: current_portion_noncurrent_liabilities}
    other_long_term_debt:
      label: {zh: 其他长期债务, en: Other long-term debt}
      signed: true
      never_blank: true
      found_in: [long_term_payables, other_noncurrent_liabilities]
      guidance:
        zh: 长期应付款等科目中的有息部分，如融资租赁款、信托借款。
        en: The debt inside long-term payables and the like, such as finance leases and trust loans.
    capitalized_interest:
      label: {zh: 资本化利息支出, en: Capitalised interest}
      never_blank: true
      found_in: [construction_in_progress, inventory]
      guidance:
        zh: 当年计入在建工程、存货等资产成本的利息。
        en: The year's interest that went into the cost of construction or inventory.
    other_recurring_income: {label: {zh: 其他经常性收入, en: Other recurring income}, signed: true}
    external_guarantees:
      label: {zh: 对外担保余额, en: Guarantees given to others}
      never_blank: true
      guidance:
        zh: 为合并范围以外的单位提供的担保，见或有事项附注。
        en: For parties outside the group, from the note on contingencies.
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
    net_capital:
      label: {zh: 净资本, en: Net capital}
      signed: true
      format: financial
      guidance:
        zh: 报表中没有，须另行测算：经调整的资产减经调整的负债，即能够吸收损失的资本。先扣除预计无法收回的应收代偿款、委托贷款和投资；不要直接填净资产。
        en: Not in the statements. It is adjusted assets less adjusted liabilities, the capital that can absorb losses. Take off compensation, entrusted loans and investments unlikely to be recovered; do not just enter equity.
    portfolio_risk_value:
      label: {zh: 担保业务组合风险值, en: Risk value of the guarantee portfolio}
      format: financial
      guidance:
        zh: 报表中没有，须另行测算：按业务种类、客户信用、行业与地区分布、期限和反担保措施估计的在保组合损失金额，不是担保余额。发布方未公开算法，请按本机构的方法测算。
        en: Not in the statements. It is the loss that the guarantee book could bring, given its kinds of business, clients, industries, regions, terms and counter-guarantees, and not the amount guaranteed. The publisher gives no method, so use your agency's.
