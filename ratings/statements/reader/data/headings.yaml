# The words around the figures, as regular expressions that must match a whole normalised cell.
labels:
  period: 报告?期|报告期末|报告期间|报[告表](日期?|年度|期间|时间)|财报日期|(统计|报告|报表)?截[止至](日期?|时间)|会计(期间|年度)|财[务报]?年度?|日期|时间|年[度份]|期间|report_?(date|period|name)|end_?(date|dt)|accper|stat_?date|period(_?end(ed|ing)?)?|date|(fiscal_?)?year|fy
  quarter: 季度|报告季度|quarter
  month: 月份|month
  span: (报告期?|期间)(跨度|长度)|periodlength
  start: (报告期?|会计期间)?(起始|开始)日期?|start_?date
  other_date: .*(公告|披露|更新|发布|上市|成立|审计报告|制表|打印|导出|起始|开始|更正).*(日期?|时间|年份)|.*(notice|update|ann|pub|declare|start|list|found|setup|establish|ipo).*(date|time|_dt|year).*
  credit_code: (公司|企业|发行人|主体)?(统一)?(社会)?信用代码|(unified_?)?(social_?)?credit_?code|uscc?
  code: (证券|股票|公司|企业|a股|wind|万得)(代码|编码)|stkcd|secu_?code|security_?code|ts_?code|stock_?code|company_?code|ticker|symbol|(s_info_)?wind_?code|(最新|上市)(股票|公司)代码
  name: (证券|股票|公司|企业|单位|发行人|(受评|债务|发行)?主体)(中文)?(简称|名称|全称)|公司|企业|发行人|(受评|债务|发行)主体|full_?name|comp_?name|编制单位|最新(股票|公司)(名称|全称)|shortname|sec_?name|security_name_abbr|(company|issuer)(_?name)?
  scope: 报表(类型|口径|范围|类别)|合并(报表)?(类型|标志|标识|范围|口径)|是否合并(报表)?|口径|typrep|(report|statement)_?type|scope|basis
  unit: (金额|货币|数据|计量|显示|报表)?单位|数量级|units?
  currency: (显示|报表|货币)?币种|货币(代码)?|currency(_?code)?|crncy_code
  amount: (账面|期末|本期|科目|指标)?(金额|数值|数额|余额|数据|值|发生额)|value|amount|val
  corner: .*(项目|科目|指标|项\\.*|\\.*)(名称)?|资产|负债和.*权益|items?|(topic|subject|item|account)_?(name)?|captions?|accounts?|lineitems?
  aside: .*(附注|注释|备注|说明|行次|行号|序号|栏次|代码|编码|编号|来源|索引).*|注|notes?|no|code|key|id|index|unnamed\d*
  comparison: .*(同比|环比|占比|比重|比例|增[减长幅速]|变[动化]|差[异额]|调整数|百分比|%|yoy|growth|change|share).*
values:
  consolidated: 合并(报表|口径|数|期末|本期)?(调整[前后]?|更正前)?|本?集团|consolidated|group
  parent: 母公司.{0,8}|[非未]合并(报表)?|本级|单户(报表)?|本?公司|本?银行|本行|(公司|集团)本部|本部|单体(报表)?|个别报表|parent(company|only)?|company|standalone
  interim: .{0,5}([一二三四1-4]季[度报]?|半年[度报]?|中[报期]|单季度?|季报|月报).{0,4}|[qh][1-4]|interim|ttm
  forecast: 预[测计算][数值]?|forecast|budget
  neutral: 年报|年度(报告)?|全年|annual|[未已]?经?审[计定]数?|[已经]?重[述列][前后]?|(追溯)?调整[前后]|(实际|决算)[数值]?|(un)?audited|restated|actual|人民币|rmb|cny
# Codes of a report-type field. Any other code is left unread.
scope_codes:
  consolidated: [a, "1", "408001000", 是]
  parent: [b, "6", "408006000", 否]
