# What the reader says. {item} and {items} hold catalogue keys, and are shown as labels.
text: {zh: "{text}", en: "{text}"}

# Files
cannot_open: {zh: "{file}：无法打开（{cause}）。", en: "{file} cannot be opened: {cause}."}
too_many_files: {zh: "一次最多读取 {limit} 个文件。", en: "At most {limit} files can be read at once."}
too_large: {zh: "{file}：超过单个表格文件 20 MB 的上限。请只导出本主体的报表。", en: "{file} is over the limit of 20 MB for a spreadsheet. Export this issuer's statements alone."}
too_many_cells:
  zh: "{place}：超过 500 万个单元格的上限。请删除表格以外的行列，或只导出本主体的报表。"
  en: "{place} is over the limit of 5 million cells. Delete the rows and columns outside the table, or export this issuer alone."
swells:
  zh: "{file}：展开后过大，超过 500 万个单元格或内存上限，常因远离表格处留有单元格。请把报表复制到新工作簿。"
  en: "{file} swells past the limit of 5 million cells or of memory when opened, often from a stray cell far from the table. Copy the statements into a new workbook."
too_slow: {zh: "{file}：读取超时。请只保留本主体的报表。", en: "{file} took too long to read. Keep this issuer's statements alone."}
reader_failed: {zh: "{file}：无法解析。请用 Excel 另存为 xlsx，或改用空白模板。", en: "{file} could not be parsed. Save it from Excel as xlsx, or use the blank template."}
empty_file: {zh: "{file}：文件是空的。", en: "{file} is empty."}
truncated: {zh: "{file}：文件不完整或已损坏。请重新下载或导出。", en: "{file} is truncated or damaged. Download or export it again."}
encrypted: {zh: "{file}：文件已加密。请去除密码后另存。", en: "{file} is encrypted. Save a copy without the password."}
other_format:
  zh: "{file}：这是 {kind} 文件。可读取的格式为 PDF、docx、xlsx、xls、csv、制表符分隔文本和 HTML 表格。"
  en: "{file} is a {kind} file. The formats read are PDF, docx, xlsx, xls, csv, tab-separated text and HTML tables."
unknown_format:
  zh: "{file}：既不是 Excel 工作簿，也不是 UTF-8、UTF-16 或 GB18030 编码的文本。"
  en: "{file} is neither an Excel workbook nor text in UTF-8, UTF-16 or GB18030."
stray_byte:
  zh: "{file}：第 {line} 行含有不属于 UTF-8、UTF-16 或 GB18030 文本的字节。请用 Excel 另存为 xlsx。"
  en: "{file}, line {line}, holds a byte that is not text in UTF-8, UTF-16 or GB18030. Save the file from Excel as xlsx."
no_html_table: {zh: "{file}：这是不含表格的网页，可能是下载失败时的提示页。", en: "{file} is a web page with no table, perhaps from a failed download."}
open_quote: {zh: "{place}：引号没有闭合，文件可能不完整。", en: "{place}: a quotation mark is never closed; the file may be truncated."}
overflowing_row:
  zh: "{place}：该行的列数多于表头。带千位分隔符的数字须加引号。"
  en: "{place}: the row has more columns than the header. Numbers with thousands separators need quotation marks."
no_statement: {zh: "{file}：未找到财务报表，没有可识别的科目和报告期。", en: "{file} holds no financial statement: no known caption or period was found."}
no_periods:
  zh: "{place}：有科目，但未找到标明报告期的数据。表头应类似 2024、2024年末 或 2024-12-31。"
  en: "{place} has captions, but no figures under a period. Headings should look like 2024, 2024年末 or 2024-12-31."
no_figures: {zh: "{file}：只有科目和年份，没有数据，像是空白模板。", en: "{file} has captions and years but no figures: it looks like a blank template."}
no_known_captions: {zh: "{file}：有数据，但没有可识别的科目。", en: "{file} has figures, but none under a known caption."}
other_standards:
  zh: "{file}：不是按中国企业会计准则列报的报表（含 {captions}）。请重分类后填入空白模板。"
  en: "{file} is not presented under Chinese GAAP (it has {captions}). Reclassify the figures into the blank template."
