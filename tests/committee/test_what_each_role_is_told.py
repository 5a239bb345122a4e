"""What reaches those who judge or assign a rating without their looking for it."""

from datetime import timedelta

from django.urls import reverse

from accounts.home.waiting import waiting_for
from accounts.people.actions import update_person
from core import clock
from ratings.assignments.actions import start_rating
from ratings.models import Rating
from ratings.papers.actions import waive_paper
from ratings.papers.checklist import STANDARD
from tests.support.committee import appeal, convene, review
from tests.support.papers import require_papers
from tests.support.reports import issued_rating
from tests.support.worksheets import filled_rating, submit


def test_reviewers_and_members_see_a_waiver_where_they_decide(cast, client_of):
    rating = filled_rating(cast)
    require_papers()
    for category in STANDARD:
        waive_paper(cast.lead, rating, category.key, f"No {category.key} were had")
    submit(cast, rating)
    review(cast, rating)
    convene(cast, rating)
    for person, page in ((cast.reviewers[1], "reviews"), (cast.members[1], "decide")):
        shown = client_of(person).get(reverse(f"committee:{page}", args=[rating.pk])).text
        assert "Visit records · No visits were had" in shown


def test_an_appeal_is_read_before_the_first_hearings_rounds(cast, decided, client_of):
    def rounds_come_first():
        page = client_of(cast.chair).get(reverse("committee:decide", args=[decided.pk])).text
        return page.index('id="rounds"') < page.index('id="financials"')

    assert rounds_come_first()
    appeal(cast, decided)
    submit(cast, decided)
    review(cast, decided)
    convene(cast, decided)
    assert not rounds_come_first()


def test_the_head_is_reminded_of_a_surveillance_whose_team_has_left(cast):
    rating = issued_rating(cast)
    for analyst in (cast.lead, cast.second):
        update_person(cast.administrator, analyst, is_active=False)
    assert waiting_for(cast.head) == []
    with clock.travel_to(clock.now() + timedelta(days=330)):
        [item] = waiting_for(cast.head)
        assert (item.task, item.subject) == ("Assign the surveillance", str(rating.issuer))
        begun = start_rating(cast.head, rating.issuer, rating.version, lead=cast.outsider)
        assert begun.kind == Rating.Kind.SURVEILLANCE
        assert waiting_for(cast.head) == []
