"""Keep a worksheet's forecast year tied to the scenario that filled it."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from ratings.models import Worksheet
from ratings.scenarios.named.grading import work_out
from ratings.scenarios.named.scenario import Scenario, scenarios_in
from ratings.scenarios.named.summary import forecast_figures
from ratings.worksheet.figures import same_number

Origins = dict[str, dict[str, Any]]


def origins_after(origins: Mapping[str, Mapping[str, Any]], scenario: Scenario | None) -> Origins:
    """The filled figures follow the scenario's name. Once it is removed, they stand as typed."""
    kept: Origins = {}
    for period, items in origins.items():
        for key, origin in items.items():
            if "scenario" not in origin:
                kept.setdefault(period, {})[key] = origin
            elif scenario:
                kept.setdefault(period, {})[key] = {"scenario": scenario.name}
    return kept


def forecast_gaps(worksheet: Worksheet) -> Iterator[tuple[str, str]]:
    """Each with the page that mends it. A figure that an analyst has retyped is no longer the scenario's."""
    case = worksheet.case
    taken = [
        (period, key)
        for period, items in worksheet.origins.items()
        for key, origin in items.items()
        if "scenario" in origin and int(period) in map(int, case["years"])
    ]
    scenario = next((each for each in scenarios_in(worksheet.scenarios) if each.filled), None)
    if not (taken and scenario):
        return
    url = reverse("scenarios:one", args=[worksheet.rating_id, scenario.id])
    forecast = str(case["years"][-1])
    if reported := [period for period, _key in taken if period != forecast]:
        text = _(
            "%(year)s is rated as an audited year, but still holds figures from the scenario “%(name)s”. "
            "Replace them, or remove the scenario if they are right."
        )
        yield text % {"year": reported[0], "name": scenario.name}, ""
        return
    figures = forecast_figures(work_out(worksheet.rating.version.definition, case, scenario))
    if not all(same_number(case["statements"][period].get(key), figures.get(key)) for period, key in taken):
        text = _("The scenario “%(name)s” has changed since it filled the forecast year. Fill it again.")
        yield text % {"name": scenario.name}, url
