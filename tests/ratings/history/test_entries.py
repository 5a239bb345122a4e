"""History in any order, imported or typed, and what voiding does to it."""

import json
from datetime import date, timedelta
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from compliance.exceptions.lists import large_moves
from compliance.verification.checks import problems
from compliance.verification.standings import standing_problems
from core import clock
from core.refusals import Forbidden, Refusal
from ratings.history.actions import record_default, record_earlier_rating, withdraw_rating
from ratings.history.importing import add_history, sift
from ratings.history.lines import changes_to_history
from ratings.history.showing import history_for_pack
from ratings.history.voiding import void_entry, void_import
from ratings.issuers.identity import link_records
from ratings.models import HistoryEvent, HistoryLine, Issuer, Standing
from tests.support.committee import accepted_rating
from tests.support.history import actions_of, entry, imported
from tests.support.reports import issue, issued_rating


def outcomes(*events):
    return [verdict.outcome for verdict in sift(events)[0]]


def statistics(day):
    call_command("statistics", "--on", day, "--json", stdout=(printed := StringIO()))
    return json.loads(printed.getvalue())


def test_entries_in_any_order_give_one_history(cast, issuer):
    for year, grade in [(2023, "A+"), (2019, "AA"), (2020, "A")]:
        record_earlier_rating(cast.compliance, issuer, date(year, 3, 1), grade)
    withdraw_rating(cast.compliance, issuer, "expired", "Not renewed.", date(2021, 3, 1))
    assert actions_of(issuer) == [
        ("AA", "assigned", 0),
        ("A", "downgraded", -3),
        ("", "withdrawn", 0),
        ("A+", "assigned", 0),
    ]
    standing = Standing.objects.get()
    assert (standing.grade, standing.status, standing.valid_until) == ("A+", "outstanding", date(2024, 3, 1))


@pytest.mark.parametrize(("grade", "cause"), [("AA", "already recorded"), ("AAA", "another rating: AA")])
def test_a_second_grade_on_one_day_is_neither_affirmed_nor_an_upgrade(cast, issuer, grade, cause):
    record_earlier_rating(cast.compliance, issuer, date(2020, 3, 1), "AA")
    with pytest.raises(Refusal, match=cause):
        record_earlier_rating(cast.compliance, issuer, date(2020, 3, 1), grade)


def test_a_voided_entry_stays_on_record_and_the_rest_close_up(cast, issuer, client_of):
    first, wrong, last = (
        entry(issuer, f"{y}-03-01", g) for y, g in [(2019, "AA"), (2020, "B"), (2021, "AA")]
    )
    imported(cast, [last, first, wrong])
    assert statistics("2020-12-31")["migration"]["1"] == {"AA": {"B": 1}}
    before = changes_to_history(issuer)
    with pytest.raises(Forbidden):
        void_entry(cast.lead, wrong, "Mistyped")
    desk, url = client_of(cast.compliance), f"/issuers/history/{wrong.pk}/void/"
    assert desk.post(url, {"reason": "Mistyped"}).status_code == 302
    assert "already been voided" in desk.post(url, {"reason": "Mistyped"}).text
    assert actions_of(issuer) == [("AA", "assigned", 0), ("AA", "affirmed", 0)]
    assert statistics("2020-12-31") == {
        "on": "2020-12-31",
        "distribution": {"AA": 1},
        "migration": {"1": {"AA": {"AA": 1}}, "3": {}, "5": {}},
    }
    assert "Mistyped" in client_of(cast.lead).get(issuer.get_absolute_url()).text
    assert changes_to_history(issuer) > before
    assert not list(problems())


def test_a_withdrawal_and_a_default_wait_while_their_rating_is_corrected(cast, issuer):
    wrong = record_earlier_rating(cast.compliance, issuer, date(2020, 3, 1), "AA")
    withdraw_rating(cast.compliance, issuer, "expired", "Not renewed.", date(2021, 3, 1))
    default = record_default(cast.compliance, issuer, date(2022, 3, 1), "Missed a coupon.")
    void_entry(cast.compliance, wrong, "It was AA-")
    assert (actions_of(issuer), Standing.objects.count()) == ([], 0)
    record_earlier_rating(cast.compliance, issuer, date(2020, 3, 1), "AA-")
    assert Standing.objects.values_list("status", "defaulted_on").get() == ("withdrawn", default.on)
    void_entry(cast.compliance, default, "Paid within the grace period")
    assert Standing.objects.get().defaulted_on is None


