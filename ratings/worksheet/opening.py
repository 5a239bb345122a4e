from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, record
from ratings.models import Rating, Worksheet
from ratings.team.authors import add_author
from ratings.worksheet.carrying import carried_content
from ratings.worksheet.cases import checked_case
from ratings.write_up.chapters.carrying import carry_text

OPENED = Event("worksheet.opened", _("Opened the worksheet"))


def create_worksheet(actor: User | None, rating: Rating, case: Mapping[str, Any] | None = None) -> Worksheet:
    """A new rating's worksheet, from a case file or the issuer's past. Called inside `start_rating`."""
    content = (
        carried_content(actor or rating.lead, rating)
        if case is None
        else {"case": checked_case(rating, case)}
    )
    worksheet = Worksheet.objects.create(rating=rating, saved_by=actor, **content)
    if actor:
        add_author(actor, rating)
    record(actor, OPENED, worksheet, rating_id=rating.pk, after={"case": worksheet.case})
    carry_text(actor, rating)
    return worksheet
