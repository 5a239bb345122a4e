"""The sample of a methodology's issued ratings. A methodologist may see no other, so no other is read."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.db.models.functions import Coalesce

from committee.models import Decision
from compliance.model_tests.sample.observations import Fate, Horizon, Inputs, Observation, Sample
from compliance.statistics.timelines import DEFAULTED, WITHDRAWN, Timeline
from core.batches import in_batches
from methodologies.engine import GRADES, CaseError
from ratings.issuers.name_keys import name_key
from ratings.models import HistoryLine

COLUMNS = {
    "rating": "rating_id",
    "company": "company",
    "name": "company_name",
    "industry": "rating__issuer__industry",
    "on": "rating__history_line__on",
    "case": "revision__case",
    "model_grade": "model_grade",
    "standalone": "standalone_grade",
    "grade": "grade",
}


def issued_decisions(key: str, since: date | None) -> QuerySet[Decision]:
    """The last decision of each rating that stands in the history, under any version."""
    later = Decision.objects.filter(rating=OuterRef("rating"), id__gt=OuterRef("id"))
    issued = Decision.objects.filter(
        rating__version__key=key, rating__history_line__on__gte=since or date.min
    )
    return issued.filter(~Exists(later))


def read_issued(
    sample: Sample, since: date | None, horizon: Horizon, progress: Callable[[int, int], None]
) -> None:
    decisions = issued_decisions(sample.definition.id, since).annotate(
        company=Coalesce("rating__issuer__same_as", "rating__issuer"),
        company_name=Coalesce("rating__issuer__same_as__name", "rating__issuer__name"),
    )
    total, timelines = decisions.count(), _timelines()
    for done, columns in enumerate(in_batches(decisions.order_by("id").values_list(*COLUMNS.values()))):
        row = dict(zip(COLUMNS, columns, strict=True))
        observation, inputs = _observation(row), Inputs(row["case"])
        observation.fate = fate_in(timelines[row["company"]], row["on"], horizon)
        try:
            sample.add(observation, inputs, inputs.run_again(sample.definition))
        except CaseError as error:
            sample.unrated.append((observation, error.faults[0].text))
        progress(done, max(total, done + 1))


def _observation(row: dict[str, Any]) -> Observation:
    standalone = row["standalone"].upper()
    return Observation(
        number=row["rating"],
        name=row["name"],
        issuer=name_key(row["name"]),
        final=row["grade"],
        on=row["on"],
        industry=row["industry"].strip(),
        standalone=standalone if standalone in GRADES else "",
        model_then=(row["model_grade"],),
    )


def _timelines() -> dict[int, Timeline]:
    """By company, so that a default on a second record of it counts."""
    timelines: dict[int, Timeline] = defaultdict(Timeline)
    lines = HistoryLine.objects.annotate(company=Coalesce("issuer__same_as", "issuer")).order_by("on", "id")
    for company, kind, on, grade in lines.values_list("company", "kind", "on", "grade"):
        timelines[company].add(kind, on, grade)
    return timelines


def fate_in(timeline: Timeline, on: date, horizon: Horizon) -> Fate:
    """A recent rating is left out even if it has defaulted, since its peers have yet to survive."""
    if timeline.position(on)[1] or on in timeline.defaults:
        return Fate.IN_DEFAULT
    if horizon.end(on) > horizon.today:
        return Fate.TOO_RECENT
    outcome = timeline.outcome(on, horizon.end(on))
    return {DEFAULTED: Fate.DEFAULTED, WITHDRAWN: Fate.WITHDRAWN}.get(outcome, Fate.SURVIVED)
