import json
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections import Counter
from contextlib import redirect_stdout
from io import TextIOWrapper
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand
from django.utils import translation

from core.files.names import safe_name
from core.refusals import Refusal
from notchbook.installation import migrate_if_behind, set_up_agency, taking_turns
from ratings.book.findings import ANOTHER_COMPANY, IGNORED, Choices, Question, Topic
from ratings.book.planning.plan import ADDED, SKIPPED, Plan, plan_import
from ratings.book.reading.dates import DAY_FIRST, MONTH_FIRST
from ratings.book.reading.headings import vocabulary_of
from ratings.book.reading.tables import unread_headings
from ratings.book.storing import store_plan
from ratings.statements.reader.isolation import distinct_names
from ratings.statements.reader.limits import MAX_FILE_BYTES
from ratings.statements.reader.notation.units import UNITS
from ratings.statements.reader.results import Source

ALWAYS_COUNTED = ("issuers", "ratings", "defaults", "bonds")


class Command(BaseCommand):
    help = (
        "Import issuers, rating history, bonds, withdrawals, defaults and teams from xlsx, xls or csv files."
    )
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        def repeated(name: str, metavar: str, text: str, **more: Any) -> None:
            parser.add_argument(name, action="append", default=[], metavar=metavar, help=text, **more)

        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--dry-run", action="store_true", help="check and count, and store nothing")
        parser.add_argument("--json", action="store_true", help="print one JSON object")
        repeated("--agency", "NAME", "take this agency's rows; repeat it for a former name")
        meanings = ", ".join([*vocabulary_of("book").meanings, IGNORED])
        repeated("--column", "HEADING=MEANING", f"what a column holds: {meanings}", type=_meaning)
        repeated("--leave-out", "SHEET", "do not read this sheet")
        repeated("--same", "NAME=ISSUER", "a name in the files means this issuer", type=_pair)
        repeated("--different", "NAME", "a name is another company than those it resembles")
        parser.add_argument(
            "--date-order", choices=[DAY_FIRST, MONTH_FIRST], default="", help="of 03/04/2020"
        )
        parser.add_argument("--unit", choices=UNITS, default="", help="of bonds' amounts, if no heading says")
        parser.add_argument("--language", choices=["en", "zh"], default="en", help="of the messages")

    def handle(self, *args: Any, **given: Any) -> None:
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        with redirect_stdout(sys.stderr), taking_turns():
            migrate_if_behind()
            set_up_agency()
        choices = Choices(
            agencies=given["agency"],
            date_order=given["date_order"],
            unit=given["unit"],
            columns=dict(given["column"]),
            left_out=given["leave_out"],
            issuers=dict(given["same"]) | dict.fromkeys(given["different"], ANOTHER_COMPANY),
        )
        with translation.override("en" if given["language"] == "en" else "zh-hans"):
            report = self.run(given["files"], choices, dry_run=given["dry_run"])
            if given["json"]:
                self.stdout.write(json.dumps(report, ensure_ascii=False, indent=1))
            else:
                self.describe(report)
        if report["errors"]:
            raise SystemExit(1)

    def run(self, paths: list[Path], choices: Choices, *, dry_run: bool) -> dict[str, Any]:
        plan, added = Plan([], choices), Counter[str]()
        try:
            plan = plan_import(_sources(paths), choices)
            errors = [*map(_with_advice, plan.findings.unanswered), *map(str, plan.findings.faults)]
            if not errors:
                added = plan.additions if dry_run else store_plan(None, plan, self.show_progress)
        except Refusal as refusal:
            errors = [str(refusal)]
        optional = (one for one in plan.findings.questions.values() if one.topic == Topic.ISSUER)
        doubts = [_with_advice(one) for one in optional if not (one.blocks or one.subject in choices.issuers)]
        return {
            "added": {key: added[key] for key in ADDED if added[key] or key in ALWAYS_COUNTED},
            "skipped": plan.skipped.total(),
            "skipped_because": dict(+plan.skipped),
            "repeats": plan.repeats,
            "dry_run": dry_run,
            "unread_columns": unread_headings(plan.tables),
            "warnings": [*map(str, plan.findings.notes), *doubts],
            "errors": errors,
        }

    def describe(self, report: dict[str, Any]) -> None:
        if report["errors"]:
            self.stderr.write("\n".join([*report["errors"], "The import did not go through."]))
            return
        lines = ["Would add:" if report["dry_run"] else "Added:"]
        lines += [f"  {ADDED[key]}: {count}" for key, count in report["added"].items()]
        lines += [f"Skipped: {report['skipped']}"]
        lines += [f"  {SKIPPED[key]}: {count}" for key, count in report["skipped_because"].items()]
        lines += [f"Stored already, or repeated: {report['repeats']}"]
        if report["unread_columns"]:
            lines.append(f"Columns not read: {', '.join(report['unread_columns'])}")
        self.stdout.write("\n".join([*lines, *report["warnings"]]))

    def show_progress(self, percent: int) -> None:
        if self.stderr.isatty():
            self.stderr.write(f"\r{percent}%", str, ending="\n" if percent == 100 else "")


def _sources(paths: list[Path]) -> list[Source]:
    sources = []
    for path, name in zip(paths, distinct_names([safe_name(path.name) for path in paths]), strict=True):
        try:
            with path.open("rb") as file:
                sources.append(Source(name, file.read(MAX_FILE_BYTES + 1)))
        except OSError as error:
            raise Refusal(f"{name} cannot be opened: {error.strerror}.") from error
    return sources


def _with_advice(question: Question) -> str:
    first = next(iter(question.options), "")
    advice = {
        Topic.AGENCY: f"--agency NAME, one of: {', '.join(question.options.values())}",
        Topic.DATE_ORDER: f"--date-order {DAY_FIRST} or --date-order {MONTH_FIRST}",
        Topic.UNIT: f"--unit, one of: {', '.join(UNITS)}",
        Topic.COLUMN: "--column 'HEADING=MEANING' (--help lists the meanings) or --leave-out SHEET",
        Topic.ISSUER: f"--same '{question.subject}={first}' or --different '{question.subject}'",
    }
    return f"{question.remark} Answer with {advice[question.topic]}."


def _pair(text: str) -> tuple[str, str]:
    left, _sign, right = text.rpartition("=")
    if not (left and right):
        raise ArgumentTypeError("give two parts with = between them")
    return left, right


def _meaning(text: str) -> tuple[str, str]:
    heading, meaning = _pair(text)
    if meaning not in (known := [*vocabulary_of("book").meanings, IGNORED]):
        raise ArgumentTypeError(f"{meaning} is not one of: {', '.join(known)}")
    return heading, meaning
