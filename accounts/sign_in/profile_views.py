import time
from base64 import b32encode
from secrets import token_hex
from textwrap import wrap
from typing import Any

import segno
from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from accounts.access import SignedInRequest
from accounts.models import identities_in_use, may_use_password
from accounts.people.actions import update_profile
from accounts.people.history_views import described
from accounts.people.oversight import account_history
from accounts.sign_in import sessions, two_step
from accounts.sign_in.views import CodeForm
from accounts.single_sign_on.backend import has_password, is_password_of
from core.refusals import Refusal
from core.web.forms import posted, refusals_on

NEW_KEY = "new_two_step_key"
FRESH_SECONDS = 300


class ConfirmingForm(forms.Form):
    """Asks for the password again, so that an unattended screen is not enough to take an account."""

    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, request: SignedInRequest, **options: Any) -> None:
        super().__init__(posted(request), **options)
        self.request = request
        if not has_password(request.user):
            del self.fields["password"]

    def clean_password(self) -> None:
        try:
            if not is_password_of(self.request.user, self.cleaned_data["password"]):
                raise forms.ValidationError(_("That is not your password."))
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal

    def clean(self) -> None:
        """Someone who comes through OpenID Connect has no password here: a fresh sign-in stands for it."""
        age = time.time() - self.request.session.get(sessions.STARTED, 0)
        if "password" not in self.fields and age > FRESH_SECONDS:
            raise forms.ValidationError(_("Sign out and in again, then do this within five minutes."))


class EmailForm(ConfirmingForm):
    email = forms.EmailField(label=_("E-mail"), required=False, max_length=254)
    field_order = ["email"]


def profile(request: SignedInRequest) -> HttpResponse:
    context = {
        "enrolled": two_step.is_enrolled(request.user),
        "history": described(account_history(request.user)[:15]),
        "identities": identities_in_use().filter(person=request.user),
        "has_own_password": may_use_password(request.user),
        "sends_mail": bool(settings.EMAIL_HOST),
    }
    return render(request, "accounts/profile.html", context)


def change_email(request: SignedInRequest) -> HttpResponse:
    form = EmailForm(request, initial={"email": request.user.email})
    if form.is_valid():
        with refusals_on(form):
            update_profile(request.user, email=form.cleaned_data["email"])
            return redirect("accounts:profile")
    context = {"title": _("Change my e-mail"), "form": form, "cancel_url": reverse("accounts:profile")}
    return render(request, "form_page.html", context)


@never_cache
def set_up_two_step(request: SignedInRequest) -> HttpResponse:
    if two_step.is_enrolled(request.user):
        if request.session.get(sessions.PASSED_TWO_STEP):
            return redirect("accounts:profile")
        # This session began before they enrolled in another.
        sessions.end_session(request, request.user)
        return redirect("accounts:sign_in")
    key = request.session.setdefault(NEW_KEY, token_hex(20))
    form = CodeForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            two_step.enrol(request.user, key, form.cleaned_data["code"])
            del request.session[NEW_KEY]
            request.session[sessions.PASSED_TWO_STEP] = True
            messages.success(request, _("Two-step sign-in is on. Each sign-in now asks for a code."))
            return redirect("accounts:home")
    device = two_step.unsaved_device(request.user, key)
    context = {
        "title": _("Set up two-step sign-in"),
        "form": form,
        "submit": _("Turn on"),
        "qr_code": segno.make(device.config_url).svg_data_uri(scale=4, light="white"),
        "key": " ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "accounts/set_up_two_step.html", context)


def remove_two_step(request: SignedInRequest) -> HttpResponse:
    form = ConfirmingForm(request)
    if form.is_valid():
        with refusals_on(form):
            two_step.remove_two_step(request.user)
            request.session[sessions.PASSED_TWO_STEP] = False
            return redirect("accounts:profile")
    context = {
        "title": _("Turn off two-step sign-in"),
        "intro": _("To move to a new phone, turn it off here and set it up again."),
        "form": form,
        "submit": _("Turn off"),
        "cancel_url": reverse("accounts:profile"),
    }
    return render(request, "form_page.html", context)
