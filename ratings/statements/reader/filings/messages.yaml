# What the reader says about filings. See ../data/messages.yaml.
filing_too_large:
  zh: "{file}：超过单个文件 200 MB 的上限。请只保留财务报表及附注所在的页面。"
  en: "{file} is over the limit of 200 MB a file. Keep only the pages with the statements and their notes."
too_large_together:
  zh: "这些文件合计超过 250 MB 的上限。请分批导入。"
  en: "Together the files are over the limit of 250 MB. Import them in turn."
too_many_pages:
  zh: "{file}：共 {pages} 页，超过 {limit} 页的上限。请只保留财务报表及附注所在的页面。"
  en: "{file} has {pages} pages, over the limit of {limit}. Keep only the pages with the statements and their notes."
broken_page:
  zh: "{file}：第 {page} 页已损坏，无法打开。请重新下载。"
  en: "{file} is damaged: page {page} cannot be opened. Download it again."
filing_swells:
  zh: "{file}：文件已损坏或过于复杂，读取时超出内存或时间上限。请将财务报表所在的页面另存为一个 PDF。"
  en: "{file} is damaged or too complex: reading it passed the limit of memory or time. Save the pages with the statements as a PDF of their own."
no_statement_in_filing:
  zh: "{file}：未找到资产负债表、利润表或现金流量表。报表须有标题，表头须有报告期。"
  en: "{file}: no balance sheet, income statement or cash flow statement was found. Each needs its title, and periods over its columns."
needs_ocr:
  zh: "{file}：含扫描页，须经文字识别（OCR）才能读取，而本机尚未安装。请管理员运行 ./run ocr；如以 pip 安装本系统，则运行 pip install rapidocr onnxruntime。"
  en: "{file} has scanned pages, and OCR is not installed here. Ask the administrator to run ./run ocr, or where Notchbook was installed with pip: pip install rapidocr onnxruntime"
ocr_installing:
  zh: "{file}：含扫描页，须经文字识别（OCR）才能读取，而该组件仍在安装。请过几分钟重新导入；若仍出现本提示，请管理员运行 ./run ocr。"
  en: "{file} has scanned pages, and OCR is still being installed here. Import it again in a few minutes. If this message stays, ask the administrator to run ./run ocr"
ocr_failed:
  zh: "{file}：扫描页识别失败，文件可能已损坏，或服务器内存不足。详情见服务器日志。"
  en: "{file}: its scanned pages could not be recognised. The file may be damaged, or the server short of memory; its log has the details."
recognising: {zh: "{file}：正在识别扫描页 {done}/{pages}", en: "{file}: recognising scanned page {done} of {pages}"}
recognised:
  zh: "{file}：第 {pages} 页经文字识别读取。勾稽关系能验证金额，但不能验证报告期和金额单位，请对照原文核对。"
  en: "{file}: OCR read pages {pages}. The sums prove amounts, but not the period or the unit: check those against the page."
whose_statements:
  zh: "{file}：无法确定哪一套是受评主体自己的报表：{sets}。请选定一套。"
  en: "{file} does not settle which statements are the issuer's own: {sets}. Choose one."
statements_at: {zh: "{title}（第 {page} 页）", en: "{title} (page {page})"}
others_passed_over:
  zh: "{place}：“{title}”等不是受评主体自己的报表，已略过。"
  en: "{place}: “{title}” and the statements with it are not the issuer's own, and were passed over."
printed_twice:
  zh: "{place}：已采用此处的“{title}”（{period}）；{other} 另有一份，数字不完全相同，可能经过重述。"
  en: "{place}: “{title}” was taken for {period}. {other} has it again with other figures, perhaps restated."
statement_missing:
  zh: "{file}：未找到受评主体的合并{statement}。"
  en: "{file}: the issuer's consolidated {statement} was not found."
illegible:
  zh: "{place}：“{caption}”的金额“{text}”无法辨认，未读取。"
  en: "{place}: the amount of “{caption}”, “{text}”, is illegible and was not read."
filings_differ:
  zh: "文件中的公司名称不同（{companies}），请确认属于同一主体。"
  en: "The files name different companies ({companies}). Check that they are one issuer's."
