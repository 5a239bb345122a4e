"""Definitions as YAML text, which is untrusted: no aliases, tags or floats, and bounded in size."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

import yaml

from .faults import DefinitionError, Fault, Path, quoted
from .text import Text

MOST_CHARACTERS = 500_000
MOST_VALUES = 50_000
DEEPEST = 16

_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,59})(\.[0-9]{1,60})?")
_LOOKALIKE = re.compile(r" *(?:[\t\xa0\u3000]|[a-z0-9_]+(?:：|:[\xa0\u3000]))")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def _refuse(code: str, path: Path, cause: Text) -> DefinitionError:
    return DefinitionError([Fault(code, path, cause)])


def _at_line(mark: Any, cause: Text) -> Text:
    if mark is None:
        return cause
    return Text("第 {line} 行：{cause}", "line {line}: {cause}").format(line=mark.line + 1, cause=cause)


def _lookalike(source: str, mark: Any) -> Text | None:
    """A tab, an odd space or a full-width colon is hard to see, and YAML notices up to a line later."""
    lines = source.splitlines()
    for index in range(max(mark.line - 1, 0), min(mark.line + 1, len(lines))) if mark else ():
        if _LOOKALIKE.match(lines[index]):
            return Text(
                "第 {line} 行：缩进和键名之后须用半角空格和半角冒号，不能用制表符、全角字符或不换行空格",
                "line {line}: indent with plain spaces, and follow a key with a plain colon and space",
            ).format(line=index + 1)
    return None


def _plain_value(text: str) -> object:
    if number := _NUMBER.fullmatch(text):
        return Decimal(text) if number[1] else int(text)
    return _WORDS.get(text, text)


def _safe_events(source: str) -> Iterator[yaml.Event]:
    for count, event in enumerate(yaml.parse(source, _LOADER)):
        if count > MOST_VALUES:
            raise _refuse("too_large", (), Text("文件中的值过多", "the file holds too many values"))
        if getattr(event, "anchor", None) or getattr(event, "tag", None):
            cause = Text("不允许使用锚点、别名或标签", "anchors, aliases and tags are not allowed")
            raise _refuse("yaml", (), _at_line(event.start_mark, cause))
        if isinstance(event, yaml.NodeEvent | yaml.CollectionEndEvent):
            yield event


def _build(event: yaml.Event, events: Iterator[yaml.Event], path: Path) -> object:
    if isinstance(event, yaml.ScalarEvent):
        return event.value if event.style else _plain_value(event.value)
    if len(path) >= DEEPEST:
        cause = Text("嵌套层次过深", "nested too deeply")
        raise _refuse("too_deep", path, _at_line(event.start_mark, cause))
    if isinstance(event, yaml.SequenceStartEvent):
        entries: list[object] = []
        while not isinstance(event := next(events), yaml.CollectionEndEvent):
            entries.append(_build(event, events, (*path, len(entries))))
        return entries
    mapping: dict[str, object] = {}
    while not isinstance(key := next(events), yaml.CollectionEndEvent):
        if not isinstance(key, yaml.ScalarEvent):
            cause = Text("键须为文本；区间请加引号", "a key must be text; put a band in quotes")
            raise _refuse("yaml", path, _at_line(key.start_mark, cause))
        if key.value in mapping:
            cause = Text("键“{key}”重复", "the key “{key}” is repeated").format(key=quoted(key.value))
            raise _refuse("duplicate_key", path, _at_line(key.start_mark, cause))
        mapping[key.value] = _build(next(events), events, (*path, key.value))
    return mapping


def parse_source(source: str) -> dict[str, Any]:
    """The file as plain data, in its own order. Keys are always str; numbers are int or Decimal."""
    if len(source) > MOST_CHARACTERS:
        raise _refuse("too_large", (), Text("文件超过 50 万字符", "the file is past 500,000 characters"))
    try:
        events = _safe_events(source.removeprefix("\ufeff"))
        documents = [_build(event, events, ()) for event in events]
    except (yaml.YAMLError, UnicodeError) as error:
        cause = Text("不是有效的 YAML（{problem}）", "not valid YAML ({problem})").format(
            problem=getattr(error, "problem", None) or getattr(error, "reason", "")
        )
        mark = getattr(error, "problem_mark", None)
        raise _refuse("yaml", (), _lookalike(source, mark) or _at_line(mark, cause)) from None
    if len(documents) != 1 or not isinstance(documents[0], dict):
        raise _refuse("yaml", (), Text("文件须为一个键值映射", "the file must hold one mapping of keys"))
    return documents[0]


def _scalar(text: str, style: str | None = None) -> yaml.ScalarEvent:
    return yaml.ScalarEvent(None, None, (True, True), text, style=style)


def _string(text: str, *, is_key: bool = False) -> yaml.ScalarEvent:
    if re.search("[\x85\u2028\u2029]", text):  # Line breaks to YAML, which only double quotes keep.
        return _scalar(text, '"')
    if "\n" in text:
        return _scalar(text, "|")
    return _scalar(text, None if is_key or _plain_value(text) is text != "" else '"')


def _fits_a_line(values: Any) -> bool:
    return not any(isinstance(value, Mapping | list | tuple) or "\n" in str(value) for value in values)


def _events(value: object) -> Iterator[yaml.Event]:
    if isinstance(value, Mapping):
        short = len(value) <= 2 and _fits_a_line(value.values()) and len(str(value)) < 80
        yield yaml.MappingStartEvent(None, None, True, flow_style=short)
        for key, entry in value.items():
            yield _string(str(key), is_key=True)
            yield from _events(entry)
        yield yaml.MappingEndEvent()
    elif isinstance(value, list | tuple):
        yield yaml.SequenceStartEvent(None, None, True, flow_style=_fits_a_line(value))
        for entry in value:
            yield from _events(entry)
        yield yaml.SequenceEndEvent()
    elif isinstance(value, str):
        yield _string(value)
    elif value is None or isinstance(value, bool):
        yield _scalar("null" if value is None else str(value).lower())
    elif isinstance(value, int | Decimal):
        yield _scalar(format(Decimal(value), "f"))
    else:
        raise TypeError(f"a definition cannot hold a {type(value).__name__}")


def dump_source(data: Mapping[str, Any]) -> str:
    """YAML that `parse_source` reads back as exactly `data`."""
    events = [
        *(yaml.StreamStartEvent(), yaml.DocumentStartEvent()),
        *_events(data),
        *(yaml.DocumentEndEvent(), yaml.StreamEndEvent()),
    ]
    return str(yaml.emit(events, allow_unicode=True, width=1000))
