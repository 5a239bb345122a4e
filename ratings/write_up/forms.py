"""What the team says around the model: scope, recommendation and text."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine import GRADES
from ratings.models import Outlook, Watch, Worksheet
from ratings.worksheet.case_paths import put, value_at
from ratings.worksheet.page.fields import PatchForm, TextField, choice_field
from ratings.write_up.narrative import LIST_SECTIONS, SECTIONS


class WriteUpForm(PatchForm):
    def __init__(self, data: Any = None, *, worksheet: Worksheet) -> None:
        super().__init__(data)
        self.worksheet = worksheet
        grades = [(grade, grade) for grade in GRADES]
        self.fields.update(
            scope_confirmed=forms.BooleanField(label=_("The issuer is within this scope"), required=False),
            recommended_grade=choice_field(_("Recommended grade"), grades, _("The model grade")),
            outlook=choice_field(_("Outlook"), Outlook.choices),
            watch=choice_field(_("Watch"), Watch.choices, _("Not on watch")),
            recommendation_reason=TextField(
                _("Reason, if the recommendation differs from the model grade"), 2
            ),
        )
        for key, label in SECTIONS.items():
            hint = _("One point a line.") if key in LIST_SECTIONS else ""
            self.fields[f"text.{key}"] = TextField(label, 8 if key == "analysis" else 3, help_text=hint)

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        return value_at(self.worksheet.content(), field_name.split("."))

    def text_fields(self) -> list[forms.BoundField]:
        return [self[f"text.{key}"] for key in SECTIONS]

    def changed_content(self) -> dict[str, Any]:
        content = {"text": dict(self.worksheet.text)}
        for name, value in self.sent():
            put(content, name.split("."), value)
        return content
