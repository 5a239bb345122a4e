from datetime import timedelta

import pytest
from django.db import IntegrityError, connection, transaction

from core import clock
from core.audit.guards import install_guards, remove_guards
from core.models import AuditEntry
from core.refusals import Forbidden, Refusal
from methodologies.drafts.actions import copy_version, discard_draft, save_draft
from methodologies.models import MethodologyVersion, State
from methodologies.models.versions import digest_of
from methodologies.versions import installing
from methodologies.versions.approving import approve_version, retire_version
from methodologies.versions.verification import version_problems
from methodologies.waiting import waiting_for
from tests.support.versions import (
    GOLDEN,
    approve,
    change,
    draft_of,
    every_score_gives,
    impact_of,
    in_force,
    with_changes,
)

RETITLED = {"title.en": "An invented title"}


def test_a_version_comes_into_force_on_its_date_and_retires_its_predecessor(cast):
    first = in_force()
    second = approve(cast, draft_of(cast, changes=RETITLED), clock.today() + timedelta(days=10))
    assert (first.state, second.state) == (State.IN_FORCE, State.SCHEDULED)
    with clock.travel_to(clock.now() + timedelta(days=10)):
        assert (first.state, second.state, in_force()) == (State.RETIRED, State.IN_FORCE, second)
    assert not list(version_problems())


def test_retiring_leaves_nothing_in_force_unless_the_version_had_not_begun(cast):
    first = in_force()
    second = approve(cast, draft_of(cast), clock.today() + timedelta(days=10))
    retire_version(cast.methodologist, second, "Approved in error")
    with clock.travel_to(clock.now() + timedelta(days=11)):
        assert in_force() == first
        third = approve(cast, draft_of(cast))
        retire_version(cast.methodologist, third, "We no longer rate these")
        assert not first.family.in_force()
        with pytest.raises(Refusal, match="Only a version that is in force"):
            retire_version(cast.methodologist, third, "Again")
    assert not list(version_problems())


def test_nobody_who_worked_on_a_draft_approves_it_or_its_copy(cast):
    draft = change(cast.approver, draft_of(cast), RETITLED)
    copy = copy_version(cast.methodologist, draft)
    for version in (draft, copy):
        impact_of(cast, version)
        for editor in (cast.methodologist, cast.approver):
            with pytest.raises(Refusal, match="another methodologist"):
                approve_version(editor, version, version.sha256, "Why")


def test_approval_needs_a_test_of_the_exact_draft_that_the_approver_saw(cast):
    draft = draft_of(cast)
    seen = draft.sha256
    impact_of(cast, draft)
    change(cast.methodologist, draft, RETITLED)
    with pytest.raises(Refusal, match="this exact draft"):
        approve_version(cast.approver, draft, draft.sha256, "Why")
    impact_of(cast, draft)
    with pytest.raises(Refusal, match="has changed since"):
        approve_version(cast.approver, draft, seen, "Why")


def test_approval_needs_the_role_a_reason_and_a_date_that_is_not_past(cast):
    draft = draft_of(cast)
    impact_of(cast, draft)
    with pytest.raises(Forbidden):
        approve_version(cast.chair, draft, draft.sha256, "Why")
    with pytest.raises(Refusal, match="reason"):
        approve_version(cast.approver, draft, draft.sha256, " ")
    with pytest.raises(Refusal, match="cannot come into force before"):
        approve_version(cast.approver, draft, draft.sha256, "Why", clock.today() - timedelta(days=1))


def test_approval_waits_for_moved_examples(cast):
    draft = draft_of(cast, changes=every_score_gives("b"))
    impact_of(cast, draft)
    with pytest.raises(Refusal, match="worked examples"):
        approve_version(cast.approver, draft, draft.sha256, "Why")
    examples = approve(cast, draft).definition.examples.values()
    assert {example.expect.indicative for example in examples} <= {"b", None}
    assert any("Recomputed by the software" in example.working.en for example in examples)


