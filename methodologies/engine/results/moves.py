"""What the definition itself does to a grade after the indicative one, and what that does to support."""

from collections.abc import Iterable, Iterator

from ..basics.faults import Notice
from ..basics.scale import Grades, distance, rank
from ..basics.text import Text, join
from ..language.supporters import Supporter
from ..language.trace import AppliedAdjustment, StepResult
from ..methodology.definition import Definition
from ..methodology.plan import PlanRun
from ..steps.grades import Limit

_ABOVE_SUPPORTER = Text(
    "外部支持将级别提升至 {grade}，高于支持方{name}的级别 {own}。",
    "Support lifts the issuer to {grade}, above its supporter {name} ({own}).",
)


def grade_chain(definition: Definition) -> dict[str, tuple[str, str]]:
    """Each step from the model grade back that moves a grade by rule: the step it moves, and its stage."""
    names, nodes = definition.grades, definition.nodes
    own = {names.indicative, names.standalone}  # The issuer's own grades, as against a supporter's.
    for step in definition.order:
        if own.intersection(step.reads):
            own.add(step.id)
    chain, name, stage = {}, names.model, "support"
    while name != names.indicative:
        step, stage = nodes[name], "standalone" if name == names.standalone else stage
        grades = [earlier for earlier in step.reads if nodes[earlier].unit == "grade"]
        start = next((earlier for earlier in grades if earlier in own), grades[0] if grades else None)
        if start is None:
            break
        if step.kind != "adjustment":
            chain[name] = start, stage
        name = start
    return chain


def move_by_rule(entry: StepResult, run: PlanRun, start: str, stage: str) -> Iterator[AppliedAdjustment]:
    """Nothing if the grade stays. The two ends of a range may move by different amounts."""
    before, after = run.values.get(start), run.values.get(entry.id)
    if before and after and before != after:
        notches = dict.fromkeys(distance(before[end], after[end]) for end in (0, -1))
        amount = "/".join(f"{n:+}" if n else "0" for n in notches)
        read = join((line.label + " " + line.shown for line in entry.inputs), Text("；", "; "))
        read = read if entry.inputs else entry.formula
        step, label = run.plan.definition.nodes[entry.id], entry.label
        if isinstance(step, Limit):
            label = step.binding(before, after)
        elif entry.id in run.plan.definition.grades.names:  # Its own label is that of the result.
            label = entry.formula
        yield AppliedAdjustment(entry.id, label, amount, "notch", stage, read, automatic=True)


def support_warnings(run: PlanRun) -> Iterator[Notice]:
    if not run.case.supporters:
        return
    definition, entered = run.plan.definition, run.case.adjustments
    by_rule = any(stage == "support" for _, stage in grade_chain(definition).values())
    giving = [
        one
        for one in run.case.supporters.values()
        if by_rule
        or not one.role.factors
        or any(entry.amount > 0 for name in one.role.factors for entry in entered.get(name, ()))
    ]
    grades = run.values.get(definition.grades.model, ())
    if text := above_supporter(giving, run.values.get(definition.grades.standalone, ()), grades):
        yield Notice("above_supporter", text, definition.grades.model)


def above_supporter(supporters: Iterable[Supporter], standalone: Grades, grades: Grades) -> Text | None:
    """Set if support lifts the issuer above the strongest of the supporters that have a grade."""
    best = min((one for one in supporters if one.grade), key=lambda one: rank(one.grade), default=None)
    if not (best and standalone and grades):
        return None
    # The ends of a range are compared one by one: either may be the grade that is chosen.
    for start, end in ((standalone[0], grades[0]), (standalone[-1], grades[-1])):
        if rank(end) < min(rank(start), rank(best.grade)):
            return _ABOVE_SUPPORTER.format(grade=end.upper(), name=best.name, own=best.grade)
    return None
