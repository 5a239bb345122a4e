"""What to say about a revision whose frozen result today's engine does not reproduce."""

from django.utils.translation import gettext as _

from core.audit.verification import seal_holds
from core.language import local
from methodologies.engine import Correction, corrections_behind, first_difference
from ratings.models import Revision, Stage


def declared_causes(revision: Revision) -> tuple[Correction, ...]:
    """No correction excuses a record that has been altered."""
    return corrections_behind(revision.frozen, revision.engine) if seal_holds(revision) else ()


def why_not_reproduced(revision: Revision) -> str | None:
    """What differs, why, and what to do about it at the rating's present stage."""
    if revision.frozen.reproduced:
        return None
    return " ".join(filter(None, [_difference(revision), _cause(revision), _way_forward(revision)]))


def _difference(revision: Revision) -> str:
    today = revision.frozen.today
    terms: dict[str, object] = {"number": revision.number, "frozen": revision.model_grade}
    if today is None or not today.complete:
        faults = (*today.faults, *today.missing) if today else ()
        terms["cause"] = local(faults[0].text) if faults else _("the calculation fails")
        return _("Today's engine cannot rate revision %(number)s, frozen at %(frozen)s (%(cause)s).") % terms
    terms["today"] = "/".join(today.model_grade)
    if terms["today"] != revision.model_grade:
        message = _(
            "Revision %(number)s was frozen at the model grade %(frozen)s; today's engine gives %(today)s."
        )
        return message % terms
    first = first_difference(revision.result, today)
    terms["step"] = local(first.label) if first else _("House assumptions used")
    message = _(
        "Today's engine gives revision %(number)s the same model grade, %(frozen)s, but “%(step)s” differs."
    )
    return message % terms


def _cause(revision: Revision) -> str:
    return " ".join(
        _("Engine correction %(number)s: %(what)s") % {"number": one.number, "what": local(one.what)}
        for one in declared_causes(revision)
    ) or _("No declared correction to the engine explains this: ask compliance to verify the records.")


def _way_forward(revision: Revision) -> str:
    rating = revision.rating
    if rating.revision_id != revision.pk:
        return ""
    if rating.stage in (Stage.REVIEW, Stage.COMMITTEE):
        return _(
            "No report can be issued on this revision. Send it back to the team, to be submitted again "
            "under today's engine."
        )
    if rating.stage in (Stage.FEEDBACK, Stage.REPORT):
        return _(
            "No report can be issued on this revision. Ask compliance to discontinue the rating, then export "
            "the revision's case file and start a new rating from it."
        )
    if rating.stage == Stage.ISSUED:
        return _(
            "The issued report stands, but no correction of it can be issued. To replace it, drop any open "
            "correction and start a new rating of this issuer."
        )
    return ""
