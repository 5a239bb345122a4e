# Red flags, over statement lines and the measures. The thresholds are the house's, and no publisher's.
# Codes are public, and teams' answers are stored under them: add, never rename.
flags:
  net_loss:
    label: {zh: 亏损, en: A loss}
    reason:
      zh: 当年亏损，侵蚀资本。请说明亏损原因，以及是否会持续。
      en: The year ended in a loss, which wears down capital. Say why, and whether it will last.
    when: given(net_profit) < 0
    otherwise: given(profit_before_tax) < 0
    show: [net_profit, profit_before_tax]
    years_back: 1
  profit_halved:
    label: {zh: 利润减半, en: Profit halved}
    reason:
      zh: 利润较上年下降一半或以上。请区分一次性因素与主业恶化。
      en: Profit fell by half or more in a year. Tell one-off causes from a weaker business.
    when: previous(given(net_profit)) > 0 and given(net_profit) * 2 <= previous(net_profit)
    otherwise: previous(given(profit_before_tax)) > 0 and given(profit_before_tax) * 2 <= previous(profit_before_tax)
    show: [net_profit, profit_before_tax]
    years_back: 1
  revenue_fall:
    label: {zh: 收入大幅下滑, en: Revenue down a fifth}
    reason:
      zh: 收入较上年下降 20% 或以上，可能是需求萎缩、客户流失或合并范围变化。
      en: Revenue fell by 20% or more. Demand may have shrunk, a customer left, or the group changed.
    when: revenue_growth <= -20
    show: [turnover, revenue_growth]
    years_back: 1
  operating_cash_outflow:
    label: {zh: 经营活动现金持续净流出, en: Operating cash keeps flowing out}
    reason:
      zh: 三年中至少两年经营活动现金净流出，经营和偿债都依赖外部融资。
      en: Operations used cash in at least two years of three, so the company lives on new funding.
    suits: general
    when:
      - operating_cash_flow < 0 and previous(operating_cash_flow) < 0
      - operating_cash_flow < 0 and previous(previous(operating_cash_flow)) < 0
      - previous(operating_cash_flow) < 0 and previous(previous(operating_cash_flow)) < 0
    show: operating_cash_flow
    years_back: 2
  profit_without_cash:
    label: {zh: 有利润而无现金流入, en: Profit without cash}
    reason:
      zh: 账面盈利而经营活动现金净流出，利润可能沉淀在应收款项或存货中。
      en: The books show a profit while operations used cash. The profit may be sitting in receivables or inventory.
    suits: general
    when: given(net_profit) > 0 and operating_cash_flow < 0
    otherwise: given(profit_before_tax) > 0 and operating_cash_flow < 0
    show: [net_profit, profit_before_tax, operating_cash_flow]
  negative_equity:
    label: {zh: 资不抵债, en: Negative equity}
    reason:
      zh: 所有者权益为负，资产不足以覆盖负债。
      en: Equity is negative, so the assets do not cover the liabilities.
    when: total_equity < 0
    show: total_equity
    years_back: 1
  high_liabilities:
    label: {zh: 资产负债率偏高, en: High liabilities}
    reason:
      zh: 资产负债率高于 75%，承受损失和继续举债的空间有限。
      en: Liabilities are above 75% of assets, which leaves little room for losses or more borrowing.
    suits: general
    when: liabilities_to_assets > 75
    show: liabilities_to_assets
  rising_liabilities:
    label: {zh: 资产负债率快速上升, en: Liabilities rising fast}
    reason:
      zh: 资产负债率在两年内上升 10 个百分点或以上。请说明新增负债的用途和偿还来源。
      en: Liabilities to assets rose by 10 points or more within two years. Say what they paid for, and what will repay them.
    when:
      - liabilities_to_assets - previous(previous(liabilities_to_assets)) >= 10
      - liabilities_to_assets - previous(liabilities_to_assets) >= 10
    show: liabilities_to_assets
    years_back: 2
  low_current_ratio:
    label: {zh: 流动比率偏低, en: A low current ratio}
    reason:
      zh: 流动比率低于 0.8，短期负债须靠续借偿还。
      en: The current ratio is under 0.8, so short-term liabilities have to be rolled over.
    suits: general
    when: current_ratio < 0.8
    show: [current_assets, current_liabilities, current_ratio]
  cash_beside_debt:
    label: {zh: 存贷双高, en: Much cash beside much debt}
    reason:
      zh: 货币资金和总债务均超过总资产的 20%。请核实资金是否真实、是否受限或被占用。
      en: Cash and debt are each above 20% of assets. Check that the cash exists, and is neither pledged nor lent to an owner.
    suits: general
    when: cash_to_assets > 20 and debt_to_assets > 20
    show: [cash, total_debt, cash_to_assets, debt_to_assets]
  low_interest:
    label: {zh: 利息与债务规模不匹配, en: Interest too low for the debt}
    reason:
      zh: 总债务超过总资产的 10%，而利息支出不足平均债务（不含应付票据）的 2%，可能漏计资本化利息，使利息保障倍数虚高。
      en: Debt is above 10% of assets, yet interest is under 2% of its average, bills aside. Capitalised interest may be missing, which flatters cover.
    suits: general
    when: interest_to_debt < 2 and debt_to_assets > 10
    show: [total_interest, total_debt, interest_to_debt]
  debt_left_out:
    label: {zh: 应付短期融资款未计入债务, en: Short-term financing left out of debt}
    reason:
      zh: 应付短期融资款须通过“其他短期债务”计入债务，而所填的其他短期债务小于该科目。
      en: Short-term financing payable counts as debt only through other short-term debt, which is the smaller.
    when: short_term_financing_payable > 0 and short_term_financing_payable > given(other_short_term_debt)
    show: [short_term_financing_payable, other_short_term_debt]
  receivables_outgrow_revenue:
    label: {zh: 应收账款增长快于收入, en: Receivables outgrow revenue}
    reason:
      zh: 应收账款超过收入的 10%，且增速高出收入增速 20 个百分点以上，可能是回款恶化或收入确认激进。
      en: Receivables are above a tenth of revenue, and grew over 20 points faster. Customers may be paying late, or revenue booked early.
    suits: general
    when: receivables_growth > 0 and receivables_growth - revenue_growth > 20 and accounts_receivable * 10 > turnover
    show: [accounts_receivable, receivables_growth, revenue_growth]
    years_back: 1
  heavy_goodwill:
    label: {zh: 商誉占比高, en: Heavy goodwill}
    reason:
      zh: 商誉超过所有者权益的 20%。商誉不能用于偿债，减值将直接冲减资本。
      en: Goodwill is above 20% of equity. It repays no debt, and a write-down comes straight out of capital.
    when: goodwill > 0 and goodwill * 5 > given(total_equity)
    show: [goodwill, goodwill_to_equity]
  heavy_other_receivables:
    label: {zh: 其他应收款占比高, en: Heavy other receivables}
    reason:
      zh: 其他应收款超过总资产的 10%，常见于关联方或政府往来占款。请说明欠款方和回收安排。
      en: Other receivables are above 10% of assets. They are often loans to related parties or government. Say who owes them, and when they will pay.
    when: other_receivables_to_assets > 10
    show: [other_receivables, other_receivables_to_assets]
  wrong_unit:
    label: {zh: 规模异常，单位可能有误, en: The size suggests a wrong unit}
    reason:
      zh: 资产规模不足 1 亿元或超过 5 万亿元，在发债主体中罕见。请对照原始报表核对金额单位。
      en: Few issuers are smaller than CNY 100 million or larger than CNY 5 trillion. Check the unit against the statements.
    when: given(total_assets) < 1 or total_assets > 50000
    otherwise: abs(given(total_equity)) < 0.5 or total_equity > 50000
    show: [total_assets, total_equity]
  # It depends on the day, so `case_flags` raises it.
  stale_statements:
    label: {zh: 报表已过时, en: Stale statements}
    reason:
      zh: 最近一个经审计年度结束已逾 16 个月，下一年度的年报应已披露。请更新报表，或说明无法取得的原因。
      en: The latest audited year ended over 16 months ago, so the next annual report is due. Bring it in, or say why it cannot be had.
    show: [total_assets, total_equity]
