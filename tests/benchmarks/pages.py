"""Page times in a small and a large agency, over HTTP from a real server, one request at a time.

    DATABASE_URL=postgres://… python -m tests.benchmarks.pages [SMALL LARGE]

Exits with 1 if a p95 passes its limit, or a median grows to more than twice the small agency's.
"""

import json
import sys
import time
from statistics import median

from tests.benchmarks.bench import p95, server, throwaway_database

REQUESTS, WARM_UP = 40, 3
RECOMPUTE, EVERYDAY, HEAVY = 100, 200, 1000
OPEN_AT_EACH_STAGE = 10
SAVE, UNCACHED = "Worksheet: save and recompute", "Statistics: history just changed"


def agency_of(ratings):
    """Answers with (name, person, URL, limit in ms) for each page."""
    from django.db import connection
    from django.urls import reverse

    from ratings.models import Rating
    from tests.benchmarks.large_agency import make_originals, multiply
    from tests.support.committee import accepted_rating, rating_in_vote
    from tests.support.worksheets import filled_rating, submitted_rating

    if connection.vendor != "postgresql":
        sys.exit("Name a PostgreSQL server in DATABASE_URL.")
    cast, latest = make_originals()
    issued = latest["pengyuan-corporate"]
    multiply(ratings)
    for _ in range(OPEN_AT_EACH_STAGE):
        open_, review, signing = filled_rating(cast), submitted_rating(cast), accepted_rating(cast)
        voting = rating_in_vote(cast)
    assert Rating.objects.filter(stage="issued").count() == ratings

    def page(name, person, url, *about, limit=EVERYDAY, query=None):
        return name, person, reverse(url, args=[one.pk for one in about], query=query), limit

    lead, chair, compliance = cast.lead, cast.chair, cast.compliance
    return [
        page(SAVE, lead, "worksheet:save", open_, limit=RECOMPUTE),
        page("Worksheet", lead, "worksheet:edit", open_),
        page("What if", lead, "worksheet:what_if", open_),
        page("Home: analyst", lead, "accounts:home"),
        page("Home: reviewer", cast.reviewers[1], "accounts:home"),
        page("Home: chair", chair, "accounts:home"),
        page("Home: compliance", compliance, "accounts:home"),
        page("Ratings", lead, "ratings:list"),
        page("Ratings: issued", lead, "ratings:list", query={"stage": "issued"}),
        page("Ratings: search", lead, "ratings:list", query={"q": "77·", "stage": "all"}),
        page("Issuers", lead, "ratings:issuers"),
        page("Issuers: search", lead, "ratings:issuers", query={"q": "77·"}),
        page("Issuer", lead, "ratings:issuer", issued.issuer),
        page("Start a rating", lead, "ratings:start", query={"issuer": issued.issuer_id}),
        page("Surveillance due", lead, "ratings:due"),
        page("Rating", lead, "ratings:rating", issued),
        page("Frozen revision", cast.second, "worksheet:revision", review),
        page("Reviews", cast.second, "committee:reviews", review),
        page("Meetings", chair, "committee:meetings"),
        page("Committee's screen", chair, "committee:decide", voting),
        page("Report", lead, "reports:report", signing),
        page("Methodologies", lead, "methodologies:list"),
        page("Methodology", lead, "methodologies:version", issued.version),
        page("Register", compliance, "compliance:register"),
        page("Register: search", compliance, "compliance:register", query={"q": "77·"}),
        page("Exceptions", compliance, "compliance:exceptions"),
        page("Audit trail", compliance, "compliance:trail"),
        page("A rating's trail", compliance, "compliance:rating_trail", issued),
        page("Headroom and peers", lead, "ratings:headroom", open_, limit=HEAVY),
        page("Statistics", compliance, "compliance:statistics", limit=HEAVY),
        page(UNCACHED, compliance, "compliance:statistics", limit=HEAVY),
    ]


def milliseconds(site, name, person, url):
    from accounts import clock
    from ratings.history import record_earlier_rating
    from ratings.issuers import create_issuer
    from ratings.models import Worksheet
    from tests.support.cast import session_of

    session, times, data = session_of(person), [], None
    for number in range(WARM_UP + REQUESTS):
        if name == SAVE:
            seen = Worksheet.objects.get(rating=url.split("/")[2]).save_count
            data = {"seen": seen, "statements.2025.cash": 100 + number}
        if name == UNCACHED:
            record_earlier_rating(person, create_issuer(person, name=f"虚构{number}"), clock.today(), "AA")
        start = time.perf_counter()
        answer = site.request(url, session=session, data=data)
        times.append((time.perf_counter() - start) * 1000)
        assert answer.status == 200, (url, answer.status)
        assert not data or json.loads(answer.body)["seen"] == data["seen"] + 1
    return times[WARM_UP:]


def measure(ratings):
    with throwaway_database():
        pages = agency_of(ratings)
        with server() as site:
            return {page[0]: (milliseconds(site, *page), limit) for *page, limit in pages}


def main(small=5_000, large=50_000):
    few, many, missed = measure(small), measure(large), False
    print(f"{'ms':32}{f'median at {small}':>17}{f'at {large}':>10}{'growth':>8}{'p95':>7}{'limit':>7}")
    for name, (times, limit) in many.items():
        before, after = median(few[name][0]), median(times)
        misses = p95(times) > limit or after > 2 * before
        missed |= misses
        figures = f"{before:17.0f}{after:10.0f}{after / before:8.2f}{p95(times):7.0f}{limit:7}"
        print(f"{name:32}{figures}{'  MISSED' * misses}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
