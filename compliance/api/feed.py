"""The feed of changes since a cursor."""

from datetime import UTC
from hashlib import sha256

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from ninja import Query, Router
from pydantic import BaseModel, Field

from accounts.models import Scope
from accounts.tokens.bearer import ApiRequest
from accounts.tokens.operations import operation
from compliance.api import resources
from compliance.api.noticing import catch_up, digest_of, notice_changes, public_now
from compliance.models import FeedChange
from core.api.paging import Limit
from core.api.problems import ApiError
from core.locking import BusyError
from core.web.parameters import whole_number

router = Router()

START = "0"
ATTEMPTS = 3


class Since(BaseModel):
    cursor: str = Field(
        START, description=gettext_noop("From the last answer. Without it, all that is public.")
    )
    limit: Limit = 100


class Change(BaseModel):
    kind: str = Field(json_schema_extra={"enum": list(resources.KINDS)})
    id: int
    data: (
        resources.Issuer
        | resources.Bond
        | resources.Rating
        | resources.HistoryEntry
        | resources.Report
        | resources.EarlierReport
        | None
    ) = Field(description=gettext_noop("As it now stands. Null means that it is gone: delete your copy."))


class Changes(BaseModel):
    results: list[Change]
    cursor: str = Field(
        description=gettext_noop("Store it with the changes, and send it with the next call.")
    )
    more: bool


@operation(
    router,
    "GET /changes",
    Scope.READ,
    gettext_noop("Follow the changes"),
    Changes,
    description=gettext_noop(
        "Whatever has appeared, changed or gone since the cursor, each once. "
        "Applied in order, the changes keep a copy equal to what is public."
    ),
    failures=[410],
)
def list_changes(request: ApiRequest, query: Query[Since]) -> Changes:
    after = _position(query.cursor)
    catch_up()
    for _attempt in range(ATTEMPTS):
        found = list(FeedChange.objects.filter(id__gt=after, latest=True).order_by("id")[: query.limit + 1])
        rows = found[: query.limit]
        # Read afresh, so that nothing is served that has been taken back since it was noticed.
        public = public_now({row.issuer_id for row in rows})
        now = [(row, public.get((row.kind, row.row_id))) for row in rows]
        if stale := {row.issuer_id for row, data in now if row.sha256 != (digest_of(data) if data else "")}:
            notice_changes(stale)
            continue
        return Changes(
            results=[
                Change.model_validate({"kind": row.kind, "id": row.row_id, "data": data}) for row, data in now
            ],
            cursor=_cursor(rows[-1]) if rows else query.cursor,
            more=len(found) > len(rows),
        )
    raise BusyError


def _cursor(change: FeedChange) -> str:
    """After a restore an id may be given out again, but not at the same moment."""
    moment = change.created_at.astimezone(UTC).isoformat()
    return f"{change.pk}-{sha256(moment.encode()).hexdigest()[:8]}"


def _position(cursor: str) -> int:
    if cursor == START:
        return 0
    change = FeedChange.objects.filter(id=whole_number(cursor.partition("-")[0])).first()
    if change and _cursor(change) == cursor:
        return change.pk
    message = _(
        "This server did not give that cursor, or has since been restored from a backup. "
        "Empty your copy, and start again without a cursor."
    )
    raise ApiError(410, "unknown_cursor", message)
