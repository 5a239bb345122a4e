import json
from collections.abc import Iterator

from django.utils.translation import gettext as _

from accounts.models import Identity
from accounts.single_sign_on.linking import CLAIMED, LINKED, LINKED_IN_USE, UNLINKED
from core.models import AuditEntry


def identity_problems() -> Iterator[str]:
    """Each link must be as the trail left it: a row slipped in would let someone act as another."""
    # Read twice, since an action may come between the reading of the trail and of the rows.
    if differing := _differing():
        for person_id in sorted(differing & _differing()):
            yield _("The single sign-on of person #%(id)s differs from the audit trail.") % {"id": person_id}


def _differing() -> set[int]:
    logged = {}
    entries = AuditEntry.objects.filter(
        event__in=[e.code for e in (LINKED, LINKED_IN_USE, UNLINKED, CLAIMED)]
    )
    for entry in entries:
        after = json.loads(entry.after)
        key = (entry.subject_id or 0, after["provider"])
        logged[key] = (after["linked_name"], after.get("subject", ""))
        if entry.event == UNLINKED.code:
            del logged[key]
    stored = {(row.person_id, row.provider): (row.name, row.subject) for row in Identity.objects.all()}
    return {key[0] for key in logged.keys() | stored.keys() if logged.get(key) != stored.get(key)}
