"""Check the unsealed rows that a decision hangs on, its rating and its meeting, against the audit trail."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from django.db.models import F, Max, QuerySet
from django.utils.translation import gettext as _

from committee.meetings.actions import CHANGED, SCHEDULED
from committee.models import Decision, Meeting
from core.audit import Event
from core.batches import batches
from core.models import AuditEntry
from ratings.assignments.actions import STARTED
from ratings.models import Rating, Stage
from ratings.stages import MOVED

Row = TypeVar("Row", Rating, Meeting)
Logged = dict[str, Any]


def unsealed_problems() -> Iterator[str]:
    ratings = Rating.objects.filter(id__in=Decision.objects.values("rating")).annotate(
        last_revision_id=Max("revisions"), frozen_version_id=F("revision__version")
    )
    yield from _problems(ratings, [STARTED, MOVED], _rating_agrees)
    yield from _problems(Meeting.objects.all(), [SCHEDULED, CHANGED], _meeting_agrees)


def _problems(
    rows: QuerySet[Row], events: Sequence[Event], agrees: Callable[[Row, Logged], dict[str, bool]]
) -> Iterator[str]:
    label = rows.model._meta.label_lower
    entries = AuditEntry.objects.filter(subject_type=label, event__in=[event.code for event in events])
    for batch in batches(rows, 500):
        logged = _replayed(entries.filter(subject_id__in=[row.pk for row in batch]))
        for row in (row for row in batch if not all(agrees(row, logged[row.pk]).values())):
            # Read it again: an action may have come between the reading of the row and of the trail.
            fields = agrees(rows.get(id=row.pk), _replayed(entries.filter(subject_id=row.pk))[row.pk])
            if differing := [name for name, same in fields.items() if not same]:
                yield _("Record %(record)s differs from the audit trail in: %(fields)s.") % {
                    "record": f"{label} #{row.pk}",
                    "fields": ", ".join(differing),
                }


def _replayed(entries: QuerySet[AuditEntry]) -> defaultdict[int | None, Logged]:
    logged: defaultdict[int | None, Logged] = defaultdict(dict)
    for row_id, after in entries.order_by("subject_id", "sequence").values_list("subject_id", "after"):
        logged[row_id] |= json.loads(after)
    return logged


def _rating_agrees(rating: Any, logged: Logged) -> dict[str, bool]:
    # An appeal reopens the worksheet, which may then move to a newer version.
    reopened = rating.stage in (Stage.WORKSHEET, Stage.ABANDONED)
    return {
        "issuer": logged.get("issuer", "").endswith(f"(#{rating.issuer_id})"),
        "kind": logged.get("kind") == rating.kind,
        "occasion": logged.get("occasion", "").strip() == rating.occasion,
        "stage": logged.get("stage") == rating.stage,
        "revision": rating.revision_id == rating.last_revision_id,
        "version": reopened or rating.frozen_version_id in (None, rating.version_id),
    }


def _meeting_agrees(meeting: Meeting, logged: Logged) -> dict[str, bool]:
    serial = f"{meeting.year}-{meeting.number}"
    return {
        "date": logged.get("date") == str(meeting.date),
        "time": logged.get("time", "") == (f"{meeting.time:%H:%M}" if meeting.time else ""),
        # Release 1.0.0 numbered no meeting, so its entries hold no number.
        "number": logged.get("serial", serial) == serial,
    }
