from decimal import Decimal

from django.db import connection
from django.test.utils import CaptureQueriesContext

from methodologies.engine import rate, shipped_definition
from ratings.history.outstanding import outstanding_ratings
from ratings.issuers.actions import create_issuer
from ratings.scenarios.peers import compare_with_peers
from tests.support.cast import started_rating
from tests.support.reports import issued_rating
from tests.support.worksheets import example_case, filled_rating, submitted_rating, worksheet_of

QUERIES = {
    "/": 21,
    "/ratings/?stage=all": 5,
    "/issuers/": 4,
    "/surveillance/": 10,
    "/issuers/{issuer}/": 16,
    "/ratings/{rating}/": 20,
    "/ratings/{rating}/headroom/": 8,
}


def test_query_counts_do_not_grow_with_the_agency(cast, client_of):
    rating, client = issued_rating(cast), client_of(cast.lead)

    def counted(path):
        url = path.format(issuer=rating.issuer_id, rating=rating.pk)
        client.get(url)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        return len(queries)

    for _ in range(2):
        issued_rating(cast)
        submitted_rating(cast)
        started_rating(cast)
        assert {path: counted(path) for path in QUERIES} == QUERIES


def test_a_new_rating_offers_its_leads_usual_people_and_each_methodologys_scope(cast, client_of):
    rating = started_rating(cast)
    page = f"/ratings/start/?issuer={create_issuer(cast.lead, name='虚构新客户有限公司').pk}"
    response = client_of(cast.lead).get(page)
    offered = response.context["form"].initial
    assert cast.second in offered["team"]
    assert [offered[f"review{level}"] for level in (1, 2, 3)] == list(cast.reviewers)
    assert f'class="choice-note">{rating.version.definition.scope.en}<' in response.text
    assert client_of(cast.outsider).get(page).context["form"].initial == {"lead": cast.outsider, "team": []}


def with_revenue(times):
    case = example_case()
    for items in case["statements"].values():
        if "revenue" in items:
            items["revenue"] = str(Decimal(items["revenue"]) * times)
    result = rate(shipped_definition("pengyuan-corporate"), case)
    choice = {"grade_choice": {"grade": result.grade_options[0], "reason": "Why"}} if result.is_range else {}
    return case | choice


def test_peers_are_the_other_issuers_issued_ratings_under_the_same_methodology(cast):
    for times in (1, 2, 6):
        issued_rating(cast, case=with_revenue(times))
    submitted_rating(cast, case=with_revenue(9))
    issued_rating(cast, "pengyuan-leasing")
    rating = filled_rating(cast, case=with_revenue(2))
    peers = compare_with_peers(rating, worksheet_of(rating).result)
    scale = peers.comparisons[0]
    assert (peers.count, scale.step.display, scale.peers_below) == (3, "100.00", 1)
    assert (scale.lowest, scale.median, scale.highest) == ("50.00", "100.00", "300.00")


def test_only_an_issuers_latest_rating_is_outstanding(cast):
    first = issued_rating(cast)
    second = issued_rating(cast, issuer=first.issuer, overrides=[("Doubt", -1, "Invented")])
    count, rows = outstanding_ratings("pengyuan-corporate")
    assert (count, [(row.rating_id, row.model_grade, row.final_grade) for row in rows]) == (
        1,
        [(second.pk, "AA", "AA-")],
    )
