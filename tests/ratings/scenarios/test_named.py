import json
from io import BytesIO
from unittest import mock
from zipfile import ZipFile

import pytest
from django.urls import reverse

from compliance.packs.verification import check_pack
from compliance.packs.writing import write_pack
from compliance.trail.wording import worded
from compliance.verification.recomputing import Record
from compliance.verification.revisions import revision_findings
from compliance.verification.scenarios import scenario_problems
from core.models import AuditEntry
from core.refusals import Forbidden, Refusal
from methodologies.engine import shipped_definition
from ratings.exhibits.drafting import standard_node
from ratings.exhibits.facts import Facts
from ratings.exhibits.standard import standard_exhibit
from ratings.scenarios.named import actions
from ratings.scenarios.named.comparing import scenario_changes
from ratings.scenarios.named.filling import forecast_gaps
from ratings.scenarios.named.grading import work_out
from ratings.scenarios.named.summary import summaries, summaries_of
from ratings.scenarios.named.tables import report_table, side_by_side
from ratings.scenarios.shocks import Shock
from ratings.scenarios.what_ifs import kept_what_ifs
from ratings.worksheet.saving import StaleWorksheet, save_worksheet
from ratings.write_up.chapters.freezing import text_gaps
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc
from reports.committee_paper.composing import committee_paper_html
from tests.support.scenarios import add_projection, projectable_case, scenario_for
from tests.support.worksheets import filled_rating, submit, worksheet_of

MARGIN, GROWTH = "drivers.sales_margin.2026", "drivers.sales_growth.2026"


def change_case(cast, rating, **parts):
    sheet = worksheet_of(rating)
    save_worksheet(cast.lead, rating, sheet.save_count, case=sheet.case | parts)


def test_two_analysts_at_once_lose_nothing(cast):
    rating = filled_rating(cast)
    number = add_projection(cast.lead, rating)

    def save(user, typed, bases):
        return actions.save_scenario(user, rating, number, typed, bases).refused

    assert not save(cast.lead, {MARGIN: "15%", "note": "甲"}, {MARGIN: "", "note": ""})
    refused = save(
        cast.second, {MARGIN: "12", GROWTH: "-5", "note": "乙"}, {MARGIN: "", GROWTH: "", "note": ""}
    )
    assert list(refused) == [MARGIN]
    assert "“15”" in refused[MARGIN]
    change_case(cast, rating, notes={"brand": "虚构"})
    (stored,) = worksheet_of(rating).scenarios
    assert (stored["drivers"]["sales_margin"], stored["drivers"]["sales_growth"]) == (
        {"2026": "15"},
        {"2026": "-5"},
    )
    assert stored["note"] == "甲\n乙"
    assert not save(cast.second, {MARGIN: "12"}, {MARGIN: "15"})
    words = worded(AuditEntry.objects.last(), rating.version.definition)
    assert {(each.name, each.before, each.after) for each in words.changes} == {
        ("Scenario", "", "Base case"),
        ("Drivers › Gross margin (%) › 2026", "15", "12"),
    }


def test_bad_values_are_refused_by_field_and_a_double_click_adds_one_scenario(cast):
    rating = filled_rating(cast)
    first, again = (actions.add_scenario(cast.lead, rating, "base", after=0) for _ in range(2))
    other = actions.add_scenario(cast.lead, rating, "base", after=first.id)
    assert (again.id, other.name) == (first.id, "Base case 2")
    bad = {
        MARGIN: "101",
        GROWTH: "1,5",
        "name": first.name,
        "years": "4",
        "supports": "luck",
        "drivers.x.2026": "1",
    }
    assert actions.save_scenario(cast.lead, rating, other.id, bad, {}).refused.keys() == bad.keys()
    with pytest.raises(Refusal, match="would make Cash and bank balances negative"):
        actions.add_shock(cast.lead, rating, other.id, Shock("cash", "-200", year=2025))
    with pytest.raises(Forbidden):
        actions.remove_scenario(cast.reviewers[1], rating, other.id)
    seen = worksheet_of(rating).save_count
    actions.remove_scenario(cast.lead, rating, other.id)
    assert actions.add_scenario(cast.lead, rating, "shock").id > other.id
    with pytest.raises(Refusal, match="has been removed"):
        actions.save_scenario(cast.lead, rating, other.id, {"name": "x"}, {})
    with pytest.raises(StaleWorksheet):
        save_worksheet(cast.lead, rating, seen, outlook="negative")


def test_a_scenario_follows_the_worksheet_and_does_not_count_its_own_adjustment(cast):
    rating = filled_rating(cast)
    add_projection(cast.lead, rating, supports="forecast")
    (before,) = summaries_of(worksheet_of(rating))
    assert before["notes"][0]["en"].startswith("The worksheet has no adjustment for")
    entries = [
        *worksheet_of(rating).case.get("adjustments", ()),
        {"factor": "forecast", "amount": "-2", "reason": "虚构"},
    ]
    change_case(cast, rating, adjustments=entries)
    (after,) = summaries_of(worksheet_of(rating))
    assert after["periods"][0]["grade"] != before["periods"][0]["grade"]
    assert after["grade"] == before["grade"]
    assert "are without it" in after["notes"][0]["en"]
    assert after["start"] == before["start"] == before["periods"][0]["grade"]
    assert f"the worksheet's grade is {before['start']}; adjusted" in after["notes"][1]["en"]
    assert "the actual year's has them" in report_table([after]).note
    assert "the actual year's has them" not in report_table([before]).note


