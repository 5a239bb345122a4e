"""No staff change or setting leaves a rating with no way forward."""

from accounts.agency.actions import update_agency
from accounts.home.waiting import waiting_for
from accounts.people.actions import update_person
from committee.meetings.actions import schedule_meeting, set_attendance
from committee.meetings.sittings import sitting_of
from committee.reviews.actions import sign_off
from committee.reviews.referrals import return_to_team
from committee.voting.ballots import cast_ballot
from committee.voting.decisions import chairs_for
from committee.voting.motions import NewOverride, propose_motion
from committee.voting.verification import decision_problems
from core import clock
from ratings.team.conflicts import declare_conflicts
from ratings.team.staffing import assign_people
from ratings.worksheet.saving import save_worksheet
from tests.support.cast import started_rating
from tests.support.committee import convene, propose, review, vote
from tests.support.worksheets import fill, submit


def tasks(user):
    return [str(item.task) for item in waiting_for(user)]


def test_a_member_who_leaves_mid_round_starts_it_again_without_them(cast, reviewed):
    convene(cast, reviewed, size=6)
    first = propose(cast, reviewed)
    for member in cast.members[:5]:
        cast_ballot(member, first, "agree")
    update_person(cast.administrator, cast.members[5], is_active=False)
    second = reviewed.rounds.last()
    assert (first.tally.outcome, len(second.voter_ids), second.motion) == ("attendance", 5, first.motion)
    vote(cast, second)
    assert reviewed.decisions.get().round == second


def test_another_role_disturbs_no_round(cast, voting):
    update_person(cast.administrator, cast.members[1], roles=["member", "reviewer"])
    assert sitting_of(voting.rating).item.open_round == voting


def test_a_voter_who_joins_the_team_loses_the_vote(cast, reviewed):
    convene(cast, reviewed, size=6)
    propose(cast, reviewed)
    joiner = cast.members[5]
    update_person(None, joiner, roles=["member", "analyst"])
    assign_people(cast.compliance, reviewed, cast.lead, [cast.second, joiner], cast.reviewers)
    assert joiner.pk not in sitting_of(reviewed).item.open_round.voter_ids


def test_a_lost_quorum_is_made_up_by_the_chair(cast, voting):
    update_person(cast.administrator, cast.members[4], roles=["reviewer"])
    for told in (cast.chair, cast.secretary, cast.compliance):
        assert "A meeting has no quorum" in tasks(told)
    set_attendance(cast.chair, voting.meeting, cast.chair, [*cast.members[:4], cast.members[5]])
    declare_conflicts(cast.members[5], voting.rating)
    vote(cast, propose(cast, voting.rating))
    assert voting.rating.decisions.exists()


def test_an_agency_too_small_for_its_quorum_can_lower_it(cast, voting):
    for leaver in (*cast.members[3:], cast.outsider):
        update_person(None, leaver, is_active=False)
    assert [
        item for item in waiting_for(cast.administrator) if "lower the quorum" in f"{item.task}{item.subject}"
    ]
    update_agency(cast.administrator, quorum=3)
    vote(cast, propose(cast, voting.rating), dissenters=1)
    assert voting.rating.decisions.get().rules["quorum"] == 3


def test_when_the_whole_meeting_has_left_it_goes_to_another_or_back(cast, voting):
    for leaver in cast.members[:5]:
        update_person(None, leaver, is_active=False)
    update_agency(None, quorum=2)
    schedule_meeting(cast.secretary, clock.today(), cast.members[5], cast.members[5:], [voting.rating])
    assert sitting_of(voting.rating).chair == cast.members[5]
    update_agency(None, quorum=5)
    return_to_team(cast.compliance, voting.rating.revision, "No committee can be formed")
    assert sitting_of(voting.rating) is None


def test_a_recused_members_override_needs_a_new_author(cast, reviewed):
    convene(cast, reviewed, size=6)
    favour = NewOverride("Prospects", 1, "They look bright")
    propose_motion(cast.members[5], reviewed.revision, [favour])
    declare_conflicts(cast.members[5], reviewed, "ownership", "I hold 10%")
    assert sitting_of(reviewed).item.open_round is None
    assert propose(cast, reviewed, [favour]).motion.overrides.get().author == cast.chair


def test_a_reviewers_later_conflict_voids_the_sign_offs(cast, voting):
    declare_conflicts(cast.reviewers[1], voting.rating, "adviser", "My wife audits it")
    voting.rating.refresh_from_db()
    assert (voting.rating.stage, voting.tally.outcome) == ("worksheet", "returned")


def test_a_reviewer_who_leaves_is_replaced_and_earlier_sign_offs_stand(cast, submitted):
    sign_off(cast.second, submitted.revision)
    update_person(None, cast.reviewers[1], is_active=False)
    assert "Name another reviewer" in tasks(cast.lead)
    assign_people(
        cast.lead, submitted, cast.lead, [cast.second], [cast.second, cast.outsider, cast.reviewers[2]]
    )
    declare_conflicts(cast.outsider, submitted)
    assert "Review a rating" in tasks(cast.outsider)
    assert sign_off(cast.outsider, submitted.revision).level == 2


def test_someone_can_always_approve_the_report(cast, decided):
    decision = decided.decisions.get()
    assert list(chairs_for(decision)) == [cast.chair]
    declare_conflicts(cast.chair, decided, "office", "I have since joined its board")
    assert list(chairs_for(decision)) == cast.members[1:5]
    for leaver in cast.members[1:5]:
        update_person(None, leaver, is_active=False)
    assert list(chairs_for(decision)) == [cast.reviewers[2]]
    assert list(decision_problems()) == []


def test_whoever_wrote_the_worksheet_gains_no_vote_by_leaving_the_team(cast):
    rating, writer = started_rating(cast), cast.outsider
    assign_people(cast.lead, rating, cast.lead, [cast.second, writer], cast.reviewers)
    declare_conflicts(writer, rating)
    save_worksheet(writer, rating, fill(cast, rating).save_count, outlook="positive")
    submit(cast, rating)
    review(cast, rating)
    assign_people(cast.lead, rating, cast.lead, [cast.second], cast.reviewers)
    schedule_meeting(cast.secretary, clock.today(), cast.chair, [*cast.members[:5], writer], [rating])
    assert sitting_of(rating).voters == cast.members[:5]


def test_the_submitters_later_conflict_sends_the_rating_back(cast, voting):
    declare_conflicts(cast.lead, voting.rating, "ownership", "I hold 10%")
    voting.rating.refresh_from_db()
    assert voting.rating.stage == "worksheet"
    assert voting.tally.outcome == "returned"
