import pytest
from playwright.sync_api import expect

from committee.voting.ballots import cast_ballot
from methodologies.engine import notch
from ratings.models import HistoryEvent
from tests.support.cast import started_rating
from tests.support.committee import convene, decided_rating, rating_in_vote, review, reviewed_rating
from tests.support.reports import issue, issued_rating
from tests.support.worksheets import example_case, fill, submit

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def from_home(page, task):
    page.goto("/")
    page.get_by_role("link", name=task).click()
    return page


def add_override(page, name, notches, reason):
    click(page, "Add an override")
    row = page.locator("#overrides .override").last
    row.get_by_label("Name of the override").fill(name)
    row.get_by_label("Notches").fill(str(notches))
    row.get_by_label("Reason").fill(reason)


def agree(page):
    page.get_by_label("Agree", exact=True).check()
    click(page, "Cast my ballot")
    expect(page.get_by_text("Your ballot is cast.")).to_be_visible()


def others_agree(members, rating):
    for member in members:
        cast_ballot(member, rating.rounds.last(), "agree")


def test_a_split_vote_and_a_second_round(cast, page_of):
    rating = reviewed_rating(cast)
    convene(cast, rating)
    model, lower = rating.revision.model_grade, notch(rating.revision.model_grade, -1)
    chair = from_home(page_of(cast.chair), "Propose a motion")
    click(chair, "Put it to the vote")
    expect(chair.get_by_text("Yet to vote")).to_have_count(5)
    reason = chair.get_by_label("Your reason")
    reason.fill("Half a thought")

    tablet = from_home(page_of(cast.members[1], width=820, height=1180), "Vote on a motion")
    tablet.get_by_label("Dissent", exact=True).check()
    tablet.get_by_label("Your own grade").select_option(lower)
    tablet.get_by_label("Your reason").fill("The guarantees are too large")
    click(tablet, "Cast my ballot")
    expect(tablet.get_by_text("Your sealed ballot")).to_be_visible()
    assert tablet.evaluate("document.documentElement.scrollWidth") <= 820

    expect(chair.get_by_text("Yet to vote")).to_have_count(4)
    expect(reason).to_have_value("Half a thought")
    expect(reason).to_be_focused()
    assert "guarantees are too large" not in chair.content()
    agree(chair)
    others_agree(cast.members[2:4], rating)
    cast_ballot(cast.members[4], rating.rounds.last(), "dissent", lower, "I share that doubt")

    expect(chair.get_by_text("Round 1 reached no decision")).to_be_visible()
    expect(chair.locator("#rounds")).to_contain_text("The guarantees are too large")
    add_override(chair, "A slip", 1, "Removed again")
    chair.get_by_text("Remove", exact=True).click()
    add_override(chair, "Guarantees", -1, "They are 90% of equity")
    expect(chair.locator("[data-proposed-grade]")).to_have_text(lower)
    click(chair, "Put it to the vote")
    agree(chair)
    others_agree(cast.members[2:5], rating)
    expect(tablet.get_by_text("Motion of round 2")).to_be_visible()
    agree(tablet)
    expect(chair.locator("[data-final-grade]")).to_have_text(lower)
    decision = rating.decisions.get()
    assert (decision.model_grade, decision.grade, decision.round.number) == (model, lower, 2)
    assert [override.name for override in decision.motion.overrides.all()] == ["Guarantees"]


def test_the_chair_unfolds_the_motion_and_changes_it(cast, page_of):
    rating = rating_in_vote(cast)
    lower = notch(rating.revision.model_grade, -1)
    chair = from_home(page_of(cast.chair), "Vote on a motion")
    chair.get_by_label("Your reason").fill("Half a thought")
    chair.get_by_text("Change the motion").click()
    add_override(chair, "Guarantees", -1, "They are 90% of equity")
    expect(chair.locator("[data-proposed-grade]")).to_have_text(lower)
    expect(chair.get_by_label("Your reason")).to_have_value("Half a thought")
    click(chair, "Put it to the vote")
    expect(chair.get_by_text("Motion of round 2")).to_be_visible()
    assert rating.rounds.last().motion.grade == lower


