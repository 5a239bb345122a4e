from copy import deepcopy
from datetime import timedelta

from django.urls import reverse
from django.utils import translation

from accounts.agency.actions import update_agency
from committee.voting.ballots import cast_ballot
from compliance.trail.wording import Change, worded
from core import clock
from core.models import AuditEntry
from ratings.issuers.actions import create_issuer, update_issuer
from ratings.models import Worksheet
from ratings.team.conflicts import declare_conflicts
from ratings.worksheet.saving import save_worksheet
from tests.support.cast import started_rating
from tests.support.committee import accept, appeal, decide, decided_rating, rating_in_vote, review
from tests.support.reports import correct, issue
from tests.support.versions import approve, draft_of
from tests.support.worksheets import filled_rating, submit

TRAIL = reverse("compliance:trail")


def found(desk, **filters):
    return desk.get(TRAIL, filters).context["page"].rows


def test_a_change_reads_as_who_what_before_and_after(cast):
    rating = filled_rating(cast)
    worksheet = Worksheet.objects.get()
    case, year = deepcopy(worksheet.case), str(worksheet.case["years"][-1])
    was = case["statements"][year]["total_assets"]
    case["statements"][year]["total_assets"] = "999"
    save_worksheet(cast.lead, rating, worksheet.save_count, case=case, outlook="negative")
    words = worded(AuditEntry.objects.last(), rating.version.definition)
    assert (words.who, words.what) == ("Invented lead (lead)", "Saved the worksheet")
    assert words.changes == [
        Change("Outlook", "Stable", "Negative"),
        Change(f"Financial statements › {year} › Total assets", str(was), "999"),
    ]
    update_agency(cast.administrator, quorum=3)
    assert worded(AuditEntry.objects.last()).changes == [Change("Quorum after recusals", "5", "3")]


def test_no_entry_of_a_whole_rating_shows_a_programmers_name(cast):
    rating = decided_rating(cast, overrides=[("虚构", -1, "虚构")])
    appeal(cast, rating)
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    issue(cast, rating, text={"opinion": "虚构的新观点"})
    correct(cast, rating)
    accept(cast, decided_rating(cast))
    with translation.override("zh-hans"):
        all_words = [worded(entry, rating.version.definition) for entry in AuditEntry.objects.all()]
    labels = {words.what for words in all_words}
    labels |= {part for words in all_words for change in words.changes for part in change.name.split(" › ")}
    assert [label for label in labels if label.isascii() and label != label.upper()] == []


def test_a_long_entry_is_abridged_and_opens_in_full(cast, client_of):
    rating = filled_rating(cast)
    text = "<i>" + "虚" * 300 + "the end"
    save_worksheet(cast.lead, rating, Worksheet.objects.get().save_count, recommendation_reason=text)
    entry, client = AuditEntry.objects.last(), client_of(cast.second)
    url = reverse("compliance:rating_trail", args=[rating.pk])
    brief, whole = client.get(url).text, client.get(url, {"entry": entry.sequence}).text
    assert (f"?entry={entry.sequence}" in brief, "the end" in brief) == (True, False)
    assert ("the end" in whole, "<i>" in whole) == (True, False)


def test_a_ratings_trail_is_for_the_people_inside_it(cast, client_of):
    rating, other = started_rating(cast), started_rating(cast)
    url = reverse("compliance:rating_trail", args=[rating.pk])
    declare_conflicts(cast.reviewers[1], rating, "office", "Invented")
    people = (cast.lead, cast.compliance, cast.reviewers[1], cast.outsider, cast.administrator)
    assert [client_of(person).get(url).status_code for person in people] == [200, 200, 403, 404, 404]
    for entry in (AuditEntry.objects.filter(rating_id=other.pk).last().sequence, "\0", "9" * 30):
        assert client_of(cast.lead).get(url, {"entry": entry}).context["rows"] == []


def test_two_sealed_ballots_read_alike(cast, desk):
    rating = rating_in_vote(cast)
    cast_ballot(cast.members[1], rating.rounds.get(), "agree")
    cast_ballot(cast.members[2], rating.rounds.get(), "dissent", "CCC", "A sealed doubt")
    agreed, dissented = AuditEntry.objects.filter(event="ballot.cast")
    assert worded(agreed).changes == worded(dissented).changes == [Change("Round", "", "1")]
    for url in (TRAIL, reverse("compliance:rating_trail", args=[rating.pk])):
        page = desk.get(url).text
        assert ("Cast a ballot" in page, "A sealed doubt" in page, "CCC" in page) == (True, False, False)


def test_each_filter_finds_its_entries(cast, desk):
    rating = started_rating(cast)
    started_rating(cast)
    with clock.travel_to(clock.now() + timedelta(days=3)):
        create_issuer(cast.outsider, name="Invented later")
        day = clock.today()
    last = AuditEntry.objects.last()
    assert found(desk, actor=cast.outsider.pk) == found(desk, since=day, until=day) == [last]
    assert found(desk, entry=last.sequence) == found(desk, event="issuer.saved")[:1] == [last]
    assert last not in found(desk, until=day - timedelta(days=1))
    *of_rating, created = found(desk, issuer=rating.issuer.name)
    assert of_rating[::-1] == list(AuditEntry.objects.filter(rating_id=rating.pk))
    assert (created.event, created.subject_id) == ("issuer.saved", rating.issuer_id)
    assert found(desk, issuer="nobody") == []
    for filters in (
        {"issuer": "\0"},
        {"since": "0001-01-01"},
        {"entry": "9" * 30},
        {"actor": "x"},
        {"event": "x"},
    ):
        assert "is-invalid" in desk.get(TRAIL, filters).text


def test_an_entry_names_its_subject_when_the_change_does_not(cast, desk):
    update_issuer(cast.lead, create_issuer(cast.lead, name="Invented subject"), region="Elsewhere")
    assert "Invented subject" in desk.get(TRAIL, {"entry": AuditEntry.objects.last().sequence}).text


def test_an_approved_methodology_shows_its_impact_in_words(cast):
    approve(cast, draft_of(cast))
    with translation.override("zh-hans"):
        names = [change.name for entry in AuditEntry.objects.all() for change in worded(entry).changes]
    assert "对存续评级的影响 › 下调" in names
    assert [name for name in names if name.split(" › ")[-1].isascii() and name != "SHA-256"] == []


def test_only_the_chair_and_compliance_read_who_has_voted_in_an_open_round(cast, client_of):
    rating = rating_in_vote(cast)
    voting, url = rating.rounds.get(), reverse("compliance:rating_trail", args=[rating.pk])
    cast_ballot(cast.members[1], voting, "agree")
    entry = {"entry": AuditEntry.objects.last().sequence}
    readers = [cast.chair, cast.compliance, cast.lead, cast.members[2]]
    for query in ({}, entry):
        shown = ["Cast a ballot" in client_of(reader).get(url, query).text for reader in readers]
        assert shown == [True, True, False, False]
    for member in (cast.chair, *cast.members[2:5]):
        cast_ballot(member, voting, "agree")
    assert "Cast a ballot" in client_of(cast.lead).get(url, entry).text
