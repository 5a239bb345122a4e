"""The table of formulas, in a report's words, with those that are the agency's own marked."""

from collections.abc import Mapping
from dataclasses import replace

from core.language import local
from methodologies.engine import Text
from methodologies.engine.basics.text import as_text, join
from methodologies.engine.language.formulas import Node, describe
from methodologies.engine.steps.figure import Figure, YearlyStep
from ratings.exhibits.facts import Facts
from ratings.exhibits.phrases.numbers import mid_sentence, with_unit
from ratings.exhibits.shapes import Row, Table
from ratings.exhibits.standard.kinds import Standard, standards
from ratings.statements.analysis.rules import Measure, measures, named

MARK = "*"
MARKED = Text(
    "带 * 的公式全部或部分为本机构自定口径。",
    "* marks a formula that is wholly or partly the agency's own.",
)
FALLBACK = Text("取{item}；未取得时按{formula}计", "{item} if available; otherwise {formula}")
HOUSE_FALLBACK = Text("（本机构假设）", " (the agency's assumption)")
AVERAGES = Text("平均余额为期初、期末的平均数。", "An average is of the opening and closing balances.")
_FUNCTIONS = {
    "average": Text("{of}平均余额", "average {of}"),
    "previous": Text("上年{of}", "the previous year's {of}"),
    "abs": Text("{of}的绝对值", "the absolute value of {of}"),
    "min": Text("{of}中的较小值", "the lesser of {of}"),
    "max": Text("{of}中的较大值", "the greater of {of}"),
}


def formula_table(facts: Facts, _standard: Standard) -> Table | None:
    """Of each ratio that the standard tables print, and of the totals that those rest on."""
    rows, formulas = [], []
    for key in _printed(facts):
        step, line = facts.definition.nodes.get(key), facts.lines.get(key)
        if isinstance(step, YearlyStep) and not (line and line.formula and not line.scored):
            variants = _variants(facts, step)
            label, words = _of_step(facts, step, variants)
        else:
            variants = [measures()[key].formula[0]]
            label, words = _of_house(measures()[key])
        rows.append(Row(local(label), (local(words),)))
        formulas += variants
    notes = [MARKED] * any(row.label.endswith(MARK) for row in rows)
    notes += [AVERAGES] * any(formula.averages for formula in formulas)
    note = local(Text("注：", "Note: ") + join(notes, Text("", " "))) if notes else ""
    heads = (Text("指标", "Figure"), Text("计算公式", "Formula"))
    return Table(tuple(map(local, heads)), tuple(rows), note, numeric=False) if rows else None


def _printed(facts: Facts) -> list[str]:
    """Amounts first. A figure that only stands in for a missing line is no line, but its rule is printed."""
    steps = facts.definition.nodes
    units = {key: step.unit for key, step in steps.items() if isinstance(step, Figure) and step.unless_given}
    known = {**units, **{key: line.unit for key, line in facts.lines.items() if line.formula}}
    tables = (each for each in standards().values() if each.kind == "table")
    keys = [key for table in tables for key in table.rows(facts, facts.periods) if key in facts.lines]
    for key in keys:
        reads = facts.lines[key].reads if key in facts.lines else ()
        keys += sorted(name for name in reads if name in known and name not in keys)
    return sorted(
        (key for key in dict.fromkeys(keys) if key in known), key=lambda key: known[key] != "amount"
    )


def _variants(facts: Facts, step: YearlyStep) -> list[Node]:
    """The formula that this case uses, or all of them until the analyst has chosen."""
    chosen = str(facts.case.get("judgments", {}).get(step.by)) if step.by else ""
    return [step.variants[chosen]] if chosen in step.variants else list(step.variants.values())


def _of_house(measure: Measure) -> tuple[Text, Text]:
    words = _worded(measure.formula[0], {name: each.label for name, each in named().items()})
    return with_unit(measure.label, measure.unit) + MARK, _in_unit(words, measure.unit)


def _of_step(facts: Facts, step: YearlyStep, variants: list[Node]) -> tuple[Text, Text]:
    label, labels = with_unit(step.label, step.unit), facts.definition.labels
    words = _in_unit(_worded(variants[0], labels), step.unit) if len(variants) == 1 else step.formula_text
    house = [source.house for source in step.sources]
    if isinstance(step, Figure) and step.unless_given:
        words = FALLBACK.format(item=labels[step.unless_given], formula=mid_sentence(words))
        return label, words + HOUSE_FALLBACK if any(house) else words
    # An indicator that also cites the publication owes only its scoring or its years to an assumption.
    own = any(house) if isinstance(step, Figure) else all(house)
    return label + MARK if own else label, words


def _in_unit(words: Text, unit: str) -> Text:
    words = Text(words.zh, words.en[:1].upper() + words.en[1:])
    return words + "%" if unit == "percent" and words.en.endswith(" × 100") else words


def _worded(formula: Node, labels: Mapping[str, Text]) -> Text:
    """As the engine describes it, but with a phrase in place of each function call."""
    phrases: dict[str, Text] = {}

    def phrased(node: Node) -> Node:
        if node.op not in _FUNCTIONS:
            return replace(node, args=tuple(map(phrased, node.args)))
        parts = [_bracketed(arg, mid_sentence(_worded(arg, labels))) for arg in node.args]
        words = _FUNCTIONS[node.op].format(of=join(parts, Text("与", " and ")))
        key = f"#{len(phrases)}"
        phrases[key] = as_text("(") + words + ")" if len(parts) > 1 and node is not formula else words
        return Node("name", name=key)

    tree = phrased(formula)
    return describe(tree, {**labels, **phrases})


def _bracketed(node: Node, words: Text) -> Text:
    return as_text("(") + words + ")" if node.args else words
