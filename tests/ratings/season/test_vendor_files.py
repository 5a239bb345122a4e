from datetime import timedelta
from decimal import Decimal
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import load_workbook

from compliance.verification.checks import problems
from core import clock
from core.jobs import queue_daily_jobs, run_due_jobs
from core.refusals import Forbidden
from ratings.history.actions import record_default, record_earlier_rating
from ratings.issuers.actions import save_bond
from ratings.models import Bond, Delivery, IssuerStatements, Prompt
from ratings.season.vendor_files import reading
from ratings.season.vendor_files.actions import void_delivery
from ratings.season.vendor_files.kept import offers_for
from ratings.statements.reader.many.reading import read_each
from ratings.team.conflicts import record_conflict
from tests.support.cast import started_rating
from tests.support.reports import issued_rating
from tests.support.season import WORSE, due_issuer, load, next_year, previewed, vendor_file
from tests.support.worksheets import worksheet_of

YEAR, FIGURES = next_year()
CODE = "91110000MA00000A1X"


@pytest.fixture(autouse=True)
def _without_a_child_process(monkeypatch):
    monkeypatch.setattr(reading, "read_companies", read_each)


def row(name, code="", credit_code="", **times):
    return code, name, credit_code, *next_year(**times)


def statuses(delivery):
    return [(one.status, one.issuer) for one in delivery.companies.order_by("id")]


def decide(client, delivery, **posted):
    delivery.refresh_from_db()
    answer = client.post(delivery.get_absolute_url(), {"seen": delivery.changes, **posted}, follow=True)
    run_due_jobs()
    return answer


def test_companies_match_by_code_or_exact_name_and_the_rest_are_asked_and_remembered(cast, client_of):
    coded, named, short, twice, typed = (
        due_issuer(cast, f"虚构{name}有限公司") for name in ("甲", "乙（集团）", "丙能源股份", "丁", "戊")
    )
    type(coded).objects.filter(id=coded.pk).update(credit_code=CODE)
    source = vendor_file(
        [
            row("虚构已更名有限公司", credit_code=CODE),
            row("虚构乙(集团)有限公司"),
            row("丙能源", "000003"),
            row(twice.name, "100001"),
            row(twice.name, "100002", cash=2),
            row("", "000005"),
        ]
    )
    head = client_of(cast.head)
    head.post("/surveillance/statements/", {"files": SimpleUploadedFile(source.name, source.content)})
    delivery = Delivery.objects.get()
    assert "<progress" in head.get(delivery.get_absolute_url()).text
    run_due_jobs()
    asked = [("asked", None)] * 3
    assert statuses(delivery) == [("matched", coded), ("matched", named), *asked, ("unknown", None)]
    assert client_of(cast.lead).get(delivery.get_absolute_url()).status_code == 404
    *_matched, third, fourth, fifth, sixth = (one.pk for one in delivery.companies.order_by("id"))
    answers = {f"issuer:{third}": short.pk, f"issuer:{fourth}": twice.pk, f"issuer:{fifth}": twice.pk}
    refused = decide(head, delivery, load=1, **answers, **{f"typed:{sixth}": "虚构戊"})
    assert "is already matched" in refused.text
    assert 'value="虚构戊"' in refused.text
    assert not IssuerStatements.objects.exists()
    decide(head, delivery, load=1, **{f"typed:{sixth}": typed.name})
    assert [one.issuer for one in IssuerStatements.objects.order_by("id")] == [
        coded,
        named,
        short,
        twice,
        typed,
    ]
    again = load(previewed(cast.lead, source))
    assert [status for status, _issuer in statuses(again)] == [
        *["repeated"] * 3,
        "asked",
        "asked",
        "repeated",
    ]
    assert IssuerStatements.objects.count() == 5
    assert not list(problems())


def test_a_missing_unit_is_asked_and_a_stale_preview_is_not_loaded(cast, client_of):
    issuer, lead = due_issuer(cast, "虚构单位有限公司"), client_of(cast.lead)
    delivery = previewed(cast.lead, vendor_file([row(issuer.name)], unit=""))
    seen = delivery.changes
    assert "Answer the questions" in decide(lead, delivery, load=1).text
    (question,) = reading.remarks_of(delivery).questions
    decide(lead, delivery, load=1, **{f"answer:{question.key}": "元"})
    assert "out of date" in decide(lead, delivery, load=1, seen=seen).text
    assert not IssuerStatements.objects.exists()
    assert lead.get(delivery.get_absolute_url()).context["lines"][0].headline == ["100.00", "55.00"]
    decide(lead, delivery, load=1)
    assert IssuerStatements.objects.get().answers == {question.key: "元"}


