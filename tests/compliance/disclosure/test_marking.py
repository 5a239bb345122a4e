from datetime import date

import pytest
from django.urls import reverse

from compliance.disclosure import marking, public
from compliance.disclosure.holding import states_of
from compliance.disclosure.overview import rows_of
from compliance.disclosure.packing import disclosure_of
from compliance.disclosure.verification import disclosure_problems
from compliance.models import Disclosure, Mark
from core import clock
from core.refusals import Forbidden, Refusal
from ratings.exhibits.peers.choosing import add_peer
from ratings.history.actions import record_earlier_rating
from ratings.history.voiding import void_entry
from ratings.issuers.actions import create_issuer, save_bond, update_issuer
from ratings.models import Issuer
from ratings.worksheet.saving import save_worksheet
from tests.support.committee import accept, decide, review
from tests.support.disclosure import bond_with, entry, issuer_with, record_of
from tests.support.reports import correct, issue, issued_rating
from tests.support.snapshots import built_once
from tests.support.worksheets import filled_rating, submit, worksheet_of


def told(issuer):
    return [(line.on.year, line.kind, line.grade, line.move) for line in record_of(issuer).history]


def publish(cast, *issuers):
    return marking.publish_issuers(cast.compliance, [issuer.pk for issuer in issuers])


def keep_private(cast, issuer, *keys):
    return marking.keep_items_private(cast.compliance, issuer, keys, "The client asked")


def accept_warnings(cast, issuer, *keys):
    seen = marking.warnings_seen(states_of([issuer.pk]))
    marking.publish_despite_warnings(cast.compliance, issuer, keys, "The client agrees", seen)


@built_once
def rated_with_a_past(cast):
    """An issuer with an imported grade, then a report that covers a bond and names a peer."""
    issuer = issuer_with(cast, "虚构甲公司", {2020: "BB"})
    peer = issued_rating(cast).issuer
    bond = save_bond(cast.lead, issuer, name="虚构债", matures_on=date(2099, 1, 1))
    rating = filled_rating(cast, issuer=issuer, bonds=[bond])
    add_peer(cast.lead, rating, peer.pk)
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    return issue(cast, rating), bond, peer


def test_everything_is_private_until_marked_and_so_is_the_next_grade(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    assert (list(public.public_issuers()), told(issuer)) == ([], [])
    assert publish(cast, issuer) == 1
    issuer_with(cast, "虚构甲公司", {2021: "A"})
    assert list(public.public_issuers()) == [issuer]
    assert told(issuer) == [(2020, "assigned", "AA", 0)]
    assert record_of(issuer).standing.grade == "AA"


def test_wording_is_told_again_without_the_private_grade(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2019: "A", 2020: "AA", 2021: "BBB", 2022: "AA"})
    keep_private(cast, issuer, entry(issuer, 2019), entry(issuer, 2021))
    publish(cast, issuer)
    assert told(issuer) == [(2020, "assigned", "AA", 0), (2022, "affirmed", "AA", 0)]


def test_endings_follow_a_public_grade_but_never_betray_a_private_one(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2018: "AA"})
    publish(cast, issuer)
    issuer_with(cast, "虚构甲公司", {2019: "withdrawn", 2020: "A", 2021: "withdrawn", 2022: "defaulted"})
    assert [line[:2] for line in told(issuer)] == [
        (2018, "assigned"),
        (2019, "withdrawn"),
        (2022, "defaulted"),
    ]


