import time
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from accounts.access import SignedInRequest
from accounts.models import User
from accounts.people.actions import update_profile
from accounts.sign_in import sessions, two_step
from core.refusals import Refusal
from core.web.forms import posted

# Kept in the session between the password and the code. The person is not yet signed in.
HALFWAY = "halfway"
SECONDS_FOR_CODE = 300


class SignInForm(AuthenticationForm):
    error_messages = {
        "invalid_login": _("The user name or password is wrong, or the account is deactivated.")
    }

    def clean(self) -> dict[str, Any]:
        try:
            return super().clean()
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Six-digit code"),
        max_length=20,
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric", "autofocus": True}),
    )


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        expired = sessions.EXPIRED_PERSON in self.request.session
        return super().get_context_data(expired=expired, openid=bool(settings.OPENID), **context)

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        return pass_first_step(self.request, form.get_user(), self.get_success_url())

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        # Set when the failure was counted, which tries during a lock-out are not.
        failures = getattr(self.request, "axes_failures_since_start", None)
        if failures:
            event = sessions.LOCKED_OUT if failures >= settings.AXES_FAILURE_LIMIT else sessions.FAILED
            sessions.record_failure(self.request, form.cleaned_data["username"], event)
        return super().form_invalid(form)


def pass_first_step(request: HttpRequest, person: User, next_url: str) -> HttpResponse:
    """A password or a provider has vouched for the person. Their second step, if any, is still ours."""
    if not two_step.is_enrolled(person):
        sessions.start_session(request, person)
        return redirect(next_url)
    request.session.cycle_key()
    request.session[HALFWAY] = {
        "person": person.pk,
        "password": person.get_session_auth_hash(),
        "links": sessions.links_of(person),
        "until": time.time() + SECONDS_FOR_CODE,
        "next": next_url,
    }
    return redirect("accounts:enter_code")


@login_not_required
def enter_code(request: HttpRequest) -> HttpResponse:
    halfway = request.session.get(HALFWAY)
    person = halfway and User.objects.filter(pk=halfway["person"], is_active=True).first()
    if not halfway or not person:
        return redirect("accounts:sign_in")
    if time.time() > halfway["until"] or halfway["password"] != person.get_session_auth_hash():
        return redirect("accounts:sign_in")
    if not sessions.links_stand(person, halfway.get("links")):
        return redirect("accounts:sign_in")
    form = CodeForm(posted(request))
    if form.is_valid():
        reason = two_step.why_not_accept(person, form.cleaned_data["code"])
        if reason is None:
            del request.session[HALFWAY]
            sessions.start_session(request, person, passed_two_step=True)
            return redirect(halfway["next"])
        sessions.record_failure(request, person.username, sessions.WRONG_CODE)
        form.add_error("code", reason)
    context = {
        "title": _("Two-step sign-in"),
        "intro": _("Enter the code from your authenticator app. If the phone is lost, ask an administrator."),
        "form": form,
        "submit": _("Sign in"),
        "cancel_url": reverse("accounts:sign_in"),
    }
    return render(request, "form_page.html", context)


@require_POST
def sign_out(request: SignedInRequest) -> HttpResponse:
    sessions.end_session(request, request.user)
    return redirect("accounts:sign_in")


@login_not_required
@require_POST
def switch_language(request: HttpRequest) -> HttpResponse:
    language = request.POST.get("language")
    if language not in dict(settings.LANGUAGES):
        return redirect("accounts:home")
    if isinstance(request.user, User):
        update_profile(request.user, language=language)
    return set_language(request)
