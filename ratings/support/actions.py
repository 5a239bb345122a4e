"""Take the supporters' grades afresh, and record whom a submitted rating leans on."""

from datetime import date

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, action, seal
from ratings.models import Rating, Reliance, Revision
from ratings.support.linking import with_todays_grades
from ratings.worksheet.saving import store, worksheet_to_edit

RETAKEN = Event("worksheet.supporters_retaken", _("Took the supporters' present grades"))
RELIED = Event("worksheet.supporter_recorded", _("Recorded a supporter"))


@action
def take_todays_grades(actor: User, rating: Rating) -> None:
    worksheet = worksheet_to_edit(actor, rating)
    store(actor, worksheet, RETAKEN, {"case": with_todays_grades(worksheet.case)}, linked=True)


def record_reliances(actor: User, revision: Revision) -> None:
    """Called inside the action that submits the revision. An issuer named under two headings counts once."""
    entries = {one["issuer"]: one for one in revision.case.get("supporters", {}).values() if "issuer" in one}
    for issuer_id, entry in entries.items():
        grade = entry.get("rated_grade", "")
        reliance = Reliance(revision=revision, supporter_id=issuer_id, grade=grade)
        reliance.rated_on = date.fromisoformat(entry["rated_on"]) if grade else None
        seal(
            actor,
            RELIED,
            reliance,
            rating_id=revision.rating_id,
            after={"name": entry["name"], "grade": grade},
        )
