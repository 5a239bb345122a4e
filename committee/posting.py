"""Pages that hold several forms, which may no longer be on offer by the time one is sent."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import HttpRequest
from django_stubs_ext import StrOrPromise

from core.web.forms import refusals_on

TYPED_FIELDS = ("name", "reason", "comment", "note", "grounds", "text", "detail")


def sent(request: HttpRequest, name: str) -> Any:
    """The data for the form whose button is called `name`, if that is the one that was sent."""
    return request.POST if request.POST.get("do") == name else None


def run_if_valid(
    request: HttpRequest, form: forms.Form, act: Callable[..., object], done: StrOrPromise
) -> bool:
    """Call `act` with the fields of a valid form. A refusal goes on the form."""
    if form.is_valid():
        with refusals_on(form):
            act(**form.cleaned_data)
            messages.success(request, str(done))
            return True
    return False


def refusal(request: HttpRequest, *candidates: forms.Form) -> dict[str, Any] | None:
    """For committee/refused.html: why nothing was done, and what was typed."""
    form = next((form for form in candidates if form.is_bound), None)
    if form is None:
        return None
    unseen = [NON_FIELD_ERRORS, *(field.name for field in form.hidden_fields())]
    return {
        "do": request.POST.get("do"),
        "reasons": [reason for name in unseen for reason in form.errors.get(name, ())],
        "typed": [text for key, text in request.POST.items() if key.endswith(TYPED_FIELDS) and text],
    }
