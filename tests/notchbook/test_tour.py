from io import BytesIO

import pytest
from pypdf import PdfReader

from accounts.agency.actions import update_agency
from committee.reviews.actions import send_back
from committee.voting.ballots import cast_ballot
from core.jobs import run_due_jobs
from methodologies.versions.installing import install_shipped
from notchbook.demo.people import hire_staff
from notchbook.demo.tour.company import Packager
from notchbook.demo.tour.stops import current_tour
from ratings.models import Rating
from ratings.revisions.submission import submit_worksheet
from ratings.worksheet.saving import save_worksheet
from ratings.write_up.chapters.saving import write_chapter
from ratings.write_up.documents.nodes import doc, node, paragraph, text
from tests.support.browser import count_clicks
from tests.support.tour import download, take_the_tour


@pytest.fixture
def staff(db):
    update_agency(None, name_zh="示例评级有限公司（虚构）", is_demo=True)
    install_shipped()
    return hire_staff()


@pytest.mark.django_db(transaction=True)
def test_the_bar_leads_from_a_dropped_pdf_to_the_signed_report(staff, page_of):
    page = page_of(width=1366, height=768)
    clicks = count_clicks(page)
    for sight in take_the_tour(page):
        assert page.locator(".demo-bar").bounding_box()["height"] < 32
        assert page.locator(".tour-task").evaluate_all(
            "all => all.every(e => e.scrollWidth <= e.clientWidth)"
        )
        if sight == "issuing":
            run_due_jobs()
    report = PdfReader(BytesIO(download(page, "Open the PDF").path().read_bytes()))
    assert len(clicks) <= 13

    rating = current_tour().rating
    printed = Packager("", "").case()["statements"]
    for year, figures in rating.revision.case["statements"].items():
        assert {key: float(n) for key, n in figures.items()} == {
            k: float(n) for k, n in printed[year].items()
        }
    assert sorted(rating.rounds.get().ballots.values_list("choice", flat=True)) == ["agree"] * 4 + ["dissent"]
    words = " ".join(" ".join(sheet.extract_text() for sheet in report.pages).split())
    assert "We rate it AA." in words
    assert "A project loan was drawn" in words
    assert [field["/FT"] for field in report.get_fields().values()] == ["/Sig"]


@pytest.mark.long
def test_the_tour_follows_a_visitor_who_goes_their_own_way(staff, client):
    def press(do=""):
        answer = client.post("/demo/tour/", {"do": do}, follow=True)
        assert 'alert-danger" role="alert">' not in answer.text.partition('id="request-failed"')[0]
        return current_tour().stop.name, answer.wsgi_request.user.username

    def submit():
        rating.refresh_from_db()
        return submit_worksheet(staff.lead, rating, rating.worksheet.save_count)

    assert press("start") == press("start") == press("approve") == ("drop", "analyst1")
    rating = Rating.objects.get()
    client.logout()
    assert press("drop") == ("enter", "analyst1")

    # They type one figure instead, write their own chapter, and leave a mark in it.
    case = rating.worksheet.case
    latest = case["statements"][str(case["years"][-1])]
    latest |= {"total_assets": "2915577.84", "external_guarantees": "1"}
    save_worksheet(staff.lead, rating, rating.worksheet.save_count, case=case, outlook="")
    write_chapter(
        staff.lead, rating, "financial", doc(paragraph(text("Mine."), node("reason", prompt="Why?")))
    )
    assert press("reasons") == ("gaps", "analyst1")
    assert press("gaps") == ("submit", "analyst1")
    revision = submit()
    assert revision.case["statements"][str(case["years"][-1])]["external_guarantees"] == "1"

    send_back(staff.reviewers[0], revision, "Once more.")
    assert press() == ("submit", "analyst1")
    submit()
    assert press("review") == ("vote", "member5")
    cast_ballot(staff.members[4], rating.rounds.get(), "dissent", "A", "Too high.")
    assert current_tour().stop.name == "again"
    assert press("again") == ("vote", "member5")
    cast_ballot(staff.members[4], rating.rounds.latest("id"), "agree")
    assert press("approve") == ("wait", "compliance1")

    assert press(f"start {rating.pk}") == ("drop", "analyst1")
    assert current_tour().rating.issuer != rating.issuer
