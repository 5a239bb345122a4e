"""What a worksheet must say about its supporters before it is submitted."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine.cases.supporters import supporter_faults
from methodologies.engine.language.supporters import SupporterRole
from ratings.models import Worksheet
from ratings.support.linking import is_outdated


def field_name(role: SupporterRole, aspect: str) -> str:
    """Where the form keeps the text under a heading."""
    evidence = role.headings[aspect].evidence
    return f"evidence.{evidence}" if evidence else f"supporters.{role.id}.{aspect}"


def support_gaps(worksheet: Worksheet) -> Iterator[tuple[str, str]]:
    """Each with the field that mends it."""
    result, case = worksheet.result, worksheet.case
    if not result.definition.reads_supporters:  # Otherwise these are among the model's own faults.
        yield from ((fault.place, local(fault.text)) for fault in supporter_faults(result.definition, case))
    for supporter in result.supporters:
        role, names = supporter.role, {"name": supporter.name}
        entry, field = case["supporters"][role.id], f"supporters.{role.id}.name"
        if "issuer" in entry and worksheet.rating.issuer.records.filter(id=entry["issuer"]).exists():
            yield field, _("An issuer cannot be its own supporter.")
        elif is_outdated(entry):
            yield (
                field,
                _("The rating of the supporter %(name)s has changed. Take its present grade.") % names,
            )
        if not supporter.ability:
            yield field_name(role, "ability"), _("Assess the ability of the supporter %(name)s.") % names
        if not supporter.willingness:
            yield (
                field_name(role, "willingness"),
                _("Assess the willingness of the supporter %(name)s.") % names,
            )
