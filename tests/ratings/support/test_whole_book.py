"""The stress test, and what an impact test cannot cover."""

import json
from dataclasses import replace
from io import BytesIO

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from core.jobs import run_due_jobs
from core.models import AuditEntry, Job
from core.refusals import Forbidden
from methodologies import engine
from methodologies.impact.rerating import Outstanding
from ratings.issuers.actions import create_issuer
from ratings.issuers.usual_teams import set_usual_team
from ratings.models import Revision, Standing, StressTest
from ratings.scenarios.shocks import Shock
from ratings.stress.rerating import stressed
from ratings.stress.running import start_stress_test
from tests.support import versions
from tests.support.engine import CORPORATE, INVESTOR, example
from tests.support.refusals import refused
from tests.support.reports import issued_rating
from tests.support.supporters import rated_issuer


def sheets(response):
    book = load_workbook(BytesIO(b"".join(response.streaming_content)))
    return {sheet.title: list(sheet.values) for sheet in book}


def test_one_shock_over_all_ratings_changes_none(cast, client_of):
    issuer = create_issuer(cast.lead, name="虚构造纸", industry="造纸", region="岚州")
    rating = issued_rating(cast, issuer=issuer, overrides=[("Invented", -1, "Invented")])
    rated_issuer(cast, "虚构旧评级", "AA", industry="造纸")
    before, head = [list(model.objects.values()) for model in (Standing, Revision)], client_of(cast.head)
    sent = {"item_0": "revenue", "percent_0": "－15%"}
    started, again = (head.post(reverse("ratings:stress_tests"), sent) for _ in range(2))
    assert (started.url, Job.objects.filter(kind="stress_test").count()) == (again.url, 1)
    assert "Waiting for a worker" in head.get(started.url).text
    run_due_jobs()
    page, test = head.get(started.url, follow=True), StressTest.objects.get()
    assert before == [list(model.objects.values()) for model in (Standing, Revision)]

    by_hand = example(CORPORATE)
    latest = by_hand["statements"]["2025"]
    loss = engine.parse_number(str(latest["revenue"])) * 15 / 100
    for key in ("revenue", "total_revenue", "profit_before_tax"):
        latest |= {key: engine.parse_number(str(latest[key])) - loss} if key in latest else {}
    grades = engine.grade_only(rating.version.definition, by_hand)
    moved, unrated = test.rows
    assert (moved["effect"], moved["before"], moved["after"]) == ("down", "AA", "/".join(grades))
    assert moved["implied"] == "/".join(engine.notch(grade, -1) for grade in grades)
    assert (unrated["effect"], test.counts["total"]) == ("failed", 2)
    assert "虚构造纸" in page.text
    url = reverse("ratings:stress_test", args=[test.pk])
    assert "has no worksheet" in head.get(url, {"show": "failed", "region": ""}).text
    assert "has no worksheet" not in head.get(url, {"show": "failed", "region": "岚州"}).text
    book = sheets(head.get(reverse("ratings:export_stress_test", args=[test.pk])))
    assert book["Industry"][1:] == [("造纸", 2, 1, 0, 0, 0, 1)]
    assert [row[:3] for row in book["Region"][1:]] == [("岚州", 1, 1), ("Not recorded", 1, 0)]
    assert [row[0] for row in book["Ratings"][1:]] == ["虚构造纸", "虚构旧评级"]


def test_a_rating_that_lacks_the_line_says_so_and_a_lower_range_counts_as_down():
    definition, case = engine.shipped_definition(CORPORATE), example(CORPORATE)
    result = engine.rate(definition, case)
    rating = Outstanding(
        1,
        "甲",
        1,
        json.dumps(case),
        "AA",
        "AA",
        json.dumps(result.snapshot()),
        [s.id for s in result.assumptions],
    )
    row = stressed(rating, definition, [Shock("loans_and_advances", "-10")], False)
    assert (row["effect"], "is not given for 2025" in row["cause"]["en"]) == ("failed", True)
    mild, loss = (stressed(rating, definition, [Shock("revenue", n)], False) for n in ("-3", "-30"))
    assert ("caution" in mild, "which can reward a loss" in loss["caution"]["en"]) == (False, True)
    weaker = case | {"judgments": case["judgments"] | {"products": 3, "brand": 3, "efficiency": 3}}
    shocks = [[Shock("revenue", f"-{n}")] for n in range(1, 12)]
    rows = [
        stressed(replace(rating, case_json=json.dumps(weaker)), definition, shock, True) for shock in shocks
    ]
    ranges = [row for row in rows if "/" in row["after"] and "AA" not in row["after"].split("/")]
    assert {row["effect"] for row in ranges} == {"down"}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([], "Choose up to 3"),
        ([("revenue", "-5"), ("revenue", "-5")], "different lines"),
        ([("", "-5")], "Choose a line"),
        ([("revenue", "a tenth")], "a tenth"),
        ([("revenue", "")], "other than 0"),
        ([("cash", "-101")], "from -100"),
    ],
)
def test_a_faulty_shock_is_refused(cast, changes, words):
    with refused(words):
        start_stress_test(cast.methodologist, changes)
    with pytest.raises(Forbidden):
        start_stress_test(cast.lead, [("revenue", "-5")])


def test_an_impact_test_names_the_ratings_that_it_could_not_cover(cast, client_of):
    for name, key in (("虚构未登记", None), ("虚构本方法", INVESTOR), ("虚构他方法", CORPORATE)):
        issuer = rated_issuer(cast, name, "AA")
        if key:
            set_usual_team(cast.compliance, issuer, methodology=key)
    draft, client = versions.draft_of(cast, INVESTOR), client_of(cast.approver)
    assert versions.impact_of(cast, draft).counts["uncovered"] == 2
    rated_issuer(cast, "虚构后来者", "A")
    assert "with no worksheet now: 3" in client.get(versions.version_url("approval", draft)).text
    versions.approve(cast, draft)
    for name in ("impact", "approval"):
        page = client.get(versions.version_url(name, draft)).text
        assert ("Not covered: 3" in page, "虚构未登记" in page, "虚构他方法" in page) == (True, True, False)
    assert "虚构未登记" not in client_of(cast.administrator).get(versions.version_url("approval", draft)).text
    listed = sheets(client.get(versions.version_url("export_impact", draft)))["Not covered"][1:]
    assert (listed[0][0], listed[0][3], len(listed)) == ("虚构本方法", INVESTOR, 3)
    assert '"uncovered":3' in AuditEntry.objects.get(event="methodology.approved").after
