"""Statistics on a small invented history, worked out here. Today is 31 December 2024.

Where each issuer stood at each year's end (W withdrawn, S suspended, * in default, - not yet rated):

         2019  2020  2021  2022  2023  2024
    a    AAA   AAA   AAA   AAA   AAA   AAA
    b    AA    AA    AA+   AA+   AA+   AA+    upgraded in June 2021
    c    AA    AA    AA    A     A*    C*     downgraded in 2022, defaulted in 2023, downgraded again
    d    AA    W     W     W     W     W      withdrawn in 2020, and defaulted in 2022 all the same
    e    A     A     A     A     A     W      withdrawn on the last day of 2024
    f    -     -     A     A     A     A*     first rated on the last day of 2021; defaulted in 2024
    g    -     -     -     AA    AA    S      suspended in 2024
    h    -     -     -     -     -     AA     too new for any cohort
    i    A     A     A     W     AA    AA     withdrawn in 2022, and rated afresh in 2023
    j    -     -     -     -     AA    AA     down and up again within 2024
"""

from datetime import UTC, date, datetime
from decimal import Decimal
from io import BytesIO

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from compliance.statistics.cohorts import Share
from compliance.statistics.summary import quarter_ends, statistics_on
from core import clock
from ratings.history.actions import record_default, record_earlier_rating, suspend_rating, withdraw_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Issuer
from tests.support.committee import accepted_rating, appeal, decide, decided_rating, review
from tests.support.reports import issue, issued_rating
from tests.support.worksheets import submit

TODAY = date(2024, 12, 31)
HISTORY = {
    "a": "2019-03-01 AAA",
    "b": "2019-03-01 AA, 2021-06-01 AA+",
    "c": "2019-03-01 AA, 2022-06-01 A, 2023-06-01 default, 2024-02-01 C",
    "d": "2019-03-01 AA, 2020-06-01 withdrawn, 2022-06-01 default",
    "e": "2019-03-01 A, 2024-12-31 withdrawn",
    "f": "2021-12-31 A, 2024-06-01 default",
    "g": "2022-03-01 AA, 2024-06-01 suspended",
    "h": "2024-01-01 AA",
    "i": "2019-03-01 A, 2022-06-01 withdrawn, 2023-06-01 AA",
    "j": "2023-03-01 AA, 2024-03-01 A, 2024-09-01 AA",
}


@pytest.fixture
def history(cast):
    with clock.travel_to(datetime(2024, 12, 31, 4, tzinfo=UTC)):
        for name, events in HISTORY.items():
            issuer = create_issuer(cast.compliance, name=f"Invented {name}")
            for day, what in (event.split() for event in events.split(", ")):
                on = date.fromisoformat(day)
                if what == "default":
                    record_default(cast.compliance, issuer, on, "Invented")
                elif stop := {"withdrawn": withdraw_rating, "suspended": suspend_rating}.get(what):
                    stop(cast.compliance, issuer, "fees", "Invented", on)
                else:
                    record_earlier_rating(cast.compliance, issuer, on, what)
        yield


def held(day):
    return {row.grade: (row.share.count, row.in_default) for row in statistics_on(day).distribution}


def test_distribution_counts_outstanding_issuers_at_the_end_of_the_day(history):
    # a; b; h, i, j; f; c. The day before, e was still an A.
    assert held(TODAY) == {"AAA": (1, 0), "AA+": (1, 0), "AA": (3, 0), "A": (1, 1), "C": (1, 1)}
    assert held(date(2024, 12, 30))["A"] == (2, 1)
    # a; b; c; e, i, and f from that very day.
    assert held(date(2021, 12, 31)) == {"AAA": (1, 0), "AA+": (1, 0), "AA": (1, 0), "A": (3, 0)}
    assert statistics_on(TODAY).distribution[2].share.percent == Decimal("42.86")  # 3 of 7
    assert held(date(2018, 12, 31)) == {}


