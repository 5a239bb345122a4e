"""Find the tables once, then read each company as if the files held no other."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from ratings.statements.reader.figures.checks import failed_checks
from ratings.statements.reader.figures.companies import Owners
from ratings.statements.reader.figures.selection import keep_known_periods
from ratings.statements.reader.filings.kinds import is_filing
from ratings.statements.reader.formats import read_sheets
from ratings.statements.reader.many.results import HEADLINE, Company, ManyReadings, fingerprint, pack
from ratings.statements.reader.notation.headings import Facts
from ratings.statements.reader.pipeline import MOST_ERRORS, mark_asides, read_figures, tables_in
from ratings.statements.reader.results import Notice, Options, Question, Reading, Source, UnreadableError
from ratings.statements.reader.tables import Series, Table

YEARS_KEPT, PARENT_YEARS_KEPT = 6, 3
# A company's own remarks are stored with it, and some vendors' files would give each hundreds.
_MOST_REMARKS = 40


def read_each(sources: Iterable[Source], options: Options) -> ManyReadings:
    common, tables = Reading(), []
    for source in sources:
        try:
            if is_filing(source.content):
                raise UnreadableError("not_a_table", file=source.name)
            tables += tables_in(source, read_sheets(source), options, common)
        except UnreadableError as error:
            common.errors.append(error.notice)
    owners = Owners(tables)
    by_company = _by_company(tables, owners, common)
    if common.errors:
        return ManyReadings(Reading(errors=common.errors[:MOST_ERRORS]))
    stated = defaultdict(list)
    for facts in owners.stated:
        stated[owners.key_of(facts)].append(facts)
    labels = owners.labels
    companies = [_company(key, stated[key], labels[key], own, options) for key, own in by_company.items()]
    common.questions = _common_questions(companies)
    return ManyReadings(common, companies)


def _by_company(tables: list[Table], owners: Owners, common: Reading) -> dict[str, list[Table]]:
    found = defaultdict(list)
    for _sheet, group in groupby(tables, key=lambda table: id(table.sheet)):
        of_sheet, unowned = list(group), list[Series]()
        sheet = of_sheet[0].sheet
        for table in of_sheet:
            series = defaultdict(list)
            for one in table.series:
                series[owners.key_of(one.facts)].append(one)
            unowned += series.pop("", [])
            for key, own in series.items():
                found[key].append(replace(table, series=own, unread_columns=[]))
            for at in table.unread_columns[:_MOST_REMARKS]:
                common.warn("no_period", place=sheet.place(at), text=sheet.text(*at)[:40])
        if len(unowned) == sum(len(table.series) for table in of_sheet):
            common.errors.append(Notice.of("no_company", place=sheet.place()))
        elif unowned:
            common.warn("rows_without_company", place=sheet.place(unowned[0].heading_at), count=len(unowned))
    return found


def _company(key: str, stated: list[Facts], label: str, tables: list[Table], options: Options) -> Company:
    reading = _read(tables, options)
    last = max((one.year for one in reading.figures or reading.all_figures), default=0)
    first = last - YEARS_KEPT + 1
    figures = [
        one
        for one in reading.all_figures
        if one.year >= (last if one.closing else last - PARENT_YEARS_KEPT + 1 if one.parent else first)
    ]
    kept = {year: items for year, items in reading.statements().items() if year >= first}
    warnings = [one for one in reading.warnings if one.values.get("year", "9") >= str(first)]
    remarks = Reading(
        questions=[one for one in reading.questions if (one.year or first) >= first],
        unused=sorted(reading.unused, key=lambda one: not one.suggestion)[:_MOST_REMARKS],
        errors=reading.errors[:MOST_ERRORS],
        warnings=warnings[:_MOST_REMARKS],
        companies=[label],
    )
    return Company(
        key=key,
        code=next((one.code for one in stated if one.code), ""),
        names=list(dict.fromkeys(one.name for one in stated if one.name)),
        credit_codes=list(dict.fromkeys(one.credit_code for one in stated if one.credit_code)),
        years=list(kept),
        closing=max((one.closing for one in reading.interim if one.year > last or not kept), default=""),
        headline={key: f"{kept[last][key]:f}" for key in HEADLINE if key in kept.get(last, ())},
        remarks=remarks,
        failed_checks=failed_checks(kept)[:_MOST_REMARKS],
        figures=pack(figures),
        fingerprint=fingerprint(figures),
    )


def _read(tables: list[Table], options: Options) -> Reading:
    reading = Reading()
    for _file, of_file in groupby(tables, key=lambda table: table.sheet.file):
        mark_asides(list(of_file))
    try:
        keep_known_periods(tables, options, reading)
        read_figures(tables, options, reading)
    except UnreadableError as error:
        reading.errors.append(error.notice)
    if not (reading.errors or reading.all_figures or reading.open_questions):
        reading.errors.append(Notice("company_without_figures"))
    errors = [
        Notice("company_without_figures") if one.code == "no_figures" else one for one in reading.errors
    ]
    return Reading(errors=errors) if errors else reading


def _common_questions(companies: list[Company]) -> list[Question]:
    """A sheet's unit or signs are asked once for all. Figures that disagree are for each company's team."""
    asked: dict[str, Question] = {}
    for company in companies:
        for one in company.remarks.questions:
            earlier = asked.get(one.key)
            if one.kind != "conflict" and (earlier is None or _urgency(one) > _urgency(earlier)):
                asked[one.key] = one
    return list(asked.values())


def _urgency(question: Question) -> tuple[bool, bool]:
    return not question.answer, question.is_central
