"""Carry on with the agency that `under_the_release.py` built, once it has been migrated.

To try a new feature on old data, add a step to `main`. A new page of a rating is opened without being listed.
"""

import json
import logging
import re
import sys
from contextlib import nullcontext
from copy import copy
from hashlib import sha256
from html import unescape
from pathlib import Path
from types import SimpleNamespace

import django
from django.apps import apps
from django.conf import settings
from django.contrib.auth import get_user_model
from django.urls import reverse

django.setup()
settings.ALLOWED_HOSTS = ["testserver"]
logging.getLogger("django.request").setLevel(logging.ERROR)  # Expected refusals would bury a failure.

# ruff: noqa: E402
from compliance.disclosure.marking import publish_issuers
from compliance.disclosure.records import public_records
from ratings.models import Standing, StressTest
from ratings.scenarios.named.actions import add_scenario, add_shock
from ratings.scenarios.projection.history import latest_audited
from ratings.scenarios.shocks import Shock
from ratings.stress.running import start_stress_test
from ratings.worksheet.saving import save_worksheet
from tests.support import committee, model_tests, reports, worksheets
from tests.support.cast import signed_in
from tests.support.pages import page_names
from tests.upgrade.api import check_the_api
from tests.upgrade.history import check_old_history
from tests.upgrade.independence import check_old_faults, check_work_goes_on
from tests.upgrade.season import check_season

Rating = apps.get_model("ratings", "Rating")


def cast_from(ids):
    people = get_user_model().objects.in_bulk()
    parts = {
        part: [people[n] for n in pk] if isinstance(pk, list) else people[pk] for part, pk in ids.items()
    }
    return SimpleNamespace(**parts)


def but(cast, **parts):
    vars(changed := copy(cast)).update(parts)
    return changed


def open_pages(clients, rating):
    """Each page as the first person who may, and its links within the rating. Names those that opened."""
    names = {reverse(name, args=[rating.pk]): name for name in page_names()}
    queue, opened = list(names), set()
    for url in queue:
        for client in clients:
            if (response := client.get(url)).status_code not in (403, 404):
                break
        # An address may not apply at this stage, or belong to a button. A link must lead somewhere.
        assert response.status_code in (
            (200, 302, 403, 404, 405, 409, 422) if url in names else (200, 302)
        ), url
        if response.status_code == 200:
            opened.add(names.get(url))
            if not response.streaming:
                links = re.findall(rf'href="({rating.get_absolute_url()}[^"#]*)', response.text)
                queue += {unescape(link) for link in links} - set(queue) if url in names else []
    assert {"ratings:rating", "compliance:rating_trail", "compliance:pack"} <= opened, opened
    return opened


def check_unchanged(rating, facts, client):
    model_grades = rating.revisions.order_by("id").values_list("model_grade", flat=True)
    assert list(model_grades[: len(facts["model_grades"])]) == facts["model_grades"]
    old_reports = rating.reports.order_by("id")[: len(facts["reports"])]
    downloads = [client.get(reverse("reports:download", args=[report.pk])) for report in old_reports]
    assert [sha256(download.getvalue()).hexdigest() for download in downloads] == facts["reports"]


def take_a_step(cast, rating):
    if rating.stage == "worksheet":
        worksheet = worksheets.worksheet_of(rating)
        if worksheet.text:
            case = worksheets.settled(rating.version.definition, worksheet.case)
            save_worksheet(cast.lead, rating, worksheet.save_count, case=case)
        else:
            worksheets.fill(cast, rating)
        stress = add_scenario(cast.lead, rating, "shock")
        year = latest_audited(rating.version.definition, worksheets.worksheet_of(rating).case)
        add_shock(cast.lead, rating, stress.id, Shock("total_equity", "-10", year=year))
        worksheets.submit(cast, rating)
    elif rating.stage == "review":
        committee.review(but(cast, reviewers=cast.reviewers[rating.revision.reviews.count() :]), rating)
    elif rating.stage == "committee" and (voting := rating.rounds.filter(tally=None).last()):
        voted = set(voting.ballots.values_list("voter_id", flat=True))
        assert voted
        committee.vote(but(cast, members=[one for one in cast.members if one.pk not in voted]), voting)
    elif rating.stage == "committee":
        committee.decide(cast, rating)
    elif rating.stage == "feedback" and hasattr(rating.decisions.last(), "notice"):
        committee.record_feedback(cast.lead, rating)
    elif rating.stage == "feedback":
        committee.accept(cast, rating)
    elif (draft := reports.current_draft(rating)).with_chair:
        reports.approve_report(cast.chair, rating, draft.fingerprint)
        reports.run_due_jobs()
    else:
        reports.issue(cast, rating)


