# The first draft of the financial chapter. It says what the statements show, and never why.
#
# A block is a heading, an exhibit, or a paragraph of sentences. A heading with nothing under it is left out.
# A sentence is left out if one of its figures is missing; within it, so is a [clause].
#   {line}  {line:show}   a live figure for the latest year; `show` is one of `phrases.SHOWS`
#   {line@quarter}        the same for the latest part year
#   {line:name}  {line:each}   the line's name; its value in each year
#   {year} {year_end} {years} {quarter} {quarter_end}   the periods
#   lead       set in bold
#   otherwise  used only if the sentence before it was left out
#   suits      general or financial companies only
#   when       a condition on the latest year, as in a methodology
#   moved      {line: n}: only if it changed by n percent, or a ratio by n points
#   ask        no sentence, but a marked place for the analyst's reason
#   each_of    the paragraph's `repeat` is written for each large part of this total, as `part`
- paragraph:
    - zh: 以下分析基于公司{years}的合并财务报表[及{quarter}财务报表]。
      en: This analysis is based on the consolidated statements for {years}[, and on the statements for {quarter}].
    - ask: true
      zh: 请说明审计机构、审计意见及合并范围的变化
      en: Name the auditor, the audit opinion and any change in the scope of consolidation

- heading: {zh: 资产结构, en: Assets}
- paragraph:
    - lead: true
      zh: 公司资产规模{total_assets:trend}[，资产以{total_assets:largest}为主]。
      en: Total assets {total_assets:trend}[, and consisted mainly of {total_assets:largest}].
    - lead: true
      otherwise: true
      zh: 公司资产以{total_assets:largest}为主。
      en: Assets consist mainly of {total_assets:largest}.
    - zh: 截至{year_end}，公司总资产为{total_assets}[，{total_assets:change}][；其中流动资产为{current_assets}，{current_assets:share}]。
      en: At {year_end}, total assets were {total_assets}[, {total_assets:change}][; current assets were {current_assets}, or {current_assets:share}].
    - when: restricted_cash > 0
      zh: "{year_end}受限货币资金为{restricted_cash}。"
      en: Restricted cash was {restricted_cash} at {year_end}.
    - zh: 截至{quarter_end}，公司总资产为{total_assets@quarter}[，{total_assets@quarter:change}]。
      en: At {quarter_end}, total assets were {total_assets@quarter}[, {total_assets@quarter:change}].
- exhibit: assets_chart
- each_of: total_assets
  paragraph:
    - zh: 从{year_end}的主要科目看，
      en: "The largest assets at {year_end} were as follows."
  repeat: &parts
    - zh: "{part:name}为{part}，{part:share}[，{part:change}]。"
      en: "{part:name} stood at {part}, or {part:share}[, {part:change}]."
    - ask: true
      moved: {part: 25}
      zh: 请说明{part:name}变动的原因
      en: Explain the change in {part:name}
- paragraph:
    - zh: 截至{year_end}，公司应收融资租赁款不良率为{npl_ratio}[，{npl_ratio:change}][；拨备覆盖率为{provision_coverage}]。
      en: At {year_end}, the non-performing lease ratio was {npl_ratio}[, {npl_ratio:change}][; provision cover was {provision_coverage}].
- exhibit: assets_table

- heading: {zh: 资本结构与债务, en: Capital structure and debt}
- paragraph:
    - lead: true
      when: given(total_equity) < 0
      zh: 公司已资不抵债。
      en: Liabilities exceed assets.
    - lead: true
      otherwise: true
      zh: 公司所有者权益{total_equity:trend}[，资产负债率{liabilities_to_assets:trend}]。
      en: Equity {total_equity:trend}[, and the ratio of liabilities to assets {liabilities_to_assets:trend}].
    - zh: 截至{year_end}，公司所有者权益为{total_equity}[，{total_equity:change}][，以{total_equity:largest}为主]。
      en: At {year_end}, equity was {total_equity}[, {total_equity:change}][, and consisted mainly of {total_equity:largest}].
    - when: given(retained_earnings) < 0
      zh: 未分配利润为{retained_earnings}。
      en: Retained earnings were {retained_earnings}.
    - ask: true
      moved: {total_equity: 20}
      zh: 请说明所有者权益变动的原因
      en: Explain the change in equity
    - zh: "{year_end}，公司负债总额为{total_liabilities}[，{total_liabilities:change}][，以{total_liabilities:largest}为主]。"
      en: Total liabilities were {total_liabilities}[, {total_liabilities:change}][, and consisted mainly of {total_liabilities:largest}].
    - zh: 同期末，资产负债率为{liabilities_to_assets}[，{liabilities_to_assets:change}]。
      en: The ratio of liabilities to assets was {liabilities_to_assets} at {year_end}[, {liabilities_to_assets:change}].
    - zh: 截至{quarter_end}，公司所有者权益为{total_equity@quarter}[，资产负债率为{liabilities_to_assets@quarter}]。
      en: At {quarter_end}, equity was {total_equity@quarter}[, and the ratio of liabilities to assets was {liabilities_to_assets@quarter}].
