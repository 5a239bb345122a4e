# Captions beyond the catalogue's own labels. ../context.yaml explains the fields.
total_revenue: [Total revenue, 营业总收入合计, Total operating income]
revenue:
  names: [营业收入合计, Operating revenue, 营业收入总额, Sales revenue,
    营收]
  hints: [主营业务收入, 营业总收入]
net_interest_income: [净利息收入]
# 利息收入 and 利息支出 are under finance costs only directly beneath them.
lender_interest_income: [利息收入, Interest income]
net_fee_income: [净手续费及佣金收入]
net_brokerage_fees: [代理买卖证券业务净收入]
net_investment_banking_fees: [证券承销业务净收入]
net_asset_management_fees: [受托客户资产管理业务净收入]
premiums_earned: [已赚担保费, 已赚担保保费, Earned premiums]
guarantee_income: [担保费收入]
premiums_ceded: [分出担保费]
unearned_premium_charge: [提取未到期责任准备]
lease_income: [租赁业务收入]
other_business_income: [Other business revenue]
total_costs: [营业支出, 营业总支出, 营业支出合计, 营业总成本合计, Total operating expenses]
cost_of_sales:
  names: [Operating costs, Cost of revenue, Cost of goods sold]
  hints: [主营业务成本]
lender_interest_expense: [利息支出, Interest expense, Interest expenses]
surrenders: [Surrender value]
net_claims: [Net claim expenses]
insurance_reserve_charge: [提取保险合同准备金净额, Net provision for insurance contracts]
compensation_reserve_charge: [提取担保赔偿准备]
policy_dividends: [Policyholder dividend expenses]
taxes_and_surcharges: [营业税金及附加, 主营业务税金及附加, 营业税费及附加, Business taxes and surcharges]
business_expenses: [业务及管理费用]
selling_expenses:
  names: [Selling and distribution expenses]
  hints: [营业费用]
administrative_expenses: [General and administrative expenses, Management expenses]
rd_expenses: [R&D expenses]
finance_costs: [财务费用净额, 财务(费用)/收入, 财务(费用)/收入净额, Finance expenses, Financial expenses]
interest_expense:
  names: [利息费用(财务费用), 利息支出(财务费用), 财务费用:利息费用, 财务费用:利息支出, 财务费用中的利息支出,
    财务费用:其中:利息费用, 计入财务费用的利息支出, 费用化利息支出, 利息费用(费用化), 利息支出(费用化), 费用化利息,
    费用化利息费用]
  beneath:
    finance_costs: [利息支出, Interest expense, Interest expenses]
    interest_income: [利息支出]
  hints: [利息支出, Interest expense, Interest expenses]
interest_income:
  names: [利息收入(财务费用), 财务费用:利息收入, 财务费用:其中:利息收入]
  beneath:
    finance_costs: [利息收入, Interest income]
    interest_expense: [利息收入, Interest income]
other_business_costs: [其他业务支出]
other_income: [Other gains]
investment_income: [投资净收益, 投资收益/(损失), 投资(损失)/收益, 投资损益]
associates_income: [联营企业和合营企业的投资收益, 对联营企业的投资收益, 对联营和合营企业的投资收益,
  对合营企业和联营企业的投资收益, Income from associates and JVs, Investment income from associates and joint ventures]
derecognition_gains: [以摊余成本计量的金融资产终止确认产生的收益, 以摊余成本计量的金融资产终止确认产生的投资收益,
  Gain on derecognition of amortized cost fin. assets]
exchange_gains: [汇兑净收益, 汇兑损益, 汇兑净损益, 汇兑(损失)/收益, Foreign exchange gains]
fair_value_gains: [公允价值变动净收益, 公允价值变动损益, 公允价值变动(损失)/收益, 公允价值变动净损益,
  Fair value change income, Gains on changes in fair value]
credit_impairment_loss: [信用减值利得, 信用减值收益, Credit impairment losses, 信用减值(损失)/转回, 信用减值损失/(转回),
  信用资产减值损失, 预期信用损失, 预期信用减值损失, 信用减值(损失)/利得]
asset_impairment_loss: [其他资产减值损失, 资产减值(损失)/转回, 资产减值损失/(转回), Asset impairment losses,
  资产减值(损失)/利得, 资产减值利得, Impairment losses on assets]
disposal_gains: [资产处置损益, 资产处置(损失)/收益, Asset disposal income, Gains from asset disposal]
operating_profit: [营业(亏损)/利润]
non_operating_disposal_gains: [非流动资产处置收益, Gain on disposal of non-current assets]
non_operating_disposal_losses: [非流动资产处置净损失, Loss on disposal of non-current assets]
profit_before_tax:
  names: [税前利润, Profit before income tax, Total profit, Pretax income, (亏损)/利润总额, Income before tax,
    Profit before taxation]
  hints: [亏损总额]
income_tax: [所得税, Income tax, Income taxes]
net_profit:
  names: [净利润(含少数股东损益), Profit for the year, 净利润(含少数股东权益), 合并净利润, 净(亏损)/利润,
    Net income including minority interests]
  hints: [净亏损]
continuing_profit: [Net profit from continuing operations]
discontinued_profit: [Net profit from discontinued operations]
parent_net_profit: [归属于母公司的净利润, 归属于母公司普通股股东的净利润, 归母净利润, Net profit attributable to parent,
  Net profit attributable to owners of the parent company, Net profit attributable to shareholders of the parent company]
minority_profit: [归属于少数股东的净利润, 少数股东收益, 归属于少数股东的损益, Minority interest income]
other_comprehensive_income:
  names: [Other comprehensive income, Other comprehensive income (OCI)]
  among:
    income: [其他综合收益, OTHER_COMPRE_INCOME]
parent_other_comprehensive_income: [归属于母公司所有者的其他综合收益, OCI attributable to parent]
minority_other_comprehensive_income: [归属于少数股东的其他综合收益, OCI attributable to minority shareholders]
total_comprehensive_income: [综合(损失)/收益总额]
parent_comprehensive_income: [归属于母公司所有者的综合收益, 归属于母公司普通股股东的综合收益总额,
  归属于母公司普通股东综合收益总额,
  Total comp. income attrib. to parent]
minority_comprehensive_income: [归属于少数股东的综合收益, Total comp. income attrib. to minority]
basic_earnings_per_share: [基本每股收益(元/股), 基本每股收益(人民币元/股), Basic EPS]
diluted_earnings_per_share: [稀释每股收益(元/股), 稀释每股收益(人民币元/股), Diluted EPS]
