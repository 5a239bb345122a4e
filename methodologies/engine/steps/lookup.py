"""Steps that look an outcome up in a printed table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, PlainValidator, ValidationInfo

from ..basics.faults import Fault, InputError, quoted
from ..basics.numbers import Rational, require_number
from ..basics.scale import parse_grades, rank
from ..basics.schema import Name, Word, read_word
from ..basics.text import Text, join
from ..language.bands import Bands
from ..language.state import Outcome
from ..language.tables import Table
from ..language.trace import StepResult
from .base import Evaluate, Remark, Step, outcome_key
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
    try:
        return parse_grades(read_word(value))
    except ValueError:
        cause = Text(
            "“{cell}”不是级别；请写成 aa、aa+/aa 或 ccc-c",
            "“{cell}” is not a grade; write aa, aa+/aa or ccc-c",
        )
        raise InputError(cause, cell=quoted(value)) from None


def _read_cell(value: object, info: ValidationInfo) -> Outcome:
    return read_outcome(value, info.data.get("unit", "label"))


def _read_outcome_bands(value: object, info: ValidationInfo) -> Bands[Outcome]:
    return read_bands(value, lambda cell: _read_cell(cell, info))


class LookupStep(Step):
    unit: Literal["score", "level", "label", "grade"] = "level"

    def check_input(self, key: str, name: str, *, numeric: bool) -> Iterator[Fault]:
        step = self.definition.nodes.get(name)
        if step is None or step.kind in ("figure", "regions") or step.unit == "grade":
            yield self.fault("type", key, Text("不能用 {name} 查表", "{name} cannot be looked up"), name=name)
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

    def remarks(self, run: StepRun) -> Iterator[Remark]:
        yield from super().remarks(run)
        value = run.values[self.of]
        if value not in (band := self.bands.find(value)).interval:
            shown = self.definition.nodes[self.of].heading(value)
            yield self.notice("outside_bands", OUTSIDE, value=shown, band=band.interval)
            yield self.definition.sources["nearest_band"]

    def explain(self, run: StepRun) -> StepResult:
        entry = super().explain(run)
        if entry.status != "ok":
            return entry
        band = self.bands.find(run.values[self.of])
        return replace(entry, band=str(band.interval), hit=(band.row, 1))


class Matrix(LookupStep):
    kind: Literal["matrix"]
    rows: Name
    columns: Name
    header: tuple[Word, ...] = Field(min_length=1, max_length=100)
    cells: dict[Word, tuple[Annotated[Outcome, PlainValidator(_read_cell)], ...]] = Field(
        min_length=1, max_length=100
    )

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.rows, self.columns)

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        return tuple(dict.fromkeys(cell for row in self.cells.values() for cell in row))

    def _keys(self, name: str, written: Sequence[str]) -> list[Outcome]:
        return [require_number(key) if self.definition.nodes[name].numeric else key for key in written]

    @cached_property
    def axes(self) -> tuple[list[Outcome], list[Outcome]]:
        return self._keys(self.rows, list(self.cells)), self._keys(self.columns, self.header)

    @cached_property
    def table(self) -> Table:
        down, across = (self.definition.nodes[name] for name in self.inputs)
        rows = zip(self.axes[0], self.cells.values(), strict=True)
        return Table.of(
            [down.label + " ↓ / " + across.label + " →", *map(across.heading, self.axes[1])],
            ([down.heading(key), *map(self.display, cells)] for key, cells in rows),
        )

    @cached_property
    def formula_text(self) -> Text:
        down, across = (self.definition.labels[name] for name in self.inputs)
        text = Text("按{down}（行）和{across}（列）查矩阵", "The cell for {down} (row) and {across} (column)")
        return text.format(down=down, across=across)

    def check(self) -> Iterator[Fault]:
        for key, cells in self.cells.items():
            if len(cells) != len(self.header):
                cause = Text(
                    "第“{key}”行有 {count} 格，表头有 {wanted} 列",
                    "row {key} has {count} cells, the header {wanted}",
                )
                yield self.fault(
                    "matrix_shape", "cells", cause, key=key, count=len(cells), wanted=len(self.header)
                )
        yield from self._check_axis("rows", self.rows, "cells", list(self.cells))
        yield from self._check_axis("columns", self.columns, "header", self.header)

    def _check_axis(self, axis: str, name: str, place: str, written: Sequence[str]) -> Iterator[Fault]:
        if faults := list(self.check_input(axis, name, numeric=False)):
            yield from faults
            return
        try:
            keys = self._keys(name, written)
        except InputError as error:
            yield self.fault("matrix_shape", place, error.text)
            return
        if len(set(keys)) < len(keys):
            yield self.fault("matrix_shape", place, Text("行或列重复", "a row or column is repeated"))
        outcomes = self.definition.nodes[name].outcomes
        if outcomes is None:
            cause = Text(
                "{name} 的取值无法列举；请先用 bands 或取整的 formula 把它变为档位",
                "{name} can take too many values; make it a level first, with bands or a rounded formula",
            )
            yield self.fault("matrix_shape", axis, cause, name=name)
        elif lacking := [outcome_key(outcome) for outcome in outcomes if outcome not in keys]:
            cause = Text("缺少 {name} 为 {keys} 的行或列", "has no row or column for {name} of {keys}")
            yield self.fault("matrix_shape", place, cause, name=name, keys=join(lacking[:10]))

    def _height(self, cell: Outcome) -> Rational | int:
        if isinstance(cell, tuple):
            return rank(cell[0]) + rank(cell[-1])
        if isinstance(cell, Rational):
            return cell
        order = list(self.names) if cell in self.names else sorted(map(outcome_key, self.outcomes))
        return order.index(outcome_key(cell))

    def warnings(self) -> Iterator[Fault]:
        height = {outcome: self._height(outcome) for outcome in self.outcomes}
        rows = [
            [(height[cell], f"{key}, {column}") for column, cell in zip(self.header, cells, strict=True)]
            for key, cells in self.cells.items()
        ]
        for lines in (rows, list(zip(*rows, strict=True))):
            moves = [
                (after[0] - before[0], before[1], after[1])
                for line in lines
                for before, after in pairwise(line)
            ]
            rising, falling = [m for m in moves if m[0] > 0], [m for m in moves if m[0] < 0]
            for _, before, after in min(rising, falling, key=len)[:5]:
                cause = Text(
                    "矩阵不单调：从单元格 ({before}) 到 ({after}) 的方向与其余各处相反",
                    "the matrix is not monotonic: from cell ({before}) to ({after}) it runs against the rest",
                )
                yield self.fault("not_monotonic", "cells", cause, before=before, after=after)

    def compile(self, plan: StepPlan) -> Evaluate:
        name, down, across, gives_grades = self.id, self.rows, self.columns, self.unit == "grade"
        cells = {
            (row, column): cell
            for row, line in zip(self.axes[0], self.cells.values(), strict=True)
            for column, cell in zip(self.axes[1], line, strict=True)
        }

        def evaluate(run: StepRun) -> None:
            cell = cells.get((run.values[down], run.values[across]))
            if cell is None:
                raise self.no_outcome(
                    run, Text("矩阵中没有对应的单元格", "the matrix has no cell for its inputs")
                )
            run.values[name] = run.narrowed(name, cell) if gives_grades else cell

        return evaluate

    def explain(self, run: StepRun) -> StepResult:
        entry = super().explain(run)
        if entry.status != "ok":
            return entry
        row, column = (
            axis.index(run.values[name]) for axis, name in zip(self.axes, self.inputs, strict=True)
        )
        return replace(entry, hit=(row, column + 1))
