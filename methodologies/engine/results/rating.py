"""Rating a case. All three functions run the same evaluator."""

from ..basics.faults import CaseError, Fault
from ..basics.scale import Grades
from ..basics.text import Text
from ..cases.reading import read_case
from ..methodology.definition import Definition
from ..methodology.plan import PlanRun
from .result import Result


def _evaluate(definition: Definition, data: object) -> PlanRun:
    case, plan = read_case(definition, data)
    run = plan.run(case)
    if not (run.values.keys() >= definition.grades.names or case.missing or case.faults or run.faults):
        step = next(
            step
            for step in plan.steps
            if definition.bears_on_grade(step.id) and step.status(run) == "pending"
        )
        cause = Text("其读取的数据尚未填写", "a figure that it reads is not given")
        case.missing.append(Fault("missing", ("steps", step.id), cause, step.label))
    return run


def evaluate_whole(definition: Definition, data: object) -> PlanRun:
    run = _evaluate(definition, data)
    if run.case.faults or run.faults or run.case.missing:
        raise CaseError([*run.case.faults, *run.faults, *run.case.missing])
    return run


def rate(definition: Definition, case: object) -> Result:
    """Raises CaseError, with every fault and every missing input."""
    return Result(evaluate_whole(definition, case))


def rate_partial(definition: Definition, case: object) -> Result:
    """The chain as far as it goes; `missing` and `faults` say what stops it."""
    return Result(_evaluate(definition, case))


def grade_only(definition: Definition, case: object) -> Grades:
    """The model grade alone: one grade, or a range with the best first."""
    return tuple(map(str.upper, evaluate_whole(definition, case).values[definition.grades.model]))
