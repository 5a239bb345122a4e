import pytest

from accounts.models import User
from core.prepared import Prepared, reread
from ratings.models import Rating
from tests.support.cast import started_rating


def test_a_query_is_built_once_and_reads_afresh_for_any_ids(cast):
    built = []

    @Prepared
    def names(one, other, *, active):
        built.append(active)
        people = User.objects.filter(pk__in=[one, other], is_active=active)
        return people.order_by("pk").values_list("name", flat=True)

    lead, second = sorted([cast.lead, cast.second], key=lambda person: person.pk)
    assert names(lead.pk, second.pk, active=True) == [lead.name, second.name]
    User.objects.filter(pk=lead.pk).update(is_active=False)
    assert names(lead.pk, second.pk, active=True) == [second.name]
    assert names(0, lead.pk, active=False) == [lead.name]
    assert names(10**30, 10**30, active=True) == []
    assert built == [True, False]
    assert Prepared(User.objects.none)() == []


def test_rereading_a_row_drops_what_it_held_and_brings_the_related_rows(cast, django_assert_num_queries):
    rating = started_rating(cast)
    stale = rating.worksheet
    Rating.objects.filter(pk=rating.pk).update(lead=cast.second)
    with django_assert_num_queries(1):
        reread(rating, "worksheet")
        assert rating.worksheet is not stale
        assert rating.worksheet.rating is rating
    assert rating.lead == cast.second
    with pytest.raises(Rating.DoesNotExist):
        reread(Rating(pk=0))
