"""Forms for thresholds. Each band reads as an inequality, so that nobody has to know interval notation."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.language import local
from methodologies.drafts.editing.base import Cell, Grid, NumberField, PartForm
from methodologies.drafts.editing.rules import FormulaForm, RuleForm
from methodologies.drafts.editing.tables import GRADE_HINT, outcome_field
from methodologies.engine.basics.numbers import plain, read_number
from methodologies.engine.language.bands import Interval
from methodologies.versions.documents import Data, as_written, listed

SPARE_ROWS = 2
SIGNS = [("open", "<"), ("closed", "≤")]
HINT = _(
    "Leave a limit blank for an open end. A limit that two bands share moves in both. "
    "Fill in a spare row to add a band; clear a row to remove it."
)
YEARS_USED = [
    ("weighted", _("The rated years, weighted")),
    ("mean", _("The plain mean of the rated years")),
    ("latest", _("The latest audited year")),
]
FALLBACKS = [
    ("best", _("The best score")),
    ("worst", _("The worst score")),
    ("not_applicable", _("Not applicable")),
]


class BandRows:
    """The rows of one table of bands, within a form."""

    def __init__(self, form: PartForm, subject: str, results: list[str], unit: str) -> None:
        self.form, self.written = form, form.part["bands"]
        self.keys = {str(Interval.parse(key)): key for key in self.written}
        self.count, self.width = len(self.written) + SPARE_ROWS, len(results)
        header: list[StrOrPromise] = ["", _("Lower limit"), "", "", "", _("Upper limit"), *results]
        hint = f"{HINT} {GRADE_HINT}" if unit == "grade" else HINT
        self.grid = Grid(_("Thresholds") + f" · {subject}", header, hint=hint, style="bands")
        bands = [(Interval.parse(key), listed(outcome)) for key, outcome in self.written.items()]
        for index, (band, outcome) in enumerate([*bands, *[(Interval(None, None, True), [])] * SPARE_ROWS]):
            self.grid.rows.append(self._row(index, band, outcome, results, unit))

    def _row(
        self, index: int, band: Interval, outcome: list[Any], results: list[str], unit: str
    ) -> list[Cell]:
        def add(name: str, field: forms.Field, label: object, value: Any) -> Cell:
            return self.form.add(f"{name}_{index}", field, _("Band") + f" {index + 1} ({label})", value)

        def limit(end: str, label: object) -> list[Cell]:
            value, closed = getattr(band, end), getattr(band, f"includes_{end}")
            sign = forms.ChoiceField(choices=SIGNS, required=False)
            return [
                add(end, NumberField(required=False), label, None if value is None else plain(value)),
                add(f"sign_{end}", sign, f"{label} < ≤", "closed" if closed else "open"),
            ]

        values = [*outcome, None, None]
        return [
            str(index + 1),
            *limit("low", _("Lower limit")),
            "x",
            *reversed(limit("high", _("Upper limit"))),
            *(
                add(f"result{n}", outcome_field(unit, False), label, values[n])
                for n, label in enumerate(results)
            ),
        ]

    def read(self) -> Data:
        """The bands as a definition writes them. What is wrong with a row goes on the form."""
        bands: dict[str, tuple[Interval, Any]] = {}
        typed = self.form.cleaned_data
        for index in range(self.count):
            names = [
                f"{name}_{index}" for name in ("low", "high", *(f"result{n}" for n in range(self.width)))
            ]
            low, high, *results = (None if typed.get(name) == "" else typed.get(name) for name in names)
            if any(name in self.form.errors for name in names) or {low, high, *results} == {None}:
                continue
            band = self._interval(index, low, high)
            if results[0] is None:
                self.form.add_error(names[2], _("Give this band a result, or clear its limits."))
            elif band is None:
                self.form.add_error(
                    names[0], _("A band needs a limit, and its lower limit must be below its upper.")
                )
            elif str(band) in bands:
                self.form.add_error(names[0], _("This band is listed twice."))
            else:
                bands[str(band)] = band, results[0] if None in results or self.width == 1 else results
        return self._as_written(bands)

    def _interval(self, index: int, low: int | Decimal | None, high: int | Decimal | None) -> Interval | None:
        closed = [self.form.cleaned_data.get(f"sign_{end}_{index}") == "closed" for end in ("low", "high")]
        if low == high and (low is None or not all(closed)):
            return None
        if low is not None and high is not None and low > high:
            return None
        return Interval(read_number(low), read_number(high), closed[0], closed[1])

    def _as_written(self, bands: dict[str, tuple[Interval, Any]]) -> Data:
        order = list(bands)
        if len(bands) > len(self.written):
            positions = [Interval.parse(key).inside for key in self.written]
            order.sort(key=lambda name: bands[name][0].inside, reverse=positions[0] > positions[-1])
        result = {}
        for name in order:
            key, outcome = self.keys.get(name, name), bands[name][1]
            result[key] = (
                self.written[key] if as_written(self.written.get(key)) == as_written(outcome) else outcome
            )
        return result


class BandsForm(RuleForm):
    def build(self) -> None:
        super().build()
        subject = local(self.definition.labels[self.part["of"]])
        self.bands = BandRows(self, subject, [self.title], self.definition.steps[str(self.path[1])].unit)
        self.grids.append(self.bands.grid)

    def clean(self) -> None:
        self.cleaned_data["bands"] = self.bands.read()

    def apply(self) -> None:
        super().apply()
        self.part["bands"] = self.cleaned_data["bands"]


class IndicatorForm(FormulaForm):
    def build(self) -> None:
        super().build()
        step = self.definition.steps[str(self.path[1])]
        years = self.add("years", forms.ChoiceField(choices=YEARS_USED), _("Years used"), self._years)
        self.calculation.rows.append([_("Years used"), years])
        if not step.table:
            return
        # The table's last rows describe the fallbacks.
        cases = [local(row[0]) for row in step.table.rows[len(self.part["bands"]) :]]
        for index, (case, rule) in enumerate(zip(cases, listed(self.part.get("fallback")), strict=True)):
            score = as_written(rule["score"])
            choices = FALLBACKS if score in dict(FALLBACKS) else [(score, score), *FALLBACKS]
            self.calculation.rows.append(
                [case, self.add(f"fallback_{index}", forms.ChoiceField(choices=choices), case, score)]
            )
        interpolated = any(len(listed(points)) > 1 for points in self.part["bands"].values())
        results = (
            [_("Score at the lower limit"), _("Score at the upper limit, if other")]
            if interpolated
            else [_("Score")]
        )
        self.bands = BandRows(self, local(step.table.header[0]), list(map(str, results)), "score")
        self.grids.insert(0, self.bands.grid)

    @property
    def _years(self) -> str:
        return str(self.part.get("years", "weighted"))

    def clean(self) -> None:
        if self.part.get("bands"):
            self.cleaned_data["bands"] = self.bands.read()

    def apply(self) -> None:
        super().apply()
        if self.cleaned_data["years"] != self._years:
            self.put(self.part, "years", self.cleaned_data["years"].removeprefix("weighted"))
        if self.part.get("bands"):
            self.part["bands"] = self.cleaned_data["bands"]
            for index, rule in enumerate(listed(self.part.get("fallback"))):
                self.put(rule, "score", self.cleaned_data[f"fallback_{index}"])
