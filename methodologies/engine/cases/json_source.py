"""Cases as JSON text, read without floats."""

import json
from decimal import Decimal, InvalidOperation
from typing import Any

from ..faults import CaseError, Fault, InputError, quoted
from ..text import Text

NOT_AN_OBJECT = Text("案例须为一个 JSON 对象", "a case must be one JSON object")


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


def loads_case(text: str | bytes) -> dict[str, Any]:
    """Parse one case. Fractions become Decimals; a repeated key is refused."""
    try:
        decoded = text.decode(json.detect_encoding(text)) if isinstance(text, bytes) else text
        case = _DECODER.decode(decoded.removeprefix("\ufeff"))
        if isinstance(case, dict):
            return case
        cause = NOT_AN_OBJECT
    except InputError as error:
        cause = error.text
    except UnicodeError:
        cause = Text("文件不是 UTF-8 编码的文本", "the file is not UTF-8 text")
    except RecursionError:
        cause = Text("JSON 嵌套层次过深", "the JSON is nested too deeply")
    except json.JSONDecodeError as error:
        cause = Text(
            "不是有效的 JSON（第 {line} 行第 {column} 列）",
            "not valid JSON: {why} (line {line}, column {column})",
        ).format(why=error.msg, line=error.lineno, column=error.colno)
    raise CaseError([Fault("json", (), cause)])
