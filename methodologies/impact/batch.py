"""Rate many outstanding ratings again inside a job, one at a time."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache

from core.jobs import report_progress
from core.models import Job
from methodologies.engine import Definition
from methodologies.impact.rerating import Effect, Outstanding
from methodologies.models import MethodologyVersion
from methodologies.versions.documents import Data


def rerate_all(
    job: Job, count: int, ratings: Iterable[Outstanding], row_of: Callable[[Outstanding, Definition], Data]
) -> list[Data]:
    """`row_of` is given each rating with its own definition. Only the rows are kept, not the cases."""

    @cache
    def definition(version_id: int) -> Definition:
        found: Definition = MethodologyVersion.objects.get(pk=version_id).definition
        return found

    rows, percent = [], 0
    for done, rating in enumerate(ratings, start=1):
        rows.append(row_of(rating, definition(rating.version_id)))
        if (reached := 99 * done // max(count, done)) > percent:
            report_progress(job, percent := reached)
    return rows


def count_effects(rows: list[Data]) -> dict[str, int]:
    effects = Counter(row["effect"] for row in rows)
    return {effect: effects[effect] for effect in Effect.values} | {"total": len(rows)}
