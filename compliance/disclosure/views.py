from collections import Counter
from collections.abc import Collection

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.disclosure import marking
from compliance.disclosure.holding import State, states_of
from compliance.disclosure.items import Kind, key_of
from compliance.disclosure.overview import IssuerFilter, rows_of, status_of, with_private_grades
from compliance.models import Disclosure
from core.web.forms import posted, refusals_on, text_area
from core.web.paging import paged
from core.web.parameters import whole_number
from ratings.models import Bond, HistoryEvent, Issuer

compliance_only = role_required(Role.COMPLIANCE)
NAMES_SHOWN = 60


class RulingForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), widget=text_area(2), max_length=4000, required=False)
    seen = forms.CharField(widget=forms.HiddenInput, required=False)


@require_safe
@compliance_only
def publishing(request: SignedInRequest) -> HttpResponse:
    form = IssuerFilter(request.GET)
    page = paged(request, form.issuers())
    context = {"form": form, "page": page, "rows": rows_of(page.rows)}
    return render(request, "compliance/publishing/list.html", context)


@compliance_only
def rule_on_many(request: SignedInRequest) -> HttpResponse:
    """The ticked issuers, or all that the filter finds."""
    what, _dash, which = request.GET.get("do", "").partition("-")
    ticked = Issuer.objects.filter(id__in=[whole_number(text) for text in request.GET.getlist("issuer")])
    issuers = list(IssuerFilter(request.GET).issuers() if which == "all" else ticked)
    if not issuers:
        messages.error(request, _("Tick at least one row."))
        return redirect("compliance:publishing")
    ids, public = [issuer.pk for issuer in issuers], what == "publish"
    form = RulingForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            if public:
                count = marking.publish_issuers(request.user, ids, form.cleaned_data["seen"])
                messages.success(request, _("Items marked as public: %(count)s.") % {"count": count})
            else:
                _say_saved(
                    request, marking.keep_issuers_private(request.user, ids, form.cleaned_data["reason"])
                )
            return redirect("compliance:publishing")
    context: dict[str, object] = {"form": form, "public": public}
    if public:
        states = marking.undecided(ids)
        kinds, concerned = Counter(state.item.kind for state in states), {s.item.issuer_id for s in states}
        issuers = [issuer for issuer in issuers if issuer.pk in concerned]
        context["kinds"] = [(kind.label, kinds[kind]) for kind in Kind if kinds[kind]]
        context["doubtful"] = with_private_grades(issuers)
        context["seen"] = marking.fingerprint(state.item.key for state in states)
    context |= {"issuers": issuers[:NAMES_SHOWN], "count": len(issuers)}
    return render(request, "compliance/publishing/confirm.html", context)


@compliance_only
def rule_on_issuer(request: SignedInRequest, pk: int) -> HttpResponse:
    issuer = get_object_or_404(Issuer, pk=pk)
    form, keys = RulingForm(posted(request)), request.POST.getlist("item")
    if form.is_valid():
        reason, what = form.cleaned_data["reason"], request.POST.get("do")
        with refusals_on(form):
            if what == "publish":
                held = marking.publish_items(request.user, issuer, keys)
            elif what == "despite":
                held = marking.publish_despite_warnings(
                    request.user, issuer, keys, reason, form.cleaned_data["seen"]
                )
            else:
                held = marking.keep_items_private(request.user, issuer, keys, reason)
            _say_saved(request, held)
            return redirect("compliance:publishing_issuer", pk)
    states = sorted(
        states_of([pk]), key=lambda state: (state.item.on, state.item.kind == Kind.ENTRY), reverse=True
    )
    names = _names({key for state in states for key in state.exposes}, issuer)
    rulings = Disclosure.objects.select_related("by").defer("items", "issuers")
    by_id = rulings.in_bulk({state.mark.disclosure_id for state in states if state.mark})
    context = {
        "issuer": issuer,
        "summary": rows_of([issuer])[0],
        "form": form,
        "ticked": keys,
        "seen": marking.warnings_seen(states),
        "warned": any(state.unaccepted for state in states),
        "rows": [
            (s, status_of(s), [names.get(key, key) for key in s.exposes], _ruling(s, by_id)) for s in states
        ],
    }
    return render(request, "compliance/publishing/issuer.html", context)


def _ruling(state: State, rulings: dict[int, Disclosure]) -> Disclosure | None:
    return rulings[state.mark.disclosure_id] if state.mark else None


def _names(keys: Collection[str], own: Issuer) -> dict[str, str]:
    """In words, the private or voided things that an item would reveal."""
    ids = {kind: [key.split(":")[1] for key in keys if key.startswith(f"{kind}:")] for kind in Kind}
    names = {key_of(Kind.BOND, bond.pk): bond.name for bond in Bond.objects.filter(id__in=ids[Kind.BOND])}
    events = HistoryEvent.objects.filter(id__in=ids[Kind.ENTRY])
    unvoided = set(events.unvoided().values_list("id", flat=True))
    for event in events.select_related("issuer"):
        words = [str(event.issuer)] if event.issuer_id != own.pk else []
        words += [str(event.on), event.grade or event.get_kind_display()]
        words += [] if event.pk in unvoided else [str(_("(voided)"))]
        names[key_of(Kind.ENTRY, event.pk)] = " ".join(words)
    return names


def _say_saved(request: SignedInRequest, held: int) -> None:
    messages.success(request, _("Saved. Your website changes once you export the site and upload it."))
    if held:
        text = _("Items now held back, since they would reveal something private: %(count)s.")
        messages.warning(request, text % {"count": held})
