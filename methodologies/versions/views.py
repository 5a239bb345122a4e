"""Reading methodologies."""

from itertools import groupby

from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from core.files.storage import download
from methodologies.engine import Definition, Step, Text
from methodologies.models import MethodologyVersion, State
from methodologies.versions.comparing import compare_versions
from methodologies.versions.frame import OVERSEERS, version_page, visible_version


@require_safe
def methodologies(request: SignedInRequest) -> HttpResponse:
    versions = MethodologyVersion.objects.filter(discarded=False)
    if not request.user.has_role(*OVERSEERS):
        versions = versions.exclude(effective_from=None)
    in_force = set(MethodologyVersion.objects.in_force().values_list("pk", flat=True))
    families = []
    for _key, family in groupby(versions.order_by("key", "-number"), lambda version: version.key):
        states = [(version, version.state_given(version.pk in in_force)) for version in family]
        leading = next((version for version, state in states if state is State.IN_FORCE), states[0][0])
        families.append((leading, states))
    return render(request, "methodologies/list.html", {"families": families})


@require_safe
def version(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = visible_version(request.user, pk)
    return version_page(request, "version", shown, **manual_of(shown.definition))


def manual_of(definition: Definition) -> dict[str, object]:
    """What `version.html` shows, here and on the public site."""
    flow = [
        (step, [(definition.nodes[name], getattr(step, "weights", {}).get(name)) for name in step.reads])
        for step in definition.order
        if step.kind not in ("figure", "indicator") and step.reads
    ]
    rules: list[Step] = list(definition.nodes.values())
    assumptions = [
        (source, [rule for rule in rules if source in rule.all_sources])
        for source in definition.assumptions.values()
    ]
    return {
        "definition": definition,
        "flow": flow,
        "groups": _groups(definition),
        "assumptions": assumptions,
        "examples": definition.examples,
    }


def _groups(definition: Definition) -> list[tuple[Text | None, list[Step]]]:
    groups: dict[Text | None, list[Step]] = {label: [] for label in (*definition.groups.values(), None)}
    for step in definition.order:
        groups[step.group].append(step)
    return [(label, steps) for label, steps in groups.items() if steps]


@require_safe
def changes(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = visible_version(request.user, pk)
    others = shown.family.exclude(pk=pk).filter(discarded=False)
    if not request.user.has_role(*OVERSEERS):
        others = others.exclude(effective_from=None)
    asked = next((other for other in others if str(other.pk) == request.GET.get("against")), None)
    against = asked or shown.predecessor or shown.based_on
    found = compare_versions(against, shown) if against else []
    return version_page(request, "changes", shown, others=others, against=against, changes=found)


@require_safe
def download_source(request: SignedInRequest, pk: int) -> FileResponse:
    shown = visible_version(request.user, pk)
    return download(request.user, f"{shown.key}-v{shown.number}.yaml", shown.source.encode(), subject=shown)
