from datetime import timedelta
from io import BytesIO
from unittest import mock

import pytest
from openpyxl import load_workbook

from core import clock
from core.jobs import run_due_jobs
from core.locking import BusyError
from core.models import AuditEntry, Job
from ratings.history.actions import record_earlier_rating, withdraw_rating
from ratings.issuers.barring import bar_issuer
from ratings.models import Rating, TeamService
from ratings.season.board import orders
from ratings.season.board.loads import loads
from ratings.team.conflicts import record_conflict
from ratings.team.staffing import reviewers_of
from ratings.waiting import waiting_for
from tests.support.cast import person, started_rating
from tests.support.reports import issued_rating
from tests.support.season import CORPORATE, due_issuer

BOARD, ASSIGN = "/surveillance/", "/surveillance/assign/"


def listed(client, **query):
    return [row.standing.issuer for row in client.get(BOARD, query).context["rows"]]


def send(client, verb, issuers, **choices):
    return client.post(ASSIGN, {verb: 1, "issuers": [one.pk for one in issuers], **choices}, follow=True)


def refusals(answer):
    return {row["issuer"]: row["refusal"] for row in answer.context["rows"]}


def test_the_board_is_searched_filtered_and_exported(cast, client_of):
    late = due_issuer(cast, "虚构逾期有限公司", -5, cast.lead)
    soon = due_issuer(cast, "虚构将到有限公司", 20, cast.second)
    later = due_issuer(cast, "虚构远期有限公司", 200)
    started_rating(cast, issuer=soon)
    head = client_of(cast.head)
    assert listed(head) == [late, soon, later]
    assert listed(head, q="xgyqyx") == [late, later]
    assert listed(head, due="overdue") == [late]
    assert listed(head, due=30) == [late, soon]
    assert listed(head, owner=cast.lead.pk) == [late, soon]
    assert listed(head, owner=cast.second.pk) == []
    assert listed(head, owner="nobody") == [later]
    assert listed(head, stage="not_started") == [late, later]
    assert listed(head, stage="worksheet") == [soon]
    assert "Clear the filters" in head.get(BOARD, {"due": "x"}).text
    assert [(one.analyst, one.to_start, one.leading, one.assisting) for one in loads()[:2]] == [
        (cast.lead, 1, 1, 0),
        (cast.second, 0, 0, 1),
    ]
    book = load_workbook(BytesIO(head.get("/surveillance/export.xlsx", {"due": 30}).getvalue()))
    days = [(one.standing.surveillance_due - clock.today()).days for one in (late, soon)]
    assert [(row[0], *row[8:11]) for row in list(book.worksheets[0].values)[1:]] == [
        (late.name, days[0], cast.lead.name, "Not started"),
        (soon.name, days[1], cast.lead.name, "Worksheet"),
    ]
    assert list(book.worksheets[1].values)[1] == (cast.lead.name, 1, 1, 0)


def test_no_filter_or_export_tells_an_outsider_that_a_surveillance_has_begun(cast, client_of):
    issuer = due_issuer(cast, "虚构保密有限公司", lead=cast.second)
    outsider = client_of(cast.outsider)

    def seen():
        book = load_workbook(BytesIO(outsider.get("/surveillance/export.xlsx").getvalue()))
        found = [listed(outsider, **query) for query in ({"stage": "open"}, {"owner": cast.lead.pk})]
        return found, [list(sheet.values) for sheet in book], outsider.get(BOARD).context["loads"]

    before = seen()
    rating = started_rating(cast, issuer=issuer)
    assert seen() == before
    assert rating.get_absolute_url() not in outsider.get(BOARD).text


def test_each_refusal_is_named_and_stays_selected_while_the_rest_start(cast, client_of):
    junior, veteran = person("junior", "analyst"), person("veteran", "analyst")
    junior.rating_since = clock.today()
    junior.save()
    names = ("正常", "回避", "禁评", "资历", "轮换", "无人", "在评", "撤销", "主管回避")
    leads = {"资历": junior, "轮换": veteran, "无人": None}
    made = {n: due_issuer(cast, f"虚构{n}有限公司", lead=leads.get(n, cast.lead)) for n in names}
    record_conflict(cast.compliance, cast.lead, made["回避"], "other", "Invented")
    record_conflict(cast.compliance, cast.head, made["主管回避"], "other", "Invented")
    bar_issuer(cast.compliance, made["禁评"], "Invented")
    withdraw_rating(cast.compliance, made["撤销"], "fees", "Invented")
    version = started_rating(cast, issuer=made["在评"]).version
    for years in range(1, 6):
        then = clock.now() - timedelta(days=365 * years)
        old = Rating.objects.create(
            issuer=made["轮换"], version=version, lead=veteran, stage="abandoned", started_at=then
        )
        TeamService.objects.create(rating=old, user=veteran)
    answer = send(client_of(cast.head), "start", made.values(), review2=cast.reviewers[1].pk)
    causes = ("recused", "art. 34", "three years", "rotate", "No lead", "in progress", "no longer", "recused")
    assert list(refusals(answer)) == list(made.values())[1:]
    assert [
        cause for cause, why in zip(causes, refusals(answer).values(), strict=True) if cause not in why
    ] == []
    assert answer.context["form"]["review2"].value() == str(cast.reviewers[1].pk)
    rating = made["正常"].ratings.get()
    assert (rating.kind, rating.lead, rating.version.key) == ("surveillance", cast.lead, CORPORATE)
    assert reviewers_of(rating) == [None, cast.reviewers[1], None]
    assert not Rating.objects.open_to(cast.head).exists()
    again = send(client_of(cast.head), "start", [made["回避"], made["无人"]], lead=cast.second.pk)
    assert refusals(again) == {made["无人"]: "No methodology is on record for this issuer. Choose one."}


