"""The rated years and their weights."""

from itertools import repeat

from ..basics.faults import InputError
from ..basics.numbers import HUNDRED, ONE, ZERO, Rational, plain, require_number
from ..basics.text import Text, join
from ..language.state import Case, Year
from ..methodology.definition import MOST_YEARS, Definition
from .fields import REQUIRED, not_a_year, read_record, refuse, year_number


def read_years(case: Case, definition: Definition, value: object) -> None:
    if value is None or value == []:
        refuse(case, "missing", ("years",), REQUIRED)
        return
    try:
        numbers = _year_numbers(value, definition.years.forecast)
    except InputError as error:
        refuse(case, "years", ("years",), error.text)
        return
    case.statements = {number: Year(number, definition.required_items) for number in numbers}
    case.years = list(case.statements.values())
    case.latest = case.years[-2 if definition.years.forecast else -1]
    case.weights["latest"] = [(case.latest, ONE)]
    case.weights["mean"] = list(zip(case.years, repeat(ONE / len(numbers))))


def _year_numbers(value: object, forecast: bool) -> list[int]:
    if not isinstance(value, list | tuple) or not 1 <= len(value) <= MOST_YEARS:
        raise InputError(Text("须为 1 至 10 个年份的列表", "must be a list of 1 to 10 years"))
    numbers = []
    for entry in value:
        if (number := year_number(entry)) is None:
            raise InputError(not_a_year(entry))
        numbers.append(number)
    if numbers != sorted(set(numbers)):
        raise InputError(Text("须由远及近排列，且不重复", "must run oldest first, each year once"))
    if forecast and len(numbers) < 2:
        raise InputError(
            Text(
                "末年为预测年度，此前至少须有一个经审计年度",
                "the last is a forecast, so an audited year must precede it",
            )
        )
    return numbers


def read_year_weights(case: Case, definition: Definition, value: object) -> None:
    count, shares = len(case.years), None
    if value is None:
        shares = definition.years.shares.get(count)
        if shares is None and count and definition.weights_years:
            cause = Text(
                "本方法未规定 {count} 个年度的权重，须自行设定并说明理由",
                "the methodology gives no weights for {count} year(s); set them, with a reason",
            )
            refuse(case, "missing", ("year_weights", "percent"), cause.format(count=count))
    elif record := read_record(case, value, ("year_weights",), ("percent", "reason")):
        case.weights_reason = record.reason()
        try:
            shares = _shares(record.data.get("percent"), count)
        except InputError as error:
            record.refuse("year_weights", "percent", error.text)
    if shares and count:
        case.weights["weighted"] = list(zip(case.years, shares, strict=True))


def _shares(value: object, count: int) -> tuple[Rational, ...]:
    if not isinstance(value, list | tuple) or len(value) > MOST_YEARS:
        raise InputError(Text("须为各年度百分数的列表", "must be a list of percentages, one for each year"))
    weights = [require_number(weight, percent=True) for weight in value]
    causes = []
    if count and len(weights) != count:
        cause = Text(
            "有 {count} 个评级年度，却有 {given} 个权重", "there are {given} weights for {count} rated years"
        )
        causes.append(cause.format(count=count, given=len(weights)))
    if any(weight <= 0 for weight in weights):
        causes.append(Text("每个权重须大于 0", "each weight must be above 0"))
    if (total := sum(weights, ZERO)) != HUNDRED:
        cause = Text("权重合计为 {total}%，须为 100%", "the weights sum to {total}%, not 100%")
        causes.append(cause.format(total=plain(total)))
    if causes:
        raise InputError(join(causes, Text("；", "; ")))
    return tuple(weight / HUNDRED for weight in weights)
