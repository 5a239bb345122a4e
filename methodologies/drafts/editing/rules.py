"""Forms for judgments, factors and formulas."""

from django import forms
from django.utils.translation import gettext_lazy as _

from core.language import local
from methodologies.drafts.editing.base import Cell, Grid, NumberField, PartForm, Prose
from methodologies.versions.documents import Data, at

LIMITS = {"min": _("Lower limit"), "max": _("Upper limit")}
RULE_LIMITS = {**LIMITS, "default": _("If none is entered")}
ROUNDING = [
    ("", _("Not rounded")),
    ("half_down", _("To the nearest whole number, a half going down")),
    ("half_up", _("To the nearest whole number, a half going up")),
]


class RuleForm(PartForm):
    """The name and guidance that every rule has."""

    def build(self) -> None:
        self.wording += [
            self.add_text("label", _("Name"), self.part["label"], rows=1, required=True),
            self.add_text("guidance", _("Guidance"), self.part.get("guidance"), rows=3),
        ]
        # The grade's caveat describes the indicative-grade table, so it is edited on that table's form.
        caveat = at(self.document, ("grades", "caveat"))
        if caveat and self.path == ("steps", self.definition.grades.indicative):
            self.wording.insert(0, self.add_text("caveat", _("Caveat shown with the grade"), caveat))

    def apply(self) -> None:
        self.put_text(self.part, "label", "label")
        self.put_text(self.part, "guidance", "guidance")
        if "caveat_zh" in self.fields:
            self.put_text(self.document["grades"], "caveat", "caveat")


class JudgmentForm(RuleForm):
    def build(self) -> None:
        super().build()
        judgment, points = self.definition.judgments[str(self.path[1])], self.part.get("points")
        header = [_("Tier"), _("Chinese"), _("English"), *([_("Score")] if points else [])]
        grid = Grid(_("Guidance for each tier"), header, hint=local(judgment.good_end), style="wording")
        for option in judgment.options if judgment.option_guidance else ():
            key, label = str(option.value), local(option.label)
            row = self.add_text(f"option_{key}", label, self.part["options"][key], rows=3, required=True)
            if points:
                row.append(
                    self.add(f"points_{key}", NumberField(), f"{label} (" + _("Score") + ")", points[key])
                )
            grid.rows.append(row)
        self.grids += [grid] if grid.rows else []

    def apply(self) -> None:
        super().apply()
        for key in self.part.get("options", {}):
            self.put_text(self.part["options"], key, f"option_{key}")
        for key in self.part.get("points", {}):
            self.put(self.part["points"], key, self.cleaned_data[f"points_{key}"])


class FactorForm(RuleForm):
    def build(self) -> None:
        super().build()
        factor = self.definition.factors[str(self.path[1])]
        hint = _(
            "For the sum of the factor's entries; positive is better. "
            "Blank is no limit, and 0 forbids that direction."
        )
        overall = [local(factor.unit_label), *self._limit_cells("all", self.title, self.part, LIMITS)]
        self.grids.append(Grid(_("Limits"), [_("Unit"), *LIMITS.values()], [overall], hint))
        if factor.depends_on:
            subject = local(self.definition.labels[factor.depends_on])
            rows = [
                [band, *self._limit_cells(str(index), band, rule, RULE_LIMITS)]
                for index, (band, rule) in enumerate(self.part["rules"].items())
            ]
            title = _("Limits that depend on %(step)s") % {"step": subject}
            self.grids.append(Grid(title, [subject, *RULE_LIMITS.values()], rows))

    def _limit_cells(self, row: str, heading: str, limits: Data, labels: Data) -> list[Cell]:
        return [
            self.add(f"{key}_{row}", NumberField(required=False), f"{heading} ({label})", limits.get(key))
            for key, label in labels.items()
        ]

    def apply(self) -> None:
        super().apply()
        for key in LIMITS:
            self.put(self.part, key, self.cleaned_data[f"{key}_all"])
        for index, rule in enumerate((self.part.get("rules") or {}).values()):
            for key in RULE_LIMITS:
                self.put(rule, key, self.cleaned_data[f"{key}_{index}"])


class FormulaForm(RuleForm):
    def build(self) -> None:
        super().build()
        step, written = self.definition.steps[str(self.path[1])], self.part["formula"]
        glossary = " · ".join(f"{name} = {local(self.definition.labels[name])}" for name in step.inputs)
        self.calculation = Grid(_("Calculation"), [], hint=glossary, style="formulas")
        self.grids.append(self.calculation)
        switch = self.definition.judgments.get(self.part.get("by", ""))
        for option, formula in written.items() if isinstance(written, dict) else [("", written)]:
            label = local(switch.names.get(option, option)) if switch else _("Formula")
            self.calculation.rows.append([label, self.add(f"formula_{option}", Prose(), label, formula)])
        if step.kind == "formula":
            rounding = forms.ChoiceField(choices=ROUNDING, required=False)
            self.calculation.rows.append(
                [_("Rounding"), self.add("round", rounding, _("Rounding"), self.part.get("round"))]
            )

    def apply(self) -> None:
        super().apply()
        if isinstance(self.part["formula"], dict):
            for option in self.part["formula"]:
                self.put(self.part["formula"], option, self.cleaned_data[f"formula_{option}"])
        else:
            self.put(self.part, "formula", self.cleaned_data["formula_"])
        if "round" in self.fields:
            self.put(self.part, "round", self.cleaned_data["round"])
