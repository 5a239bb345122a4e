"""One side of `against_release`. It runs under the release's code or today's, and keeps a server up.

It prints one line of JSON, with the port and what to request, and ends when its input closes.
"""

import csv
import json
import sys
from pathlib import Path

from tests.benchmarks.bench import server, throwaway_database

STATEMENTS = Path(__file__).resolve().parents[2] / "notchbook/demo/papermaker/statements.csv"
IS_RELEASE = not Path("core").exists()
REPORT_PAGES = 20


def full_case():
    """Five years of an invented issuer's whole statements. The release keeps the lines that it knows."""
    from methodologies.engine import shipped_definition
    from tests.support.worksheets import example_case

    known = shipped_definition("pengyuan-corporate").known_items
    lines = [row for row in csv.reader(STATEMENTS.read_text("utf-8").splitlines()) if row[0] in known]

    def column(number):
        return {row[0]: row[number] for row in lines if row[number]}

    case = example_case() | {"unit": "万元", "years": [2023, 2024, 2025]}
    case["statements"] = {str(year): column(max(1, year - 2021)) for year in range(2021, 2026)}
    return case if IS_RELEASE else case | {"interim": {"2025-03-31": column(5), "2026-03-31": column(6)}}


def full_rating(cast):
    from tests.support.worksheets import TEXT, filled_rating

    if IS_RELEASE:
        from tests.support.long_text import analysis

        TEXT["analysis"] = analysis(REPORT_PAGES)
        return filled_rating(cast, case=full_case())
    from tests.support.long_report import write_long_report

    rating = filled_rating(cast, case=full_case())
    write_long_report(cast, rating, paragraphs=25)
    return rating


def pages():
    from django.urls import reverse

    from tests.support.cast import make_cast, session_of
    from tests.support.committee import accept, convene, decide, propose, review
    from tests.support.worksheets import submit

    cast = make_cast()
    open_, voting, signing = (full_rating(cast) for _ in range(3))
    for rating in (voting, signing):
        submit(cast, rating)
        review(cast, rating)
    convene(cast, voting)
    propose(cast, voting)
    decide(cast, signing)
    accept(cast, signing)
    lead, chair = session_of(cast.lead), session_of(cast.chair)
    return {
        "Save a worksheet": [lead, reverse("worksheet:save", args=[open_.pk])],
        "Open a worksheet": [lead, reverse("worksheet:edit", args=[open_.pk])],
        "The committee's screen": [chair, reverse("committee:decide", args=[voting.pk])],
        "The Report tab": [lead, reverse("reports:report", args=[signing.pk])],
    }


if __name__ == "__main__":
    with throwaway_database():
        addresses = pages()
        from ratings.models import Worksheet

        seen = Worksheet.objects.get(rating__stage="worksheet").save_count
        with server() as site:
            print(json.dumps({"port": site.port, "pages": addresses, "seen": seen}), flush=True)
            sys.stdin.read()
