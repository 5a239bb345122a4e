from django.urls import reverse

from compliance.verification.revisions import revision_findings
from core.models import AuditEntry
from methodologies.engine import notch
from ratings.scenarios.what_ifs import keep_what_if
from tests.support.worksheets import filled_rating, range_case, submit, worksheet_of

LOWER = {
    "adjustments.other": "rows",
    "adjustments.other.amount": "-2",
    "adjustments.other.reason": "虚构的情景",
}


def test_a_what_if_shows_both_results_and_stores_nothing(cast, client_of):
    rating, client = filled_rating(cast), client_of(cast.reviewers[1])
    url, before, entries = (
        reverse("worksheet:what_if", args=[rating.pk]),
        worksheet_of(rating),
        AuditEntry.objects.count(),
    )
    assert "Nothing is changed yet" in client.get(url).text
    panel = client.post(url, LOWER).json()["html"]["panel"]
    grade = before.result.model_grade[0]
    assert panel.index(f">{grade}<") < panel.index(f">{notch(grade, -2)}<")
    assert "虚构的情景" in client.post(reverse("worksheet:steps", args=[rating.pk]), LOWER).json()["steps"]
    assert (worksheet_of(rating).content(), AuditEntry.objects.count()) == (before.content(), entries)


def test_a_kept_what_if_leaves_the_grade_and_reaches_the_revision(cast, client_of, post_change):
    rating = filled_rating(cast)
    case = worksheet_of(rating).case
    assert post_change(rating, LOWER | {"factor": "forecast"}, "worksheet:keep_what_if").status_code == 200
    assert worksheet_of(rating).case == case
    grade = submit(cast, rating).model_grade
    html = client_of(cast.lead).get(reverse("worksheet:revision", args=[rating.pk])).text
    assert f"{grade} → {notch(grade, -2)}" in html


def test_an_empty_faulty_or_stale_what_if_is_not_kept(cast, post_change):
    rating = filled_rating(cast)
    for fields in ({}, {"statements.2023.cash": "x"}, LOWER | {"factor": "nothing"}, LOWER | {"seen": 0}):
        assert (
            post_change(rating, {"factor": "forecast"} | fields, "worksheet:keep_what_if").status_code == 409
        )
    assert worksheet_of(rating).what_ifs == {}


def test_a_kept_what_if_can_be_removed(cast, client_of, post_change):
    rating = filled_rating(cast)
    post_change(rating, LOWER | {"factor": "forecast"}, "worksheet:keep_what_if")
    assert "Remove this what-if" in client_of(cast.lead).get(reverse("worksheet:edit", args=[rating.pk])).text
    post_change(rating, {"factor": "forecast"}, "worksheet:remove_what_if")
    assert worksheet_of(rating).what_ifs == {}


def test_a_what_if_that_leaves_the_chosen_cell_shows_the_new_range(cast, post_change):
    case, options = range_case()
    case["grade_choice"] = {"grade": options[0], "reason": "虚构"}
    rating = filled_rating(cast, case["methodology"], case)
    state = post_change(
        rating, {f"judgments.{key}": 1 for key in case["judgments"]}, "worksheet:what_if"
    ).json()
    assert (state["errors"], state["ready"]) == ([], True)
    assert f"grade.{options[0]}" not in state["shown"]


def test_a_cell_takes_a_percentage_and_its_totals_follow(cast, post_change):
    rating, cut = filled_rating(cast), {"statements.2025.revenue": "-20%"}
    cells = post_change(rating, cut, "worksheet:what_if").json()["cells"]
    assert cells["statements.2025.revenue"]["value"] == "44"
    assert cells["statements.2025.profit_before_tax"]["value"] == "-6"
    post_change(rating, cut | {"factor": "forecast"}, "worksheet:keep_what_if")
    assert (
        worksheet_of(rating).what_ifs["forecast"]["after"]["statements"]["2025"]["profit_before_tax"] == "-6"
    )
    unsigned = post_change(rating, {"statements.2025.revenue": "20%"}, "worksheet:what_if").json()
    assert [error["field"] for error in unsigned["errors"]] == ["statements.2025.revenue"]


def test_one_kept_before_totals_followed_their_lines_reads_as_it_was_kept(cast, client_of):
    rating = filled_rating(cast)
    sheet, after = worksheet_of(rating), worksheet_of(rating).case
    after["statements"]["2025"]["revenue"] = "44"
    keep_what_if(cast.lead, rating, sheet.save_count, "forecast", after)
    submit(cast, rating)
    page = client_of(cast.lead).get(reverse("scenarios:all", args=[rating.pk]))
    ((_factor, what_if),) = page.context["kept_what_ifs"]
    assert [(change.label, change.after) for change in what_if.changes] == [("Revenue 2025", "44")]
    assert not list(revision_findings())
