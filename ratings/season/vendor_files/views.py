"""Upload a vendor's file, settle its preview, and offer what it held to a worksheet."""

from typing import Any

from django.db.models import Count, Q
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import SignedInRequest, require_role, role_required
from accounts.models import Role
from core.files.names import safe_name
from core.jobs import latest_job
from core.refusals import Refusal
from core.web.forms import refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from ratings.access import internal_rating
from ratings.book.matching import IssuerIndex
from ratings.models import Delivery, Issuer
from ratings.season.vendor_files import actions
from ratings.season.vendor_files.kept import preview_offer
from ratings.season.vendor_files.loading import LOAD_DELIVERY, LOADERS
from ratings.season.vendor_files.preview import preview_of
from ratings.season.vendor_files.reading import READ_DELIVERY, remarks_of
from ratings.statements.reader.isolation import distinct_names, for_many, why_not_read
from ratings.statements.reader.results import Source
from ratings.statements.uploads.preview import say

State = Delivery.State
READERS = (*LOADERS, Role.COMPLIANCE)
LEAVE_OUT = "none"


@role_required(*READERS)
def deliveries(request: SignedInRequest) -> HttpResponse:
    errors = []
    if request.method == "POST":
        require_role(request.user, *LOADERS)
        files = request.FILES.getlist("files")
        names = distinct_names([safe_name(file.name or "") for file in files])
        sizes = [(name, file.size or 0, b"") for name, file in zip(names, files, strict=True)]
        errors = (
            [say(for_many(notice)) for notice in why_not_read(sizes)]
            if files
            else [_("Choose at least one file.")]
        )
        if not errors:
            with refusals_on(request):
                sources = [Source(name, file.read()) for name, file in zip(names, files, strict=True)]
                return redirect(actions.upload_delivery(request.user, sources))
    found = Delivery.objects.filter(Q(by=request.user) | ~Q(state__in=actions.UNLOADED))
    rows = found.select_related("by").defer("remarks").annotate(loaded=Count("statements")).order_by("-id")
    context = {
        "page": paged(request, rows, size=20),
        "errors": errors,
        "may_load": request.user.has_role(*LOADERS),
    }
    return render(request, "ratings/season/deliveries.html", context)


@role_required(*READERS)
def delivery(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = get_object_or_404(Delivery.objects.select_related("by"), id=pk)
    if shown.state in actions.UNLOADED and shown.by != request.user:
        raise Http404
    refusals: dict[int, str] = {}
    if request.method == "POST":
        with refusals_on(request):
            if "discard" in request.POST:
                actions.discard_delivery(request.user, shown)
                return redirect("season:deliveries")
            if not (refusals := _decide(request, shown)):
                return redirect(request.get_full_path())
        shown = get_object_or_404(Delivery, id=pk)
    context: dict[str, Any] = {"delivery": shown, "may_void": actions.may_void(request.user, shown)}
    if shown.state in (State.READING, State.LOADING):
        job = latest_job(READ_DELIVERY if shown.state == State.READING else LOAD_DELIVERY, shown.pk)
        if request.htmx and not (job and job.unfinished):
            return HttpResponseClientRefresh()
        return render(request, "ratings/season/delivery_progress.html", context | {"job": job})
    if request.htmx:
        return HttpResponseClientRefresh()
    return render(request, "ratings/season/delivery.html", context | preview_of(request, shown, refusals))


def _decide(request: SignedInRequest, shown: Delivery) -> dict[int, str]:
    """Every button but one, so that none loses the page's other answers. Returns refusals by company."""
    posted, user = request.POST, request.user
    if "void" in posted:
        actions.void_delivery(user, shown, posted.get("reason", ""))
        return {}
    seen = whole_number(posted.get("seen"))
    was_current = seen == shown.changes
    if refusals := _choose_issuers(request, shown):
        return refusals
    given = ((one, posted.get(f"answer:{one.key}", "")) for one in remarks_of(shown).questions)
    answers = {one.key: answer for one, answer in given if answer in one.choices and answer != one.answer}
    if answers or "read" in posted:
        actions.read_delivery_again(user, shown, answers)
    elif "load" in posted:
        actions.load_delivery(user, shown, shown.changes if was_current else seen)
    return {}


def _choose_issuers(request: SignedInRequest, shown: Delivery) -> dict[int, str]:
    """Whatever is typed must be an exact name or a credit code, and counts before a choice from the list."""
    posted, refusals, index = request.POST, {}, None
    answers = {
        whole_number(name.removeprefix(f"{kind}:")): (kind, value)
        for kind in ("issuer", "typed")
        for name in posted
        if name.startswith(f"{kind}:") and (value := posted.get(name, "").strip())
    }
    # Leaving one out may free its issuer for another.
    for company_id, (kind, value) in sorted(
        answers.items(), key=lambda entry: entry[1] != ("issuer", LEAVE_OUT)
    ):
        issuer_id = whole_number(value)
        if kind == "typed":
            index = index or IssuerIndex.load()
            known = index.match(value).issuer or index.match("", value).issuer
            issuer_id = known.id if known else -1
        issuer = Issuer.objects.filter(id=issuer_id).first()
        try:
            if issuer is None and (kind, value) != ("issuer", LEAVE_OUT):
                raise Refusal(_("No issuer has the full name or credit code “%(text)s”.") % {"text": value})
            actions.choose_issuer(request.user, shown, company_id, issuer)
        except Refusal as refusal:
            refusals[company_id] = str(refusal)
    return refusals


@require_POST
def take_offer(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    with refusals_on(request):
        preview_offer(request.user, rating, whole_number(request.POST.get("statements")))
        return redirect("importing:preview", rating.pk)
    return redirect("worksheet:edit", rating.pk)
