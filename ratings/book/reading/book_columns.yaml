# What a column of the book can mean. The first heading in each language is its label, and the template's.
# Headings compare without case, width, spaces, or a unit in brackets.
issuer:
  zh: [受评主体, 主体名称, 公司名称, 企业名称, 发行人, 发行人名称, 发行人全称, 发行人中文名称, 债务主体, 债务主体名称, 发债主体,
       发行主体, 受评对象, 受评主体名称, 受评企业, 评级对象, 主体, 公司中文名称, 公司全称, 客户名称, 违约主体]
  en: [Issuer, Issuer name, Company, Company name, Entity, Obligor]
credit_code:
  zh: [统一社会信用代码, 社会信用代码, 统一信用代码, 信用代码, 发行人统一社会信用代码]
  en: [Credit code, Unified social credit code, USCC]
name_en:
  zh: [英文名称, 公司英文名称, 发行人英文名称, 英文名]
  en: [Name in English, English name]
former_names:
  zh: [曾用名, 曾用名称, 原名称, 原名, 公司曾用名]
  en: [Former names, Former name]
  several: true
industry:
  zh: [行业, 所属行业, 行业分类, 所属Wind行业, Wind行业]
  en: [Industry, Sector]
region:
  zh: [地区, 区域, 省份, 所属地区, 所属省份, 所在地区]
  en: [Region, Province]
lead:
  zh: [项目负责人, 项目组长, 负责人, 主分析师]
  en: [Lead, Lead analyst]
team:
  zh: [项目组成员, 项目组, 项目成员, 分析师, 组员]
  en: [Team, Team members, Analysts, Analyst]
  several: true
methodology:
  zh: [评级方法, 适用评级方法, 评级方法名称]
  en: [Methodology]
agency:
  zh: [评级机构, 评估机构, 评级公司, 评级机构名称]
  en: [Agency, Rating agency]
rating_type:
  zh: [评级类型, 评级种类, 评级类别]
  en: [Rating type]
rated_on:
  zh: [评级日期, 评级时间, 评级日, 评定日期, 评级公告日期, 评级报告日期, 出具日期, 主体评级日期, 最新评级日期]
  en: [Rating date, Rated on]
grade:
  zh: [主体级别, 主体评级, 主体信用等级, 主体信用级别, 主体信用评级, 主体等级, 主体长期信用等级, 发行人评级]
  en: [Issuer grade, Issuer rating]
outlook:
  zh: [评级展望, 展望, 主体评级展望]
  en: [Outlook, Rating outlook]
watch:
  zh: [评级观察, 观察名单, 信用观察]
  en: [Watch, Credit watch]
action:
  zh: [评级行动, 评级动作, 评级变动, 评级变动方向, 变动方向, 调整方向, 事件类型]
  en: [Action, Rating action, Event]
suspended_on:
  zh: [中止日期, 中止评级日期, 暂停日期]
  en: [Suspended on, Suspension date]
withdrawn_on:
  zh: [主体终止日期, 主体评级终止日期]
  en: [Issuer withdrawn on]
ground:
  zh: [终止或中止原因, 终止原因, 中止原因, 撤销原因, 原因]
  en: [Ground, Reason]
defaulted_on:
  zh: [违约日期, 违约日, 违约时间, 违约发生日, 违约发生日期, 首次违约日, 首次违约日期]
  en: [Default date, Defaulted on]
detail:
  zh: [情况说明, 违约情况, 违约原因, 违约类型, 事件摘要, 事件描述]
  en: [Detail, Details, Description]
bond_name:
  zh: [债券简称, 债券名称, 证券简称, 证券名称, 债项名称, 债项简称, 债券]
  en: [Bond, Bond name]
bond_code:
  zh: [债券代码, 证券代码, 交易代码, 债项代码, Wind代码]
  en: [Bond code, ISIN]
term:
  zh: [期限类型, 债券类型, 债券品种, 长短期, Wind债券一级分类]
  en: [Term, Bond type]
issued_on:
  zh: [发行日期, 发行日, 发行起始日, 发行起始日期, 起息日, 起息日期]
  en: [Issue date, Issued on]
matures_on:
  zh: [到期日期, 到期日, 债券到期日]
  en: [Maturity date, Maturity, Matures on]
amount:
  zh: [发行金额, 发行总额, 发行规模, 发行额, 实际发行总额]
  en: [Amount, Issue amount]
coupon:
  zh: [票面利率, 票面利率(发行时), 发行利率, 利率]
  en: [Coupon, Coupon rate]
guarantor:
  zh: [全额担保人]
  en: [Full guarantor]
bond_grade:
  zh: [债项级别, 债项评级, 债项信用等级, 债项信用级别, 债项等级, 债券评级, 债券级别, 债券信用等级]
  en: [Bond grade, Bond rating]
bond_rated_on:
  zh: [债项评级日期]
  en: [Bond rating date]
repaid_on:
  zh: [实际兑付日期, 实际兑付日, 兑付完成日期, 提前兑付日期, 提前兑付日]
  en: [Repaid on]
bond_withdrawn_on:
  zh: [债项终止日期, 债项评级终止日期]
  en: [Bond withdrawn on]
bond_defaulted_on:
  zh: [债项违约日期]
  en: [Bond defaulted on]

# These say too little. The table's other columns decide, or else the user.
any_name: {zh: [名称, 简称], en: [Name], vague: true}
any_code: {zh: [代码], en: [Code], vague: true}
any_date: {zh: [日期, 发布日期, 公告日期, 发生日期, 生效日期], en: [Date], vague: true}
any_grade:
  zh: [信用评级, 信用等级, 信用级别, 评级, 级别, 等级, 评级结果, 最终级别, 最新评级, 本次评级]
  en: [Grade, Rating, Credit rating]
  vague: true
any_withdrawal:
  zh: [终止日期, 终止评级日期, 评级终止日期, 撤销日期]
  en: [Withdrawn on, Withdrawal date]
  vague: true
