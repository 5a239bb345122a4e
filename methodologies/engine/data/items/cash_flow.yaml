# Lines by section, in printed order. `Item` explains the fields. Keys are public: add, never rename.
operating:
  label: {zh: 经营活动, en: Operating activities}
  items:
    sales_receipts: {label: {zh: 销售商品、提供劳务收到的现金, en: Cash from sales of goods and services}, format: general}
    deposits_increase: {label: {zh: 客户存款和同业存放款项净增加额, en: Net increase in deposits from customers and banks}, signed: true, format: financial}
    central_bank_borrowings_increase: {label: {zh: 向中央银行借款净增加额, en: Net increase in central bank borrowings}, signed: true, format: financial}
    institution_placements_increase: {label: {zh: 向其他金融机构拆入资金净增加额, en: Net increase in placements from other institutions}, signed: true, format: financial}
    premiums_received: {label: {zh: 收到原保险合同保费取得的现金, en: Premiums received}, format: financial}
    guarantee_fees_received: {label: {zh: 收到担保业务保费取得的现金, en: Guarantee fees received}, format: financial}
    compensation_recovered: {label: {zh: 收到担保代偿款项现金, en: Compensation recovered}, format: financial}
    reinsurance_cash_received: {label: {zh: 收到再保业务现金净额, en: Net cash from reinsurance}, signed: true, format: financial}
    policyholder_deposits_increase: {label: {zh: 保户储金及投资款净增加额, en: Net increase in policyholders' deposits}, signed: true, format: financial}
    trading_assets_disposal_increase: {label: {zh: 处置交易性金融资产净增加额, en: Net cash from disposing of trading assets}, signed: true, format: financial}
    interest_and_fees_received: {label: {zh: 收取利息、手续费及佣金的现金, en: "Interest, fees and commissions received"}, format: financial}
    placements_from_banks_increase: {label: {zh: 拆入资金净增加额, en: Net increase in placements from banks}, signed: true, format: financial}
    repos_increase: {label: {zh: 回购业务资金净增加额, en: Net increase in repo funds}, signed: true, format: financial}
    brokerage_cash_received: {label: {zh: 代理买卖证券收到的现金净额, en: Net cash received for brokerage clients}, signed: true, format: financial}
    tax_refunds: {label: {zh: 收到的税费返还, en: Tax refunds received}}
    other_operating_receipts: {label: {zh: 收到其他与经营活动有关的现金, en: Other operating receipts}}
    operating_inflows: {label: {zh: 经营活动现金流入小计, en: Operating cash inflows}, total: true}
    purchases_paid: {label: {zh: 购买商品、接受劳务支付的现金, en: Cash paid for goods and services}, format: general}
    loans_increase: {label: {zh: 客户贷款及垫款净增加额, en: Net increase in loans and advances}, signed: true, format: financial}
    bank_balances_increase: {label: {zh: 存放中央银行和同业款项净增加额, en: Net increase in balances with the central bank and banks}, signed: true, format: financial}
    claims_paid: {label: {zh: 支付原保险合同赔付款项的现金, en: Insurance claims paid}, format: financial}
    compensation_paid: {label: {zh: 支付担保代偿款项现金, en: Guarantee compensation paid in cash}, format: financial}
    trading_assets_increase: {label: {zh: 为交易目的而持有的金融资产净增加额, en: Net increase in assets held for trading}, signed: true, format: financial}
    placements_with_banks_increase: {label: {zh: 拆出资金净增加额, en: Net increase in placements with banks}, signed: true, format: financial}
    reverse_repos_increase: {label: {zh: 返售业务资金净增加额, en: Net increase in reverse repo funds}, signed: true, format: financial}
    margin_loans_increase: {label: {zh: 融出资金净增加额, en: Net increase in margin loans}, signed: true, format: financial}
    brokerage_cash_paid: {label: {zh: 代理买卖证券支付的现金净额, en: Net cash paid for brokerage clients}, signed: true, format: financial}
    interest_and_fees_paid: {label: {zh: 支付利息、手续费及佣金的现金, en: "Interest, fees and commissions paid"}, format: financial}
    policy_dividends_paid: {label: {zh: 支付保单红利的现金, en: Policyholder dividends paid}, format: financial}
    staff_paid: {label: {zh: 支付给职工以及为职工支付的现金, en: Cash paid to and for employees}}
    taxes_paid: {label: {zh: 支付的各项税费, en: Taxes paid}}
    other_operating_payments: {label: {zh: 支付其他与经营活动有关的现金, en: Other operating payments}}
    operating_outflows: {label: {zh: 经营活动现金流出小计, en: Operating cash outflows}, total: true}
    operating_cash_flow: {label: {zh: 经营活动产生的现金流量净额, en: Net cash from operating activities}, signed: true, total: true}
investing:
  label: {zh: 投资活动, en: Investing activities}
  items:
    investments_recovered: {label: {zh: 收回投资收到的现金, en: Cash from disposing of investments}}
    investment_income_received: {label: {zh: 取得投资收益收到的现金, en: Investment income received}}
    asset_disposal_receipts: {label: {zh: 处置固定资产、无形资产和其他长期资产收回的现金净额, en: Net cash from disposing of long-term assets}, signed: true}
    subsidiary_disposal_receipts: {label: {zh: 处置子公司及其他营业单位收到的现金净额, en: Net cash from disposing of subsidiaries}, signed: true}
    other_investing_receipts: {label: {zh: 收到其他与投资活动有关的现金, en: Other investing receipts}}
    investing_inflows: {label: {zh: 投资活动现金流入小计, en: Investing cash inflows}, total: true}
    capital_expenditure:
      label: {zh: 资本支出, en: Capital expenditure}
      guidance: {zh: 购建固定资产、无形资产和其他长期资产支付的现金。, en: "Cash paid for fixed, intangible and other long-term assets."}
    investments_paid: {label: {zh: 投资支付的现金, en: Cash paid for investments}}
    pledged_loans_increase: {label: {zh: 质押贷款净增加额, en: Net increase in pledged loans}, signed: true, format: financial}
    subsidiary_acquisition_payments: {label: {zh: 取得子公司及其他营业单位支付的现金净额, en: Net cash paid for subsidiaries}, signed: true}
    other_investing_payments: {label: {zh: 支付其他与投资活动有关的现金, en: Other investing payments}}
    investing_outflows: {label: {zh: 投资活动现金流出小计, en: Investing cash outflows}, total: true}
    investing_cash_flow: {label: {zh: 投资活动产生的现金流量净额, en: Net cash from investing activities}, signed: true, total: true}
financing:
  label: {zh: 筹资活动, en: Financing activities}
  items:
    capital_received: {label: {zh: 吸收投资收到的现金, en: Capital contributions received}}
    minority_capital_received: {label: {zh: 子公司吸收少数股东投资收到的现金, en: Capital received from minority shareholders}, within: capital_received}
    borrowings_received: {label: {zh: 取得借款收到的现金, en: Cash from borrowings}}
    bond_proceeds: {label: {zh: 发行债券收到的现金, en: Cash from issuing bonds}}
    other_financing_receipts: {label: {zh: 收到其他与筹资活动有关的现金, en: Other financing receipts}}
    financing_inflows: {label: {zh: 筹资活动现金流入小计, en: Financing cash inflows}, total: true}
    debt_repaid: {label: {zh: 偿还债务支付的现金, en: Debt repaid}}
    dividends_and_interest_paid: {label: {zh: 分配股利、利润或偿付利息支付的现金, en: Dividends and interest paid}}
    minority_dividends_paid: {label: {zh: 子公司支付给少数股东的股利、利润, en: Dividends paid to minority shareholders}, within: dividends_and_interest_paid}
    other_financing_payments: {label: {zh: 支付其他与筹资活动有关的现金, en: Other financing payments}}
    financing_outflows: {label: {zh: 筹资活动现金流出小计, en: Financing cash outflows}, total: true}
    financing_cash_flow: {label: {zh: 筹资活动产生的现金流量净额, en: Net cash from financing activities}, signed: true, total: true}
cash_change:
  label: {zh: 现金及现金等价物, en: Cash and cash equivalents}
  items:
    exchange_effect_on_cash: {label: {zh: 汇率变动对现金及现金等价物的影响, en: Effect of exchange rates on cash}, signed: true}
    net_increase_in_cash: {label: {zh: 现金及现金等价物净增加额, en: Net increase in cash and cash equivalents}, signed: true, total: true}
    opening_cash: {label: {zh: 期初现金及现金等价物余额, en: Opening cash and cash equivalents}}
    closing_cash: {label: {zh: 期末现金及现金等价物余额, en: Closing cash and cash equivalents}, total: true}
supplement:
  label: {zh: 补充资料, en: Supplement}
  items:
    impairment_provisions: {label: {zh: 资产减值准备, en: Provisions for asset impairment}, signed: true}
    credit_impairment_provisions: {label: {zh: 信用减值准备, en: Provisions for credit impairment}, signed: true}
    depreciation:
      label: {zh: 固定资产折旧等, en: Depreciation of fixed assets}
      guidance: {zh: 含油气资产折耗和生产性生物资产折旧。, en: With depletion of oil and gas assets and depreciation of biological assets.}
    investment_property_depreciation: {label: {zh: 投资性房地产折旧及摊销, en: Depreciation of investment property}}
    right_of_use_depreciation: {label: {zh: 使用权资产折旧, en: Depreciation of right-of-use assets}}
    intangible_amortization: {label: {zh: 无形资产摊销, en: Amortisation of intangible assets}}
    prepaid_amortization: {label: {zh: 长期待摊费用摊销, en: Amortisation of long-term prepayments}}
    asset_disposal_losses: {label: {zh: 处置固定资产、无形资产和其他长期资产的损失, en: Losses on disposing of long-term assets}, signed: true}
    scrapping_losses: {label: {zh: 固定资产报废损失, en: Losses on scrapping fixed assets}, signed: true}
    fair_value_losses: {label: {zh: 公允价值变动损失, en: Losses from changes in fair value}, signed: true}
    supplement_finance_costs: {label: {zh: 财务费用（补充资料）, en: Finance costs added back}, signed: true}
    investment_losses: {label: {zh: 投资损失, en: Investment losses}, signed: true}
    deferred_tax_assets_decrease: {label: {zh: 递延所得税资产减少, en: Decrease in deferred tax assets}, signed: true}
    deferred_tax_liabilities_increase: {label: {zh: 递延所得税负债增加, en: Increase in deferred tax liabilities}, signed: true}
    inventory_decrease: {label: {zh: 存货的减少, en: Decrease in inventory}, signed: true}
    operating_receivables_decrease: {label: {zh: 经营性应收项目的减少, en: Decrease in operating receivables}, signed: true}
    operating_payables_increase: {label: {zh: 经营性应付项目的增加, en: Increase in operating payables}, signed: true}
    other_reconciling_items: {label: {zh: 其他调节项目, en: Other reconciling items}, signed: true}
