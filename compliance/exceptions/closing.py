"""Close an exception with a note."""

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from compliance.exceptions.kinds import Kind, Row
from compliance.models import Closure
from core import clock
from core.audit import Event, action, seal
from core.refusals import Refusal, refuse_if
from ratings.models import Declaration, Participant
from ratings.team.authors import authors_of

CLOSED = Event("compliance.exception_closed", _("Closed an exception"))


@action
def close_exception(actor: User, kind: Kind[Row], row: Row, note: str) -> Closure:
    require_role(actor, Role.COMPLIANCE)
    if kind.concluded:
        raise Refusal(_("This matter needs a finding and a conclusion, on its own page."))
    current = kind.open_rows().filter(pk=row.pk).first()
    if current is None:
        raise Refusal(_("This matter is already closed."))
    matter = kind.describe(current)
    refuse_if(why_not_examine(actor, matter.rating_id))
    if not note.strip():
        raise Refusal(_("Say what you found or did."))
    closure = Closure(
        kind=kind.name,
        row_id=row.pk,
        rating_id=matter.rating_id,
        subject=matter.subject,
        detail=str(matter.detail),
        on=clock.today(),
        author=actor,
        note=note.strip(),
    )
    # Kept out of the rating's own trail, which its team reads: a note may say why someone was recused.
    return seal(actor, CLOSED, closure, after={"name": closure.subject, "note": closure.note})


def why_not_examine(user: User, rating_id: int | None) -> str | None:
    """Someone who moved to compliance does not clear a rating that they were on."""
    if rating_id is not None and (
        Participant.objects.filter(rating=rating_id, user=user).exists()
        or Declaration.objects.filter(rating=rating_id, user=user).exists()
        or user.pk in authors_of([rating_id])[rating_id]
    ):
        return str(_("You took part in this rating, so someone else in compliance must examine it."))
    return None
