"""The small parts of a case. Each reader notes its fault and returns a blank, so that reading goes on."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, TypeVar

from ..basics.faults import MOST_FAULTS, Fault, InputError, Path, quoted, unknown_name
from ..basics.numbers import Rational, require_number
from ..basics.text import Text
from ..language.state import Case

T = TypeVar("T")

MOST_ENTRIES = 500
_YEARS: dict[object, int] = {written: year for year in range(1900, 2201) for written in (year, str(year))}
REQUIRED = Text("必须填写", "required, but not given")
SECTIONS = {
    "unit": Text("金额单位", "Unit"),
    "years": Text("评级年度", "Rated years"),
    "statements": Text("财务报表", "Statements"),
    "interim": Text("中期报表", "Part years"),
    "parent": Text("母公司报表", "Parent company"),
    "judgments": Text("定性判断", "Judgments"),
    "adjustments": Text("调整因素", "Adjustments"),
    "supporters": Text("支持方", "Supporters"),
    "grade_choice": Text("选定级别", "Chosen grade"),
    "year_weights": Text("年度权重", "Year weights"),
    "adjusted_items": Text("科目调整", "Adjusted items"),
    "adjusted_indicators": Text("指标调整", "Adjusted indicators"),
    "notes": Text("判断说明", "Notes"),
    "evidence": Text("判断依据", "Evidence"),
}


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def in_year(label: Text, year: int) -> Text:
    return Text("{label}（{year} 年）", "{label} ({year})").format(label=label, year=year)


def year_number(value: object) -> int | None:
    usable = isinstance(value, (int, str)) or (isinstance(value, Decimal) and value.is_finite())
    return _YEARS.get(value) if usable else None


def not_a_year(value: object) -> Text:
    return Text("“{value}”不是年份", "“{value}” is not a year").format(value=quoted(value))


def refuse(
    case: Case, code: str, path: Path, cause: Text, subject: Text | None = None, key: str = ""
) -> None:
    fault = Fault(code, path, cause, subject or SECTIONS.get(str(path[0])), key)
    (case.missing if code == "missing" else case.faults).append(fault)


def unknown(case: Case, name: object, known: Iterable[str]) -> Text:
    return unknown_name(name, known if len(case.faults) < MOST_FAULTS else ())


def read_mapping(case: Case, value: object, *path: str | int) -> Mapping[Any, Any]:
    if type(value) is dict or isinstance(value, Mapping):
        return value
    if value is not None:
        refuse(case, "type", path, Text("须为键值对象", "must be an object"))
    return {}


class Record:
    """An object with fixed keys, such as one adjustment. Faults cite the subject that `name` finds."""

    def __init__(self, case: Case, data: Mapping[Any, Any], path: Path, keys: Collection[str]) -> None:
        self.case, self.data, self.path = case, data, path
        self.subject: Text | None = None
        self.key = ""
        for key in data:
            if key not in keys:
                self.refuse("unknown_name", quoted(key), unknown(case, key, keys))

    def refuse(self, code: str, field: str, cause: Text) -> None:
        refuse(self.case, code, (*self.path, field), cause, self.subject, self.key)

    def name(self, field: str, known: Mapping[str, T]) -> T | None:
        name = self.data.get(field)
        if isinstance(name, str) and name in known:
            if not self.key:
                self.key, self.subject = name, getattr(known[name], "label", None)
            return known[name]
        if is_blank(name):
            self.refuse("blank", field, Text("须指明调整对象", "must be named"))
        else:
            self.refuse("unknown_name", field, unknown(self.case, name, known))
            self.key = self.key or quoted(name)
        return None

    def number(self, field: str, *, percent: bool = False) -> Rational | None:
        try:
            return require_number(self.data.get(field), percent)
        except InputError as error:
            self.refuse("number", field, error.text)
            return None

    def reason(self) -> str:
        reason = self.data.get("reason")
        if isinstance(reason, str) and any(char.isprintable() and not char.isspace() for char in reason):
            return reason.strip()
        self.refuse("reason", "reason", Text("须说明理由", "a reason is required"))
        return ""


def read_record(case: Case, value: object, path: Path, keys: Collection[str]) -> Record | None:
    if isinstance(value, Mapping):
        return Record(case, value, path, keys)
    refuse(case, "type", path, Text("须为键值对象", "must be an object"))
    return None


def read_records(case: Case, value: object, section: str, keys: Collection[str]) -> Iterator[Record]:
    if not isinstance(value, list | tuple) or len(value) > MOST_ENTRIES:
        refuse(case, "type", (section,), Text("须为列表，至多 500 项", "must be a list of up to 500 entries"))
        return
    for index, entry in enumerate(value):
        if record := read_record(case, entry, (section, index), keys):
            yield record
