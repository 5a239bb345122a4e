from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import READING_ROLES
from core.web.forms import posted, refusals_on
from core.web.shared_forms import merge_with_saved, saves_in_turn
from ratings.assignments.list_views import search_words
from ratings.assignments.starting import awaiting_consent
from ratings.history.showing import history_of
from ratings.issuers.actions import KEEPERS, create_issuer, save_bond, update_issuer
from ratings.issuers.barring import why_not_rate
from ratings.issuers.forms import BondForm, IssuerForm, UsualTeamForm
from ratings.issuers.search import matching_issuers
from ratings.issuers.usual_teams import SETTERS, set_usual_team, usual_people, usual_version
from ratings.models import Issuer, Rating
from ratings.team.conflicts import conflicted_ids


@role_required(*READING_ROLES)
def issuer(request: SignedInRequest, pk: int) -> HttpResponse:
    issuer = get_object_or_404(Issuer.objects.select_related("standing", "usual_team__lead"), id=pk)
    usual = getattr(issuer, "usual_team", None)
    ratings = Rating.objects.known_to(request.user).filter(issuer__in=issuer.records).order_by("-id")
    context = {
        "issuer": issuer,
        **history_of(issuer),
        "bonds": issuer.bonds.select_related("guarantor"),
        "usual_people": usual_people(usual) if usual else [],
        "usual_version": usual_version(usual) if usual else None,
        "keeps": request.user.has_role(*KEEPERS),
        "barred": why_not_rate(issuer),
        "recused": request.user.pk in conflicted_ids(issuer),
        "awaiting_consent": awaiting_consent().filter(issuer__in=issuer.records),
        "other_records": issuer.records.exclude(id=issuer.pk),
        "ratings": ratings.select_related("lead").prefetch_related("version"),
    }
    return render(request, "ratings/issuer.html", context)


@role_required(*KEEPERS)
def create(request: SignedInRequest) -> HttpResponse:
    form = IssuerForm(posted(request), initial={"name": search_words(request)})
    if form.is_valid():
        with refusals_on(form):
            issuer = create_issuer(request.user, **form.cleaned_data)
            if "start" in request.GET:
                return redirect(reverse("ratings:start", query={"issuer": issuer.pk}))
            return redirect(issuer)
    context = {"title": _("New issuer"), "form": form, "cancel_url": reverse("ratings:issuers")}
    return render(request, "form_page.html", context)


@role_required(*KEEPERS)
@saves_in_turn
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    issuer = get_object_or_404(Issuer, id=pk)
    form = IssuerForm(posted(request), instance=issuer)
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            return redirect(update_issuer(request.user, issuer, **form.cleaned_data))
    context = {
        "title": _("Edit the issuer"),
        "intro": _("A submitted rating keeps the names and codes that it was submitted with."),
        "form": form,
        "cancel_url": issuer.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


@role_required(*KEEPERS)
@saves_in_turn
def bond(request: SignedInRequest, pk: int, bond_id: int | None = None) -> HttpResponse:
    issuer = get_object_or_404(Issuer, id=pk)
    bond = None if bond_id is None else get_object_or_404(issuer.bonds, id=bond_id)
    form = BondForm(posted(request), instance=bond)
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            save_bond(request.user, issuer, bond, **form.cleaned_data)
            return redirect(issuer)
    title = _("Edit the bond") if bond else _("New bond")
    context = {"title": title, "subtitle": issuer, "form": form, "cancel_url": issuer.get_absolute_url()}
    return render(request, "ratings/bond_form.html", context)


@role_required(*KEEPERS)
def names(request: SignedInRequest) -> HttpResponse:
    # The field that asks sends itself alone, under whatever name its form gives it.
    typed = next((str(value) for value in request.GET.values()), "").strip()
    return render(
        request, "ratings/issuer_names.html", {"issuers": matching_issuers(typed)[:20], "typed": typed}
    )


@role_required(*SETTERS)
@saves_in_turn
def usual_team(request: SignedInRequest, pk: int) -> HttpResponse:
    issuer = get_object_or_404(Issuer, id=pk)
    form = UsualTeamForm(posted(request), getattr(issuer, "usual_team", None))
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            set_usual_team(request.user, issuer, **form.cleaned_data)
            return redirect(issuer)
    context = {
        "title": _("Set the usual team and methodology"),
        "subtitle": issuer,
        "intro": _("They are offered for the first rating here, within the rules on conflicts and rotation."),
        "form": form,
        "cancel_url": issuer.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
