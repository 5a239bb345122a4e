import pytest

from accounts.home.waiting import waiting_for
from accounts.models import User
from core.refusals import Forbidden, Refusal
from ratings.models import Rating
from ratings.team.conflicts import declare_conflicts
from ratings.team.staffing import assign_people, reviewers_of, staffing_gaps
from tests.support.cast import started_rating


@pytest.mark.parametrize(
    ("reviewers", "message"),
    [
        (lambda cast: [cast.second, cast.reviewers[1], cast.reviewers[1]], "three different people"),
        (lambda cast: [cast.reviewers[1], cast.second, cast.reviewers[2]], "Only the first reviewer"),
        (lambda cast: [cast.second, cast.chair, cast.reviewers[2]], "not an active reviewer"),
    ],
)
def test_the_three_reviewers_follow_article_23(cast, reviewers, message):
    rating = started_rating(cast)
    with pytest.raises(Refusal, match=message):
        assign_people(cast.lead, rating, cast.lead, [cast.second], reviewers(cast))
    assert reviewers_of(rating) == cast.reviewers


def test_gaps_name_all_that_is_lacking(cast):
    rating = started_rating(cast)
    assert staffing_gaps(rating) == []
    assign_people(cast.lead, rating, cast.outsider, [], [None, *cast.reviewers[1:]])
    assert staffing_gaps(rating) == [
        "The team needs at least 2 analysts.",
        "Nobody is named for: Team review.",
        "Yet to declare conflicts of interest: Invented outsider.",
    ]


def test_an_administrator_cannot_staff_a_rating(cast):
    with pytest.raises(Forbidden):
        assign_people(cast.administrator, started_rating(cast), cast.outsider, [], cast.reviewers)


def test_compliance_replaces_a_team_that_has_left(cast):
    rating = started_rating(cast)
    User.objects.filter(id__in=[cast.lead.pk, cast.second.pk]).update(is_active=False)
    assert "Name a new team" in [item.task for item in waiting_for(cast.compliance)]
    assign_people(cast.compliance, rating, cast.outsider, [], [None, None, None])
    assert list(rating.team) == [cast.outsider]
    assert "Name a new team" not in [item.task for item in waiting_for(cast.compliance)]


def test_a_conflict_closes_the_file_and_bars_a_return(cast, client_of):
    rating = started_rating(cast)
    declare_conflicts(cast.second, rating, "office", "A relative is a director.")
    assert not Rating.objects.visible_to(cast.second).exists()
    answer = client_of(cast.second).get(rating.get_absolute_url())
    assert (answer.status_code, "You are recused" in answer.text) == (403, True)
    with pytest.raises(Refusal, match="is recused"):
        assign_people(cast.lead, rating, cast.lead, [cast.second], cast.reviewers)


def test_a_conflict_needs_its_description(cast):
    with pytest.raises(Refusal, match="describe it"):
        declare_conflicts(cast.second, started_rating(cast), "office", " ")


def test_declaring_returns_only_to_this_site(cast, client_of):
    rating = started_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    client = client_of(cast.outsider)
    assert "I have no conflict" in client.get(rating.get_absolute_url(), follow=True).text
    answer = client.post(f"/ratings/{rating.pk}/declare/", {"clear": "", "next": "//example.com/"})
    assert answer.url == rating.get_absolute_url()
    assert "I have no conflict" not in client.get(answer.url).text
