"""Captions: their normal form, and what data/captions.yaml says that each one means."""

import re
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

from ratings.statements.reader.notation.units import unit_named
from ratings.statements.reader.sheets import tidy

_PREFIX = re.compile(
    r"^(?:[*△▲☆★#†·•◆+\-]+|[一二三四五六七八九十]+[、.,]|\([一二三四五六七八九十\d]+\)[、.]?|\d{1,2}[、.)](?!\d)"
    r"|(?:其中|加|减|less|add|including|ofwhich)[:;]|\((?:[加减]|其中)\)|其中)"
)
# Brackets that explain how to fill a line in. Any other bracket is part of the caption.
_REMARK = re.compile(
    r"或[^()]*|[^()]*(?:填列|列示|表示|号填)[^()]*|附?注[^()]*|note[^()]*|净?[亏损][损失]?(?:总额)?|loss|合并|\d{0,2}"
)
_CODE_FIRST = re.compile(r"[a-z][a-z\d]{6,} ?\(([一-鿿].*)\)|\d{1,6} ([一-鿿].*)")
_GLOSSED = re.compile(
    r"(.*[一-鿿](?:\(?\))?)[ _/]+([a-z][a-z\d_ ,.'&()/:\"-]+|[一二三四五六七八九十]+、? ?\(?\d+\)?)"
)
_OTHER_MEASURE = re.compile(
    r"yoy|qoq|ttm|growth|change$|pct|parent|avg|average|usd|hkd|(?<![a-z])(?:ratio|rate|per|q\d?|lag\d?)(?![a-z])"
)
_NET = ("净额", "净值", "账面价值")
_SAME_WORD = str.maketrans("帐及与", "账和和", "的、,;:.\"'/-*†()&")


@cache
def load_data(name: str) -> Any:
    text = (Path(__file__).parents[1] / "data" / f"{name}.yaml").read_text(encoding="utf-8")
    return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@lru_cache(maxsize=50_000)
def normalise(caption: str) -> str:
    """Drop numbering, 其中/加/减, units, filling instructions, spacing and punctuation."""
    text = _chinese_part(tidy(caption[:200]).casefold()).replace(" ", "")
    while (shorter := _PREFIX.sub("", text)) != text:
        text = shorter
    text = re.sub(r"\(([^()]*)(?:\)|$)", lambda part: "" if _is_remark(part[1]) else part[0], text)
    text = re.sub(r"[/_](?:[千万百亿]*元|%)$|/\(?(?:净?亏损|损失)(?:总额)?\)?$", "", text)
    return text.translate(_SAME_WORD)


def _chinese_part(text: str) -> str:
    """Of 货币资金 Cash at bank, 货币资金(元)_CashEqv, A001101000[货币资金] or 货币资金 五、1."""
    if match := _CODE_FIRST.fullmatch(text):
        return match[1] or match[2]
    match = _GLOSSED.fullmatch(text)
    return match[1] if match and not _OTHER_MEASURE.search(match[2]) else text


def _is_remark(text: str) -> bool:
    return bool(unit_named(text) or _REMARK.fullmatch(text))


@dataclass(frozen=True)
class Meaning:
    """A catalogue item, or a line that is read only to check the arithmetic."""

    key: str
    statement: str
    is_item: bool
    fallback: bool = False  # Used only in a year that has no better caption.
    field_code: bool = False


@dataclass
class Vocabulary:
    captions: dict[str, Meaning] = field(default_factory=dict)
    keys: dict[str, Meaning] = field(default_factory=dict)
    beneath: dict[tuple[str, str], Meaning] = field(default_factory=dict)  # By (line above, caption).
    hints: dict[str, str] = field(default_factory=dict)
    traits: dict[str, list[str]] = field(default_factory=dict)

    def with_trait(self, trait: str) -> list[str]:
        return self.traits[trait]

    def is_flow(self, meaning: Meaning) -> bool:
        return meaning.statement in ("income", "cash_flow") or meaning.key in self.traits["noted_flows"]

    def knows(self, caption: str) -> bool:
        return caption in self.keys or normalise(caption) in self.captions


@cache
def vocabulary() -> Vocabulary:
    data = load_data("captions")
    words = Vocabulary(traits=data["traits"])
    for section in ("items", "arithmetic"):
        for statement, entries in data[section].items():
            for key, entry in entries.items():
                _add(words, Meaning(key, statement, section == "items"), entry)
    return words


def _add(words: Vocabulary, meaning: Meaning, entry: dict[str, Any]) -> None:
    key, statement, is_item = meaning.key, meaning.statement, meaning.is_item
    if is_item:
        words.keys[key] = meaning
    names = entry.get("names", [])
    lists = [
        ([*names, *(name + net for name in names for net in _NET if entry.get("net"))], meaning),
        (entry.get("fallbacks", []), Meaning(key, statement, is_item, fallback=True)),
        (load_data("field_codes").get(key, []), Meaning(key, statement, is_item, field_code=True)),
    ]
    for captions, meant in lists:
        for caption in captions:
            if words.captions.setdefault(normalise(caption), meant).key != key:
                raise ValueError(f"{caption} is listed for two items")
    for above, captions in entry.get("beneath", {}).items():
        words.beneath.update({(above, normalise(caption)): meaning for caption in captions})
    words.hints.update({normalise(caption): key for caption in entry.get("hints", [])})
