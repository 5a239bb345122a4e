"""What the analyst decides: a tier, a choice, a grade, tiers weighted over businesses, or regions."""

import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from pydantic import Field, model_validator

from ..basics.faults import Fault, InputError, quoted, unknown_name
from ..basics.numbers import HUNDRED, ZERO, Rational, plain, require_number, round_half_down, show
from ..basics.scale import LOWER_CASE
from ..basics.schema import Label, Name, Number, Source, Sources, Word
from ..basics.text import EMPTY, Text, as_text, join
from ..language.state import Outcome
from ..language.tables import Table
from ..language.trace import Line, StepResult
from .base import Evaluate, Remark, Span, Step, outcome_key
from .surroundings import StepPlan, StepRun

MOST_ROWS = 500
_GOOD_ENDS = {
    "high": Text("分值越高越好", "Higher is better"),
    "low": Text("第 1 档最好", "Tier 1 is best"),
    "first": Text("由好到差排列", "Listed best first"),
}


@dataclass(frozen=True, slots=True)
class Option:
    value: int | str  # As a case gives it.
    label: Text
    guidance: Text
    points: str = ""


@dataclass(frozen=True, slots=True)
class Listed:
    """A judgment given as a list: each row's name and numbers, and the outcome that they make."""

    rows: tuple[tuple[str, dict[str, Rational]], ...]
    outcome: Rational


