from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.access import SignedInRequest, role_required
from core.web.forms import posted, refusals_on
from core.web.shared_forms import merge_with_saved, saves_in_turn
from ratings.models import Rating
from ratings.papers.checklist import EDITORS, Category, current_checklist, save_checklist

COLUMNS = ("name_zh", "name_en", "needed_for")
NEW = Category("new", "", "")


class ChecklistForm(forms.Form):
    """A row for each category, and an empty one to add another."""

    def __init__(self, data: Any, checklist: list[Category]) -> None:
        super().__init__(data)
        self.checklist = [*checklist, NEW]
        for one in self.checklist:
            fields = (
                forms.CharField(label=_("Name in Chinese"), max_length=40, required=one is not NEW),
                forms.CharField(label=_("Name in English"), max_length=80, required=False),
                forms.MultipleChoiceField(
                    label=_("Needed for"),
                    choices=Rating.Kind.choices,
                    required=False,
                    widget=forms.CheckboxSelectMultiple,
                ),
            )
            for column, field in zip(COLUMNS, fields, strict=True):
                self.fields[f"{one.key}-{column}"] = field
                self.initial[f"{one.key}-{column}"] = getattr(one, column)

    def clean(self) -> None:
        typed = [self.cleaned_data.get(f"{NEW.key}-{column}") for column in COLUMNS]
        if any(typed) and typed[0] == "":
            self.add_error(f"{NEW.key}-name_zh", _("Give the category its Chinese name."))

    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{one.key}-{column}"] for column in COLUMNS] for one in self.checklist]

    def edited(self) -> list[Category]:
        *kept, new = (
            replace(one, **{column: self.cleaned_data[f"{one.key}-{column}"] for column in COLUMNS})
            for one in self.checklist
        )
        return [*kept, replace(new, key=f"own{len(kept) + 1}")] if new.name_zh else kept


@role_required(*EDITORS)
@saves_in_turn
def checklist(request: SignedInRequest) -> HttpResponse:
    form = ChecklistForm(posted(request), current_checklist())
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            save_checklist(request.user, form.edited())
            messages.success(request, _("The checklist is saved."))
            return redirect("ratings:checklist")
    return render(request, "ratings/papers/checklist.html", {"form": form})
