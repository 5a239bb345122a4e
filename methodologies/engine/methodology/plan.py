"""A definition compiled for one set of choices (a licence, a statement format), and the evaluator."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

from ..basics.faults import Fault
from ..basics.numbers import HALF, ZERO, Rational
from ..basics.scale import in_order
from ..basics.text import Text, join
from ..language.formulas import REFERENCES, YEAR_COUNT, Compiled, Node, compile_formula
from ..language.state import Case, Known, NoRatioError, Outcome, PendingError, RangeError, Run, Year
from ..steps.base import Evaluate
from ..steps.figure import Figure, YearlyStep
from ..steps.indicator import Indicator
from ..steps.surroundings import Breakpoints
from .definition import Definition

MOST_RANGES = 2  # How many ranges are tried grade by grade in one case. Each multiplies the work.


class Use(NamedTuple):
    """In which years an item or a figure is read."""

    each_year: bool  # Otherwise only in the latest audited year.
    reach: str = ""  # "average" or "previous" when it is read for the year before.
    for_grade: bool = True


class Plan:
    def __init__(self, definition: Definition, choices: dict[str, str]) -> None:
        self.definition = definition
        self.choices = choices
        self.excluded = {step.id for step in definition.order if step.applies(choices) is False}
        self.steps = [step for step in definition.order if step.applies(choices)]
        self.by_id = {step.id: step for step in self.steps}
        self.ids = self.by_id.keys()
        self.judgments = {name: step for name, step in definition.judgments.items() if name in self.ids}
        self._compiled: dict[int, tuple[Node, Compiled]] = {}
        self._yearly: dict[str, Compiled] = {}

    # Evaluating.

    @cached_property
    def evaluators(self) -> dict[str, Evaluate]:
        return {step.id: evaluate for step in self.steps if (evaluate := step.compile(self))}

    def empty_run(self) -> "PlanRun":
        return Run(self, Case())

    def run(self, case: Case) -> "PlanRun":
        return self._evaluate(Run(self, case), self.evaluators)

    def _evaluate(
        self, run: "PlanRun", evaluators: dict[str, Evaluate], ranges: int = MOST_RANGES
    ) -> "PlanRun":
        undecided = []
        for name, evaluate in evaluators.items():
            try:
                evaluate(run)
            except RangeError:
                undecided.append(name)
            except PendingError:
                continue
        if undecided:
            self._try_each_grade(run, undecided, ranges)
        choice = run.case.grade_choice
        if choice and self.definition.grades.model in run.values:
            self.check_choice(run, choice)
        return run

    def _try_each_grade(self, run: "PlanRun", undecided: list[str], ranges: int) -> None:
        """Rate each grade of the range that a table could not take whole. Later grades span the results."""
        cells = (name for name in self.evaluators if name in run.cells and len(run.values[name]) > 1)
        source = next((name for name in cells if undecided[0] in self.after(name)), None)
        if source is None or not ranges:
            cause = Text("其输入是区间；请先选定级别", "its input is a range, so choose a grade first")
            self.definition.nodes[undecided[0]].no_outcome(run, cause)
            return
        again = {*self.after(source), *undecided, *self.after(*undecided)}
        later = {name: evaluate for name, evaluate in self.evaluators.items() if name in again}
        branches = [self.suppose(run, {source: (one,)}, {}, later, ranges - 1) for one in run.values[source]]
        faults = [fault for branch in branches for fault in branch.faults if fault.code != "grade_choice"]
        run.faults += [fault for fault in dict.fromkeys(faults) if fault not in run.faults]
        for name in later:
            leaves = [leaf for branch in branches for leaf in branch.branches.get(name, [branch])]
            if name not in run.values and all(name in leaf.values for leaf in leaves):
                run.branches[name] = leaves
                if self.definition.nodes[name].unit == "grade":
                    run.values[name] = in_order(g for leaf in leaves for g in leaf.values[name] or ()) or None

    @staticmethod
    def check_choice(run: "PlanRun", choice: str) -> None:
        if not any(choice in cell for cell in run.cells.values()):
            cause = Text(
                "所选的 {grade} 不在模型给出的 {cell} 之内",
                "the chosen {grade} is not within the model's {cell}",
            )
            cause = cause.format(
                grade=choice, cell=join(dict.fromkeys("/".join(cell) for cell in run.cells.values()))
            )
            run.faults.append(
                Fault("grade_choice", ("grade_choice", "grade"), cause, Text("选定级别", "Chosen grade"))
            )

    def after(self, *names: str) -> dict[str, Evaluate]:
        """The evaluators of all that depends on these steps."""
        moved = set(names)
        for step in self.steps:
            if moved.intersection(step.inputs):
                moved.add(step.id)
        return {name: step for name, step in self.evaluators.items() if name in moved and name not in names}

    def suppose(
        self,
        base: "PlanRun",
        values: dict[str, Outcome],
        scores: dict[str, Any],
        later: dict[str, Evaluate],
        ranges: int = MOST_RANGES,
    ) -> "PlanRun":
        """The same case with some outcomes replaced, and the `later` steps worked out again."""
        run = Run(self, base.case, Known(base.values | values), Known(base.scores | scores), dict(base.cells))
        run.yearly.update(base.yearly)
        # A step that awaited the choice of a grade has no outcome to keep, and later ones may read it.
        if base.branches and not values.keys() & base.cells.keys():
            later = {
                name: one for name, one in self.evaluators.items() if name in later or name in base.branches
            }
        for name in later:
            run.values.pop(name, None)
            run.scores.pop(name, None)
            run.cells.pop(name, None)
        return self._evaluate(run, later, ranges)

    # Compiling formulas.

    def compiled(self, formula: Node) -> Compiled:
        if id(formula) not in self._compiled:
            self._compiled[id(formula)] = (formula, compile_formula(formula, self._reference))
        return self._compiled[id(formula)][1]

    def yearly(self, name: str) -> Compiled:
        if name not in self._yearly:
            step = self.definition.nodes[name]
            assert isinstance(step, YearlyStep)
            formula = step.for_year(self)
            self._yearly[name] = _once_a_year(name, formula) if self._is_settled(name) else formula
        return self._yearly[name]

    def _is_settled(self, name: str) -> bool:
        """Whether it follows from the statements alone, so that no supposed outcome can change it."""
        step = self.definition.nodes.get(name)
        return step is None or (isinstance(step, Figure) and all(map(self._is_settled, step.inputs_in(self))))

    def _reference(self, node: Node) -> Compiled:
        name = node.name
        if node.op == "average":
            return self._average(node)
        if node.op == "total":
            return lambda year, run: sum((row[node.field] for _, row in run.case.judgments[name].rows), ZERO)
        if node.op == "given":
            return lambda year, run: _given(year, name)
        if name == YEAR_COUNT:
            return lambda year, run: Rational(len(run.case.years))
        if name not in self.definition.nodes:
            return lambda year, run: year[name]
        if isinstance(self.definition.nodes[name], Figure):
            return self.yearly(name)
        return lambda year, run: _applicable((run.scores if node.op == "score" else run.values)[name])

    def _average(self, node: Node) -> Compiled:
        balance, has_opening = self.compiled(node.args[0]), self._has_opening(node)

        def average(year: Year, run: "PlanRun") -> Any:
            if year.opening is None or not has_opening(year):
                return balance(year, run)
            return (balance(year.opening, run) + balance(year, run)) * HALF

        return average

    def _has_opening(self, average: Node) -> Callable[[Year], bool]:
        """A test of whether the year before holds the balance: its required items, or else any item."""
        items = self.items_in(average.names)
        required = self.definition.required_items.intersection(items)
        return lambda year: (
            year.opening is not None
            and (year.opening.keys() >= required if required else not year.opening.keys().isdisjoint(items))
        )

    @cached_property
    def opening_tests(self) -> dict[str, list[Callable[[Year], bool]]]:
        """For each yearly step, that test for each of its averages."""
        formulas = {step.id: step.formula_in(self) for step in self.steps if isinstance(step, YearlyStep)}
        return {
            name: [self._has_opening(node) for node in formula.averages]
            for name, formula in formulas.items()
            if formula
        }

    def kinks(self, formula: Node) -> Iterator[Breakpoints]:
        """Where min, max and abs change course."""
        for node in formula.walk():
            if node.op == "abs":
                yield self._sign_change(node.args[0])
            elif node.op in ("min", "max"):
                yield from (self._sign_change(Node("-", pair)) for pair in combinations(node.args, 2))

    def _sign_change(self, formula: Node) -> Breakpoints:
        compiled = compile_formula(formula, self._reference)

        def quantity(run: Run[Any]) -> Any:
            with suppress(NoRatioError):
                return compiled(run.case.latest, run)

        return Breakpoints(quantity, lambda low, high: [ZERO])

    # Which items are read, and in which years.

    def items_in(self, names: tuple[str, ...]) -> list[str]:
        found: list[str] = []
        for name in names:
            step = self.definition.nodes.get(name)
            if step is None:
                found.append(name)
            elif isinstance(step, Figure):
                found += self.items_in(step.inputs_in(self))
        return list(dict.fromkeys(found))

    @cached_property
    def _statement_readers(self) -> set[str]:
        return {step.id for step in self.steps if self.items_in(step.inputs_in(self))}

    def reads_statements(self, name: str) -> bool:
        return name in self._statement_readers

    @cached_property
    def uses(self) -> dict[str, set[Use]]:
        uses: dict[str, set[Use]] = {}

        def note(name: str, use: Use) -> None:
            step = self.definition.nodes.get(name)
            if use not in uses.setdefault(name, set()):
                uses[name].add(use)
                if isinstance(step, Figure):
                    visit(step.formula_in(self), use)
                    visit(Node("given", name=step.unless_given) if step.unless_given else None, use)

        def visit(node: Node | None, use: Use) -> None:
            if node is not None and node.op in REFERENCES:
                note(node.name, use)
            for arg in node.args if node else ():
                if node and node.op != "previous":
                    visit(arg, use)
                if node and node.op in ("average", "previous"):
                    visit(arg, use._replace(reach=node.op))

        for step in self.steps:
            if isinstance(step, Indicator):
                bears = self.definition.bears_on_grade(step.id)
                visit(step.formula_in(self), Use(step.years != "latest", "", bears))
                for rule in step.fallbacks:
                    visit(rule.when, Use(False, "", bears))
        return uses

    @cached_property
    def demands(self) -> list[tuple[Use, frozenset[str]]]:
        """The required items, grouped by the years in which they must be given."""
        groups: dict[Use, set[str]] = {}
        for key in self.definition.required_items:
            for use in self.uses.get(key, ()):
                if use.for_grade and use.reach != "average":
                    groups.setdefault(use, set()).add(key)
        return [(use, frozenset(keys)) for use, keys in groups.items()]

    @cached_property
    def alternatives(self) -> list[tuple[Figure, list[str]]]:
        """Figures for which at least one item must be given, with those items."""
        figures = [step for step in self.steps if isinstance(step, Figure) and step.needs_one]
        found = [(step, self.items_in(step.inputs_in(self))) for step in figures]
        return [
            (step, items)
            for step, items in found
            if items and self.definition.required_items.isdisjoint(items)
        ]

    @staticmethod
    def numbers_of(use: Use, case: Case) -> list[int]:
        years = case.years if use.each_year or not case.years else [case.latest]
        return [year.number - bool(use.reach) for year in years]

    def years_of(self, name: str, case: Case) -> list[Year]:
        """The years in which a figure is read; all the rated years for one that is only shown."""
        uses = self.uses.get(name) or [Use(True)]
        numbers = {number for use in uses for number in self.numbers_of(use, case)}
        return [case.statements[number] for number in sorted(numbers) if number in case.statements]

    @staticmethod
    def with_openings(years: list[Year]) -> list[Year]:
        found = {each.number: each for year in years for each in (year.opening, year) if each is not None}
        return [found[number] for number in sorted(found)]

    def is_forecast(self, year: Year, case: Case) -> bool:
        return self.definition.years.forecast and bool(case.years) and year is case.years[-1]


PlanRun = Run[Plan]


def plan_for(definition: Definition, judgments: Mapping[str, object]) -> Plan:
    key = tuple([judgments.get(name) for name in definition.switches])
    if key not in definition.plans:
        chosen = {name: str(judgments[name]) for name in definition.switches if name in judgments}
        definition.plans[key] = Plan(definition, chosen)
    plan: Plan = definition.plans[key]
    return plan


def complete_plans(definition: Definition) -> list[Plan]:
    return [plan_for(definition, choices) for choices in definition.complete_choices]


def _once_a_year(name: str, formula: Compiled) -> Compiled:
    def figure(year: Year, run: Run[Any]) -> Rational:
        if name not in year.derived:
            year.derived[name] = formula(year, run)
        return year.derived[name]

    return figure


def _given(year: Year, name: str) -> Rational:
    if name not in year:
        raise PendingError
    return year[name]


def _applicable(value: Rational | None) -> Rational:
    if value is None:
        raise NoRatioError
    return value
