"""Change a methodology through the real actions."""

from django.urls import reverse

from core.jobs import run_due_jobs
from methodologies.drafts.actions import copy_version, save_draft
from methodologies.drafts.examples import moved_examples, update_examples
from methodologies.engine import Text, dump_source, parse_source
from methodologies.impact.running import current_test, start_impact_test
from methodologies.models import MethodologyVersion
from methodologies.versions.approving import approve_version
from methodologies.versions.documents import at

GOLDEN = "golden-financial"
REASON = Text("虚构的理由", "An invented reason")


def in_force(key=GOLDEN):
    return MethodologyVersion.objects.in_force().get(key=key)


def with_changes(source, changes):
    """`changes` maps dotted places to new values; None removes the key."""
    data = parse_source(source)
    for place, value in changes.items():
        *parents, key = place.split(".")
        if value is None:
            del at(data, tuple(parents))[key]
        else:
            at(data, tuple(parents))[key] = value
    return dump_source(data)


def change(actor, draft, changes, reason=REASON):
    save_draft(actor, draft, draft.sha256, with_changes(draft.source, changes), reason)
    return draft


def draft_of(cast, key=GOLDEN, changes=None):
    draft = copy_version(cast.methodologist, in_force(key))
    return change(cast.methodologist, draft, changes) if changes else draft


def impact_of(cast, draft):
    start_impact_test(cast.methodologist, draft)
    run_due_jobs()
    return current_test(draft)


def approve(cast, draft, effective_from=None):
    if moved_examples(draft):
        update_examples(cast.methodologist, draft, draft.sha256)
    impact_of(cast, draft)
    approve_version(cast.approver, draft, draft.sha256, "An invented reason", effective_from)
    return draft


def every_score_gives(grade):
    """A change to golden-financial's score-to-grade table."""
    return {"steps.indicative.bands": {">= 1": grade, "< 1": "c"}}


def version_url(name, version, *more):
    return reverse(f"methodologies:{name}", args=[version.pk, *more])
