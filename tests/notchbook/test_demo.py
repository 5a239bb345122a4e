import pytest
from django.core.management import CommandError, call_command

from accounts.models import User
from compliance.model_tests.due import due_on, schedule
from compliance.verification.checks import problems
from core import clock
from methodologies.engine import shipped_sources
from notchbook.demo.papermaker import Papermaker
from notchbook.demo.story import STEPS
from notchbook.demo.turns import whose_turn
from ratings.models import Issuer, Rating, Stage, Worksheet
from ratings.write_up.live import live_parts
from reports.rendering.process import renderer
from tests.support.reports import stand_in_renderer


@pytest.mark.long
def test_the_demo(db, client, capsys):
    with stand_in_renderer() as printed:
        call_command("demo")
    assert f"[Demo {STEPS}/{STEPS}]" in capsys.readouterr().err.splitlines()[-1]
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


def check_the_full_report(orders):
    rating = Rating.objects.get(issuer__name=Papermaker.name, stage=Stage.ISSUED)
    live = live_parts(rating, rating.revision, rating.decisions.get())
    assert [f for chapter in rating.revision.chapters for f in live.findings(chapter["document"])] == []
    order = max(orders, key=lambda order: order.html.count("<figcaption"))
    assert order.html.count("<figcaption") >= 10
    assert order.html.count('class="exhibit-chart"') >= 10
    assert renderer.render(order, lambda _percent: None).pages >= 18


def test_a_real_agency_has_no_demo_and_no_switch(cast, client):
    with pytest.raises(CommandError, match="holds a real agency"):
        call_command("demo")
    assert not User.objects.filter(username="analyst1").exists()
    assert client.post("/demo/switch/", {"username": cast.lead.username}).status_code == 404
    assert "/demo/" not in client.get("/sign-in/").text
