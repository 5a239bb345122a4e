"""Bring signs to the catalogue's: costs, payments and losses are positive."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import product

from methodologies.engine import catalogue, sums
from ratings.statements.reader.figures.extraction import Column, Found
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.results import Notice, Options, Question, Reading

LOSSES = ("credit_impairment_loss", "asset_impairment_loss")
_FORMAT_CHANGED = 2019  # Since then, statements print impairment losses as negative numbers.
_LOSSES_NEGATIVE = re.compile(r"损失以.{0,4}[-负]|利得|收益|_income", re.IGNORECASE)
_LOSSES_POSITIVE = re.compile(r"(?:转回|收益|利得)以.{0,4}[-负]")
Values = dict[str, Decimal]
Statement = tuple[tuple[int, str, bool], int]  # By basis, and column of the sheet.


def settle_signs(columns: list[Column], options: Options, reading: Reading) -> None:
    """`columns` are those of one sheet."""
    statements: dict[Statement, list[Found]] = {}
    for column in columns:
        statements.setdefault((column.basis, column.series.index), []).extend(column.found)
    for found in statements.values():
        _turn_deductions([one for one in found if not one.match.echo], reading)
    shown = {key: _loss_signs_by_arithmetic(found) for key, found in statements.items()}
    for column in columns:
        own = shown[column.basis, column.series.index]
        for one in [one for one in column.found if one.figure.item in LOSSES and one.figure.value]:
            sign = (
                own.get(one.figure.item)
                or _loss_sign_by_caption(one)
                or next(iter(own.values()), 0)
                or _loss_sign_by_other_years(column.year, shown)
                or _loss_sign_by_place(column, one)
            )
            if not sign and not one.match.echo and options.wants(one.figure.item):
                sign = _ask(column, one, options, reading)
            if not sign or one.match.echo:
                column.found.remove(one)
            elif sign < 0:
                _reverse(one)


def _loss_sign_by_other_years(year: int, shown: dict[Statement, dict[str, int]]) -> int:
    signs = {
        (basis[0] >= _FORMAT_CHANGED, sign) for (basis, _), own in shown.items() for sign in own.values()
    }
    nearby = {sign for recent, sign in signs if recent == (year >= _FORMAT_CHANGED)}
    if len(nearby) == 1:
        return nearby.pop()
    # Only a table that reaches the later format can have restated an old year in it.
    return int(not nearby and max(basis[0] for basis, _ in shown) < _FORMAT_CHANGED - 1)


def _loss_sign_by_place(column: Column, one: Found) -> int:
    """A filing of the earlier format lists the loss among the costs, above the gains."""
    items = [other.figure.item for other in column.found]
    below = items[items.index(one.figure.item) :]
    among_costs = any(key in below for key in vocabulary().with_trait("gains"))
    return int(bool(one.figure.place.page) and column.year < _FORMAT_CHANGED and among_costs)


def _reverse(one: Found) -> None:
    one.figure = replace(one.figure, value=-one.figure.value, sign_reversed=True)


def _turn_deductions(found: list[Found], reading: Reading) -> None:
    """Some statements print everything that they subtract as a negative number."""
    trait = vocabulary().with_trait

    def having(*keys: str) -> list[Found]:
        return [one for one in found if one.figure.item in keys and one.figure.value]

    turned = [one for one in having(*trait("offsets")) if one.figure.value < 0]
    expenses, payments = having(*trait("expenses")), having(*_payments())
    lone_minor = len(expenses) == 1 and not having("cost_of_sales", "total_costs")
    bracketed = bool(expenses) and not lone_minor and all(one.figure.value < 0 for one in expenses)
    if bracketed:
        turned += expenses + having(*trait("deductions"))
        turned += [one for one in having("interest_expense") if one.figure.value < 0]
    if added := _tax_is_added({one.figure.item: one.figure.value for one in found}):
        turned = [one for one in turned if one.figure.item != "income_tax"]
        turned += having("income_tax") if added > 0 else []
    unsigned = [one for one in payments if not catalogue()[one.figure.item].signed]
    if unsigned and all(one.figure.value < 0 for one in unsigned):
        turned += payments
    for one in turned:
        if not one.match.by_key:
            _reverse(one)
            if one.match.meaning.is_item:
                reading.warn("deductions_negative", place=replace(one.figure.place, cell=""))


@cache
def _payments() -> list[str]:
    totals = vocabulary().with_trait("outflows")
    parts = [key for rule in sums() if rule.total in totals for key, _ in rule.parts]
    return [*totals, *parts, *(key for key, item in catalogue().items() if item.within in parts)]


def _tax_is_added(values: Values) -> int:
    """1 if net profit is reached only by adding the tax as printed, -1 if only by deducting it."""
    before, tax, after = (values.get(key) for key in ("profit_before_tax", "income_tax", "net_profit"))
    if not (before and tax and after):
        return 0
    return next((sign for sign in (1, -1) if abs(before + sign * tax - after) * 50 < abs(tax)), 0)


def _loss_sign_by_caption(one: Found) -> int:
    if one.match.by_key or _LOSSES_POSITIVE.search(one.figure.caption):
        return 1
    return -1 if _LOSSES_NEGATIVE.search(one.figure.caption) else 0


def _loss_signs_by_arithmetic(found: list[Found]) -> dict[str, int]:
    """For each loss, 1 if the statement adds up only by deducting it as printed, -1 if only by adding it."""
    figures = {
        one.figure.item: one.figure
        for one in sorted(found, key=lambda one: (not one.match.echo, bool(one.figure.value)))
    }
    values = {key: figure.value for key, figure in figures.items()}
    if not any(map(values.get, LOSSES)):
        return {}
    rounding = max(figure.step for figure in figures.values() if figure.value) * 3
    gaps = list(_unexplained(values))
    signs: dict[str, int] = {}
    for key, other_key in (LOSSES, LOSSES[::-1]):
        loss, other = values.get(key, Decimal(0)), values.get(other_key, Decimal(0))
        # Vendors round and drop small lines, so a near fit counts where there is no exact one.
        for tolerance in (Decimal(0), rounding, abs(loss) / 50) if loss else ():
            fits = {
                sign
                for gap, sign, other_sign in product(gaps, (1, -1), (1, -1))
                if abs(gap - sign * loss - other_sign * other) <= tolerance
            }
            if fits:
                signs |= {key: fits.pop()} if len(fits) == 1 else {}
                break
    return signs


def _unexplained(values: Values) -> Iterator[Decimal]:
    """What the impairment losses must come to, by each subtotal that may hold them."""
    trait = vocabulary().with_trait

    def total(*keys: str) -> Decimal:
        return sum((values.get(key, Decimal(0)) for key in keys), Decimal(0))

    listed = [total(*trait("costs"))]
    for key in trait("occasional_costs"):
        listed += [costs + values[key] for costs in listed if values.get(key)]
    if "total_costs" in values:
        yield from (values["total_costs"] - costs for costs in listed)
        listed.append(values["total_costs"])
    profit = values.get("operating_profit")
    if profit is None and "profit_before_tax" in values:
        profit = (
            values["profit_before_tax"] - total("non_operating_income") + abs(total("non_operating_expenses"))
        )
    revenues = [values[key] for key in ("total_revenue", "revenue") if key in values]
    if profit is not None:
        for revenue, costs in product(revenues, listed):
            yield revenue - costs + total(*trait("gains")) - profit
            yield revenue - costs - profit  # A lender's revenue already holds its gains.


def _ask(column: Column, one: Found, options: Options, reading: Reading) -> int:
    answer: str = options.loss_sign
    if not answer:
        key = f"sign:{column.table.sheet.place()}:{column.year >= _FORMAT_CHANGED}"
        notice = Notice.of(
            "which_sign", item=one.figure.item, place=one.figure.place, text=one.figure.printed
        )
        choices = {"positive": Notice("loss_positive"), "negative": Notice("loss_negative")}
        question = Question(
            "sign",
            key,
            notice,
            choices,
            closing=one.figure.closing,
            parent=one.figure.parent,
            aside=one.aside,
        )
        answer = reading.ask(question, options)
    return {"positive": 1, "negative": -1}.get(answer, 0)