def test_nobody_loads_statements_for_an_issuer_that_they_are_recused_from(cast):
    first, second = due_issuer(cast, "虚构回避有限公司"), due_issuer(cast, "虚构后来回避有限公司")
    record_conflict(cast.compliance, cast.lead, first, "other", "Invented")
    delivery = previewed(cast.lead, vendor_file([row(first.name), row(second.name)]))
    record_conflict(cast.compliance, cast.lead, second, "other", "Invented")
    assert statuses(load(delivery)) == [("left_out", first), ("left_out", second)]


def test_an_open_worksheet_is_offered_its_own_figures_with_their_source(cast, client_of):
    issuer, lead = due_issuer(cast, "虚构底稿有限公司"), client_of(cast.lead)
    rating, other = started_rating(cast, issuer=issuer), due_issuer(cast, "虚构他人有限公司")
    load(previewed(cast.head, vendor_file([row(other.name, cash=2), row(issuer.name)])))
    assert "虚构数据商.csv" in lead.get(f"/ratings/{rating.pk}/worksheet/").text
    take, theirs = f"/ratings/{rating.pk}/worksheet/import/offered/", other.vendor_statements.get()
    assert "no longer on offer" in lead.post(take, {"statements": theirs.pk}, follow=True).text
    shown = lead.post(take, {"statements": issuer.vendor_statements.get().pk}, follow=True).context
    posted = {"upload": shown["upload"].pk, "seen": worksheet_of(rating).save_count, "apply": 1}
    lead.post(f"/ratings/{rating.pk}/worksheet/import/decide/", posted)
    worksheet, source = worksheet_of(rating), rating.source_files.get()
    assert {key: Decimal(value) for key, value in worksheet.case["statements"][str(YEAR)].items()} == FIGURES
    origin = worksheet.origins[str(YEAR)][next(iter(FIGURES))]
    assert (origin["file"], origin["cell"], origin["source_file"]) == ("虚构数据商.csv", "E3", source.pk)
    assert offers_for(worksheet.rating) == []


def test_a_likely_mover_comes_first_for_those_who_may_see_it_until_voided_or_rated_again(cast, client_of):
    rated = issued_rating(cast).issuer
    urgent = due_issuer(cast, "虚构将到期有限公司", 3)
    source = vendor_file([row(rated.name, **WORSE), row(urgent.name)])
    delivery = load(previewed(cast.head, source))

    def board(person, **query):
        rows = client_of(person).get("/surveillance/", query).context["rows"]
        return [(one.standing.issuer, one.prompt is not None) for one in rows]

    def exported(person):
        book = load_workbook(BytesIO(client_of(person).get("/surveillance/export.xlsx").getvalue()))
        return str(list(book.active.values))

    assert board(cast.head) == [(rated, True), (urgent, True)]
    assert board(cast.head, order="due") == [(urgent, True), (rated, True)]
    assert board(cast.head, attention="falls") == [(rated, True)]
    assert board(cast.lead) == [(rated, True), (urgent, False)]
    assert board(cast.outsider) == board(cast.secretary) == [(urgent, False), (rated, False)]
    assert board(cast.outsider, attention="falls") == []
    assert ("May fall" in exported(cast.head), "May fall" in exported(cast.outsider)) == (True, False)
    assert "nothing to re-score" in client_of(cast.head).get("/surveillance/").text
    record_conflict(cast.compliance, cast.lead, rated, "other", "Invented")
    assert board(cast.lead) == [(urgent, False), (rated, False)]
    with pytest.raises(Forbidden):
        void_delivery(cast.lead, delivery, "Invented")
    void_delivery(cast.compliance, delivery, "Invented")
    run_due_jobs()
    assert not Prompt.objects.exists()
    load(previewed(cast.head, source))
    record_earlier_rating(cast.compliance, urgent, clock.today(), "AA")
    assert dict(board(cast.head)) == {rated: True, urgent: False}
    queue_daily_jobs()
    run_due_jobs()
    assert Prompt.objects.get(issuer=urgent).rated_on == clock.today()


def test_a_guarantors_default_is_shown_and_can_be_filtered(cast, client_of):
    issuer, guarantor = due_issuer(cast, "虚构被担保有限公司"), due_issuer(cast, "虚构担保有限公司")
    today = clock.today()
    bond = save_bond(cast.lead, issuer, name="虚构债", matures_on=today + timedelta(900), guarantor=guarantor)
    Bond.objects.filter(id=bond.pk).update(grade="AA", graded_on=today - timedelta(30))
    record_default(cast.compliance, guarantor, today, "Invented")
    answer = client_of(cast.head).get("/surveillance/", {"attention": "backers"})
    assert [one.standing.issuer for one in answer.context["rows"]] == [issuer]
    assert "the guarantor of 虚构债, defaulted" in answer.text


def test_a_preview_that_nobody_came_back_to_is_discarded(cast):
    previewed(cast.lead, vendor_file([row("虚构无主有限公司")]))
    with clock.travel_to(clock.now() + timedelta(days=8)):
        queue_daily_jobs()
        run_due_jobs()
    assert not Delivery.objects.exists()
