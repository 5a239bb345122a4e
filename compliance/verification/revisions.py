"""For `verify`: each revision that counts, against today's engine."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Q
from django.utils.translation import gettext as _

from committee.models import Decision
from compliance.verification.recomputing import Record, recompute
from compliance.verification.scenarios import scenario_problems
from core.audit.verification import seal_holds
from methodologies.engine import FIRST_ENGINE
from methodologies.models import MethodologyVersion
from ratings.models import Rating, Revision

BATCH = 50


@dataclass(frozen=True)
class Corrected:
    """An unaltered revision that a declared correction moves. It is a notice, not a problem."""

    rating: int
    issuer: str
    revision: int
    frozen: str
    today: str
    corrections: list[int]
    text: str


def revision_findings() -> Iterator[str | Corrected]:
    """Those that were decided on, and each rating's latest."""
    sources = dict(MethodologyVersion.objects.values_list("id", "source"))
    counting = Q(id__in=Decision.objects.values("revision")) | Q(id__in=Rating.objects.values("revision"))
    ids = list(Revision.objects.filter(counting).order_by("id").values_list("id", flat=True))
    for start in range(0, len(ids), BATCH):
        batch = ids[start : start + BATCH]
        decided = dict(Decision.objects.filter(revision__in=batch).values_list("revision", "model_grade"))
        for revision in Revision.objects.filter(id__in=batch).select_related("rating__issuer").order_by("id"):
            source = sources.get(revision.version_id) or revision.version.source
            yield from _findings(revision, source, decided.get(revision.pk, revision.model_grade))


def _findings(revision: Revision, source: str, grade: str) -> Iterator[str | Corrected]:
    def placed(finding: str) -> str:
        return _("Rating #%(id)s (%(issuer)s), revision %(number)s: %(problem)s") % {
            "id": revision.rating_id,
            "issuer": revision.rating.issuer,
            "number": revision.number,
            "problem": finding,
        }

    # The first engine's seals are older than this column, so they do not vouch for it.
    if revision.engine != FIRST_ENGINE and not seal_holds(revision, covering="engine"):
        yield placed(_("Its audit entry does not confirm which engine computed it."))
    if revision.chapters and not seal_holds(revision, covering="chapters"):
        yield placed(_("Its audit entry does not confirm its chapters."))
    record = Record(
        source,
        revision.definition_sha256,
        revision.case,
        revision.snapshot,
        revision.assumptions,
        grade,
        revision.engine,
    )
    if revision.scenarios:
        if not seal_holds(revision, covering="scenarios"):
            yield placed(_("Its audit entry does not confirm its scenarios."))
        results = dict(revision.frozen_scenarios.values_list("number", "results"))
        yield from map(placed, scenario_problems(record, revision.scenarios, results))
    found = recompute(record)
    if found.corrections and seal_holds(revision):
        yield Corrected(
            rating=revision.rating_id,
            issuer=revision.rating.issuer.name,
            revision=revision.number,
            frozen=grade,
            today=found.model_grade,
            corrections=[one.number for one in found.corrections],
            text=placed(found.notice(grade)),
        )
    else:
        yield from map(placed, found.problems)
