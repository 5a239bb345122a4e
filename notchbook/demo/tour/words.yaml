# What the tour's colleagues write, in the visitor's language. The company and all that is said of it are invented.
# Chapters are written as in ../papermaker/report.yaml. The financial chapter is left to the visitor.
zh:
  notes:
    products: 液体包装纸板销量居行业前三位，客户认证周期较长。
    diversity: 收入来自三类包装材料，下游均为食品饮料行业。
  chapters:
    opinion:
      - 公司是国内主要的纸基包装材料生产企业之一，与大型乳品和饮料企业合作稳定，新生产线投产后收入和利润明显增长，经营活动现金流对利息的保障较好。同时，公司原料主要依赖外购，客户较为集中，扩产推高了债务规模。综合评定，公司主体信用等级为{grade.final}，评级展望为{grade.outlook}。
    outlook:
      - 公司与主要客户签有多年期供货协议，资本开支高峰已过，预计未来一年信用状况不会发生重大变化。
    strengths:
      - 市场地位较为稳固。|液体包装纸板销量居行业前三位，客户更换供应商的成本较高。
      - 经营获现能力较强。|近三年经营活动现金流均为净流入，能够覆盖利息和大部分资本开支。
    concerns:
      - 客户集中度较高。|前两大客户贡献了近一半的收入，公司对其议价能力有限。
      - 债务增长较快。|新生产线主要依靠银行借款建设，现金类资产尚不能完全覆盖短期债务。
    upgrade:
      - 客户结构明显分散，自由现金流持续为正。
    downgrade:
      - 失去主要客户的订单，或启动新的大额债务融资项目。
    issuer:
      - 公司主营纸基包装材料，股权结构稳定。|公司总部位于岚州省清岑市（虚构），拥有四个生产基地，产品包括液体包装纸板、食品卡纸和纸浆模塑。清岑实业有限公司（虚构）持有公司52.00%的股份，为控股股东，近三年控制权未发生变化。
    industry:
      - 需求平稳增长，盈利随原料价格波动。|纸基包装的需求主要来自乳品、饮料和餐饮，受经济周期影响较小。行业近两年新增产能较多，通用产品价格承压；液体包装纸板的客户认证通常需要两年，竞争相对缓和。
    operations:
      - 新产能消化顺利，但对大客户的依赖加深。|第二条液体包装纸板生产线投产当年即接近满产，新增销量主要由前两大客户消化。公司与其按季度协商价格，原料涨价一般滞后一至两个季度才能传导。
      - caption: 最近一年收入的客户构成
        source: 公司提供（虚构）
        chart: pie
        table: |
          客户 | 占比（%）
          第一大客户 | 29.4
          第二大客户 | 18.1
          第三至第十大客户 | 21.7
          其他客户 | 30.8
    conclusion:
      - 综上，本机构评定公司主体信用等级为{grade.final}，评级展望为{grade.outlook}。跟踪期内，我们将重点关注主要客户的续约情况和短期债务的接续。
  # For each place that the draft marks, under the first words that its prompt has.
  reasons:
    银行授信: 公司短期借款多为可循环使用的流动资金贷款，未使用的银行授信较为充足。
    审计机构: 各年度报表均经岚州会计师事务所（虚构）审计，审计意见均为标准无保留意见，合并范围未发生变化。
    固定资产: 增长主要系第二条液体包装纸板生产线转固所致。
    货币资金: 公司于年末提取了项目贷款，部分资金尚未支付。
    应收账款: 其增速快于收入，主要系大客户的账期延长所致。
    在建工程: 新生产线转固后，余额主要为配套工程的投入。
    长期借款: 新增部分主要是新生产线的项目贷款。
    一年内到期: 项目贷款已开始分期还本。
    收入变动: 增长主要来自新产能释放带来的销量提升。
    利润变动: 利润增长主要得益于销量增加和原料价格回落。
  override: [客户集中, 前两大客户贡献近一半收入，模型未充分反映。]
  dissent: 供货协议期限较长，客户集中的风险已在定性判断中体现。
en:
  notes:
    products: Among the three largest sellers of liquid packaging board. Customers take long to approve a supplier.
    diversity: Three kinds of packaging, all sold to food and drink companies.
  chapters:
    opinion:
      - The company is one of the country's main makers of paper packaging, and a long-standing supplier to large dairy and drinks companies. A new line has lifted revenue and profit, and operating cash flow covers interest well. However, it buys most of its pulp, depends on few customers, and has borrowed to expand. We rate it {grade.final}. The outlook is {grade.outlook}.
    outlook:
      - Supply agreements with the main customers run for several years, and capital spending has peaked. We expect no material change in the coming year.
    strengths:
      - A firm market position.| It is among the three largest sellers of liquid packaging board, and changing supplier is costly.
      - Steady cash generation.| In each of the last three years, operating cash flow paid for interest and most capital spending.
    concerns:
      - Few customers.| The two largest bring almost half of revenue, and have the upper hand on price.
      - Rising debt.| Bank loans paid for the new line, and cash does not fully cover short-term debt.
    upgrade:
      - The company finds many more customers, and its free cash flow stays positive.
    downgrade:
      - It loses a main customer, or borrows for another large project.
    issuer:
      - A packaging maker with a stable owner.| The company is based in Qingcen (invented), and makes liquid packaging board, food board and moulded pulp at four mills. Qingcen Industries (invented) holds 52.00% of its shares, and has controlled it throughout the last three years.
    industry:
      - Demand is steady, but margins follow the price of pulp.| Dairies, drinks companies and caterers buy most paper packaging, so demand varies little with the economy. New capacity is pressing on the price of common grades. Liquid packaging board is less contested, because a customer takes about two years to approve a supplier.
    operations:
      - The new line filled quickly, but with orders from the same few customers.| The second line for liquid packaging board ran near capacity in its first year. Prices are agreed each quarter, so dearer pulp takes one or two quarters to pass on.
      - caption: The latest year's revenue by customer
        source: The company (invented)
        chart: pie
        table: |
          Customer | Share (%)
          Largest | 29.4
          Second | 18.1
          Next eight | 21.7
          Others | 30.8
    conclusion:
      - We rate the company {grade.final}. The outlook is {grade.outlook}. We will watch the renewal of its main contracts and the refinancing of its short-term debt.
  reasons:
    bank facilities: Most short-term loans are revolving, and the company has ample undrawn facilities.
    auditor: Lanzhou Accountants (invented) gave an unqualified opinion on each year. The scope of consolidation did not change.
    fixed assets: The second line for liquid packaging board was completed.
    cash and bank: A project loan was drawn at the year's end and not yet spent.
    accounts receivable: The largest customers were given longer to pay.
    construction in progress: What remains is work on the new line's utilities.
    long-term borrowings: The increase is the project loan for the new line.
    current portion: The project loan has begun to amortise.
    in revenue: The new line raised volumes.
    in profit: Volumes rose and pulp became cheaper.
  override: [Few customers, "Two customers bring almost half of revenue, which the model does not fully reflect."]
  dissent: The supply agreements are long, and the judgments already allow for the few customers.
