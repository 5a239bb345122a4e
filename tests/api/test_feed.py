from datetime import date, timedelta
from unittest import mock

import pytest

from compliance.api import noticing
from compliance.disclosure.marking import (
    keep_issuers_private,
    keep_items_private,
    publish_issuers,
    publish_items,
)
from compliance.models import FeedChange, Mark
from core import clock
from core.jobs import queue_daily_jobs, run_due_jobs
from ratings.exhibits.peers.choosing import add_peer
from ratings.history.actions import record_default, record_earlier_rating
from ratings.history.voiding import void_entry, void_import
from ratings.issuers.actions import create_issuer, save_bond, update_issuer
from tests.support.api import caller, earlier_report, problem
from tests.support.committee import accept, decide, review
from tests.support.disclosure import bond_with, entry, issuer_with
from tests.support.reports import correct, issue, issued_rating
from tests.support.worksheets import filled_rating, submit

LISTS = {"issuer": "/issuers", "bond": "/bonds", "rating": "/ratings", "report": "/reports"}
LISTS["earlier_report"] = "/earlier-reports"


class Mirror:
    """Another system's copy, kept by the feed alone."""

    def __init__(self, person):
        self.api, self.cursor, self.copy = caller(person), "0", {}

    def follow(self):
        """What changed, as "kind" or "-kind". Nothing may come twice, and the copy must end up whole."""
        changes, more = [], True
        while more:
            page = self.api.read("/changes", cursor=self.cursor, limit=3)
            changes, self.cursor, more = changes + page["results"], page["cursor"], page["more"]
        for change in changes:
            key = (change["kind"], change["id"])
            assert self.copy.get(key) != change["data"], f"{key} came again"
            self.copy[key] = change["data"]
        assert {key: data for key, data in self.copy.items() if data} == self.listed()
        return sorted(("" if change["data"] else "-") + change["kind"] for change in changes)

    def listed(self):
        found = {
            (kind, one["id"]): one for kind, path in LISTS.items() for one in self.api.read(path)["results"]
        }
        for pk in [pk for kind, pk in found if kind == "issuer"]:
            found |= {
                ("history", one["id"]): one for one in self.api.read(f"/issuers/{pk}/history")["results"]
            }
        return found


@pytest.fixture
def mirror(cast):
    return Mirror(cast.head)


def test_imports_marks_and_voidings_each_come_once_and_private_work_never(cast, mirror):
    desk, issuer = cast.compliance, issuer_with(cast, "虚构甲公司", {2019: "AA", 2022: "AA"})
    assert (mirror.follow(), mirror.cursor) == ([], "0")
    publish_issuers(desk, [issuer.pk])
    assert mirror.follow() == ["history", "history", "issuer"]

    cursor, wrong = mirror.cursor, record_earlier_rating(desk, issuer, date(2020, 6, 1), "A")
    earlier_report(cast, issuer)
    bond = bond_with(cast, issuer, "虚构债", {2023: "AA"})
    assert (mirror.follow(), mirror.cursor) == ([], cursor)
    publish_issuers(desk, [issuer.pk])
    assert mirror.follow() == ["bond", "earlier_report", "history", "history"]  # 2022 is now an upgrade.
    void_entry(desk, wrong, "Invented")
    assert mirror.follow() == ["-history", "history"]

    update_issuer(cast.lead, issuer, region="虚构省")
    save_bond(cast.lead, issuer, bond, coupon="4.2")
    assert mirror.follow() == ["bond", "issuer"]
    issuer_with(cast, issuer.name, {2024: "withdrawn"})
    assert mirror.follow() == ["bond", "history", "issuer"]
    void_import(desk, issuer.history.last().book_import, "Invented")
    record_default(desk, issuer, date(2021, 1, 1), "Invented")
    assert mirror.follow() == ["-history", "bond", "history", "issuer"]

    keep_issuers_private(desk, [issuer.pk], "Invented")
    assert mirror.follow() == ["-bond", "-earlier_report", *["-history"] * 3, "-issuer"]
    assert "虚构" not in mirror.api.get("/changes").text
    publish_items(desk, issuer, [entry(issuer, 2022)])
    assert mirror.follow() == ["history", "issuer"]


def test_a_correction_and_the_passing_of_time(cast, mirror):
    rating = issued_rating(cast)
    assert mirror.follow() == []
    publish_issuers(cast.compliance, [rating.issuer_id])
    assert mirror.follow() == ["history", "issuer", "rating", "report"]
    correction = correct(cast, rating)
    assert mirror.follow() == ["report"]
    publish_issuers(cast.compliance, [rating.issuer_id])
    assert mirror.follow() == ["rating", "report", "report"]
    with clock.travel_to(clock.now() + timedelta(days=400)):
        told = FeedChange.objects.count()
        queue_daily_jobs()
        run_due_jobs()
        assert FeedChange.objects.count() == told + 1
        assert mirror.follow() == ["report"]
        assert mirror.copy["report", correction.pk]["validity"] == "expired"


def test_a_mark_on_a_guarantor_reaches_the_bonds_that_lean_on_it(cast, mirror):
    guarantor = issuer_with(cast, "虚构担保公司", {2020: "AAA"})
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    bond_with(cast, issuer, "虚构债", {2021: "AAA"}, guarantor=guarantor)
    publish_issuers(cast.compliance, [issuer.pk, guarantor.pk])
    mirror.follow()
    keep_items_private(cast.compliance, guarantor, [entry(guarantor, 2020)], "Invented")
    assert mirror.follow() == ["-bond", "-history", "-issuer"]


@pytest.mark.long
def test_a_mark_on_a_peer_reaches_the_reports_that_print_it(cast, mirror):
    peer, rating = issued_rating(cast), filled_rating(cast)
    add_peer(cast.lead, rating, peer.issuer_id)
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    issue(cast, rating)
    publish_issuers(cast.compliance, [rating.issuer_id])
    assert mirror.follow() == ["history", "issuer", "rating"]
    publish_issuers(cast.compliance, [peer.issuer_id])
    assert mirror.follow() == ["history", "issuer", "rating", "rating", "report", "report"]


def test_what_is_taken_back_after_it_was_noticed_is_not_served(cast, mirror):
    publish_issuers(cast.compliance, [issuer_with(cast, "虚构甲公司", {2020: "AA"}).pk])
    noticing.catch_up()
    Mark.objects.update(public=False)  # As if between the feed's catching up and its reading.
    assert [change["data"] for change in mirror.api.read("/changes")["results"]] == [None, None]


def test_only_the_issuers_concerned_are_compared(cast, mirror):
    one, other = (issuer_with(cast, f"虚构{name}公司", {2020: "AA"}) for name in "甲乙")
    publish_issuers(cast.compliance, [one.pk, other.pk])
    noticing.catch_up()
    private = create_issuer(cast.lead, name="虚构丙公司")
    update_issuer(cast.lead, one, region="虚构省")
    with mock.patch.object(noticing, "notice_changes") as notice:
        noticing.catch_up()
        noticing.catch_up()
    notice.assert_called_once_with({one.pk, private.pk})


def test_a_cursor_from_before_a_restore_is_refused(cast, mirror):
    publish_issuers(cast.compliance, [issuer_with(cast, "虚构甲公司", {2020: "AA"}).pk])
    mirror.follow()
    FeedChange.objects.update(created_at=clock.now())  # The same ids, given out again.
    for cursor in (mirror.cursor, "", "999-abc", "9" * 30):
        assert problem(mirror.api.get("/changes", cursor=cursor)) == (410, "unknown_cursor")
