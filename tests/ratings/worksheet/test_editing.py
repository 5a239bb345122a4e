import re

import pytest
from django.db import connection
from django.urls import reverse

from methodologies.engine import shipped_sources
from ratings.models import Region, Stage
from ratings.stages import move_to
from ratings.worksheet.saving import save_worksheet, write_figures
from tests.support.cast import started_rating
from tests.support.worksheets import filled_rating, range_case, submitted_rating, worksheet_of

# PostgreSQL takes the write lock with a query, once for the action and once for its audit entry.
LOCKS = 2 * (connection.vendor == "postgresql")


def page(client, rating, name="worksheet:edit"):
    response = client.get(reverse(name, args=[rating.pk]))
    assert response.status_code == 200
    return response.text


def rows(name, *entries):
    return {name: "rows"} | {f"{name}.{key}": [entry[key] for entry in entries] for key in entries[0]}


def latest(rating):
    return worksheet_of(rating).case["years"][-1]


@pytest.mark.parametrize("methodology", shipped_sources())
def test_everything_missing_links_to_a_place_on_the_page(cast, client_of, methodology):
    rating = started_rating(cast, methodology)
    html = page(client_of(cast.lead), rating)
    links = re.findall(r'href="#([^"]+)"', html)
    assert len(links) > len(worksheet_of(rating).result.missing) > 0
    drawer = client_of(cast.lead).post(f"/ratings/{rating.pk}/what-if/steps/").json()["steps"]
    assert [link for link in links if f'id="{link}"' not in html + drawer] == []


def test_figures_are_read_as_people_type_them(cast, post_change):
    rating = started_rating(cast)
    typed = {"cash": "1,234.5", "profit_before_tax": "(12)", "revenue": "１２３４．５"}
    state = post_change(rating, {f"statements.2023.{key}": text for key, text in typed.items()}).json()
    expected = {"cash": "1234.5", "profit_before_tax": "-12", "revenue": "1234.5"}
    assert worksheet_of(rating).case["statements"] == {"2023": expected}
    assert state["cells"]["statements.2023.revenue"]["value"] == "1,234.5"


def test_bad_input_is_kept_named_by_label_and_gives_no_grade(cast, client_of, post_change):
    rating = filled_rating(cast)
    cell = f"statements.{latest(rating)}.inventory"
    entries = rows("adjustments.forecast", {"amount": "", "reason": ""}, {"amount": "0.5", "reason": " "})
    state = post_change(rating, {cell: "<b>12x\0", "statements.1999.cash": "1e99"} | entries).json()
    fields = {cell, "statements.1999.cash", "adjustments.forecast.0.amount", "adjustments.forecast.0.reason"}
    assert {error["field"] for error in state["errors"]} == fields
    assert f"Inventory ({latest(rating)}): “&lt;b&gt;12x” is not a number" in state["html"]["panel"]
    assert not state["ready"]
    assert worksheet_of(rating).result.model_grade == ()
    html = page(client_of(cast.lead), rating)
    assert all(f'value="{typed}"' in html for typed in ("&lt;b&gt;12x", "0.5", "1e99"))


def test_a_save_leaves_unsent_fields_alone(cast, post_change):
    rating = filled_rating(cast)
    before = worksheet_of(rating).content()
    post_change(rating, {"recommendation_reason": "新的\r\n分析", "notes.brand": "虚构的说明"})
    before["recommendation_reason"] = "新的\n分析"
    before["case"].setdefault("notes", {})["brand"] = "虚构的说明"
    assert worksheet_of(rating).content() == before


@pytest.mark.parametrize("fields", [{"judgments.brand": "8"}, {"unit": "\0"}, {"years.last": "9" * 5000}])
def test_a_choice_outside_its_list_is_refused(cast, post_change, fields):
    rating = filled_rating(cast)
    assert post_change(rating, fields).status_code == 422
    assert worksheet_of(rating).save_count == 1


