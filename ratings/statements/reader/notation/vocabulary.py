"""Captions: their normal form, and what each one means, by the catalogue and the files in data/."""

import re
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

from methodologies.engine import catalogue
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
_QUALIFIER = re.compile(
    r"\((?:(?![^()]*(?:母|本部|调整|备考|模拟))[^()]*口径|[未已]?经审计|[期年]末(?:余额|数)?|合并(?:数|报表))\)"
)
BARE_INTEREST = ("利息收入", "利息支出", "interestincome", "interestexpense", "interestexpenses")
_GUARANTEE_BASIS = re.compile(r"\((?![^()]*(?:母|本部))[^()]*(?:含|折算|扣除|分险|分担)[^()]*\)")
_GLOSS = re.compile(r"\([a-z][a-z_ ,'&-]{3,}\)$|^[a-z][a-z_ ,'&-]{3,}[_ /](?=[一-鿿])")
_OTHER_BASIS = re.compile("cagr|margin|forecast|budget|adjusted|restricted|gross|single|current")
_WHEN = re.compile("[期年]末|[本当][期年]")
_STATEMENTS = {
    "balance_sheet": "balance",
    "income_statement": "income",
    "cash_flow": "cash_flow",
    "other": "notes",
}
_CODED = ("balance_sheet", "income_statement", "cash_flow")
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
    """A catalogue item, or a line that is known only for what it shows about others."""

    key: str
    statement: str
    is_item: bool
    fallback: bool = False  # Used only in a period that has no better caption.
    field_code: bool = False
    total: bool = False  # Outranks the item's other captions in its column.
    qualified: bool = False  # Its caption names a basis, which a person should check.


@dataclass
class Vocabulary:
    captions: dict[str, Meaning] = field(default_factory=dict)
    keys: dict[str, Meaning] = field(default_factory=dict)
    beneath: dict[tuple[str, str], Meaning] = field(default_factory=dict)  # By (line above, caption).
    among: dict[str, dict[str, Meaning]] = field(default_factory=dict)  # By caption, then by its neighbours.
    english: dict[frozenset[str], Meaning] = field(default_factory=dict)
    hints: dict[str, str] = field(default_factory=dict)
    traits: dict[str, list[str]] = field(default_factory=dict)

    def with_trait(self, trait: str) -> list[str]:
        return self.traits[trait]

    def is_flow(self, meaning: Meaning) -> bool:
        return meaning.statement in ("income", "cash_flow") or meaning.key in self.traits["noted_flows"]

    def knows(self, caption: str) -> bool:
        return caption in self.keys or meaning_of(caption) is not None


@lru_cache(maxsize=50_000)
def meaning_of(caption: str) -> Meaning | None:
    """What a caption means on its own, wherever it stands."""
    words = vocabulary()
    if meaning := words.captions.get(normalise(caption)):
        return meaning
    text = tidy(caption[:200])
    if text.isascii():
        return words.english.get(_english_words(text)) if " " in text else None
    if (gloss := _GLOSS.search(text.casefold())) and not (
        _OTHER_MEASURE.search(gloss[0]) or _OTHER_BASIS.search(gloss[0])
    ):
        return meaning_of(text.casefold().replace(gloss[0], ""))
    meaning = words.captions.get(normalise(_GUARANTEE_BASIS.sub("", text)))
    if meaning and meaning.is_item and catalogue()[meaning.key].section == "guarantees":
        return replace(meaning, fallback=True, qualified=True)
    bare = normalise(_QUALIFIER.sub("", text))
    meaning = words.captions.get(bare)
    if not meaning and (when := _WHEN.match(bare)):
        meaning = words.captions.get(bare[when.end() :])
        meaning = meaning if meaning and words.is_flow(meaning) != ("末" in when[0]) else None
    return replace(meaning, fallback=True, qualified="口径" in text) if meaning else None


def _english_words(caption: str) -> frozenset[str]:
    """Translations differ in word order, articles, plurals and spelling."""
    text = re.sub(
        r"^(?:[ivx\d]+[.)]|(?:less|add|including|of which):)|['-]|\([^()]*\bor\b[^()]*\)",
        "",
        caption.casefold(),
    )
    found = re.findall(r"[a-z\d%]+", _without_unit(text).replace("iz", "is").replace("non ", "non"))
    return frozenset(re.sub("ies$", "y", word).removesuffix("s") for word in found) - {"the", "of", "and"}


def _without_unit(text: str) -> str:
    return re.sub(r"\(([^()]*)\)", lambda part: "" if unit_named(part[1]) else part[0], text)


@cache
def vocabulary() -> Vocabulary:
    context = load_data("context")
    words = Vocabulary(traits=context["traits"])
    entries = {key: entry for name in _STATEMENTS for key, entry in load_data(f"captions/{name}").items()}
    codes = {key: found for name in _CODED for key, found in load_data(f"field_codes/{name}").items()}
    for key, item in catalogue().items():
        words.keys[key] = Meaning(key, _STATEMENTS[item.statement], True)
    for key, entry in entries.items():
        _add(words, words.keys[key], entry if isinstance(entry, dict) else {"names": entry})
    for key, found in codes.items():
        _name(words, found, replace(words.keys[key], field_code=True))
    for key, entry in context["landmarks"].items():
        _add(words, Meaning(key, "cash_flow" if key == "supplement" else "", False), entry)
    for key, item in catalogue().items():
        _name(words, [item.label.zh, item.label.en], words.keys[key], if_free=True)
    _add_spellings(words, context["spellings"])
    return words


def _name(words: Vocabulary, captions: list[str], meaning: Meaning, *, if_free: bool = False) -> None:
    for caption in captions:
        known = words.captions.setdefault(normalise(caption), meaning)
        if known.key != meaning.key and not if_free:
            raise ValueError(f"{caption} is listed for two items")
        if caption.isascii() and " " in caption:
            words.english.setdefault(_english_words(caption), known)


def _add(words: Vocabulary, meaning: Meaning, entry: dict[str, Any]) -> None:
    _name(words, entry.get("names", []), meaning)
    _name(words, entry.get("totals", []), replace(meaning, total=True))
    _name(words, entry.get("fallbacks", []), replace(meaning, fallback=True))
    for above, captions in entry.get("beneath", {}).items():
        words.beneath.update({(above, normalise(caption)): meaning for caption in captions})
    for neighbours, captions in entry.get("among", {}).items():
        for caption in captions:
            words.among.setdefault(normalise(caption), {})[neighbours] = meaning
    words.hints.update({normalise(caption): meaning.key for caption in entry.get("hints", [])})


def _add_spellings(words: Vocabulary, spellings: dict[str, list[str]]) -> None:
    for caption, meaning in list(words.captions.items()):
        if caption.isascii():
            continue
        forms = [caption]
        for usual, others in reversed(spellings.items()):
            forms += [form.replace(usual, other) for form in forms if usual in form for other in others]
        for form in forms:
            words.captions.setdefault(form, meaning)
        if meaning.statement == "balance":
            for net in ("净额", "账面价值", "净"):
                words.captions.setdefault(caption + net, meaning)
            # 净值 is before the allowance for impairment.
            words.captions.setdefault(caption + "净值", replace(meaning, fallback=True))
