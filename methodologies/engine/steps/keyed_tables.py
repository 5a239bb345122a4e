"""Tables with a row, or a row and a column, for each outcome of their inputs. An input may be a grade."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import pairwise, product
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from ..basics.faults import Fault, InputError
from ..basics.numbers import Rational
from ..basics.scale import in_order, rank
from ..basics.schema import Name, Word
from ..basics.text import Text
from ..language.state import Outcome, RangeError
from ..language.tables import Table
from ..language.trace import StepResult
from .axes import Axis
from .base import Evaluate, outcome_key
from .lookup import LookupStep, read_cell
from .surroundings import StepPlan, StepRun

Cell = Annotated[Outcome, PlainValidator(read_cell)]


class KeyedTable(LookupStep):
    @property
    def grid(self) -> Sequence[Sequence[Outcome]]:
        raise NotImplementedError

    def hits(self, given: tuple[Outcome, ...]) -> list[tuple[int, int]]:
        """The rows and columns that these inputs fall in: more than one only for a range of grades."""
        raise NotImplementedError

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        return tuple(dict.fromkeys(cell for row in self.grid for cell in row))

    def check_axis(self, axis: str, name: str, place: str, written: Sequence[str]) -> Iterator[Fault]:
        if faults := list(self.check_input(axis, name, numeric=False)):
            yield from faults
            return
        try:
            for of_keys, cause in Axis(self.definition.nodes[name], written).faults():
                yield self.fault("matrix_shape", place if of_keys else axis, cause)
        except InputError as error:
            yield self.fault("matrix_shape", place, error.text)

    def compile(self, plan: StepPlan) -> Evaluate:
        name, inputs, gives_grades = self.id, self.inputs, self.unit == "grade"

        @lru_cache(maxsize=1000)
        def cells_at(*given: Outcome) -> tuple[Any, ...]:
            return tuple({self.grid[row][column] for row, column in self.hits(given)})

        def evaluate(run: StepRun) -> None:
            cells = cells_at(*map(run.values.__getitem__, inputs))
            if not cells:
                raise self.no_outcome(
                    run, Text("矩阵中没有对应的单元格", "the matrix has no cell for its inputs")
                )
            if len(cells) == 1:
                run.values[name] = run.narrowed(name, cells[0]) if gives_grades else cells[0]
            elif gives_grades:
                run.values[name] = in_order(grade for cell in cells for grade in cell)
            else:
                raise RangeError

        return evaluate

    def explain(self, run: StepRun) -> StepResult:
        entry = super().explain(run)
        if entry.status != "ok" or len(hits := self.hits(tuple(run.values[n] for n in self.inputs))) != 1:
            return entry
        return replace(entry, hit=(hits[0][0], hits[0][1] + 1))


class Lookup(KeyedTable):
    kind: Literal["lookup"]
    of: Name
    cells: dict[Word, Cell] = Field(min_length=1, max_length=100)

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.of,)

    @cached_property
    def grid(self) -> list[list[Outcome]]:
        return [[cell] for cell in self.cells.values()]

    @cached_property
    def axis(self) -> Axis:
        return Axis(self.definition.nodes[self.of], list(self.cells))

    def hits(self, given: tuple[Outcome, ...]) -> list[tuple[int, int]]:
        return [(row, 0) for row in self.axis.places(given[0])]

    @cached_property
    def table(self) -> Table:
        rows = zip(self.axis.headings, map(self.heading, self.cells.values()), strict=True)
        return Table.of([self.definition.labels[self.of], self.label], rows)

    @cached_property
    def formula_text(self) -> Text:
        return Text("按{of}查表", "{of}, looked up in the table").format(of=self.definition.labels[self.of])

    def check(self) -> Iterator[Fault]:
        return self.check_axis("of", self.of, "cells", list(self.cells))


class Matrix(KeyedTable):
    kind: Literal["matrix"]
    rows: Name
    columns: Name
    header: tuple[Word, ...] = Field(min_length=1, max_length=100)
    cells: dict[Word, tuple[Cell, ...]] = Field(min_length=1, max_length=100)

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.rows, self.columns)

    @cached_property
    def grid(self) -> list[tuple[Outcome, ...]]:
        return list(self.cells.values())

    @cached_property
    def axes(self) -> tuple[Axis, Axis]:
        nodes = self.definition.nodes
        return Axis(nodes[self.rows], list(self.cells)), Axis(nodes[self.columns], self.header)

    def hits(self, given: tuple[Outcome, ...]) -> list[tuple[int, int]]:
        down, across = self.axes
        return list(product(down.places(given[0]), across.places(given[1])))

    @cached_property
    def table(self) -> Table:
        down, across = self.axes
        rows = zip(down.headings, self.grid, strict=True)
        return Table.of(
            [down.step.label + " ↓ / " + across.step.label + " →", *across.headings],
            ([heading, *map(self.display, cells)] for heading, cells in rows),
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
        yield from self.check_axis("rows", self.rows, "cells", list(self.cells))
        yield from self.check_axis("columns", self.columns, "header", self.header)

    def _height(self, cell: Outcome) -> Rational | int:
        if isinstance(cell, tuple):
            return rank(cell[0]) + rank(cell[-1])
        if isinstance(cell, Rational):
            return cell
        order = list(self.names) if cell in self.names else sorted(map(outcome_key, self.outcomes))
        return order.index(outcome_key(cell))

    def warnings(self) -> Iterator[Fault]:
        height = {outcome: self._height(outcome) for outcome in self.outcomes}
        down, across = self.axes  # The row or column for no grade has no place in their order.
        rows = [
            [
                (height[cell], f"{key}, {column}")
                for column, side, cell in zip(self.header, across.keys, cells, strict=True)
                if side is not None
            ]
            for (key, cells), grade in zip(self.cells.items(), down.keys, strict=True)
            if grade is not None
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
