"""The pieces that every part of a definition is made of."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationInfo

from .faults import MOST_FAULTS, InputError, quoted, unknown_name
from .numbers import Rational, require_number
from .text import Text

T = TypeVar("T")

LONGEST_TEXT = 5000


@dataclass(frozen=True, slots=True)
class Source:
    """Where a rule comes from: a place in the publication, or a house assumption with its reason."""

    id: str
    label: Text
    reason: Text | None = None

    def __hash__(self) -> int:
        return hash(self.id)

    @property
    def house(self) -> bool:
        return self.reason is not None


class Model(BaseModel):
    # Building the validators is half of the engine's start-up, and most are needed only within another.
    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)


def read_word(value: object) -> str:
    """YAML makes numbers of some words, such as a version `1.0` or a tier `3`."""
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal) or not str(value).strip():
        raise InputError(Text("须为非空文本", "must be text, and not blank"))
    if len(str(value)) > LONGEST_TEXT:
        raise InputError(Text("文本超过 5000 字符", "the text is past 5,000 characters"))
    if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]", str(value)):
        raise InputError(Text("不能含有控制字符", "must not hold control characters"))
    return str(value).strip()


def read_text(value: object) -> Text:
    if isinstance(value, Text):
        return value
    if not isinstance(value, dict) or not value.get("zh") or not value.get("en"):
        raise InputError(Text("须同时给出中文 zh 和英文 en", "needs both zh (Chinese) and en (English)"))
    if len(value) > 2:
        raise InputError(
            Text("只能有 zh 和 en；含逗号的文本请加引号", "takes only zh and en; quote text that has a comma")
        )
    return Text(read_word(value["zh"]), read_word(value["en"]))


def _read_name(value: object) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", value):
        cause = Text(
            "名称“{name}”须以小写字母开头，只含小写字母、数字和下划线，至多 60 字符",
            "the name “{name}” must be up to 60 lower-case letters, digits and _, starting with a letter",
        )
        raise InputError(cause, name=quoted(value))
    return value


def as_list(value: object) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _look_up(section: str, name: object, info: ValidationInfo) -> Any:
    context = info.context or {}
    known = context[section]
    if not isinstance(name, str) or name not in known:
        raise InputError(unknown_name(name, known if next(context["misses"]) < MOST_FAULTS else ()))
    return known[name]


def _read_sources(value: object, info: ValidationInfo) -> tuple[Source, ...]:
    if not value:
        raise InputError(Text("须注明出处或本机构假设", "needs a reference or a house assumption"))
    return tuple(_look_up("sources", name, info) for name in as_list(value))


def _read_group(value: object, info: ValidationInfo) -> Any:
    return _look_up("groups", value, info)


def _with_ids(entries: object) -> object:
    if not isinstance(entries, dict):
        return entries
    return {key: {**entry, "id": key} if isinstance(entry, dict) else entry for key, entry in entries.items()}


Word = Annotated[str, PlainValidator(read_word)]
Name = Annotated[str, PlainValidator(_read_name)]
Label = Annotated[Text, PlainValidator(read_text)]
Number = Annotated[Rational, PlainValidator(lambda value: require_number(value, percent=True))]
Sources = Annotated[tuple[Source, ...], PlainValidator(_read_sources)]
Group = Annotated[Text, PlainValidator(_read_group)]
ById = Annotated[dict[str, T], BeforeValidator(_with_ids)]
OneOrMore = Annotated[tuple[T, ...], BeforeValidator(as_list)]
