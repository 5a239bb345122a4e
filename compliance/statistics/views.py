from datetime import date
from typing import Any

from django import forms
from django.http import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.statistics.charts import Column, columns
from compliance.statistics.cohorts import HORIZONS
from compliance.statistics.keeping import kept_statistics
from compliance.statistics.sheets import outcome_label, statistics_sheets
from compliance.statistics.summary import Statistics, quarter_ends, statistics_on
from compliance.titles import methodology_titles
from core import clock
from core.files.spreadsheets import write_xlsx
from core.files.storage import download
from core.language import signed


class PeriodForm(forms.Form):
    day = forms.TypedChoiceField(
        label=_("As at"), required=False, coerce=date.fromisoformat, empty_value=None
    )
    cohorts = forms.ChoiceField(
        label=_("Cohort"),
        required=False,
        choices=[("", _("The one that ends on this date")), ("pooled", _("All yearly cohorts, pooled"))],
    )

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        ends = [(end.isoformat(), end.isoformat()) for end in quarter_ends()]
        self.fields["day"].choices = [("", _("Today")), *ends]  # type: ignore[attr-defined]


@role_required(Role.COMPLIANCE)
def statistics(request: SignedInRequest, export: bool = False) -> HttpResponseBase:
    form = PeriodForm(request.GET)
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        day = form.cleaned_data["day"] or clock.today()
        # What leaves the agency is counted afresh.
        figures = statistics_on(day) if export else kept_statistics(day)
        pooled, titles = bool(form.cleaned_data["cohorts"]), methodology_titles()
        if export:
            content = write_xlsx(*statistics_sheets(figures, titles, pooled=pooled))
            return download(request.user, _("Statistics") + f" {figures.day}.xlsx", content)
        context |= _charts(figures) | {
            "figures": figures,
            "horizons": HORIZONS,
            "departures": [(titles[key], part) for key, part in figures.departures.items()],
            "matrices": [
                (matrix, [outcome_label(outcome) for outcome in matrix.outcomes])
                for matrix in figures.matrices(pooled=pooled)
            ],
            "default_rates": figures.default_rates_by_grade(pooled=pooled),
        }
    return render(request, "compliance/statistics.html", context)


def _charts(figures: Statistics) -> dict[str, list[Column]]:
    notches = figures.all_departures.notches
    reach = max([2, *map(abs, notches)])
    moves = [
        (signed(move), notches[move], "good" if move > 0 else "bad" if move else "mark")
        for move in range(-reach, reach + 1)
    ]
    rates = [(str(start.year), run[0].percent or 0, "bad") for start, run in figures.default_rates_by_cohort]
    return {
        "distribution_chart": columns([(row.grade, row.share.count, "mark") for row in figures.distribution]),
        "departures_chart": columns(moves),
        "defaults_chart": columns(rates[:15][::-1]),
    }
