# Captions beyond the catalogue's own labels. ../context.yaml explains the fields.
cash:
  names: [Monetary funds, Cash at bank and on hand, Monetary capital, Cash at bank and in hand, Cash and cash at bank,
    Currency funds, Monetary assets]
  hints: [现金及现金等价物, Cash and cash equivalents, cash_equivalents]
client_deposits: [客户存款资金, 客户资金]
cash_and_central_bank: [存放中央银行款项,
  现金及存放央行款项, 现金及存放中央银行存款, Cash and deposits with central bank,
  Cash and balances with central banks]
due_from_banks: [存放同业, 存放同业及其他金融机构款项, 存放同业及其它金融机构款项,
  Deposits with banks and other financial institutions, Deposits with banks]
settlement_reserves: [Provision for settlement, Settlement provisions, Clearing settlement funds]
placements_with_banks: [拆放同业, 拆放同业及其他金融机构款项, 拆放同业款项, Funds lent, Lending funds, Loans to other banks,
  Placements with banks and other financial institutions]
margin_loans: [Margin accounts, Advances to margin clients]
trading_financial_assets:
  names: [Financial assets held for trading, Held-for-trading financial assets, Tradable financial assets]
  fallbacks: [以公允价值计量且其变动计入当期损益的金融资产, FVTPL_FINASSET,
    Financial assets at fair value through profit or loss, 短期投资]
derivative_assets: [Derivative assets]
notes_and_accounts_receivable: [应收票据及账款, 应收账款及应收票据, Notes receivable and accounts receivable]
notes_receivable:
  names: [Bills receivable]
  hints: [应收票据及应收账款, 应收票据及账款, NOTE_ACCOUNTS_RECE]
accounts_receivable:
  names: [Trade receivables]
  hints: [应收款项]
other_noncurrent_financial_assets: [其他非流动金融投资]
receivables_financing: [应收账款融资, Accounts receivable financing, Financing receivables]
prepayments: [预付账款, 预付款, Advances to suppliers, Advance payments]
premiums_receivable: [应收担保费]
compensation_receivable: [应收代偿款项, 应收担保代偿款]
reinsurance_receivable: [Reinsurance accounts receivable]
reinsurance_reserves_receivable: [Reinsurance contract reserve receivable]
other_receivables:
  totals: [其他应收款合计, Total other receivables, TOTAL_OTHER_RECE, oth_rcv_total, oth_rcv_tot]
reverse_repos: [买入返售款项, 买入返售金融资产款, Financial assets purchased under resale agreements,
  Financial assets held under resale agreements, Financial assets purchased for resale]
refundable_deposits: [存出担保保证金]
inventory: [Inventories]
assets_held_for_sale:
  names: [划分为持有待售的资产, Assets classified as held for sale]
  fallbacks: [DIV_HOLDSALE_ASSET]
current_portion_noncurrent_assets: [1年内到期的非流动资产, Non-current assets due within one year]
current_assets:
  names: [流动资产总计, 流动资产总额, 流动资产小计]
  fallbacks: [流动资产, Current assets]
loans_and_advances:
  names: [发放贷款及垫款, 客户贷款及垫款, 贷款及垫款, 发放贷款, Loans and advances to customers]
  hints: [委托贷款]
term_deposits: [Time deposits]
finance_lease_assets: [应收融资租赁款账面价值]
debt_investments:
  hints: [以摊余成本计量的金融资产, AMORTIZE_COST_FINASSET]
receivable_investments: [应收款项类金融资产, 应收款项投资]
investment_property: [Investment properties]
fixed_assets:
  names: [Net fixed assets, "Property, plant and equipment"]
  totals: [固定资产合计, 固定资产及清理合计, Total fixed assets and disposal, fix_assets_total, fix_assets_tot]
  fallbacks: [Net value of fixed assets]
fixed_assets_in_disposal: [Disposal of fixed assets]
construction_in_progress:
  totals: [在建工程合计, Total construction in progress, cip_total, const_in_prog_tot]
construction_materials: [Engineering materials]
development_costs: [Development expenditure]
long_term_prepaid_expenses: [Long-term deferred expenses, Long-term prepayments]
deferred_tax_assets: [递延税款借项, Deferred income tax assets]
noncurrent_assets:
  names: [非流动资产总计, 非流动资产总额, 非流动资产小计]
  fallbacks: [非流动资产, Non-current assets]
total_assets: [资产合计, 资产总额, 总资产]
short_term_borrowings: [Short-term loans]
short_term_financing_payable: [应付短期债券, 应付短期融资券, Short-term bonds payable]
central_bank_borrowings: [向央行借款]
deposits_and_interbank: [Deposits from customers and interbank deposits]
due_to_banks:
  names: [同业及其它金融机构存放款项, 同业存放款项, 同业存放, Due to banks, 同业及其他金融机构存放款,
    同业及其他金融机构存放, Deposits from banks and other financial institutions]
  hints: [吸收存款及同业存放, ACCEPT_DEPOSIT_INTERBANK]
customer_deposits: [客户存款, Deposits from customers, Due to customers]
placements_from_banks: [同业拆入, Funds borrowed, Placements from banks and other financial institutions]
trading_financial_liabilities:
  names: [Financial liabilities held for trading, Held-for-trading financial liabilities]
  fallbacks: [以公允价值计量且其变动计入当期损益的金融负债, FVTPL_FINLIAB,
    Financial liabilities at fair value through profit or loss]
