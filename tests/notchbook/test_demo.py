import pytest
from django.core.management import CommandError, call_command

from accounts.models import User
from committee.appeals.feedback import record_feedback, tell_issuer
from committee.voting.ballots import cast_ballot
from compliance.model_tests.due import due_on, schedule
from compliance.verification.checks import problems
from core import clock
from core.jobs import run_due_jobs
from methodologies.engine import shipped_sources
from notchbook.demo.papermaker import Papermaker
from notchbook.demo.turns import whose_turn
from ratings.models import Issuer, Rating, Stage, Worksheet
from ratings.write_up.live import live_parts
from reports.issuing.approval import approve_report, request_approval
from reports.rendering.process import renderer
from tests.support.reports import stand_in_renderer


@pytest.mark.long
def test_the_demo(db, client):
    with stand_in_renderer() as printed:
        call_command("demo")
    check_the_full_report([call.args[0] for call in printed.call_args_list])
    count = Rating.objects.count()
    call_command("demo")
    assert Rating.objects.count() == count
    assert set(Rating.objects.values_list("stage", flat=True)) == set(Stage) - {Stage.ABANDONED}
    issued = Rating.objects.filter(stage=Stage.ISSUED)
    assert set(issued.values_list("version__key", flat=True)) == set(shipped_sources())
    assert all("虚构" in row.name for row in [*User.objects.all(), *Issuer.objects.all()])
    assert not any(person.has_usable_password() for person in User.objects.all())
    assert list(problems()) == []
    assert not [sheet.rating for sheet in Worksheet.objects.all() if sheet.result.warnings]

    assert "Vote on a motion" in client.post("/demo/switch/", {"username": "member5"}, follow=True).text
    voting = Rating.objects.get(stage=Stage.COMMITTEE, rounds__isnull=False)
    assert voting.rounds.get().ballots.count() == 4
    assert [each["role"] for each in Worksheet.objects.get(rating=voting).scenarios] == ["base", "downside"]
    assert all(due > clock.today() for version in schedule() if (due := due_on(version)))
    page = f"/ratings/{voting.pk}/committee/"
    assert "下行情景" in client.get(page).text
    assert client.post("/demo/switch/", {"username": "member1", "next": page}).url == page
    assert client.post("/demo/switch/", {"username": "administrator1", "next": page}).url == "/"
    waiting = Rating.objects.in_progress()
    assert {str(rating): sorted(one.username for one in whose_turn(rating)) for rating in waiting} == {
        "Qinglan Machinery (invented)": ["analyst1", "analyst2"],
        "Heyin Foods (invented)": ["analyst1", "analyst2"],
        "Yuncha Leasing (invented)": ["reviewer1"],
        "Songyu Guarantee (invented)": ["secretary1"],
        "Wangxi Ports (invented)": ["member5"],
        "Qiwu Investment Holdings (invented)": ["analyst1"],
        "Chengchuan Water (invented)": ["member1"],
    }
    client.post("/demo/switch/", {"username": "analyst1"})
    assert "审核人甲（虚构） →" in client.get(waiting.get(stage=Stage.REVIEW).get_absolute_url()).text
    client.logout()
    follow_the_tour(client, voting, page)


def check_the_full_report(orders):
    rating = Rating.objects.get(issuer__name=Papermaker.name, stage=Stage.ISSUED)
    live = live_parts(rating, rating.revision, rating.decisions.get())
    assert [f for chapter in rating.revision.chapters for f in live.findings(chapter["document"])] == []
    order = max(orders, key=lambda order: order.html.count("<figcaption"))
    assert order.html.count("<figcaption") >= 10
    assert order.html.count('class="exhibit-chart"') >= 10
    assert renderer.render(order, lambda _percent: None).pages >= 18


def follow_the_tour(client, rating, ballot_page):
    def go_on(path):
        """Press the tour's button, after which the bar has none until this person has done their part."""
        tour = client.get(path, follow=True).context["tour"]
        landed = client.post("/demo/switch/", {"username": tour.stop.username, "next": tour.url}, follow=True)
        assert "Go on as" not in landed.text
        return landed.wsgi_request.user, landed.wsgi_request.path

    assert "Start the tour" in client.get("/", follow=True).text
    member, page = go_on("/")
    assert page == ballot_page
    cast_ballot(member, rating.rounds.get(), "agree")
    assert "Go on as the analyst" in client.get(page).text
    analyst, page = go_on(page)
    assert page.endswith("/feedback/")
    tell_issuer(analyst, rating)
    record_feedback(analyst, rating)
    analyst, page = go_on(page)
    draft = request_approval(analyst, rating)
    chair, page = go_on(page)
    approve_report(chair, rating, draft.fingerprint)
    with stand_in_renderer():
        run_due_jobs()
    compliance, page = go_on(page)
    assert compliance.is_compliance
    assert "Download the report" in client.get(page).text


def test_a_real_agency_has_no_demo_and_no_switch(cast, client):
    with pytest.raises(CommandError, match="holds a real agency"):
        call_command("demo")
    assert not User.objects.filter(username="analyst1").exists()
    assert client.post("/demo/switch/", {"username": cast.lead.username}).status_code == 404
    assert "/demo/" not in client.get("/sign-in/").text
