"""What processes keep between requests always equals a fresh reading, whatever has happened since."""

from datetime import date
from unittest import mock

import pytest
from django.db import transaction

from compliance.disclosure import marking, positions
from compliance.statistics import keeping
from compliance.statistics.summary import statistics_on
from core import clock
from core.jobs import enqueue, run_due_jobs
from core.models import Job
from ratings.bonds.actions import record_bond_event
from ratings.history import voiding
from ratings.history.actions import record_default, record_earlier_rating, withdraw_rating
from ratings.models import BookImport
from tests.support.api import earlier_report
from tests.support.disclosure import bond_with, entry, issuer_with
from tests.support.reports import correct, issued_rating

DAY = date(2024, 2, 29)


def changes(cast):
    """Pauses after each kind of change."""
    desk, why = cast.compliance, "Invented"
    yield (rating := issued_rating(cast))
    yield (first := issuer_with(cast, "虚构甲", {2018: "AA", 2020: "AA+", 2022: "withdrawn", 2023: "A"}))
    yield (parent := issuer_with(cast, "虚构乙", {2017: "AAA", 2021: "suspended"}))
    yield (bond := bond_with(cast, first, "虚构债", {2019: "AAA"}, guarantor=parent))
    yield marking.publish_issuers(desk, [first.pk, rating.issuer_id])
    yield marking.publish_issuers(desk, [parent.pk])  # It releases the bond's grade.
    yield (graded := record_bond_event(desk, bond, "graded", date(2020, 7, 1), grade="AA"))
    yield voiding.void_bond_entry(desk, graded, why)
    yield (attached := earlier_report(cast, first))
    yield voiding.void_earlier_report(desk, attached, why)
    yield correct(cast, rating)
    yield bond_with(cast, parent, "虚构旧债", {2019: "AAA"})
    yield voiding.void_import(desk, BookImport.objects.latest("id"), why)
    yield record_default(desk, first, date(2021, 3, 1), why)
    yield record_earlier_rating(desk, first, date(2015, 2, 28), "BBB")
    yield voiding.void_entry(desk, first.events.get(kind="withdrawn"), why)
    yield withdraw_rating(desk, first, "fees", why, DAY)
    yield marking.keep_items_private(desk, parent, [entry(parent, 2017)], why)
    yield voiding.void_import(desk, parent.events.first().book_import, why)


@pytest.fixture(autouse=True)
def _as_a_new_process():
    keeping._kept_for.cache_clear()
    positions._kept.clear()


def assert_fresh():
    for day in (DAY, clock.today()):
        assert keeping.kept_statistics(day) == statistics_on(day)
    assert positions.positions() == positions.positions_of(None)


# One process answers after every change, and another misses most of them.
@pytest.mark.long
@pytest.mark.parametrize("every", [1, 6])
def test_each_kind_of_change_is_followed_without_counting_everyone_again(cast, every):
    assert_fresh()
    with mock.patch.object(keeping, "_counted", side_effect=AssertionError):
        for number, _change in enumerate(changes(cast)):
            if number % every == 0:
                assert_fresh()
    assert keeping.kept_statistics(DAY).matrices(pooled=True)[0].size() == 7  # 虚构甲, 2015 to 2021.
    assert positions.positions().public


def test_a_new_process_starts_from_the_days_count(cast):
    issuer = issuer_with(cast, "虚构甲", {2018: "AA"})
    for day in (date(2024, 2, 28), DAY):
        enqueue(keeping.COUNT_STATISTICS, day.isoformat())
        run_due_jobs()
    assert list(Job.objects.exclude(result={}).values_list("key", flat=True)) == ["2024-02-29"]
    record_default(cast.compliance, issuer, date(2021, 3, 1), "Invented")
    with mock.patch.object(keeping, "_counted", side_effect=AssertionError):
        assert keeping.kept_statistics(DAY) == statistics_on(DAY)


def test_nothing_is_kept_from_before_a_restore(cast):
    with transaction.atomic():
        marking.publish_issuers(cast.compliance, [issuer_with(cast, "虚构甲", {2018: "AA"}).pk])
        assert_fresh()
        transaction.set_rollback(True)
    issuer_with(cast, "虚构乙", {2019: "A", 2020: "BBB"})
    assert_fresh()


def test_a_change_during_a_count_is_not_counted_twice(cast):
    read = keeping.timelines_until

    def interrupted(day):
        issuer_with(cast, "虚构甲", {2018: "AA"})
        return read(day)

    with mock.patch.object(keeping, "timelines_until", interrupted):
        keeping.kept_statistics(DAY)
    assert_fresh()