def test_a_stale_tab_that_gives_no_starting_value_replaces_nothing(cast, post_change):
    rating = filled_rating(cast)
    save_worksheet(cast.second, rating, 1, outlook="negative")
    answer = post_change(rating, {"seen": 1, "outlook": "positive", "page_unit": "千元"}).json()
    assert re.search("Invented second.*The unit is now", answer["news"])
    assert re.search("Negative.*Positive", answer["html"]["clashes"], re.S)
    assert worksheet_of(rating).outlook == "negative"


def test_the_grid_asks_only_for_what_applies(cast, post_change):
    rating = started_rating(cast, "pengyuan-leasing")
    grids = {
        licence: post_change(rating, {"judgments.licence": licence, "shape": ""}).json()["figures"]
        for licence in ("commercial", "financial")
    }
    asked = re.compile(r'data-item="capital_adequacy_ratio"[^>]*\basked').search
    assert asked(grids["financial"])
    assert not asked(grids["commercial"])


def test_the_forecast_year_and_the_caveat_are_shown(cast, client_of):
    rating = filled_rating(cast, "golden-financial")
    html = page(client_of(cast.lead), rating)
    assert f"Forecast</span> {latest(rating)}" in html
    assert 'class="caveat"' in html


def test_shares_replace_the_single_tier_until_they_are_removed(cast, post_change):
    rating = started_rating(cast)
    shares = [{"name": "甲", "score": "4", "share": "60%"}, {"name": "乙", "score": "2", "share": "40"}]
    post_change(rating, rows("shares.industry_risk", *shares))
    assert worksheet_of(rating).result.values["industry_risk"] == 3
    post_change(rating, {"shares.industry_risk": "rows", "judgments.industry_risk": "5"})
    assert worksheet_of(rating).case["judgments"] == {"industry_risk": 5}


def test_own_year_weights_need_a_reason_and_can_be_cleared(cast, post_change):
    rating = filled_rating(cast)
    state = post_change(rating, {"year_weights.percent": ["20", "30%", "５０"]}).json()
    assert [error["field"] for error in state["errors"]] == ["year_weights.reason"]
    post_change(rating, {"year_weights.reason": "虚构"})
    assert worksheet_of(rating).result.year_weights == ("20%", "30%", "50%")
    post_change(rating, {"year_weights.percent": ["", "", ""], "year_weights.reason": ""})
    assert "year_weights" not in worksheet_of(rating).case


def test_the_reported_figure_stands_beside_an_adjusted_one(cast, post_change):
    rating = filled_rating(cast)
    year, indicator = latest(rating), next(iter(rating.version.definition.indicators))
    post_change(rating, {f"statements.{year}.cash": "1234"})
    item = rows("adjusted_items", {"item": "cash", "year": year, "value": "1", "reason": "虚构"})
    assert post_change(rating, item).json()["text"]["adjusted_items.0.reported"] == "1,234"
    reported = worksheet_of(rating).result.step(indicator).display
    entry = rows("adjusted_indicators", {"indicator": indicator, "year": "", "value": "7", "reason": "虚构"})
    assert post_change(rating, entry).json()["text"]["adjusted_indicators.0.reported"].startswith(reported)
    assert worksheet_of(rating).result.step(indicator).number == 7


def test_a_range_offers_only_its_own_grades(cast, post_change):
    case, options = range_case()
    rating = filled_rating(cast, case["methodology"], case)
    shown = post_change(rating, {}).json()["shown"]
    assert {name for name in shown if name.startswith("grade.")} == {f"grade.{grade}" for grade in options}
    assert post_change(rating, {"grade_choice.grade": options[0], "grade_choice.reason": "虚构"}).json()[
        "ready"
    ]