- exhibit: capital_chart
- exhibit: equity_table
- each_of: total_liabilities
  paragraph:
    - zh: 从{year_end}的主要负债科目看，
      en: "The largest liabilities at {year_end} were as follows."
  repeat: *parts
- exhibit: liabilities_table
- paragraph:
    - lead: true
      when: total_debt > 0
      zh: 公司债务规模{total_debt:trend}[，以{total_debt:largest}为主]。
      en: Debt {total_debt:trend}[, and consisted mainly of {total_debt:largest}].
    - when: total_debt > 0
      zh: 截至{year_end}，公司{total_debt:name}为{total_debt}[，{total_debt:change}][；其中短期债务为{short_term_debt}，{short_term_debt:share}]。
      en: At {year_end}, total debt was {total_debt}[, {total_debt:change}][; short-term debt was {short_term_debt}, or {short_term_debt:share}].
    - ask: true
      moved: {total_debt: 25}
      zh: 请说明债务规模变动的原因
      en: Explain the change in debt
    - when: total_debt > 0
      zh: 截至{quarter_end}，公司{total_debt:name}为{total_debt@quarter}[，{total_debt@quarter:change}]。
      en: At {quarter_end}, total debt was {total_debt@quarter}[, {total_debt@quarter:change}].
- exhibit: debt_chart

- heading: {zh: 盈利能力, en: Earnings}
- paragraph:
    - lead: true
      zh: 公司{revenue|turnover:name}{revenue|turnover:trend}[，{net_profit|profit_before_tax:name}{net_profit|profit_before_tax:trend}]。
      en: "{revenue|turnover:name} {revenue|turnover:trend}[, and {net_profit|profit_before_tax:name} {net_profit|profit_before_tax:trend}]."
    - lead: true
      otherwise: true
      zh: 公司净利润{net_profit:trend}。
      en: Net profit {net_profit:trend}.
    - zh: "{years}，公司{revenue|turnover:name}分别为{revenue|turnover:each}[，其中{year}{revenue|turnover:change}]。"
      en: In {years}, {revenue|turnover:name} was {revenue|turnover:each}[; in {year} it was {revenue|turnover:change}].
    - otherwise: true
      zh: "{year}，公司{revenue|turnover:name}为{revenue|turnover}[，{revenue|turnover:change}]。"
      en: In {year}, {revenue|turnover:name} was {revenue|turnover}[, {revenue|turnover:change}].
    - ask: true
      moved: {revenue|turnover: 15}
      zh: 请说明收入变动的原因
      en: Explain the change in revenue
    - zh: "{year}毛利率为{gross_margin}[，{gross_margin:change}][；期间费用率为{period_expense_ratio}[，{period_expense_ratio:change}]]。"
      en: In {year}, the gross margin was {gross_margin}[, {gross_margin:change}][; period expenses came to {period_expense_ratio} of revenue[, {period_expense_ratio:change}]].
    - ask: true
      moved: {gross_margin: 3}
      zh: 请说明毛利率变动的原因
      en: Explain the change in the gross margin
    - zh: "{year}成本收入比为{cost_to_income}[，{cost_to_income:change}]。"
      en: In {year}, the ratio of cost to income was {cost_to_income}[, {cost_to_income:change}].
- exhibit: profit_chart
- paragraph:
    - zh: "{year}，公司利润总额为{profit_before_tax}[，{profit_before_tax:change}][；净利润为{net_profit}[，{net_profit:change}]][；净资产收益率为{return_on_equity}]。"
      en: In {year}, profit before tax was {profit_before_tax}[, {profit_before_tax:change}][; net profit was {net_profit}[, {net_profit:change}]][; the return on equity was {return_on_equity}].
    - otherwise: true
      zh: "{year}，公司净利润为{net_profit}[，{net_profit:change}][；净资产收益率为{return_on_equity}]。"
      en: In {year}, net profit was {net_profit}[, {net_profit:change}][; the return on equity was {return_on_equity}].
    - when: abs(investment_income) > abs(given(profit_before_tax)) / 10
      zh: 当年投资收益为{investment_income}。
      en: Investment income was {investment_income}.
    - when: abs(other_income) > abs(given(profit_before_tax)) / 10
      zh: 其他收益为{other_income}。
      en: Other income was {other_income}.
    - when: asset_impairment_loss > abs(given(profit_before_tax)) / 10
      zh: 资产减值损失为{asset_impairment_loss}。
      en: Asset impairment losses were {asset_impairment_loss}.
    - when: credit_impairment_loss > abs(given(profit_before_tax)) / 10
      zh: 信用减值损失为{credit_impairment_loss}。
      en: Credit impairment losses were {credit_impairment_loss}.
    - ask: true
      when: given(net_profit) < 0
      zh: 请说明亏损的原因
      en: Explain the loss
    - ask: true
      otherwise: true
      moved: {net_profit|profit_before_tax: 30}
      zh: 请说明利润变动的原因
      en: Explain the change in profit
    - zh: "{quarter}，公司{revenue|turnover:name}为{revenue|turnover@quarter}[，{revenue|turnover@quarter:change}][；净利润为{net_profit@quarter}[，{net_profit@quarter:change}]]。"
      en: In {quarter}, {revenue|turnover:name} was {revenue|turnover@quarter}[, {revenue|turnover@quarter:change}][; net profit was {net_profit@quarter}[, {net_profit@quarter:change}]].
