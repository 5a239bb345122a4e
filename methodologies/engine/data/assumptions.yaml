# House assumptions behind what the engine does for every methodology. A definition may reword one, or
# show that its publication says the same, by using the id under `assumptions` or `references`.
no_ratio:
  label: {zh: 分母为零或负数时比率无意义, en: A zero or negative denominator gives no ratio}
  reason:
    zh: 亏损除以负的净资产并不是正的收益率。最近一个经审计年度出现这种情况时，指标按预设的替代规则取分；其他年度则剔除，其余年度的权重按比例放大。
    en: A loss over negative equity is not a positive return. In the latest audited year the indicator takes its fallback; any other such year is left out and the remaining year weights are rescaled.
nearest_band:
  label: {zh: 超出全部区间的数值取最近一档, en: A value outside every band takes the nearest}
  reason:
    zh: 原表未覆盖该数值；相邻一档是对原表改动最小的读法。
    en: The table does not cover the value, and the neighbouring band departs from it least.
closing_balance:
  label: {zh: 缺少期初数时以期末数代替平均数, en: "With no opening balance, the closing balance stands for the average"}
  reason:
    zh: 新设企业或资料不全的企业没有上年末数据，期末数是仅有的观测值。
    en: A new or thinly documented company has no earlier year-end, so the closing balance is all that is known.
own_year_weights:
  label: {zh: 分析师自定年度权重, en: The analyst's own year weights}
  reason:
    zh: 原文只给出常见年数下的权重；年数不同或某年不具代表性时，由分析师说明理由后另行设定。
    en: The publication gives weights for the usual counts of years only. For another count, or an untypical year, the analyst sets them and says why.
spread_weights:
  label: {zh: 不适用指标的权重按比例分给其余指标, en: The weight of an inapplicable indicator is spread pro rata}
  reason:
    zh: 原文未说明指标不适用时权重的去向；按比例分摊可保持其余指标的相对重要性。
    en: The publication does not say where the weight goes. Spreading it keeps the others' relative importance.
