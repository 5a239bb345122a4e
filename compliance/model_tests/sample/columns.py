"""What an uploaded rating may say, and the headings and keys by which each part is known."""

from django.utils.translation import gettext as _

from compliance.model_tests.sample.observations import factor_name
from compliance.model_tests.sample.tables import score_table
from core.files.spreadsheets import Sheet, write_xlsx
from methodologies.engine import Definition, Text
from ratings.book.reading.headings import Meaning, Vocabulary

ISSUER = Meaning(
    "issuer",
    [
        "受评主体",
        "受评主体名称",
        "主体名称",
        "发行人",
        "发行人名称",
        "公司名称",
        "企业名称",
        "受评对象",
        "名称",
    ],
    ["Issuer", "Issuer name", "Company", "Company name", "Name"],
)
DATE = Meaning("date", ["评级日期", "评级时间", "评级日", "日期"], ["Rating date", "Rated on"])
INDUSTRY = Meaning("industry", ["行业", "所属行业", "行业分类"], ["Industry", "Sector"])
STANDALONE = Meaning(
    "standalone_grade",
    ["个体信用状况", "个体级别", "个体信用级别", "个体信用等级", "独立信用级别"],
    ["Stand-alone grade", "Stand-alone", "BCA", "SACP"],
)
GRADE = Meaning(
    "grade",
    [
        "最终级别",
        "最终评级",
        "最终等级",
        "主体级别",
        "主体评级",
        "主体信用等级",
        "信用等级",
        "评级结果",
        "级别",
        "评级",
    ],
    ["Final grade", "Final rating", "Issuer rating", "Rating"],
)
DEFAULT = Meaning(
    "default",
    ["违约日期", "首次违约日期", "违约时间", "是否违约", "违约"],
    ["Default date", "Date of default", "Defaulted", "Defaulted on"],
)
MODEL = Meaning(
    "model_grade", ["模型级别", "模型等级", "模型评级", "模型结果"], ["Model grade", "Model rating"]
)
SCORE = Meaning("score", ["模型得分", "模型评分", "总分", "得分"], ["Score", "Model score", "Total score"])
# What stands beside a case in JSON.
OUTCOME = [DATE, INDUSTRY, STANDALONE, GRADE, DEFAULT]
# Before the key of a judgment's or an indicator's column, which could otherwise be one of the above.
INPUT = ":"


def meanings_for(definition: Definition) -> list[Meaning]:
    """In the blank spreadsheet's order."""
    score = []
    if table := score_table(definition):
        label = definition.labels[table.score]
        score = [Meaning(SCORE.key, [label.zh, *SCORE.zh], [label.en, table.score, *SCORE.en])]
    judgments = {name: each for name, each in definition.judgments.items() if each.options}
    return [
        *(ISSUER, DATE, INDUSTRY, *score, MODEL, STANDALONE, GRADE, DEFAULT),
        *(_named(factor_name(key), factor.label) for key, factor in definition.factors.items()),
        *(_named(INPUT + name, step.label) for name, step in {**judgments, **definition.indicators}.items()),
    ]


def vocabulary_for(definition: Definition) -> Vocabulary:
    """Where two share a heading, the earlier has it."""
    return Vocabulary(meanings_for(definition)[::-1])


def blank_workbook(definition: Definition) -> bytes:
    known = vocabulary_for(definition)
    headings = [each.label for each in meanings_for(definition) if known.key_of(each.label) == each.key]
    return write_xlsx(Sheet(_("Cases for a model test"), headings, []))


def _named(key: str, label: Text) -> Meaning:
    return Meaning(key, [label.zh], [label.en])
