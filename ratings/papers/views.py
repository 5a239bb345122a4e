from itertools import chain, repeat

from django.conf import settings
from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest
from core.files.storage import write_file
from core.web.forms import posted, refusals_on
from core.web.parameters import whole_number
from ratings.access import internal_rating, on_team, require_team
from ratings.models import Rating
from ratings.papers.actions import add_papers, categorise, strike_out, waive_paper
from ratings.papers.checklist import OTHER, categories
from ratings.papers.contents import contents_of
from ratings.reasons import ReasonForm
from ratings.statements.reader.limits import MAX_FILING_BYTES, MEGABYTE

MOST_MEGABYTES = MAX_FILING_BYTES // MEGABYTE


def papers(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    works = on_team(request.user, rating) and rating.in_progress
    context = {
        "rating": rating,
        "contents": contents_of(rating),
        "works": works,
        "strikes": works or request.user.is_compliance,
        "most_megabytes": MOST_MEGABYTES,
        "most_files": settings.DATA_UPLOAD_MAX_NUMBER_FILES,
    }
    return render(request, "ratings/papers/papers.html", context)


@require_POST
def attach(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """A file that cannot be kept is named, and does not hold back the others."""
    rating = _team_rating(request, rating_id)
    uploads = request.FILES.getlist("file")
    keys = chain(request.POST.getlist("category"), repeat(OTHER.key))
    written = []
    with refusals_on(request):
        for upload, key in zip(uploads, keys, strict=False):
            if fault := _why_not_kept(upload):
                messages.error(request, fault)
            else:
                written.append((write_file(upload.name or "", upload.read()), key))
        if written:
            add_papers(request.user, rating, written)
            messages.success(request, _("Papers added: %(count)s.") % {"count": len(written)})
    if not uploads:
        messages.error(request, _("Choose at least one file."))
    return redirect("ratings:papers", rating.pk)


@require_POST
def recategorise(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """Only what was changed on the page is sent on, so that a colleague's change is not undone."""
    rating = _team_rating(request, rating_id)
    chosen = {
        whole_number(name.removeprefix("category-")): str(key)
        for name, key in request.POST.items()
        if name.startswith("category-") and key != request.POST.get(f"shown-{name}")
    }
    with refusals_on(request):
        categorise(request.user, rating, chosen)
    return redirect("ratings:papers", rating.pk)


def strike(request: SignedInRequest, rating_id: int, source_id: int) -> HttpResponse:
    by_compliance = request.user.is_compliance
    rating = internal_rating(request.user, rating_id) if by_compliance else _team_rating(request, rating_id)
    source = get_object_or_404(rating.source_files, id=source_id)
    form, back = ReasonForm(posted(request)), reverse("ratings:papers", args=[rating.pk])
    if form.is_valid():
        with refusals_on(form):
            strike_out(request.user, source, form.cleaned_data["reason"])
            return redirect(back)
    intro = _("The paper stays in the file with your reason, and no longer counts for the checklist.")
    words = {"title": _("Strike out"), "submit": _("Strike out"), "subtitle": source, "intro": intro}
    return render(request, "form_page.html", {**words, "form": form, "cancel_url": back})


def waive(request: SignedInRequest, rating_id: int, key: str) -> HttpResponse:
    rating = _team_rating(request, rating_id)
    if (category := categories().get(key)) is None:
        raise Http404
    form, back = ReasonForm(posted(request)), reverse("ratings:papers", args=[rating.pk])
    if form.is_valid():
        with refusals_on(form):
            waive_paper(request.user, rating, key, form.cleaned_data["reason"])
            return redirect(back)
    context = {
        "title": _("Go ahead without “%(name)s”") % {"name": category},
        "subtitle": rating,
        "intro": _(
            "Say why: an unsolicited rating, for example, has no engagement letter. "
            "The reviewers, the committee and compliance see the reason."
        ),
        "submit": _("Waive"),
    }
    return render(request, "form_page.html", {**context, "form": form, "cancel_url": back})


def _team_rating(request: SignedInRequest, rating_id: int) -> Rating:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    return rating


def _why_not_kept(upload: UploadedFile[bytes]) -> str | None:
    if not upload.size:
        return _("“%(name)s” is empty, and was not added.") % {"name": upload.name}
    if upload.size > MOST_MEGABYTES * MEGABYTE:
        message = _("“%(name)s” is larger than %(n)s MB, and was not added.")
        return message % {"name": upload.name, "n": MOST_MEGABYTES}
    return None
