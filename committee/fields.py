from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.web.forms import text_area


class Prose(forms.CharField):
    """A few paragraphs. Line ends are made uniform, so that text sent again compares equal."""

    def __init__(self, label: StrOrPromise, rows: int = 3, **options: Any) -> None:
        super().__init__(label=label, max_length=20_000, widget=text_area(rows), **options)

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


def shown_row(rows: QuerySet[Any]) -> "forms.ModelChoiceField[Any]":
    """The revision or round that the page showed, so that an action on a stale page can be refused."""
    stale = _("This page is out of date. Look at it again.")
    errors = {"required": stale, "invalid_choice": stale}
    return forms.ModelChoiceField(rows, widget=forms.HiddenInput, error_messages=errors)
