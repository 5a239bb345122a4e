"""What-ifs kept in the worksheet as the grounds of an adjustment."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, action
from core.refusals import Refusal
from methodologies.engine import Definition, Factor, Result, rate_partial
from ratings.models import Rating
from ratings.revisions.changes import Change, case_changes
from ratings.worksheet.cases import stored_case
from ratings.worksheet.figures import Case
from ratings.worksheet.saving import editable_worksheet, store

KEPT = Event("worksheet.what_if_kept", _("Kept a what-if with an adjustment"))
REMOVED = Event("worksheet.what_if_removed", _("Removed a kept what-if"))


@dataclass(frozen=True)
class WhatIf:
    before: Result
    after: Result
    changes: list[Change]


def compared(definition: Definition, before: Case, after: Case) -> WhatIf:
    results = rate_partial(definition, before), rate_partial(definition, after)
    return WhatIf(*results, case_changes(definition, before, after))


def without_lapsed_choice(definition: Definition, case: Case) -> Case:
    """A what-if that moves to another cell shows that cell's range, not a fault about the old choice."""
    faults = rate_partial(definition, case).faults if "grade_choice" in case else ()
    if any(fault.code == "grade_choice" for fault in faults):
        return {key: value for key, value in case.items() if key != "grade_choice"}
    return case


def kept_what_ifs(definition: Definition, what_ifs: Mapping[str, Any]) -> list[tuple[Factor, WhatIf]]:
    return [(definition.factors[key], compared(definition, **cases)) for key, cases in what_ifs.items()]


@action
def keep_what_if(actor: User, rating: Rating, seen: int, factor: str, case: Case) -> None:
    """Keep it with the worksheet's case as it is now. The model grade does not move."""
    worksheet = editable_worksheet(actor, rating, seen)
    definition, scratch = rating.version.definition, stored_case(rating, case)
    if factor not in definition.factors:
        raise Refusal(_("Choose the adjustment that this what-if supports."))
    what_if = compared(definition, worksheet.case, scratch)
    if not (what_if.changes and what_if.after.model_grade):
        raise Refusal(_("Only a what-if that changes something and gives a model grade can be kept."))
    kept = {"before": worksheet.case, "after": scratch}
    store(actor, worksheet, KEPT, {"what_ifs": worksheet.what_ifs | {factor: kept}})


@action
def remove_what_if(actor: User, rating: Rating, seen: int, factor: str) -> None:
    worksheet = editable_worksheet(actor, rating, seen)
    others = {key: kept for key, kept in worksheet.what_ifs.items() if key != factor}
    store(actor, worksheet, REMOVED, {"what_ifs": others})
