"""Excel number formats under which a cell shows something other than it stores."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from ratings.statements.reader.notation.amounts import parse_amount, plain
from ratings.statements.reader.notation.periods import parse_period
from ratings.statements.reader.notation.units import is_foreign, unit_named
from ratings.statements.reader.sheets import Sheet, text_of

BUILT_IN = {9: "0%", 10: "0.00%"}
_LITERAL = re.compile(r'"([^"]*)"|[\\!](.)|[_*].|\[[^\]]*\]|([^\x00-\x7f])')
_FORECAST = re.compile(
    r"预[测计算]|(?:^|fy|[年(（ ])[efp][)）]?$|(?<![a-z])(?:est|forecast|budget)", re.IGNORECASE
)


@dataclass(frozen=True)
class Effect:
    percent: bool = False
    rescaled: bool = False
    unit: str = ""  # Shown after the number, as by 0.00"万元".
    words: str = ""  # Shown after a year, as by 0"E" or 0"年1-6月".


@lru_cache(maxsize=1000)
def effect_of(number_format: str) -> Effect | None:
    symbols = _LITERAL.sub("", number_format)
    # A comma after the digits divides by 1,000; a literal point among them is the usual way to show 万.
    if re.search(r"[0#],+(?![,0#?])", symbols) or re.search(r'[0#](?:[\\!]\.|"\.")[0#]', number_format):
        return Effect(rescaled=True)
    if "%" in symbols or symbols == "Percent":
        return Effect(percent=True)
    words = "".join(map("".join, _LITERAL.findall(number_format.partition(";")[0]))).strip(" ¥￥")
    if unit := words if is_foreign(words) else unit_named(words):
        return Effect(unit=unit)
    if _FORECAST.search(words):
        return Effect(words="E")
    period = parse_period(f"2000{words}") if words and "y" not in symbols.casefold() else None
    return Effect(words=words) if period and not period.whole else None


def apply_effect(sheet: Sheet, row: int, column: int, effect: Effect) -> None:
    cell = sheet.cell(row, column) if row < len(sheet.rows) else ""
    if effect.words and parse_period(text_of(cell)):
        sheet.put(row, column, text_of(cell) + effect.words)
    elif not isinstance(cell, float):
        return
    elif effect.percent:
        sheet.put(row, column, f"{Decimal(f'{cell:.15g}').scaleb(2):f}%")
    elif effect.rescaled:
        sheet.rescaled.add((row, column))
    elif effect.unit and (amount := parse_amount(cell)):
        sheet.put(row, column, plain(amount.number) + effect.unit)
