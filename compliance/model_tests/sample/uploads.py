"""The sample in an uploaded file. One faulty line refuses the file: leaving it out could bias the test."""

import re
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from datetime import date

from compliance.model_tests.sample import columns
from compliance.model_tests.sample.case_lines import entries_in_json
from compliance.model_tests.sample.entries import Entry, FaultyCases
from compliance.model_tests.sample.observations import Fate, Horizon, Observation, Sample, model_grade
from compliance.model_tests.sample.spreadsheets import entries_in_sheets
from methodologies.engine import CaseError, Text
from methodologies.engine.methodology.plan import PlanRun
from ratings.book.reading.dates import is_half_converted, orders_shown
from ratings.issuers.name_keys import name_key
from ratings.statements.reader.formats.encodings import decode
from ratings.statements.reader.results import Source, UnreadableError

_LIST_OF_CASES = re.compile(r"\s*\[\s*\{")
NO_CASES = Text("文件中没有案例", "the file holds no cases")
REPEATED = Text(
    "受评主体和评级日期均与第 {line} 行相同；同一主体的多次评级须填写各自的评级日期",
    "it has the issuer and date of line {line}; several ratings of one issuer each need their own date",
)
NEEDS_DATE = Text(
    "须填写，才能判断违约是否发生在观察期内", "required, to tell whether the default fell within the horizon"
)
NEEDS_DATE_FOR_PERIOD = Text(
    "本次检验限定了起始日期，须填写", "required, since the test is limited to a period"
)
NO_MODEL_GRADE = Text(
    "未填写，也没有可据以算出它的分数", "not given, and there is no score to work it out from"
)


def read_upload(
    sample: Sample,
    name: str,
    content: bytes,
    since: date | None,
    horizon: Horizon,
    progress: Callable[[int, int], None],
) -> None:
    """Raises `FaultyCases`, or a `Refusal` for a file that cannot be opened."""
    entries = _entries(Source(name, content), sample)
    order = _date_order(entries)
    readable = [entry for entry in entries if entry.cells or entry.inputs]
    sample.knows_defaults = any(columns.DEFAULT.key in entry.cells for entry in entries)
    defaults: dict[str, list[date]] = defaultdict(list)
    for entry in readable:
        if isinstance(default := entry.default(order, horizon.today), date):
            defaults[_issuer(entry)].append(default)
    seen: dict[tuple[str, date | int], Entry] = {}
    for done, entry in enumerate(readable):
        observation, run = _observation(entry, order, horizon.today), _run(entry, sample)
        if run and run.case.years:
            observation.last_year = run.case.years[-1].number
        elif not run and not observation.model_then and not entry.faults:
            entry.fail(columns.MODEL, NO_MODEL_GRADE)
        observation.fate = _fate(entry, observation.on, defaults[observation.issuer], order, horizon)
        if since and not observation.on:
            entry.fail(columns.DATE, NEEDS_DATE_FOR_PERIOD)
        first = seen.setdefault((observation.issuer, observation.on or observation.last_year), entry)
        if first is not entry and not entry.faults and not first.faults:
            entry.faults.append(REPEATED.format(line=first.place))
        if not entry.faults and (observation.on or date.max) >= (since or date.min):
            sample.add(observation, entry.inputs, run)
            sample.undated_defaults += entry.default(order, horizon.today) is True
        progress(done, len(readable))
    if faults := [(entry.place, cause) for entry in entries for cause in entry.faults]:
        raise FaultyCases(faults)


def _entries(source: Source, sample: Sample) -> list[Entry]:
    text = ""
    with suppress(UnreadableError):  # The reader of spreadsheets then says why.
        text = "" if source.content.startswith(b"PK") else decode(source)
    named_json = source.name.casefold().endswith((".json", ".jsonl", ".ndjson"))
    if (named_json and "{" in text) or text.lstrip().startswith("{") or _LIST_OF_CASES.match(text):
        entries = entries_in_json(text, sample)
    else:
        entries = entries_in_sheets(source, sample)
    if not entries:
        raise FaultyCases([("", NO_CASES)])
    return entries


def _date_order(entries: list[Entry]) -> str:
    """Day or month first, if the file's dates show one order and no other."""
    texts = {entry.text(meaning) for entry in entries for meaning in (columns.DATE, columns.DEFAULT)}
    orders = orders_shown(texts)
    return orders.pop() if len(orders) == 1 and not is_half_converted(texts) else ""


def _issuer(entry: Entry) -> str:
    """A case that names none is an issuer of its own."""
    return name_key(entry.text(columns.ISSUER)) or f"#{entry.place}"


def _observation(entry: Entry, order: str, today: date) -> Observation:
    model, standalone = entry.grades(columns.MODEL), entry.grades(columns.STANDALONE)
    return Observation(
        number=entry.line,
        name=entry.text(columns.ISSUER)[:200],
        issuer=_issuer(entry),
        final=entry.grade(columns.GRADE),
        on=entry.day(columns.DATE, order, today),
        industry=entry.text(columns.INDUSTRY)[:80],
        standalone=standalone[0] if len(standalone) == 1 else "",
        model=model,
        model_then=model,
        values=entry.values,
    )


def _run(entry: Entry, sample: Sample) -> PlanRun | None:
    try:
        run = entry.inputs.run(sample.definition) if entry.inputs else None
    except CaseError as error:
        entry.faults += [fault.text for fault in error.faults]
        return None
    return run if run and model_grade(run) else None


def _fate(entry: Entry, on: date | None, defaults: list[date], order: str, horizon: Horizon) -> Fate:
    """A dated default, on any of an issuer's lines, counts for all of them."""
    said_yes = entry.default(order, horizon.today) is True
    if on is None:
        if defaults:
            entry.fail(columns.DATE, NEEDS_DATE)
        return Fate.DEFAULTED if said_yes else Fate.SURVIVED
    if any(day <= on for day in defaults):
        return Fate.IN_DEFAULT
    if horizon.end(on) > horizon.today:
        return Fate.TOO_RECENT
    return Fate.DEFAULTED if said_yes or any(day <= horizon.end(on) for day in defaults) else Fate.SURVIVED
