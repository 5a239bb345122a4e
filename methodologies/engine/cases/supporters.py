"""The supporters that a case names."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from ..basics.faults import Fault, Notice, quoted
from ..basics.scale import LOWER_CASE
from ..basics.text import Text
from ..language.state import Case
from ..language.supporters import Supporter, SupporterRole
from ..methodology.definition import Definition
from ..methodology.plan import Plan
from ..steps.grades import SupporterGrade
from .fields import REQUIRED, Record, is_blank, read_mapping, read_record, refuse, unknown

KEYS = ("name", "grade", "ability", "willingness", "issuer", "rated_grade", "rated_on")
LONGEST_NAME = 200


def read_supporters(case: Case, plan: Plan, value: object) -> None:
    """Where no step reads a supporter, a fault in one only warns: the grade does not depend on it."""
    definition = plan.definition
    read = _read(definition, value, case.evidence)
    case.supporters = read.supporters
    if not definition.reads_supporters:
        case.warnings += [Notice("supporter", fault.text) for fault in read.faults]
        return
    case.faults += read.faults
    steps = [step for step in plan.steps if isinstance(step, SupporterGrade)]
    for key, supporter in case.supporters.items():
        if not (supporter.grade or read.faults) and any(step.role in (None, key) for step in steps):
            subject = Text("支持方的级别", "The supporter's grade")
            refuse(case, "missing", ("supporters", key, "grade"), REQUIRED, subject)


def supporter_faults(definition: Definition, data: Mapping[str, Any]) -> list[Fault]:
    return _read(definition, data.get("supporters"), {}).faults


def _read(definition: Definition, value: object, evidence: Mapping[str, str]) -> Case:
    case, roles = Case(), definition.supporters
    for key, given in read_mapping(case, value, "supporters").items():
        if key not in roles:
            refuse(case, "unknown_name", ("supporters", quoted(key)), unknown(case, key, roles))
        elif record := read_record(case, given, ("supporters", key), KEYS):
            record.subject = roles[key].label
            if supporter := _supporter(record, roles[key], evidence):
                case.supporters[key] = supporter
    return case


def _supporter(record: Record, role: SupporterRole, evidence: Mapping[str, str]) -> Supporter | None:
    name, estimate, rated = _text(record, "name"), _grade(record, "grade"), _grade(record, "rated_grade")
    ability, willingness = (
        _text(record, aspect) or evidence.get(heading.evidence or "", "")
        for aspect, heading in role.headings.items()
    )
    if len(name) > LONGEST_NAME:
        record.refuse("too_large", "name", Text("名称至多 200 个字符", "the name is past 200 characters"))
    if not name and not all(map(is_blank, record.data.values())):
        record.refuse("blank", "name", Text("须填写支持方的名称", "the supporter must be named"))
    rated_on = _date(record) if rated else ""
    return (
        Supporter(role, name, (rated or estimate).upper(), rated_on, ability, willingness) if name else None
    )


def _text(record: Record, field: str) -> str:
    value = record.data.get(field)
    if value is not None and not isinstance(value, str):
        record.refuse("type", field, Text("须为文本", "must be text"))
    return value.strip() if isinstance(value, str) else ""


def _grade(record: Record, field: str) -> str:
    grade = _text(record, field)
    if grade and grade.lower() not in LOWER_CASE:
        cause = Text("“{grade}”不是级别", "“{grade}” is not a grade")
        record.refuse("grade", field, cause.format(grade=quoted(grade)))
        return ""
    return grade


def _date(record: Record) -> str:
    with suppress(ValueError):
        return date.fromisoformat(str(record.data.get("rated_on"))).isoformat()
    record.refuse("type", "rated_on", Text("须为日期，如 2025-06-30", "must be a date, such as 2025-06-30"))
    return ""