def test_each_imported_entry_gets_a_verdict_before_its_issuer_exists(db):
    new, other = Issuer(name="虚构甲"), Issuer(name="虚构乙")
    cases = [
        (entry(new, "2021-01-01", "withdrawn"), "new"),
        (entry(new, "2020-01-01", "AA", outlook="stable"), "new"),
        (entry(new, "2020-01-01", "AA"), "repeat"),
        (entry(new, "2020-01-01", "AA", outlook="negative"), "fault"),
        (entry(new, "2020-02-01", "AAA-"), "fault"),
        (entry(new, "2019-01-01", "defaulted"), "unrated"),
        (entry(new, "2019-01-01", "suspended"), "fault"),
        (entry(other, "2020-01-01", "A"), "new"),
    ]
    assert outcomes(*(event for event, _ in cases)) == [outcome for _, outcome in cases]


def test_a_voided_import_may_come_again_but_not_an_entry_voided_alone(cast, issuer):
    def book():
        return [entry(issuer, "2019-03-01", "AA"), entry(issuer, "2020-03-01", "B")]

    first = imported(cast, rows := book())
    assert outcomes(*book()) == ["repeat", "repeat"]
    void_entry(cast.compliance, rows[1], "Mistyped")
    record_earlier_rating(cast.compliance, issuer, date(2021, 3, 1), "A")
    void_import(cast.compliance, first, "The wrong file")
    assert actions_of(issuer) == [("A", "assigned", 0)]
    assert outcomes(*book()) == ["new", "voided"]
    with pytest.raises(Refusal, match="import has been voided"):
        add_history(cast.compliance, first, book())
    imported(cast, book())
    assert actions_of(issuer) == [("AA", "assigned", 0), ("A", "downgraded", -3)]


def test_one_fault_stores_nothing(cast, issuer):
    with pytest.raises(Refusal, match="AAA-"):
        imported(cast, [entry(issuer, "2019-03-01", "AA"), entry(issuer, "2020-03-01", "AAA-")])
    assert not HistoryEvent.objects.exists()


def test_the_past_explains_a_decision_and_never_overrides_it(cast, client_of):
    rating = issued_rating(cast)
    issuer, today, standing = rating.issuer, str(clock.today()), Standing.objects.values().get()
    second = Issuer.objects.create(name="虚构第二条记录")
    link_records(cast.compliance, second, issuer, "One company")
    second.refresh_from_db()
    late = [entry(issuer, today, "C"), entry(issuer, today, "withdrawn"), entry(second, today, "C")]
    assert outcomes(*late, entry(issuer, today, "defaulted")) == ["fault", "fault", "fault", "new"]
    with pytest.raises(Refusal, match="cannot be voided"):
        void_entry(cast.compliance, rating.publication, "Unwelcome")
    book_import = imported(cast, [entry(issuer, "2020-03-01", "C")])
    assert Standing.objects.values().get() == standing
    assert [line.rating_id for line in large_moves()] == [rating.pk]
    assert (rating.publication.kind, large_moves().get().kind) == ("assigned", "upgraded")
    register = client_of(cast.compliance).get("/compliance/", {"action": "upgraded"})
    assert rating.reports.get().number in register.text
    void_import(cast.compliance, book_import, "The wrong file")
    assert not large_moves().exists()
    assert history_for_pack(rating)["not_in_force"][0]["voided"]["reason"] == "The wrong file"
    assert not list(standing_problems())


def test_only_a_present_withdrawal_stops_a_report_and_voiding_it_frees_the_report(cast):
    rating = accepted_rating(cast)
    issuer, desk = rating.issuer, cast.compliance
    imported(cast, [entry(issuer, "2018-03-01", "A"), entry(issuer, "2019-03-01", "withdrawn")])
    record_earlier_rating(desk, issuer, clock.today() - timedelta(days=9), "A")
    withdraw_rating(desk, issuer, "expired", "Long ago.", date(2018, 9, 1))
    mistake = withdraw_rating(desk, issuer, "fees", "Unpaid.")
    with pytest.raises(Refusal, match="overtaken"):
        issue(cast, rating)
    void_entry(desk, mistake, "Another issuer's")
    issue(cast, rating)
    assert Standing.objects.get().rating == rating


@pytest.mark.parametrize("tamper", [lambda lines: lines.update(move=2), lambda lines: lines.delete()])
def test_verify_finds_a_changed_line(cast, issuer, tamper):
    imported(cast, [entry(issuer, "2019-03-01", "AA"), entry(issuer, "2020-03-01", "B")])
    tamper(HistoryLine.objects.filter(grade="AA"))
    assert [problem.split(": ")[1] for problem in standing_problems()] == ["history."]


@pytest.mark.parametrize("day", ["2020-13-01", "2999-01-01", "0001-01-01"])
def test_the_command_refuses_an_impossible_date(day):
    with pytest.raises(CommandError, match=day):
        statistics(day)
