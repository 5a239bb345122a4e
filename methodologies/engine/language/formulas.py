"""Formulas: parsed into a whitelisted tree, compiled to closures, never passed to eval."""

import ast
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from ..basics.faults import InputError, quoted
from ..basics.numbers import ZERO, Rational, require_number
from ..basics.schema import read_word
from ..basics.text import Text, as_text, join
from .state import NoRatioError, PendingError, Run, Year

Compiled = Callable[[Year, Run[Any]], Any]

LONGEST, DEEPEST = 1000, 50
LONGEST_TOGETHER = 30_000
YEAR_COUNT = "year_count"

_ARITHMETIC: dict[type, str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_COMPARING: dict[type, str] = {
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "min": min,
    "max": max,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_FUNCTIONS = {
    "average": Text("期初期末平均", "average"),
    "previous": Text("上年", "previous"),
    "abs": Text("绝对值", "abs"),
    "min": Text("较小值", "min"),
    "max": Text("较大值", "max"),
}
_SYMBOLS = {"*": "×", "/": "÷", "-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_BINDING = {"or": 1, "and": 2, **dict.fromkeys(_COMPARING.values(), 3), "+": 4, "-": 4, "*": 5, "/": 5}
REFERENCES = ("name", "given", "score", "total")


@dataclass(frozen=True)
class Node:
    op: str
    args: tuple["Node", ...] = ()
    name: str = ""
    field: str = ""

    def __hash__(self) -> int:
        return self._hash

    @cached_property  # Compiled formulas are looked up by their tree, which would be walked each time.
    def _hash(self) -> int:
        return hash((self.op, self.args, self.name, self.field))

    def walk(self) -> Iterator["Node"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    @cached_property
    def averages(self) -> list["Node"]:
        return [node for node in self.walk() if node.op == "average"]

    @property
    def references(self) -> list["Node"]:
        return [node for node in self.walk() if node.op in REFERENCES]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.name for node in self.references if node.name != YEAR_COUNT))


def _not_allowed(tree: ast.AST, text: str) -> InputError:
    part = quoted(ast.get_source_segment(text, tree))
    return InputError(Text("公式中不允许“{part}”", "“{part}” is not allowed in a formula"), part=part)


def _number(tree: ast.expr, text: str, depth: int) -> Node:
    if depth > DEEPEST:
        raise InputError(Text("公式嵌套过深", "the formula is nested too deeply"))

    def over(op: str, *trees: ast.expr) -> Node:
        return Node(op, tuple(_number(arg, text, depth + 1) for arg in trees))

    match tree:
        case ast.Constant() if re.fullmatch(
            r"[0-9.]+", digits := text[tree.col_offset : tree.end_col_offset]
        ):
            require_number(digits)
            return Node("number", name=digits)
        case ast.Name(name):
            return Node("name", name=name)
        case ast.Attribute(ast.Name(name), field):
            return Node("total", name=name, field=field)
        case ast.UnaryOp(ast.USub(), operand):
            return over("negative", operand)
        case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
            return over(_ARITHMETIC[type(op)], left, right)
        case ast.Call(ast.Name("given" | "score" as function), [ast.Name(name)], []):
            return Node(function, name=name)
        case ast.Call(ast.Name("average" | "previous" | "abs" as function), [arg], []):
            return over(function, arg)
        case ast.Call(ast.Name("min" | "max" as function), args, []) if 2 <= len(args) <= 10:
            return over(function, *args)
    raise _not_allowed(tree, text)


def _condition(tree: ast.expr, text: str, depth: int) -> Node:
    match tree:
        case ast.BoolOp(op, values) if depth < DEEPEST:
            parts = tuple(_condition(value, text, depth + 1) for value in values)
            return Node("and" if isinstance(op, ast.And) else "or", parts)
        case ast.Compare(left, [comparison], [right]) if type(comparison) in _COMPARING:
            return Node(
                _COMPARING[type(comparison)], tuple(_number(side, text, depth) for side in (left, right))
            )
    raise InputError(Text("条件须为比较式，如 ebitda <= 0", "a condition must compare, as in ebitda <= 0"))


def _parse(value: object, info: ValidationInfo, convert: Callable[[ast.expr, str, int], Node]) -> Node:
    text = " ".join(read_word(value).split())
    if len(text) > LONGEST:
        raise InputError(Text("公式超过 1000 字符", "the formula is past 1,000 characters"))
    context = info.context or {}
    context["formula_length"] = context.get("formula_length", 0) + len(text)
    if context["formula_length"] > LONGEST_TOGETHER:
        raise InputError(
            Text("全部公式合计超过 3 万字符", "the formulas together are past 30,000 characters")
        )
    if stray := re.search(r"[^A-Za-z0-9_ .,()+*/<>=!-]|(?<![\w.])[0-9.]+[A-Za-z_]\w*", text):
        raise InputError(Text("公式中不允许“{part}”", "“{part}” is not allowed in a formula"), part=stray[0])
    try:
        tree = ast.parse(text, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        cause = Text("无法解析公式“{text}”", "cannot read the formula “{text}”")
        raise InputError(cause, text=quoted(text)) from None
    return convert(tree, text, 0)


def parse_formula(value: object, info: ValidationInfo) -> Node:
    return _parse(value, info, _number)


def parse_condition(value: object, info: ValidationInfo) -> Node:
    return _parse(value, info, _condition)


Formula = Annotated[Node, PlainValidator(parse_formula)]
Condition = Annotated[Node, PlainValidator(parse_condition)]


def compile_formula(node: Node, reference: Callable[[Node], Compiled]) -> Compiled:
    """`reference` compiles whatever needs to know the definition: names, and averages."""
    if node.op in REFERENCES or node.op == "average":
        return reference(node)
    if node.op == "number":
        constant = require_number(node.name)
        return lambda year, run: constant
    parts = [compile_formula(arg, reference) for arg in node.args]
    if len(parts) == 1:
        return _unary(node.op, parts[0])
    if node.op in ("and", "or"):
        joined = all if node.op == "and" else any
        return lambda year, run: joined(part(year, run) for part in parts)
    return reduce(lambda left, right: _binary(node.op, left, right), parts)


def _unary(op: str, inner: Compiled) -> Compiled:
    def previous(year: Year, run: Run[Any]) -> Any:
        if year.opening is None:
            raise PendingError
        return inner(year.opening, run)

    if op == "previous":
        return previous
    apply: Callable[[Any], Any] = abs if op == "abs" else operator.neg
    return lambda year, run: apply(inner(year, run))


def _binary(op: str, left: Compiled, right: Compiled) -> Compiled:
    def divide(year: Year, run: Run[Any]) -> Any:
        numerator: Rational = left(year, run)
        denominator: Rational = right(year, run)
        if denominator <= ZERO:
            raise NoRatioError
        return numerator / denominator

    if op == "/":
        return divide
    apply = _OPERATORS[op]
    return lambda year, run: apply(left(year, run), right(year, run))


def describe(node: Node, labels: Mapping[str, Text], binding: int = 0) -> Text:
    """The formula in the reader's words."""
    if node.op in _BINDING:
        own = _BINDING[node.op]
        first, *rest = node.args
        parts = [describe(first, labels, own), *(describe(arg, labels, own + 1) for arg in rest)]
        words = {"and": Text(" 且 ", " and "), "or": Text(" 或 ", " or ")}
        text = join(parts, words.get(node.op) or f" {_SYMBOLS.get(node.op, node.op)} ")
        return as_text("(") + text + ")" if own < binding else text
    if node.op in _FUNCTIONS:
        return _FUNCTIONS[node.op] + "(" + join((describe(arg, labels) for arg in node.args), ", ") + ")"
    if node.op == "negative":
        return as_text("−") + describe(node.args[0], labels, 6)
    if node.op == "total":
        return Text("{name}合计", "sum of {name}").format(name=labels[f"{node.name}.{node.field}"])
    if node.op == "score":
        return Text("{name}得分", "score for {name}").format(name=labels[node.name])
    return labels.get(node.name) or as_text(node.name)
