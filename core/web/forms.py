"""What every package's forms and views share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest

from core.refusals import Forbidden, Refusal


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class Checklist(forms.ModelMultipleChoiceField[Any]):
    widget = forms.CheckboxSelectMultiple

    def clean(self, value: Any) -> Any:
        try:
            return super().clean(value)
        except OverflowError as error:  # SQLite cannot even compare so large an id.
            raise forms.ValidationError(self.error_messages["invalid_list"]) from error


def text_area(rows: int = 3) -> forms.Textarea:
    return forms.Textarea({"rows": rows})


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to. Unlike `request.POST or None`, an empty submission still binds."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_on(target: forms.BaseForm | HttpRequest) -> Iterator[None]:
    """Show an action's refusal on the form, which keeps what was typed, or else as a message."""
    try:
        yield
    except Forbidden:
        raise
    except Refusal as refusal:
        if isinstance(target, HttpRequest):
            messages.error(target, str(refusal))
        else:
            target.add_error(None, str(refusal))
