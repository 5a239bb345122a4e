# Lines by section, in printed order. `Item` explains the fields. Keys are public: add, never rename.
current_assets:
  label: {zh: 流动资产, en: Current assets}
  items:
    cash: {label: {zh: 货币资金, en: Cash and bank balances}, part_of: current_assets}
    client_deposits: {label: {zh: 客户资金存款, en: Clients' deposits}, format: financial, within: cash}
    cash_and_central_bank: {label: {zh: 现金及存放中央银行款项, en: Cash and balances with the central bank}, part_of: total_assets, format: financial}
    due_from_banks: {label: {zh: 存放同业款项, en: Due from banks}, part_of: total_assets, format: financial}
    settlement_reserves: {label: {zh: 结算备付金, en: Settlement reserves}, format: financial}
    precious_metals: {label: {zh: 贵金属, en: Precious metals}, format: financial}
    placements_with_banks: {label: {zh: 拆出资金, en: Placements with banks}, format: financial}
    margin_loans: {label: {zh: 融出资金, en: Margin loans}, format: financial}
    trading_financial_assets: {label: {zh: 交易性金融资产, en: Trading financial assets}, part_of: current_assets}
    derivative_assets: {label: {zh: 衍生金融资产, en: Derivative financial assets}}
    notes_and_accounts_receivable: {label: {zh: 应收票据及应收账款, en: Notes and accounts receivable}, superseded: true}
    notes_receivable: {label: {zh: 应收票据, en: Notes receivable}, part_of: current_assets}
    accounts_receivable: {label: {zh: 应收账款, en: Accounts receivable}, part_of: current_assets}
    receivables_financing: {label: {zh: 应收款项融资, en: Receivables financing}}
    prepayments: {label: {zh: 预付款项, en: Prepayments}}
    premiums_receivable: {label: {zh: 应收保费, en: Premiums receivable}, format: financial}
    compensation_receivable: {label: {zh: 应收代偿款, en: Compensation receivable}, format: financial}
    subrogation_receivable: {label: {zh: 应收代位追偿款, en: Subrogation receivable}, format: financial}
    reinsurance_receivable: {label: {zh: 应收分保账款, en: Reinsurance receivable}, format: financial}
    reinsurance_reserves_receivable: {label: {zh: 应收分保合同准备金, en: Reinsurers' share of reserves}, format: financial}
    other_receivables: {label: {zh: 其他应收款, en: Other receivables}}
    interest_receivable: {label: {zh: 应收利息, en: Interest receivable}, within: other_receivables}
    dividends_receivable: {label: {zh: 应收股利, en: Dividends receivable}, within: other_receivables}
    reverse_repos: {label: {zh: 买入返售金融资产, en: Reverse repos}, format: financial}
    refundable_deposits: {label: {zh: 存出保证金, en: Refundable deposits}, format: financial}
    inventory: {label: {zh: 存货, en: Inventory}, part_of: current_assets, format: general}
    contract_assets: {label: {zh: 合同资产, en: Contract assets}, format: general}
    assets_held_for_sale: {label: {zh: 持有待售资产, en: Assets held for sale}}
    current_portion_noncurrent_assets: {label: {zh: 一年内到期的非流动资产, en: Current portion of non-current assets}, format: general}
    other_current_assets: {label: {zh: 其他流动资产, en: Other current assets}, format: general}
    current_assets: {label: {zh: 流动资产合计, en: Total current assets}, part_of: total_assets, total: true, format: general}
noncurrent_assets:
  label: {zh: 非流动资产, en: Non-current assets}
  items:
    loans_and_advances: {label: {zh: 发放（委托）贷款及垫款, en: Loans and advances}, part_of: total_assets, format: financial}
    policy_loans: {label: {zh: 保户质押贷款, en: Policy loans}, format: financial}
    term_deposits: {label: {zh: 定期存款, en: Term deposits}, format: financial}
    finance_lease_assets: {label: {zh: 应收融资租赁款净额, en: Net finance lease receivables}, format: financial}
    debt_investments: {label: {zh: 债权投资, en: Debt investments}, part_of: total_assets}
    other_debt_investments: {label: {zh: 其他债权投资, en: Other debt investments}, part_of: total_assets}
    available_for_sale_assets: {label: {zh: 可供出售金融资产, en: Available-for-sale financial assets}, part_of: total_assets, superseded: true}
    held_to_maturity_investments: {label: {zh: 持有至到期投资, en: Held-to-maturity investments}, part_of: total_assets, superseded: true}
    receivable_investments: {label: {zh: 应收款项类投资, en: Investments classed as receivables}, part_of: total_assets, format: financial, superseded: true}
    insurance_contract_assets: {label: {zh: 保险合同资产, en: Insurance contract assets}, format: financial}
    reinsurance_contract_assets: {label: {zh: 分出再保险合同资产, en: Reinsurance contract assets}, format: financial}
    long_term_receivables: {label: {zh: 长期应收款, en: Long-term receivables}, part_of: total_assets}
    long_term_equity_investments: {label: {zh: 长期股权投资, en: Long-term equity investments}, part_of: total_assets}
    other_equity_investments: {label: {zh: 其他权益工具投资, en: Other equity instrument investments}, part_of: total_assets}
    other_noncurrent_financial_assets: {label: {zh: 其他非流动金融资产, en: Other non-current financial assets}, part_of: total_assets}
    statutory_deposits: {label: {zh: 存出资本保证金, en: Statutory capital deposits}, format: financial}
    investment_property: {label: {zh: 投资性房地产, en: Investment property}, part_of: total_assets}
    fixed_assets: {label: {zh: 固定资产, en: Fixed assets}}
    fixed_assets_in_disposal: {label: {zh: 固定资产清理, en: Fixed assets awaiting disposal}, signed: true, superseded: true, within: fixed_assets}
    construction_in_progress: {label: {zh: 在建工程, en: Construction in progress}}
    construction_materials: {label: {zh: 工程物资, en: Construction materials}, format: general, superseded: true, within: construction_in_progress}
    biological_assets: {label: {zh: 生产性生物资产, en: Productive biological assets}, format: general}
    oil_and_gas_assets: {label: {zh: 油气资产, en: Oil and gas assets}, format: general}
    right_of_use_assets: {label: {zh: 使用权资产, en: Right-of-use assets}}
    intangible_assets: {label: {zh: 无形资产, en: Intangible assets}}
    development_costs: {label: {zh: 开发支出, en: Development costs}, format: general}
    goodwill: {label: {zh: 商誉, en: Goodwill}, part_of: total_assets}
    long_term_prepaid_expenses: {label: {zh: 长期待摊费用, en: Long-term prepaid expenses}}
    deferred_tax_assets: {label: {zh: 递延所得税资产, en: Deferred tax assets}}
    foreclosed_assets: {label: {zh: 抵债资产, en: Foreclosed assets}, format: financial}
    separate_account_assets: {label: {zh: 独立账户资产, en: Separate account assets}, format: financial}
    other_noncurrent_assets: {label: {zh: 其他非流动资产, en: Other non-current assets}, format: general}
    other_assets: {label: {zh: 其他资产, en: Other assets}, format: financial}
    noncurrent_assets: {label: {zh: 非流动资产合计, en: Total non-current assets}, total: true, format: general}
    total_assets: {label: {zh: 资产总计, en: Total assets}, jump: 8, total: true}
current_liabilities:
  label: {zh: 流动负债, en: Current liabilities}
  items:
    short_term_borrowings: {label: {zh: 短期借款, en: Short-term borrowings}, part_of: current_liabilities}
    short_term_financing_payable: {label: {zh: 应付短期融资款, en: Short-term financing payable}}
    central_bank_borrowings: {label: {zh: 向中央银行借款, en: Borrowings from the central bank}, part_of: total_liabilities, format: financial}
    deposits_and_interbank: {label: {zh: 吸收存款及同业存放, en: Deposits from customers and banks}, format: financial}
    due_to_banks: {label: {zh: 同业及其他金融机构存放款项, en: Due to banks and other financial institutions}, part_of: total_liabilities, format: financial}
    customer_deposits: {label: {zh: 吸收存款, en: Customer deposits}, format: financial}
    placements_from_banks: {label: {zh: 拆入资金, en: Placements from banks}, format: financial}
    trading_financial_liabilities: {label: {zh: 交易性金融负债, en: Trading financial liabilities}}
    derivative_liabilities: {label: {zh: 衍生金融负债, en: Derivative financial liabilities}}
    notes_and_accounts_payable: {label: {zh: 应付票据及应付账款, en: Notes and accounts payable}, superseded: true}
    notes_payable: {label: {zh: 应付票据, en: Notes payable}, part_of: current_liabilities}
    accounts_payable: {label: {zh: 应付账款, en: Accounts payable}}
    advances_from_customers: {label: {zh: 预收款项, en: Advances from customers}}
    premiums_in_advance: {label: {zh: 预收保费, en: Premiums received in advance}, format: financial}
    contract_liabilities: {label: {zh: 合同负债, en: Contract liabilities}}
    repos: {label: {zh: 卖出回购金融资产款, en: Repos}, format: financial}
    brokerage_client_funds: {label: {zh: 代理买卖证券款, en: Funds held for brokerage clients}, format: financial}
    underwriting_client_funds: {label: {zh: 代理承销证券款, en: Funds held for underwriting clients}, format: financial}
    deposits_received: {label: {zh: 存入保证金, en: Margin deposits received}, format: financial}
    payroll_payable: {label: {zh: 应付职工薪酬, en: Employee benefits payable}}
    taxes_payable: {label: {zh: 应交税费, en: Taxes payable}, signed: true}
    other_payables: {label: {zh: 其他应付款, en: Other payables}}
    interest_payable: {label: {zh: 应付利息, en: Interest payable}, within: other_payables}
    dividends_payable: {label: {zh: 应付股利, en: Dividends payable}, within: other_payables}
    commissions_payable: {label: {zh: 应付手续费及佣金, en: Fees and commissions payable}, format: financial}
    reinsurance_payable: {label: {zh: 应付分保账款, en: Reinsurance payable}, format: financial}
    claims_payable: {label: {zh: 应付赔付款, en: Claims payable}, format: financial}
    policy_dividends_payable: {label: {zh: 应付保单红利, en: Policyholder dividends payable}, format: financial}
    liabilities_held_for_sale: {label: {zh: 持有待售负债, en: Liabilities held for sale}}
    current_portion_noncurrent_liabilities: {label: {zh: 一年内到期的非流动负债, en: Current portion of non-current liabilities}, part_of: current_liabilities, format: general}
    other_current_liabilities: {label: {zh: 其他流动负债, en: Other current liabilities}, format: general}
    current_liabilities: {label: {zh: 流动负债合计, en: Total current liabilities}, part_of: total_liabilities, total: true, format: general}
noncurrent_liabilities:
  label: {zh: 非流动负债, en: Non-current liabilities}
  items:
    policyholder_deposits: {label: {zh: 保户储金及投资款, en: Policyholders' deposits and investments}, format: financial}
    insurance_reserves: {label: {zh: 保险合同准备金, en: Insurance contract reserves}, format: financial}
    unearned_premium_reserve: {label: {zh: 未到期责任准备金, en: Unearned premium reserve}, part_of: total_liabilities, format: financial}
    compensation_reserve: {label: {zh: 担保赔偿准备金, en: Guarantee compensation reserve}, part_of: total_liabilities, format: financial}
    outstanding_claims_reserve: {label: {zh: 未决赔款准备金, en: Outstanding claims reserve}, format: financial}
    life_insurance_reserve: {label: {zh: 寿险责任准备金, en: Life insurance reserve}, format: financial}
    health_insurance_reserve: {label: {zh: 长期健康险责任准备金, en: Long-term health insurance reserve}, format: financial}
    insurance_contract_liabilities: {label: {zh: 保险合同负债, en: Insurance contract liabilities}, format: financial}
    reinsurance_contract_liabilities: {label: {zh: 分出再保险合同负债, en: Reinsurance contract liabilities}, format: financial}
    long_term_borrowings: {label: {zh: 长期借款, en: Long-term borrowings}, part_of: total_liabilities}
    bonds_payable: {label: {zh: 应付债券, en: Bonds payable}, part_of: total_liabilities}
    preference_shares_in_bonds: {label: {zh: 应付债券中的优先股, en: Preference shares within bonds payable}, within: bonds_payable}
    perpetuals_in_bonds: {label: {zh: 应付债券中的永续债, en: Perpetual bonds within bonds payable}, within: bonds_payable}
    lease_liabilities: {label: {zh: 租赁负债, en: Lease liabilities}, part_of: total_liabilities}
    long_term_payables: {label: {zh: 长期应付款, en: Long-term payables}}
    special_payables: {label: {zh: 专项应付款, en: Special payables}, format: general, superseded: true, within: long_term_payables}
    long_term_payroll_payable: {label: {zh: 长期应付职工薪酬, en: Long-term employee benefits payable}}
    provisions: {label: {zh: 预计负债, en: Provisions}}
    deferred_income: {label: {zh: 递延收益, en: Deferred income}}
    deferred_tax_liabilities: {label: {zh: 递延所得税负债, en: Deferred tax liabilities}}
    separate_account_liabilities: {label: {zh: 独立账户负债, en: Separate account liabilities}, format: financial}
    other_noncurrent_liabilities: {label: {zh: 其他非流动负债, en: Other non-current liabilities}, format: general}
    other_liabilities: {label: {zh: 其他负债, en: Other liabilities}, format: financial}
    noncurrent_liabilities: {label: {zh: 非流动负债合计, en: Total non-current liabilities}, total: true, format: general}
    total_liabilities: {label: {zh: 负债合计, en: Total liabilities}, total: true}
equity:
  label: {zh: 所有者权益, en: Equity}
  items:
    paid_in_capital: {label: {zh: 实收资本（或股本）, en: Paid-in capital}}
    other_equity_instruments: {label: {zh: 其他权益工具, en: Other equity instruments}}
    preference_shares: {label: {zh: 其他权益工具中的优先股, en: Preference shares within equity}, within: other_equity_instruments}
    perpetual_bonds: {label: {zh: 其他权益工具中的永续债, en: Perpetual bonds within equity}, within: other_equity_instruments}
    capital_reserve: {label: {zh: 资本公积, en: Capital reserve}, signed: true}
    treasury_shares:
      label: {zh: 库存股, en: Treasury shares}
      guidance: {zh: 填正数，合计时扣减。, en: "A positive figure, which the total deducts."}
    accumulated_other_comprehensive_income: {label: {zh: 其他综合收益, en: Accumulated other comprehensive income}, signed: true}
    special_reserve: {label: {zh: 专项储备, en: Special reserve}, format: general}
    surplus_reserve: {label: {zh: 盈余公积, en: Surplus reserve}}
    general_risk_reserve: {label: {zh: 一般风险准备, en: General risk reserve}}
    trading_risk_reserve: {label: {zh: 交易风险准备, en: Trading risk reserve}, format: financial}
    retained_earnings: {label: {zh: 未分配利润, en: Retained earnings}, signed: true}
    translation_differences: {label: {zh: 外币报表折算差额, en: Currency translation differences}, signed: true, superseded: true}
    parent_equity: {label: {zh: 归属于母公司所有者权益合计, en: Equity attributable to the parent's owners}, signed: true, total: true}
    minority_interests: {label: {zh: 少数股东权益, en: Minority interests}, signed: true}
    total_equity: {label: {zh: 所有者权益合计, en: Total equity}, signed: true, jump: 90, total: true}
    total_liabilities_and_equity: {label: {zh: 负债和所有者权益总计, en: Total liabilities and equity}, total: true}
