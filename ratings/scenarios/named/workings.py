"""A projection's statements, each figure with its formula and inputs, as plain data that a revision keeps."""

from collections.abc import Iterator
from typing import Any

from methodologies.engine import STATEMENTS, Text
from methodologies.engine.basics.numbers import ZERO, Rational, show
from methodologies.engine.basics.text import join
from methodologies.engine.language.formulas import Node, describe
from methodologies.engine.language.state import Year
from ratings.scenarios.named.grading import Outcome
from ratings.scenarios.named.scenario import both
from ratings.scenarios.projection.history import History
from ratings.scenarios.projection.projecting import Projected
from ratings.statements.analysis.figures import worked_out
from ratings.worksheet.analysis.formats import two_places

Data = dict[str, Any]
Inputs = list[tuple[Text, Rational | None]]
WORKINGS = Text("计算过程", "Workings")
OPENING = Text("上年末余额", "Opening balance")
HELD = Text("模型对此科目未作假设，沿用上年数", "Held at the year before's: the model has no rule for it")
SHARED = Text(
    "（涉及多个科目的变动，按年初余额分摊）", " (a movement over several lines is shared by opening balance)"
)
SHOCKED = Text("冲击", "Shock")
REMAINDER = Node("-", (Node("name", name="total_assets"), Node("name", name="total_equity")))
ORDER = ("income_statement", "balance_sheet", "cash_flow", "other")


def statements_of(outcome: Outcome) -> list[Data]:
    """Sections of rows; a row has a cell for the latest audited year and for each projected one."""
    history, years = outcome.history, outcome.projected
    if history is None or not years:
        return []
    items, model = history.definition.known_items, history.model
    workings = [key for key, figure in model.figures.items() if figure.label]
    sections = [
        *(
            (
                STATEMENTS[name],
                [k for k, item in items.items() if item.statement == name and k not in workings],
            )
            for name in ORDER
        ),
        (WORKINGS, workings),
    ]
    labels = _labels(history)

    def row(key: str) -> Data:
        past = history.derived.get((history.last, key))
        if key == "total_liabilities" and key not in history.reported:
            past = REMAINDER
        first = explained(history, history.opening.get(key), past, history.opening)
        percent = Text("（%）", " (%)") if key in items and items[key].unit == "percent" else ""
        return {
            "key": key,
            "label": both(labels[key] + percent),
            "total": key in items and items[key].total,
            "cells": [first, *(_cell(history, year, key) for year in years)],
        }

    shown = [
        (
            label,
            [row(key) for key in keys if key == "new_debt" or any(year.figures.get(key) for year in years)],
        )
        for label, keys in sections
    ]
    return [{"label": both(label), "rows": rows} for label, rows in shown if rows]


def explained(history: History, value: Rational | None, formula: Node | None, year: Year) -> Data:
    if value is None or formula is None:
        return {"value": "—" if value is None else two_places(value)}
    return _data(value, *_formula(history, formula, year))


def _labels(history: History) -> dict[str, Text]:
    return {key: item.label for key, item in history.definition.known_items.items()} | history.model.labels


def _formula(history: History, formula: Node, year: Year) -> tuple[Text, Inputs]:
    labels = history.model.labels
    inputs: Inputs = []
    for name, back in dict.fromkeys(_names(formula, 0)):
        figures = year.opening if back else year
        if name in history.model.drivers and not back:
            inputs.append((history.model.drivers[name].title, year.get(name)))
        else:
            blank = figures is None or (name in history.definition.known_items and name not in figures)
            value = None if blank or figures is None else worked_out(Node("name", name=name), figures)
            inputs.append((join([labels[name], year.number - back], " "), value))
    return describe(formula, labels), inputs


def _names(formula: Node, back: int) -> Iterator[tuple[str, int]]:
    """Each name that it reads, and how many years back."""
    if formula.op in ("name", "given"):
        yield formula.name, back
    for argument in formula.args:
        for years in {"previous": (1,), "average": (1, 0)}.get(formula.op, (0,)):
            yield from _names(argument, back + years)


def _cell(history: History, year: Projected, key: str) -> Data:
    figures = year.figures
    before = (figures.opening or figures).get(key)
    item = history.definition.known_items.get(key)
    inputs: Inputs
    if key in year.formulas:
        words, inputs = _formula(history, year.formulas[key], figures)
    elif moves := year.movements.get(key):
        inputs = [(OPENING, before or ZERO), *((history.model.labels[name], n) for name, n in moves.items())]
        shared = any(amount != figures[name] for name, amount in moves.items())
        words = join((label for label, _amount in inputs), " + ") + (SHARED if shared else "")
    else:
        balance = item is not None and item.statement == "balance_sheet"
        words, inputs = (
            OPENING if balance else HELD,
            [(join([_labels(history)[key], figures.number - 1], " "), before)],
        )
    if key in year.shocks:
        words, inputs = words + " + " + SHOCKED, [*inputs, (SHOCKED, year.shocks[key])]
    held = key not in {*year.formulas, *year.shocks} and not (item and item.statement == "balance_sheet")
    return _data(figures.get(key, ZERO), words, inputs) | {"held": held and key in history.definition.items}


def _data(value: Rational, formula: Text, inputs: Inputs) -> Data:
    return {
        "value": two_places(value),
        "exact": show(value, 6, keep=0),
        "formula": both(formula),
        "inputs": [[both(label), "—" if n is None else show(n, 6, keep=0)] for label, n in inputs],
    }
