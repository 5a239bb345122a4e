"""Which house assumptions each decision rests on. Nearly all rest on some, so it is no exception."""

from django.db.models import QuerySet

from committee.models import Decision
from methodologies.models import MethodologyVersion


def resting_on_assumptions() -> QuerySet[Decision]:
    decisions = Decision.objects.exclude(revision__assumptions=[]).select_related(
        "rating__issuer", "revision"
    )
    wanted = (
        "created_at",
        "grade",
        "on_appeal",
        "rating__issuer",
        "revision__assumptions",
        "revision__version",
    )
    return decisions.only(*wanted).order_by("-id")


def with_assumptions(decisions: list[Decision]) -> list[tuple[Decision, MethodologyVersion, list[object]]]:
    versions = MethodologyVersion.objects.in_bulk({decision.revision.version_id for decision in decisions})
    rows: list[tuple[Decision, MethodologyVersion, list[object]]] = []
    for decision in decisions:
        version = versions[decision.revision.version_id]
        sources = definition.sources if (definition := version.readable_definition) else {}
        rows.append((decision, version, [sources[n] for n in decision.revision.assumptions if n in sources]))
    return rows
