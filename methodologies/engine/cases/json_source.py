"""Cases as JSON text, read without floats."""

import io
import json
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any

from ..basics.faults import CaseError, Fault, InputError, quoted
from ..basics.text import Text

NOT_AN_OBJECT = Text(
    "案例须为一个 JSON 对象；多个案例请每行一个",
    "a case must be one JSON object; put several one on each line",
)


def _decimal(text: str) -> Decimal | str:
    try:
        return Decimal(text)
    except InvalidOperation:  # An absurd exponent: it is refused later, where its item is known.
        return text


def _integer(text: str) -> int | Decimal:
    return int(text) if len(text) < 100 else Decimal(text)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(Text("键“{key}”重复", "the key “{key}” is repeated"), key=quoted(key))
            seen.add(key)
    return mapping


_DECODER = json.JSONDecoder(
    parse_float=_decimal, parse_int=_integer, parse_constant=Decimal, object_pairs_hook=_object
)


def _not_json(error: json.JSONDecodeError) -> Text:
    text = error.doc.rstrip()
    if not text:
        return Text("内容为空，没有案例", "it is empty, with no case in it")
    if text.lstrip().startswith("["):
        return NOT_AN_OBJECT
    position = min(error.pos, len(text))
    if "\n" in text:
        where = Text("第 {line} 行", "line {line}").format(line=text.count("\n", 0, position) + 1)
    else:  # Perhaps one line of many, so "line 1" would mislead.
        where = Text("第 {column} 列", "column {column}").format(column=position + 1)
    near = quoted(" ".join(text[max(position - 15, 0) : position + 15].split()))
    cause = Text("不是有效的 JSON（{where}，“{near}”附近）", "not valid JSON: {why} ({where}, near “{near}”)")
    return cause.format(why=error.msg, where=where, near=near)


def _decoded(text: str | bytes) -> str:
    """A stream hands on the bytes that were not UTF-8 as surrogates."""
    content = text if isinstance(text, bytes) else text.encode(errors="surrogateescape")
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        # As Chinese Windows saves it. Every unit has 元, so finding that rules out other code pages.
        if "元" in (chinese := content.decode("gb18030")):
            return chinese
        raise


def loads_case(text: str | bytes) -> dict[str, Any]:
    """Parse one case. Fractions become Decimals; a repeated key is refused."""
    try:
        case = _DECODER.decode(_decoded(text).removeprefix("\ufeff"))
        if isinstance(case, dict):
            return case
        cause = NOT_AN_OBJECT
    except InputError as error:
        cause = error.text
    except UnicodeError:
        cause = Text("不是 UTF-8 编码的文本；请另存为 UTF-8", "not UTF-8 text; save the file as UTF-8")
    except RecursionError:
        cause = Text("JSON 嵌套层次过深", "the JSON is nested too deeply")
    except json.JSONDecodeError as error:
        cause = _not_json(error)
    raise CaseError([Fault("json", (), cause)])


def split_cases(stream: "io.BufferedReader[Any]", *, one_a_line: bool = False) -> Iterator[str]:
    """The text of each case, read as it is needed. A first line that is a whole case implies one a line."""
    encoding = json.detect_encoding(stream.peek(4)[:4])
    text = io.TextIOWrapper(stream, encoding, "surrogateescape" if "8" in encoding else "replace")
    lines = (line for line in text if not line.isspace())
    first = next(lines, "")
    if not one_a_line:
        with suppress(CaseError):
            one_a_line = bool(loads_case(first))
    if one_a_line:
        yield first
        yield from lines
    else:
        yield first + text.read()
