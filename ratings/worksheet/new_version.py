"""Move an open worksheet to the version of its methodology that is now in force."""

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, action, record
from core.prepared import Prepared
from core.refusals import Refusal
from methodologies.models import MethodologyVersion
from ratings.models import Rating
from ratings.team.authors import add_author
from ratings.worksheet.cases import usable_part
from ratings.worksheet.saving import SAVED, editable_worksheet, store

ADOPTED = Event("worksheet.version_adopted", _("Moved the worksheet to a new methodology version"))


def offered_version(rating: Rating) -> MethodologyVersion | None:
    if not _later_versions(key=rating.version.key, number=rating.version.number):
        return None
    versions = MethodologyVersion.objects.in_force()
    version: MethodologyVersion | None = versions.filter(
        key=rating.version.key, number__gt=rating.version.number
    ).first()
    return version


@Prepared
def _later_versions(*, key: str, number: int) -> QuerySet[MethodologyVersion, int]:
    return MethodologyVersion.objects.filter(key=key, number__gt=number).values_list("id", flat=True)


@action
def adopt_version(actor: User, rating: Rating, seen: int, version: MethodologyVersion) -> None:
    """Entries that the new version does not know are dropped; the audit trail keeps them."""
    worksheet = editable_worksheet(actor, rating, seen)
    if version != offered_version(rating):
        raise Refusal(_("That version is no longer the one on offer. Look at the difference again."))
    before, after = {"version": str(rating.version)}, {"version": str(version)}
    add_author(actor, rating)
    record(actor, ADOPTED, rating, rating_id=rating.pk, before=before, after=after)
    definition = version.definition
    content = {
        "case": usable_part(definition, worksheet.case),
        "scope_confirmed": worksheet.scope_confirmed and definition.scope == rating.version.definition.scope,
        "what_ifs": {
            factor: {side: usable_part(definition, case) for side, case in kept.items()}
            for factor, kept in worksheet.what_ifs.items()
            if factor in definition.factors
        },
    }
    rating.version = version
    rating.save(update_fields=["version"])
    # Even if no entry changes, a page opened under the old version must not save or submit.
    worksheet.count_save(actor)
    store(actor, worksheet, SAVED, content)