def test_a_draft_that_was_overtaken_or_discarded_cannot_be_approved(cast):
    older, discarded = draft_of(cast), draft_of(cast)
    discard_draft(cast.methodologist, discarded)
    approve(cast, draft_of(cast))
    with pytest.raises(Refusal, match="later version"):
        approve(cast, older)
    with pytest.raises(Refusal, match="no longer a draft"):
        approve(cast, discarded)


def test_a_stale_save_is_refused(cast):
    draft = draft_of(cast)
    seen, source = draft.sha256, draft.source
    change(cast.approver, draft, RETITLED)
    with pytest.raises(Refusal, match="has changed since"):
        save_draft(cast.methodologist, draft, seen, source)


@pytest.mark.parametrize("columns", [{"source": "x"}, {"effective_from": None}, {"number": 9}, {"key": "x"}])
def test_the_action_and_the_database_refuse_to_change_an_approved_version(cast, columns):
    version = approve(cast, draft_of(cast))
    with pytest.raises(Refusal, match="no longer a draft"):
        change(cast.methodologist, version, RETITLED)
    with pytest.raises(IntegrityError, match="never changes"), transaction.atomic():
        version.family.filter(pk=version.pk).update(**columns)


def test_the_database_refuses_to_undo_a_retirement(cast):
    version = in_force()
    retire_version(cast.methodologist, version, "Why")
    with pytest.raises(IntegrityError, match="never changes"), transaction.atomic():
        version.family.update(retired_on=None)


@pytest.mark.parametrize(
    ("columns", "problem"),
    [
        ({"source": "x"}, "no longer matches its SHA-256"),
        ({"source": "x", "sha256": digest_of("x")}, "differs from what was approved"),
        ({"effective_from": "2020-01-01"}, "differs from what was approved"),
        ({"retired_on": "2099-01-01"}, "differs from its record"),
    ],
)
def test_tampering_past_the_guard_is_found(transactional_db, cast, columns, problem):
    remove_guards(connection)
    try:
        MethodologyVersion.objects.filter(key=GOLDEN).update(**columns)
        (found,) = version_problems()
    finally:
        install_guards(connection)
    assert problem in found
    assert f"{GOLDEN} v1" in found


def test_a_draft_put_in_force_by_hand_is_found(cast):
    draft = draft_of(cast)
    draft.family.drafts().update(effective_from=clock.today())
    assert list(version_problems()) == [f"Methodology {draft} was put in force with no approval."]


def test_an_upgrade_adds_a_draft_once_and_alters_nothing(cast, monkeypatch):
    first, before = in_force(), list(MethodologyVersion.objects.values())
    monkeypatch.setattr(installing, "shipped_sources", lambda: {GOLDEN: with_changes(first.source, RETITLED)})
    installing.install_shipped()
    [added] = MethodologyVersion.objects.drafts()
    assert list(MethodologyVersion.objects.exclude(pk=added.pk).values()) == before
    assert [item.task for item in waiting_for(cast.approver)] == [
        "Review a methodology that came with an upgrade"
    ]
    with pytest.raises(Refusal, match="came with the software"):
        change(cast.methodologist, added, {"title.en": "Ours"})
    discard_draft(cast.methodologist, added)
    installing.install_shipped()
    assert first.family.count() == 2


def test_the_home_page_follows_the_draft(cast):
    def tasks():
        return [
            [str(item.task) for item in waiting_for(user)] for user in (cast.methodologist, cast.approver)
        ]

    draft = draft_of(cast)
    assert tasks() == [["Finish a draft methodology"], []]
    impact_of(cast, draft)
    assert tasks() == [[], ["Approve a methodology version"]]
    approve(cast, draft)
    assert tasks() == [[], []]


def test_every_step_is_in_the_audit_trail(cast):
    start = AuditEntry.objects.count()
    retire_version(cast.approver, approve(cast, draft_of(cast, changes=RETITLED)), "No longer wanted")
    entries = {entry.event.removeprefix("methodology."): entry for entry in AuditEntry.objects.all()[start:]}
    assert list(entries) == ["copied", "edited", "impact_started", "impact_finished", "approved", "retired"]
    assert '"title.en":"Financial investment companies"' in entries["edited"].before
    assert '"title.en":"An invented title"' in entries["edited"].after
    assert "An invented reason" in entries["approved"].after
