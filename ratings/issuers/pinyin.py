"""The pinyin initials by which people look for a Chinese name. A migration uses this too."""

from functools import cache
from itertools import islice, product
from unicodedata import normalize

# A dictionary misreads these in names (长电, 农商行, 涡阳), so either initial finds them.
POLYPHONES = {
    "长": "cz",
    "行": "hx",
    "重": "cz",
    "厦": "xs",
    "藏": "zc",
    "乐": "ly",
    "朝": "cz",
    "调": "td",
    "单": "ds",
    "番": "fp",
    "莞": "gw",
    "涡": "wg",
    "铅": "qy",
    "枞": "zc",
    "浚": "jx",
    "尉": "wy",
    "蔚": "wy",
    "参": "cs",
    "会": "hk",
    "解": "jx",
    "曾": "zc",
    "查": "cz",
    "泊": "bp",
    "圩": "wx",
    "秘": "mb",
    "泌": "mb",
    "盛": "sc",
    "传": "cz",
    "洞": "dt",
    "犍": "qj",
    "筠": "jy",
    "荥": "xy",
    "涌": "yc",
    "堡": "bp",
    "陂": "bp",
    "浒": "hx",
    "弄": "nl",
}
MOST_SPELLINGS = 16


def spellings(name: str) -> list[str]:
    """“重庆TCL” gives cqtcl and zqtcl."""
    choices = [_initials(character) for character in plain(name)]
    return ["".join(letters) for letters in islice(product(*filter(None, choices)), MOST_SPELLINGS)]


def plain(text: str) -> str:
    return "".join(filter(str.isalnum, normalize("NFKC", text).casefold()))


@cache
def _initials(character: str) -> str:
    if character.isascii():
        return character
    from pypinyin import Style, lazy_pinyin  # Its dictionaries are slow to load.

    return POLYPHONES.get(character) or "".join(lazy_pinyin(character, Style.FIRST_LETTER, "ignore"))[:1]
