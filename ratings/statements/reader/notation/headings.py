"""What the words around the figures say about them: whose they are, and on what basis."""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from ratings.statements.reader.notation.periods import Period, mentions_part_year, part_year, periods_in_title
from ratings.statements.reader.notation.units import FOREIGN, is_foreign, single, unit_in_note, unit_named
from ratings.statements.reader.notation.vocabulary import load_data, normalise

OWNER_LABELS = ("code", "name", "credit_code")
FACT_LABELS = (*OWNER_LABELS, "scope", "unit", "currency", "quarter", "month", "span", "start")
# What vendors write for a company that has no code. Taken for one, it would make such companies one.
_NOBODY = re.compile(r"[-0./ ]*|无|暂无|不适用|#[\w/]+[!?]?|n/?a|nan|null|none", re.IGNORECASE)
_CODE = re.compile(r"[^=].*[1-9].*|[1-9].*|[a-z.]+", re.IGNORECASE)
_CREDIT_CODE = re.compile(r"[0-9A-Z]{18}")
_YEAR_ENDS = {
    "quarter": "q?4|第?[四4]季度|年报|年度|全年",
    "month": "12月?",
    "span": "12 ?(?:个?月|m|months)?|[1一全]?年度?",
    "start": r"\d{4}[-/.年]?(?:0?1[-/.月]?0?1|12[-/.月]?31)(?!\d).*",
}
_STATEMENT = re.compile(
    r"资产负债表|利润表|损益表|现金流量表|权益变动表|balancesheet|incomestatement|cashflowstatement"
)
_PARENT = re.compile(
    r"(?<!归属于)(?<!归属)母公司|本部|本级|单体|单户|个别报表|[非未]合并|parent|unconsolidated"
    r"|^(?:\d+[、.])?(?:本?公司|本行|银行)(?:资产|利润|现金)|\((?:母|本?公司|本行)\)|(?:^|[-_表])母$"
)
_OTHER_ENTITY = re.compile(
    r"(备考|模拟|^(?:\d+[、.])?子公司)(?:合并)?(?:资产负债|利润|损益|现金流量|财务报|报)表"
    r"|^(?:主要|重要)?(子公司|分部)(?:主要)?(?:财务)?(?:数据|情况|信息|报告)?$"
    r"|(?<![及和与含其属])(?<!及所属)(?<!及下属)(子公司|担保人|保证人|控股股东)[^,。;]{0,30}财务(?:数据|情况|指标|概况)"
)
_RATIO_TITLE = re.compile(
    r"表 ?[-_(] ?(?:[同环]比(?:增[长速]率?)?|增长率|.{0,2}百分比)\)?(?: |$)|^(?:同比)?增长率$|共同比"
)
_MONTHLY = re.compile("月报|月度|[单当本]月")
_COMPANY = re.compile(r"(?:编制单位|(?:公司|企业|单位|发行人)名称) ?: ?([^ :]+?)(?= |$|单位:|\d{4}年)")
_NAMED_TITLE = re.compile(r"^([^ :\d]{2,40}?(?:有限|责任|股份)公司)(?:$|[-(\d]|单位|.*(?:表|报告|书|数据))")
_HEADLINE = re.compile(
    r"[^,。;]{0,50}(?:数据|情况|指标|表|摘要|概[况要览]|信息|状况)(?: ?\([^()]*\))*:?(?: .*单位.*)?"
)


@cache
def _patterns(group: str) -> dict[str, re.Pattern[str]]:
    return {kind: re.compile(words) for kind, words in load_data("headings")[group].items()}


def _kind(group: str, text: str) -> str:
    word = "%" if text in ("%", "(%)") else normalise(text)
    return next((kind for kind, pattern in _patterns(group).items() if pattern.fullmatch(word)), "")


@lru_cache(maxsize=20_000)
def label_kind(text: str) -> str:
    return _kind("labels", text)


@lru_cache(maxsize=20_000)
def value_kind(text: str) -> str:
    return _kind("values", text.replace("(", "").replace(")", ""))


def is_company_name(text: str) -> bool:
    return re.fullmatch("[^ :]+公司", text) is not None and not value_kind(text) and not scope_in(text)


def scope_in(text: str) -> str:
    text = text.replace(" ", "").casefold()
    if other := _OTHER_ENTITY.search(text):
        return f"?{other[1] or other[2] or other[3]}"
    consolidated = re.search("(?<![非未])合并|本集团|(?<!un)consolidated", text) is not None
    parent = _PARENT.search(text) is not None
    if consolidated and (parent or re.search("[及和与](?:公司|银行)", text)):
        return "both"
    return "consolidated" if consolidated else "parent" if parent else ""


def statement_in(text: str) -> str:
    match = _STATEMENT.search(text.replace(" ", "").casefold())
    return match[0] if match else ""


