"""Drop files, look at what was read, and enter it."""

from dataclasses import replace

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import SignedInRequest
from core.files.names import safe_name
from core.jobs import latest_job
from core.refusals import Refusal, refuse_if
from core.web.forms import refusals_on
from core.web.parameters import whole_number
from ratings.access import internal_rating, require_team
from ratings.models import Rating, Stage
from ratings.stages import why_not_at
from ratings.statements.models import RememberedCaption, Upload
from ratings.statements.reader.isolation import distinct_names, why_not_read
from ratings.statements.reader.notation.vocabulary import normalise
from ratings.statements.reader.results import Notice, Reading, Source
from ratings.statements.uploads.actions import (
    RECOGNISE_SCANS,
    apply_upload,
    discard_files,
    hold_files,
    read_again,
    read_for,
)
from ratings.statements.uploads.preview import Preview, say
from ratings.statements.uploads.remembered_captions import forget_caption, remember_caption
from ratings.statements.viewer.views import has_seen

_TICKS = "import_ticks"


def _team_rating(request: SignedInRequest, rating_id: int) -> Rating:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    return rating


def _waiting(request: SignedInRequest, rating: Rating) -> Upload | None:
    upload = Upload.objects.filter(rating=rating, analyst=request.user).first()
    if upload:
        upload.rating = rating
    return upload


def _drop_page(
    request: SignedInRequest, rating: Rating, errors: list[str], adding: bool = False
) -> HttpResponse:
    context = {
        "rating": rating,
        "errors": errors,
        "adding": adding,
        "closed": why_not_at(rating, Stage.WORKSHEET),
    }
    return render(request, "ratings/statements/upload.html", context)