def test_cash_flow_ratios_and_the_guarantee_prompt_stand_beside_their_factors(cast, post_change):
    rating = filled_rating(cast)
    year = latest(rating)
    equity = worksheet_of(rating).case["statements"][str(year)]["total_equity"]
    assert "warnings" not in post_change(rating, {}).json()["html"]["beside.special_event"]
    html = post_change(rating, {f"statements.{year}.external_guarantees": equity}).json()["html"]
    assert "80%" in html["beside.special_event"]
    assert html["beside.leverage_volatility"].count("<details") == 2


def test_an_imported_figure_shows_its_origin_until_it_is_retyped(cast, client_of, post_change):
    rating = started_rating(cast)
    origin = {"file": "虚构.csv", "source_file": 1, "sheet": "", "cell": "C7", "caption": "货币资金"}
    write_figures(cast.lead, rating, 0, {2023: {"cash": 5}}, {2023: {"cash": origin}})
    assert 'title="虚构.csv · C7 · 货币资金"' in page(client_of(cast.lead), rating)
    assert (
        post_change(rating, {"statements.2023.cash": "6"}).json()["cells"]["statements.2023.cash"]["origin"]
        == ""
    )
    assert worksheet_of(rating).origins == {}


def test_regions_are_kept_once_and_offered_for_that_year(cast, client_of, post_change):
    first, second = (started_rating(cast, "anrong-nonbank") for _ in range(2))
    region = {"name": "虚构市", "gdp": "5,000", "budget_expenditure": "900"}
    post_change(first, rows("judgments.regions", region, region | {"name": "虚构县", "gdp": "?"}))
    post_change(first, {}, "worksheet:keep_regions")
    assert [(r.name, r.year, r.figures["gdp"]) for r in Region.objects.all()] == [
        ("虚构市", latest(first), "5000")
    ]
    assert '<option value="虚构市"' in page(client_of(cast.lead), second)
    state = post_change(second, rows("judgments.regions", region | {"gdp": "1"})).json()
    assert state["text"]["judgments.regions.0.known"].startswith("Differs")
    assert (
        "虚构市" not in post_change(second, {"years.last": latest(second) - 1, "shape": ""}).json()["figures"]
    )


def test_the_regions_page_corrects_figures_and_keeps_bad_ones_typed(cast, client_of):
    client, url = client_of(cast.methodologist), reverse("worksheet:regions")
    region = {"name": "虚构市", "year": 2024, "figure_gdp": "10", "figure_budget_expenditure": "2"}
    client.post(url, region)
    assert "1,100" in client.post(url, region | {"figure_gdp": "1100"}, follow=True).text
    assert 'value="-3"' in client.post(url, region | {"figure_gdp": "-3"}).text
    assert Region.objects.get().figures == {"gdp": "1100", "budget_expenditure": "2"}


def test_a_reviewer_reads_and_an_outsider_sees_nothing(cast, client_of):
    rating = filled_rating(cast)
    assert "<fieldset disabled>" in page(client_of(cast.reviewers[1]), rating)
    url = reverse("worksheet:save", args=[rating.pk])
    assert client_of(cast.reviewers[1]).post(url, {"seen": 0, "outlook": "negative"}).status_code == 403
    assert client_of(cast.outsider).post(url, {"seen": 1, "outlook": "negative"}).status_code == 404


def test_a_returned_worksheet_shows_why(cast, client_of, post_change):
    rating = submitted_rating(cast)
    assert post_change(rating, {"outlook": "negative"}).status_code == 409
    move_to(cast.reviewers[1], rating, Stage.WORKSHEET, "虚构的退回理由")
    assert "虚构的退回理由" in page(client_of(cast.lead), rating)


def test_query_counts(cast, client_of, django_assert_max_num_queries):
    rating, client = filled_rating(cast), client_of(cast.lead)
    page(client, rating)
    with django_assert_max_num_queries(17 + LOCKS):
        client.post(reverse("worksheet:save", args=[rating.pk]), {"seen": 1, "statements.2023.cash": "1"})
    with django_assert_max_num_queries(22):
        page(client, rating)
