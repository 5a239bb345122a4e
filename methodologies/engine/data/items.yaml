# Statement items, in the order of the statements. Keys are part of the case format: add, never rename.
# For warnings only: `signed` may be negative, `part_of` names its total, `jump` is a suspicious yearly multiple.
balance_sheet:
  cash:
    label: {zh: 货币资金, en: Cash and bank balances}
    part_of: current_assets
  cash_and_central_bank:
    label: {zh: 现金及存放中央银行款项, en: Cash and balances with the central bank}
    part_of: total_assets
  due_from_banks:
    label: {zh: 存放同业款项, en: Due from banks}
    part_of: total_assets
  placements_with_banks:
    label: {zh: 拆出资金, en: Placements with banks}
  trading_financial_assets:
    label: {zh: 交易性金融资产, en: Trading financial assets}
    part_of: current_assets
  notes_receivable:
    label: {zh: 应收票据, en: Notes receivable}
    part_of: current_assets
  accounts_receivable:
    label: {zh: 应收账款, en: Accounts receivable}
    part_of: current_assets
  reverse_repos:
    label: {zh: 买入返售金融资产, en: Reverse repos}
  inventory:
    label: {zh: 存货, en: Inventory}
    part_of: current_assets
  current_assets:
    label: {zh: 流动资产合计, en: Total current assets}
    part_of: total_assets
  loans_and_advances:
    label: {zh: 发放（委托）贷款及垫款, en: Loans and advances}
    part_of: total_assets
  debt_investments:
    label: {zh: 债权投资, en: Debt investments}
    part_of: total_assets
  other_debt_investments:
    label: {zh: 其他债权投资, en: Other debt investments}
    part_of: total_assets
  available_for_sale_assets:
    label: {zh: 可供出售金融资产, en: Available-for-sale financial assets}
    part_of: total_assets
  held_to_maturity_investments:
    label: {zh: 持有至到期投资, en: Held-to-maturity investments}
    part_of: total_assets
  receivable_investments:
    label: {zh: 应收款项类投资, en: Investments classed as receivables}
    part_of: total_assets
  long_term_receivables:
    label: {zh: 长期应收款, en: Long-term receivables}
    part_of: total_assets
  long_term_equity_investments:
    label: {zh: 长期股权投资, en: Long-term equity investments}
    part_of: total_assets
  other_equity_investments:
    label: {zh: 其他权益工具投资, en: Other equity instrument investments}
    part_of: total_assets
  other_noncurrent_financial_assets:
    label: {zh: 其他非流动金融资产, en: Other non-current financial assets}
    part_of: total_assets
  investment_property:
    label: {zh: 投资性房地产, en: Investment property}
    part_of: total_assets
  goodwill:
    label: {zh: 商誉, en: Goodwill}
    part_of: total_assets
  total_assets:
    label: {zh: 资产总计, en: Total assets}
    jump: 8
  short_term_borrowings:
    label: {zh: 短期借款, en: Short-term borrowings}
    part_of: current_liabilities
  central_bank_borrowings:
    label: {zh: 向中央银行借款, en: Borrowings from the central bank}
    part_of: total_liabilities
  due_to_banks:
    label: {zh: 同业及其他金融机构存放款项, en: Due to banks and other financial institutions}
    part_of: total_liabilities
  placements_from_banks:
    label: {zh: 拆入资金, en: Placements from banks}
  trading_financial_liabilities:
    label: {zh: 交易性金融负债, en: Trading financial liabilities}
  notes_payable:
    label: {zh: 应付票据, en: Notes payable}
    part_of: current_liabilities
  repos:
    label: {zh: 卖出回购金融资产款, en: Repos}
  current_portion_noncurrent_liabilities:
    label: {zh: 一年内到期的非流动负债, en: Current portion of non-current liabilities}
    part_of: current_liabilities
  current_liabilities:
    label: {zh: 流动负债合计, en: Total current liabilities}
    part_of: total_liabilities
  unearned_premium_reserve:
    label: {zh: 未到期责任准备金, en: Unearned premium reserve}
    part_of: total_liabilities
  compensation_reserve:
    label: {zh: 担保赔偿准备金, en: Guarantee compensation reserve}
    part_of: total_liabilities
  long_term_borrowings:
    label: {zh: 长期借款, en: Long-term borrowings}
    part_of: total_liabilities
  bonds_payable:
    label: {zh: 应付债券, en: Bonds payable}
    part_of: total_liabilities
  lease_liabilities:
    label: {zh: 租赁负债, en: Lease liabilities}
    part_of: total_liabilities
  total_liabilities:
    label: {zh: 负债合计, en: Total liabilities}
  total_equity:
    label: {zh: 所有者权益合计, en: Total equity}
    signed: true
    jump: 90
