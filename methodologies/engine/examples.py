"""Checking a definition in full, its worked examples included."""

from collections.abc import Iterator
from dataclasses import dataclass

from .basics.faults import CaseError, DefinitionError, Fault, first_faults, quoted, unknown_name
from .basics.numbers import Rational, require_number
from .basics.scale import parse_grades
from .basics.text import Text
from .language.state import Outcome
from .methodology.definition import Definition, Example
from .methodology.loading import load_definition
from .results.rating import rate
from .steps.base import outcome_key

_DIFFERS = Text("应为 {expected}，实得 {actual}", "expected {expected}, but the definition gives {actual}")


@dataclass(frozen=True, slots=True)
class Checked:
    definition: Definition | None  # Set whenever it loads, even if an example fails.
    faults: tuple[Fault, ...]
    warnings: tuple[Fault, ...] = ()

    @property
    def ok(self) -> bool:
        return not self.faults


def check_definition(source: str) -> Checked:
    try:
        definition = load_definition(source)
    except DefinitionError as error:
        return Checked(None, error.faults)
    faults = first_faults(
        fault for example in definition.examples.values() for fault in _faults(definition, example)
    )
    return Checked(definition, faults, (*definition.warnings, *_warnings(definition)))


def _warnings(definition: Definition) -> Iterator[Fault]:
    if not definition.examples:
        yield Fault("no_examples", ("examples",), Text("没有算例", "there is no worked example"))
    for name, step in definition.nodes.items():
        if step.scored and not definition.bears_on_grade(name):
            cause = Text("有得分，但不影响级别", "it is scored, but the grade does not depend on it")
            yield Fault("unused", ("steps" if name in definition.steps else "judgments", name), cause)


def _faults(definition: Definition, example: Example) -> Iterator[Fault]:
    place = ("examples", example.id)
    try:
        result = rate(definition, example.case)
    except CaseError as error:
        yield from (Fault("example", (*place, "case", *f.path), f.cause, key=f.key) for f in error.faults)
        return
    expectations: list[tuple[tuple[str, ...], str | None, Outcome]] = [
        ((key,), expected, getattr(result, key))
        for key in ("indicative", "standalone", "model_grade")
        if (expected := getattr(example.expect, key))
    ]
    for name, expected in example.expect.values.items():
        if name in result.outcomes:
            expectations.append((("values", name), expected, result.outcomes[name][0]))
        else:
            yield Fault("example", (*place, "expect", "values", name), unknown_name(name, result.outcomes))
    for path, expected, actual in expectations:
        if not _agrees(expected, actual):
            shown = {
                "expected": quoted(expected or "null"),
                "actual": "null" if actual is None else outcome_key(actual),
            }
            yield Fault("example", (*place, "expect", *path), _DIFFERS.format(**shown))


def _agrees(expected: str | None, actual: Outcome) -> bool:
    """A whole number must be exact; a decimal must agree to the places written."""
    if expected is None or actual is None or isinstance(actual, str):
        return expected == actual
    try:
        if isinstance(actual, tuple):
            return parse_grades(expected) == tuple(grade.lower() for grade in actual)
        places = len(expected.partition(".")[2])
        return abs(require_number(expected) - actual) <= (Rational(1, 2 * 10**places) if places else 0)
    except ValueError:
        return False
