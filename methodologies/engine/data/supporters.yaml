# The supporters that a worksheet asks about, by methodology, where the definition has no `supporters` of its own.
# Labels follow each publication's headings. Lianhe and Anrong do not divide theirs into ability and
# willingness, so which of the two a heading stands under is this project's reading.
any:
  supporter:
    label: {zh: 外部支持, en: External support}

anrong-nonbank:
  shareholder:
    label: {zh: 股东业务协同, en: Business synergy with the shareholder}
    factors: [customer_synergy, funding_synergy]
    ability:
      label: {zh: 获客协同与融资协同, en: help with customers and funding}
      guidance: {zh: 股东能带来多少客户和资金。, en: How many customers and how much money the shareholder can bring.}
    willingness:
      label: {zh: 主营业务协同程度, en: closeness of the main businesses}
      guidance: {zh: 双方业务结合得有多紧密。, en: How closely the two businesses are tied together.}
  third_party:
    label: {zh: 其他外部支持, en: Other external support}
    factors: [other_support]

golden-financial:
  government:
    label: {zh: 政府相关外部支持, en: Support from a government}
    factors: [government_support]
    ability: {label: {zh: 政府支持能力, en: The government's ability}, evidence: government_ability}
    willingness: {label: {zh: 政府支持意愿, en: The government's willingness}, evidence: government_willingness}
  corporate:
    label: {zh: 企业相关外部支持, en: Support from a company}
    factors: [corporate_support]
    ability: {label: {zh: 企业支持能力, en: The corporate supporter's ability}, evidence: corporate_ability}
    willingness: {label: {zh: 企业支持意愿, en: The corporate supporter's willingness}, evidence: corporate_willingness}

lianhe-guarantee:
  government:
    label: {zh: 政府支持, en: Government support}
    factors: [government_support]
    ability:
      label: {zh: 支持力度, en: strength of the support}
      guidance: {zh: 能给到的注资、补贴、业务和税收政策。, en: "The capital, subsidies, business and tax relief that it can give."}
    willingness:
      label: {zh: 在当地的地位和重要性, en: local standing and importance}
      guidance: {zh: 公司遇到困难时，政府会直接出手，还是交给市场。, en: "Whether the government would step in itself, or leave it to the market."}
  shareholder:
    label: {zh: 股东支持, en: Shareholder support}
    factors: [shareholder_support]
    ability:
      label: {zh: 股东背景, en: the shareholder's background}
      guidance: {zh: 股东的层级和实力。, en: The shareholder's rank and strength.}
    willingness:
      label: {zh: 在股东发展战略中的地位和重要性, en: place in the shareholder's strategy}
      guidance: {zh: 一并说明以往的支持，以及有无交叉违约条款。, en: Include past help and any cross-default clause.}

pengyuan-corporate:
  supporter:
    label: {zh: 外部特殊支持, en: Extraordinary support}
    factors: [support]
    ability:
      guidance: {zh: 政府或股东在危机时能调动多少资源。, en: What the government or the shareholder could muster in a crisis.}
    willingness:
      guidance: {zh: 支持方届时提供支持的可能性及判断依据。, en: "How likely it is to step in, and why."}

pengyuan-leasing:
  supporter:
    label: {zh: 外部特殊支持, en: Extraordinary support}
    factors: [support]
    ability:
      guidance: {zh: 控股股东或实际控制人在危机时能调动多少资源。, en: What the controlling shareholder could muster in a crisis.}
    willingness:
      guidance: {zh: 支持方届时提供支持的可能性及判断依据。, en: "How likely it is to step in, and why."}
