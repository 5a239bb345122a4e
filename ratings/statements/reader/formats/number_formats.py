"""Excel number formats under which a cell shows another number than it stores."""

import re
from decimal import Decimal
from typing import Literal

from ratings.statements.reader.sheets import Sheet

Effect = Literal["", "percent", "rescaled"]
BUILT_IN = {9: "0%", 10: "0.00%"}


def effect_of(number_format: str) -> Effect:
    symbols = re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", number_format)
    # A comma after the digits divides by 1,000; a literal point among them is the usual way to show 万.
    if re.search(r"[0#],+(?![,0#?])", symbols) or re.search(r'[0#](?:[\\!]\.|"\.")[0#]', number_format):
        return "rescaled"
    return "percent" if "%" in symbols else ""


def apply_effect(sheet: Sheet, row: int, column: int, effect: Effect) -> None:
    value = sheet.cell(row, column) if row < len(sheet.rows) else ""
    if isinstance(value, float) and effect == "percent":
        sheet.put(row, column, f"{Decimal(f'{value:.15g}').scaleb(2):f}%")
    elif isinstance(value, float) and effect == "rescaled":
        sheet.rescaled.add((row, column))