- exhibit: profit_table

- heading: {zh: 现金流, en: Cash flow}
- paragraph:
    - lead: true
      zh: 公司经营活动现金流{operating_cash_flow:trend}[，投资活动现金流{investing_cash_flow:trend}]。
      en: Operating cash flow {operating_cash_flow:trend}[, and investing cash flow {investing_cash_flow:trend}].
    - zh: "{year}，公司经营活动现金{operating_cash_flow:flow}[，{operating_cash_flow:change}][；收现比为{cash_to_revenue}]。"
      en: In {year}, operating cash flow was {operating_cash_flow:flow}[, {operating_cash_flow:change}][; cash receipts came to {cash_to_revenue} of revenue].
    - ask: true
      suits: general
      when: given(operating_cash_flow) < 0
      zh: 请说明经营活动现金净流出的原因
      en: Explain the operating cash outflow
    - ask: true
      otherwise: true
      moved: {operating_cash_flow: 30}
      zh: 请说明经营活动现金流变动的原因
      en: Explain the change in operating cash flow
    - zh: 投资活动现金{investing_cash_flow:flow}[，当年资本支出为{capital_expenditure}]。
      en: Investing cash flow was {investing_cash_flow:flow}[, with capital expenditure of {capital_expenditure}].
    - otherwise: true
      zh: "{year}资本支出为{capital_expenditure}。"
      en: In {year}, capital expenditure was {capital_expenditure}.
    - zh: 筹资活动现金{financing_cash_flow:flow}[，{financing_cash_flow:change}]。
      en: Financing cash flow was {financing_cash_flow:flow}[, {financing_cash_flow:change}].
    - zh: "{quarter}，公司经营活动现金{operating_cash_flow@quarter:flow}[，投资活动现金{investing_cash_flow@quarter:flow}][，筹资活动现金{financing_cash_flow@quarter:flow}]。"
      en: In {quarter}, operating cash flow was {operating_cash_flow@quarter:flow}[; investing cash flow was {investing_cash_flow@quarter:flow}][; financing cash flow was {financing_cash_flow@quarter:flow}].
- exhibit: cash_flow_chart

- heading: {zh: 偿债能力与流动性, en: Debt service and liquidity}
- paragraph:
    - lead: true
      zh: 公司流动比率{current_ratio:trend}[，EBITDA利息保障倍数{ebitda_interest_cover:trend}]。
      en: The current ratio {current_ratio:trend}[, and EBITDA interest cover {ebitda_interest_cover:trend}].
    - zh: 截至{year_end}，公司流动比率为{current_ratio}[，速动比率为{quick_ratio}][，现金短期债务比为{cash_to_short_term_debt}]。
      en: At {year_end}, the current ratio was {current_ratio}[; the quick ratio was {quick_ratio}][; the ratio of cash to short-term debt was {cash_to_short_term_debt}].
    - zh: "{year}，公司EBITDA为{ebitda}[，{ebitda:change}][；EBITDA利息保障倍数为{ebitda_interest_cover}][，总债务/EBITDA为{debt_to_ebitda}]。"
      en: In {year}, EBITDA was {ebitda}[, {ebitda:change}][; EBITDA interest cover was {ebitda_interest_cover}][; debt to EBITDA was {debt_to_ebitda}].
    - zh: 截至{year_end}，公司担保责任余额为{guarantee_balance}[，{guarantee_balance:change}][；融资性担保放大倍数为{guarantee_multiple}][，净资本覆盖率为{net_capital_coverage}]。
      en: At {year_end}, the guarantee liability was {guarantee_balance}[, {guarantee_balance:change}][; the financing guarantee multiple was {guarantee_multiple}][; net capital cover was {net_capital_coverage}].
    - when: external_guarantees > 0
      zh: 截至{year_end}，公司对外担保余额为{external_guarantees}[，相当于净资产的{guarantees_to_equity}]。
      en: At {year_end}, guarantees given to others were {external_guarantees}[, equal to {guarantees_to_equity} of equity].
    - ask: true
      when: short_term_debt > given(cash) - restricted_cash
      zh: 非受限货币资金少于短期债务，请说明银行授信及偿债资金安排
      en: Unrestricted cash is less than short-term debt. Describe the bank facilities and how the debt will be met
- exhibit: debt_service_table
