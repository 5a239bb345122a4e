"""Find what has changed in public, by comparing it with what the feed last said.

No action has to remember the feed, and a private change cannot show in it. The audit trail only tells which
issuers to look at. Once a day all are compared, since reports expire and bonds mature without any action.
"""

from collections.abc import Collection
from contextlib import suppress
from datetime import date
from hashlib import sha256
from typing import Any

from django.db.models import Model, QuerySet

from compliance.api.resources import KINDS, Resource, records_of
from compliance.disclosure.holding import batches
from compliance.disclosure.public import public_issuers, public_reports
from compliance.models import Disclosure, FeedChange, FeedPosition
from core import clock
from core.audit import action
from core.files.storage import DOWNLOADED
from core.locking import BRIEF_SECONDS, BusyError, limited_waits
from core.models import AuditEntry
from ratings.models import Bond, BondEvent, EarlierReport, HistoryEvent, Issuer, Voiding
from reports.models import Report

Key = tuple[str, int]

# The subjects of audit entries that can change something public, each with the way to its issuer.
SUBJECTS: dict[type[Model], str] = {
    Issuer: "id",
    Bond: "issuer",
    BondEvent: "bond__issuer",
    HistoryEvent: "issuer",
    Report: "rating__issuer",
    EarlierReport: "event__issuer",
}
# How many issuers are written in one turn with the write lock.
ISSUERS_A_TURN = 25


def digest_of(resource: Resource) -> str:
    return sha256(resource.model_dump_json().encode()).hexdigest()


def public_now(issuer_ids: Collection[int]) -> dict[Key, Resource]:
    records = records_of(issuer_ids)
    return {(kind, one.id): one for kind, resources in KINDS.items() for one in resources(records)}


def catch_up() -> None:
    """Waits for the write lock only if something public has changed."""
    today, position = clock.today(), FeedPosition.objects.first()
    head = AuditEntry.objects.values_list("sequence", flat=True).last() or 0
    if position and position.day == today:
        if not (touched := _touched_since(position.sequence)):
            return
    else:
        touched = _everyone()
    notice_changes(touched)
    with suppress(BusyError), limited_waits(BRIEF_SECONDS):  # If this is skipped, the next call looks again.
        _advance(head, today)


def notice_changes(issuer_ids: Collection[int]) -> None:
    for batch in batches(issuer_ids):
        changed = sorted({change.issuer_id for change, _last in _differences(batch)})
        for start in range(0, len(changed), ISSUERS_A_TURN):
            _append(changed[start : start + ISSUERS_A_TURN])


@action
def _append(issuer_ids: Collection[int]) -> None:
    """Compared again under the lock, so that two servers add a change once, and ids follow commits."""
    found = _differences(issuer_ids)
    FeedChange.objects.filter(id__in=[last for _change, last in found if last]).update(latest=False)
    FeedChange.objects.bulk_create(change for change, _last in found)


@action
def _advance(sequence: int, day: date) -> None:
    FeedPosition.objects.update_or_create(id=1, defaults={"sequence": sequence, "day": day})


def _differences(issuer_ids: Collection[int]) -> list[tuple[FeedChange, int | None]]:
    """Each change that is due, with the id of the one that it supersedes."""
    latest = FeedChange.objects.filter(issuer_id__in=issuer_ids, latest=True)
    told = {(row.kind, row.row_id): row for row in latest}
    due = {key: (one.issuer_id, digest_of(one)) for key, one in public_now(issuer_ids).items()}
    order = list(KINDS)
    for key in sorted(told.keys() - due.keys(), key=lambda key: (-order.index(key[0]), key[1])):
        due[key] = (told[key].issuer_id, "")
    return [
        (
            FeedChange(kind=key[0], row_id=key[1], issuer_id=issuer_id, sha256=digest),
            last.pk if last else None,
        )
        for key, (issuer_id, digest) in due.items()
        if not (last := told.get(key)) or last.sha256 != digest
    ]


def _everyone() -> set[int]:
    told = FeedChange.objects.filter(kind="issuer").values_list("issuer_id", flat=True)
    return {*public_issuers().values_list("id", flat=True), *told}


def _touched_since(sequence: int) -> set[int]:
    entries = AuditEntry.objects.filter(sequence__gt=sequence).exclude(event=DOWNLOADED.code).order_by()
    types = set(entries.values_list("subject_type", flat=True).distinct())

    def subjects(model: type[Model]) -> QuerySet[Any]:
        label = model._meta.label_lower
        rows = model._base_manager.filter(pk__in=entries.filter(subject_type=label).values("subject_id"))
        return rows.order_by() if label in types else rows.none()

    if subjects(Voiding).exists():  # It may be of a whole import.
        return _everyone()
    touched = {pk for model, path in SUBJECTS.items() for pk in subjects(model).values_list(path, flat=True)}
    if marked := {pk for ids in subjects(Disclosure).values_list("issuers", flat=True) for pk in ids}:
        touched |= marked | _with_reports_held_or_released()
    if not touched:
        return touched
    # A bond is held back while it would reveal its guarantor's private grade.
    guarantees = Bond.objects.exclude(guarantor=None).values_list("guarantor", "issuer")
    return touched | {issuer for guarantor, issuer in guarantees if guarantor in touched}


def _with_reports_held_or_released() -> set[int]:
    """A report prints its peers' grades, so a mark on one issuer reaches the reports of others."""
    told = FeedChange.objects.filter(kind="report", latest=True).exclude(sha256="")
    reports = set(public_reports().values_list("id", "rating__issuer"))
    return {issuer for _report, issuer in reports ^ set(told.values_list("row_id", "issuer_id"))}
