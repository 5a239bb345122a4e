# Captions beyond the catalogue's own labels. ../context.yaml explains the fields.
restricted_cash:
  names: [受限制的货币资金, 使用受限的货币资金, 使用权受限的货币资金, 受限制货币资金, 货币资金(受限), 所有权受限的货币资金]
  beneath:
    cash: [受限资金, 受限部分, 使用受限资金]
receivables_financing_notes:
  beneath:
    receivables_financing: [应收票据, 银行承兑汇票]
  hints: [应收款项融资, FINANCE_RECE]
other_short_term_debt:
  names: [其他短期有息债务]
  hints: [应付短期债券, 应付短期融资款, 应付短期融资券, 短期融资券, SHORT_BOND_PAYABLE, SHORT_FIN_PAYABLE, st_bonds_payable]
non_interest_current_portion: [一年内到期的非流动负债中的无息部分]
other_long_term_debt: [其他长期有息债务]
capitalized_interest: [资本化利息, 利息资本化金额, Capitalized interest]
external_guarantees: [对外担保, External guarantees]
lease_receivables:
  names: [应收融资租赁款, 应收租赁款, 应收租赁款余额, 融资租赁应收款]
  hints: [应收融资租赁款净额, 应收售后回租款]
nonperforming_lease_receivables: [不良应收融资租赁款, 不良应收租赁款, 不良应收租赁款余额, 不良租赁资产, 不良租赁资产余额]
lease_loss_allowance: [应收融资租赁款坏账准备, 应收租赁款减值准备, 租赁资产减值准备, 租赁资产减值准备余额]
largest_industry_exposure: [第一大行业应收融资租赁款, 第一大行业应收融资租赁款余额, 第一大行业租赁余额]
top_ten_customer_exposure: [前十大客户应收融资租赁款余额, 前十大客户租赁余额]
risk_assets: [风险资产总额]
guarantee_balance:
  names: [担保责任余额, 期末在保责任余额, 在保责任余额,
    担保责任金额, 年末担保责任余额, 期末在保责任金额]
  hints: [担保余额, 在保余额, 期末担保余额]
financing_guarantee_balance: [融资担保责任余额, 融资性担保责任余额, 期末融资担保责任余额]
largest_customer_guarantee: [单一最大客户担保责任余额, 最大单一客户在保责任余额]
cumulative_compensation: [累计代偿额, 累计代偿金额]
cumulative_released_guarantees: [累计解除担保额, 累计解除担保金额, 累计解保额, 累计解除担保责任额, 累计解除的担保责任金额]
current_compensation: [当期代偿金额, 本期代偿额, 本年代偿额, 当年代偿额, 当期担保代偿额,
    当年担保代偿额, 本年代偿金额, 当年新增代偿额, 当期担保代偿金额, 年度代偿额]
