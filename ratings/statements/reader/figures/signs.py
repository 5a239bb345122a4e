"""Bring signs to the catalogue's: costs, payments and losses are positive."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import product

from ratings.statements.reader.figures.extraction import Column, Found
from ratings.statements.reader.notation.vocabulary import vocabulary
from ratings.statements.reader.results import Notice, Options, Question, Reading

LOSS = "credit_impairment_loss"
_FORMAT_CHANGED = 2019  # Since then, statements print impairment losses as negative numbers.
_LOSSES_NEGATIVE = re.compile(r"损失以.{0,4}[-负]|利得|收益|_income", re.IGNORECASE)
_LOSSES_POSITIVE = re.compile(r"(?:转回|收益|利得)以.{0,4}[-负]")
Values = dict[str, Decimal]
Statements = dict[tuple[tuple[int, str, bool], int], list[Found]]  # By basis, and column of the sheet.


def settle_signs(columns: list[Column], options: Options, reading: Reading) -> None:
    """`columns` are those of one sheet."""
    statements: Statements = {}
    for column in columns:
        statements.setdefault((column.basis, column.series.index), []).extend(column.found)
    for found in statements.values():
        _turn_deductions([one for one in found if not one.match.echo], reading)
    shown = {key: _loss_sign_by_arithmetic(found) for key, found in statements.items()}
    for column in columns:
        recent = column.year >= _FORMAT_CHANGED
        nearby = {sign for (at, _), sign in shown.items() if sign and (at[0] >= _FORMAT_CHANGED) == recent}
        for one in [one for one in column.found if one.figure.item == LOSS and one.figure.value]:
            sign = (
                shown[column.basis, column.series.index]
                or _loss_sign_by_caption(one)
                or (next(iter(nearby)) if len(nearby) == 1 else 0)
            )
            if not sign and not one.match.echo and options.wants(LOSS):
                sign = _ask(column, one, options, reading)
            if not sign or (one.match.echo and _has_own_loss(statements, column)):
                column.found.remove(one)
            elif sign < 0:
                _reverse(one)


def _has_own_loss(statements: Statements, column: Column) -> bool:
    found = (one for (at, _), ones in statements.items() if at == column.basis for one in ones)
    return any(one.figure.item == LOSS and not one.match.echo for one in found)


def _reverse(one: Found) -> None:
    one.figure = replace(one.figure, value=-one.figure.value, sign_reversed=True)


def _turn_deductions(found: list[Found], reading: Reading) -> None:
    """Some statements print everything that they subtract as a negative number."""
    trait = vocabulary().with_trait

    def having(*keys: str) -> list[Found]:
        return [one for one in found if one.figure.item in keys and one.figure.value]

    turned = [one for one in having("interest_income") if one.figure.value < 0]
    expenses, payments = having(*trait("expenses")), having(*trait("payments"))
    lone_minor = len(expenses) == 1 and not having("cost_of_sales", "total_costs")
    if expenses and not lone_minor and all(one.figure.value < 0 for one in expenses):
        turned += expenses + having("taxes_and_surcharges", "finance_costs", *trait("occasional_costs"))
        turned += [one for one in having("interest_expense") if one.figure.value < 0]
    if payments and all(one.figure.value < 0 for one in payments):
        turned += payments
    for one in turned:
        if not one.match.by_key:
            _reverse(one)
            if one.match.meaning.is_item:
                reading.warn("deductions_negative", place=replace(one.figure.place, cell=""))


def _loss_sign_by_caption(one: Found) -> int:
    if one.match.by_key or _LOSSES_POSITIVE.search(one.figure.caption):
        return 1
    return -1 if _LOSSES_NEGATIVE.search(one.figure.caption) else 0


def _loss_sign_by_arithmetic(found: list[Found]) -> int:
    """1 if the statement adds up only with a positive figure as a loss, -1 if only with a negative one."""
    figures = {one.figure.item: one.figure for one in sorted(found, key=lambda one: not one.match.echo)}
    values = {key: figure.value for key, figure in figures.items()}
    loss, other = values.get(LOSS), values.get("asset_impairment", Decimal(0))
    if not loss:
        return 0
    rounding = max(figure.step for figure in figures.values()) * 3
    gaps = list(_unexplained(values))
    # Vendors round and drop small lines, so a near fit counts where there is no exact one.
    for tolerance in (Decimal(0), rounding, abs(loss) / 50):
        fits = {
            sign
            for gap, sign, other_sign in product(gaps, (1, -1), (1, -1))
            if abs(gap - sign * loss - other_sign * other) <= tolerance
        }
        if fits:
            return fits.pop() if len(fits) == 1 else 0
    return 0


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
            values["profit_before_tax"] - total("non_operating_income") + abs(total("non_operating_costs"))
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
        notice = Notice.of("which_sign", place=one.figure.place, text=one.figure.printed)
        choices = {"positive": Notice("loss_positive"), "negative": Notice("loss_negative")}
        question = Question(
            "sign", key, notice, choices, closing=one.figure.closing, parent=one.figure.parent
        )
        answer = reading.ask(question, options)
    return {"positive": 1, "negative": -1}.get(answer, 0)
