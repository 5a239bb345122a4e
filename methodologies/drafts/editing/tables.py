"""Forms for weights, year weights and matrices."""

from django import forms
from django.utils.translation import gettext_lazy as _

from core.language import local
from methodologies.drafts.editing.base import Cell, Grid, NumberField, PartForm
from methodologies.drafts.editing.rules import RuleForm
from methodologies.engine.methodology.definition import MOST_YEARS

GRADE_HINT = _("Write a grade as aa, a choice of two as aa+/aa, and a range as ccc-c.")


def outcome_field(unit: str, required: bool = True) -> forms.Field:
    if unit in ("grade", "label"):
        return forms.CharField(max_length=100, required=required)
    return NumberField(required=required)


class WeightsForm(RuleForm):
    def build(self) -> None:
        super().build()
        labels = {name: local(self.definition.labels[name]) for name in self.part["weights"]}
        rows: list[list[Cell]] = [
            [labels[name], self.add(f"weight_{name}", NumberField(), labels[name], weight)]
            for name, weight in self.part["weights"].items()
        ]
        # Where some inputs apply to some issuers only, the column as a whole does not sum to 100.
        plain = not any(self.definition.nodes[name].when for name in labels)
        hint = _("The weights that apply to an issuer must sum to 100%.")
        self.grids.append(
            Grid(_("Weights"), [_("Input"), _("Weight") + " (%)"], rows, hint, "summed" if plain else "")
        )

    def apply(self) -> None:
        super().apply()
        for name in self.part["weights"]:
            self.put(self.part["weights"], name, self.cleaned_data[f"weight_{name}"])


class YearsForm(PartForm):
    @property
    def title(self) -> str:
        return str(_("Year weights"))

    def build(self) -> None:
        written = {len(row): row for row in self.part.get("weights", [])}
        self.counts = range(1, min(max(4, *written, 0) + 1, MOST_YEARS) + 1)
        header = [_("Year %(n)s") % {"n": count} for count in self.counts]
        hint = _(
            "In percent, oldest year first. A row sums to 100%; for a blank row the analyst sets the weights."
        )
        grid = Grid(self.title, [_("Years rated"), *header], hint=hint)
        for count in self.counts:
            cells = [
                self.add(
                    f"year_{count}_{index}", NumberField(required=False), f"{header[index]} / {count}", weight
                )
                for index, weight in enumerate(written.get(count, [None] * count))
            ]
            grid.rows.append([str(count), *cells, *[""] * (len(header) - count)])
        self.grids.append(grid)

    def _row(self, count: int) -> list[object]:
        return [self.cleaned_data.get(f"year_{count}_{index}") for index in range(count)]

    def clean(self) -> None:
        for count in self.counts:
            row = self._row(count)
            if 0 < row.count(None) < count and (name := f"year_{count}_{row.index(None)}") not in self.errors:
                self.add_error(name, _("Give a weight for every year in this row, or for none."))

    def apply(self) -> None:
        rows = [row for row in map(self._row, self.counts) if None not in row]
        if rows != sorted(self.part.get("weights", []), key=len):
            self.part["weights"] = rows


class MatrixForm(RuleForm):
    def build(self) -> None:
        super().build()
        step = self.definition.steps[str(self.path[1])]
        assert step.table is not None
        header = [local(text) for text in step.table.header]
        grid = Grid(
            _("Matrix"), header, hint=GRADE_HINT if step.unit == "grade" else "", style=f"matrix {step.unit}s"
        )
        for row, (shown, cells) in enumerate(zip(step.table.rows, self.part["cells"].values(), strict=True)):
            heading = local(shown[0])
            fields = [
                self.add(
                    f"cell_{row}_{column}", outcome_field(step.unit), f"{heading}, {header[column + 1]}", cell
                )
                for column, cell in enumerate(cells)
            ]
            grid.rows.append([heading, *fields])
        self.grids.append(grid)

    def apply(self) -> None:
        super().apply()
        for row, cells in enumerate(self.part["cells"].values()):
            for column in range(len(cells)):
                self.put(cells, column, self.cleaned_data[f"cell_{row}_{column}"])
