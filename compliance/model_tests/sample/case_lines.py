"""Cases in the public format, each with the agency's grade beside it: one a line, or a JSON list."""

from collections.abc import Iterator
from decimal import Decimal

from compliance.model_tests.sample import columns
from compliance.model_tests.sample.entries import Entry, FaultyCases
from compliance.model_tests.sample.observations import Case, Inputs, Sample
from core.characters import storable
from methodologies.engine import CaseError, Text, loads_case
from methodologies.engine.basics.faults import quoted
from methodologies.engine.cases.json_source import NOT_AN_OBJECT
from methodologies.engine.cases.reading import KEYS
from ratings.book.reading.headings import Vocabulary
from ratings.statements.reader.sheets import tidy

OTHER_METHODOLOGY = Text(
    "该案例适用的是另一评级方法（{named}）", "the case is for another methodology ({named})"
)
LAYOUT = Text("；多个案例请每行一个，或写成 JSON 数组", "; give several cases one a line, or as a JSON list")
NOT_TEXT, TWICE = Text("须为文本", "must be text"), Text("重复填写", "given twice")
VOCABULARY = Vocabulary(columns.OUTCOME)


def entries_in_json(text: str, sample: Sample) -> list[Entry]:
    entries = []
    for line, case in _cases(text):
        entry = Entry(line)
        if isinstance(case, Text):
            entry.faults.append(case)
        else:
            _read(entry, case, sample)
        entries.append(entry)
    return entries


def _cases(text: str) -> Iterator[tuple[int, Case | Text]]:
    """A list's cases are numbered from 1, as lines are."""
    if text.lstrip().startswith("["):
        try:
            listed = loads_case(f'{{"": {text}}}')[""]
        except CaseError as error:
            raise FaultyCases([("", error.faults[0].text)]) from None
        yield from enumerate((case if isinstance(case, dict) else NOT_AN_OBJECT for case in listed), start=1)
        return
    # Not `splitlines`, which also breaks at characters that JSON allows within text.
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    try:
        yield 1, loads_case(text)
        return
    except CaseError as error:
        # Read line by line, a case that is laid out over many would be at fault on every one.
        if not any(line.strip().startswith("{") and line.strip().endswith("}") for line in lines):
            raise FaultyCases([("", error.faults[0].text + LAYOUT)]) from None
    for number, line in enumerate(lines, start=1):
        try:
            if line.strip():
                yield number, loads_case(line)
        except CaseError as error:
            yield number, error.faults[0].text


def _read(entry: Entry, case: Case, sample: Sample) -> None:
    given = [(columns.ISSUER, case.get("issuer"))]
    for key in [key for key in case if key not in KEYS]:
        if meaning := VOCABULARY.meanings.get(VOCABULARY.key_of(key)):
            given.append((meaning, case.pop(key)))
        else:
            sample.pass_over(quoted(key))
    for meaning, value in given:
        if meaning.key in entry.cells:
            entry.fail(meaning, TWICE)
        elif isinstance(value, str | int | Decimal):
            entry.cells[meaning.key] = tidy(storable(str(value)))
        elif value is not None:
            entry.fail(meaning, NOT_TEXT)
    if (named := case.get("methodology", sample.definition.id)) != sample.definition.id:
        entry.faults.append(OTHER_METHODOLOGY.format(named=quoted(named)))
    else:
        entry.inputs = Inputs(case)
