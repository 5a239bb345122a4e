"""What an appeal changed, and whether its inputs did. Compliance is told of any change."""

from django.utils.translation import gettext as _

from committee.models import Decision
from committee.models.motions import Terms
from core.language import signed
from methodologies.engine.basics.scale import distance
from ratings.models import Revision
from ratings.revisions.changes import case_changes


def published_terms(terms: Terms) -> tuple[object, ...]:
    bonds = {bond["bond"]: bond["grade"] for bond in terms.bonds}
    return terms.grade, terms.standalone_grade, terms.outlook, terms.watch, bonds


def changed_inputs(first: Revision, appealed: Revision) -> int:
    """How many figures, judgments and adjustments differ. Rewording a note or a reason changes none."""
    old, new = (_without_words(revision.case) for revision in (first, appealed))
    return len(case_changes(appealed.version.definition, old, new, first.version.definition))


def appeal_outcome(decision: Decision) -> str:
    """For a decision on appeal: "A → AA- (+2) · The inputs did not change"."""
    first = Decision.objects.select_related("revision__version").get(
        rating=decision.rating_id, on_appeal=False
    )
    parts = [decision.grade]
    if first.grade != decision.grade:
        parts = [f"{first.grade} → {decision.grade} ({signed(distance(first.grade, decision.grade))})"]
    before = _others(first)
    parts += [
        f"{label} {before.get(label, '—')} → {value}"
        for label, value in _others(decision).items()
        if before.get(label) != value
    ]
    changed = changed_inputs(first.revision, decision.revision)
    parts.append(_("Inputs changed: %(n)s") % {"n": changed} if changed else _("The inputs did not change"))
    return " · ".join(parts)


def _others(terms: Terms) -> dict[str, str]:
    return {
        _("Stand-alone grade"): terms.standalone_grade,
        _("Outlook"): terms.get_outlook_display(),
        _("Watch"): terms.get_watch_display() or "—",
        **{bond["name"]: bond["grade"] for bond in terms.bonds},
    }


def _without_words(case: dict[str, object]) -> dict[str, object]:
    def bare(value: object) -> object:
        if isinstance(value, dict):
            return {key: "" if key == "reason" else bare(part) for key, part in value.items()}
        return [bare(part) for part in value] if isinstance(value, list) else value

    return {key: {} if key in ("notes", "answers") else bare(value) for key, value in case.items()}