def test_a_scenario_fills_the_forecast_year_and_says_when_they_part(cast, client_of):
    rating = filled_rating(cast, "golden-financial")
    number = add_projection(cast.lead, rating, **{"drivers.asset_growth.2026": "50"})
    before = worksheet_of(rating)
    client = client_of(cast.lead)
    client.post(reverse("scenarios:fill_forecast", args=[rating.pk, number]), {"seen": before.save_count})
    sheet = worksheet_of(rating)
    assets = [float(sheet.case["statements"][year]["total_assets"]) for year in ("2025", "2026")]
    assert assets[1] == assets[0] * 1.5
    (summary,) = summaries_of(sheet)
    assert summary["periods"][0]["grade"] == summary["periods"][1]["grade"] == sheet.result.model_grade[0]
    assert summary["notes"][0]["en"] == "The worksheet's forecast year is this scenario's."
    assert "From the scenario “Base case”" in client.get(reverse("worksheet:edit", args=[rating.pk])).text
    actions.save_scenario(cast.lead, rating, number, {"drivers.spread.2026": "1"}, {})
    assert "now differ" in summaries_of(worksheet_of(rating))[0]["notes"][0]["en"]


def filled_forecast(cast):
    rating = filled_rating(cast, "golden-financial")
    number = add_projection(cast.lead, rating)
    actions.fill_forecast(cast.lead, rating, worksheet_of(rating).save_count, number)
    return rating, number


def retype(cast, rating, year, **figures):
    statements = worksheet_of(rating).case["statements"]
    change_case(cast, rating, statements=statements | {year: statements[year] | figures})


def test_a_forecast_year_that_its_scenario_has_left_behind_stops_submission(cast):
    rating, number = filled_forecast(cast)
    retype(cast, rating, "2026", net_profit="1")
    assert not list(forecast_gaps(worksheet_of(rating)))
    retype(cast, rating, "2025", net_profit="1")
    with pytest.raises(Refusal, match="“Base case” has changed since it filled the forecast year"):
        submit(cast, rating)
    actions.fill_forecast(cast.lead, rating, worksheet_of(rating).save_count, number)
    assert not list(forecast_gaps(worksheet_of(rating)))
    change_case(cast, rating, years=[2025, 2026, 2027])
    with pytest.raises(Refusal, match="2026 is rated as an audited year, but still holds figures"):
        submit(cast, rating)


def test_filled_figures_follow_their_scenarios_name_and_outlive_it_as_typed(cast):
    rating, number = filled_forecast(cast)
    figures = worksheet_of(rating).case["statements"]["2026"]
    actions.save_scenario(cast.lead, rating, number, {"name": "虚构"}, {})
    assert worksheet_of(rating).origins["2026"]["total_assets"] == {"scenario": "虚构"}
    actions.remove_scenario(cast.lead, rating, number)
    sheet = worksheet_of(rating)
    assert ("2026" in sheet.origins, sheet.case["statements"]["2026"]) == (False, figures)


def test_a_downside_says_when_a_new_audited_year_overtakes_its_drivers(cast):
    rating = filled_rating(cast)
    number = add_projection(cast.lead, rating, "downside")
    statements = worksheet_of(rating).case["statements"]
    change_case(cast, rating, years=[2024, 2025, 2026], statements=statements | {"2026": statements["2025"]})

    def notes():
        return " ".join(note["en"] for note in summaries_of(worksheet_of(rating))[0]["notes"])

    assert "The drivers typed for 2026 no longer apply" in notes()
    actions.save_scenario(cast.lead, rating, number, {"drivers.payout.2027": "30"}, {})
    assert "no longer apply" not in notes()
    assert worksheet_of(rating).scenarios[0]["drivers"] == {"payout": {"2027": "30"}}


def test_the_comparison_shows_each_scenarios_drivers_and_works_out_only_what_changed(cast):
    rating = filled_rating(cast)
    number = add_projection(cast.lead, rating, years="1", **{MARGIN: "17.25"})
    actions.add_scenario(cast.lead, rating, "shock")
    summaries_of(worksheet_of(rating))
    actions.save_scenario(cast.lead, rating, number, {MARGIN: "16.125"}, {})
    with mock.patch("ratings.scenarios.named.summary.work_out", wraps=work_out) as working:
        table = side_by_side(summaries_of(worksheet_of(rating)))
    assert [call.args[2].id for call in working.call_args_list] == [number]
    assert {row["label"]["en"]: row["groups"] for row in table["drivers"]} == {
        "Gross margin (%)": [["16.125"], ["—"]],
        "Dividend payout (%)": [["30"], ["—"]],
    }


