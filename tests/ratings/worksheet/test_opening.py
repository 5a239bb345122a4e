from decimal import Decimal

import pytest
from django.urls import reverse

from core import clock
from core.refusals import Refusal
from methodologies.engine import loads_case, shipped_sources
from ratings.assignments.actions import abandon_rating, start_rating
from ratings.history.actions import publish_rating
from ratings.models import Rating, Stage, Worksheet
from ratings.regions.actions import save_region
from ratings.revisions.submission import why_not_submit
from tests.support.cast import started_rating
from tests.support.reports import issued_rating
from tests.support.worksheets import example_case, filled_rating, submitted_rating, worksheet_of


def published(cast, methodology="pengyuan-corporate", case=None):
    rating = submitted_rating(cast, methodology, case)
    rating.stage = Stage.REPORT
    publish_rating(None, rating, grade="AA", outlook="stable", watch="", bonds=[], valid_until=clock.today())
    return rating


@pytest.mark.parametrize("methodology", shipped_sources())
def test_an_exported_case_opens_a_worksheet_with_the_same_result(cast, client_of, methodology):
    first = filled_rating(cast, methodology)
    response = client_of(cast.lead).get(reverse("worksheet:export_case", args=[first.pk]))
    second = started_rating(cast, methodology, case=loads_case(response.getvalue()))
    assert worksheet_of(second).result.model_grade
    assert worksheet_of(second).result.snapshot() == worksheet_of(first).result.snapshot()


def test_a_case_file_keeps_its_exact_numbers_and_may_be_incomplete(cast):
    case = {"unit": "元", "years": ["2023"], "statements": {"2023": {"cash": Decimal("44697079000000.37")}}}
    worksheet = worksheet_of(started_rating(cast, case=case | {"notes": {"brand": "虚\0构"}}))
    assert worksheet.case["statements"] == {"2023": {"cash": "44697079000000.37"}}
    assert (worksheet.case["years"], worksheet.case["notes"]) == ([2023], {"brand": "虚构"})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"methodology": "golden-financial"}, "another methodology"),
        ({"unit": None}, "Unit: required"),
        ({"years": None}, "Rated years: required"),
        (
            {"statements": {"2023": {"inventory": "NaN"}}, "judgments": {"brand": 9}},
            r"Inventory \(2023\).*“9”",
        ),
        ({"adjustments": "none"}, "must be a list"),
    ],
)
def test_a_faulty_case_file_starts_nothing(cast, change, message):
    with pytest.raises(Refusal, match=message):
        started_rating(cast, case=example_case() | change)
    assert not Rating.objects.exists()


def test_statements_of_an_issued_rating_serve_another_methodology(cast):
    first = published(cast)
    worksheet = worksheet_of(started_rating(cast, "pengyuan-leasing", first.issuer))
    assert worksheet.case["statements"] == first.revision.case["statements"]
    assert worksheet.case["unit"] == first.revision.case["unit"]
    assert worksheet.origins[str(first.revision.case["years"][-1])]["total_assets"] == {"rating": first.pk}
    assert worksheet.case["judgments"] == {}


def test_every_line_and_period_carries_to_the_next_rating_but_no_answer(cast):
    more = {"interim": {"2026-03-31": {"fixed_assets": "1.5"}}, "parent": {"2025": {"other_payables": "2"}}}
    first = published(cast, case=example_case() | more | {"answers": {"net_loss": "虚构"}})
    worksheet = worksheet_of(started_rating(cast, issuer=first.issuer))
    assert {section: worksheet.case[section] for section in more} == more
    assert worksheet.origins["parent-2025"] == {"other_payables": {"rating": first.pk}}
    assert "answers" not in worksheet.case


def test_another_teams_unissued_work_is_never_carried(cast):
    second = filled_rating(cast)
    abandon_rating(cast.lead, second, "虚构的理由")
    others = start_rating(cast.outsider, second.issuer, second.version)
    assert worksheet_of(others).case["statements"] == {}
    abandon_rating(cast.outsider, others, "虚构的理由")
    own = started_rating(cast, issuer=second.issuer)
    assert worksheet_of(own).case["statements"] == worksheet_of(second).case["statements"]


def test_a_forecast_is_not_carried_as_an_audited_year(cast):
    first = published(cast, "golden-financial")
    years = first.revision.case["years"]
    case = worksheet_of(started_rating(cast, "golden-financial", first.issuer)).case
    assert case["years"] == [year + 1 for year in years]
    assert max(case["statements"]) == str(years[-2])


def test_surveillance_rolls_a_year_on_and_marks_what_it_carried(cast, post_change):
    adjustments = [{"factor": "other", "amount": -1, "reason": "虚构"}]
    first = published(cast, case=example_case() | {"adjustments": adjustments})
    old, rating = first.revision.case, started_rating(cast, issuer=first.issuer)
    worksheet = worksheet_of(rating)
    assert worksheet.case["years"] == [year + 1 for year in old["years"]]
    assert worksheet.case["judgments"] == old["judgments"]
    assert set(worksheet.unconfirmed) == {
        "adjustments.other",
        *(f"judgments.{key}" for key in old["judgments"]),
    }
    assert "carried over (9 left)" in why_not_submit(rating)

    another_tier = old["judgments"]["brand"] % 7 + 1
    state = post_change(
        rating, {"confirmed.judgments.products": "on", "judgments.brand": another_tier}
    ).json()
    assert set(worksheet.unconfirmed) - set(worksheet_of(rating).unconfirmed) == {
        "judgments.products",
        "judgments.brand",
    }
    assert "carried.judgments.diversity" in state["shown"]
    assert "carried.judgments.brand" not in state["shown"]


def test_surveillance_takes_the_new_years_regional_figures_or_none(cast):
    regions = [
        {"name": name, "gdp": "5000", "budget_expenditure": "900"} for name in ("虚构甲市", "虚构乙市")
    ]
    case = example_case("anrong-nonbank")
    case["judgments"]["regions"] = regions
    first = published(cast, "anrong-nonbank", case)
    save_region(cast.lead, "虚构甲市", case["years"][-1] + 1, {"gdp": "5,200", "budget_expenditure": "950"})
    rolled = worksheet_of(started_rating(cast, "anrong-nonbank", first.issuer)).case["judgments"]["regions"]
    assert rolled == [{"name": "虚构甲市", "gdp": "5200", "budget_expenditure": "950"}, {"name": "虚构乙市"}]


def test_carried_figures_are_the_sealed_ones(cast):
    issued = issued_rating(cast)
    case = issued.worksheet.case
    year = min(case["statements"])
    sealed, case["statements"][year]["total_assets"] = case["statements"][year]["total_assets"], "1"
    Worksheet.objects.update(case=case)
    carried = started_rating(cast, issuer=issued.issuer).worksheet.case
    assert carried["statements"][year]["total_assets"] == sealed