class Judgment(Step):
    kind: Literal["tier", "choice", "weighted", "regions", "grade"]
    good: Literal["high", "low", "first"] | None = None
    option_guidance: dict[Word, Label] = Field({}, alias="options", max_length=50)
    points: dict[Word, Number] = {}
    default: Word | None = None
    fields: dict[Name, Label] = {}
    list_sources: Sources = Field((), alias="list_source")

    @model_validator(mode="before")
    @classmethod
    def _unit_from_kind(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        kind = data.get("kind")
        return {**data, "unit": "label" if kind == "choice" else "grade" if kind == "grade" else "level"}

    @model_validator(mode="after")
    def _has_what_its_kind_needs(self) -> "Judgment":
        keys = list(self.option_guidance)
        if self.kind == "regions":
            if not self.fields or keys or "name" in self.fields:
                raise InputError(
                    Text(
                        "须给出 fields（不含 name），且没有 options",
                        "needs fields other than name, and no options",
                    )
                )
        elif self.kind == "grade":
            if keys or self.good:
                raise InputError(
                    Text("级别判断项没有 options 和 good", "a grade takes no options and no good")
                )
        elif len(keys) < 2:
            raise InputError(Text("options 至少须有两项", "needs at least two options"))
        elif self.kind == "choice":
            if self.good in ("high", "low") or set(self.names) != set(keys):
                raise InputError(
                    Text(
                        "每个选项须在 names 中有名称；good 只能为 first",
                        "needs names for every option; good can only be first",
                    )
                )
        elif self.good not in ("high", "low") or not all(_is_tier(key) for key in keys):
            raise InputError(
                Text(
                    "档位须为整数，且 good 为 high 或 low",
                    "tiers must be whole numbers, and good must be high or low",
                )
            )
        if self.default is not None and self.default not in (LOWER_CASE if self.kind == "grade" else keys):
            raise InputError(Text("default 须为选项之一", "default must be one of the options"))
        if self.points and set(self.points) != set(keys):
            raise InputError(Text("points 须恰好覆盖每个选项", "points must cover exactly the options"))
        if self.kind == "weighted" and not self.list_sources:
            raise InputError(
                Text("须用 list_source 注明加权规则的出处", "needs list_source, the source of the weighting")
            )
        return self

    @cached_property
    def _keys(self) -> list[str]:
        """Best first, where there is a good end."""
        if self.kind in ("grade", "choice"):
            return list(self.option_guidance or LOWER_CASE)
        return sorted(self.option_guidance, key=int, reverse=self.good == "high")

    @cached_property
    def options(self) -> tuple[Option, ...]:
        if self.kind == "grade":
            return tuple(Option(grade, as_text(grade), EMPTY) for grade in self._keys)
        return tuple(
            Option(
                key if self.kind == "choice" else int(key),
                self.heading(self._outcome_of[key]),
                self.option_guidance[key],
                plain(self.points[key]) if self.points else "",
            )
            for key in self._keys
        )

    @property
    def good_end(self) -> Text:
        return _GOOD_ENDS.get(self.good or "", EMPTY)

    @property
    def default_text(self) -> Text:
        if self.default is None:
            return EMPTY
        text = Text("未填写时按“{option}”处理。", "If none is given, it counts as “{option}”.")
        return text.format(option=self.heading(self._outcome_of[self.default]))

    @cached_property
    def _outcome_of(self) -> dict[object, Outcome]:
        if self.kind == "grade":
            return {grade: (grade,) for grade in LOWER_CASE}
        if self.kind == "choice":
            return {key: key for key in self.option_guidance}
        return {form: Rational(key) for key in self.option_guidance for form in (key, int(key))}

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        return tuple(self._outcome_of[key] for key in self._keys)

    @cached_property
    def points_of(self) -> dict[Outcome, Rational]:
        return {self._outcome_of[key]: points for key, points in self.points.items()}

    @property
    def scored(self) -> bool:
        return bool(self.points)

    @property
    def span(self) -> Span:
        return Span(min(self.points.values()), max(self.points.values())) if self.points else super().span

    @property
    def all_sources(self) -> tuple[Source, ...]:
        return (*super().all_sources, *self.list_sources)

    @cached_property
    def table(self) -> Table | None:
        if not self.option_guidance:
            return None
        width = 3 if self.points else 2
        header = [self.label, Text("参考标准", "Guidance"), Text("得分", "Points")]
        return Table.of(header[:width], ([o.label, o.guidance, o.points][:width] for o in self.options))

    @property
    def formula_text(self) -> Text:
        return Text("分析师判断", "The analyst's judgment")

    def heading(self, value: Outcome) -> Text:
        if self.kind == "choice":
            return self.names[outcome_key(value)]
        if self.kind == "regions":
            return Text("{count} 个区域", "{count} listed").format(count=self.display(value))
        return super().heading(value)

    def check(self) -> Iterator[Fault]:
        tiers = sorted(int(key) for key in self.option_guidance) if self.kind == "weighted" else []
        if tiers and tiers[-1] - tiers[0] != len(tiers) - 1:
            yield self.fault(
                "gap", "options", Text("加权的档位须连续", "tiers that are weighted must be consecutive")
            )

    def read(self, value: object) -> Outcome | Listed:
        """Raises InputError for anything that is not one of the options."""
        if type(value) in (int, str) and (outcome := self._outcome_of.get(value)) is not None:
            return outcome
        if self.kind == "regions":
            return self._read_regions(value)
        if self.kind == "weighted" and isinstance(value, list | tuple):
            return self._read_shares(value)
        return self._read_option(value)

    def _read_option(self, value: object) -> Outcome:
        if self.kind in ("choice", "grade"):
            typed = unicodedata.normalize("NFKC", quoted(value, 100)).strip().lower()
            matches = [outcome for key, outcome in self._outcome_of.items() if str(key).lower() == typed]
            if len(matches) == 1:
                return matches[0]
        else:
            with suppress(InputError, KeyError):
                return self._outcome_of[str(require_number(value))]
        cause = Text("“{value}”不在可选范围内（{options}）", "“{value}” is not one of {options}")
        raise InputError(cause, value=quoted(value), options=join(option.value for option in self.options))

    def _read_shares(self, value: object) -> Listed:
        rows = _read_rows(value, {"score": Text("评分", "score"), "share": Text("占比", "share")})
        causes = []
        for number, (_, row) in enumerate(rows, 1):
            try:
                self._read_option(plain(row["score"]))
            except InputError as error:
                causes.append(_in_entry(number) + error.text)
        if any(row["share"] <= 0 for _, row in rows):
            causes.append(Text("每项占比须大于 0", "each share must be above 0"))
        if (total := sum((row["share"] for _, row in rows), ZERO)) != HUNDRED:
            cause = Text("占比合计为 {total}%，须为 100%", "the shares sum to {total}%, not 100%")
            causes.append(cause.format(total=plain(total)))
        if causes:
            raise InputError(join(causes, Text("；", "; ")))
        mean = _weighted_mean(rows)
        return Listed(rows, round_half_down(mean) if self.good == "high" else -round_half_down(-mean))

    def _read_regions(self, value: object) -> Listed:
        rows = _read_rows(value, self.fields)
        if not rows:
            raise InputError(Text("至少须有一项", "needs at least one entry"))
        names = [name for name, _ in rows if name]
        if repeated := [name for index, name in enumerate(names) if name in names[:index]]:
            raise InputError(Text("“{name}”重复列出", "“{name}” is listed twice"), name=quoted(repeated[0]))
        return Listed(rows, Rational(len(rows)))

    def compile(self, plan: StepPlan) -> Evaluate:
        name, points = self.id, self.points_of

        def evaluate(run: StepRun) -> None:
            given = run.case.judgments[name]
            value = run.values[name] = given.outcome if type(given) is Listed else given
            if points:
                run.scores[name] = points[value]

        return evaluate

    def remarks(self, run: StepRun) -> list[Remark]:
        remarks = super().remarks(run)
        if isinstance(run.case.judgments[self.id], Listed):
            remarks += self.list_sources
        return remarks

    def explain(self, run: StepRun) -> StepResult:
        entry = replace(super().explain(run), kind="judgment", reason=run.case.notes.get(self.id, ""))
        if entry.status != "ok":
            return entry
        if self.option_guidance:
            row = self.outcomes.index(run.values[self.id])
            entry = replace(entry, hit=(row, 0), band="", formula=self.options[row].guidance)
        given = run.case.judgments[self.id]
        if not isinstance(given, Listed):
            return entry
        lines = tuple(self._row_line(number, *row) for number, row in enumerate(given.rows, 1))
        if self.kind == "weighted":
            note = Text("加权平均为 {mean}。", "The weighted mean is {mean}.")
            mean = _weighted_mean(given.rows)
            limits = [given.outcome - Rational(1, 2), given.outcome + Rational(1, 2)]
            entry = replace(entry, notes=(*entry.notes, note.format(mean=show(mean, 4, limits, keep=0))))
        return replace(entry, inputs=lines)

    def _row_line(self, number: int, name: str, row: dict[str, Rational]) -> Line:
        line = Line(f"{self.id}.{number}", as_text(name or number), "number", False)
        if self.kind == "weighted":
            return replace(line, shown=as_text(plain(row["score"])), weight=plain(row["share"]) + "%")
        return replace(line, shown=join(label + " " + plain(row[key]) for key, label in self.fields.items()))


def _is_tier(key: str) -> bool:
    return key.removeprefix("-").isdecimal() and len(key) < 6 and str(int(key)) == key


def _weighted_mean(rows: tuple[tuple[str, dict[str, Rational]], ...]) -> Rational:
    return sum((row["score"] * row["share"] for _, row in rows), ZERO) / HUNDRED


def _in_entry(number: int) -> Text:
    return Text("第 {number} 项 ", "entry {number}, ").format(number=number)


def _read_rows(value: object, fields: Mapping[str, Text]) -> tuple[tuple[str, dict[str, Rational]], ...]:
    if (
        not isinstance(value, list | tuple)
        or len(value) > MOST_ROWS
        or not all(isinstance(r, Mapping) for r in value)
    ):
        cause = Text(
            "须为列表（至多 500 项），每项含 {keys}", "must be a list of up to 500 entries, each with {keys}"
        )
        raise InputError(cause, keys=join(fields))
    rows, causes = [], []
    for number, row in enumerate(value, 1):
        at = _in_entry(number)
        causes += [at + unknown_name(key, fields) for key in row if key != "name" and key not in fields]
        numbers = {}
        for key, label in fields.items():
            try:
                numbers[key] = require_number(row.get(key), percent=key == "share")
            except InputError as error:
                causes.append(at + Text(label.zh + "：", key + ": ") + error.text)
        rows.append((quoted(row.get("name") or "", 200).strip(), numbers))
    if causes:
        raise InputError(join(causes, Text("；", "; ")))
    return tuple(rows)