@require_POST
def upload(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = _team_rating(request, rating_id)
    if rating.stage != Stage.WORKSHEET:
        return _drop_page(request, rating, [])
    earlier = _waiting(request, rating) if "adding" in request.POST else None
    dropped = request.FILES.getlist("files")
    if not dropped:
        return _drop_page(request, rating, [_("Choose at least one file.")], bool(earlier))
    errors: list[Notice] = why_not_read(
        [(safe_name(f.name or ""), f.size or 0, f.read(1024)) for f in dropped]
    )
    if not errors:
        try:
            sources = _with_earlier(dropped, earlier)
        except Refusal as refusal:
            return _drop_page(request, rating, [str(refusal)], adding=True)
        answers = earlier.answers if earlier else {}
        reading = read_for(rating, sources, answers)
        errors = reading.errors
    if errors:
        return _drop_page(request, rating, [say(error) for error in errors], bool(earlier))
    with refusals_on(request):
        hold_files(request.user, rating, sources, answers, reading)
        request.session.pop(_TICKS, None)
    return redirect("importing:preview", rating.pk)


def _with_earlier(dropped: "list[UploadedFile[bytes]]", earlier: Upload | None) -> list[Source]:
    sources = earlier.sources() if earlier else []
    for file in dropped:
        file.seek(0)
        new = Source(safe_name(file.name or ""), file.read())
        if all((one.name, one.content) != (new.name, new.content) for one in sources):
            sources.append(new)
    names = distinct_names([source.name for source in sources])
    return [replace(source, name=name) for name, source in zip(names, sources, strict=True)]


@require_safe
def preview(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = _team_rating(request, rating_id)
    upload = _waiting(request, rating) if rating.stage == Stage.WORKSHEET else None
    if upload and upload.reading.scanned and not upload.reading.errors:
        job = latest_job(RECOGNISE_SCANS, upload.pk)
        context = {"rating": rating, "upload": upload, "scanned": upload.reading.scanned, "job": job}
        return render(request, "ratings/statements/recognising.html", context)
    if "HX-Request" in request.headers:  # The page of progress is still asking.
        return HttpResponseClientRefresh()
    if not upload:
        return _drop_page(request, rating, [])
    reading, ticks = upload.reading, request.session.get(_TICKS, {})
    ticks = ticks if ticks.get("rating") == rating.pk else {}
    context = {
        "rating": rating,
        "upload": upload,
        "file_names": upload.files.order_by("id").values_list("name", flat=True),
        "errors": [say(error) for error in reading.errors],
        "preview": Preview(upload, whole_number(request.GET.get("latest"), 0) or None),
        "ticked": ticks.get("replace", []),
        "confirmed": ticks.get("confirmed", []),
        "mappings": _mappings(request, reading),
    }
    return render(request, "ratings/statements/preview.html", context)


def _mappings(request: SignedInRequest, reading: Reading) -> list[RememberedCaption]:
    """Those in use, and the analyst's latest, which may be what spoiled the reading."""
    remembered = RememberedCaption.objects.select_related("confirmed_by").order_by("-id")
    if reading.errors:
        return list(remembered.filter(confirmed_by=request.user)[:3])
    return list(remembered.filter(key__in={normalise(one.caption) for one in reading.figures if one.mapped}))


@require_POST
def decide(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """Every button of the preview, so that none of them loses the other choices on the page."""
    rating, posted = _team_rating(request, rating_id), request.POST
    upload = _waiting(request, rating)
    with refusals_on(request):
        if not upload or upload.pk != whole_number(posted.get("upload")):
            raise Refusal(_("This preview is out of date. Check it again."))
        if "discard" in posted:
            discard_files(request.user, rating)
            return redirect("worksheet:edit", rating.pk)
        answers = _answers(request, upload.reading)
        if "apply" in posted and not answers and posted.get("latest") == posted.get("latest_shown"):
            return _apply(request, upload)
        _change_mappings(request, upload)
        answers |= _preferring(posted.get("prefer", ""), upload.reading)
        read_again(request.user, upload, upload.answers | answers, without=posted.get("remove", ""))
        if "apply" in posted:
            messages.warning(
                request, _("Your answers changed the preview. Check it, then enter the figures.")
            )
    # Hundreds of ticks would not fit in an address.
    request.session[_TICKS] = {
        "rating": rating.pk,
        **{name: posted.getlist(name) for name in ("replace", "confirmed")},
    }
    latest = whole_number(posted.get("latest"), 0)
    return redirect(
        reverse("importing:preview", args=[rating.pk], query={"latest": latest} if latest else None)
    )


def _answers(request: SignedInRequest, reading: Reading) -> dict[str, str]:
    """The answers that differ from those behind the preview."""
    given = ((question, request.POST.get(f"answer:{question.key}", "")) for question in reading.questions)
    return {one.key: answer for one, answer in given if answer in one.choices and answer != one.answer}


def _preferring(file: str, reading: Reading) -> dict[str, str]:
    """Settle each disagreement in which this file has exactly one figure."""
    answers = {}
    for question in reading.questions:
        values = [value for value, choice in question.choices.items() if choice.values.get("file") == file]
        if len(values) == 1:
            answers[question.key] = values[0]
    return answers


def _change_mappings(request: SignedInRequest, upload: Upload) -> None:
    posted, items = request.POST, upload.rating.version.definition.known_items
    if caption_id := whole_number(posted.get("forget"), 0):
        forget_caption(request.user, caption_id)
    if "map" in posted or "confirm" in posted:
        key = posted.get("confirm") or posted.get("caption")
        unused = next((caption for caption in upload.reading.unused if caption.key == key), None)
        item = items.get(unused.suggestion if unused and "confirm" in posted else posted.get("item", ""))
        if not unused or not item:
            messages.error(request, _("Choose a caption and the item that it means."))
            return
        remember_caption(request.user, unused, item)
        messages.success(request, _("The agency will remember “%(caption)s”.") % {"caption": unused.caption})


def _apply(request: SignedInRequest, upload: Upload) -> HttpResponse:
    shown = Preview(upload, whole_number(request.POST.get("latest"), 0) or None)
    refuse_if(shown.why_not_apply())
    figures = shown.figures(request.POST.getlist("replace"), request.POST.getlist("confirmed"))
    for place in (figure.place for figure in figures if figure.unconfirmed and figure.place.page):
        if not has_seen(request, shown.files[place.file], place.page):
            raise Refusal(_("Open %(place)s before you confirm a figure on it.") % {"place": place})
    if not figures and not shown.cells:
        raise Refusal(_("Confirm at least one figure first."))
    apply_upload(request.user, upload, whole_number(request.POST.get("seen")), figures)
    counts = {"entered": len(figures), "kept": len(shown.cells) - sum(not one.unconfirmed for one in figures)}
    with_kept = _("Figures entered: %(entered)s. Differing figures left as they were: %(kept)s.")
    messages.success(request, (with_kept if counts["kept"] else _("Figures entered: %(entered)s.")) % counts)
    if left := len(shown.unconfirmed) - sum(one.unconfirmed for one in figures):
        messages.warning(request, _("Unconfirmed figures left out: %(left)s.") % {"left": left})
    return redirect("worksheet:edit", upload.rating.pk)
