"""Titles of statements, and what they and the headings over them say about whose they are."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ratings.statements.reader.filings.pages.layout import squeezed

KINDS = {"资产负债表": "balance", "利润表": "income", "损益表": "income", "现金流量表": "cash_flow"}
_TITLE = re.compile(
    r"(?P<before>[^,。;]{0,50}?)(?P<name>资产负债表|利润(?:及利润分配)?表|损益表|现金流量表|权益变动表)"
    r"(?P<after>\([^()]{1,14}\)|-?续表?\d?|主要(?:数据|项目|科目)|数据|情况表?|如下(?:所示)?|:|单位:.{1,16}|20\d\d年[\d\-至月日度]*|会.{1,4}\d\d表)*"
)
_SUPPLEMENT = re.compile(
    r".{0,12}(?:现金流量表(?:的?补充(?:资料|信息)|附表)|将净利润调节为经营活动的?现金流量).{0,8}"
)
_BOTH = re.compile("合并[及和与、](?:母?公司|银行|本行)|公司[及和与]合并")
_PARENT = re.compile(r"母公司|本部|单体|(?:^|[\d、.):])(?:本?公司|本行|银行)(?=资产负债表|利润表|现金流量表)")
_OTHERS = "担保人|担保方|保证人|担保机构|增信|信用增进|标的|备考|模拟|被收购|被合并|差额补偿|差额支付"
_OTHER_IN_TITLE = re.compile(f"{_OTHERS}|子公司|股东")
_OTHER_IN_HEADING = re.compile(f"{_OTHERS}|(?:子公司|股东).{{0,6}}财务|^第.{{1,3}}[章节].{{0,12}}担保")
_NAME = re.compile(r"[一-鿿()]{2,40}?(?:有限责任公司|有限公司|总公司|集团公司)")
_ABOUT_PERIODS = re.compile(
    r"^[图附]?表(?:格)?[\d\-.:、]*|^[(\d一二三四五六七八九十]+[)、.]|截[至止]|报告期[内各]?|最?近.{1,2}年|[及和]最?近?一期"
    r"|[\d\-~至/年月日度末及、:的]|[未已]?经审计|发行人|母公司|合并"
)
_LEVELS = [
    re.compile(pattern)
    for pattern in (
        "第[一二三四五六七八九十]{1,3}[章节]|附[件录]",
        "[一二三四五六七八九十]{1,3}、",
        r"\([一二三四五六七八九十]{1,3}\)",
        r"\d\d?[、.](?!\d{1,2}\D)",
        r"\(\d\d?\)",
    )
]
_NUMBERED = re.compile(r"\s*(?:第|附|[(（]?[\d一二三四五六七八九十]{1,3}\s*[、.．)）])")


@dataclass(frozen=True)
class Title:
    text: str
    kind: str  # One of KINDS' values, "supplement", or "equity" for the statement that is not read.
    scope: str = ""  # "consolidated", "parent", "both", or unsaid.
    before: str = ""

    @property
    def names_another(self) -> bool:
        return _OTHER_IN_TITLE.search(self.before) is not None

    @property
    def company(self) -> str:
        """As in 海投集团合并资产负债表."""
        rest = _ABOUT_PERIODS.sub("", self.before)
        return rest if re.fullmatch(".{2,}(?:集团|公司|股份|控股|银行|城投|投资)", rest) else ""


@lru_cache(maxsize=20_000)
def title_in(text: str) -> Title | None:
    if "表" not in text and "调节" not in text:
        return None
    if _SUPPLEMENT.fullmatch(text):
        return Title(text, "supplement")
    if not (match := _TITLE.fullmatch(text)):
        return None
    kind = KINDS.get(re.sub("及利润分配", "", match["name"]), "equity")
    return Title(text, kind, scope_of(text), match["before"])


def scope_of(text: str) -> str:
    if _BOTH.search(text):
        return "both"
    if "合并" in text:
        return "consolidated"
    return "parent" if _PARENT.search(text) else ""


def is_heading(text: str) -> bool:
    return any(level.match(text) for level in _LEVELS)


def company_in(text: str) -> str:
    match = _NAME.search(text)
    return match[0] if match else ""


def could_be(short: str, name: str) -> bool:
    """Whether a name may be short for another, as 潍坊城投 is for 潍坊市城市建设发展投资集团有限公司."""
    letters = iter(name)
    return all(letter in letters for letter in re.sub("[()]|股份|有限|责任|公司", "", short))


class Outline:
    """A filing's cover and numbered headings."""

    def __init__(self, texts: list[str]) -> None:
        self._texts = texts

    @cached_property
    def cover(self) -> list[str]:
        first = next((text for text in self._texts[:3] if text.strip()), "")
        return [line for line in map(squeezed, first.splitlines()[:30]) if line]

    @cached_property
    def issuer(self) -> str:
        labelled = [line[4:] for line in self.cover if line.startswith("发行人:")]
        lines = [
            line.removeprefix("编制单位:")
            for line in self.cover
            if not re.search("承销|事务所|管理人|担保", line)
        ]
        return next(filter(None, map(company_in, [*labelled, *lines[:8]])), "")

    @cached_property
    def _headings(self) -> list[tuple[int, int, int, str]]:
        found = []
        for page, text in enumerate(self._texts, 1):
            for at, raw in enumerate(text.splitlines()):
                if _NUMBERED.match(raw) and not re.search(r"[,。;]|\.\.\.", line := squeezed(raw)):
                    level = next((level for level, form in enumerate(_LEVELS) if form.match(line)), None)
                    if level is not None and len(line) <= 40:
                        found.append((page, at, level, line))
        return found

    def over(self, page: int, title: str) -> list[str]:
        """The headings under which a title stands, nearest first."""
        lines = [squeezed(line) for line in self._texts[page - 1].splitlines()]
        at = next((at for at, line in enumerate(lines) if title in line), 0)
        found, below = [], len(_LEVELS)
        for heading_page, heading_at, level, text in reversed(self._headings):
            if (heading_page, heading_at) <= (page, at) and level < below:
                found.append(text)
                below = level
        return found


def is_about_another(headings: list[str]) -> bool:
    return any(map(_OTHER_IN_HEADING.search, headings))
