# An invented methodology, written from docs/definitions.md. No code or template knows of it.
format: 1
id: toll-roads
version: "1.0"
title: {zh: 收费公路评级方法（虚构）, en: Toll roads (invented)}
publisher: {zh: 虚构评级公司, en: Invented Ratings}
scope: {zh: 收入主要来自车辆通行费的企业。, en: Companies that live mainly on tolls.}
limits:
  - {zh: 不适用于尚在建设期的公路。, en: Not for roads that are still being built.}

references:
  section_2: {zh: 第 2 节, en: Section 2}
assumptions:
  no_base:
    label: {zh: 没有比较基数时取最低分, en: With no base to compare with the score is the worst}
    reason: {zh: 方法未作规定，从严处理。, en: "The method is silent, so we are strict."}
  concession_split:
    label: {zh: 剩余收费期以十年为界, en: Ten years divide long concessions from short}
    reason: {zh: 多数项目贷款在十年内到期。, en: Most project loans fall due within ten years.}

years:
  weights: [[30, 70]]
  source: section_2

items:
  required: [total_assets, total_equity, revenue, toll_length]
  extra:
    toll_length: {label: {zh: 收费里程（公里）, en: Tolled length (km)}, unit: number}

judgments:
  concession:
    kind: choice
    good: first
    label: {zh: 剩余收费期, en: Concession left}
    source: concession_split
    names:
      long: {zh: 长, en: Long}
      short: {zh: 短, en: Short}
    options:
      long: {zh: 十年及以上, en: Ten years or more}
      short: {zh: 不足十年, en: Under ten years}

factors:
  support:
    label: {zh: 政府支持, en: Government support}
    unit: notch
    stage: support
    min: 0
    max: 2
    source: section_2

steps:
  network:
    kind: indicator
    label: {zh: 路网规模, en: Network size}
    unit: number
    formula: toll_length
    years: latest
    bands: {">= 500": 100, "[100, 500)": [60, 100], "< 100": 60}
    source: section_2
  gearing:
    kind: indicator
    label: {zh: 资产负债率, en: Liabilities to assets}
    unit: percent
    formula: (total_assets - total_equity) / total_assets * 100
    bands: {"<= 40": 100, "(40, 80]": [100, 20], "> 80": 20}
    fallback: {score: worst, source: no_base}
    source: section_2
  toll_growth:
    kind: indicator
    label: {zh: 通行费增速, en: Toll growth}
    unit: percent
    formula: (revenue / previous(revenue) - 1) * 100
    years: latest
    bands: {">= 5": 100, "[0, 5)": 70, "< 0": 40}
    fallback: {score: worst, source: no_base}
    source: section_2
  score:
    kind: weighted_sum
    label: {zh: 总分, en: Total score}
    weights: {network: 40, gearing: 40, toll_growth: 20}
    source: section_2
  strength:
    kind: bands
    label: {zh: 路产实力, en: Strength of the roads}
    of: score
    bands: {">= 80": 3, "[60, 80)": 2, "< 60": 1}
    source: section_2
  indicative:
    kind: matrix
    label: {zh: 指示性信用评分, en: Indicative grade}
    unit: grade
    rows: strength
    columns: concession
    header: [long, short]
    cells:
      3: [aa, a+]
      2: [a+/a, a-]
      1: [bbb, bb]
    source: section_2
  model_grade:
    kind: adjustment
    label: {zh: 模型级别, en: Model grade}
    unit: grade
    of: indicative
    factors: [support]
    source: section_2

grades: {indicative: indicative, standalone: indicative, model: model_grade}

report:
  headline: [score, strength]
  key_financials: [total_assets, revenue, toll_length, gearing]

examples:
  provincial_road:
    label: {zh: 一家省级公路公司（虚构）, en: A provincial road company (invented)}
    working:
      zh: 300 公里得 80 分；30% × 60 + 70% × 50 = 53，得 74 分；增速 10% 得 100 分。总分 81.6，为 aa；支持上调 1 个子级。
      en: 300 km scores 80; 30% × 60 + 70% × 50 = 53 scores 74; growth of 10% scores 100. 81.6 is aa, and support adds a notch.
    case:
      unit: 万元
      years: [2024, 2025]
      statements:
        2024: {total_assets: 1000000, total_equity: 400000, revenue: 100000}
        2025: {total_assets: 1000000, total_equity: 500000, revenue: 110000, toll_length: 300}
      judgments: {concession: long}
      adjustments: [{factor: support, amount: 1, reason: Owned by the province}]
    expect:
      model_grade: AA+
      values: {gearing: 53, toll_growth: 10, score: 81.6}
