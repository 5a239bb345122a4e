"""A rating's team and reviewers as the audit trail names them."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, changes, record
from ratings.models import Participant, Rating

STAFFED = Event("rating.staffed", _("Changed the team or reviewers"))


@contextmanager
def logging_places(actor: User | None, rating: Rating) -> Iterator[None]:
    """Every change to the places happens inside this, because `verify` replays the entries."""
    before = _names(rating)
    yield
    was, now = changes(before, _names(rating))
    if now:
        record(actor, STAFFED, rating, rating_id=rating.pk, before=was, after=now)


def _names(rating: Rating) -> dict[str, object]:
    names: dict[str, list[User]] = {}
    places = rating.participants.exclude(capacity=Participant.Capacity.MEETING)
    for place in places.select_related("user").order_by("user"):
        names.setdefault(place.capacity, []).append(place.user)
    return {"lead": rating.lead, **names} if names else {}
