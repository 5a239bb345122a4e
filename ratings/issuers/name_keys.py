"""Write a company's names so that its ordinary variants compare equal. A migration uses this too."""

import re
from unicodedata import normalize

LEGAL_FORM = re.compile(
    r"(股份有限公司|有限责任公司|有限責任公司|有限公司|股份公司|公司|股份|(company|co)?(limited|ltd)|corporation)$"
)
# Words that people add or leave out when they shorten a name.
FILLER = re.compile(r"集团|控股|股份|[省市县]|group|holdings?")
# A note in brackets may follow the legal form.
NOTED = re.compile(r"(.+公司)\s*\((.+)\)")
CODE = "#"
LONGEST = 200


def name_key(name: str) -> str:
    """Without case, width, spaces, punctuation or the legal form."""
    plain = _letters(name)
    return LEGAL_FORM.sub("", plain) or plain


def code_key(code: str) -> str:
    return CODE + plain if (plain := _letters(code)) else ""


def keys_of(name: str, name_en: str, credit_code: str) -> set[str]:
    keys = {name_key(name), name_key(name_en), code_key(credit_code)}
    if noted := NOTED.fullmatch(normalize("NFKC", name).strip()):
        keys.add((name_key(noted[1]) + _letters(noted[2]))[:LONGEST])
    return keys - {""}


def stem(key: str) -> str:
    return FILLER.sub("", key)


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, normalize("NFKC", text).casefold()))[:LONGEST]
