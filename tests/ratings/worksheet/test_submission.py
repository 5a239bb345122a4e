from datetime import date

import pytest

from core import clock
from core.refusals import Refusal
from methodologies.engine import notch, shipped_definition, shipped_sources
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Bond, Revision, Stage
from ratings.revisions.submission import submit_worksheet, why_not_submit
from ratings.stages import move_to
from ratings.worksheet.saving import StaleWorksheet, save_worksheet
from tests.support.cast import started_rating
from tests.support.worksheets import filled_rating, range_case, submit, submitted_rating, worksheet_of


@pytest.mark.parametrize("methodology", shipped_sources())
def test_submission_freezes_the_inputs_and_the_result(cast, methodology):
    rating = submitted_rating(cast, methodology)
    revision = Revision.objects.get(rating=rating)
    expected = next(iter(shipped_definition(methodology).examples.values())).expect.model_grade
    assert (rating.stage, rating.revision) == (Stage.REVIEW, revision)
    assert revision.model_grade == revision.recommended_grade == expected
    assert revision.case == worksheet_of(rating).case
    assert revision.snapshot == revision.result.snapshot()


def test_an_empty_worksheet_is_refused_with_every_reason_by_label(cast):
    rating = started_rating(cast)
    with pytest.raises(Refusal) as refusal:
        submit(cast, rating)
    total_assets = rating.version.definition.labels["total_assets"].en
    for reason in (total_assets, "scope", "Choose the outlook", "rating opinion"):
        assert reason in str(refusal.value)
    assert not Revision.objects.exists()


def test_a_range_must_be_narrowed_first(cast):
    case, options = range_case()
    rating = filled_rating(cast, case["methodology"], case)
    assert "is a range" in why_not_submit(rating)
    save_worksheet(
        cast.lead, rating, 1, case=case | {"grade_choice": {"grade": options[1], "reason": "虚构"}}
    )
    assert submit(cast, rating).indicative_grade == options[1]


def test_a_recommendation_that_differs_needs_a_reason(cast):
    rating = filled_rating(cast)
    save_worksheet(cast.lead, rating, 1, recommended_grade="C")
    assert "Give the reason" in why_not_submit(rating)
    save_worksheet(cast.lead, rating, 2, recommendation_reason="虚构的理由")
    assert submit(cast, rating).recommended_grade == "C"


def test_the_team_must_be_complete(cast):
    rating = filled_rating(cast)
    rating.participants.filter(user=cast.second).delete()
    with pytest.raises(Refusal, match="at least 2 analysts"):
        submit(cast, rating)


def test_a_stale_page_and_a_double_click_submit_nothing(cast):
    rating = filled_rating(cast)
    with pytest.raises(StaleWorksheet):
        submit_worksheet(cast.lead, rating, 0)
    submit(cast, rating)
    with pytest.raises(Refusal):
        submit(cast, rating)
    assert Revision.objects.count() == 1


def test_reworking_leaves_the_first_revision_as_it_was(cast):
    rating = submitted_rating(cast)
    move_to(cast.second, rating, Stage.WORKSHEET, "虚构的退回理由")
    save_worksheet(cast.lead, rating, 1, outlook="negative")
    submit(cast, rating)
    assert list(rating.revisions.order_by("number").values_list("number", "outlook")) == [
        (1, "stable"),
        (2, "negative"),
    ]


def test_bonds_are_graded_from_the_recommendation(cast, post_change):
    issuer = create_issuer(cast.lead, name="虚构发债公司")
    long, short = (
        Bond.objects.create(issuer=issuer, name=f"虚构{term}", term=term, matures_on=date(2040 + n, 1, 1))
        for n, term in enumerate(["long", "short"])
    )
    rating = filled_rating(cast, issuer=issuer, bonds=[long, short])
    name = f"bonds.{long.pk}.notches"
    row = {name: "rows", f"{name}.factor": "subordination", f"{name}.reason": "虚构的次级条款"}
    assert not post_change(rating, row | {f"{name}.notches": "1.5"}).json()["ready"]
    assert worksheet_of(rating).bonds[0]["notches"][0]["notches"] == "1.5"
    with pytest.raises(Refusal, match="whole number of notches"):
        submit(cast, rating)
    post_change(rating, row | {f"{name}.notches": "（２）", f"bonds.{short.pk}.grade": "A-2"})
    revision = submit(cast, rating)
    assert [bond["grade"] for bond in revision.bonds] == [notch(revision.model_grade, -2), "A-2"]


def test_a_guarantors_higher_grade_is_offered_and_may_be_taken(cast, post_change):
    issuer, guarantor = (create_issuer(cast.lead, name=name) for name in ("虚构发债公司", "虚构担保公司"))
    record_earlier_rating(cast.compliance, guarantor, clock.today(), "AAA")
    bond = Bond.objects.create(issuer=issuer, name="虚构债", matures_on=date(2040, 1, 1), guarantor=guarantor)
    rating, shown = filled_rating(cast, issuer=issuer, bonds=[bond]), f"bonds.{bond.pk}.result"
    own = worksheet_of(rating).result.model_grade[0]
    assert post_change(rating, {}).json()["text"][shown] == own != "AAA"
    assert post_change(rating, {f"bonds.{bond.pk}.guarantor_grade": "on"}).json()["text"][shown] == "AAA"
    assert submit(cast, rating).bonds[0]["grade"] == "AAA"