income_statement:
  total_revenue:
    label: {zh: 营业总收入, en: Total operating revenue}
  revenue:
    label: {zh: 营业收入, en: Revenue}
    part_of: total_revenue
    jump: 90
  cost_of_sales:
    label: {zh: 营业成本, en: Cost of sales}
  taxes_and_surcharges:
    label: {zh: 税金及附加, en: Taxes and surcharges}
  selling_expenses:
    label: {zh: 销售费用, en: Selling expenses}
  administrative_expenses:
    label: {zh: 管理费用, en: Administrative expenses}
  rd_expenses:
    label: {zh: 研发费用, en: Research and development expenses}
  interest_expense:
    label: {zh: 利息费用, en: Interest expense}
    guidance: {zh: 计入财务费用的利息支出，不含资本化部分。, en: "Interest charged to finance costs, without what was capitalised."}
  interest_income:
    label: {zh: 利息收入, en: Interest income}
    guidance: {zh: 财务费用项下的利息收入，填正数。, en: "The line under finance costs, as a positive figure."}
  credit_impairment_loss:
    label: {zh: 信用减值损失, en: Credit impairment loss}
    signed: true
    guidance: {zh: 损失填正数。2019 年起的报表将损失列为负数，须变号。, en: "A loss is positive. Statements since 2019 print it negative, so change the sign."}
  profit_before_tax:
    label: {zh: 利润总额, en: Profit before tax}
    signed: true
  net_profit:
    label: {zh: 净利润, en: Net profit}
    signed: true
cash_flow:
  taxes_paid:
    label: {zh: 支付的各项税费, en: Taxes paid}
  operating_cash_flow:
    label: {zh: 经营活动产生的现金流量净额, en: Net cash from operating activities}
    signed: true
  capital_expenditure:
    label: {zh: 资本支出, en: Capital expenditure}
    guidance: {zh: 购建固定资产、无形资产和其他长期资产支付的现金。, en: "Cash paid for fixed, intangible and other long-term assets."}
  depreciation:
    label: {zh: 固定资产折旧等, en: Depreciation of fixed assets}
    guidance: {zh: 含油气资产折耗和生产性生物资产折旧。, en: With depletion of oil and gas assets and depreciation of biological assets.}
  right_of_use_depreciation:
    label: {zh: 使用权资产折旧, en: Depreciation of right-of-use assets}
  intangible_amortization:
    label: {zh: 无形资产摊销, en: Amortisation of intangible assets}
  prepaid_amortization:
    label: {zh: 长期待摊费用摊销, en: Amortisation of long-term prepayments}
other:
  restricted_cash:
    label: {zh: 受限货币资金, en: Restricted cash}
    part_of: cash
  receivables_financing_notes:
    label: {zh: 应收款项融资中的应收票据, en: Notes within receivables financing}
    part_of: current_assets
  other_cash_like:
    label: {zh: 其他现金类资产, en: Other cash-like assets}
    signed: true
  surplus_cash:
    label: {zh: 盈余现金, en: Surplus cash}
    guidance: {zh: 留空则取现金类资产。, en: Leave blank to use the cash-like assets.}
  government_bonds:
    label: {zh: 国债, en: Government bonds}
    part_of: total_assets
  other_short_term_debt:
    label: {zh: 其他短期债务, en: Other short-term debt}
    signed: true
  non_interest_current_portion:
    label: {zh: 一年内到期的非流动负债中不计息部分, en: Non-interest-bearing part of the current portion}
    part_of: current_portion_noncurrent_liabilities
  other_long_term_debt:
    label: {zh: 其他长期债务, en: Other long-term debt}
    signed: true
  capitalized_interest:
    label: {zh: 资本化利息支出, en: Capitalised interest}
  other_recurring_income:
    label: {zh: 其他经常性收入, en: Other recurring income}
    signed: true
  external_guarantees:
    label: {zh: 对外担保余额, en: Guarantees given to others}
  lease_receivables:
    label: {zh: 应收融资租赁款余额, en: Finance lease receivables}
    part_of: total_assets
  nonperforming_lease_receivables:
    label: {zh: 不良应收融资租赁款余额, en: Non-performing lease receivables}
    part_of: lease_receivables
  lease_loss_allowance:
    label: {zh: 应收融资租赁款减值准备, en: Allowance for lease losses}
    part_of: lease_receivables
  largest_industry_exposure:
    label: {zh: 最大单一行业应收融资租赁款, en: Lease receivables from the largest industry}
    part_of: lease_receivables
  top_ten_customer_exposure:
    label: {zh: 前十大客户应收融资租赁款, en: Lease receivables from the ten largest customers}
    part_of: lease_receivables
  risk_assets:
    label: {zh: 风险资产, en: Risk assets}
    guidance: {zh: 留空则取资产总计减货币资金和国债。, en: Leave blank to use total assets less cash and government bonds.}
  capital_adequacy_ratio:
    label: {zh: 资本充足率, en: Capital adequacy ratio}
    unit: percent
    signed: true
  guarantee_balance:
    label: {zh: 期末担保责任余额, en: Guarantee liability at year-end}
    jump: 90
  financing_guarantee_balance:
    label: {zh: 融资性担保余额, en: Financing guarantees outstanding}
  largest_customer_guarantee:
    label: {zh: 最大单一客户担保责任余额, en: Guarantee liability to the largest customer}
    part_of: guarantee_balance
  cumulative_compensation:
    label: {zh: 累计担保代偿额, en: Cumulative compensation paid}
    part_of: cumulative_released_guarantees
  cumulative_released_guarantees:
    label: {zh: 累计解保责任额, en: Cumulative guarantees released}
  current_compensation:
    label: {zh: 当期代偿额, en: Compensation paid in the year}
    part_of: cumulative_compensation
  net_capital:
    label: {zh: 净资本, en: Net capital}
    signed: true
  portfolio_risk_value:
    label: {zh: 担保业务组合风险值, en: Risk value of the guarantee portfolio}