derivative_liabilities: [Derivative liabilities]
notes_and_accounts_payable: [应付票据及账款, 应付账款及应付票据, Notes payable and accounts payable]
notes_payable:
  names: [Bills payable]
  hints: [应付票据及应付账款, 应付票据及账款, NOTE_ACCOUNTS_PAYABLE]
accounts_payable: [Trade payables]
advances_from_customers: [预收账款, 预收款, Advance receipts, Receipts in advance]
premiums_in_advance: [预收担保费]
repos: [卖出回购金融资产, 卖出回购款项, Financial assets sold under repurchase agreements,
  Financial assets sold for repurchase]
brokerage_client_funds: [Funds for securities trading on behalf of clients]
underwriting_client_funds: [Funds for securities underwriting on behalf of clients]
deposits_received: [存入担保保证金]
payroll_payable:
  names: [Payroll payable, Salaries payable, Employee compensation payable]
  fallbacks: [应付工资]
taxes_payable: [应交税金, 应缴税费, Tax payable, Taxes and surcharges payable]
other_payables:
  totals: [其他应付款合计, Total other payables, TOTAL_OTHER_PAYABLE, oth_pay_total, oth_payable_tot]
dividends_payable: [应付利润]
reinsurance_payable: [Reinsurance accounts payable]
liabilities_held_for_sale:
  names: [划分为持有待售的负债, Liabilities classified as held for sale]
  fallbacks: [DIV_HOLDSALE_LIAB]
current_portion_noncurrent_liabilities: [1年内到期的非流动负债, 一年内到期的长期负债,
  Non-current liabilities due within one year, 一年内到期的非流动性负债]
current_liabilities:
  names: [流动负债总计, 流动负债总额, 流动负债小计]
  fallbacks: [流动负债, Current liabilities]
unearned_premium_reserve: [未到期责任准备, 未到期责任准备金余额, 未到期担保责任准备金]
compensation_reserve:
  names: [担保赔偿准备, 担保赔偿准备金余额, 担保责任赔偿准备金, Provision for guarantee compensation]
  hints: [担保合同准备金, 赔偿准备金]
long_term_borrowings: [Long-term loans]
bonds_payable:
  names: [Debentures payable]
  fallbacks: [已发行债务证券, 已发行债券]
preference_shares_in_bonds:
  names: [应付债券:优先股, "Bonds payable: preferred shares"]
  beneath:
    bonds_payable: [优先股]
perpetuals_in_bonds:
  names: [应付债券:永续债, "Bonds payable: perpetual bonds"]
  beneath:
    bonds_payable: [永续债]
    preference_shares_in_bonds: [永续债]
long_term_payables:
  totals: [长期应付款合计, Total long-term payables, long_pay_total, lt_payable_tot]
provisions: [预计非流动负债, Estimated liabilities, Estimated non-current liabilities]
deferred_income: [长期递延收益, 递延收益-非流动负债, Long-term deferred income, Deferred revenue]
deferred_tax_liabilities: [递延税款贷项, Deferred income tax liabilities]
noncurrent_liabilities:
  names: [非流动负债总计, 非流动负债总额, 非流动负债小计]
  fallbacks: [非流动负债, Non-current liabilities]
total_liabilities: [负债总计, 负债总额, 总负债, Total liabilities net minority interest]
paid_in_capital: [股本, 实收资本或股本, 实收资本(股本), 股本(实收资本), Share capital, Paid-in capital (or share capital)]
preference_shares:
  names: [其他权益工具:优先股]
  beneath:
    other_equity_instruments: [优先股, Preferred shares]
perpetual_bonds:
  names: [其他权益工具:永续债]
  beneath:
    other_equity_instruments: [永续债, Perpetual bonds]
    preference_shares: [永续债, Perpetual bonds]
capital_reserve: [资本公积金, Capital surplus]
treasury_shares: [Treasury stock]
accumulated_other_comprehensive_income:
  among:
    balance: [Other comprehensive income]
surplus_reserve: [盈余公积金]
general_risk_reserve: [一般风险准备金, 一般准备, General reserve]
trading_risk_reserve: [交易风险准备金]
retained_earnings: [未分配利润(未弥补亏损), 未分配利润/(累计亏损), Undistributed profit, Retained profits]
translation_differences: [外币财务报表折算差额, Foreign currency translation differences]
parent_equity: [归属于母公司所有者权益, 归属于母公司所有者权益小计, 归属于母公司所有者权益总额, 归属于母公司权益合计,
  归属于母公司普通股股东权益合计, 归属于母公司所有者的净资产, 归母净资产, 归母权益, 归母所有者权益,
  Total equity attributable to shareholders of the parent company,
  Total equity attributable to owners of the parent company, Equity attributable to owners of the parent]
minority_interests: [少数股东权益合计, Non-controlling interests]
total_equity:
  names: [股东权益合计, 所有者权益总计, 股东权益总计, 所有者权益总额, 股东权益总额, 权益合计, 权益总额,
    所有者权益或股东权益合计, 所有者权益(含少数股东权益)合计, 所有者权益合计(含少数股东权益), 股东权益合计(含少数股东权益),
    Total owners' equity, Total shareholders' equity, 股东权益(含少数股东权益), 所有者权益(含少数股东权益),
    股东权益合计(净资产), Total equity gross minority interest, Total owner's equity (or shareholders' equity),
    Total stockholders' equity]
  fallbacks: [所有者权益, 股东权益, 净资产]
total_liabilities_and_equity: [负债和所有者权益合计, 负债和所有者权益总额, 负债和权益总计,
  Total liabilities and owners' equity, Total liabilities and shareholders' equity,
  Total liabilities and owner's equity (or shareholders' equity)]
