"""From YAML text to a definition that is safe to use."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ..basics.faults import DefinitionError, Fault, InputError, first_faults, quoted
from ..basics.text import Text
from ..basics.yaml_source import parse_source
from .checks import definition_faults
from .definition import Definition, Preamble

M = TypeVar("M", bound=BaseModel)

_MAPPING = Text("须为键值映射", "must be a mapping of keys")
_WHOLE = Text("须为整数", "must be a whole number")
_FLAG = Text("须为 true 或 false", "must be true or false")
_CAUSES = {
    "missing": Text("必须填写", "required, but not given"),
    "extra_forbidden": Text("此处没有这个键", "no such key belongs here"),
    "literal_error": Text("须为 {expected}", "must be {expected}"),
    "union_tag_invalid": Text("kind 须为 {expected_tags} 之一", "kind must be one of {expected_tags}"),
    "union_tag_not_found": Text("须给出 kind", "needs a kind"),
    "too_long": Text("至多 {max_length} 项", "takes at most {max_length} entries"),
    "too_short": Text("至少须有 {min_length} 项", "needs at least {min_length} entries"),
    "greater_than_equal": Text("不得小于 {ge}", "must be at least {ge}"),
    "less_than_equal": Text("不得大于 {le}", "must be at most {le}"),
    "tuple_type": Text("须为列表", "must be a list"),
    **dict.fromkeys(("dict_type", "model_type", "model_attributes_type"), _MAPPING),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), _WHOLE),
    **dict.fromkeys(("bool_type", "bool_parsing"), _FLAG),
}


def load_definition(source: str) -> Definition:
    """Raises DefinitionError. The worked examples are left to `check_definition`."""
    definition = load_approved(source)
    if faults := definition_faults(definition):
        raise DefinitionError(faults)
    return definition


def load_approved(source: str) -> Definition:
    """For text that passed the checks of its day: only its form is read, so no later check can refuse it."""
    data = parse_source(source)
    names = _validate(
        Preamble, {key: data[key] for key in ("references", "assumptions", "groups") if key in data}
    )
    context = {"sources": names.sources, "groups": names.groups, "misses": count()}
    return _validate(Definition, data, context)


def _validate(model: type[M], data: dict[str, Any], context: dict[str, Any] | None = None) -> M:
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        raise DefinitionError(first_faults(_faults(error))) from None


def _faults(error: ValidationError) -> Iterator[Fault]:
    for detail in error.errors(include_input=False):
        path = [
            part if isinstance(part, int) else quoted(part, 60) for part in detail["loc"] if part != "[key]"
        ]
        if path[:1] == ["steps"] and len(path) > 2:
            del path[2]  # pydantic puts the step's kind here.
        yield Fault(detail["type"], tuple(path), _cause(detail))


def _cause(detail: Mapping[str, Any]) -> Text:
    context = detail.get("ctx", {})
    if isinstance(context.get("error"), InputError):
        text: Text = context["error"].text
        return text
    if detail["type"] in _CAUSES:
        return _CAUSES[detail["type"]].format(**context)
    return Text("取值无效（{why}）", "is not valid ({why})").format(why=detail["msg"])