which_value_column: {zh: "{place}：无法确定哪一列是金额。请将该列命名为“金额”。", en: "{place}: it is unclear which column holds the amounts. Head it 金额 or Value."}
hidden_sheet: {zh: "{place}：隐藏的工作表，未读取。", en: "{place} is a hidden sheet and was not read."}
sheet_unread: {zh: "{place}：有科目，但未找到报告期，未读取。", en: "{place} has captions but no periods, and was not read."}

# Cells
error_cell: {zh: "{place}：单元格是错误值 {text}。请在 Excel 中更正。", en: "{place} holds the error {text}. Correct it in Excel."}
uncached_formula:
  zh: "{place}：公式没有保存计算结果。请用 Excel 打开、重算并保存。"
  en: "{place} holds a formula with no saved result. Open the file in Excel, recalculate and save it."
not_a_number: {zh: "{place}：“{text}”不是可识别的数字。请写成 1234.50 或 1,234.50。", en: "{place}: “{text}” is not a number. Write it as 1234.50 or 1,234.50."}
cell_left: {zh: "{place}：“{text}”不是可识别的数字，未读取。", en: "{place}: “{text}” is not a number, and was not read."}
faults_elsewhere:
  zh: "{place}：未采用的单元格中有 {count} 个错误值或未计算的公式，这是第一个。"
  en: "{place} is the first of {count} error cells or uncalculated formulas, none in a figure that was read."
digits_lost: {zh: "{place}：{text} 以科学计数法保存，末几位可能已丢失。", en: "{place}: {text} was saved in scientific notation and may have lost digits."}
ends_abruptly: {zh: "{place}：文件在 {text} 处结束且没有换行，请核对该数字是否完整。", en: "{place}: the file ends at {text} with no line break. Check that the number is whole."}
fraction_or_percent: {zh: "{place}：无法确定 {text} 是小数还是百分数，未读取。请加上 %。", en: "{place}: {text} may be a fraction or a percentage, and was not read. Add a % sign."}
percent_for_amount: {zh: "{place}：{text} 是百分比而非金额，未读取。", en: "{place}: {text} is a percentage, not an amount, and was not read."}

# Companies and periods
which_company: {zh: "文件中有多家公司：{companies}。请指定一家。", en: "The files hold several companies: {companies}. Choose one."}
company_not_found: {zh: "文件中没有 {company}，只有：{companies}。", en: "The files do not hold {company}, only {companies}."}
company_unstated: {zh: "{place}：未注明公司，请确认属于 {company}。", en: "{place} names no company. Check that it belongs to {company}."}
no_company:
  zh: "{place}：未注明各行数据属于哪家公司。请增加“公司名称”或“统一社会信用代码”列。"
  en: "{place} does not say whose figures these are. Add a column headed 公司名称 or 统一社会信用代码."
rows_without_company: {zh: "{place}：此处起有 {count} 组数据未注明公司，未读取。", en: "{place}: {count} sets of figures from here on name no company, and were not read."}
too_large_for_many: {zh: "{file}：文件过大，超过 20 MB、500 万个单元格或内存与时间的上限。请按公司或报表分批导出。", en: "{file} is over the limit of 20 MB, 5 million cells, memory or time. Export it in parts, by company or by statement."}
not_a_table: {zh: "{file}：批量导入只读取表格文件。PDF 和 Word 请在该主体的工作底稿中导入。", en: "{file} is not a spreadsheet. Import a PDF or Word file in the issuer's own worksheet."}
company_without_figures: {zh: "文件中没有该公司可识别的数据。", en: "The files hold no known figure for this company."}
codes_differ: {zh: "文件名中的证券代码不同（{codes}），请确认属于同一家公司。", en: "The file names carry different stock codes ({codes}). Check that they are one company's."}
which_year: {zh: "{place}：只有“期末”“本期”等列，没有日期。请指定年报的年度。", en: "{place} has closing and opening columns but no date. Give the year of the annual report."}
date_shared: {zh: "{place}：未注明日期，按同一文件中其他报表的报告期（{year} 年）读取。", en: "{place} has no date, and was read as of the file's other statements ({year})."}
opening_as_year_end: {zh: "{place}：“期初”按 {year} 年末读取。", en: "{place}: the opening balances were read as those of the end of {year}."}
which_span:
  zh: "{place}：报告期只写到“12 月”，无法确定收入、成本和现金流是全年数还是当月数。指定前不予采用。"
  en: "{place} is dated December, and its flows may be the year's or that month's. They are left out until you say which."
