from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from committee.fields import Prose, shown_row
from ratings.models import Rating


class RevisionForm(forms.Form):
    def __init__(self, rating: Rating, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["revision"] = shown_row(rating.revisions.defer("snapshot"))


class ReviewForm(RevisionForm):
    comment = Prose(
        _("Your comment"), 4, required=False, help_text=_("Needed to send it back. The committee reads it.")
    )


class ReturnForm(RevisionForm):
    comment = Prose(_("What should the team change?"))


class WithdrawalForm(RevisionForm):
    reason = Prose(_("What does the team want to change?"), 2, required=False)
