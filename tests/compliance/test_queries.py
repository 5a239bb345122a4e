"""Each page makes the same number of queries however much there is to list, and counts no table."""

from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from compliance import waiting
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Issuer
from ratings.team.conflicts import declare_conflicts
from tests.support.cast import started_rating
from tests.support.reports import issued_rating

PINNED = {
    "register": 11,
    "exceptions": 23,
    "statistics": 7,
    "trail": 8,
    "verify": 5,
    "rating_trail": 6,
    "home": 24,
}


def add_one_of_everything(cast):
    overdue, moved = (create_issuer(cast.lead, name=f"Invented {Issuer.objects.count()}") for _ in range(2))
    for issuer in (overdue, moved):
        record_earlier_rating(cast.compliance, issuer, date(2020, 1, 1), "C")
    declare_conflicts(cast.second, started_rating(cast), "office", "Invented")
    return issued_rating(cast, issuer=moved, overrides=[("Invented", -3, "Invented")])


def count_queries(read):
    read()  # Statistics are computed once for each state of the history.
    with CaptureQueriesContext(connection) as queries:
        read()
    assert not [query for query in queries if "COUNT(" in query["sql"]]
    return len(queries)


def test_query_counts_are_pinned(cast, desk):
    for _round in range(2):
        rating = add_one_of_everything(cast)
        counts = {"home": count_queries(lambda: waiting.waiting_for(cast.compliance))}
        for name in PINNED.keys() - counts.keys():
            url = reverse(f"compliance:{name}", args=[rating.pk] if name == "rating_trail" else [])
            counts[name] = count_queries(lambda url=url: desk.get(url))
        assert counts == PINNED