december_year: {zh: "全年数", en: "The whole year"}
december_month: {zh: "12 月当月数，不读取", en: "December alone: leave them out"}
flows_left:
  zh: "{place}：部分列的收入、成本和现金流可能是单月或单季数，未读取。如为年初至今的累计数，请把表头写成“2025年1-9月”的形式。"
  en: "{place}: some columns' flows may be a single month's or quarter's, and were not read. If they are for the year to date, head them like 2025年1-9月."
no_period: {zh: "{place}：“{text}”不是可识别的报告期，其数据未读取。", en: "{place}: “{text}” is not a known period, so its figures were not read."}
no_full_year: {zh: "没有可用的合并口径年度数据。", en: "The files give no consolidated full year."}
parent_interim: {zh: "{file}：已略过母公司的季度、半年度报表（{periods}）。", en: "{file}: the parent company's part years were passed over ({periods})."}
unknown_scope:
  zh: "{file}：已略过报表类型为“{periods}”的数据。如确为本主体的合并报表，请在文件中改为“合并”。"
  en: "{file}: statements of the type “{periods}” were passed over. If they are the issuer's consolidated ones, write 合并 there instead."
not_full_year:
  zh: "{file}：已略过既非完整年度、也非年初至某月末的期间（{periods}）。"
  en: "{file}: periods that are neither a full year nor a year to a month's end were passed over ({periods})."
single_quarters:
  zh: "{file}：各季度的收入不是累计数，像是单季度报表，已略过（{periods}）。请按年度导出。"
  en: "{file}: revenue does not accumulate through the year, so these look like single quarters and were passed over ({periods}). Export by year."
schedule:
  zh: "{place}：是附表而非资产负债表，其中的{items}未读取。"
  en: "{place} is a schedule beside the balance sheet, so these were not read from it: {items}."
movements:
  zh: "{place}：利润表或现金流量表中的{items}是本期变动而非余额，未读取。"
  en: "{place}: in an income or cash flow statement these are movements, not balances, and were not read: {items}."
forecast: {zh: "{file}：已略过预测数（{periods}）。", en: "{file}: forecasts were passed over ({periods})."}
unmarked_parent:
  zh: "{place}：未标“合并”且与合并报表不符，视为母公司报表。"
  en: "{place} is not marked consolidated and differs from the statement that is, so it counts as the parent company's."

# Units and signs
which_unit: {zh: "{place}：未注明金额单位。请指定单位。", en: "{place} states no unit. Give the unit of its amounts."}
unit_unclear: {zh: "{place}：注明了不止一种金额单位。请指定单位。", en: "{place} states more than one unit. Give the unit of its amounts."}
unit_rescaled:
  zh: "{place}：单元格格式使显示值与存储值的单位不同。请指定存储值（编辑栏中的数）的单位。"
  en: "{place}: a number format shows the amounts in another unit than is stored. Give the unit of the stored values, as the formula bar shows them."
