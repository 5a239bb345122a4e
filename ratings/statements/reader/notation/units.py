"""Units and currencies, wherever a file states them."""

import re
from functools import lru_cache

UNITS = ("元", "千元", "万元", "百万元", "亿元")
MULTIPLIERS = {
    "元": 1, "百元": 10**2, "千元": 10**3, "万元": 10**4, "十万元": 10**5, "百万元": 10**6,
    "千万元": 10**7, "亿元": 10**8, "十亿元": 10**9, "万亿元": 10**12, "%": 1,
}  # fmt: skip
UNCLEAR = "?"  # Several units are stated for the same figures.
FOREIGN = "foreign"

_SCALE = "(?:万亿|十亿|千万|百万|十万|亿|万|千|百)"
_YUAN = rf"(?:人民币|rmb|cny)?[,:]?(?P<unit>{_SCALE}?元|{_SCALE})(?:[,/]?(?:币种:?)?(?:人民币|rmb|cny))?"
_FOREIGN = (
    r"美元|美金|港元|港币|欧元|日元|英镑|台币|澳元|加元|新加坡元|澳门元"
    r"|(?<![a-z])(?:usd|hkd|eur|jpy|gbp|twd|sgd|us\$|hk\$)(?![a-z])"
)
_ENGLISH = {
    r"'000|000s|thousands?": "千元", r"millions?|mn|m": "百万元", r"billions?|bn": "十亿元",
    r"yuan": "元", r"10,?000(?:yuan)?|(?:ten|10)thousands?(?:yuan)?": "万元",
    r"(?:100|hundred)millions?(?:yuan)?": "亿元",
}  # fmt: skip
_LABELLED = re.compile(
    r"(?<!编制)(?<!填报)(?<!报送)(?<!审计)(?:单位均?[为是:;]?:?|数量级:|units?:|币种:|currency:|均?以(?=人民币|[千万百亿]*元为单位))"
)
_IN_PERCENT = re.compile(r".*单位:%|.{0,6}(?:同比|增长率|占比).{0,4}\(%\)|.{0,6}百分比报?表")
_BRACKETED = re.compile(r"\(([^()]*)(?:\)|$)")


def _squeezed(text: str) -> str:
    return text.replace(" ", "").casefold()


@lru_cache(maxsize=4096)
def unit_named(text: str) -> str:
    """The unit that the whole text names, as in a cell of a unit row."""
    text = _squeezed(text)
    text = re.sub(r"^(?:金额|货币)?(?:单位|units?):?", "", text).strip("()")
    if text == "%":
        return text
    if match := re.fullmatch(_YUAN, text):
        return match["unit"].removesuffix("元") + "元"
    if re.fullmatch(
        rf"{_SCALE}?(?:{_FOREIGN}){_SCALE}?元?(?:'000|millions?)?",
        text.replace("usd", "美元").replace("hkd", "港元"),
    ):
        return FOREIGN
    for pattern, unit in _ENGLISH.items():
        if (
            re.fullmatch(rf"(?:amounts)?(?:in)?(?:rmb|cny)?,?(?:{pattern})(?:of)?(?:rmb|cny|yuan)?", text)
            and text != "m"
        ):
            return unit
    return ""


def unit_in_brackets(text: str) -> str:
    """The unit of a caption or heading such as 货币资金(万元) or 货币资金/万元."""
    parts = [*_BRACKETED.findall(text), *re.findall(r"[/_ ]([^/_ ()]*元)$", text)]
    return single({unit_named(word) for part in parts for word in (part, *re.split("[,、;]", part))})


def unit_in_note(text: str) -> str:
    """The unit that a title or note gives for a whole table."""
    found = {unit_in_brackets(text), unit_named(text)}
    squeezed = re.sub(r"\s*:\s*", ":", text).casefold()
    squeezed = re.sub(r"(?<=[^\x00-\x7f]) (?=[^\x00-\x7f])", "", re.sub(r"元 ", "元;", squeezed))
    for label in _LABELLED.finditer(squeezed):
        rest = re.split(r"[;。)]|币种|列示|编制|审计|为单位", squeezed[label.end() :].lstrip(" ("))[0]
        # A number stays with the word after it: 10 thousand is not a thousand.
        words = [rest, *re.split(r"[,、/(]|(?<!\d)(?<!ten)(?<!hundred) ", rest)]
        found.update([unit_named(rest)] if unit_named(rest) else map(unit_named, words))
    if _IN_PERCENT.fullmatch(_squeezed(text)):
        return "%"
    return single(found - {"%"})


def is_foreign(currency: str) -> bool:
    return re.search(_FOREIGN, currency.casefold()) is not None


def single(units: set[str]) -> str:
    units = units - {""}
    if FOREIGN in units:
        return FOREIGN
    if len(units) > 1:
        units = units - {"%"}
    return UNCLEAR if len(units) > 1 else next(iter(units), "")
