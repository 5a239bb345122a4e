"""The cash flow supplement, with depreciation and amortisation. Each company in a filing has its own."""

from dataclasses import replace
from decimal import Decimal

from ratings.statements.reader.filings.statements.choosing import Accounts
from ratings.statements.reader.filings.statements.columns import Line
from ratings.statements.reader.filings.statements.finding import Statement
from ratings.statements.reader.notation.units import MULTIPLIERS, UNITS
from ratings.statements.reader.notation.vocabulary import meaning_of

_TIED_BY = {"net_profit": "income", "operating_cash_flow": "cash_flow"}


def supplements_of(own: list[Statement], statements: list[Statement]) -> list[Statement]:
    """Those that start from the profit of these statements, which settles their scope, date and unit."""
    tied: dict[tuple[str, str], Statement] = {}
    for supplement in (one for one in statements if one.kind == "supplement"):
        for main in (one for one in own if one.kind in _TIED_BY.values()):
            dated = replace(supplement, date=supplement.date or main.date, scope=main.scope)
            if unit := next((unit for unit in UNITS if _ties(replace(dated, unit=unit), main)), ""):
                found = replace(dated, unit=unit, lines=_reconciliation(dated.lines))
                for column in found.columns:
                    tied.setdefault(
                        (found.scope, found.period_name(column)), replace(found, columns=[column])
                    )
                break
    return list(tied.values())


def _ties(supplement: Statement, main: Statement) -> bool:
    theirs, scale = Accounts([main]).in_yuan(), MULTIPLIERS[supplement.unit]
    scope = "parent" if main.scope == "parent" else ""
    gaps = [
        abs(number * scale - stated[0]) <= max(stated[1], Decimal(scale) / 100) < abs(stated[0]) / 100
        for (period, key), number in supplement.printed().items()
        if _TIED_BY.get(key) == main.kind and (stated := theirs.get((scope, main.kind, period, key)))
    ]
    return bool(gaps) and all(gaps)


def _reconciliation(lines: list[Line]) -> list[Line]:
    """Down to operating cash flow: the rest repeats the statement or is not money."""
    for at, line in enumerate(lines):
        meaning = meaning_of(line.caption)
        if (meaning and meaning.key == "operating_cash_flow") or "不涉及现金" in line.caption:
            return lines[: at + 1]
    return lines
