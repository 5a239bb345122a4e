from collections.abc import Mapping
from typing import Any

from accounts.models import User
from ratings.models import Rating, Worksheet


def open_worksheet(actor: User, rating: Rating, case: Mapping[str, Any] | None = None) -> Worksheet:
    """A new rating's worksheet. Called inside `start_rating`."""
    return Worksheet.objects.create(rating=rating, case=dict(case or {"methodology": rating.version.key}))
