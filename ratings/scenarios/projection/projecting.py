"""Take a company's statements on, one year at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from methodologies.engine import UNITS, Text, catalogue
from methodologies.engine.basics.numbers import ZERO, Rational, plain
from methodologies.engine.basics.text import join
from methodologies.engine.language.formulas import Node
from methodologies.engine.language.state import Year
from ratings.scenarios.projection.balances import PER_UNIT, Ledger, rounded
from ratings.scenarios.projection.history import History, first_allowed
from ratings.scenarios.projection.model import Figure
from ratings.scenarios.shocks import ScenarioError, Shock, change_under

MOST_YEARS = 3
# Each driver's value in each projected year, or None where nothing gives it one.
DriverValues = dict[str, dict[int, Rational | None]]
# Several roundings may meet in a line that is worked out as what remains.
ROUNDING = Rational(10, PER_UNIT)

UNSET = Text(
    "以下驱动因素无历史数据可取，请填写：{drivers}",
    "History gives no value for these drivers. Enter them: {drivers}",
)
NO_VALUE = Text("无法计算 {year} 年的{line}", "{line} cannot be worked out for {year}")
NEGATIVE = Text("按这些假设，{year} 年{line}为负数", "On these drivers, {line} would be negative in {year}")
DRIVEN = Text(
    "{year} 年为预测年度，{line}由驱动因素决定，不能直接冲击",
    "In the projected year {year}, {line} follows the drivers and cannot be shocked",
)
NOT_GIVEN = Text("{year} 年没有{line}，无法按比例或增减额冲击", "{year} has no {line} to move")


@dataclass
class Projected:
    """One year's figures, in 亿元, and where each came from. A line with no origin here was held level."""

    figures: Year
    formulas: dict[str, Node] = field(default_factory=dict)
    movements: dict[str, dict[str, Rational]] = field(default_factory=dict)
    shocks: dict[str, Rational] = field(default_factory=dict)


def driver_values(history: History, typed: Mapping[str, Mapping[str, str]], count: int) -> DriverValues:
    """A year with nothing typed follows the year before, and the first follows history."""
    values: DriverValues = {}
    for key, driver in history.drivers.items():
        value, values[key] = history.start(driver), {}
        for year in range(history.last + 1, history.last + count + 1):
            written = typed.get(key, {}).get(str(year))
            value = Rational(written) if written else ZERO if driver.one_off else value
            values[key][year] = value
    return values


def project(history: History, drivers: DriverValues, shocks: Sequence[Shock] = ()) -> list[Projected]:
    """Raises `ScenarioError`. Only notes and an agency's own items take shocks: the rest must balance."""
    before = history.opening
    if unset := [history.drivers[key].label for key, values in drivers.items() if None in values.values()]:
        raise ScenarioError(UNSET.format(drivers=join(unset)))
    ledger, years = Ledger(before, history.definition.items.keys()), []
    for number in next(iter(drivers.values())):
        year = Projected(Year(number, frozenset()))
        year.figures.opening = before
        year.figures.update({key: values[number] or ZERO for key, values in drivers.items()})
        for figure in history.model.figures.values():
            _work_out(history, year, figure)
        year.movements = ledger.enter(history.model.moves, year.figures)
        year.figures.update(ledger.lines)
        for figure in history.model.notes.values():
            _work_out(history, year, figure)
        _hold_the_rest(history, year.figures, before)
        for shock in shocks:
            if shock.year == number:
                _shock(history, year, shock)
        _refuse_negatives(history, year.figures, before)
        years.append(year)
        before = year.figures
    return years


def as_statements(history: History, year: Projected) -> dict[str, str]:
    """A projected year as a case holds it, in the case's unit."""
    items, unit = history.definition.known_items, UNITS[history.case["unit"]]
    return {
        key: plain(figure / unit if items[key].unit == "amount" else figure)
        for key, figure in year.figures.items()
        if key in items and not _is_working(history, key)
    }


def _is_working(history: History, key: str) -> bool:
    figure = history.model.figures.get(key)
    return key in history.model.drivers or bool(figure and figure.label)


def _work_out(history: History, year: Projected, figure: Figure) -> None:
    figures = year.figures
    if figure.if_given and figure.id not in history.reported:
        return
    if (worked := first_allowed(figure.formula, figures)) is None:
        raise ScenarioError(NO_VALUE.format(line=history.model.labels[figure.id], year=figures.number))
    exact = figure.unit == "times" or _only_adds(worked.formula)
    figures[figure.id] = worked.value if exact else rounded(worked.value)
    year.formulas[figure.id] = worked.formula
    for key in history.reported.intersection(figure.scales):
        figures[key] = rounded((figures.opening or figures)[key] * worked.value)
        year.formulas[key] = Node(
            "*", (Node("previous", (Node("name", name=key),)), Node("name", name=figure.id))
        )


@cache
def _only_adds(formula: Node) -> bool:
    return all(node.op not in ("*", "/") for node in formula.walk())


def _hold_the_rest(history: History, figures: Year, before: Year) -> None:
    """Notes, and whatever else the methodology reads. Other flows are not projected."""
    definition = history.definition
    for key, item in definition.known_items.items():
        wanted = item.statement == "other" or key in definition.items
        if key in before and key not in figures and wanted:
            figures[key] = before[key]
        elif key in definition.items and key in figures and _is_working(history, key):
            clash = Text("科目 {key} 与预测模型中的名称相同", "The item {key} has a name that the model uses")
            raise ScenarioError(clash.format(key=key))


def _shock(history: History, year: Projected, shock: Shock) -> None:
    item, figures = history.definition.known_items[shock.item], year.figures
    if item.statement != "other" and item.id in catalogue():
        raise ScenarioError(DRIVEN.format(line=item.label, year=figures.number))
    if item.id not in figures and shock.kind != "to":
        raise ScenarioError(NOT_GIVEN.format(line=item.label, year=figures.number))
    change = rounded(change_under(shock, item, figures[item.id], "亿元"))
    figures[item.id] += change
    year.shocks[item.id] = year.shocks.get(item.id, ZERO) + change


def _refuse_negatives(history: History, figures: Year, before: Year) -> None:
    items = history.definition.known_items
    for key, figure in figures.items():
        if figure < -ROUNDING and key in items and not items[key].signed and before[key] >= 0:
            raise ScenarioError(NEGATIVE.format(line=items[key].label, year=figures.number))
