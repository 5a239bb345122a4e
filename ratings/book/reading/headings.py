"""The meanings that a column can have, and the headings by which each is known."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import yaml

from core.language import local
from ratings.statements.reader.sheets import tidy

# A unit, a format or a remark that changes nothing, as in 发行总额(亿元) and Wind's 发行总额 [单位] 亿元.
_ASIDE = re.compile(
    r"\(单位\).*|\((?:cny|rmb)[^)]*\)"
    r"|\((?:单位:?)?(?:人民币)?(?:[百千万亿]*元?|%|必填|选填|[ymd]+(?:[-/][ymd]+)+)\)"
)


@dataclass(frozen=True)
class Meaning:
    key: str
    zh: list[str]
    en: list[str]
    several: bool = False  # More than one column may have it.
    vague: bool = False

    @property
    def label(self) -> str:
        return local({"zh": self.zh[0], "en": self.en[0]})


class Vocabulary:
    def __init__(self, meanings: list[Meaning]) -> None:
        self.meanings = {meaning.key: meaning for meaning in meanings if not meaning.vague}
        self.vague = {meaning.key for meaning in meanings if meaning.vague}
        self._keys = {
            plain_heading(heading): meaning.key
            for meaning in meanings
            for heading in (*meaning.zh, *meaning.en, meaning.key)
        }

    def key_of(self, heading: str) -> str:
        plain = plain_heading(heading)
        if key := self._keys.get(plain):
            return key
        numbered = self.meanings.get(self._keys.get(plain.rstrip("123456789一二三"), ""))  # 分析师1, 分析师2
        return numbered.key if numbered and numbered.several else ""


@lru_cache(maxsize=20_000)
def plain_heading(heading: str) -> str:
    return "".join(filter(str.isalnum, _ASIDE.sub("", tidy(heading).replace(" ", "").casefold())))


@cache
def vocabulary_of(purpose: str) -> Vocabulary:
    data = yaml.safe_load(Path(__file__).with_name(f"{purpose}_columns.yaml").read_text("utf-8"))
    return Vocabulary([Meaning(key, **entry) for key, entry in data.items()])