def test_an_appeal(cast, page_of):
    rating = decided_rating(cast, overrides=[("Thin capital", -1, "The increase is not paid in")])
    lead = from_home(page_of(cast.lead), "Tell the issuer of the decision")
    click(lead, "Record that the issuer was told")
    lead.get_by_text("The issuer appeals").click()
    lead.get_by_label("Grounds of the appeal").fill("The capital has now been paid in")
    lead.get_by_label("New material").set_input_files(
        {"name": "验资报告.txt", "mimeType": "text/plain", "buffer": b"paid"}
    )
    click(lead, "Lodge the appeal")
    expect(lead.get_by_text("The appeal is lodged")).to_be_visible()
    submit(cast, rating)

    for reviewer in cast.reviewers:
        page = from_home(page_of(reviewer), "Review a rating")
        expect(page.get_by_role("link", name="验资报告.txt")).to_be_visible()
        click(page, "Sign off")
        expect(page.get_by_text("Signed off.")).to_be_visible()
    secretary = from_home(page_of(cast.secretary), "Put a rating on a meeting's agenda")
    click(secretary, "Schedule the meeting")
    expect(secretary.get_by_text("The meeting is scheduled.")).to_be_visible()

    chair = from_home(page_of(cast.chair), "Propose a motion")
    expect(chair.get_by_text("The capital has now been paid in")).to_be_visible()
    click(chair, "Put it to the vote")
    expect(chair.get_by_text("Motion of round 2")).to_be_visible()
    others_agree(cast.members[1:5], rating)
    agree(chair)
    rating.refresh_from_db()
    expect(chair.locator("[data-final-grade]")).to_have_text(rating.revision.model_grade)
    assert (rating.stage, rating.decisions.count()) == ("report", 2)
    lead.reload()
    expect(lead.get_by_text("Decision on appeal")).to_be_visible()
    expect(lead.get_by_text("Lodge the appeal")).to_have_count(0)


def test_a_surveillance_downgrade(cast, page_of):
    first = issued_rating(cast)
    rating = started_rating(cast, issuer=first.issuer, occasion="A guarantee was called")
    case = example_case()
    case["adjustments"] = [
        *case.get("adjustments", []),
        {"factor": "other", "amount": -2, "reason": "Called"},
    ]
    fill(cast, rating, case)
    submit(cast, rating)
    review(cast, rating)
    convene(cast, rating)
    before = first.revision.model_grade

    chair = from_home(page_of(cast.chair, width=1180, height=820), "Propose a motion")
    expect(chair.locator(".headline")).to_contain_text(f"Previous rating {before}")
    expect(chair.locator("#since")).to_contain_text("-2 · Called")
    add_override(chair, "Refinancing", -1, "Banks have cut their lines")
    chair.get_by_label("Outlook").select_option("negative")
    chair.get_by_label("Watch", exact=True).select_option("negative")
    click(chair, "Put it to the vote")
    expect(chair.get_by_text("Motion of round 1")).to_be_visible()
    others_agree(cast.members[1:5], rating)
    agree(chair)

    lead = from_home(page_of(cast.lead), "Tell the issuer of the decision")
    click(lead, "Record that the issuer was told")
    click(lead, "Record the answer")
    expect(lead.get_by_text("The report can be prepared.")).to_be_visible()
    rating.refresh_from_db()
    issue(cast, rating)
    event = HistoryEvent.objects.last()
    assert (event.kind, event.move, event.grade, event.watch) == (
        "downgraded",
        -3,
        notch(before, -3),
        "negative",
    )
    lead.goto(first.issuer.get_absolute_url())
    expect(lead.get_by_role("cell", name="Downgraded −3")).to_be_visible()