def test_an_exhibit_whose_scenario_is_gone_stops_submission(cast):
    rating = filled_rating(cast)
    number = add_projection(cast.lead, rating, years="1")
    key = chapters_of(worksheet_of(rating))[-1]["key"]
    write_chapter(cast.lead, rating, key, doc(standard_node("scenarios", "en")))
    assert not list(text_gaps(rating))
    actions.remove_scenario(cast.lead, rating, number)
    with pytest.raises(Refusal, match="needs a scenario that is ticked for the report"):
        submit(cast, rating)


def test_a_scenario_says_once_that_a_loss_takes_a_ratio_out_of_the_score():
    definition, case = shipped_definition("pengyuan-corporate"), projectable_case()
    stored = [scenario_for(definition, case, sales_margin=margin).to_json() for margin in (20, -5)]
    warned = [
        [note["en"][:4] for note in each["notes"] if "can reward a loss" in note["en"]]
        for each in summaries(definition, case, stored)
    ]
    assert warned == [[], ["2026"]]


def test_a_what_if_becomes_a_scenario_with_the_same_grade(cast, client_of):
    rating, client = filled_rating(cast), client_of(cast.lead)
    url = reverse("worksheet:keep_what_if", args=[rating.pk])
    typed = {
        "statements.2025.revenue": "-20%",
        "statements.2025.current_assets": "40",
        "statements.2025.cash": "8",
    }
    typed |= {"judgments.brand": "1", "seen": worksheet_of(rating).save_count}
    client.post(url, typed | {"factor": "forecast"})
    page = client.get(client.post(url, typed | {"factor": "*"}).json()["location"]).text
    assert "Revenue 2025" in page
    assert "-20%" in page
    sheet = worksheet_of(rating)
    ((_factor, what_if),) = kept_what_ifs(rating.version.definition, sheet.what_ifs)
    assert (
        summaries_of(sheet)[0]["grade"] == "/".join(what_if.after.model_grade) != sheet.result.model_grade[0]
    )
    assert client.post(url, typed | {"factor": "*", "years.count": "2"}).status_code == 409


def test_a_scenario_without_a_grade_stops_submission(cast):
    rating = filled_rating(cast)
    actions.add_scenario(cast.lead, rating, "base")
    with pytest.raises(Refusal, match=r"“Base case” has no grade.*Dividend payout"):
        submit(cast, rating)


def test_scenarios_are_frozen_shown_packed_and_verified(cast, client_of, tmp_path, monkeypatch):
    rating = filled_rating(cast)
    add_projection(cast.lead, rating, in_report="", years="1")
    number = add_projection(cast.lead, rating, "downside", note="虚构的需求下滑")
    live = standard_exhibit(Facts.of(rating, worksheet_of(rating)), "scenarios")
    offered = client_of(cast.lead).get(reverse("exhibits:exhibits", args=[rating.pk]))
    assert "Scenarios and stress tests" in offered.text
    revision = submit(cast, rating)
    revision.refresh_from_db()
    with pytest.raises(Refusal):
        actions.save_scenario(cast.lead, rating, number, {"name": "x"}, {})
    assert not list(revision_findings())

    # Nothing that is frozen may need today's model.
    monkeypatch.setattr("ratings.scenarios.named.grading.project", None)
    assert standard_exhibit(Facts.of(rating, revision), "scenarios") == live
    assert [row.label for row in live.rows if row.style == "group"] == ["Downside case"]
    client = client_of(cast.reviewers[1])
    for name in ("committee:reviews", "worksheet:revision", "scenarios:all"):
        assert "虚构的需求下滑" in client.get(reverse(name, args=[rating.pk])).text
    assert "Funding gap (new debt)" in client.get(reverse("scenarios:one", args=[rating.pk, number])).text
    assert "Downside case" in committee_paper_html(revision, "en")

    monkeypatch.setattr("compliance.packs.writing.render_committee_paper", lambda *_: b"")
    (tmp_path / "pack.zip").write_bytes(pack := write_pack(cast.compliance, rating))
    assert not check_pack(tmp_path / "pack.zip").problems
    results = json.loads(ZipFile(BytesIO(pack)).read(f"revisions/1/scenarios/{number}.json"))["results"]
    results[0]["case"]["statements"]["2026"]["total_equity"] = "99"
    record = Record(revision.version.source, revision.definition_sha256, {}, {}, [], "", revision.engine)
    problems = " ".join(scenario_problems(record, revision.scenarios, {number: results}))
    assert "“Base case”: Its grades are not those" in problems
    assert "2026 does not balance" in problems
    assert "recompute" in problems

    later = type(revision)(rating=rating, scenarios=[revision.scenarios[1] | {"note": ""}])
    assert [change.label for change in scenario_changes(revision, later)] == [
        "Scenario · Base case",
        "Scenario · Downside case · Grounds",
    ]
