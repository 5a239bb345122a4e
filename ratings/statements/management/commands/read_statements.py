import json
import sys
from argparse import ArgumentParser
from decimal import Decimal
from io import TextIOWrapper
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from methodologies.engine import catalogue
from ratings.statements.analysis import Figures, flag_codes
from ratings.statements.reader.figures.checks import failed_checks, failed_side_checks, missing_core_items
from ratings.statements.reader.filings.scans.running import Progress, read_with_scans
from ratings.statements.reader.isolation import distinct_names
from ratings.statements.reader.limits import MAX_FILING_BYTES
from ratings.statements.reader.messages import words_of
from ratings.statements.reader.notation.amounts import grouped, plain
from ratings.statements.reader.notation.units import UNITS
from ratings.statements.reader.results import Key, Notice, Options, Reading, Source

ANSWERED_BY = {
    "unit": "--unit",
    "company": "--company",
    "year": "--year",
    "sign": "--loss-sign",
    "span": "--december",
}


class Command(BaseCommand):
    help = "Read financial statements from PDF, docx, xlsx, xls, csv, text or HTML files. Needs no database."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--json", action="store_true", help="print one JSON object, in exact 元")
        parser.add_argument("--unit", choices=UNITS, default="", help="for files that state no unit")
        parser.add_argument("--company", default="", help="a code, name or page, for files that hold several")
        parser.add_argument("--year", type=int, help="for 期末余额 columns with no date above them")
        parser.add_argument(
            "--loss-sign",
            choices=["positive", "negative"],
            default="",
            help="how impairment losses are printed, where the arithmetic does not show it",
        )
        parser.add_argument(
            "--december", choices=["year", "month"], default="", help="what flows dated only 12月 cover"
        )
        parser.add_argument("--language", choices=["en", "zh"], default="en", help="of the messages")

    def handle(self, *args: Any, **given: Any) -> None:
        self.language = given["language"]
        if isinstance(sys.stdout, TextIOWrapper) and not given["json"]:
            sys.stdout.reconfigure(errors="backslashreplace")
        options = Options(
            given["unit"], given["company"], given["year"], given["loss_sign"], given["december"]
        )
        reading = read_paths(given["files"], options, self.show_progress)
        if errors := self.errors(reading):
            if given["json"]:
                self.print_json({"errors": errors})
            else:
                self.stderr.write("\n".join(errors))
            raise SystemExit(1)
        years = reading.statements()
        notices = [
            *missing_core_items(years),
            *failed_checks(years),
            *failed_side_checks(reading),
            *reading.warnings,
        ]
        warnings = self.questions(reading, stopping=False) + [self.say(notice) for notice in notices]
        if given["json"]:
            self.print_json(
                {
                    "unit": "元",
                    "statements": _exact(years),
                    "interim": _exact(reading.interim_statements()),
                    "parent": _exact(reading.parent_statements()),
                    "unconfirmed": _exact(reading.unconfirmed_statements()),
                    "flags": flag_codes(Figures.in_yuan(years)),
                    "warnings": warnings,
                }
            )
        else:
            self.print_figures(reading, warnings)

    def show_progress(self, file: str, done: int, pages: int) -> None:
        if sys.stderr.isatty():
            self.stderr.write(self.say(Notice.of("recognising", file=file, done=done + 1, pages=pages)), str)

    def errors(self, reading: Reading) -> list[str]:
        errors = [self.say(notice) for notice in reading.errors] + self.questions(reading, stopping=True)
        if errors or reading.all_figures:
            return errors
        causes = [self.say(notice) for notice in reading.warnings] + self.questions(reading, stopping=False)
        return [self.say(Notice("nothing_read")), *causes]

    def questions(self, reading: Reading, *, stopping: bool) -> list[str]:
        return [
            self.say(question.notice) + (f" ({option})" if (option := ANSWERED_BY.get(question.kind)) else "")
            for question in reading.open_questions
            if question.stops_reading == stopping
        ]

    def say(self, notice: Notice) -> str:
        # A script's reader looks for the key that is missing from the output, so name it too.
        return words_of(notice, with_keys=True).get(self.language)

    def print_json(self, document: dict[str, object]) -> None:
        try:
            self.stdout.write(json.dumps(document, ensure_ascii=False))
        except UnicodeEncodeError:  # A terminal with no Chinese; escaped, it is the same JSON.
            self.stdout.write(json.dumps(document))

    def print_figures(self, reading: Reading, warnings: list[str]) -> None:
        for figures in (reading.figures, reading.interim, reading.parent, reading.unconfirmed):
            for one in sorted(figures, key=lambda one: (one.period, catalogue()[one.item].order)):
                basis = one.period + " parent" * one.parent + " unconfirmed" * one.unconfirmed
                self.stdout.write(f"{basis}  {one.item:<40}{grouped(one.value):>24}  {one.place}")
        self.stdout.write("\n".join(["", *warnings]))


def _exact(periods: dict[Key, dict[str, Decimal]]) -> dict[Key, dict[str, str]]:
    return {when: {key: plain(value) for key, value in items.items()} for when, items in periods.items()}


def read_paths(paths: list[Path], options: Options, progress: Progress = lambda *_: None) -> Reading:
    sources, errors = [], []
    # A name that is not valid UTF-8 could not be printed.
    names = distinct_names([path.name.encode(errors="replace").decode() for path in paths])
    for name, path in zip(names, paths, strict=True):
        try:
            with path.open("rb") as file:
                sources.append(Source(name, file.read(MAX_FILING_BYTES + 1)))
        except OSError as error:
            errors.append(Notice.of("cannot_open", file=name or path, cause=error.strerror))
    return Reading(errors=errors) if errors else read_with_scans(sources, options, progress)
