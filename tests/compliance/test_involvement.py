from compliance.verification.involvement import involvement_problems
from ratings.models import Author
from reports.models import TakeOver
from tests.support.worksheets import filled_rating


def test_an_author_who_is_taken_out_of_the_table_is_found(cast):
    rating = filled_rating(cast)
    assert list(involvement_problems()) == []
    Author.objects.all().delete()
    (problem,) = involvement_problems()
    assert problem.startswith(f"Rating #{rating.pk}: table ratings.author")
    assert problem.endswith(f"person #{cast.lead.pk}.")


def test_a_take_over_that_the_trail_does_not_hold_is_found(cast):
    TakeOver.objects.create(rating=filled_rating(cast), user=cast.second)
    (problem,) = involvement_problems()
    assert "reports.takeover" in problem