def carry_to_issue(cast, rating):
    rating.refresh_from_db()
    while rating.stage != "issued" or reports.current_draft(rating):
        before = rating.stage, rating.reports.count()
        take_a_step(cast, rating)
        rating.refresh_from_db()
        assert (rating.stage, rating.reports.count()) != before, f"stuck at {rating.stage}"


def convene_without_a_secretary(cast, client, ratings):
    """The release's meetings are numbered, and a member carries on from there."""
    meetings = apps.get_model("committee", "Meeting").objects.order_by("id")
    assert not get_user_model().objects.holding("secretary")
    held = meetings.count()
    assert list(meetings.values_list("number", flat=True)) == list(range(1, held + 1))
    under_way, schedule = ratings["in vote"].agenda_items.get().meeting, reverse("committee:schedule")
    assert "2/5" in client.get(under_way.get_absolute_url()).text
    assert schedule in client.get("/").text
    agenda = {"agenda": ratings["reviewed"].pk}
    assert "不具备独立性" in client.post(schedule, agenda | {"meeting": under_way.pk}).text
    people = {"chair": cast.chair.pk, "members": [member.pk for member in cast.members[:5]]}
    assert client.post(schedule, agenda | people | {"on": under_way.date}).status_code == 302
    assert meetings.last().number == meetings.count() == held + 1
    for member in cast.members[:5]:
        committee.declare_conflicts(member, ratings["reviewed"])
    committee.vote(cast, committee.propose(cast, ratings["reviewed"]))


def check_model_test(cast, rating):
    """The release's frozen cases are rated again."""
    test = model_tests.run_test(cast, key=rating.version.key)
    [row] = [row for row in test.rows if row["number"] == rating.pk]
    assert row["model_then"] == rating.revision.model_grade
    assert test.results["ratings"] > 0


def check_publishing(cast, rating):
    """The release's reports can be published, with nothing to hold them back."""
    publish_issuers(cast.compliance, list(Rating.objects.values_list("issuer", flat=True)))
    record = public_records([rating.issuer])[rating.issuer_id]
    assert rating.reports.first() in [each.report for each in record.reports]
    assert record.standing.grade == Standing.objects.get(issuer=rating.issuer).grade


def main(built):
    cast = cast_from(built["cast"])
    clients = [signed_in(who) for who in (cast.lead, cast.chair, cast.compliance)]
    ratings = {name: Rating.objects.get(pk=facts["id"]) for name, facts in built["ratings"].items()}
    opened = set()
    for name, rating in ratings.items():
        print("Opening:", name)
        assert rating.stage == built["ratings"][name]["stage"]
        # Only this one has a real PDF, whose readable copy takes the real renderer.
        with nullcontext() if name == "issued" else reports.stand_in_renderer():
            opened |= open_pages(clients, rating)
    assert {"worksheet:edit", "worksheet:revision", "committee:decide", "committee:minutes"} <= opened
    for who in (cast.lead, cast.chair, cast.members[3], *cast.reviewers, cast.compliance):
        assert signed_in(who).get("/").status_code == 200
    for name, page in (("in vote", "committee:decide"), ("with the chair", "reports:report")):
        assert clients[1].get(reverse(page, args=[ratings[name].pk])).status_code == 200
    convene_without_a_secretary(cast, clients[1], ratings)
    check_old_history(cast, ratings["issued"])
    with reports.stand_in_renderer():
        check_old_faults(cast, ratings, built["faults"])
        carry_on(cast, clients, ratings, built)
        check_season(cast, clients[2])
        check_work_goes_on(cast, ratings)
        check_model_test(cast, ratings["issued"])
    check_the_api(cast, ratings["issued"])
    check_publishing(cast, ratings["issued"])


def carry_on(cast, clients, ratings, built):
    assert (
        "An invented doubt" in clients[0].get(reverse("worksheet:edit", args=[ratings["returned"].pk])).text
    )

    reports.run_due_jobs()
    assert ratings["job queued"].reports.count() == 1
    for name, rating in ratings.items():
        print("Carrying on:", name)
        if name != "discontinued":
            carry_to_issue(cast, rating)
            assert clients[0].get(reverse("reports:report", args=[rating.pk])).status_code == 200
        check_unchanged(rating, built["ratings"][name], clients[2])
    ballots = ratings["in vote"].rounds.get().ballots
    assert sorted(ballots.values_list("choice", flat=True)) == [*["agree"] * 4, "dissent"]
    assert ratings["taken over"].reports.count() == 2
    assert ratings["appealed"].decisions.count() == 2
    start_stress_test(cast.compliance, [("total_equity", "-10")])
    reports.run_due_jobs()
    counts = StressTest.objects.get().counts
    assert counts["total"] == Standing.objects.filter(status="outstanding").count() > counts["failed"]


if __name__ == "__main__":
    main(json.loads(Path(sys.argv[1]).read_text()))
