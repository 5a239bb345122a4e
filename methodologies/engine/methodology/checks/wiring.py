"""The parts of a definition must fit together: years, grades, factors and conditional steps."""

from collections.abc import Iterator

from ...basics.faults import Fault
from ...basics.numbers import HUNDRED, ZERO, plain
from ...basics.text import Text
from ...steps.adjustment import AdjustmentStep
from ..definition import Definition
from ..plan import complete_plans


def wiring_faults(definition: Definition) -> Iterator[Fault]:
    yield from _years(definition)
    yield from _grades(definition)
    yield from _factors(definition)
    for plan in complete_plans(definition):
        for step in plan.steps:
            for name in sorted(plan.excluded.intersection(step.inputs_in(plan))):
                cause = Text(
                    "读取了并非总是适用的 {name}；须有同样的 when",
                    "reads {name}, so it needs the same `when`",
                )
                yield step.fault("when", "when", cause, name=name)


def _years(definition: Definition) -> Iterator[Fault]:
    years = definition.years
    for index, row in enumerate(years.weights):
        if (total := sum(row, ZERO)) != HUNDRED:
            cause = Text("权重合计为 {total}%，须为 100%", "the weights sum to {total}%, not 100%")
            yield Fault("weights", ("years", "weights", index), cause.format(total=plain(total)))
        if any(weight <= 0 for weight in row):
            yield Fault(
                "weights",
                ("years", "weights", index),
                Text("每个权重须大于 0", "each weight must be above 0"),
            )
    if len(years.shares) < len(years.weights):
        yield Fault(
            "repeated",
            ("years", "weights"),
            Text("同一年数只能有一组权重", "two rows have the same count of years"),
        )
    if definition.weights_years and not years.weights:
        yield Fault(
            "missing",
            ("years", "weights"),
            Text("有指标按年度加权，须给出权重", "an indicator is weighted, so give weights"),
        )
    if years.forecast and min(years.count, *years.shares, 2) < 2:
        yield Fault(
            "years",
            ("years",),
            Text("含预测年度时至少须有两年", "with a forecast there must be two years or more"),
        )


def _grades(definition: Definition) -> Iterator[Fault]:
    for key in ("indicative", "standalone", "model"):
        step = definition.steps[getattr(definition.grades, key)]
        if step.unit != "grade" or step.when:
            cause = Text(
                "{name} 须为 unit: grade 且不带 when 的步骤",
                "{name} must be a step with unit: grade and no `when`",
            )
            yield Fault("type", ("grades", key), cause.format(name=step.id))
        elif step.optional:
            cause = Text("没有支持方时 {name} 没有级别", "{name} has no grade when there is no supporter")
            yield Fault("type", ("grades", key), cause.format(name=step.id))


def _factors(definition: Definition) -> Iterator[Fault]:
    steps = [step for step in definition.steps.values() if isinstance(step, AdjustmentStep)]
    used = [name for step in steps for name in step.factor_ids]
    for name in definition.factors:
        if used.count(name) != 1:
            cause = Text("须恰好被一个 adjustment 步骤使用", "must be used by exactly one adjustment step")
            yield Fault("unused", ("factors", name), cause)