unit_of_codes: {zh: "{place}：未注明单位；其数据商字段以元计，故按元读取。", en: "{place} states no unit. Its vendor field codes are defined in 元, and were read so."}
unit_given: {zh: "{place}：按指定的单位{unit}读取。", en: "{place} was read in the unit given, {unit}."}
unit_stated: {zh: "{file}：按文件注明的单位{unit}读取，而非指定的单位。", en: "{file} was read in the unit that it states, {unit}, not the one given."}
foreign_currency: {zh: "{place}：金额不是人民币。请先折算。", en: "{place}: the amounts are not in renminbi. Convert them first."}
foreign_left: {zh: "{place}：以外币列示的金额未读取。", en: "{place}: the amounts in a foreign currency were not read."}
deductions_negative: {zh: "{place}：以负数列示的减项（成本费用、现金流出或利息收入）已转为正数。", en: "{place}: deductions printed as negative numbers (costs, payments or interest income) were made positive."}
which_sign:
  zh: "{place}：利润表的勾稽关系不能说明{item} {text} 是损失还是转回。指定符号前不予采用。"
  en: "{place}: the statement's arithmetic does not show whether {text} ({item}) is a loss or a reversal. It is left out until you give the sign."
loss_positive: {zh: "损失以正数列示", en: "Losses are positive"}
loss_negative: {zh: "损失以负数列示", en: "Losses are negative"}

# Figures
figure: {zh: "{value}（{caption}，{place}）", en: "{value} ({caption}, {place})"}
figures_disagree: {zh: "{year} 年{item}不一致：{figures}。选定前不予采用。", en: "{item}, {year}: the figures disagree: {figures}. None is taken until you choose."}
interim_disagrees: {zh: "{year} 的{item}不一致：{figures}。选定前不予采用。", en: "{item}, {year}: the figures disagree: {figures}. None is taken until you choose."}
parent_disagrees:
  zh: "母公司 {year} 年{item}不一致：{figures}。选定前不予采用。"
  en: "{item}, {year}, parent company: the figures disagree: {figures}. None is taken until you choose."
gross:
  zh: "{place}：“{caption}”是“{deduction}”之前的金额，未采用。如文件中没有净额，请手工填写。"
  en: "{place}: “{caption}” is stated before “{deduction}”, and was not taken. If the file has no net figure, type it in."
echo_differs:
  zh: "{year} 年{item}采用 {figure}；现金流量表补充资料中为 {other}。"
  en: "{item}, {year}: {figure} was taken; the cash flow supplement has {other}."
aside_differs:
  zh: "{year} 年{item}采用报表中的 {figure}；附表中为 {other}。"
  en: "{item}, {year}: the statement's {figure} was taken; a schedule has {other}."
qualified: {zh: "{place}：“{caption}”按{item}读取，请核对口径。", en: "{place}: “{caption}” was read as {item}. Check that it is on the same basis."}
hint: {zh: "未找到{item}。{place} 的“{caption}”可能与之相关，未采用。", en: "{item} was not found. “{caption}” at {place} may bear on it, and was not used."}
missing: {zh: "{years} 年未找到：{items}。", en: "Not found for {years}: {items}."}
nothing_read: {zh: "没有读到任何数据。", en: "No figure was read."}

# Checks
unbalanced: {zh: "{year} 年资产负债表不平：资产总计减负债和所有者权益为 {gap} 元。", en: "The {year} balance sheet does not balance: assets less liabilities and equity is {gap} 元."}
sum_differs:
  zh: "{item}（{year}）为 {stated} 元，已有各项合计 {added} 元，相差 {gap} 元。"
  en: "{item}, {year}, is {stated} 元, but the lines given come to {added} 元: a difference of {gap} 元."
parent_sum_differs:
  zh: "母公司{item}（{year}）为 {stated} 元，已有各项合计 {added} 元，相差 {gap} 元。"
  en: "{item}, {year}, parent company, is {stated} 元, but the lines given come to {added} 元: a difference of {gap} 元."
parts_exceed: {zh: "{year} 年{items}之和比{item}多 {gap} 元。", en: "{item}, {year}: its parts ({items}) exceed it by {gap} 元."}
unit_jump: {zh: "{item}在 {earlier} 年与 {year} 年之间相差 {times} 倍，请核对单位。", en: "{item} differs {times}-fold between {earlier} and {year}. Check the unit."}
scales_differ: {zh: "{year} 年{items}的数量级不相称，请核对各表的单位。", en: "{items}, {year}: these are out of scale with each other. Check each statement's unit."}
negative: {zh: "{year} 年{item}为负数。", en: "{item}, {year}, is negative."}
