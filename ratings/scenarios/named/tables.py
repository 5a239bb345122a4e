"""Scenarios' summaries as tables: side by side for a page, and one under another for print."""

from collections.abc import Mapping, Sequence
from typing import Any

from core.language import local
from methodologies.engine import Text
from ratings.exhibits.phrases.numbers import AMOUNTS, in_amounts
from ratings.exhibits.shapes import BLANK, Row, Table
from ratings.scenarios.projection.model import HOUSE_MODEL

Summary = Mapping[str, Any]
GRADE = Text("测算模型级别", "Model grade")
# As the drivers are typed. The exhibit alone has the unit of the report.
CORNER = Text("项目（亿元）", "CNY 100m")
EXHIBIT_CORNER = Text("项目（{unit}）", "{unit}").format(unit=AMOUNTS)
FORECAST = Text("{year}（预测）", "{year}F")
ACTUAL = Text("{year}（实际）", "{year}A")
SHOCKED = Text("{year}（冲击后）", "{year} shocked")
UNADJUSTED = Text(
    "各情景的测算级别不含以情景为依据的调整，实际年度的级别已含。",
    " The scenarios' grades are without the adjustments that rest on them; the actual year's has them.",
)
IN_EXHIBIT = ("revenue", "ebitda", "net_profit", "total_debt", "total_equity", "new_debt")


def heads_of(summary: Summary) -> list[str]:
    first, *rest = summary["periods"]
    later = [(FORECAST if period["forecast"] else SHOCKED).format(year=period["year"]) for period in rest]
    return [local(head) for head in (ACTUAL.format(year=first["year"]), *later)]


def side_by_side(summaries: Sequence[Summary]) -> dict[str, Any]:
    """The worksheet's column, then each scenario's years. One without figures keeps a column of dashes."""
    rows: dict[str, dict[str, Any]] = {}
    for summary in sorted(summaries, key=lambda each: -len(each["rows"])):
        for row in summary["rows"]:
            rows.setdefault(row["key"], {"label": row["label"], "first": row["values"][0], "groups": []})
    groups = []
    for summary in summaries:
        heads, own = (
            heads_of(summary)[1:] or [BLANK],
            {row["key"]: row["values"][1:] for row in summary["rows"]},
        )
        grades = [period["grade"] or BLANK for period in summary["periods"][1:]] or [BLANK]
        groups.append({"scenario": summary, "heads": heads, "grades": grades})
        for key, row in rows.items():
            row["groups"].append(own.get(key) or [BLANK] * len(heads))
    first = {"head": heads_of(summaries[0])[0], "grade": summaries[0]["periods"][0]["grade"] or BLANK}
    table = {"corner": CORNER, "first": first, "groups": groups, "rows": list(rows.values())}
    return table | {"drivers": _drivers(groups)}


def _drivers(groups: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """Under the same columns, those that were typed in any scenario. The others are history's in all."""
    rows: dict[str, dict[str, Any]] = {}
    typed = {key for group in groups for key in group["scenario"]["drivers"]}
    for place, group in enumerate(groups):
        for row in (each for each in group["scenario"]["assumed"] if each["key"] in typed):
            blanks = [[BLANK] * len(each["heads"]) for each in groups]
            shown = rows.setdefault(row["key"], {"label": row["label"], "first": "", "groups": blanks})
            if len(row["values"]) == len(group["heads"]):
                shown["groups"][place] = row["values"]
    return list(rows.values())


def scenario_table(summary: Summary) -> Table:
    """Everything about one scenario, for the committee paper."""
    grades = Row(local(GRADE), tuple(period["grade"] or BLANK for period in summary["periods"]), "total")
    rows = [grades, *(Row(local(row["label"]), tuple(row["values"])) for row in summary["rows"])]
    if summary["assumed"] and len(summary["periods"]) > 1:
        rows.append(Row(local(Text("驱动因素", "Drivers")), style="group"))
        rows += [Row(local(row["label"]), ("", *row["values"])) for row in summary["assumed"]]
    return Table((local(CORNER), *heads_of(summary)), tuple(rows))


def report_table(summaries: Sequence[Summary]) -> Table | None:
    """The standard exhibit. It shows nothing unless every scenario meant for the report has a grade."""
    shown = [each for each in summaries if each["in_report"]]
    if not shown or not all(each["grade"] for each in shown):
        return None
    order = {
        head: (p["year"], n > 0)
        for s in shown
        for n, (head, p) in enumerate(zip(heads_of(s), s["periods"], strict=True))
    }
    heads, rows = sorted(order, key=order.__getitem__), []
    for summary in shown:
        amounts = (row for row in summary["rows"] if row["key"] in IN_EXHIBIT)
        lines = [(row["label"], [local(in_amounts(n)) for n in row["values"]], "") for row in amounts]
        grades = [period["grade"] or BLANK for period in summary["periods"]]
        rows.append(Row(summary["name"], style="group"))
        for label, values, total in (*lines, (GRADE, grades, "total")):
            cells = dict(zip(heads_of(summary), values, strict=True))
            rows.append(
                Row(local(label), tuple(cells.get(h, BLANK) for h in heads), "total" if total else "")
            )
    note = Text("注：", "Note: ") + HOUSE_MODEL
    if any(each.get("start") not in (None, each["periods"][0]["grade"]) for each in shown):
        note += UNADJUSTED
    return Table((local(EXHIBIT_CORNER), *heads), tuple(rows), local(note))
