from datetime import date

import pytest

from compliance.verification.standings import standing_problems
from core import clock
from core.refusals import Refusal
from ratings.assignments.actions import choose_bonds
from ratings.bonds.actions import record_bond_event
from ratings.bonds.history import BondLine, bond_histories, position_after
from ratings.bonds.in_worksheet import current_bonds
from ratings.history.actions import record_earlier_rating, withdraw_rating
from ratings.history.importing import sift
from ratings.history.voiding import void_bond_entry, void_import
from ratings.issuers.actions import save_bond
from ratings.models import Bond, BondEvent
from ratings.season.board.plans import bonds_to_follow
from reports.document.outcome import Verdict, bond_rows
from tests.support.cast import started_rating
from tests.support.history import imported
from tests.support.reports import issued_rating

DAY = date(2020, 3, 1)


@pytest.fixture
def bond(cast, issuer):
    return save_bond(cast.compliance, issuer, name="虚构债01", matures_on=date(2099, 1, 1))


@pytest.mark.parametrize(
    ("story", "status"),
    [
        ("AA withdrawn A", "outstanding"),
        ("AA defaulted C withdrawn", "defaulted"),
        ("AA defaulted repaid", "repaid"),
        ("AA repaid AA withdrawn", "repaid"),
    ],
)
def test_what_a_history_leaves(story, status):
    lines = [BondLine(DAY, *((word, "") if word.islower() else ("graded", word))) for word in story.split()]
    assert position_after(lines)["status"] == status


def test_terms_are_kept_exactly_and_bad_ones_are_named(cast, issuer, client_of):
    client, url = client_of(cast.lead), f"/issuers/{issuer.pk}/bonds/new/"
    typed = {"name": "虚构债", "term": "long", "issued_on": "2020-01-01", "matures_on": "2030-01-01"}
    for bad, cause in [
        ({"issue_amount": "750000000"}, "units of CNY 100 million"),
        ({"issue_amount": "5000万元"}, "units of CNY 100 million"),
        ({"coupon": "3,85"}, "coupon in percent"),
        ({"issued_on": "2031-01-01"}, "mature before it is issued"),
    ]:
        assert cause in client.post(url, typed | bad).text
    client.post(url, typed | {"issue_amount": "6.8519790001亿元", "coupon": "３.８０％"})
    assert Bond.objects.values_list("issue_amount", "coupon").get() == ("6.8519790001", "3.80")


@pytest.mark.parametrize("kind", ["repaid", "withdrawn"])
def test_an_ended_bond_leaves_the_worksheet_until_the_entry_is_voided(cast, issuer, bond, client_of, kind):
    record_bond_event(cast.compliance, bond, "graded", DAY, grade="AA")
    rating, desk = started_rating(cast, issuer=issuer, bonds=[bond]), client_of(cast.compliance)
    url, typed = f"/issuers/bonds/{bond.pk}/{kind}/", {"on": "2021-03-01", "detail": "Invented"}
    assert desk.post(url, typed).status_code == 302
    assert "already ends with" in desk.post(url, typed | {"on": "2021-04-01"}).text
    assert current_bonds(rating, []) == []
    assert (bond.name in client_of(cast.lead).get(f"/ratings/{rating.pk}/bonds/").text) == (kind != "repaid")
    with pytest.raises(Refusal, match="withdrawn after this rating began"):
        choose_bonds(cast.lead, rating, [bond])
    void_bond_entry(cast.compliance, bond.events.last(), "Another bond's")
    assert [entry["bond"] for entry in current_bonds(rating, [])] == [bond.pk]


def test_a_bond_in_default_is_followed_past_its_maturity_until_it_is_withdrawn(cast, issuer, client_of):
    bond = save_bond(cast.compliance, issuer, name="虚构债02", matures_on=date(2021, 1, 1))
    record_bond_event(cast.compliance, bond, "graded", DAY, grade="AA")
    assert bonds_to_follow(issuer, None) == []
    record_bond_event(cast.compliance, bond, "defaulted", bond.matures_on, detail="Missed")
    assert bonds_to_follow(issuer, None) == [bond]
    rating = issued_rating(cast, issuer=issuer, bonds=[bond])
    bond.refresh_from_db()
    assert (bond.status, bond.graded_on) == ("defaulted", rating.publication.on)
    link = f"/issuers/bonds/{bond.pk}/withdrawn/"
    assert link in client_of(cast.compliance).get(bond.get_absolute_url()).text
    record_bond_event(cast.compliance, bond, "withdrawn", clock.today(), detail="In liquidation")
    assert (Bond.objects.get().status, bonds_to_follow(issuer, rating)) == ("defaulted", [])
    assert link not in client_of(cast.compliance).get(bond.get_absolute_url()).text


def test_a_later_rating_may_grade_a_withdrawn_bond_again(cast, issuer, bond):
    record_bond_event(cast.compliance, bond, "graded", DAY, grade="C")
    record_bond_event(cast.compliance, bond, "withdrawn", date(2021, 1, 1), detail="Unpaid fees")
    assert bonds_to_follow(issuer, None) == []
    rating = issued_rating(cast, issuer=issuer, bonds=[bond])
    assert Bond.objects.graded().get().grade == rating.publication.bonds[0]["grade"] != "C"
    assert not list(standing_problems())


def test_a_default_is_the_issuers_too_unless_compliance_says_not(cast, issuer, bond, client_of):
    record_earlier_rating(cast.compliance, issuer, DAY, "AA")
    others = [save_bond(cast.compliance, issuer, name=name, matures_on=bond.matures_on) for name in "乙丙"]
    record_bond_event(cast.compliance, bond, "defaulted", date(2021, 1, 1), detail="Alone", of_issuer=False)
    for other in others:
        record_bond_event(cast.compliance, other, "defaulted", date(2022, 1, 1), detail="Missed")
    assert [line.on.year for line in issuer.history.filter(kind="defaulted")] == [2022]
    asked = client_of(cast.compliance).get(f"/issuers/history/{issuer.history.last().pk}/void/")
    assert "default of 乙、丙 stays" in asked.text


def test_imported_grades_come_before_the_committees(cast, issuer, bond):
    rating = issued_rating(cast, issuer=issuer, bonds=[bond])
    decided = rating.publication.bonds[0]["grade"]
    book_import = imported(cast, [], [BondEvent(bond=bond, on=DAY, kind="graded", grade="C")])
    lines = bond_histories([bond])[bond.pk]
    assert [(line.grade, line.imported) for line in lines] == [("C", True), (decided, False)]
    printed = Verdict(True, decided, decided, 0, "", "", rating.publication.bonds)
    assert bond_rows(printed, [], {})[0].previous_grade == "C"
    tried = [(DAY, "C"), (DAY, "B"), (clock.today(), "C"), (date(2019, 1, 1), "A-1")]
    verdicts = sift([], [BondEvent(bond=bond, on=on, kind="graded", grade=grade) for on, grade in tried])[1]
    assert [verdict.outcome for verdict in verdicts] == ["repeat", "fault", "fault", "fault"]
    void_import(cast.compliance, book_import, "The wrong file")
    assert [line.grade for line in bond_histories([bond])[bond.pk]] == [Bond.objects.graded().get().grade]
    withdraw_rating(cast.compliance, issuer, "fees", "Unpaid.")
    assert not Bond.objects.graded().exists()
    Bond.objects.update(grade="C")
    assert "虚构债01 grade" in next(standing_problems())
