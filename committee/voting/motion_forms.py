from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from committee.fields import Prose
from committee.models import Motion, Override
from committee.models.decisions import ALERT_NOTCHES
from committee.reviews.forms import RevisionForm
from committee.voting.motions import LONGEST_MOVE, LONGEST_NAME, MOST_OVERRIDES, NewOverride
from committee.voting.notching import apply_overrides
from core.prepared import Prepared
from ratings.bonds.forms import BondsForm
from ratings.bonds.grades import bond_faults, graded
from ratings.models import Outlook, Rating, Revision, Watch


class OverrideForm(forms.Form):
    name = forms.CharField(label=_("Name of the override"), max_length=LONGEST_NAME)
    notches = forms.IntegerField(
        label=_("Notches (+ is up)"), min_value=-LONGEST_MOVE, max_value=LONGEST_MOVE
    )
    target = forms.ChoiceField(
        label=_("It moves"), choices=Override.Target, initial=Override.Target.STANDALONE
    )
    reason = Prose(_("Reason"), 2)

    def clean_notches(self) -> int:
        notches: int = self.cleaned_data["notches"]
        if not notches:
            raise forms.ValidationError(_("An override moves at least one notch."))
        return notches


OverrideFormSet = forms.formset_factory(
    OverrideForm, extra=0, can_delete=True, max_num=MOST_OVERRIDES, absolute_max=200, validate_max=True
)


@Prepared
def _last_motion(revision_id: int) -> QuerySet[Motion]:
    return Motion.objects.filter(revision=revision_id).order_by("-id")[:1]


@Prepared
def _overrides_of(motion_id: int) -> QuerySet[Override, dict[str, Any]]:
    rows: QuerySet[Override, dict[str, Any]] = Override.objects.filter(motion=motion_id).values(
        *NewOverride._fields
    )
    return rows


class MotionForm(RevisionForm):
    """Starts from the revision's last motion, or else from what the team recommends."""

    seen = forms.IntegerField(widget=forms.HiddenInput)
    outlook = forms.ChoiceField(label=_("Outlook"), choices=Outlook)
    watch = forms.ChoiceField(
        label=_("Watch"), choices=[("", _("Not on watch")), *Watch.choices], required=False
    )
    note = Prose(_("Note to the committee"), 2, required=False)

    def __init__(self, rating: Rating, revision: Revision, data: Any = None) -> None:
        last = _last_motion.first(revision.pk)
        start = last or revision
        initial = {"outlook": start.outlook, "watch": start.watch, "note": last.note if last else ""}
        super().__init__(rating, data, initial=initial)
        self.revision = revision
        self.carried = _overrides_of(last.pk) if last else []
        self.overrides = OverrideFormSet(
            data, prefix="override", initial=self.carried if data is None else None
        )
        self.bonds = BondsForm(data, bonds=start.bonds)

    def clean(self) -> dict[str, Any]:
        if not (self.overrides.is_valid() and self.bonds.is_valid()):
            marked = _("Nothing was recorded. Check the marked fields.")
            raise forms.ValidationError([marked, *self.overrides.non_form_errors()])
        overrides = [NewOverride(*(row[name] for name in NewOverride._fields)) for row in self._rows()]
        return {**self.cleaned_data, "overrides": overrides, "bonds": self.bonds.bond_ratings()}

    def preview(self) -> dict[str, Any]:
        """The grades so far, counting each override as soon as it has its notches."""
        moves = [
            (row["target"], row["notches"]) for row in self._rows() if {"target", "notches"} <= row.keys()
        ]
        notched = apply_overrides(self.revision.standalone, self.revision.model_grade, moves)
        bonds = self.bonds.bond_ratings() if self.is_bound else self.bonds.bonds
        return {
            **notched._asdict(),
            "revision": self.revision,
            "model_grade": self.revision.model_grade,
            "recommended_grade": self.revision.recommended_grade,
            "alerts": sum(abs(notches) for _target, notches in moves) >= ALERT_NOTCHES,
            "bonds": [
                {"name": bond["name"]} if bond_faults([bond]) else graded(notched.grade, [bond])[0]
                for bond in bonds
            ],
        }

    def _rows(self) -> list[dict[str, Any]]:
        if not self.is_bound:
            return self.carried
        self.overrides.is_valid()
        return [
            row.cleaned_data
            for row in self.overrides
            if row.cleaned_data and not row.cleaned_data.get("DELETE")
        ]
