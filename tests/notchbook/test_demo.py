import pytest
from django.core.management import CommandError, call_command

from accounts.models import User
from methodologies.engine import shipped_sources
from ratings.models import Issuer, Rating, Stage
from reports.compliance.verification import problems
from tests.support.reports import stand_in_renderer


def test_the_demo(db, client):
    with stand_in_renderer():
        call_command("demo")
    count = Rating.objects.count()
    call_command("demo")
    assert Rating.objects.count() == count
    assert set(Rating.objects.values_list("stage", flat=True)) == set(Stage) - {Stage.ABANDONED}
    issued = Rating.objects.filter(stage=Stage.ISSUED)
    assert set(issued.values_list("version__key", flat=True)) == set(shipped_sources())
    assert all("虚构" in row.name for row in [*User.objects.all(), *Issuer.objects.all()])
    assert not any(person.has_usable_password() for person in User.objects.all())
    assert list(problems()) == []

    assert "Vote on a motion" in client.post("/demo/switch/", {"username": "member5"}, follow=True).text
    voting = Rating.objects.get(stage=Stage.COMMITTEE, rounds__isnull=False)
    assert voting.rounds.get().ballots.count() == 4
    page = f"/ratings/{voting.pk}/committee/"
    assert client.post("/demo/switch/", {"username": "member1", "next": page}).url == page
    assert client.post("/demo/switch/", {"username": "administrator1", "next": page}).url == "/"


def test_a_real_agency_has_no_demo_and_no_switch(cast, client):
    with pytest.raises(CommandError, match="holds a real agency"):
        call_command("demo")
    assert not User.objects.filter(username="analyst1").exists()
    assert client.post("/demo/switch/", {"username": cast.lead.username}).status_code == 404
    assert "/demo/" not in client.get("/sign-in/").text