def test_a_surveillance_follows_the_last_rating_without_those_who_may_not_serve(cast, client_of):
    last = issued_rating(cast)
    record_conflict(cast.compliance, cast.second, last.issuer, "other", "Invented")
    answer = send(client_of(cast.head), "start", [last.issuer])
    rating = Rating.objects.in_progress().get()
    assert (rating.previous, list(rating.team)) == (last, [cast.lead])
    assert reviewers_of(rating) == [None, *cast.reviewers[1:]]
    assert [cast.second.name in remark for _issuer, remark in answer.context["remarks"]] == [True, True]


def test_an_assignment_moves_the_reminder_and_lapses_with_the_next_rating(cast, client_of):
    issuer, head = due_issuer(cast, "虚构分派有限公司", lead=cast.lead), client_of(cast.head)

    def reminded():
        return [
            one for one in (cast.lead, cast.outsider, cast.head) if any(item.due for item in waiting_for(one))
        ]

    assert reminded() == [cast.lead, cast.head]
    for _ in range(2):
        send(head, "assign", [issuer], lead=cast.outsider.pk, team=[cast.second.pk])
    assert (reminded(), Rating.objects.count()) == ([cast.outsider], 0)
    assert AuditEntry.objects.filter(event="surveillance.assigned").count() == 1
    offered = client_of(cast.outsider).get("/ratings/start/", {"issuer": issuer.pk}).context["form"].initial
    assert (offered["team"], offered["version"].key) == ([cast.outsider, cast.second], CORPORATE)
    record_conflict(cast.compliance, cast.second, issuer, "other", "Invented")
    assert "recused" in refusals(send(head, "assign", [issuer], team=[cast.second.pk]))[issuer]
    record_earlier_rating(cast.compliance, issuer, clock.today(), "AA")
    assert listed(head, owner=cast.lead.pk) == [issuer]


def test_assigning_a_rating_in_progress_changes_its_lead(cast, client_of):
    rating = started_rating(cast, issuer=due_issuer(cast, "虚构改派有限公司"))
    send(client_of(cast.head), "assign", [rating.issuer], lead=cast.outsider.pk)
    rating.refresh_from_db()
    assert (rating.lead, set(rating.team)) == (cast.outsider, {cast.outsider, cast.second})
    assert reviewers_of(rating) == cast.reviewers


@pytest.mark.parametrize("interrupted", [False, True])
def test_many_start_in_a_job_that_a_double_click_or_an_interruption_does_not_repeat(
    cast, client_of, interrupted
):
    issuers = [due_issuer(cast, f"虚构批量{n}有限公司", 10 + n, cast.lead if n else None) for n in range(3)]
    due_issuer(cast, "虚构未选有限公司", 200, cast.lead)
    head, posted = client_of(cast.head), {"all": 1, "back": "due=30"}
    assert list(refusals(head.post(ASSIGN, posted))) == issuers
    with mock.patch("ratings.season.board.order_views.AT_ONCE", 2):
        (url,) = {head.post(ASSIGN, posted | {"start": 1}).url for _ in range(2)}
    assert "<progress" in head.get(url).text
    if interrupted:
        with mock.patch.object(orders, "let_others_write", side_effect=[None, BusyError]):
            run_due_jobs()
        assert Rating.objects.count() == 1
        Job.objects.update(claimable_at=clock.now())
    run_due_jobs()
    assert [rating.issuer for rating in Rating.objects.order_by("id")] == issuers[1:]
    answer = head.get(url)
    assert (list(refusals(answer)), answer.context["summary"]) == (issuers[:1], "Surveillances started: 2.")
    assert "Your last batch of 3: 3 tried, 1 refused." in head.get(BOARD).text


def test_too_many_to_list_on_the_heads_home_page_are_counted_and_lead_to_the_board(cast, client_of):
    issuers = [
        due_issuer(cast, f"虚构{name}首页有限公司", days)
        for name, days in zip("甲乙丙", (-5, 9, 20), strict=True)
    ]
    due_issuer(cast, "虚构尚早有限公司", 200)
    with mock.patch("ratings.waiting.SHOWN", 2):
        (item,) = waiting_for(cast.head)
    assert (item.subject[:9], item.overdue) == ("3 ratings", True)
    assert [row.standing.issuer for row in client_of(cast.head).get(item.url).context["rows"]] == issuers
