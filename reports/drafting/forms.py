import re
from collections.abc import Iterable
from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from core.web.forms import text_area
from reports.models import Draft
from reports.rendering.unprintable import code_of

# Any code point but a surrogate.
SUBSTITUTE_FIELD = re.compile(r"substitute_U\+(?!D[89A-F]..$)((?:10|[1-9A-F])?[0-9A-F]{4})")


class WordingForm(forms.Form):
    """The report's language, and a field for each character that needs a substitute or has one."""

    seen = forms.CharField(widget=forms.HiddenInput)
    language = forms.ChoiceField(
        label=_("Language of the report"), choices=settings.LANGUAGES, widget=forms.RadioSelect
    )

    def __init__(self, data: Any, draft: Draft, unprintable: Iterable[str] = ()) -> None:
        super().__init__(data, initial={"seen": draft.fingerprint, "language": draft.language})
        posted = [chr(int(found[1], 16)) for found in map(SUBSTITUTE_FIELD.fullmatch, data or ()) if found]
        characters = dict.fromkeys([*draft.substitutes, *unprintable, *posted])
        self.substitute_fields = {f"substitute_{code_of(character)}": character for character in characters}
        for name, character in self.substitute_fields.items():
            shown = character if character.isprintable() else ""
            self.fields[name] = forms.CharField(
                label=_("Print %(character)s (%(code)s) as")
                % {"character": shown, "code": code_of(character)},
                help_text=_(
                    "It is replaced throughout the report, in names and the committee's reasons too."
                ),
                initial=draft.substitutes.get(character),
                required=False,
            )

    @property
    def wording(self) -> dict[str, Any]:
        typed = self.cleaned_data
        return {
            "language": typed["language"],
            "substitutes": {c: typed[name] for name, c in self.substitute_fields.items() if typed[name]},
        }


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=2000, widget=text_area(4))
