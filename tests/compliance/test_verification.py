from contextlib import contextmanager
from copy import deepcopy
from datetime import date, timedelta
from decimal import Decimal
from io import StringIO

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.urls import reverse

from committee.models import AgendaItem, Ballot, Decision, Meeting
from compliance.verification.checks import problems
from compliance.verification.revisions import revision_findings
from core import clock
from core.audit.guards import install_guards, remove_guards
from core.audit.verification import chain_head
from core.jobs import run_due_jobs
from core.models import AuditEntry, Job
from methodologies.engine import shipped_sources
from methodologies.models import MethodologyVersion
from ratings.history.actions import record_default, record_earlier_rating, suspend_rating, withdraw_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Issuer, Rating, Revision, Standing
from tests.support.committee import decided_rating, rating_in_vote
from tests.support.reports import correct, issued_rating


@contextmanager
def guards_down():
    """As someone who owns the database would: remove the triggers, and put them back afterwards."""
    connection.check_constraints()
    remove_guards(connection)
    yield
    connection.check_constraints()
    install_guards(connection)


def verify(*arguments):
    """The command's exit code and output."""
    out = StringIO()
    try:
        call_command("verify", *arguments, stdout=out)
    except CommandError as error:
        return error.returncode, out.getvalue()
    return 0, out.getvalue()


def change_a_figure():
    case = deepcopy(Revision.objects.get().case)
    for figures in case["statements"].values():
        figures["total_assets"] = str(Decimal(figures["total_assets"]) + 1)
    Revision.objects.update(case=case)


def delete(rows):
    rows._raw_delete(rows.db)


TAMPERING = {
    "an entry altered": (
        lambda: AuditEntry.objects.filter(sequence=9).update(actor_name="Someone else"),
        ["Audit entry 9 was altered."],
    ),
    "an entry deleted": (
        lambda: delete(AuditEntry.objects.filter(sequence=9)),
        ["The audit chain is broken before entry 10."],
    ),
    "a frozen figure": (
        change_a_figure,
        ["Record ratings.revision #", "revision 1: The recomputed steps differ"],
    ),
    "a frozen case emptied": (lambda: Revision.objects.update(case={}), ["The grade cannot be recomputed"]),
    "a ballot altered": (
        lambda: Ballot.objects.update(choice="abstain"),
        ["differs from its audit entry", "its motion had no majority"],
    ),
    "a ballot deleted": (
        lambda: delete(Ballot.objects.filter(id=Ballot.objects.last().pk)),
        ["Record committee.ballot #", "was deleted.", "its round had no quorum"],
    ),
    "a final grade": (
        lambda: Decision.objects.update(grade="C"),
        [
            "Record committee.decision #",
            "not the model grade plus",
            "is not the one that the committee decided",
        ],
    ),
    "a model grade": (lambda: Decision.objects.update(model_grade="C"), ["but C is recorded."]),
    "a methodology": (
        lambda: MethodologyVersion.objects.update(source=shipped_sources()["pengyuan-corporate"] + "#"),
        ["no longer matches its SHA-256", "is not the one that the revision was frozen under"],
    ),
    "a standing grade": (lambda: Standing.objects.update(grade="C"), ["differs from its history in: grade."]),
    "a surveillance put off": (
        lambda: Standing.objects.update(surveillance_due=date(2999, 1, 1)),
        ["differs from its history in: surveillance_due."],
    ),
    "a standing deleted": (lambda: delete(Standing.objects.all()), ["differs from its history in: status."]),
    "a stage": (lambda: Rating.objects.update(stage="worksheet"), ["does not agree with what was published"]),
}


@pytest.mark.parametrize("kind", TAMPERING)
def test_verify_exits_1_and_names_the_tampering(cast, kind):
    issued_rating(cast)
    tamper, expected = TAMPERING[kind]
    with guards_down():
        tamper()
    code, output = verify()
    assert code == 1
    assert [words for words in expected if words not in output] == []


def test_an_honest_history_verifies(cast):
    issuer = create_issuer(cast.lead, name="Invented")
    record_earlier_rating(cast.compliance, issuer, date(2020, 2, 29), "A")
    suspend_rating(cast.compliance, issuer, "fees", "Invented")
    rating = issued_rating(cast, issuer=issuer, overrides=[("Invented", -1, "Invented")])
    with clock.travel_to(clock.now() + timedelta(days=40)):
        correct(cast, rating)
        withdraw_rating(cast.compliance, issuer, "fees", "Invented")
        record_default(cast.compliance, issuer, date(2021, 1, 1), "Learnt of late")
    rating_in_vote(cast)
    code, output = verify()
    assert (code, f"Chain head: {chain_head()}" in output) == (0, True), output


