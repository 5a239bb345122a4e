from datetime import date

import pytest

from accounts.agency.actions import update_agency
from committee.voting.motions import NewOverride, propose_motion
from core import clock
from core.refusals import Forbidden
from methodologies.engine import notch
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer, save_bond
from tests.support.committee import convene, propose, reviewed_rating, vote
from tests.support.refusals import refused

LAWSUIT = NewOverride("Lawsuit", -2, "A large claim is pending")
PARENT = NewOverride("Parent", 1, "A new keepwell deed", "support")


def test_a_member_moves_the_model_grade_by_named_overrides(cast, convened, mailed):
    revision, member = convened.revision, cast.members[2]
    motion = propose_motion(
        member, revision, [LAWSUIT, PARENT], outlook="negative", watch="developing"
    ).motion
    assert (motion.grade, motion.override_notches) == (notch(revision.model_grade, -1), -1)
    assert motion.standalone_grade == notch(revision.standalone_grade, -2)
    assert (motion.outlook, motion.watch) == ("negative", "developing")
    assert [override.author for override in motion.overrides.all()] == [member, member]
    assert mailed() == {(f"member{n}", "Vote on a motion") for n in (1, 2, 4, 5)}


def test_an_incomplete_motion_is_refused(cast, convened):
    for change in ({"name": " "}, {"reason": ""}, {"notches": 0}, {"notches": 10**9}, {"target": "both"}):
        with refused("Each override needs"):
            propose_motion(cast.chair, convened.revision, [LAWSUIT._replace(**change)])
    with refused("listed twice"):
        propose_motion(cast.chair, convened.revision, [LAWSUIT, LAWSUIT])
    with refused("the scale ends"):
        propose_motion(cast.chair, convened.revision, [LAWSUIT._replace(notches=18)])
    with refused("Choose the outlook"):
        propose(cast, convened, outlook="")


def test_only_its_voters_propose(cast, convened):
    for stranger in (cast.lead, cast.members[6], cast.compliance, cast.administrator):
        with refused("Only a member who votes", Forbidden):
            propose_motion(stranger, convened.revision)


def test_a_changed_motion_is_a_new_round_and_only_the_chair_may_bring_one(cast, convened):
    first = propose_motion(cast.members[1], convened.revision, [LAWSUIT])
    with refused("Only the chair can change the motion"):
        propose_motion(cast.members[1], convened.revision)
    second = propose(cast, convened, [LAWSUIT, PARENT])
    assert (first.tally.outcome, second.number) == ("motion", 2)
    assert [override.author for override in second.motion.overrides.all()] == [cast.members[1], cast.chair]


def test_a_double_click_or_a_stale_page_opens_no_round(cast, convened):
    propose(cast, convened, [LAWSUIT], seen=0)
    with refused("since you loaded this page"):
        propose(cast, convened, [PARENT], seen=0)
    with refused("being voted on now"):
        propose(cast, convened, [LAWSUIT], seen=1)


def test_a_motion_that_failed_can_be_put_again(cast, voting):
    vote(cast, voting, dissenters=2)
    assert propose(cast, voting.rating).motion == voting.motion


def test_a_round_is_not_stopped_for_one_that_todays_rules_would_not_allow(cast, voting):
    update_agency(None, quorum=6)
    with refused("No quorum"):
        propose(cast, voting.rating, [LAWSUIT])


@pytest.fixture
def with_bonds(cast):
    issuer, guarantor = (
        create_issuer(cast.lead, name="虚构发行人"),
        create_issuer(cast.lead, name="虚构担保人"),
    )
    record_earlier_rating(cast.compliance, guarantor, clock.today(), "AAA")
    bonds = [
        save_bond(cast.lead, issuer, name="虚构次级债", matures_on=date(2090, 1, 1)),
        save_bond(cast.lead, issuer, name="虚构担保债", matures_on=date(2091, 1, 1), guarantor=guarantor),
        save_bond(cast.lead, issuer, name="虚构短融", matures_on=date(2092, 1, 1), term="short"),
    ]
    rating = reviewed_rating(cast, issuer=issuer, bonds=bonds)
    convene(cast, rating)
    return rating


def test_bonds_are_graded_from_the_final_grade(cast, with_bonds):
    junior, guaranteed, paper = with_bonds.revision.bonds
    bonds = [
        junior
        | {"name": "Renamed", "notches": [{"factor": "subordination", "notches": -1, "reason": "Junior"}]},
        guaranteed | {"guarantor_grade": "AAA"},
        paper | {"grade": "A-2"},
    ]
    vote(cast, propose(cast, with_bonds, [LAWSUIT], bonds=bonds))
    assert [(bond["name"], bond["grade"]) for bond in with_bonds.decisions.get().bonds] == [
        ("虚构次级债", notch(with_bonds.revision.model_grade, -3)),
        ("虚构担保债", "AAA"),
        ("虚构短融", "A-2"),
    ]


def test_bonds_cannot_be_dropped_or_graded_without_grounds(cast, with_bonds):
    junior, guaranteed, paper = with_bonds.revision.bonds
    with refused("exactly the bonds"):
        propose(cast, with_bonds, bonds=[junior, paper])
    with refused("not the guarantor's grade"):
        propose(cast, with_bonds, bonds=[junior | {"guarantor_grade": "AAA"}, guaranteed, paper])
    with refused("give the reason"):
        propose(cast, with_bonds, bonds=[junior, guaranteed, paper | {"reason": ""}])


def test_one_guarantors_grade_is_not_taken_under_anothers_name(cast):
    issuer, weak, strong = (create_issuer(cast.lead, name=f"Invented {n}") for n in range(3))
    record_earlier_rating(cast.compliance, strong, clock.today(), "AAA")
    bond = save_bond(cast.lead, issuer, name="Invented bond", matures_on=date(2099, 1, 1), guarantor=weak)
    rating = reviewed_rating(cast, issuer=issuer, bonds=[bond])
    convene(cast, rating)
    save_bond(cast.lead, issuer, bond, guarantor=strong)
    with refused("guarantor has changed"):
        propose(cast, rating, bonds=[rating.revision.bonds[0] | {"guarantor_grade": "AAA"}])