def test_migration_of_the_cohorts_that_end_today(history):
    one, three, five = statistics_on(TODAY).matrices(pooled=False)
    # The cohort of 2023 lacks c, which was already in default, and d.
    assert one.counts == {
        ("AAA", "AAA"): 1,  # a
        ("AA+", "AA+"): 1,  # b
        ("AA", "AA"): 2,  # i, j
        ("AA", "suspended"): 1,  # g
        ("A", "withdrawn"): 1,  # e
        ("A", "defaulted"): 1,  # f
    }
    assert three.counts == {
        ("AAA", "AAA"): 1,  # a
        ("AA+", "AA+"): 1,  # b
        ("AA", "defaulted"): 1,  # c
        ("A", "withdrawn"): 2,  # e, and i although it was rated afresh
        ("A", "defaulted"): 1,  # f
    }
    assert five.counts == {
        ("AAA", "AAA"): 1,  # a
        ("AA", "AA+"): 1,  # b
        ("AA", "defaulted"): 2,  # c, and d although it had been withdrawn
        ("A", "withdrawn"): 2,  # e, i
    }
    assert five.outcomes == ["AAA", "AA+", "AA", "A", "withdrawn", "defaulted"]
    assert (five.default_rate("AA").percent, five.default_rate()) == (Decimal("66.67"), Share(2, 6))


def test_default_rates_of_every_cohort(history):
    none = Share(0, 0)
    assert [(start.year, rates) for start, rates in statistics_on(TODAY).default_rates_by_cohort] == [
        (2023, [Share(1, 7), none, none]),  # a b e f g i j: f
        (2022, [Share(1, 6), none, none]),  # a b c e f g: c
        (2021, [Share(0, 6), Share(2, 6), none]),  # a b c e f i: c, f
        (2020, [Share(0, 5), Share(1, 5), none]),  # a b c e i: c
        (2019, [Share(0, 6), Share(1, 6), Share(2, 6)]),  # a b c d e i: d, then c
    ]


def test_pooling_adds_the_cohorts_up(history):
    rates = dict(statistics_on(TODAY).default_rates_by_grade(pooled=True))
    assert rates[None] == [Share(2, 30), Share(4, 17), Share(2, 6)]
    # The As of 2019 to 2023 are 2, 2, 3, 3 and 2; c and f defaulted within a year, and f within three.
    assert rates["A"] == [Share(2, 12), Share(1, 7), Share(0, 2)]


def test_a_default_learnt_of_late_changes_statistics_already_computed(history, cast):
    day = date(2023, 12, 31)
    assert statistics_on(day).matrices(pooled=False)[0].default_rate() == Share(1, 6)
    record_default(cast.compliance, Issuer.objects.get(name="Invented a"), date(2023, 5, 1), "Invented")
    assert statistics_on(day).matrices(pooled=False)[0].default_rate() == Share(2, 6)


def test_quarter_ends_run_from_the_first_rating(history):
    ends = quarter_ends()
    assert (ends[0], ends[-1], len(ends)) == (date(2024, 9, 30), date(2019, 3, 31), 23)


def test_model_against_final_counts_each_issued_rating_once(cast):
    issued_rating(cast)
    issued_rating(cast, overrides=[("Invented", -2, "Invented")])
    accepted_rating(cast, overrides=[("Not yet issued", -1, "Invented")])
    appealed = decided_rating(cast, overrides=[("Overturned", -3, "Invented")])
    appeal(cast, appealed)
    submit(cast, appealed)
    review(cast, appealed)
    decide(cast, appealed, [("Invented", 1, "Invented")])
    issue(cast, appealed)
    ((key, departures),) = statistics_on(clock.today()).departures.items()
    assert (key, departures.notches) == ("pengyuan-corporate", {0: 1, -2: 1, 1: 1})
    assert (departures.directions, departures.mean) == ([Share(1, 3)] * 3, Decimal("-0.33"))


def test_the_page_and_its_export_show_the_same_figures(history, cast, client_of):
    client = client_of(cast.compliance)
    page = client.get(reverse("compliance:statistics")).text
    assert "66.67% <small>(2)</small>" in page
    assert page.count('role="img"') == 2
    book = load_workbook(BytesIO(client.get(reverse("compliance:statistics_xlsx")).getvalue()))
    header, _aaa, aa, _a = book["5-year migration"].values
    row = dict(zip(header, aa, strict=True))
    assert (row["Cohort"], row["Number of issuers"], row["Default"], row["Default %"]) == (
        "2019-12-31",
        3,
        2,
        66.67,
    )
    earlier = client.get(reverse("compliance:statistics"), {"day": "2021-12-31", "cohorts": "pooled"})
    assert earlier.context["matrices"][0][0].size() == 11


@pytest.mark.parametrize("name", ["statistics", "statistics_xlsx"])
def test_an_empty_agency_and_a_bad_date_are_answered(cast, client_of, name):
    client, url = client_of(cast.compliance), reverse(f"compliance:{name}")
    assert client.get(url).status_code == 200
    assert "Select a valid choice" in client.get(url, {"day": "0000-13-\0"}).text
