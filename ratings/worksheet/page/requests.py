"""Read what a worksheet's pages send."""

from django import forms
from django.http import HttpRequest, JsonResponse

from core.web.parameters import whole_number


def seen_in(request: HttpRequest) -> int:
    return whole_number(request.POST.get("seen"))


def refusal_of(*bound: forms.Form) -> JsonResponse | None:
    """Typed text is never invalid, so this is a choice that its list does not offer, or too long a list."""
    errors = [
        f"{form[name].label}: {error}"
        for form in bound
        for name in form.errors
        for error in form.errors[name]
    ]
    return JsonResponse({"refusal": " ".join(errors)}, status=422) if errors else None
