"""Everything on the page that follows the inputs. `autosave.js` applies it after each change."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import Factor, Fault, Result
from methodologies.engine.cases.other_periods import period_faults
from ratings.models import Region
from ratings.regions.actions import region_judgments
from ratings.worksheet.case_paths import value_at
from ratings.worksheet.cases import audited_year
from ratings.worksheet.figures import grouped, same_number
from ratings.worksheet.gaps import Gap, field_of, input_gaps
from ratings.worksheet.grid.cells import cell_news
from ratings.worksheet.grid.formulas import formula_fault
from ratings.worksheet.grid.layout import Grid
from ratings.worksheet.page.case_form import CaseForm
from ratings.worksheet.page.layout import Layout


def shows_factors(sent: CaseForm | None) -> bool:
    """What stands beside the factors waits while the page says that their section is `closed`."""
    return not sent or sent.data.get("closed") != "adjustments"


@dataclass(frozen=True)
class Live:
    grid: Grid
    result: Result

    def state(self, sent: CaseForm | None = None, earlier: Grid | None = None) -> dict[str, Any]:
        """`html` and `text` replace what is inside the elements with those ids.

        `grid` leaves out the cells that the page has already: see `cell_news`.
        """
        case = self.grid.case
        held = sent.data.get("held", "").split() if sent else []
        factors = self._accompanied() if shows_factors(sent) else []
        faults = [*self.result.faults, *period_faults(self.grid.definition, case)]
        state: dict[str, Any] = {
            "shown": self.shown(),
            "errors": [asdict(Gap(field_of(fault, case), self._cause(fault))) for fault in faults],
            "html": {f"beside.{factor.id}": self._beside(factor) for factor in factors}
            | {
                "sums": render_to_string("ratings/worksheet/analysis/sums.html", {"tables": self.grid.tables})
            },
            **cell_news(self.grid, held, earlier),
            "text": dict([("grid-unit", self.grid.unit), *self._reported(), *self._known_regions()]),
            "unit": case["unit"],
            "adjusted": {
                f"statements.{row.get('year')}.{row.get('item')}": grouped(row["value"])
                for row in case.get("adjusted_items", ())
                if "value" in row
            },
            "cells": dict(self._cells(sent)) if sent else {},
        }
        if sent and sent.data.get("shape", self.grid.shape) != self.grid.shape:
            form = CaseForm(definition=self.grid.definition, case=case)
            context = {"live": self, "grid": self.grid, "fields": Layout(form).named()}
            state["figures"] = render_to_string("ratings/worksheet/figures.html", context)
        return state

    def shown(self) -> list[str]:
        """The parts of the form that apply to this case."""
        inputs, case = self.grid.inputs, self.grid.case
        chosen = str(value_at(case, ("grade_choice", "grade")) or "").strip().lower()
        grades = {*self.result.grade_options, chosen} - {""}
        return [
            # What no longer applies but is at fault stays in reach.
            *(".".join(gap.field.split(".")[:2]) for gap in self.faults()),
            *(f"judgments.{judgment.id}" for judgment in inputs.judgments),
            *(f"evidence.{evidence.id}" for evidence in inputs.evidence),
            *(f"adjustments.{factor.id}" for factor in inputs.factors),
            *(f"grade.{grade}" for grade in sorted(grades)),
            *(["grade_choice"] if grades or "grade_choice" in case else []),
        ]

    def faults(self) -> list[Gap]:
        return input_gaps(self.result.faults, self.grid.case)

    def missing(self) -> list[Gap]:
        others = [fault for fault in self.result.missing if not self._is_cell(fault.path)]
        return [
            Gap(field_of(f, self.grid.case), local(f.subject if f.path[0] == "judgments" else f.text))
            for f in others
        ]

    def missing_figures(self) -> list[tuple[str, list[Gap]]]:
        """Each item once, with a link for each year."""
        years: dict[str, list[Gap]] = {key: [] for key in self.grid.definition.items}
        for fault in self.result.missing:
            if self._is_cell(fault.path):
                years[str(fault.path[2])].append(Gap(fault.place, str(fault.path[1])))
        return [(local(self.grid.definition.labels[key]), gaps) for key, gaps in years.items() if gaps]

    def regions(self) -> list[tuple[str, str]]:
        """The names to pick from, each with its figures as JSON."""
        known = Region.objects.filter(year=self.year) if region_judgments(self.grid.definition) else []
        return [(region.name, json.dumps(region.figures)) for region in known]

    @property
    def year(self) -> int:
        return audited_year(self.grid.definition, self.grid.case["years"])

    def _cause(self, fault: Fault) -> str:
        item = self.grid.definition.known_items.get(str(fault.path[-1])) if fault.path else None
        typed = value_at(self.grid.case, [str(part) for part in fault.path])
        return formula_fault(typed, percent=bool(item and item.unit == "percent")) or local(fault.cause)

    def _is_cell(self, path: tuple[str | int, ...]) -> bool:
        return len(path) == 3 and path[0] == "statements" and path[2] in self.grid.definition.items

    def _accompanied(self) -> list[Factor]:
        return [f for f in self.grid.inputs.factors if f.beside or f.events or f.depends_on]

    def _beside(self, factor: Factor) -> str:
        names = dict.fromkeys(filter(None, (factor.depends_on, *factor.beside)))
        context = {
            "steps": [step for name in names if (step := self.result.step(name))],
            "prompts": [notice for notice in self.result.warnings if notice.event in factor.events],
            "defaults": [a for a in self.result.adjustments if a.automatic and a.factor == factor.id],
        }
        return render_to_string("ratings/worksheet/beside.html", context)

    def _cells(self, sent: CaseForm) -> Iterator[tuple[str, dict[str, str]]]:
        """How each figure that was sent has been understood."""
        for period, key, typed in sent.sent_cells():
            yield (
                f"statements.{period}.{key}",
                {"value": grouped(typed), "origin": self.grid.origin_of(period, key)},
            )

    def _reported(self) -> Iterator[tuple[str, str]]:
        case = self.grid.case
        for index, row in enumerate(case.get("adjusted_items", ())):
            figure = value_at(case, ("statements", str(row.get("year")), row.get("item", "")))
            yield f"adjusted_items.{index}.reported", "—" if figure is None else grouped(figure)
        for index, row in enumerate(case.get("adjusted_indicators", ())):
            if step := self.result.step(row.get("indicator", "")):
                value = next((each for each in step.years if str(each.year) == str(row.get("year"))), step)
                text = f"{value.reported or value.display} {local(step.unit_label)}"
                yield f"adjusted_indicators.{index}.reported", text

    def _known_regions(self) -> Iterator[tuple[str, str]]:
        for judgment in region_judgments(self.grid.definition):
            rows = self.grid.case["judgments"].get(judgment.id) or ()
            regions = Region.objects.filter(year=self.year, name__in=[row.get("name") for row in rows])
            known = {region.name: region.figures for region in regions}
            for index, row in enumerate(rows):
                if (figures := known.get(row.get("name"))) is None:
                    text = _("New for %(year)s")
                elif all(same_number(row.get(key), figures.get(key)) for key in judgment.fields):
                    text = _("As kept for %(year)s")
                else:
                    text = _("Differs from those kept for %(year)s")
                yield f"judgments.{judgment.id}.{index}.known", text % {"year": self.year}
