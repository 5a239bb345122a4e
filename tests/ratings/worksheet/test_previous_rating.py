import re
from datetime import date

from django.urls import reverse

from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer
from tests.support.cast import started_rating
from tests.support.reports import issued_rating
from tests.support.worksheets import example_case, fill


def shown(client, rating):
    page = client.get(reverse("worksheet:edit", args=[rating.pk])).text
    found = (
        re.findall(rf"data-previous-{part}>(.*?)</p>", page, re.DOTALL) for part in ("grade", "judgment")
    )
    return [[" ".join(re.sub("<.*?>", "", one).split()) for one in texts] for texts in found]


def test_a_surveillance_keeps_showing_last_years_grade_and_judgments(cast, client_of):
    first, client = issued_rating(cast, overrides=[("Lawsuit", -1, "A claim")]), client_of(cast.lead)
    rating = started_rating(cast, issuer=first.issuer)
    grade, judgments = shown(client, rating)
    assert grade == [f"Previous rating AA- Stable {first.publication.on} · Model grade AA"]
    case = example_case()
    assert len(judgments) == len(case["judgments"])
    case["judgments"]["brand"] -= 1
    fill(cast, rating, case)
    assert shown(client, rating) == [grade, judgments]


def test_a_rating_from_before_notchbook_gives_its_grade_and_a_first_rating_nothing(cast, client_of):
    issuer, client = create_issuer(cast.lead, name="Invented"), client_of(cast.lead)
    record_earlier_rating(cast.compliance, issuer, date(2020, 1, 1), "A+")
    assert shown(client, started_rating(cast, issuer=issuer)) == [["Previous rating A+ 2020-01-01"], []]
    assert shown(client, started_rating(cast)) == [[], []]
