"""Every model is in evidence packs, or left out for a reason. A new one fails here until it is listed."""

import json
from hashlib import sha256
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.apps import apps

from compliance.models import Mark
from compliance.packs.writing import write_pack
from core.models import StoredFile
from notchbook.backups.layout import LEFT_OUT as NOT_EVEN_BACKED_UP
from ratings.models import Rating
from tests.support.full_agency import full_agency
from tests.support.reports import stand_in_renderer

# For each model: the lookup from its rows to a rating, or their ids, and how the paths that hold them begin.
CARRIED = {
    "accounts.AuditEntry": ("rating_id", "audit/entries.json"),
    "committee.AgendaItem": ("rating", "minutes.json"),
    "committee.Ballot": ("round__tally__round__rating", "ballots.json"),
    "committee.Decision": ("rating", "decisions.json"),
    "committee.Feedback": ("rating", "minutes.json"),
    "committee.Meeting": ("agenda__rating", "minutes.json"),
    "committee.MeetingNote": ("meeting__agenda__rating", "minutes.json"),
    "committee.Minute": ("item__rating", "minutes.json"),
    "committee.Motion": ("revision__rating", "ballots.json"),
    "committee.Notice": ("decision__rating", "minutes.json"),
    "committee.Override": ("motion__revision__rating", "ballots.json"),
    "committee.Referral": ("revision__rating", "minutes.json"),
    "committee.ReturnRequest": ("revision__rating", "minutes.json"),
    "committee.Review": ("revision__rating", "reviews.json"),
    "committee.Round": ("rating", "ballots.json"),
    "committee.Tally": ("round__rating", "ballots.json"),
    "compliance.Closure": ("rating", "compliance.json"),
    "compliance.Disclosure": (
        lambda rating: Mark.objects.filter(issuer=rating.issuer).values("disclosure"),
        "disclosure.json",
    ),
    "compliance.FollowUp": ("decision__rating", "compliance.json"),
    "methodologies.MethodologyVersion": ("ratings", "methodology/"),
    "ratings.Author": ("rating", "audit/entries.json"),
    "ratings.Barring": ("issuer__ratings", "independence.json"),
    "ratings.Bond": ("ratings", "history.json"),
    "ratings.BondEvent": ("bond__ratings", "history.json"),
    "ratings.BookImport": ("events__issuer__ratings", "history.json"),
    "ratings.Categorisation": ("source__rating", "papers.json"),
    "ratings.Chapter": ("rating", "chapter-versions.json"),
    "ratings.ChapterVersion": ("chapter__rating", "chapter-versions.json"),
    "ratings.Comment": ("rating", "comments.json"),
    "ratings.Declaration": ("rating", "independence.json"),
    "ratings.Departure": ("look_backs__rating", "independence.json"),
    "ratings.EarlierReport": ("event__issuer__ratings", "earlier-reports/"),
    "ratings.FrozenScenario": ("revision__rating", "revisions/"),
    "ratings.HistoryEvent": ("issuer__ratings", "history.json", "revisions/"),
    "ratings.Lifting": ("conflict__rating", "independence.json"),
    "ratings.LookBack": ("rating", "independence.json"),
    "ratings.Participant": ("rating", "audit/entries.json"),
    "ratings.Picture": ("rating", "pictures/"),
    "ratings.Rating": ("id", "audit/entries.json", "revisions/"),
    "ratings.Reliance": ("revision__rating", "revisions/"),
    "ratings.RestartConsent": ("rating", "independence.json"),
    "ratings.ReturnNote": ("rating", "audit/entries.json"),
    "ratings.Revision": ("rating", "revisions/"),
    "ratings.SourceFile": ("rating", "sources/"),
    "ratings.StrikeOut": ("source__rating", "papers.json"),
    "ratings.TeamService": ("rating", "independence.json"),
    "ratings.Unbarring": ("barring__issuer__ratings", "independence.json"),
    "ratings.Voiding": ("event__issuer__ratings", "history.json"),
    "ratings.Waiver": ("rating", "papers.json"),
    "ratings.Worksheet": ("rating", "worksheet/", "revisions/", "chapter-versions.json"),
    "reports.Approval": ("rating", "approvals.json"),
    "reports.Certificate": (
        lambda rating: rating.reports.values("certificate"),
        "certificates/",
        "reports.json",
    ),
    "reports.Draft": ("rating", "worksheet/"),
    "reports.Report": ("rating", "reports/"),
}
LEFT_OUT = {
    "A secret, or about someone's account": """
        accounts.User accounts.Identity accounts.ApiToken accounts.TokenRevocation otp_totp.TOTPDevice
        reports.SigningKey""",
    "The agency's own; the rating's records hold what they took from it": """
        accounts.Agency accounts.StoredFile ratings.Issuer ratings.Region ratings.Outline
        ratings.ChecklistVersion ratings.UsualTeam importing.RememberedCaption methodologies.Approval
        methodologies.Retirement""",
    "It holds other issuers' figures. A vendor's file that a rating uses becomes one of its sources": """
        methodologies.ImpactTest ratings.StressTest compliance.SiteExport compliance.ModelTest
        compliance.ModelTestFinding compliance.ModelTestReview compliance.ModelTestPaper
        compliance.Recalibration ratings.Delivery ratings.DeliveredCompany ratings.IssuerStatements""",
    "Derived from records that are carried": """
        ratings.HistoryLine ratings.Standing ratings.IssuerKey ratings.BackerFlag ratings.Prompt
        compliance.Mark compliance.FeedChange compliance.FeedPosition compliance.FontCheck""",
    "It only repeats an entry of the rating's audit trail": "reports.TakeOver",
    "Work in waiting, which is no part of a rating yet": """
        accounts.Job importing.Upload importing.UploadedFile ratings.BookDraft ratings.Assignment
        ratings.CarriedPassage reports.Preview""",
}
NAMED_LEFT_OUT = " ".join(LEFT_OUT.values()).split()


