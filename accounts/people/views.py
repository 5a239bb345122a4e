from datetime import date

from django import forms
from django.conf import settings
from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, role_required
from accounts.agency.actions import staffing_warnings
from accounts.agency.context import agency_of
from accounts.models import Role, User, identities_in_use
from accounts.people.actions import create_person, update_person
from accounts.people.history_views import described
from accounts.people.oversight import account_history
from accounts.sign_in import two_step
from accounts.sign_in.passwords import issue_password_link
from core import clock
from core.web.forms import DateInput, posted, refusals_on
from core.web.paging import paged
from core.web.shared_forms import merge_with_saved, saves_in_turn

administrators_only = role_required(Role.ADMINISTRATOR)
DUTIES = {
    Role.ANALYST: _("fills in worksheets and writes reports"),
    Role.REVIEWER: _("gives the three reviews"),
    Role.MEMBER: _("chairs meetings and votes"),
    Role.SECRETARY: _("convenes meetings, and sees no unissued grade"),
    Role.HEAD: _("assigns work, and sees no unissued grade"),
    Role.METHODOLOGIST: _("drafts and approves methodology versions"),
    Role.COMPLIANCE: _("reads every file and the audit trail"),
    Role.ADMINISTRATOR: _("manages people and settings, and sees no rating"),
}


class PersonForm(forms.Form):
    name = forms.CharField(label=_("Full name"), max_length=80, help_text=_("As reports should print it."))
    email = forms.EmailField(label=_("E-mail"), required=False, max_length=254)
    language = forms.ChoiceField(label=_("Language of mail"), choices=settings.LANGUAGES)
    roles = forms.MultipleChoiceField(
        label=_("Roles"),
        choices=[(role.value, format_lazy("{} · {}", role.label, DUTIES[role])) for role in Role],
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("A person may hold several. Compliance holds no role that rates (art. 36)."),
    )
    rating_since = forms.DateField(
        label=_("In credit rating since"),
        required=False,
        widget=DateInput,
        help_text=_("For an analyst, earlier employers included. A lead needs three years (art. 20)."),
    )

    def clean_rating_since(self) -> date | None:
        """Someone who was an analyst before this was asked may stay without it."""
        since: date | None = self.cleaned_data["rating_since"]
        if since and not date(1950, 1, 1) <= since <= clock.today():
            raise forms.ValidationError(_("Enter a date between 1950 and today."))
        made_analyst = Role.ANALYST in {*self.cleaned_data.get("roles", ())} - {
            *self.initial.get("roles", ())
        }
        if not since and (made_analyst or self.initial.get("rating_since")):
            raise forms.ValidationError(_("Say when this analyst began in credit rating."))
        return since


class NewPersonForm(PersonForm):
    username = forms.CharField(
        label=_("User name"),
        max_length=60,
        validators=[User._meta.get_field("username").validators[0]],
        help_text=_("For signing in. It cannot be changed later."),
    )
    field_order = ["username"]


@administrators_only
def people(request: SignedInRequest) -> HttpResponse:
    search = request.GET.get("q", "").replace("\0", "").strip()[:100]
    found = User.objects.filter(Q(name__icontains=search) | Q(username__icontains=search))
    context = {
        "page": paged(request, found.order_by("-is_active", "username")),
        "search": search,
        "enrolled": two_step.enrolled_ids(),
        "linked": set(identities_in_use().values_list("person", flat=True)),
        "warnings": staffing_warnings(agency_of(request)),
    }
    return render(request, "accounts/people.html", context)


@administrators_only
def add_person(request: SignedInRequest) -> HttpResponse:
    form = NewPersonForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            return _show_link(request, create_person(request.user, **form.cleaned_data), NewPersonForm())
    context = {
        "title": _("Add a person"),
        "intro": _("The next page gives a one-time link, with which they choose their own password."),
        "form": form,
        "cancel_url": reverse("accounts:people"),
    }
    return render(request, "form_page.html", context)


@administrators_only
@saves_in_turn
def person(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = get_object_or_404(User, pk=pk)
    form = PersonForm(
        posted(request), initial={name: getattr(shown, name) for name in PersonForm.base_fields}
    )
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            update_person(request.user, shown, **form.cleaned_data)
            messages.success(request, _("Saved %(name)s.") % {"name": shown.name})
            return _back_to_people(request)
    context = {
        "person": shown,
        "form": form,
        "enrolled": two_step.is_enrolled(shown),
        "history": described(account_history(shown)[:15]),
    }
    return render(request, "accounts/person.html", context)


@require_POST
@administrators_only
def set_active(request: SignedInRequest, pk: int) -> HttpResponse:
    with refusals_on(request):
        update_person(request.user, get_object_or_404(User, pk=pk), is_active="active" in request.POST)
    return redirect("accounts:person", pk)


@require_POST
@administrators_only
def password_link(request: SignedInRequest, pk: int) -> HttpResponse:
    with refusals_on(request):
        return _show_link(request, get_object_or_404(User, pk=pk))
    return redirect("accounts:person", pk)


@require_POST
@administrators_only
def reset_two_step(request: SignedInRequest, pk: int) -> HttpResponse:
    with refusals_on(request):
        two_step.reset_two_step(request.user, get_object_or_404(User, pk=pk))
        messages.success(request, _("Two-step sign-in is reset. They can now set it up on another phone."))
    return redirect("accounts:person", pk)


def _show_link(
    request: SignedInRequest, owner: User, next_person: NewPersonForm | None = None
) -> HttpResponse:
    link = request.build_absolute_uri(issue_password_link(request.user, owner))
    context = {"person": owner, "link": link, "next_person": next_person}
    response = render(request, "accounts/password_link.html", context)
    add_never_cache_headers(response)
    return response


def _back_to_people(request: SignedInRequest) -> HttpResponse:
    request.user.refresh_from_db()  # They may just have stepped down.
    return redirect("accounts:people" if request.user.is_administrator else "accounts:home")
