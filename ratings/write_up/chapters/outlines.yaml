# The chapters that a rating starts with, until the agency edits its own outline.
titles:
  issuer: {zh: 受评主体概况, en: The issuer and its ownership}
  bonds: {zh: 债券概况与募集资金用途, en: The bonds and the use of proceeds}
  industry: {zh: 宏观经济与行业环境, en: Economy and industry}
  operations: {zh: 经营与竞争, en: Operations}
  financial: {zh: 财务分析, en: Financial analysis}
  governance: {zh: 公司治理、ESG 与信用记录, en: "Governance, ESG and credit record"}
  support: {zh: 外部支持, en: External support}
  conclusion: {zh: 结论, en: Conclusion}
  event: {zh: 重大事项及其影响, en: The event and its effect}
outlines:
  initial: [issuer, bonds, industry, operations, financial, governance, support, conclusion]
  surveillance: [issuer, bonds, industry, operations, financial, governance, support, conclusion]
  event: [event, financial, conclusion]
