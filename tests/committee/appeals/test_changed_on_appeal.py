"""An appeal cannot move a grade without compliance being told."""

import pytest
from django.urls import reverse

from accounts.home.waiting import waiting_for
from compliance.exceptions import lists
from compliance.exceptions.closing import close_exception
from compliance.verification.checks import problems
from tests.support.committee import appeal, decide, decided_rating, review
from tests.support.snapshots import built_once
from tests.support.worksheets import example_case, fill, submit

ALERT = ("compliance", "A decision needs compliance's attention")


@built_once
def under_appeal(cast):
    """The model gives AA, and the first decision was A."""
    rating = decided_rating(cast, overrides=[("Thin capital", -3, "The increase is not paid in")])
    appeal(cast, rating)
    return rating


def heard_again(cast, rating, overrides, **terms):
    submit(cast, rating)
    review(cast, rating)
    return decide(cast, rating, overrides, **terms)


def alerts(cast):
    return {str(item.task): str(item.detail) for item in waiting_for(cast.compliance)}


def test_two_notches_up_on_unchanged_inputs_alerts_compliance_with_the_new_grade(cast, mailed, client_of):
    rating = under_appeal(cast)
    mailed()
    decision = heard_again(cast, rating, [("Thin capital", -1, "Partly paid in")])
    assert ALERT in mailed()
    assert alerts(cast) == {
        "Review an appeal": "A → AA- (+2) · Stand-alone grade a → aa- · The inputs did not change",
        "Review a large override": "Model AA, final AA- on appeal (first decided at A)",
    }
    first = rating.decisions.get(on_appeal=False)
    page = client_of(cast.compliance).get(reverse("compliance:override_review", args=[rating.pk, first.pk]))
    assert list(page.context["decisions"]) == [decision, first]
    close_exception(cast.compliance, lists.APPEALS, decision, "The capital is verified")
    assert ("Review an appeal" in alerts(cast), list(problems())) == (False, [])


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"notes": {"brand": "Reworded"}}, "The inputs did not change"),
        (
            {"adjusted_items": [{"item": "cash", "year": 2025, "value": "11", "reason": "A"}]},
            "Inputs changed: 1",
        ),
    ],
)
def test_touching_the_worksheet_does_not_avoid_the_alert(cast, change, said):
    rating = under_appeal(cast)
    fill(cast, rating, example_case() | change)
    heard_again(cast, rating, [])
    assert alerts(cast)["Review an appeal"].endswith(said)


def test_a_better_outlook_alone_alerts_too(cast):
    heard_again(cast, under_appeal(cast), [("Thin capital", -3, "Still")], outlook="positive")
    assert alerts(cast)["Review an appeal"] == "A · Outlook Stable → Positive · The inputs did not change"


def test_an_appeal_that_changes_nothing_is_no_exception(cast):
    heard_again(cast, under_appeal(cast), [("Thin capital", -3, "Still")])
    assert "Review an appeal" not in alerts(cast)
