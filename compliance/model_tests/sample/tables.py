"""Find a definition's score-to-grade table, and ask the engine what each of its rows would lead to."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, pairwise

from compliance.model_tests.methods.cutoffs import Evidence
from methodologies.engine import Definition, distance, dump_source, parse_source
from methodologies.engine.basics.numbers import Rational, as_fraction, plain
from methodologies.engine.basics.scale import Grades, rank, write_grades
from methodologies.engine.methodology.plan import PlanRun
from methodologies.engine.steps.lookup import BandsStep


def gap(model: Grades, given: str) -> int:
    """Notches from the model to the agency's grade, positive if that is better. A range counts from its
    nearest grade."""
    return min((distance(grade, given) for grade in model), key=abs)


@dataclass(frozen=True)
class ScoreTable:
    definition: Definition
    # Every step that prints this table, in the order of calculation. They change together.
    steps: tuple[BandsStep, ...]
    # Worst first.
    grades: tuple[Grades, ...]
    # Times `sign`, so that they rise.
    cutoffs: tuple[Fraction, ...]
    # -1 where a lower score is better.
    sign: int

    @property
    def score(self) -> str:
        """The step whose value is looked up first."""
        return self.steps[0].of

    def evidence(self, run: PlanRun, final: str, standalone: str) -> Evidence | None:
        """The later steps are worked out for each row, so no adjustment or support enters the table."""
        names = self.definition.grades
        for target, given in ((names.standalone, standalone), (names.model, final)):
            step = table_behind(self.definition, target)
            if not given or step not in self.steps or step is None or run.values.get(step.of) is None:
                continue
            later = run.plan.after(step.id)
            led_to = [
                run.plan.suppose(run, {step.id: row}, {}, later).values.get(target) for row in self.grades
            ]
            misses = {row: abs(gap(grades, given)) for row, grades in enumerate(led_to) if grades}
            if misses:
                best = [row for row, miss in misses.items() if miss == min(misses.values())]
                return Evidence(self.sign * as_fraction(run.values[step.of]), best[0], best[-1])
        return None

    def bands(self, cutoffs: Sequence[Fraction]) -> dict[str, str]:
        """As a definition writes them, best first. A score on a cut-off takes the better grade."""
        limits = [written(self.sign * cutoff) for cutoff in reversed(cutoffs)]
        if self.sign > 0:
            keys = [f">= {limits[0]}", *(f"[{b}, {a})" for a, b in pairwise(limits)), f"< {limits[-1]}"]
        else:
            keys = [f"<= {limits[0]}", *(f"({a}, {b}]" for a, b in pairwise(limits)), f"> {limits[-1]}"]
        return dict(zip(keys, map(write_grades, reversed(self.grades)), strict=True))

    def rewritten(self, source: str, limits: Sequence[str]) -> str:
        """The definition's text with these cut-offs, given as the table prints them, worst first."""
        data = parse_source(source)
        for step in self.steps:
            data["steps"][step.id]["bands"] = self.bands([self.sign * Fraction(Decimal(x)) for x in limits])
        return dump_source(data)


def written(number: Fraction) -> str:
    return plain(Rational(number.numerator, number.denominator))


def table_behind(definition: Definition, name: str) -> BandsStep | None:
    """The first table of scores that is met on the way back from a grade."""
    step = definition.nodes.get(name)
    if step is None or step.unit != "grade":
        return None
    if isinstance(step, BandsStep) and definition.nodes[step.of].numeric:
        return step
    return next(filter(None, (table_behind(definition, earlier) for earlier in step.reads)), None)


def score_table(definition: Definition) -> ScoreTable | None:
    """None where a matrix gives the grade, or the table's grades do not rise or fall with its score."""
    main = table_behind(definition, definition.grades.model)
    if main is None:
        return None
    bands = sorted(main.bands.rows, key=lambda band: band.interval.inside)
    rows = [next(same) for _grades, same in groupby(bands, lambda band: band.outcome)]
    grades = [band.outcome for band in rows if isinstance(band.outcome, tuple)]
    cutoffs = [as_fraction(band.interval.low) for band in rows[1:] if band.interval.low is not None]
    heights = [-rank(row[0]) - rank(row[-1]) for row in grades]
    sign = 1 if heights[0] < heights[-1] else -1
    grades, heights, cutoffs = grades[::sign], heights[::sign], [sign * cutoff for cutoff in cutoffs[::sign]]
    rising = all(a < b for a, b in pairwise(heights)) and all(a < b for a, b in pairwise(cutoffs))
    if not rising or not cutoffs or len(cutoffs) != len(grades) - 1:
        return None
    twins = [
        step
        for step in definition.order
        if isinstance(step, BandsStep) and definition.bears_on_grade(step.id) and _rows(step) == _rows(main)
    ]
    return ScoreTable(definition, tuple(twins), tuple(grades), tuple(cutoffs), sign)


def _rows(step: BandsStep) -> dict[object, object]:
    return {band.interval: band.outcome for band in step.bands.rows}
