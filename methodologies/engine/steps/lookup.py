"""Steps that look an outcome up in a printed table."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal

from pydantic import PlainValidator, ValidationInfo

from ..basics.faults import Fault, InputError
from ..basics.numbers import require_number
from ..basics.schema import Name, read_word
from ..basics.text import Text
from ..language.bands import Bands
from ..language.state import Outcome
from ..language.tables import Table
from ..language.trace import StepResult
from .axes import read_grades
from .base import Evaluate, Remark, Step
from .scoring import OUTSIDE, band_faults, read_bands
from .surroundings import Breakpoints, StepPlan, StepRun


def read_outcome(value: object, unit: str) -> Outcome:
    if unit == "label":
        return read_word(value)
    if unit != "grade":
        try:
            return require_number(value)
        except InputError as error:
            hint = Text(
                "；若为级别或标签，请设置 unit: grade 或 label",
                "; for grades or labels, set unit: grade or label",
            )
            raise InputError(error.text + hint) from None
    return read_grades(read_word(value))


def read_cell(value: object, info: ValidationInfo) -> Outcome:
    return read_outcome(value, info.data.get("unit", "label"))


def _read_outcome_bands(value: object, info: ValidationInfo) -> Bands[Outcome]:
    return read_bands(value, lambda cell: read_cell(cell, info))


class LookupStep(Step):
    unit: Literal["score", "level", "label", "grade"] = "level"

    def check_input(self, key: str, name: str, *, numeric: bool) -> Iterator[Fault]:
        step = self.definition.nodes.get(name)
        if step is None or step.kind in ("figure", "regions"):
            yield self.fault("type", key, Text("不能用 {name} 查表", "{name} cannot be looked up"), name=name)
        elif numeric and step.unit == "grade":
            cause = Text("{name} 是级别；请用 lookup 查表", "{name} is a grade; look it up with kind: lookup")
            yield self.fault("type", key, cause, name=name)
        elif numeric and not step.numeric:
            yield self.fault("type", key, Text("{name} 不是数值", "{name} is not a number"), name=name)

    def explain(self, run: StepRun) -> StepResult:
        entry, cell = super().explain(run), run.cells.get(self.id)
        if entry.status != "ok" or cell is None or cell == run.values[self.id]:
            return entry
        note = Text("分析师在 {cell} 中选定 {grade}。", "The analyst chose {grade} from {cell}.")
        note = note.format(cell=self.display(cell), grade=entry.display)
        return replace(
            entry, reported=self.display(cell), reason=run.case.grade_reason, notes=(*entry.notes, note)
        )


class BandsStep(LookupStep):
    kind: Literal["bands"]
    of: Name
    bands: Annotated[Bands[Outcome], PlainValidator(_read_outcome_bands)]

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.of,)

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        return tuple(dict.fromkeys(band.outcome for band in self.bands.rows))

    @cached_property
    def table(self) -> Table:
        rows = [(band.interval, self.heading(band.outcome)) for band in self.bands.rows]
        return Table.of([self.definition.labels[self.of], self.label], rows)

    @cached_property
    def formula_text(self) -> Text:
        return Text("按{of}查表", "{of}, looked up in the table").format(of=self.definition.labels[self.of])

    def check(self) -> Iterator[Fault]:
        yield from self.check_input("of", self.of, numeric=True)
        for code, cause in band_faults(self.bands, lambda band, value: band.outcome):
            yield self.fault(code, "bands", cause)

    def compile(self, plan: StepPlan) -> Evaluate:
        name, of, find, gives_grades = self.id, self.of, self.bands.find, self.unit == "grade"

        def evaluate(run: StepRun) -> None:
            value = run.values[of]
            if value is None:
                raise self.no_outcome(run, Text("输入不适用，无法查表", "its input is n/a, so no band fits"))
            outcome = find(value).outcome
            run.values[name] = run.narrowed(name, outcome) if gives_grades else outcome

        return evaluate

    def breakpoints(self, plan: StepPlan) -> Iterator[Breakpoints]:
        yield Breakpoints(lambda run: run.values.get(self.of), lambda low, high: self.bands.limits)

    def remarks(self, run: StepRun) -> list[Remark]:
        remarks, value = super().remarks(run), run.values[self.of]
        if band := self.bands.nearest_if_outside(value):
            shown = self.definition.nodes[self.of].heading(value)
            remarks.append(self.notice("outside_bands", OUTSIDE, value=shown, band=band.interval))
            remarks.append(self.definition.sources["nearest_band"])
        return remarks

    def explain(self, run: StepRun) -> StepResult:
        entry = super().explain(run)
        if entry.status != "ok":
            return entry
        band = self.bands.find(run.values[self.of])
        return replace(entry, band=str(band.interval), hit=(band.row, 1))
