"""What the team says around the model: scope and recommendation."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from methodologies.engine import GRADES
from ratings.models import Outlook, Watch, Worksheet
from ratings.worksheet.case_paths import put, value_at
from ratings.worksheet.page.fields import PatchForm, TextField, choice_field
from ratings.write_up.narrative import SECTIONS


class WriteUpForm(PatchForm):
    def __init__(self, data: Any = None, *, worksheet: Worksheet) -> None:
        super().__init__(data)
        self.worksheet = worksheet
        self.fields.update(_fields(get_language()))
        self.fields["scope_confirmed"] = forms.BooleanField(
            label=_("The issuer is within this scope"), required=False
        )
        # The page has no box for plain text, but a clash that was left in it is settled through its field.
        clashing = {clash["field"] for clash in worksheet.clashes}
        for key, label in SECTIONS.items():
            if f"text.{key}" in clashing and not worksheet.rating.chapters.exists():
                self.fields[f"text.{key}"] = TextField(label, 3)

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        return value_at(self.worksheet.content(), field_name.split("."))

    def changed_content(self) -> dict[str, Any]:
        content = {"text": dict(self.worksheet.text)}
        for name, value in self.sent():
            put(content, name.split("."), value)
        return content


@cache
def _fields(_language: str) -> Mapping[str, forms.Field]:
    grades = [(grade, grade) for grade in GRADES]
    return {
        "recommended_grade": choice_field(_("Recommended grade"), grades, _("The model grade")),
        "outlook": choice_field(_("Outlook"), Outlook.choices),
        "watch": choice_field(_("Watch"), Watch.choices, _("Not on watch")),
        "recommendation_reason": TextField(
            _("Reason, if the recommendation differs from the model grade"), 2
        ),
    }