@pytest.mark.parametrize("methodology", shipped_sources())
def test_every_methodology_recomputes(cast, methodology):
    decided_rating(cast, methodology)
    assert list(revision_findings()) == []


def test_a_missing_guard_is_named(cast):
    connection.check_constraints()
    remove_guards(connection)
    printed = verify()[1]
    assert "The database's guard committee_ballot_no_" in printed
    assert "The database's guard methodologies_methodologyversion_frozen" in printed


def test_a_changed_or_lost_report_is_named(cast):
    stored = issued_rating(cast).reports.get().file
    with default_storage.open(stored.path, "ab") as file:
        file.write(b" ")
    assert list(problems()) == [f"Stored file #{stored.pk} ({stored.name}) no longer matches its SHA-256."]
    default_storage.delete(stored.path)
    assert list(problems()) == [f"Stored file #{stored.pk} ({stored.name}) cannot be read."]


def test_only_a_saved_head_reveals_a_cut_off_tail(cast):
    older = chain_head()
    create_issuer(cast.lead, name="Invented")
    newer = chain_head()
    assert verify("--head", newer)[0] == 0
    with guards_down():
        delete(AuditEntry.objects.filter(sequence=newer.split(":")[0]))
    assert (verify()[0], verify("--head", older)[0]) == (0, 0)
    code, output = verify("--head", newer)
    assert (code, "it was cut off or rewritten" in output) == (1, True)
    assert verify("--head", "")[0] == 1


def test_a_lost_key_is_named_and_not_replaced(cast, settings, tmp_path):
    settings.CHAIN_KEY_FILE = tmp_path / "chain.key"
    code, output = verify()
    assert (code, "chain.key is missing" in output, settings.CHAIN_KEY_FILE.exists()) == (1, True, False)


def test_the_button_runs_one_job_and_shows_its_result(cast, desk):
    url = reverse("compliance:verify")
    issued_rating(cast)
    head = chain_head()
    for _click in range(2):
        assert "The records are being verified" in desk.post(url, {"saved_head": head}, follow=True).text
    assert "already under way" in desk.post(url, {"saved_head": f"1:{'0' * 64}"}).text
    assert run_due_jobs() == 1
    assert "Verified: no problem was found." in desk.get(url).text
    Standing.objects.update(grade="C")
    desk.post(url)
    run_due_jobs()
    assert "differs from its history in: grade." in desk.get(url).text
    assert "The records failed verification" in desk.get("/").text


def test_a_mistyped_head_is_kept_and_starts_nothing(desk):
    page = desk.post(reverse("compliance:verify"), {"saved_head": "12:abc"}).text
    assert ("64-character hash" in page, 'value="12:abc"' in page) == (True, True)
    assert not Job.objects.filter(kind="verify").exists()


UNSEALED = {
    "the feedback skipped": (lambda: Rating.objects.update(stage="report"), "trail in: stage."),
    "the decision buried": (lambda: Rating.objects.update(stage="abandoned"), "trail in: stage."),
    "another issuer": (
        lambda: Rating.objects.update(issuer=Issuer.objects.create(name="Invented other")),
        "trail in: issuer.",
    ),
    "another kind": (lambda: Rating.objects.update(kind="event", occasion="x"), "trail in: kind, occasion."),
    "another version": (
        lambda: Rating.objects.update(version=MethodologyVersion.objects.get(key="golden-financial")),
        "trail in: version.",
    ),
    "no revision": (lambda: Rating.objects.update(revision=None), "trail in: revision."),
    "the meeting's date": (lambda: Meeting.objects.update(date=date(2020, 1, 1)), "trail in: date."),
    "the minutes' chair": (
        lambda: AgendaItem.objects.update(chair=Rating.objects.get().lead),
        "chair or attendance",
    ),
    "the minutes' attendance": (lambda: AgendaItem.objects.get().attending.clear(), "chair or attendance"),
}
# What else then disagrees, and how often.
CONSEQUENCES = {
    "another issuer": ("names another issuer than its rating", 9),
    "no revision": ("the names that its revision froze", 1),
}


@pytest.mark.parametrize("kind", UNSEALED)
def test_verify_names_a_change_to_the_unsealed_rows_of_a_decided_rating(cast, kind):
    decided_rating(cast)
    tamper, expected = UNSEALED[kind]
    tamper()
    first, *others = problems()
    consequence, count = CONSEQUENCES.get(kind, ("", 0))
    assert expected in first
    assert [consequence in problem for problem in others] == [True] * count
