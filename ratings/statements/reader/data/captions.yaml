# What each caption means. Captions are compared in the normal form of `vocabulary.normalise`, never by similarity.
#
#   names      captions that are this item (`net: true` adds each with 净额, 净值 and 账面价值)
#   fallbacks  used only in a year in which no name has a figure
#   beneath    captions that are this item only directly beneath the named line
#   hints      never read unasked: the reader warns if one has a figure and the item has none
items:
  balance:
    cash:
      names: [货币资金, Monetary funds, Cash at bank and on hand, Cash and bank balances]
      hints: [现金及现金等价物, Cash and cash equivalents, cash_equivalents]
    trading_financial_assets:
      net: true
      names: [交易性金融资产, Trading financial assets, Financial assets held for trading]
      fallbacks: [以公允价值计量且其变动计入当期损益的金融资产, FVTPL_FINASSET]
    notes_receivable:
      net: true
      names: [应收票据, Notes receivable, Bills receivable]
      hints: [应收票据及应收账款, 应收票据及账款, NOTE_ACCOUNTS_RECE]
    accounts_receivable:
      net: true
      names: [应收账款, Accounts receivable]
      hints: [应收款项]
    inventory: {names: [存货, Inventory, Inventories], net: true}
    current_assets:
      names: [流动资产合计, 流动资产总计, 流动资产总额, 流动资产小计, Total current assets]
      fallbacks: [流动资产, Current assets]
    goodwill: {names: [商誉, Goodwill], net: true}
    total_assets: {names: [资产总计, 资产合计, 资产总额, 总资产, Total assets]}
    cash_and_central_bank:
      names: [现金及存放中央银行款项, 现金及存放央行款项, Cash and balances with the central bank]
    due_from_banks:
      net: true
      names: [存放同业款项, 存放同业, 存放同业及其他金融机构款项, 存放同业及其它金融机构款项, Due from banks]
    placements_with_banks:
      net: true
      names: [拆出资金, 拆放同业, 拆放同业及其他金融机构款项, Placements with banks]
    reverse_repos: {names: [买入返售金融资产, 买入返售款项, 买入返售金融资产款, Reverse repos], net: true}
    loans_and_advances:
      net: true
      names: [发放贷款及垫款, 发放委托贷款及垫款, 客户贷款及垫款, 贷款及垫款, Loans and advances]
      hints: [委托贷款]
    debt_investments:
      net: true
      names: [债权投资, Debt investments]
      hints: [以摊余成本计量的金融资产, AMORTIZE_COST_FINASSET]
    other_debt_investments: {names: [其他债权投资, Other debt investments]}
    available_for_sale_assets: {names: [可供出售金融资产, Available-for-sale financial assets], net: true}
    held_to_maturity_investments: {names: [持有至到期投资, Held-to-maturity investments], net: true}
    receivable_investments:
      net: true
      names: [应收款项类投资, 应收款项类金融资产, 应收款项投资, Investments classed as receivables]
    long_term_receivables: {names: [长期应收款, Long-term receivables], net: true}
    long_term_equity_investments: {names: [长期股权投资, Long-term equity investments], net: true}
    other_equity_investments: {names: [其他权益工具投资, Other equity instrument investments]}
    other_noncurrent_financial_assets: {names: [其他非流动金融资产, Other non-current financial assets]}
    investment_property: {names: [投资性房地产, Investment property, Investment properties], net: true}
    short_term_borrowings: {names: [短期借款, Short-term borrowings, Short-term loans]}
    notes_payable:
      names: [应付票据, Notes payable, Bills payable]
      hints: [应付票据及应付账款, 应付票据及账款, NOTE_ACCOUNTS_PAYABLE]
    current_portion_noncurrent_liabilities:
      names: [一年内到期的非流动负债, 1年内到期的非流动负债, 一年内到期的长期负债,
              Non-current liabilities due within one year, Current portion of non-current liabilities,
              一年内到期的非流动性负债]
    central_bank_borrowings: {names: [向中央银行借款, 向央行借款, Borrowings from the central bank]}
    due_to_banks:
      names: [同业及其他金融机构存放款项, 同业及其它金融机构存放款项, 同业存放款项, 同业存放, Due to banks,
              同业及其他金融机构存放款, 同业及其他金融机构存放,
              Due to banks and other financial institutions]
      hints: [吸收存款及同业存放, ACCEPT_DEPOSIT_INTERBANK]
    placements_from_banks: {names: [拆入资金, 同业拆入, Placements from banks]}
    trading_financial_liabilities:
      names: [交易性金融负债, Trading financial liabilities, Financial liabilities held for trading]
      fallbacks: [以公允价值计量且其变动计入当期损益的金融负债, FVTPL_FINLIAB]
    repos: {names: [卖出回购金融资产款, 卖出回购金融资产, 卖出回购款项, Repos]}
    current_liabilities:
      names: [流动负债合计, 流动负债总计, 流动负债总额, 流动负债小计, Total current liabilities]
      fallbacks: [流动负债, Current liabilities]
    long_term_borrowings: {names: [长期借款, Long-term borrowings, Long-term loans]}
    bonds_payable:
      names: [应付债券, Bonds payable, Debentures payable]
      fallbacks: [已发行债务证券, 已发行债券]
    lease_liabilities: {names: [租赁负债, Lease liabilities]}
    total_liabilities: {names: [负债合计, 负债总计, 负债总额, 总负债, Total liabilities,
                                Total liabilities net minority interest]}
    total_equity:
      names: [所有者权益合计, 股东权益合计, 所有者权益总计, 股东权益总计, 所有者权益总额, 股东权益总额, 权益合计, 权益总额,
              所有者权益或股东权益合计, 所有者权益(含少数股东权益)合计, 所有者权益合计(含少数股东权益),
              股东权益合计(含少数股东权益), Total equity, Total owners' equity, Total shareholders' equity,
              股东权益(含少数股东权益), 所有者权益(含少数股东权益), 股东权益合计(净资产),
              Total equity gross minority interest]
      fallbacks: [所有者权益, 股东权益, 净资产]
  income:
    total_revenue: {names: [营业总收入, Total operating revenue, Total revenue]}
    revenue:
      names: [营业收入, 营业收入合计, Revenue, Operating revenue]
      hints: [主营业务收入, 营业总收入]
    cost_of_sales:
      names: [营业成本, Cost of sales, Operating costs, Cost of revenue]
      hints: [主营业务成本]
    taxes_and_surcharges:
      names: [税金及附加, 营业税金及附加, 主营业务税金及附加, Taxes and surcharges, 营业税费及附加]
    selling_expenses:
      names: [销售费用, Selling expenses, Selling and distribution expenses]
      hints: [营业费用]
    administrative_expenses: {names: [管理费用, Administrative expenses, General and administrative expenses]}
    rd_expenses: {names: [研发费用, Research and development expenses, R&D expenses]}
    # 利息支出 and 利息收入 anywhere but beneath 财务费用 are a lender's operating lines.
    interest_expense:
      names: [利息费用, 利息费用(财务费用), 利息支出(财务费用), 财务费用:利息费用, 财务费用:利息支出, 财务费用中的利息支出,
              财务费用:其中:利息费用, 计入财务费用的利息支出, 费用化利息支出]
      beneath:
        finance_costs: [利息支出, Interest expense, Interest expenses]
        interest_income: [利息支出]
      hints: [利息支出, Interest expense, Interest expenses]
    interest_income:
      names: [利息收入(财务费用), 财务费用:利息收入, 财务费用:其中:利息收入]
      beneath:
        finance_costs: [利息收入, Interest income]
        interest_expense: [利息收入, Interest income]
    credit_impairment_loss:
      names: [信用减值损失, 信用减值利得, 信用减值收益, Credit impairment losses, Credit impairment loss,
              信用减值(损失)/转回, 信用减值损失/(转回), 信用资产减值损失, 预期信用损失, 预期信用减值损失]
    profit_before_tax:
      names: [利润总额, 税前利润, Profit before tax, Profit before income tax, Total profit, Pretax income]
      hints: [亏损总额]
    net_profit:
      names: [净利润, 净利润(含少数股东损益), Net profit, Profit for the year, 净利润(含少数股东权益), 合并净利润]
      hints: [净亏损]
  cash_flow:
    taxes_paid: {names: [支付的各项税费, 支付的各种税费, 支付的税费, Taxes paid, Payments of taxes and surcharges]}
    operating_cash_flow:
      names: [经营活动产生的现金流量净额, 经营活动现金流量净额, 经营活动现金流净额, 经营活动净现金流, 经营性现金流量净额,
              经营活动产生/(使用)的现金流量净额, 经营活动(使用)/产生的现金流量净额,
              Net cash flows from operating activities, Net cash from operating activities, 经营活动所产生的现金流量净额,
              经营活动产生的现金净流量, 经营性现金流净额, 经营现金流量净额, 经营活动现金净流量, 经营性净现金流,
              经营活动净现金流量, 经营活动产生的现金流净额, Operating cash flow]
    capital_expenditure:
      names: [购建固定资产、无形资产和其他长期资产支付的现金, 购建固定资产、无形资产和其他长期资产所支付的现金, 资本支出,
              Capital expenditure, 购建固定资产、无形资产和其他长期资产的现金,
              购置固定资产、无形资产和其他长期资产支付的现金, 购建固定无形长期资产支付的现金, 购建固定资产等支付的现金]
    depreciation:
      names: [固定资产折旧、油气资产折耗、生产性生物资产折旧, 固定资产折旧、油气资产折耗、生产性物资折旧, 固定资产折旧等,
              固定资产和投资性房地产折旧, 固定资产折旧、投资性房地产折旧, 固定资产折旧及投资性房地产折旧,
              固定资产折旧、油气资产折耗、生产性生物资产折旧、投资性房地产折旧, Depreciation of fixed assets,
              固定资产折旧、油气资产折耗、生产性生物资产折旧、投资性房地产折旧摊销, 固定资产、油气资产、生产性生物资产折旧,
              固定资产折旧、投资性房地产折旧、油气资产折耗, 固定资产折旧、油气资产折耗, 固定资产、投资性房地产折旧]
      fallbacks: [固定资产折旧, OILGAS_BIOLOGY_DEPR]
      hints: [折旧, 折旧费用, 折旧与摊销, Depreciation]
    right_of_use_depreciation:
      names: [使用权资产折旧, 使用权资产摊销, 使用权资产折旧及摊销, Depreciation of right-of-use assets]
    intangible_amortization:
      names: [无形资产摊销, Amortisation of intangible assets, Amortization of intangible assets, 无形资产摊销额]
    prepaid_amortization:
      names: [长期待摊费用摊销, Amortisation of long-term prepaid expenses, Amortization of long-term prepaid expenses,
              Amortisation of long-term prepayments, 长期待摊费用摊销额]
  notes:
    restricted_cash:
      names: [受限货币资金, 受限制的货币资金, 使用受限的货币资金, 使用权受限的货币资金, Restricted cash]
      beneath:
        cash: [受限资金, 受限部分, 使用受限资金]
    receivables_financing_notes:
      names: [应收款项融资中的应收票据, Notes within receivables financing]
      beneath:
        receivables_financing: [应收票据, 银行承兑汇票]
      hints: [应收款项融资, FINANCE_RECE]
    other_cash_like: {names: [其他现金类资产, Other cash-like assets]}
    surplus_cash: {names: [盈余现金, Surplus cash]}
    lease_receivables:
      names: [应收融资租赁款余额, 应收融资租赁款, 应收租赁款, 应收租赁款余额, 融资租赁应收款, Finance lease receivables]
      hints: [应收融资租赁款净额, 应收售后回租款]
    non_interest_current_portion:
      names: [一年内到期的非流动负债中的无息部分, 一年内到期的非流动负债中不计息部分,
              Non-interest-bearing part of the current portion]
    other_short_term_debt:
      names: [其他短期债务, 其他短期有息债务, Other short-term debt]
      hints: [应付短期债券, 应付短期融资款, 应付短期融资券, 短期融资券, SHORT_BOND_PAYABLE, SHORT_FIN_PAYABLE,
              st_bonds_payable]
    other_long_term_debt: {names: [其他长期债务, 其他长期有息债务, Other long-term debt]}
    unearned_premium_reserve:
      names: [未到期责任准备金, 未到期责任准备, 未到期责任准备金余额, Unearned premium reserve, 未到期担保责任准备金]
    compensation_reserve:
      names: [担保赔偿准备金, 担保赔偿准备, 担保赔偿准备金余额, Guarantee compensation reserve]
      hints: [担保合同准备金, 赔偿准备金]
    capitalized_interest:
      names: [资本化利息, 资本化利息支出, 利息资本化金额, Capitalised interest, Capitalized interest]
    other_recurring_income: {names: [其他经常性收入, Other recurring income]}
    external_guarantees: {names: [对外担保, 对外担保余额, External guarantees, Guarantees given to others]}
    government_bonds: {names: [国债, Government bonds]}
    risk_assets: {names: [风险资产, 风险资产总额, Risk assets]}
    nonperforming_lease_receivables:
      names: [不良应收融资租赁款, 不良应收融资租赁款余额, 不良应收租赁款, 不良应收租赁款余额, 不良租赁资产,
              不良租赁资产余额, Non-performing lease receivables]
    lease_loss_allowance:
      names: [应收融资租赁款减值准备, 应收融资租赁款坏账准备, 应收租赁款减值准备, 租赁资产减值准备, 租赁资产减值准备余额,
              Allowance for lease losses]
    largest_industry_exposure:
      names: [第一大行业应收融资租赁款, 第一大行业应收融资租赁款余额, 第一大行业租赁余额, 最大单一行业应收融资租赁款,
              Lease receivables from the largest industry]
    top_ten_customer_exposure:
      names: [前十大客户应收融资租赁款, 前十大客户应收融资租赁款余额, 前十大客户租赁余额,
              Lease receivables from the ten largest customers]
    capital_adequacy_ratio: {names: [资本充足率, Capital adequacy ratio]}
    guarantee_balance:
      names: [期末担保责任余额, 担保责任余额, 期末在保责任余额, 在保责任余额, Guarantee liability at year-end]
      hints: [担保余额, 在保余额, 期末担保余额]
    largest_customer_guarantee:
      names: [最大单一客户担保责任余额, 单一最大客户担保责任余额, 最大单一客户在保责任余额,
              Guarantee liability to the largest customer]
    financing_guarantee_balance:
      names: [融资担保责任余额, 融资性担保责任余额, 期末融资担保责任余额, 融资性担保余额, Financing guarantees outstanding]
    cumulative_compensation: {names: [累计代偿额, 累计代偿金额, 累计担保代偿额, Cumulative compensation paid]}
    cumulative_released_guarantees:
      names: [累计解除担保额, 累计解除担保金额, 累计解保额, 累计解除担保责任额, 累计解除的担保责任金额, 累计解保责任额,
              Cumulative guarantees released]
    current_compensation:
      names: [当期代偿额, 当期代偿金额, 本期代偿额, 本年代偿额, 当年代偿额, 当期担保代偿额, Compensation paid in the year]
    net_capital: {names: [净资本, Net capital]}
    portfolio_risk_value: {names: [担保业务组合风险值, Risk value of the guarantee portfolio]}

