"""A whole case, from plain data to a `Case` and the plan that fits it."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from ..basics.faults import MOST_FAULTS, Fault, Notice, nearest, quoted, unknown_name
from ..basics.text import Text
from ..language.state import Case
from ..methodology.definition import Definition
from ..methodology.plan import Plan, plan_for
from . import analyst_inputs, statements
from .fields import SECTIONS, refuse
from .json_source import NOT_AN_OBJECT
from .other_periods import OTHER_PERIODS, holds_periods, period_faults
from .supporters import read_supporters
from .years import read_year_weights, read_years

KEYS = frozenset({"methodology", "issuer", "extra", "answers", *SECTIONS})
MOST_KEYS = 100
_BEARING_ON_THE_GRADE = KEYS - {
    "methodology",
    "issuer",
    "extra",
    "answers",
    "notes",
    "supporters",
    *OTHER_PERIODS,
}


def read_case(definition: Definition, data: object) -> tuple[Case, Plan]:
    case = Case()
    if not isinstance(data, dict | Mapping):
        case.faults.append(Fault("type", (), NOT_AN_OBJECT))
        return case, plan_for(definition, {})
    _check_keys(case, definition, data)
    case.issuer = data.get("issuer") or ""
    unit = statements.read_unit(case, data.get("unit"))
    read_years(case, definition, data.get("years"))
    read_year_weights(case, definition, data.get("year_weights"))
    statements.read_statements(case, definition, data.get("statements"), unit)
    if (adjusted := data.get("adjusted_items")) is not None:
        statements.read_adjusted_items(case, definition, adjusted, unit)
    statements.link_openings(case)
    plan = analyst_inputs.read_judgments(case, definition, data.get("judgments"))
    if case.years:
        statements.find_missing_items(case, plan)
    if (adjusted := data.get("adjusted_indicators")) is not None:
        analyst_inputs.read_adjusted_indicators(case, plan, adjusted)
    if (adjustments := data.get("adjustments")) is not None:
        analyst_inputs.read_adjustments(case, definition, adjustments)
    if (choice := data.get("grade_choice")) is not None:
        analyst_inputs.read_grade_choice(case, choice)
    if (notes := data.get("notes")) is not None:
        analyst_inputs.read_notes(case, definition, notes)
    if (evidence := data.get("evidence")) is not None:
        analyst_inputs.read_evidence(case, definition, evidence)
    if (supporters := data.get("supporters")) is not None:
        read_supporters(case, plan, supporters)
    if "interim" in data or "parent" in data:
        faults = islice(period_faults(definition, data), MOST_FAULTS)
        case.warnings.extend(Notice("other_period", fault.text) for fault in faults)
    return case, plan


def _check_keys(case: Case, definition: Definition, data: Mapping[Any, Any]) -> None:
    """A misspelt section would drop its contents, so it is a fault; any other stray key only warns."""
    if len(data) > MOST_KEYS:
        case.faults.append(
            Fault("too_large", (), Text("案例的顶层键过多", "the case has too many keys at the top"))
        )
        return
    bearing = _BEARING_ON_THE_GRADE | {"supporters"} if definition.reads_supporters else _BEARING_ON_THE_GRADE
    for key in data:
        if key in KEYS and (key not in OTHER_PERIODS or holds_periods(data[key])):
            continue
        if nearest(key, bearing, cutoff=0.7):
            refuse(case, "unknown_name", (quoted(key),), unknown_name(key, KEYS))
        else:
            text = Text("案例中的“{key}”未被使用。", "The case's “{key}” is not used.")
            case.warnings.append(Notice("unused_key", text.format(key=quoted(key))))
    if (named := data.get("methodology", definition.id)) != definition.id:
        text = Text(
            "案例指定的方法为 {named}，实际按 {used} 计算。",
            "The case names {named} but was rated under {used}.",
        )
        case.warnings.append(
            Notice("other_methodology", text.format(named=quoted(named), used=definition.id))
        )
