"""A spreadsheet with a row for each rating: its score or model grade, and any inputs that were kept."""

from collections import Counter

from compliance.model_tests.sample import columns
from compliance.model_tests.sample.entries import REQUIRED, Entry, FaultyCases
from compliance.model_tests.sample.observations import Inputs, Sample, factor_name, judgment_values
from methodologies.engine import Judgment, Text
from methodologies.engine.basics.faults import InputError, quoted
from methodologies.engine.basics.numbers import Rational, plain, read_number
from ratings.book.reading.headings import Meaning, Vocabulary
from ratings.book.reading.opening import open_sheets
from ratings.book.reading.tables import Table, tables_in
from ratings.statements.reader.results import Source
from ratings.statements.reader.sheets import Fault, text_of

NO_TABLE = Text(
    "文件既不是 JSON 格式的案例，也没有可识别的表头（如“受评主体”“最终级别”）。请使用下方的空白表格",
    "the file holds neither cases in JSON nor a table with headings such as “Issuer” and “Final grade”; "
    "fill in the blank spreadsheet below, and upload that",
)
NO_COLUMN = Text("缺少“{heading}”列", "there is no column headed “{heading}”")
TWO_COLUMNS = Text("有多列表示“{heading}”；请只保留一列", "more than one column gives “{heading}”; keep one")
NO_VALUE = Text(
    "单元格是错误值或未计算的公式（{value}）", "the cell holds an error or an uncalculated formula ({value})"
)
OUT_OF_SPAN = Text("{value} 不在 {low} 至 {high} 之间", "{value} is not between {low} and {high}")
RAGGED = Text("该行的单元格数与表头不符", "the row does not have as many cells as the headings")


def entries_in_sheets(source: Source, sample: Sample) -> list[Entry]:
    vocabulary = columns.vocabulary_for(sample.definition)
    found = [table for sheet in open_sheets(source) for table in tables_in(sheet, vocabulary)]
    shown = [table for table in found if not table.sheet.hidden]
    tables = [table for table in shown if len(table.meanings) > 1] or shown[:1]
    for table in found:
        if not any(table is taken for taken in tables):
            sample.pass_over(quoted(table.sheet.name or table.place))
    if tables and not any(table.meanings for table in tables):
        raise FaultyCases([("", NO_TABLE)])
    several = len({table.sheet.name for table in tables}) > 1
    faults = [
        (Entry(table.header + 1, table.sheet.name * several).place, cause)
        for table in tables
        for cause in _heading_faults(table, vocabulary)
    ]
    if faults:
        raise FaultyCases(faults)
    for column in (column for table in tables for column in table.columns):
        if not column.meaning and column.example:
            sample.pass_over(quoted(column.heading or column.letter))
    return [_entry(table, row, several, vocabulary, sample) for table in tables for row in table.rows]


def _heading_faults(table: Table, vocabulary: Vocabulary) -> list[Text]:
    def heading(key: str) -> Text:
        return Text(vocabulary.meanings[key].zh[0], vocabulary.meanings[key].en[0])

    counts = Counter(column.meaning for column in table.columns if column.meaning)
    needed = [columns.ISSUER, columns.GRADE, *([] if columns.SCORE.key in counts else [columns.MODEL])]
    return [
        *(NO_COLUMN.format(heading=heading(each.key)) for each in needed if each.key not in counts),
        *(TWO_COLUMNS.format(heading=heading(key)) for key, count in counts.items() if count > 1),
    ]


def _entry(table: Table, row: int, several: bool, vocabulary: Vocabulary, sample: Sample) -> Entry:
    sheet, entry = table.sheet, Entry(row + 1, table.sheet.name * several)
    width = max(column.index for column in table.columns if column.heading) + 1
    cut_short = sheet.unterminated == (row, len(sheet.rows[row]) - 1) and len(sheet.rows[row]) < width
    if sheet.delimited and (cut_short or any(map(text_of, sheet.rows[row][width:]))):
        entry.faults.append(RAGGED)
    for column in table.columns:
        cell = sheet.cell(row, column.index)
        if column.meaning and isinstance(cell, Fault):
            entry.fail(vocabulary.meanings[column.meaning], NO_VALUE.format(value=quoted(cell)))
        elif column.meaning:
            # Excel shows 15 digits, so a sum that it shows as 72 is 72.
            entry.cells[column.meaning] = f"{cell:.15g}" if isinstance(cell, float) else text_of(cell)
    if not entry.text(columns.ISSUER):
        entry.fail(columns.ISSUER, REQUIRED)
    _read_inputs(entry, vocabulary, sample)
    return entry


def _read_inputs(entry: Entry, vocabulary: Vocabulary, sample: Sample) -> None:
    definition, adjustments = sample.definition, []

    def given(key: str) -> Meaning | None:
        return vocabulary.meanings[key] if key in entry.cells else None

    for name in definition.indicators:
        if (meaning := given(columns.INPUT + name)) and (value := _number(entry, meaning)) is not None:
            entry.values[name] = float(value)
    for name, judgment in definition.judgments.items():
        if (meaning := given(columns.INPUT + name)) and entry.text(meaning):
            entry.values |= judgment_values(definition, name, _option(entry, meaning, judgment))
    for key in definition.factors:
        if meaning := given(factor_name(key)):
            amount = _number(entry, meaning)
            entry.values[meaning.key] = float(amount or 0)
            adjustments += [{"factor": key, "amount": plain(amount), "reason": key}] if amount else []
    if (
        sample.table
        and (meaning := given(columns.SCORE.key))
        and (score := _number(entry, meaning)) is not None
    ):
        span = definition.nodes[sample.table.score].span
        low, high = span.low, span.high
        if low is not None and high is not None and not low <= score <= high:
            entry.fail(
                meaning, OUT_OF_SPAN.format(value=plain(score), low=plain(low, 2), high=plain(high, 2))
            )
        entry.inputs = Inputs({"adjustments": adjustments}, (sample.table.score, score))


def _number(entry: Entry, meaning: Meaning) -> Rational | None:
    try:
        return read_number(entry.text(meaning), percent=meaning.key.startswith(columns.INPUT))
    except InputError as error:
        entry.fail(meaning, error.text)
        return None


def _option(entry: Entry, meaning: Meaning, judgment: Judgment) -> object:
    text = entry.text(meaning)
    named = (option.value for option in judgment.options if text in (option.label.zh, option.label.en))
    try:
        return judgment.read(next(named, text))
    except InputError as error:
        entry.fail(meaning, error.text)
        return None
