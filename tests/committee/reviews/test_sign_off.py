from accounts.people.actions import update_person
from committee.records import reviews_of
from committee.reviews.actions import sign_off
from committee.waiting import waiting_for
from core.refusals import Forbidden
from ratings.team.conflicts import declare_conflicts
from ratings.team.staffing import assign_people
from ratings.worksheet.saving import save_worksheet
from tests.support.cast import person, started_rating
from tests.support.refusals import refused
from tests.support.worksheets import fill, submit


def test_three_sign_offs_bring_the_rating_to_the_committee(cast, submitted, mailed):
    told = []
    for reviewer in cast.reviewers:
        assert submitted.stage == "review"
        sign_off(reviewer, submitted.revision, f" Checked by {reviewer.username} ")
        submitted.refresh_from_db()
        told += [name for name, _task in mailed()]
    assert submitted.stage == "committee"
    assert told == ["department", "company", "secretary"]
    assert [(review["level"], review["comment"]) for review in reviews_of(submitted)] == [
        (1, "Checked by second"),
        (2, "Checked by department"),
        (3, "Checked by company"),
    ]


def test_reviews_go_in_order(cast, submitted):
    with refused("not your turn. Next: Team review"):
        sign_off(cast.reviewers[2], submitted.revision)


def test_a_double_click_signs_once(cast, submitted):
    sign_off(cast.second, submitted.revision)
    with refused("already reviewed"):
        sign_off(cast.second, submitted.revision)


def test_only_the_named_reviewers_sign(cast, submitted):
    for stranger in (cast.lead, cast.outsider, cast.compliance, cast.administrator):
        with refused("Only this rating's reviewers", Forbidden):
            sign_off(stranger, submitted.revision)


def test_a_reshuffle_does_not_let_one_person_sign_twice(cast, submitted):
    first, department, company = cast.reviewers
    sign_off(first, submitted.revision)
    sign_off(department, submitted.revision)
    assign_people(cast.lead, submitted, cast.lead, [first], [first, company, department])
    with refused("already reviewed"):
        sign_off(department, submitted.revision)
    assert [item.task for item in waiting_for(cast.lead)] == ["Name another reviewer"]


def test_the_submitter_cannot_step_off_the_team_to_give_a_later_review(cast, submitted):
    sign_off(cast.second, submitted.revision)
    update_person(None, cast.lead, roles=["analyst", "reviewer"])
    assign_people(cast.lead, submitted, cast.second, [], [cast.second, cast.lead, cast.reviewers[2]])
    with refused("must name another reviewer"):
        sign_off(cast.lead, submitted.revision)


def test_a_new_reviewer_declares_first_and_a_conflict_recuses(cast, submitted):
    newcomer = person("newcomer", "reviewer")
    assign_people(cast.lead, submitted, cast.lead, [cast.second], [newcomer, *cast.reviewers[1:]])
    with refused("Declare first"):
        sign_off(newcomer, submitted.revision)
    declare_conflicts(newcomer, submitted, "office", "My sister is a director")
    with refused("recused", Forbidden):
        sign_off(newcomer, submitted.revision)


def test_nor_can_anyone_else_who_wrote_the_worksheet(cast):
    rating, writer = started_rating(cast), cast.outsider
    assign_people(cast.lead, rating, cast.lead, [cast.second, writer], cast.reviewers)
    declare_conflicts(writer, rating)
    save_worksheet(writer, rating, fill(cast, rating).save_count, outlook="positive")
    assign_people(cast.lead, rating, cast.lead, [cast.second], [cast.second, writer, cast.reviewers[2]])
    sign_off(cast.second, revision := submit(cast, rating))
    with refused("must name another reviewer"):
        sign_off(writer, revision)
    assert [item.task for item in waiting_for(cast.lead)] == ["Name another reviewer"]