def test_only_compliance_rules_and_taking_back_needs_a_reason(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    with pytest.raises(Forbidden):
        marking.publish_issuers(cast.head, [issuer.pk])
    with pytest.raises(Forbidden):
        marking.keep_issuers_private(cast.lead, [issuer.pk], "No")
    publish(cast, issuer)
    assert publish(cast, issuer) == 0
    with pytest.raises(Refusal, match="reason"):
        marking.keep_issuers_private(cast.compliance, [issuer.pk], " ")
    marking.keep_issuers_private(cast.compliance, [issuer.pk], "Marked by mistake")
    assert publish(cast, issuer) == 0
    assert not public.public_issuers()
    assert [ruling.reason for ruling in Disclosure.objects.order_by("id")] == ["", "Marked by mistake"]


def test_a_grade_that_arrives_after_the_preview_is_not_published_unseen(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    seen = marking.fingerprint(state.item.key for state in marking.undecided([issuer.pk]))
    issuer_with(cast, "虚构甲公司", {2021: "A"})
    with pytest.raises(Refusal, match="changed"):
        marking.publish_issuers(cast.compliance, [issuer.pk], seen)
    with pytest.raises(Refusal, match="changed"):
        marking.publish_items(cast.compliance, issuer_with(cast, "虚构乙公司", {}), [entry(issuer, 2020)])


def test_a_bond_does_not_tell_its_issuers_or_its_guarantors_private_grade(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA", 2021: "A"})
    guarantor = issuer_with(cast, "虚构担保公司", {2019: "AAA"})
    bond_with(cast, issuer, "虚构普通债", {2020: "AA", 2021: "A", 2022: "repaid"})
    bond_with(cast, issuer, "虚构担保债", {2020: "AAA"}, guarantor=guarantor)
    keep_private(cast, issuer, entry(issuer, 2021))
    publish(cast, issuer)
    assert [(b.bond.name, b.grade, b.status) for b in record_of(issuer).bonds] == [
        ("虚构普通债", "AA", "repaid")
    ]
    assert [bond.name for bond in public.public_bonds()] == ["虚构普通债"]
    publish(cast, guarantor)
    assert [bond.grade for bond in record_of(issuer).bonds] == ["AA", "AAA"]
    assert keep_private(cast, guarantor, entry(guarantor, 2019)) == 2
    assert [bond.grade for bond in record_of(issuer).bonds] == ["AA"]


def test_a_private_placement_takes_its_grades_along_and_leaves_nothing_to_look_at(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    bond = bond_with(cast, issuer, "虚构私募债", {2020: "AA"})
    publish(cast, issuer)
    assert keep_private(cast, issuer, f"bond:{bond.pk}") == 0
    assert [*public.public_bonds(), *public.public_bond_entries(), *Mark.objects.filter(held=True)] == []


def test_a_report_is_held_while_it_prints_a_private_grade_bond_or_peer(cast):
    report, bond, peer = rated_with_a_past(cast)
    issuer = bond.issuer
    publish(cast, issuer)
    assert not public.public_reports()
    assert list(public.public_ratings()) == [report.rating]
    publish(cast, peer)
    assert report in public.public_reports()
    peers = f"entry:{peer.history.get().pk}"
    for owner, key in [(issuer, entry(issuer, 2020)), (issuer, f"bond:{bond.pk}"), (peer, peers)]:
        assert keep_private(cast, owner, key) >= 1
        assert report not in public.public_reports()
        marking.publish_items(cast.compliance, owner, [key])
        assert report in public.public_reports()
    assert not list(disclosure_problems())


def test_a_guarantors_private_or_voided_grade_holds_the_report_whoever_guarantees_the_bond_now(cast):
    issuer, guarantor = (create_issuer(cast.lead, name=name) for name in ("虚构甲公司", "虚构担保公司"))
    record_earlier_rating(cast.compliance, guarantor, clock.today(), "AAA")
    bond = save_bond(cast.lead, issuer, name="虚构债", matures_on=date(2099, 1, 1), guarantor=guarantor)
    rating = filled_rating(cast, issuer=issuer, bonds=[bond])
    sheet = worksheet_of(rating)
    save_worksheet(cast.lead, rating, sheet.save_count, bonds=[sheet.bonds[0] | {"guarantor_grade": "AAA"}])
    for step in (submit, review, decide, accept):
        step(cast, rating)
    report = issue(cast, rating)
    save_bond(cast.compliance, issuer, bond, guarantor=None)
    update_issuer(cast.compliance, guarantor, name="虚构增信公司")

    def shown():
        return [*public.public_reports(), *public.public_bonds()]

    publish(cast, issuer)
    assert shown() == []
    publish(cast, guarantor)
    assert shown() == [report, bond]
    void_entry(cast.compliance, guarantor.events.get(), "Another company's")
    assert shown() == []
    record_earlier_rating(cast.compliance, guarantor, clock.today(), "AAA")
    publish(cast, guarantor)
    assert shown() == [report, bond]
    assert not list(disclosure_problems())


def test_a_private_clients_next_grade_and_second_record_are_pointed_out(cast, client_of):
    names = ("虚构甲公司", "虚构甲集团", "虚构乙公司")
    client, second, other = (issuer_with(cast, name, {2020: "AA"}) for name in names)
    Issuer.objects.filter(id=second.pk).update(same_as=client)
    marking.keep_issuers_private(cast.compliance, [client.pk], "A private rating")
    issuer_with(cast, client.name, {2021: "A"})
    page = client_of(cast.compliance).get(reverse("compliance:publishing_many"), {"do": "publish-all"})
    assert set(page.context["doubtful"]) == {client, second}
    assert "kept other grades of these companies private" in page.text
    publish(cast, second, other)
    assert [row.issuer for row in rows_of(list(Issuer.objects.all())) if row.is_stale] == [second]


def test_a_warning_is_accepted_only_for_what_it_named(cast):
    report, bond, _peer = rated_with_a_past(cast)
    issuer, key = bond.issuer, f"report:{report.pk}"
    publish(cast, issuer)
    accept_warnings(cast, issuer, key)
    assert list(public.public_reports()) == [report]
    void_entry(cast.compliance, issuer.events.get(on__year=2020), "Mistyped")
    assert not public.public_reports()
    assert [line.kind for line in record_of(issuer).history] == ["assigned"]
    accept_warnings(cast, issuer, key)
    assert list(public.public_reports()) == [report]
    keep_private(cast, issuer, f"entry:{report.rating.publication.pk}")
    accept_warnings(cast, issuer, key)
    assert [*public.public_reports(), *public.public_bonds(), *public.public_issuers()] == []
    packed = [
        (row["public"], row["reason"]) for row in disclosure_of(report.rating) if row["item"] == "rating"
    ]
    assert packed == [(True, ""), (False, "The client asked")]


def test_a_private_item_shows_the_warning_that_publishing_it_would_accept(cast, client_of):
    report, bond, peer = rated_with_a_past(cast)
    keep_private(cast, bond.issuer, f"report:{report.pk}")
    page = client_of(cast.compliance).get(reverse("compliance:publishing_issuer", args=[bond.issuer_id]))
    assert f"{peer} {peer.history.get().on}" in page.text


def test_a_corrected_report_is_marked_so_before_its_correction_is_public(cast):
    rating = issued_rating(cast)
    publish(cast, rating.issuer)
    correction = correct(cast, rating, text={"opinion": "Corrected"})
    assert [(r.validity, r.superseded_by) for r in record_of(rating.issuer).reports] == [("corrected", None)]
    publish(cast, rating.issuer)
    reports = record_of(rating.issuer).reports
    assert [(r.validity, r.superseded_by) for r in reports] == [("corrected", correction), ("stands", None)]


def test_verify_finds_a_mark_that_no_ruling_made(cast):
    issuer = issuer_with(cast, "虚构甲公司", {2020: "AA"})
    keep_private(cast, issuer, entry(issuer, 2020))
    assert not list(disclosure_problems())
    Mark.objects.update(public=True)
    assert [entry(issuer, 2020) in problem for problem in disclosure_problems()] == [True]
