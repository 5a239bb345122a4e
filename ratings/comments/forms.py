from typing import Any

from django import forms
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from core.web.forms import text_area
from ratings.comments.subjects import subjects_of
from ratings.models import Comment
from ratings.write_up.page.manuscripts import Manuscript


class CommentForm(forms.Form):
    place = forms.ChoiceField(label=_("Comment on"))
    text = forms.CharField(label=_("What you want to say"), widget=text_area(3))
    # The page fills these two from what is selected in the text.
    quote = forms.CharField(required=False, widget=forms.HiddenInput)
    passage = forms.RegexField("^[0-9a-f]{16}$", required=False, widget=forms.HiddenInput)
    revision = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any, manuscript: Manuscript, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        groups: dict[Comment.About, list[tuple[str, str]]] = {about: [] for about in Comment.About}
        for subject in subjects_of(manuscript).values():
            words = " · ".join(filter(None, [subject.label, Truncator(subject.value).chars(24)]))
            groups[subject.about].append((subject.place, words))
        choices = [("", "—"), *((about.label, options) for about, options in groups.items() if options)]
        self.fields["place"] = forms.ChoiceField(label=self.fields["place"].label, choices=choices)
