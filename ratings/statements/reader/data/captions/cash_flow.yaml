# Captions beyond the catalogue's own labels. ../context.yaml explains the fields.
sales_receipts: [销售产成品、商品、提供劳务收到的现金, Cash received from sales of goods and rendering of services,
  Cash received from sales of goods or rendering of services]
deposits_increase: [客户存款和同业及其他金融机构存放款项净增加额, 吸收存款和同业存放款项净增加额,
  Net increase in customer deposits and interbank deposits]
central_bank_borrowings_increase: [Net increase in borrowings from central bank]
institution_placements_increase: [Net increase in funds borrowed from other financial institutions]
premiums_received: [Cash received from premiums of original insurance contracts]
guarantee_fees_received: [收到担保费取得的现金, 收到担保业务担保费取得的现金, 收到原担保合同保费取得的现金]
compensation_recovered: [收回担保代偿款项现金, 收回代偿款收到的现金]
reinsurance_cash_received: [收到再保险业务现金净额, Net cash received from reinsurance business]
policyholder_deposits_increase: [Net increase in deposits and investments from policyholders]
trading_assets_disposal_increase: [处置以公允价值计量且其变动计入当期损益的金融资产净增加额,
  Net increase in cash from disposal of trading financial assets]
interest_and_fees_received: ["Cash received from interest, fees and commissions"]
placements_from_banks_increase: [Net increase in funds borrowed]
repos_increase: [卖出回购金融资产款净增加额, Net increase in funds from repurchase business]
tax_refunds: [收到的税费与返还, Refunds of taxes]
other_operating_receipts: [Other cash received relating to operating activities]
operating_inflows: [经营活动现金流入合计, Subtotal of cash inflows from operating activities]
purchases_paid: [购买原材料、商品、接受劳务支付的现金]
loans_increase: [发放贷款及垫款净增加额, Net increase in loans and advances to customers]
bank_balances_increase: [Net increase in deposits with central bank and interbank deposits]
claims_paid: [Cash paid for claims of original insurance contracts]
compensation_paid: [担保代偿支付的现金, 支付代偿款的现金]
placements_with_banks_increase: [向其他金融机构拆出资金净增加额]
reverse_repos_increase: [买入返售金融资产净增加额]
interest_and_fees_paid: [支付手续费及佣金的现金, "Cash paid for interest, fees and commissions"]
policy_dividends_paid: [Cash paid for policy dividends]
staff_paid: [支付给职工及为职工支付的现金, 支付的职工薪酬]
taxes_paid: [支付的各种税费, 支付的税费, Payments of taxes and surcharges, Payments of all types of taxes]
other_operating_payments: [Other cash paid relating to operating activities]
operating_outflows: [经营活动现金流出合计, Subtotal of cash outflows from operating activities]
operating_cash_flow: [经营活动现金流量净额, 经营活动现金流净额, 经营活动净现金流, 经营性现金流量净额,
  经营活动产生/(使用)的现金流量净额, 经营活动(使用)/产生的现金流量净额, Net cash flows from operating activities,
  经营活动所产生的现金流量净额, 经营活动产生的现金净流量, 经营性现金流净额, 经营现金流量净额, 经营活动现金净流量,
  经营性净现金流, 经营活动净现金流量, 经营活动产生的现金流净额, Operating cash flow, 经营现金流净额, 经营活动现金流,
  经营性现金流, 经营活动净现金流量额, 经营活动产生的净现金流量, Net cash generated from operating activities,
  Net cash provided by operating activities, Net operating cash flow,
    经营净现金流, 经营现金流, 经营性现金净流量, 经营活动现金净额, 经营活动现金净流入, 经营活动净现金流入]
investments_recovered: [收回短期投资、长期债券投资和长期股权投资收到的现金, Cash received from return of investments,
  Cash received from disposal of investments]
investment_income_received: [Cash received from investment income]
asset_disposal_receipts: [处置固定资产、无形资产和其他长期资产收到的现金,
  处置固定资产、无形资产和其他长期资产收到的现金净额, 处置固定资产、无形资产和其他长期资产收回的现金,
  处置固定资产、无形资产和其他长期资产而收回的现金净额, 处置固定资产、无形资产和其他非流动资产收回的现金净额,
  "Net cash received from disposal of fixed assets, intangible assets and other long-term assets"]
subsidiary_disposal_receipts: [处置子公司及其他营业单位收回的现金净额, 处置子公司收到的现金净额,
  Net cash received from disposal of subsidiaries and other business units]
other_investing_receipts: [Other cash received relating to investing activities]
investing_inflows: [投资活动现金流入合计, Subtotal of cash inflows from investing activities]
capital_expenditure: [购建固定资产、无形资产和其他长期资产支付的现金, 购建固定资产、无形资产和其他长期资产所支付的现金,
  购建固定资产、无形资产和其他长期资产的现金, 购置固定资产、无形资产和其他长期资产支付的现金,
  购建固定无形长期资产支付的现金, 购建固定资产等支付的现金, 购建固定资产、无形资产和其他非流动资产支付的现金,
  "Cash paid for acquisition of fixed assets, intangible assets and other long-term assets",
  "Cash paid to acquire fixed assets, intangible assets and other long-term assets",
    资本开支, 资本性支出]
investments_paid: [短期投资、长期债券投资和长期股权投资支付的现金]
subsidiary_acquisition_payments: [取得子公司支付的现金净额,
  Net cash paid for acquisition of subsidiaries and other business units]
