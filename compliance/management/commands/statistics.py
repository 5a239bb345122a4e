import json
from argparse import ArgumentParser, ArgumentTypeError
from datetime import date
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from compliance.statistics.summary import statistics_on
from core import clock


def _day(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a date such as 2025-12-31") from None
    if not date(1900, 1, 1) <= day <= clock.today():
        raise ArgumentTypeError(f"{day} does not lie between 1900 and today")
    return day


class Command(BaseCommand):
    help = "Print the distribution of grades, and the 1-, 3- and 5-year migration, as at the end of a day."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--on", type=_day, metavar="DATE", help="such as 2025-12-31; by default today")
        parser.add_argument("--json", action="store_true", help="print JSON")

    def handle(self, *args: Any, on: date | None, **options: Any) -> None:
        try:
            figures = statistics_on(on or clock.today())
        except DatabaseError as error:
            raise CommandError(f"The database cannot be read ({error}). Has `migrate` been run?") from error
        distribution = {row.grade: row.share.count for row in figures.distribution}
        migration = {
            str(matrix.years): {
                grade: {outcome: share.count for outcome, share in outcomes if share.count}
                for grade, _size, outcomes in matrix.rows
            }
            for matrix in figures.matrices(pooled=False)
        }
        if options["json"]:
            answer = {"on": figures.day.isoformat(), "distribution": distribution, "migration": migration}
            self.stdout.write(json.dumps(answer))
            return
        self.stdout.write(f"Outstanding ratings on {figures.day}: {sum(distribution.values())}")
        for grade, count in distribution.items():
            self.stdout.write(f"  {grade:5}{count}")
        for years, rows in migration.items():
            self.stdout.write(f"{years}-year migration:{'' if rows else ' no cohort'}")
            for grade, outcomes in rows.items():
                self.stdout.write(f"  {grade:5}" + ", ".join(f"{name} {n}" for name, n in outcomes.items()))