# Lines that are read only for what they show about the items: a sign, or where a caption stands.
arithmetic:
  balance:
    receivables_financing: {names: [应收款项融资]}
    current_portion_assets: {names: [一年内到期的非流动资产]}
    sundry: {names: [其他流动资产, 其他非流动资产, 其他流动负债, 其他非流动负债]}
  income:
    total_costs: {names: [营业总成本, 营业支出, 营业总支出, 营业支出合计, Total operating costs]}
    finance_costs:
      names: [财务费用, 财务费用净额, 财务(费用)/收入, 财务(费用)/收入净额, Finance costs, Finance expenses, Financial expenses]
    business_expenses: {names: [业务及管理费, 业务及管理费用]}
    other_business_costs: {names: [其他业务成本, 其他业务支出]}
    lender_interest: {names: [利息支出]}
    commission_costs: {names: [手续费及佣金支出]}
    guarantee_provision: {names: [提取担保赔偿准备金, 提取担保赔偿准备]}
    asset_impairment: {names: [资产减值损失, 其他资产减值损失, 资产减值(损失)/转回, 资产减值损失/(转回), Asset impairment losses]}
    other_gains: {names: [其他收益, Other income]}
    investment_gains: {names: [投资收益, 投资净收益, Investment income]}
    fair_value_gains:
      names: [公允价值变动收益, 公允价值变动净收益, 公允价值变动损益, Gains from changes in fair value]
    disposal_gains: {names: [资产处置收益, 资产处置损益, Gains on disposal of assets]}
    exchange_gains: {names: [汇兑收益, 汇兑净收益]}
    hedging_gains: {names: [净敞口套期收益]}
    operating_profit: {names: [营业利润, Operating profit]}
    non_operating_income: {names: [营业外收入, Non-operating income]}
    non_operating_costs: {names: [营业外支出, Non-operating expenses]}
    lender_income: {names: [利息收入]}
  cash_flow:
    sales_receipts: {names: [销售商品、提供劳务收到的现金]}
    purchases_paid: {names: [购买商品、接受劳务支付的现金]}
    staff_paid: {names: [支付给职工以及为职工支付的现金, 支付给职工及为职工支付的现金]}
    operating_outflows: {names: [经营活动现金流出小计]}
    closing_cash: {names: [期末现金及现金等价物余额, 年末现金及现金等价物余额]}
    supplement:
      names: [补充资料, 现金流量表补充资料, 将净利润调节为经营活动现金流量, 将净利润调节为经营活动的现金流量, 资产减值准备,
              存货的减少, 经营性应收项目的减少, 经营性应付项目的增加, 现金的期末余额, 库存现金, 可随时用于支付的银行存款]

