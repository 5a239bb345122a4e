"""What a rating's scenario pages show: the worksheet's scenarios while it is open, and then a revision's."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import Http404

from methodologies.engine import Definition
from ratings.models import Rating, Revision, Worksheet
from ratings.scenarios.named.fields import field_values
from ratings.scenarios.named.grading import Outcome, work_out
from ratings.scenarios.named.scenario import Scenario, scenarios_in, supported_factors
from ratings.scenarios.named.summary import Summary, plain_or_dash, summarise
from ratings.scenarios.named.tables import heads_of
from ratings.scenarios.named.workings import explained, statements_of
from ratings.scenarios.projection.history import YEARS_SHOWN


@dataclass(frozen=True)
class Shown:
    rating: Rating
    content: Worksheet | Revision
    number: int

    @property
    def revision(self) -> Revision | None:
        return self.content if isinstance(self.content, Revision) else None

    @property
    def definition(self) -> Definition:
        return (self.revision or self.rating).version.definition

    @cached_property
    def scenario(self) -> Scenario:
        return Scenario.from_json(self._stored)

    @cached_property
    def left_out(self) -> frozenset[str]:
        return supported_factors(scenarios_in(self.content.scenarios))

    @cached_property
    def outcome(self) -> Outcome:
        return work_out(self.definition, self.content.case, self.scenario, self.left_out)

    @cached_property
    def summary(self) -> Summary:
        if self.revision:
            return self._stored
        return summarise(self.definition, self.content.case, self.scenario, self.outcome)

    @property
    def heads(self) -> list[str]:
        return heads_of(self.summary)

    @cached_property
    def statements(self) -> Any:
        if self.revision:
            return self.revision.frozen_scenarios.get(number=self.number).statements
        return statements_of(self.outcome)

    @cached_property
    def values(self) -> dict[str, str]:
        return field_values(self.scenario)

    @property
    def past_years(self) -> list[int]:
        history = self.outcome.history
        return sorted(history.years)[-YEARS_SHOWN:] if history else []

    @cached_property
    def drivers(self) -> list[dict[str, Any]]:
        """Each with its past, and for each projected year what is typed and what a blank stands for."""
        if (history := self.outcome.history) is None:
            return []
        rows = []
        for key, driver in history.drivers.items():
            past = [(history.past(driver, year), history.years[year]) for year in self.past_years]
            values, start = self.outcome.drivers[key], history.start(driver)
            blanks = [start if driver.one_off else values.get(year - 1, start) for year in values]
            names = [f"drivers.{key}.{year}" for year in values]
            rows.append(
                {
                    "driver": driver,
                    "house": not driver.one_off
                    and start is not None
                    and not history.past(driver, history.last),
                    "folded": driver.rare and start is not None and key not in self.scenario.drivers,
                    "past": [
                        explained(history, worked.value, worked.formula, figures)
                        if worked
                        else {"value": "—"}
                        for worked, figures in past
                    ],
                    "cells": [
                        {
                            "name": name,
                            "year": year,
                            "value": self.values.get(name, ""),
                            "blank": plain_or_dash(blank),
                        }
                        for name, year, blank in zip(names, values, blanks, strict=True)
                    ],
                }
            )
        return rows

    @property
    def _stored(self) -> Summary:
        found: Summary | None = next(
            (each for each in self.content.scenarios if each["id"] == self.number), None
        )
        if found is None:
            raise Http404
        return found
