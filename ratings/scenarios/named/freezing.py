"""Freeze a worksheet's scenarios with its revision, so that no later model changes what was reviewed."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, seal
from core.language import local
from core.refusals import Refusal
from ratings.models import FrozenScenario, Revision, Worksheet
from ratings.scenarios.named.grading import Rated, work_out
from ratings.scenarios.named.scenario import scenarios_in, supported_factors
from ratings.scenarios.named.summary import Summary, summarise
from ratings.scenarios.named.workings import statements_of

FROZEN = Event("worksheet.scenario_frozen", _("Froze a scenario with the revision"))


@dataclass(frozen=True)
class Freezing:
    summary: Summary
    row: FrozenScenario


def scenarios_to_freeze(worksheet: Worksheet) -> list[Freezing]:
    """Raises a `Refusal` if one has no grade: reviewers could not tell what it was meant to show."""
    definition, case = worksheet.rating.version.definition, worksheet.case
    scenarios, frozen = scenarios_in(worksheet.scenarios), []
    for scenario in scenarios:
        outcome = work_out(definition, case, scenario, supported_factors(scenarios))
        if not outcome.grade:
            message = _("The scenario “%(name)s” has no grade. Complete or remove it. %(cause)s")
            raise Refusal(message % {"name": scenario.name, "cause": local(outcome.why_no_grade)})
        row = FrozenScenario(
            number=scenario.id, statements=statements_of(outcome), results=list(map(_recorded, outcome.rated))
        )
        frozen.append(Freezing(summarise(definition, case, scenario, outcome), row))
    return frozen


def seal_scenarios(actor: User, revision: Revision, frozen: list[Freezing]) -> None:
    for each in frozen:
        each.row.revision = revision
        after = {
            "revision": revision.number,
            "scenario": each.summary["name"],
            "grade": each.summary["grade"],
        }
        seal(actor, FROZEN, each.row, rating_id=revision.rating_id, after=after)


def _recorded(rated: Rated) -> dict[str, Any]:
    """Enough for `verify`, or the holder of an evidence pack, to rate the year again."""
    return {
        "year": rated.year,
        "case": rated.case,
        "snapshot": rated.result.snapshot(),
        "assumptions": [assumption.id for assumption in rated.result.assumptions],
        "grades": list(rated.result.model_grade),
    }
