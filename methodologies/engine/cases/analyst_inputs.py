"""What the analyst decides: judgments, adjustments, adjusted indicators, a chosen grade and evidence."""

from ..basics.faults import InputError, quoted
from ..basics.numbers import ZERO, Rational, signed
from ..basics.scale import LOWER_CASE
from ..basics.text import Text, join
from ..language.factors import Factor
from ..language.state import Case, Entry, Replacement
from ..methodology.definition import Definition
from ..methodology.plan import Plan, plan_for
from .fields import (
    REQUIRED,
    Record,
    is_blank,
    read_mapping,
    read_record,
    read_records,
    refuse,
    unknown,
    year_number,
)

_NOT_TEXT = Text("须为文本", "must be text")


def read_judgments(case: Case, definition: Definition, value: object) -> Plan:
    """Returns the plan that the judgments select."""
    judgments, refused = definition.judgments, set()
    for name, given in read_mapping(case, value, "judgments").items():
        if name not in judgments:
            refuse(case, "unknown_name", ("judgments", quoted(name)), unknown(case, name, judgments))
            continue
        try:
            case.judgments[name] = judgments[name].read(given)
        except InputError as error:
            if not is_blank(given) and given != []:
                refused.add(name)
                refuse(case, "judgment", ("judgments", name), error.text, judgments[name].label)
    for name in definition.defaulted:
        if name not in case.judgments and name not in refused:
            case.judgments[name] = judgments[name].read(judgments[name].default)
    plan = plan_for(definition, case.judgments)
    for name, judgment in plan.judgments.items():
        if name not in case.judgments and name not in refused:
            refuse(case, "missing", ("judgments", name), REQUIRED, judgment.label)
    return plan


def read_adjustments(case: Case, definition: Definition, value: object) -> None:
    for record in read_records(case, value, "adjustments", ("factor", "amount", "reason", "event")):
        factor = record.name("factor", definition.factors)
        amount, reason = record.number("amount"), record.reason()
        if factor is None or amount is None:
            continue
        if factor.whole and amount.denominator != 1:
            cause = Text("{amount} 不是整数；{unit}不可拆分", "{amount} is not whole; {unit} cannot be split")
            record.refuse("fraction", "amount", cause.format(amount=signed(amount), unit=factor.unit_label))
        else:
            entry = Entry(amount, reason, _read_event(record, factor, amount))
            case.adjustments.setdefault(factor.id, []).append(entry)
    for name, entries in case.adjustments.items():
        factor, total = definition.factors[name], sum((entry.amount for entry in entries), ZERO)
        if factor.clip(total) != total:
            cause = Text(
                "合计 {total}，超出限制（{limit}）", "the entries sum to {total}, past the limit ({limit})"
            )
            cause = cause.format(total=signed(total), limit=factor.limit_text)
            refuse(case, "adjustment_limit", ("adjustments", name), cause, factor.label)


def _read_event(record: Record, factor: Factor, amount: Rational) -> str:
    if is_blank(record.data.get("event")) or not (event := record.name("event", factor.events)):
        return ""
    if event.direction == "down" and amount > 0:
        record.refuse("event", "amount", Text("该事项只能下调级别", "this event can only lower the grade"))
    elif event.direction == "up" and amount < 0:
        record.refuse("event", "amount", Text("该事项只能上调级别", "this event can only raise the grade"))
    return event.id


def read_adjusted_indicators(case: Case, plan: Plan, value: object) -> None:
    for record in read_records(case, value, "adjusted_indicators", ("indicator", "year", "value", "reason")):
        indicator = record.name("indicator", plan.definition.indicators)
        amount = record.number("value", percent=indicator is not None and indicator.unit == "percent")
        reason, year = record.reason(), record.data.get("year")
        if indicator is None or amount is None:
            continue
        used = [each.number for each in ([case.latest] if indicator.years == "latest" else case.years)]
        number, earlier = year_number(year), case.adjusted_indicators.get(indicator.id, {})
        if indicator.id in plan.excluded:
            record.refuse(
                "not_used", "indicator", Text("本案例不使用该指标", "this case does not use the indicator")
            )
        elif not is_blank(year) and number not in used:
            cause = Text(
                "须为该指标使用的年度（{years}）", "must be a year that the indicator uses ({years})"
            )
            record.refuse("years", "year", cause.format(years=join(used)))
        elif earlier and (number is None or None in earlier or number in earlier):
            record.refuse(
                "repeated", "indicator", Text("该指标已调整过", "the indicator is already adjusted")
            )
        else:
            case.adjusted_indicators[indicator.id] = {**earlier, number: Replacement(amount, reason)}


def read_grade_choice(case: Case, value: object) -> None:
    if record := read_record(case, value, ("grade_choice",), ("grade", "reason")):
        case.grade_reason, grade = record.reason(), record.data.get("grade")
        if isinstance(grade, str) and grade.strip().lower() in LOWER_CASE:
            case.grade_choice = grade.strip().lower()
        else:
            cause = Text("“{grade}”不是级别", "“{grade}” is not a grade").format(grade=quoted(grade))
            record.refuse("grade", "grade", REQUIRED if is_blank(grade) else cause)


def read_notes(case: Case, definition: Definition, value: object) -> None:
    for name, note in read_mapping(case, value, "notes").items():
        if name not in definition.judgments:
            refuse(case, "unknown_name", ("notes", quoted(name)), unknown(case, name, definition.judgments))
        elif isinstance(note, str):
            case.notes[name] = note.strip()
        elif note is not None:
            refuse(case, "type", ("notes", name), _NOT_TEXT, definition.judgments[name].label)


def read_evidence(case: Case, definition: Definition, value: object) -> None:
    for name, given in read_mapping(case, value, "evidence").items():
        evidence = definition.evidence.get(name)
        if evidence is None:
            refuse(case, "unknown_name", ("evidence", quoted(name)), unknown(case, name, definition.evidence))
        elif is_blank(given):
            continue
        elif evidence.options and quoted(given, 60) not in evidence.options:
            cause = Text("“{value}”不在可选范围内（{options}）", "“{value}” is not one of {options}")
            cause = cause.format(value=quoted(given), options=join(evidence.options))
            refuse(case, "evidence", ("evidence", name), cause, evidence.label)
        elif evidence.options or isinstance(given, str):
            case.evidence[name] = str(given).strip()
        else:
            refuse(case, "type", ("evidence", name), _NOT_TEXT, evidence.label)
