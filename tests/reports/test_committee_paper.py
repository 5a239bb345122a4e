from io import BytesIO
from zipfile import ZipFile

from django.urls import reverse

from committee.reviews.actions import send_back
from compliance.packs.verification import check_pack
from compliance.packs.writing import write_pack
from methodologies.engine import notch
from ratings.scenarios.what_ifs import keep_what_if
from ratings.worksheet.figures import unit_name
from reports.committee_paper import yearly
from reports.committee_paper.composing import committee_paper_html
from tests.support import committee
from tests.support.cast import started_rating
from tests.support.reports import stand_in_renderer
from tests.support.worksheets import example_case, fill, filled_rating, submit, submitted_rating, worksheet_of


def test_a_reviewer_reads_it_before_deciding_and_an_earlier_revision_stays_as_it_was(
    cast, client_of, words_of
):
    rating = submitted_rating(cast)
    rating.refresh_from_db()
    send_back(cast.reviewers[0], rating.revision, "An invented objection")
    case = example_case()
    for year in case["years"]:
        case["statements"][str(year)]["operating_cash_flow"] = "-7.25"
    fill(cast, rating, case | {"answers": {"operating_cash_outflow": "<b>An invented answer</b>"}})
    submit(cast, rating)
    address, client = reverse("reports:committee_paper", args=[rating.pk]), client_of(cast.reviewers[0])
    with stand_in_renderer() as render:
        assert client.get(address)["Content-Disposition"].startswith("inline")
        client.get(address, {"revision": 1})
        assert client.get(address, {"revision": 3}).status_code == 404
    second, first = (words_of(call.args[0].html) for call in render.call_args_list)
    for expected in ("Revision 2", "<b>An invented answer</b>", "-7.25", "An invented objection", "Headroom"):
        assert expected in second
    assert "Revision 1" in first
    assert "An invented answer" not in first


def test_it_has_the_kept_what_ifs_and_the_report_has_not(cast, words_of):
    rating = filled_rating(cast)
    sheet = worksheet_of(rating)
    lowered = {"adjustments": [{"factor": "other", "amount": "-2", "reason": "An invented lawsuit"}]}
    keep_what_if(cast.lead, rating, sheet.save_count, "forecast", sheet.case | lowered)
    revision = submit(cast, rating)
    grade = revision.model_grade
    scenario = words_of(committee_paper_html(revision, "en")).partition("Scenarios")[2]
    assert "An invented lawsuit" in scenario
    assert f"Item · {unit_name(sheet.case['unit'])}" in scenario
    assert f"Model grade {grade} {notch(grade, -2)} " in scenario
    assert "An invented lawsuit" not in words_of(rating)


def test_it_is_in_the_evidence_pack_which_still_verifies(cast, tmp_path, pages_of):
    pack = write_pack(cast.compliance, submitted_rating(cast))
    pages = pages_of(ZipFile(BytesIO(pack)).read("revisions/1/committee-paper.pdf"))
    assert all("Internal:notforpublication" in page for page in pages)
    (tmp_path / "pack.zip").write_bytes(pack)
    assert check_pack(tmp_path / "pack.zip").problems == []


def test_an_empty_or_faulty_worksheet_has_a_draft(cast, words_of):
    case = example_case()
    case["statements"][str(case["years"][-1])]["cash"] = "no number"
    for rating in (started_rating(cast), filled_rating(cast, case=case)):
        words = words_of(committee_paper_html(worksheet_of(rating), "en"))
        assert "DRAFT" in words
        assert "follows once the worksheet is complete" in words


def test_a_liquidity_ratio_is_given_for_every_year(cast):
    result = committee.decided_rating(cast).revision.result
    quick = result.step("quick_ratio")
    row = next(row for row in yearly.derived_figures(result) if row.label == quick.label)
    assert len(quick.years) == 1
    assert "—" not in [cell.display for cell in row.cells]