def test_every_model_is_carried_or_left_out_for_a_reason():
    kept = [
        model._meta.label for model in apps.get_models() if model._meta.app_label not in NOT_EVEN_BACKED_UP
    ]
    assert sorted([*CARRIED, *NAMED_LEFT_OUT]) == sorted(kept)


def typed_texts(value):
    """The agency's people begin all that they type with this word."""
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from typed_texts(part)
    elif isinstance(value, str) and value.startswith("Invented"):
        yield json.dumps(value, ensure_ascii=False)[1:-1]


def omissions(row, members):
    text, digests = b"".join(members), {sha256(content).hexdigest() for content in members}
    if not members:
        yield "all"
    for field in row._meta.concrete_fields:
        if field.related_model is StoredFile:
            if not hasattr(row, "voiding") and getattr(row, field.name).sha256 not in digests:
                yield field.name
        elif any(words.encode() not in text for words in typed_texts(field.value_from_object(row))):
            yield field.name


def file_behind_a_figure(files):
    origin = json.loads(files["revisions/1/revision.json"])["origins"]["2025"]["cash"]
    (paper,) = [
        one for one in json.loads(files["papers.json"])["papers"] if one["id"] == origin["source_file"]
    ]
    return files[f"sources/{paper['number']}-{paper['name']}"]


@pytest.mark.long
def test_a_pack_holds_the_words_and_files_of_each_record(cast):
    fullest = full_agency(cast)
    missing, unmet = set(), set(CARRIED)
    for rating in Rating.objects.all():
        with stand_in_renderer(), ZipFile(BytesIO(write_pack(cast.compliance, rating))) as pack:
            files = {name: pack.read(name) for name in pack.namelist()}
        for label, (lookup, *paths) in CARRIED.items():
            members = [content for name, content in files.items() if name.startswith(tuple(paths))]
            wanted = {"id__in": lookup(rating)} if callable(lookup) else {lookup: rating.pk}
            for row in apps.get_model(label).objects.filter(**wanted):
                unmet.discard(label)
                missing |= {f"{label}: {name}" for name in omissions(row, members)}
        if rating == fullest:
            assert file_behind_a_figure(files) == b"Invented material"
    assert (missing, unmet) == (set(), set())
