from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, role_required
from accounts.models import READING_ROLES, ApiToken, Role, Scope
from accounts.sign_in.profile_views import ConfirmingForm
from accounts.tokens.actions import MOST_DAYS, create_token, revoke_token, scopes_open_to
from accounts.tokens.usage import usage_of
from core.web.forms import refusals_on
from core.web.paging import paged


class TokenForm(ConfirmingForm):
    name = forms.CharField(label=_("Name"), max_length=80, help_text=_("The program that will use it."))
    scopes = forms.MultipleChoiceField(label=_("What it may do"), widget=forms.CheckboxSelectMultiple)
    days = forms.IntegerField(label=_("Days until it expires"), min_value=1, max_value=MOST_DAYS, initial=90)
    field_order = ["name", "scopes", "days"]

    def __init__(self, request: SignedInRequest) -> None:
        super().__init__(request, initial={"scopes": [Scope.READ]})
        scopes: Any = self.fields["scopes"]
        scopes.choices = [
            (scope.value, f"{scope.label} ({scope.value})") for scope in scopes_open_to(request.user)
        ]


@require_safe
def own_tokens(request: SignedInRequest) -> HttpResponse:
    return _list(request, ApiToken.objects.filter(owner=request.user), "accounts/tokens/list.html")


@require_safe
@role_required(Role.ADMINISTRATOR, Role.COMPLIANCE)
def all_tokens(request: SignedInRequest) -> HttpResponse:
    return _list(request, ApiToken.objects.live(), "accounts/tokens/everyones.html")


def _list(request: SignedInRequest, tokens: QuerySet[ApiToken], template: str) -> HttpResponse:
    page = paged(request, tokens.select_related("owner", "revocation__by").order_by("-id"))
    usage = {owner: usage_of(owner) for owner in {token.owner_id for token in page}}
    rows = [
        (token, [Scope(scope) for scope in token.scopes], usage[token.owner_id].last_use_of(token))
        for token in page
    ]
    return render(request, template, {"page": page, "rows": rows})


@never_cache
@role_required(*READING_ROLES)
def new_token(request: SignedInRequest) -> HttpResponse:
    form = TokenForm(request)
    if form.is_valid():
        with refusals_on(form):
            given = form.cleaned_data
            token, secret = create_token(request.user, given["name"], given["scopes"], given["days"])
            return render(request, "accounts/tokens/created.html", {"token": token, "secret": secret})
    context = {
        "title": _("New API token"),
        "intro": _("Whoever holds the token acts in your name, and can do no more than your roles allow."),
        "form": form,
        "submit": _("Create the token"),
        "cancel_url": reverse("accounts:tokens"),
    }
    return render(request, "form_page.html", context)


@require_POST
def revoke(request: SignedInRequest, pk: int) -> HttpResponse:
    mine = {} if request.user.has_role(Role.ADMINISTRATOR) else {"owner": request.user}
    token = get_object_or_404(ApiToken, pk=pk, **mine)
    revoke_token(request.user, token)
    messages.success(request, _("The token “%(name)s” is revoked.") % {"name": token.name})
    return redirect("accounts:tokens" if token.owner_id == request.user.pk else "accounts:all_tokens")
