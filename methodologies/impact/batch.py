"""Rate many outstanding ratings again inside a job, on every core."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, partial

from core.jobs import report_progress
from core.models import Job
from core.parallel import map_on_all_cores
from methodologies.engine import Definition
from methodologies.impact.rerating import Effect, Outstanding
from methodologies.models import MethodologyVersion
from methodologies.models.versions import stored_definition
from methodologies.versions.documents import Data

RowOf = Callable[[Outstanding, Definition], Data]


def rerate_all(job: Job, count: int, ratings: Iterable[Outstanding], row_of: RowOf) -> list[Data]:
    """`row_of` is given each rating with its own definition, and must pickle. Only the rows are kept."""

    @cache
    def source(version_id: int) -> str:
        return str(MethodologyVersion.objects.get(pk=version_id).source)

    rows, percent = [], 0
    work = ((rating, source(rating.version_id)) for rating in ratings)
    for done, row in enumerate(map_on_all_cores(partial(_row, row_of), work, in_job=True), start=1):
        rows.append(row)
        if (reached := 99 * done // max(count, done)) > percent:
            report_progress(job, percent := reached)
    return rows


def _row(row_of: RowOf, work: tuple[Outstanding, str]) -> Data:
    rating, source = work
    return row_of(rating, stored_definition(source))


def count_effects(rows: list[Data]) -> dict[str, int]:
    effects = Counter(row["effect"] for row in rows)
    return {effect: effects[effect] for effect in Effect.values} | {"total": len(rows)}
