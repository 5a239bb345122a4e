"""A result as lines of text, for a terminal."""

from collections.abc import Iterator

from ..basics.faults import quoted
from ..basics.text import EMPTY, Text, as_text, join
from ..language.trace import BLANK, StepResult
from .result import Result

_COLON = Text("：", ": ")
_HOUSE = Text("  [机构假设]", "  [house assumption]")
_FORECAST = Text("（预测）", " (forecast)")


def result_text(result: Result, language: str) -> str:
    return "\n".join(line.get(language) for line in _lines(result))


def _lines(result: Result) -> Iterator[Text]:
    definition = result.definition
    if result.issuer:
        yield as_text(result.issuer)
    yield (
        definition.title
        + Text("（", " (")
        + definition.publisher
        + f" {definition.version}"
        + Text("）", ")")
    )
    years = (as_text(year) + (_FORECAST if year == result.forecast_year else "") for year in result.years)
    yield Text("评级年度", "Rated years") + _COLON + join(years)
    groups: dict[Text | None, list[Text]] = {}
    for step in result.steps:
        groups.setdefault(step.group, []).extend(_step_lines(step))
    for group, lines in groups.items():
        yield from _section(group or Text("步骤", "Steps"), lines)
    changes = [
        change.label
        + f" {change.year or ''}".rstrip()
        + _COLON
        + f"{change.reported} → {change.value}  {_typed(change.reason)}"
        for change in result.replacements
    ]
    supporters = [
        one.role.label + _COLON + f"{_typed(one.name)} {one.grade}".strip() for one in result.supporters
    ]
    yield from _section(Text("支持方", "Supporters"), supporters)
    yield from _section(Text("经调整的数据", "Adjusted figures"), changes)
    yield from _section(
        Text("机构假设", "House assumptions"), [source.label for source in result.assumptions]
    )
    yield from _section(Text("警示", "Warnings"), [notice.text for notice in result.warnings])
    yield EMPTY
    grade = Text("模型级别", "Model grade") + _COLON + "/".join(result.model_grade)
    if beside := result.step(definition.grades.beside or ""):
        grade += Text("（", " (") + beside.label + " " + beside.shown + Text("）", ")")
    yield grade
    if result.is_range:
        text = Text(
            "结果为区间；请用 grade_choice 在 {grades} 中选定。",
            "This is a range; choose from {grades} with grade_choice.",
        )
        yield text.format(grades=join(result.grade_options))
    if definition.grades.caveat:
        yield definition.grades.caveat


def _typed(text: str) -> str:
    """Without the control characters that a terminal would obey."""
    return quoted(text, 500)


def _section(title: Text, lines: list[Text]) -> Iterator[Text]:
    if lines:
        yield from (EMPTY, title, *(as_text("  ") + line for line in lines))


def _step_lines(step: StepResult) -> Iterator[Text]:
    if step.status == "pending":
        return
    line = step.label + _COLON + step.shown
    if step.band:
        line += Text("，区间 ", ", band ") + step.band
    if step.score:
        line += Text("，得分 ", ", score ") + step.score
    yield line + (_HOUSE if step.rests_on_assumption else "")
    if len(step.years) > 1 and any(year.display != BLANK for year in step.years):
        cells = (
            as_text(year.year)
            + (_FORECAST if year.forecast else "")
            + _COLON
            + year.display
            + (year.weight and f" × {year.weight}")
            for year in step.years
        )
        yield as_text("    ") + join(cells, Text("；", "; "))
    for adjustment in step.adjustments:
        reason = Text(_typed(adjustment.reason.zh), _typed(adjustment.reason.en))
        yield as_text(f"    {adjustment.amount} ") + adjustment.label + _COLON + reason
    if step.unit == "grade" and step.reported:
        yield Text("    选自 {cell}：{why}", "    chosen from {cell}: {why}").format(
            cell=step.reported, why=_typed(step.reason)
        )
