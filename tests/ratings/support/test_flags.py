"""Flags for ratings and bonds that lean on another issuer."""

from datetime import timedelta
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.urls import reverse

from accounts.home.waiting import waiting_for
from compliance.disclosure.marking import publish_issuers
from compliance.disclosure.public import public_reports
from compliance.exceptions.closing import close_exception
from compliance.exceptions.kinds import KINDS
from compliance.verification.standings import standing_problems
from core import clock
from ratings.history.actions import record_default, record_earlier_rating, withdraw_rating
from ratings.history.importing import add_history, open_import
from ratings.history.voiding import void_entry, void_import
from ratings.issuers.actions import create_issuer, save_bond
from ratings.issuers.identity import link_records
from ratings.issuers.usual_teams import set_usual_team
from ratings.models import BackerFlag, BondEvent, HistoryEvent, Issuer
from ratings.support.flags import current_flags, flags_by_issuer, is_flagged
from tests.support.cast import started_rating
from tests.support.committee import accept, decide, review
from tests.support.reports import issue
from tests.support.snapshots import built_once
from tests.support.supporters import leaning, rated_issuer, standing_alone_at, supporter
from tests.support.worksheets import fill, submit


def ago(days):
    return clock.today() - timedelta(days=days)


def submitted(cast, issuer, parent):
    rating = started_rating(cast, issuer=issuer, bonds=list(issuer.bonds.all()))
    fill(cast, rating, leaning(standing_alone_at("a"), supporter(parent.name), 2))
    submit(cast, rating)
    return rating


def carry_to_issue(cast, rating):
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    issue(cast, rating)


def guaranteed(cast, name, parent):
    issuer = create_issuer(cast.lead, name=name)
    return issuer, save_bond(cast.lead, issuer, name="虚构债", matures_on=ago(-900), guarantor=parent)


@built_once
def family(cast):
    parent = rated_issuer(cast, "虚构母公司", "AA+")
    child, _bond = guaranteed(cast, "虚构子公司", parent)
    carry_to_issue(cast, submitted(cast, child, parent))
    return SimpleNamespace(parent=parent, child=child)


def flags(issuer):
    assert not list(standing_problems())
    return sorted((bool(flag.bond), flag.kind) for flag in current_flags().filter(issuer=issuer))


def both(kind):
    return [(False, kind), (True, kind)]


def imported(cast, events=(), bond_events=()):
    book = open_import(cast.compliance, [{"name": "虚构.xlsx", "sha256": "0" * 64}])
    add_history(cast.compliance, book, events, bond_events)
    return book


@pytest.mark.parametrize(
    ("kind", "happen"),
    [
        ("downgraded", lambda who, parent: record_earlier_rating(who, parent, ago(0), "A")),
        ("downgraded", lambda who, parent: record_earlier_rating(who, parent, ago(20), "A")),
        ("defaulted", lambda who, parent: record_default(who, parent, ago(3), "Invented")),
        ("withdrawn", lambda who, parent: withdraw_rating(who, parent, "fees", "Invented")),
    ],
)
def test_a_setback_flags_the_rating_and_the_bond_until_it_is_voided(cast, kind, happen):
    world = family(cast)
    assert flags(world.child) == []
    event = happen(cast.compliance, world.parent)
    assert flags(world.child) == both(kind)
    assert list(Issuer.objects.filter(is_flagged("pk"))) == [world.child]
    BackerFlag.objects.exclude(bond=None).delete()  # An upgrade arrives at the same flags.
    import_module("ratings.migrations.0017_fill_backer_flags").fill(apps, None)
    assert flags(world.child) == both(kind)
    void_entry(cast.compliance, event, "Invented")
    assert flags(world.child) == []


def test_an_upgrade_or_old_history_flags_nothing_but_an_imported_downgrade_does(cast):
    world = family(cast)
    old = [HistoryEvent(issuer=world.parent, on=ago(n), grade=g) for n, g in ((900, "AAA"), (600, "AA"))]
    imported(cast, [*old, HistoryEvent(issuer=world.parent, on=ago(50), grade="AAA")])
    assert flags(world.child) == []
    book = imported(cast, [HistoryEvent(issuer=world.parent, on=ago(10), grade="A")])
    assert flags(world.child) == both("downgraded")
    void_import(cast.compliance, book, "Invented")
    assert flags(world.child) == []
    void_entry(cast.compliance, world.parent.events.get(on=ago(100)), "Invented")
    assert flags(world.child) == [(False, "")]


