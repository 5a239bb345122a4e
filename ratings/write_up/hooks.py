"""After the vote the text belongs to the report. `reports` answers for it through these."""

from collections.abc import Mapping
from typing import Any, Protocol

from accounts.models import User
from core.hooks import Hook
from ratings.models import Rating


class Wording(Protocol):
    """Plain text by section. It may also have `chapters`, which then stand in its place."""

    @property
    def text(self) -> Mapping[str, str]: ...


# Why this person may not change the text at any stage but the worksheet's.
why_not_reword: Hook[[User, Rating], str | None] = Hook()
# Called inside the action that changed it.
reworded: Hook[[User, Rating], None] = Hook()
# The stored wording of the report's draft, or else of the issued report.
later_wording: Hook[[Rating], Wording | None] = Hook()
# The committee's standing decision, which live grades follow.
find_decision: Hook[[Rating], Any] = Hook()
# Whether someone outside the rating's file may read its working text, as over a correction.
stands_in: Hook[[User, Rating], bool] = Hook()
