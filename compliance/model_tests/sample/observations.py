"""What a test keeps of each rating, whether it was issued here or uploaded."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cached_property
from hashlib import sha256
from typing import Any

from dateutil.relativedelta import relativedelta

from compliance.model_tests.methods.cutoffs import Evidence
from compliance.model_tests.sample.tables import ScoreTable, gap, score_table
from methodologies.engine import CaseError, Definition, Text
from methodologies.engine.basics.numbers import Rational, plain
from methodologies.engine.basics.scale import Grades
from methodologies.engine.cases.reading import read_case
from methodologies.engine.methodology.plan import PlanRun
from methodologies.engine.results.rating import evaluate_whole

HELD_OUT_IN_TEN = 3
MOST_UNUSED = 100
Case = dict[str, Any]


class Fate(StrEnum):
    """What became of a rating within the horizon. Only the first two enter the accuracy ratio."""

    DEFAULTED = "defaulted"
    SURVIVED = "survived"
    TOO_RECENT = "too_recent"
    WITHDRAWN = "withdrawn"
    IN_DEFAULT = "in_default"


@dataclass(frozen=True)
class Horizon:
    years: int
    today: date

    def end(self, start: date) -> date:
        return start + relativedelta(years=self.years)


@dataclass(frozen=True)
class Inputs:
    """All that the model needs: a whole case, or a score and the case's adjustments."""

    case: Case
    score: tuple[str, Rational] | None = None

    def run(self, definition: Definition) -> PlanRun:
        """Raises CaseError."""
        if self.score is None:
            return evaluate_whole(definition, self.case)
        case, plan = read_case(definition, self.case)
        name, value = self.score
        run = plan.suppose(plan.run(case), {name: value}, {}, plan.after(name))
        if faults := [fault for fault in (*case.faults, *run.faults) if fault.path[:1] == ("adjustments",)]:
            raise CaseError(faults)
        return run

    def run_again(self, definition: Definition) -> PlanRun:
        """Under other tables than it was made for: a chosen grade that has left its cell is dropped."""
        try:
            return self.run(definition)
        except CaseError as error:
            if any(fault.code != "grade_choice" for fault in error.faults):
                raise
        return evaluate_whole(
            definition, {key: self.case[key] for key in self.case.keys() - {"grade_choice"}}
        )


@dataclass(eq=False)
class Observation:
    # The rating's id, or its line in the file.
    number: int
    name: str
    # The same for every rating of one company.
    issuer: str
    final: str
    on: date | None = None
    # Orders one issuer's undated cases.
    last_year: int = 0
    industry: str = ""
    standalone: str = ""
    model: Grades = ()
    # The model grade when it was decided, perhaps under an earlier version.
    model_then: Grades = ()
    fate: Fate = Fate.SURVIVED
    score: str = ""
    values: dict[str, float] = field(default_factory=dict)
    evidence: Evidence | None = None

    @property
    def gap(self) -> int:
        return gap(self.model, self.final)

    @property
    def order(self) -> tuple[date, int, int]:
        return self.on or date.min, self.last_year, self.number

    @cached_property
    def held_out(self) -> bool:
        """Fixed by the issuer's name, so running a test again cannot bring a kinder split."""
        return int.from_bytes(sha256(self.issuer.encode()).digest()) % 10 < HELD_OUT_IN_TEN


class Sample:
    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        self.table: ScoreTable | None = score_table(definition)
        self.observations: list[Observation] = []
        # Ratings that this version cannot rate, each with the cause.
        self.unrated: list[tuple[Observation, Text]] = []
        self.unused_columns: list[str] = []
        # False for a file that says nothing of defaults.
        self.knows_defaults = True
        # Lines that say "yes" instead of giving a default's date.
        self.undated_defaults = 0
        self.latest: dict[str, Observation] = {}
        # Of each held-out issuer's latest rating, to rate it again under the proposed table.
        self.held_out: dict[str, Inputs] = {}

    def pass_over(self, column: str) -> None:
        """Note a part of an upload that is not read, so that a misspelt heading shows."""
        if column not in self.unused_columns and len(self.unused_columns) < MOST_UNUSED:
            self.unused_columns.append(column)

    def add(self, observation: Observation, inputs: Inputs | None = None, run: PlanRun | None = None) -> None:
        """Without a run, the observation brings its own model grade."""
        if run:
            observation.model = model_grade(run)
            observation.values = dict(_values(run)) | observation.values
            if self.table:
                observation.evidence = self.table.evidence(run, observation.final, observation.standalone)
                score = run.values.get(self.table.score)
                observation.score = "" if score is None else plain(score, 6)
        self.observations.append(observation)
        issuer = observation.issuer
        if issuer not in self.latest or self.latest[issuer].order < observation.order:
            self.latest[issuer] = observation
            self.held_out.pop(issuer, None)
            if inputs and observation.evidence and observation.held_out:
                self.held_out[issuer] = inputs


def model_grade(run: PlanRun) -> Grades:
    return tuple(map(str.upper, run.values.get(run.plan.definition.grades.model, ())))


def judgment_values(definition: Definition, name: str, outcome: object) -> dict[str, float]:
    """Higher is stronger. A choice that has no good end gives one value for each option."""
    judgment = definition.judgments[name]
    if outcome not in judgment.outcomes:
        return {}
    if judgment.good:
        return {name: -judgment.outcomes.index(outcome)}
    return {f"{name}={option}": option == outcome for option in judgment.outcomes}


def factor_name(key: str) -> str:
    """Factors may share their names with judgments and steps."""
    return f"+{key}"


def _values(run: PlanRun) -> Iterator[tuple[str, float]]:
    """The inputs, as floats: they are only ranked."""
    definition = run.plan.definition
    for name in definition.indicators:
        if (value := run.values.get(name)) is not None:
            yield name, float(value)
    for name in definition.judgments:
        yield from judgment_values(definition, name, run.values.get(name)).items()
    for key in definition.factors:
        yield factor_name(key), float(sum(entry.amount for entry in run.case.adjustments.get(key, ())))
