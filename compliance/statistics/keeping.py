"""The page's statistics: an earlier count, corrected for whatever has been entered or voided since.

Each process keeps its last count of a day, and starts from the one that the daily job made.
"""

from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import Q

from compliance.statistics.overrides import departures_until
from compliance.statistics.summary import Statistics
from compliance.statistics.tally import Tally, statistics_from, tally_of
from compliance.statistics.timelines import timelines_as_of, timelines_until
from core.audit import action
from core.jobs import JobKind, latest_job
from core.models import Job
from core.stamps import Stamp, came_before, stamp_of
from ratings.history.lines import issuers_changed_since
from ratings.models import HistoryEvent, Voiding

HISTORY = (HistoryEvent, Voiding)
# Beyond so many changed issuers, counting everyone is about as quick.
MOST_CORRECTED = 1000


class Count(NamedTuple):
    # None if history changed during the count, which then is no ground for a later one.
    stamp: Stamp | None
    tally: Tally


def kept_statistics(day: date) -> Statistics:
    """Always equal to `statistics_on`."""
    kept, now = _kept_for(day), stamp_of(HISTORY)
    count = _corrected(kept.get("count"), now, day) or _corrected(_stored(day), now, day) or _counted(day)
    kept["count"] = count
    return statistics_from(count.tally, day)


@lru_cache(maxsize=32)
def _kept_for(_day: date) -> dict[str, Count]:
    return {}


def _counted(day: date) -> Count:
    stamp = stamp_of(HISTORY)
    tally = tally_of(timelines_until(day), departures_until(day), day)
    return Count(stamp if stamp == stamp_of(HISTORY) else None, tally)


def _corrected(count: Count | None, now: Stamp, day: date) -> Count | None:
    """Both sides are read as of their stamps, so a change that comes meanwhile cannot get in."""
    if count is None or count.stamp == now:
        return count
    if count.stamp is None or not came_before(count.stamp, HISTORY):
        return None
    then, last = ([pk for pk, _at in stamp] for stamp in (count.stamp, now))
    # Another thread may have kept a count that is later than `now`.
    issuers = issuers_changed_since(*map(min, then, last))
    if len(issuers) > MOST_CORRECTED:
        return None

    def their_tally(event_id: int, voiding_id: int) -> Tally:
        # A rating counts once it is in history, and such an entry cannot be voided.
        issued = Q(rating__issuer__in=issuers, rating__publication__id__lte=event_id)
        timelines = timelines_as_of(issuers, event_id, voiding_id, day)
        return tally_of(timelines, departures_until(day, issued), day)

    return Count(now, count.tally + their_tally(*last) - their_tally(*then))


def _stored(day: date) -> Count | None:
    job = latest_job(COUNT_STATISTICS, day.isoformat())
    if not (job and job.result.get("stamp")):
        return None
    tally = Tally({tuple(key): number for *key, number in job.result["tally"]})
    return Count(tuple(map(tuple, job.result["stamp"])), tally)


def _count_for_the_day(job: Job) -> dict[str, Any]:
    count = _counted(date.fromisoformat(job.key))
    _forget_before(job)
    return {"stamp": count.stamp, "tally": [[*key, number] for key, number in count.tally.items()]}


@action
def _forget_before(job: Job) -> None:
    Job.objects.filter(kind=job.kind, key__lt=job.key).exclude(result={}).update(result={})


# A release that counts differently needs another name, or on its first day it would start from the old count.
COUNT_STATISTICS = JobKind("count_statistics", _count_for_the_day)