@dataclass(frozen=True)
class Facts:
    code: str = ""
    name: str = ""
    scope: str = ""
    unit: str = ""
    currency: str = ""
    interim: bool = False
    month: int = 0  # With which the part year closes, where a cell says so.
    from_january: bool = True  # False where the flows may be a single quarter's or month's.
    forecast: bool = False
    credit_code: str = ""

    def with_cell(self, label: str, value: str) -> "Facts":
        """Take in one cell of a row or column such as 报表类型; `label` is that heading's kind."""
        return _told(self, label, value) if value else self


@lru_cache(maxsize=20_000)
def _told(facts: Facts, label: str, value: str) -> Facts:
    if label == "code":
        return (
            replace(facts, code=value) if _CODE.fullmatch(value) and not _NOBODY.fullmatch(value) else facts
        )
    if label == "name":
        return facts if _NOBODY.fullmatch(value) else replace(facts, name=value)
    if label == "credit_code":
        # One that Excel has turned into 9.11E+17 is no longer any one company's.
        code = re.sub("[-' ]", "", value).upper()
        return replace(facts, credit_code=code) if _CREDIT_CODE.fullmatch(code) else facts
    if label in _YEAR_ENDS:
        return facts if re.fullmatch(_YEAR_ENDS[label], value.casefold()) else _told_part(facts, label, value)
    if label == "currency" and not unit_named(value):
        return replace(facts, currency=FOREIGN if is_foreign(value) else value)
    if label in ("unit", "currency"):
        return replace(facts, unit=unit_named(value) or facts.unit)
    return _told_basis(facts, label, value)


def _told_part(facts: Facts, label: str, value: str) -> Facts:
    if label == "start":
        return replace(facts, interim=True, from_january=False)
    value = value.casefold().replace(" ", "")
    count = re.fullmatch(r"(0?[1-9]|1[01])(?:个?月|m|months)?", value)
    if count and label in ("month", "span"):
        return replace(facts, interim=True, month=int(count[1]), from_january=label == "span")
    period = part_year(0, f"q{value}" if count else value)
    alone = "单季" in value or value in ("ttm", "月报") or (period.only and not facts.month)
    return replace(
        facts, interim=True, month=period.month or facts.month, from_january=facts.from_january and not alone
    )


def _told_basis(facts: Facts, label: str, value: str) -> Facts:
    if label == "scope" and value.casefold() == "q4":  # As a type of report, the annual one.
        return facts
    kind = value_kind(value)
    if kind == "interim":
        return _told_part(facts, "", value)
    if kind == "forecast":
        return replace(facts, forecast=True)
    if kind in ("consolidated", "parent"):
        return replace(facts, scope=kind)
    if label == "scope" and not kind and not statement_in(value):
        codes = load_data("headings")["scope_codes"]
        return replace(facts, scope=next((s for s in codes if value.casefold() in codes[s]), f"?{value}"))
    return replace(facts, scope=scope_in(value) or facts.scope) if label == "scope" else facts


@dataclass(frozen=True)
class Title:
    """What stands above a table, or in the name of its sheet or file."""

    facts: Facts = Facts()
    date: Period | None = None
    statement: str = ""
    part_year: bool = False  # It speaks of a quarter or a half, whatever the columns say.

    @classmethod
    def read(cls, lines: list[str]) -> "Title":
        statement = next(filter(None, map(statement_in, reversed(lines))), "")
        names = [
            m[1]
            for line in lines
            if (
                m := _COMPANY.search(line)
                or ("。" not in line and _NAMED_TITLE.search(line.replace(" ", "")))
            )
        ]
        # A long line is a remark, which may mention the parent company without being about it.
        titles = [
            line
            for line in lines
            if statement_in(line)
            or len(line) < 16
            or re.search("口径|报表类型", line)
            or _HEADLINE.fullmatch(line)
        ]
        facts = Facts(
            name=names[-1] if names else "",
            scope=next(filter(None, map(scope_in, reversed(titles))), ""),
            unit="%" if any(map(_RATIO_TITLE.search, lines)) else single(set(map(unit_in_note, lines))),
            interim=any("单季" in line for line in titles),
            from_january=not any("单季" in line for line in titles),
        )
        dates = {period for line in lines for period in periods_in_title(line)}
        one_date = len({(period.year, period.whole) for period in dates}) == 1
        date = min(dates, key=_vagueness) if one_date else None
        if date and date.whole and any(map(_MONTHLY.search, titles)):
            date = replace(date, month_only=True)
        return cls(facts, date, statement, any(mentions_part_year(line) for line in titles))

    def over(self, outer: "Title") -> "Title":
        """Fill what this title leaves unsaid from a wider one."""
        mine, wider = self.facts, outer.facts
        facts = Facts(
            name=mine.name or wider.name,
            scope=mine.scope or wider.scope,
            unit=mine.unit or wider.unit,
            interim=mine.interim or wider.interim,
            from_january=mine.from_january and wider.from_january,
        )
        statement = self.statement or outer.statement
        return Title(facts, self.date or outer.date, statement, self.part_year or outer.part_year)


def _vagueness(period: Period) -> tuple[bool, bool, bool, int]:
    """Of the dates in one title, 7-9月 says more than 9月30日, and that more than 9月."""
    return period.month_only, not period.month, not period.only, -period.month
