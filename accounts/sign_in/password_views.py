from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.contrib.auth.hashers import make_password
from django.contrib.auth.views import INTERNAL_RESET_SESSION_TOKEN, PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from accounts.access import SignedInRequest
from accounts.models import User, may_use_password
from accounts.sign_in import passwords, sessions
from core.web.forms import posted

# Django's validator says this, but Django's Chinese catalogue lacks it. Naming it here puts it in ours.
TOO_SHORT = ngettext_lazy(
    "This password is too short. It must contain at least %d character.",
    "This password is too short. It must contain at least %d characters.",
)


class ForgottenForm(forms.Form):
    email = forms.EmailField(label=_("E-mail"))


def change_password(request: SignedInRequest) -> HttpResponse:
    if not may_use_password(request.user):
        messages.info(request, _("You use single sign-on, so change your password at the provider."))
        return redirect("accounts:profile")
    form = PasswordChangeForm(request.user, posted(request))
    if form.is_valid():
        hashed = make_password(form.cleaned_data["new_password1"])
        passwords.store_password(request.user, hashed, passwords.CHANGED)
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed, and your other sessions are signed out."))
        return redirect("accounts:profile")
    context = {"title": _("Change my password"), "form": form, "cancel_url": reverse("accounts:profile")}
    return render(request, "form_page.html", context)


@login_not_required
def forgotten_password(request: HttpRequest) -> HttpResponse:
    title = _("Forgotten password")
    if not settings.EMAIL_HOST:
        advice = _("Ask an administrator for a one-time link, with which you choose a new password.")
        return render(request, "core/error.html", {"title": title, "advice": advice})
    form = ForgottenForm(posted(request))
    if form.is_valid():
        passwords.request_password_reset(form.cleaned_data["email"])
        messages.info(request, _("If that address belongs to an account, a link is on its way to it."))
        return redirect("accounts:sign_in")
    context = {"title": title, "form": form, "submit": _("Send me a link")}
    return render(request, "form_page.html", context | {"cancel_url": reverse("accounts:sign_in")})


class SetPassword(PasswordResetConfirmView):
    template_name = "accounts/set_password.html"

    def get_user(self, uidb64: str) -> Any:
        person = super().get_user(uidb64)
        return person if isinstance(person, User) and person.is_active and may_use_password(person) else None

    def form_valid(self, form: Any) -> HttpResponse:
        newcomer = not (form.user.has_usable_password() or form.user.last_login)
        hashed = make_password(form.cleaned_data["new_password1"])
        passwords.store_password(form.user, hashed, passwords.SET_BY_LINK)
        del self.request.session[INTERNAL_RESET_SESSION_TOKEN]
        # A newcomer has no second step yet, so signing in would only ask for what they have just typed.
        if newcomer and not self.request.user.is_authenticated:
            form.user.refresh_from_db()
            sessions.start_session(self.request, form.user)
            welcome = _("The password is set. Your user name is %(username)s.")
            messages.success(self.request, welcome % {"username": form.user.username})
            return redirect("accounts:home")
        done = _("The password is set. Sign in as %(username)s.") % {"username": form.user.username}
        messages.success(self.request, done)
        return redirect("accounts:sign_in")
