"""The administrator's table of who is who at a provider."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Identity, Provider, Role, User, configured_providers
from accounts.single_sign_on.linking import link_people
from core.web.forms import posted, refusals_on
from core.web.paging import paged


class LinksForm(forms.Form):
    """Only the rows that were changed are saved, so that two administrators do not undo each other."""

    def __init__(self, data: Any, provider: Provider, people: Sequence[User], suggest: str) -> None:
        super().__init__(data)
        linked = {row.person_id: row for row in Identity.objects.filter(provider=provider)}
        self.people = people
        self.rows: list[tuple[object, ...]] = []
        for person in people:
            identity, pk = linked.get(person.pk), person.pk
            name = identity.name if identity else ""
            suggested = getattr(person, suggest) if suggest else ""
            self.fields[f"name{pk}"] = forms.CharField(
                required=False, max_length=254, initial=name or suggested
            )
            self.fields[f"name{pk}"].widget.attrs = {"class": "form-control", "aria-label": person.name}
            self.fields[f"was{pk}"] = forms.CharField(required=False, initial=name, widget=forms.HiddenInput)
            self.fields[f"anew{pk}"] = forms.BooleanField(required=False)
            self.rows.append((person, identity, *(self[f"{part}{pk}"] for part in ("name", "was", "anew"))))

    def changed_names(self) -> dict[int, str]:
        data = self.cleaned_data
        return {
            pk: data[f"name{pk}"]
            for pk in (person.pk for person in self.people)
            if data[f"anew{pk}"] or data[f"name{pk}"] != data[f"was{pk}"]
        }


@role_required(Role.ADMINISTRATOR)
def links(request: SignedInRequest) -> HttpResponse:
    providers = configured_providers()
    if not providers:
        return render(request, "accounts/no_provider.html")
    provider = next((each for each in providers if each == request.GET.get("provider")), providers[0])
    known_by = _known_by(provider)
    usual = "email" if known_by in ("email", "mail", "upn", "userPrincipalName") else "username"
    # A leaver's link stays in sight, since it keeps the name from going to someone else.
    people = User.objects.filter(Q(is_active=True) | Q(identities__provider=provider)).distinct()
    page = paged(request, people.order_by("-is_active", "username"), 200)
    form = LinksForm(posted(request), provider, page.rows, usual if "suggest" in request.GET else "")
    if form.is_valid():
        with refusals_on(form):
            names = form.changed_names()
            link_people(request.user, provider, names)
            messages.success(request, _("Links changed: %(count)s.") % {"count": len(names)})
            return redirect(f"{request.path}?provider={provider}&page={page.number}")
    context = {"form": form, "page": page, "providers": providers, "provider": provider}
    return render(request, "accounts/single_sign_on.html", context | {"known_by": known_by, "usual": usual})


def _known_by(provider: Provider) -> str:
    """The claim or attribute that the names are compared with."""
    if provider == Provider.OIDC and settings.OPENID:
        return settings.OPENID.name_claim
    return settings.DIRECTORY.name_attribute if settings.DIRECTORY else ""