def test_a_second_record_of_the_supporter_counts(cast):
    world, twin = family(cast), rated_issuer(cast, "虚构另一记录", "AA+")
    record_default(cast.compliance, twin, ago(0), "Invented")
    link_records(cast.compliance, twin, world.parent, "Invented")
    assert flags(world.child) == both("defaulted")
    link_records(cast.compliance, twin, None, "Invented")
    assert flags(world.child) == []
    save_bond(cast.lead, world.child, world.child.bonds.get(), guarantor=twin)
    assert flags(world.child) == [(True, "defaulted")]
    BackerFlag.objects.all().delete()
    assert ["The flags on" in problem for problem in standing_problems()] == [True]


def test_a_new_rating_clears_them_unless_it_was_submitted_before_the_setback(cast, client_of):
    world = family(cast)
    rating = submitted(cast, world.child, world.parent)
    record_earlier_rating(cast.compliance, world.parent, ago(0), "A")
    reviews = client_of(cast.reviewers[1]).get(reverse("committee:reviews", args=[rating.pk]))
    assert "Changed since submission" in reviews.text
    carry_to_issue(cast, rating)
    assert flags(world.child) == both("downgraded")
    carry_to_issue(cast, submitted(cast, world.child, world.parent))
    assert flags(world.child) == []


def test_an_imported_bond_is_flagged_by_what_is_dated_after_its_grade(cast):
    parent = rated_issuer(cast, "虚构担保人", "AAA")
    issuer, bond = guaranteed(cast, "虚构发行人", parent)
    set_usual_team(cast.compliance, issuer, lead=cast.second)
    same_day = [HistoryEvent(issuer=one, on=ago(40), grade="AA+") for one in (parent, issuer)]
    imported(cast, same_day, [BondEvent(bond=bond, on=ago(40), kind="graded", grade="AA+")])
    assert flags(issuer) == []
    imported(cast, [HistoryEvent(issuer=parent, on=ago(30), grade="AA")])
    assert flags(issuer) == [(True, "downgraded")]
    assert "Review a guaranteed bond" in [item.task for item in waiting_for(cast.second)]
    imported(cast, [], [BondEvent(bond=bond, on=ago(20), kind="repaid")])
    assert flags(issuer) == []


def test_who_sees_them_and_how_compliance_closes_them(cast, client_of, django_assert_num_queries):
    world = family(cast)
    record_earlier_rating(cast.compliance, world.parent, ago(0), "A")
    with django_assert_num_queries(1):
        words = [str(flag) for flag in flags_by_issuer([world.child.pk])[world.child.pk]]
    assert words[0] == f"虚构母公司, the supporter, was downgraded to A on {ago(0)}."
    pages = [(cast.outsider, world.child.get_absolute_url()), (cast.lead, "/"), (cast.head, "/")]
    for person, url in [*pages, (cast.compliance, "/")]:
        assert all(line in client_of(person).get(url).text for line in words), person
    assert words[0] not in client_of(cast.outsider).get("/").text
    kind = KINDS["backers"]
    for flag in kind.open_rows():
        close_exception(cast.compliance, kind, flag, "Invented")
    record_earlier_rating(cast.compliance, world.parent, ago(900), "AA+")
    assert (kind.open_rows().count(), kind.closed_rows().count()) == (0, 2)
    assert flags(world.child) == both("downgraded")
    record_default(cast.compliance, world.parent, ago(0), "Invented")
    assert kind.open_rows().count() == 2


def test_a_report_is_not_public_while_the_supporters_grade_that_it_prints_is_private(cast):
    world = family(cast)
    world.child.bonds.update(guarantor=None)
    publish_issuers(cast.compliance, [world.child.pk])
    assert not public_reports()
    publish_issuers(cast.compliance, [world.parent.pk])
    assert public_reports().count() == 1
