"""Page times in a small and a large agency, over HTTP from a real server, one request at a time.

    DATABASE_URL=postgres://… python -m tests.benchmarks.pages [SMALL LARGE]

Exits with 1 if a p95 passes its limit, or a median grows to more than twice the small agency's.
"""

import json
import os
import sys
import time
from contextlib import ExitStack
from statistics import median

from tests.benchmarks.bench import p95, server, throwaway_database

REQUESTS, WARM_UP = 40, 3
RECOMPUTE, EVERYDAY, HEAVY = 100, 200, 1000
OPEN_AT_EACH_STAGE = 10
SAVE, UNCACHED = "Worksheet: save and recompute", "Statistics: history just changed"


def pages_of_agency(ratings):
    """Answers with (name, person, URL, limit in ms) for each page."""
    from django.urls import reverse

    from ratings.models import Rating
    from tests.benchmarks.large_agency import make_originals, multiply
    from tests.support.committee import accepted_rating, rating_in_vote
    from tests.support.scenarios import add_projection
    from tests.support.worksheets import filled_rating, submitted_rating

    cast, latest = make_originals()
    issued = latest["pengyuan-corporate"]
    multiply(ratings)
    for _ in range(OPEN_AT_EACH_STAGE):
        open_, review, signing = filled_rating(cast), submitted_rating(cast), accepted_rating(cast)
        voting = rating_in_vote(cast)
    for role in ("base", "downside"):
        add_projection(cast.lead, open_, role)
    assert Rating.objects.filter(stage="issued").count() == ratings

    def page(name, person, url, *about, limit=EVERYDAY, query=None):
        return name, person, reverse(url, args=[one.pk for one in about], query=query), limit

    lead, chair, compliance = cast.lead, cast.chair, cast.compliance
    return [
        page(SAVE, lead, "worksheet:save", open_, limit=RECOMPUTE),
        page("Worksheet", lead, "worksheet:edit", open_),
        page("What if", lead, "worksheet:what_if", open_),
        page("Scenarios: two of three years", lead, "scenarios:all", open_),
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
        page("Surveillance: the head's board", cast.head, "ratings:due"),
        page("Surveillance: filtered", cast.head, "ratings:due", query={"owner": lead.pk, "due": 60}),
        page("Surveillance: search", cast.head, "ratings:due", query={"q": "77·"}),
        page("Surveillance: guarantors", cast.head, "ratings:due", query={"attention": "backers"}),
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
        page("Publishing", compliance, "compliance:publishing"),
        page("Publishing: one issuer", compliance, "compliance:publishing_issuer", issued.issuer),
        page("Import the book", compliance, "book:import"),
        page("Model tests", compliance, "model_tests:desk"),
        page("Stress tests", cast.head, "ratings:stress_tests"),
        page("Exceptions", compliance, "compliance:exceptions"),
        page("Audit trail", compliance, "compliance:trail"),
        page("A rating's trail", compliance, "compliance:rating_trail", issued),
        page("Headroom and peers", lead, "ratings:headroom", open_, limit=HEAVY),
        page("Statistics", compliance, "compliance:statistics", limit=HEAVY),
        page(UNCACHED, compliance, "compliance:statistics", limit=HEAVY),
    ]


class Agency:
    """A database of its own, with a server on it."""

    def __init__(self, ratings, template, stack):
        from django.db import connection

        from tests.support.cast import session_of
        from tests.support.processes import new_database

        connection.close()
        self.database = stack.enter_context(new_database(template))
        self.use()
        self.pages = {name: rest for name, *rest in pages_of_agency(ratings)}
        self.sessions = {person: session_of(person) for person, _url, _limit in self.pages.values()}
        self.site = stack.enter_context(server())

    def use(self):
        point_at(self.database)

    def milliseconds(self, name, number):
        from core import clock
        from ratings.history.actions import record_earlier_rating
        from ratings.issuers.actions import create_issuer
        from ratings.models import Worksheet

        (person, url, _limit), data = self.pages[name], None
        if name == SAVE:
            self.use()
            seen = Worksheet.objects.get(rating=url.split("/")[2]).save_count
            data = {"seen": seen, "statements.2025.cash": 100 + number}
        if name == UNCACHED:
            self.use()
            record_earlier_rating(person, create_issuer(person, name=f"虚构{number}"), clock.today(), "AA")
        start = time.perf_counter()
        answer = self.site.request(url, session=self.sessions[person], data=data)
        elapsed = time.perf_counter() - start
        assert answer.status == 200, (url, answer.status)
        assert not data or json.loads(answer.body)["seen"] == data["seen"] + 1
        return elapsed * 1000


def point_at(database):
    from django.db import connection

    connection.close()
    connection.settings_dict["NAME"] = database


def compare(few, many):
    """The two take turns, so that a machine whose speed drifts slows both alike."""
    for name, (_person, _url, limit) in many.pages.items():
        pairs = [(few.milliseconds(name, n), many.milliseconds(name, n)) for n in range(WARM_UP + REQUESTS)]
        before, after = zip(*pairs[WARM_UP:], strict=True)
        growth = median(after) / median(before)
        missed = p95(after) > limit or growth > 2
        figures = f"{median(before):8.0f}{median(after):8.0f}{growth:8.2f}{p95(after):8.0f}{limit:8}"
        print(f"{name:34}{figures}{'  MISSED' * missed}")
        yield missed


def main(small=5_000, large=50_000):
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        sys.exit("Name a PostgreSQL server in DATABASE_URL.")
    with throwaway_database() as template, ExitStack() as stack:
        stack.callback(point_at, template)
        few, many = Agency(small, template, stack), Agency(large, template, stack)
        print(f"{'Median ms, and the larger p95':34}{small:8}{large:8}{'growth':>8}{'p95':>8}{'limit':>8}")
        return int(any(list(compare(few, many))))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