other_investing_payments: [Other cash paid relating to investing activities]
investing_outflows: [投资活动现金流出合计, Subtotal of cash outflows from investing activities]
investing_cash_flow: [投资活动现金流量净额, 投资活动现金流净额, 投资活动净现金流, 投资活动现金净流量, 投资性现金流净额,
  投资现金流净额, 投资活动产生的现金流净额, Net cash flows from investing activities, Net cash used in investing activities,
  Investing cash flow]
capital_received:
  names: [吸收投资者投资收到的现金, Cash received from capital contributions, Cash received from investors]
  fallbacks: [吸收权益性投资收到的现金, C003001000]
minority_capital_received: [Cash received by subsidiaries from minority shareholders' investments]
borrowings_received: [借款收到的现金, Cash received from borrowings, Proceeds from borrowings]
bond_proceeds: [发行债务证券收到的现金, Cash received from issuing bonds]
other_financing_receipts: [Other cash received relating to financing activities]
financing_inflows: [筹资活动现金流入合计, Subtotal of cash inflows from financing activities]
debt_repaid: [偿还借款本金支付的现金, Cash paid for repayment of debts, Repayments of borrowings]
dividends_and_interest_paid: [分配股利、利润和偿付利息支付的现金, 分配股利或偿付利息支付的现金,
  "Cash paid for distribution of dividends, profits or payment of interest"]
minority_dividends_paid: [子公司支付给少数股东的股利, Dividends and profits paid by subsidiaries to minority shareholders]
other_financing_payments: [Other cash paid relating to financing activities]
financing_outflows: [筹资活动现金流出合计, Subtotal of cash outflows from financing activities]
financing_cash_flow: [筹资活动现金流量净额, 筹资活动现金流净额, 筹资活动净现金流, 筹资活动现金净流量, 筹资性现金流净额,
  筹资现金流净额, 筹资活动产生的现金流净额, Net cash flows from financing activities, Net cash used in financing activities,
  Financing cash flow]
exchange_effect_on_cash: [汇率变动对现金的影响, 汇率变动对现金的影响额, 汇率变动对现金及现金等价物的影响额,
  Effect of foreign exchange rate changes on cash and cash equivalents]
net_increase_in_cash: [现金净增加额, 现金及现金等价物净变动额, 现金及现金等价物净增加/(减少)额,
  现金及现金等价物净(减少)/增加额, 现金及现金等价物(减少)/增加额, 现金及现金等价物增加/(减少)额]
opening_cash: [年初现金及现金等价物余额, 期初现金余额, 现金及现金等价物期初余额,
  Opening balance of cash and cash equivalents, Cash and cash equivalents at the beginning of the period]
closing_cash: [年末现金及现金等价物余额, 期末现金余额, 现金及现金等价物期末余额,
  Closing balance of cash and cash equivalents, Cash and cash equivalents at the end of the period]
impairment_provisions:
  names: [计提的资产减值准备]
  among:
    supplement: [资产减值损失, Asset impairment loss]
credit_impairment_provisions:
  names: [信用损失准备]
  among:
    supplement: [信用减值损失, 信用资产减值损失, Credit impairment loss, credit_impa_loss]
depreciation:
  names: [固定资产折旧、油气资产折耗、生产性生物资产折旧, 固定资产折旧、油气资产折耗、生产性物资折旧,
    固定资产和投资性房地产折旧, 固定资产折旧、投资性房地产折旧, 固定资产折旧及投资性房地产折旧,
    固定资产折旧、油气资产折耗、生产性生物资产折旧、投资性房地产折旧,
    固定资产折旧、油气资产折耗、生产性生物资产折旧、投资性房地产折旧摊销, 固定资产、油气资产、生产性生物资产折旧,
    固定资产折旧、投资性房地产折旧、油气资产折耗, 固定资产折旧、油气资产折耗, 固定资产、投资性房地产折旧]
  fallbacks: [固定资产折旧, OILGAS_BIOLOGY_DEPR]
  hints: [折旧, 折旧费用, 折旧与摊销, Depreciation]
investment_property_depreciation: [投资性房地产折旧, 投资性房地产摊销, 投资性房地产折旧摊销]
right_of_use_depreciation: [使用权资产摊销, 使用权资产折旧及摊销]
intangible_amortization: [Amortization of intangible assets, 无形资产摊销额]
prepaid_amortization: [Amortisation of long-term prepaid expenses, Amortization of long-term prepaid expenses,
  长期待摊费用摊销额]
asset_disposal_losses: [处置固定资产、无形资产和其他长期资产的净损失, 处置固定资产、无形资产和其他长期资产的损失/(收益)]
supplement_finance_costs:
  among:
    supplement: [财务费用, Finance costs, Financial expenses, FINANCE_EXPENSE, fin_exp]
deferred_tax_assets_decrease: [递延所得税资产减少额]
deferred_tax_liabilities_increase: [递延所得税负债增加额]
other_reconciling_items:
  among:
    supplement: [其他, Other, Others]
inventory_decrease: [存货的(增加)/减少, 存货的减少/(增加)]
operating_receivables_decrease: [经营性应收项目的(增加)/减少, 经营性应收项目的减少/(增加)]
operating_payables_increase: [经营性应付项目的增加/(减少), 经营性应付项目的(减少)/增加]