traits:
  percent: [capital_adequacy_ratio]
  # A full set of statements has these, so a 0 in a table that pads with zeros means "missing".
  core: [cash, current_assets, total_assets, current_liabilities, total_liabilities, total_equity, revenue, cost_of_sales,
         interest_expense, profit_before_tax, net_profit, depreciation, taxes_paid]
  # Some statements print every one of these as a negative number.
  expenses: [cost_of_sales, selling_expenses, administrative_expenses, rd_expenses, business_expenses, total_costs]
  payments: [taxes_paid, capital_expenditure, purchases_paid, staff_paid, operating_outflows]
  # The cash flow supplement repeats these captions. Only a `carried` one is the same figure there.
  recurring: [net_profit, finance_costs, credit_impairment_loss, asset_impairment, interest_expense, interest_income, lender_interest, lender_income,
              investment_gains, fair_value_gains, exchange_gains, disposal_gains, guarantee_provision, cash, due_from_banks,
              placements_with_banks, reverse_repos]
  noted_flows: [capitalized_interest, other_recurring_income, current_compensation]
  # Headings that a bare 小计 may close.
  sections: [revenue, total_revenue, total_costs, current_assets, current_liabilities]
  carried: [net_profit]
  accumulating: [total_revenue, revenue, sales_receipts]
  totals: [current_assets, total_assets, current_liabilities, total_liabilities, total_equity]
  reserves: [unearned_premium_reserve, compensation_reserve]
  # The way from revenue to operating profit.
  costs: [cost_of_sales, taxes_and_surcharges, selling_expenses, administrative_expenses, rd_expenses, finance_costs, business_expenses]
  occasional_costs: [lender_interest, commission_costs, other_business_costs, guarantee_provision]
  gains: [other_gains, investment_gains, fair_value_gains, disposal_gains, exchange_gains, hedging_gains]
  # 其中：长期借款 beneath one of these is a part of it, not the line of that name.
  itemised: [current_portion_noncurrent_liabilities, current_portion_assets, sundry]
  parts: [long_term_borrowings, bonds_payable, lease_liabilities, long_term_receivables, lease_receivables, debt_investments,
          other_debt_investments, loans_and_advances]
  other_standards: [经营溢利, 除税前溢利, 年内溢利, 年度溢利, 股东应占溢利, 特殊科目, 不动产、厂房和设备, 物业、厂房及设备, 物业厂房及设备,
                    应占联营公司, 非控制股, 非控股权益, 投资物业, 按金, 融资活动现金流量净额, 資產總值, 權益總額]
