"""Forms for a table with one input, a cap or floor, and a move by another step's outcome."""

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.language import local
from methodologies.drafts.editing.base import Grid
from methodologies.drafts.editing.rules import RuleForm
from methodologies.drafts.editing.tables import GRADE_HINT, outcome_field
from methodologies.engine import Step


class LookupForm(RuleForm):
    def build(self) -> None:
        super().build()
        step = self.definition.steps[str(self.path[1])]
        assert step.table is not None
        header = [local(text) for text in step.table.header]
        grid = Grid(_("Table"), header, hint=GRADE_HINT if step.unit == "grade" else "")
        for row, (shown, cell) in enumerate(zip(step.table.rows, self.part["cells"].values(), strict=True)):
            heading = local(shown[0])
            grid.rows.append([heading, self.add(f"cell_{row}", outcome_field(step.unit), heading, cell)])
        self.grids.append(grid)

    def apply(self) -> None:
        super().apply()
        for row, key in enumerate(self.part["cells"]):
            self.put(self.part["cells"], key, self.cleaned_data[f"cell_{row}"])


class InputsForm(RuleForm):
    """Chooses the steps that this one reads, from those that do not read it in turn."""

    keys: dict[str, StrOrPromise]
    required: bool

    def fits(self, step: Step) -> bool:
        raise NotImplementedError

    def build(self) -> None:
        super().build()
        later = {str(self.path[1])}
        for step in self.definition.order:
            if later.intersection(step.reads):
                later.add(step.id)
        steps = [step for step in self.definition.order if step.id not in later and self.fits(step)]
        choices = [*([] if self.required else [("", "—")]), *((step.id, local(step.label)) for step in steps)]
        grid = Grid(_("Calculation"), [], hint=local(self.definition.steps[str(self.path[1])].formula_text))
        for key, label in self.keys.items():
            field = forms.ChoiceField(choices=choices, required=self.required)
            grid.rows.append([label, self.add(key, field, label, self.part.get(key))])
        self.grids.append(grid)

    def apply(self) -> None:
        super().apply()
        for key in self.keys:
            self.put(self.part, key, self.cleaned_data[key])


class LimitForm(InputsForm):
    keys = {"cap": _("No higher than"), "floor": _("No lower than")}
    required = False

    def fits(self, step: Step) -> bool:
        return step.unit == "grade"


class ShiftForm(InputsForm):
    keys = {"by": _("Moved by")}
    required = True

    def fits(self, step: Step) -> bool:
        return step.numeric and step.kind not in ("figure", "indicator", "regions")
