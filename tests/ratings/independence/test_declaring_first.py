"""Nobody sees or changes anything in a file before declaring, and only compliance learns why they recused."""

from urllib.parse import urlencode

import pytest
from django.urls import reverse

from committee.meetings.actions import schedule_meeting
from committee.meetings.conveners import barred_from
from compliance.verification.checks import problems
from core import clock
from core.models import AuditEntry
from ratings.assignments.actions import start_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Author, Declaration, Rating, TeamService
from ratings.team.authors import authors_of
from ratings.team.conflicts import declare_conflicts
from ratings.team.staffing import assign_people
from ratings.worksheet.saving import save_worksheet
from tests.support.cast import person, started_rating
from tests.support.committee import reviewed_rating
from tests.support.pages import page_names
from tests.support.refusals import refused
from tests.support.reports import stand_in_renderer
from tests.support.worksheets import TEXT, example_case, worksheet_of


def pages_of_rating(rating):
    """Every address that takes only the rating, so that one added later is tried too."""
    return [reverse(name, args=[rating.pk]) for name in page_names()]


def shared_pages(rating):
    meeting = rating.agenda_items.get().meeting_id
    of_meeting = [
        reverse(f"committee:{name}", args=[meeting]) for name in ("meeting", "agenda", "meeting_minutes")
    ]
    return ["/", "/ratings/", "/meetings/", rating.issuer.get_absolute_url(), *of_meeting]


def betrays(page, rating):
    return f">{rating.revision.recommended_grade}<" in page or TEXT["opinion"] in page


@pytest.fixture
def on_agenda(cast):
    rating = reviewed_rating(cast)
    schedule_meeting(cast.secretary, clock.today(), cast.chair, cast.members[:6], [rating])
    return rating


def test_a_member_reads_neither_the_file_nor_the_grade_before_declaring(cast, on_agenda, client_of):
    client, declare = client_of(cast.chair), reverse("ratings:declare", args=[on_agenda.pk])
    for url in set(pages_of_rating(on_agenda)) - {declare}:
        answer = client.get(url)
        assert answer.status_code in (403, 404, 405) or answer.url.startswith(declare), url
    for url in (declare, *shared_pages(on_agenda)):
        page = client.get(url).text
        assert not betrays(page, on_agenda), url
    decide = reverse("committee:decide", args=[on_agenda.pk])
    assert client.get(decide, headers={"HX-Request": "true"}).status_code == 403
    assert client.get(decide).url == f"{declare}?{urlencode({'next': decide})}"
    opened = client.post(declare, {"clear": "", "next": decide}, follow=True)
    assert betrays(opened.text, on_agenda)


@pytest.mark.parametrize("part", ["secretary", "head"])
def test_the_secretary_and_the_head_see_people_and_stage_but_no_grade_or_file(
    cast, on_agenda, client_of, part
):
    client = client_of(getattr(cast, part))
    pages = {url: client.get(url) for url in (*pages_of_rating(on_agenda), *shared_pages(on_agenda))}
    opened = {url: answer.text for url, answer in pages.items() if answer.status_code == 200}
    for url, page in opened.items():
        assert not betrays(page, on_agenda), url
    front = on_agenda.get_absolute_url()
    assert {url.removeprefix(front) for url in opened if url.startswith(front)} <= {
        "",
        "people/",
        "discontinue/",
    }
    assert all(words in opened[front] for words in (cast.second.name, "Committee"))
    assert front in opened["/ratings/"]


def test_only_compliance_reads_why_someone_recused(cast, on_agenda, client_of):
    declare_conflicts(cast.members[5], on_agenda, "office", "An invented aunt")
    secrets = ("An invented aunt", str(Declaration.Ground.OFFICE.label))
    trail = reverse("compliance:rating_trail", args=[on_agenda.pk])
    entry = AuditEntry.objects.last().sequence
    urls = {*pages_of_rating(on_agenda), *shared_pages(on_agenda), f"{trail}?entry={entry}"}
    client = client_of(cast.lead)
    with stand_in_renderer() as renderer:
        for url in urls - {reverse("ratings:declare", args=[on_agenda.pk])}:
            page = client.get(url).getvalue().decode(errors="ignore")
            assert not [secret for secret in secrets if secret in page], url
    printed = [call.args[0].html for call in renderer.call_args_list]
    assert printed
    assert not [secret for secret in secrets if secret in "".join(printed)]
    assert "Recused" in client.get(trail).text
    assert all(secret in client_of(cast.compliance).get(trail).text for secret in secrets)


def test_a_newcomer_to_the_team_writes_nothing_before_declaring(cast, client_of):
    rating = started_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    with refused("Declare first"):
        save_worksheet(cast.outsider, rating, worksheet_of(rating).save_count, case=example_case())
    client, entries = client_of(cast.outsider), AuditEntry.objects.count()
    for url in set(pages_of_rating(rating)) - {reverse("ratings:declare", args=[rating.pk])}:
        assert client.post(url, {"reason": "Why"}).status_code in (403, 404, 405), url
    assert AuditEntry.objects.count() == entries
    # Named by mistake, they saw nothing, and so may still judge it.
    assign_people(cast.lead, rating, cast.lead, [cast.second], cast.reviewers)
    assert cast.outsider.pk not in authors_of([rating.pk])[rating.pk]


def test_leaving_the_team_keeps_the_declaration_and_frees_nobody_to_judge(cast):
    rating = started_rating(cast)
    assign_people(cast.lead, rating, cast.lead, [cast.second, cast.outsider], cast.reviewers)
    declare_conflicts(cast.outsider, rating)
    assign_people(cast.outsider, rating, cast.lead, [cast.second], cast.reviewers)
    assert not Rating.objects.open_to(cast.outsider)
    assert cast.outsider.pk in barred_from([rating])[rating.pk]
    assert list(problems()) == []
    TeamService.objects.filter(user=cast.outsider).delete()
    assert f"disagree about person #{cast.outsider.pk}" in "".join(problems())


def test_a_head_starts_a_rating_for_others_and_stays_outside_it(cast, client_of):
    first, head = started_rating(cast), person("both", "head", "reviewer")
    issuer = create_issuer(head, name="虚构分派有限公司")
    typed = {"version": first.version_id, "lead": cast.lead.pk, "team": [cast.second.pk], "review2": head.pk}
    client_of(head).post(f"/ratings/start/?issuer={issuer.pk}", typed)
    rating = issuer.ratings.get()
    assert (rating.lead, set(rating.team)) == (cast.lead, {cast.lead, cast.second})
    assert not rating.declarations.exists()
    assert not Author.objects.filter(rating=rating).exists()
    worksheet = reverse("worksheet:edit", args=[rating.pk])
    assert "I have no conflict" in client_of(cast.lead).get(worksheet, follow=True).text
    other = create_issuer(head, name="Invented other")
    with refused("Only the team can start from a case file"):
        start_rating(head, other, first.version, lead=cast.lead, case=example_case())
    assert list(problems()) == []
