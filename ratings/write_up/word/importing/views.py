"""The import's preview, and pasting. The browser sends the file with each step, so nothing waits here."""

from base64 import b64encode
from hashlib import sha256
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import SignedInRequest
from core.files.names import safe_name
from core.refusals import Forbidden, Refusal
from ratings.write_up.chapters.pictures import add_picture
from ratings.write_up.chapters.writers import require_writer
from ratings.write_up.documents.nodes import ChapterText, children, doc, heading, is_empty, walk
from ratings.write_up.documents.rendering import render_chapters
from ratings.write_up.documents.schema import checked
from ratings.write_up.narrative import LIST_SECTIONS, SUMMARY
from ratings.write_up.page.editing import refused
from ratings.write_up.page.manuscripts import Manuscript, rating_for_text
from ratings.write_up.word.importing.actions import draw_pictures, import_word
from ratings.write_up.word.importing.assembling import blocks_of, notices_of, only_paragraphs
from ratings.write_up.word.importing.converting import Conversion
from ratings.write_up.word.importing.headings import DEEPEST, TEXT, suggest_levels
from ratings.write_up.word.importing.plans import Part, Plan
from ratings.write_up.word.reading.isolation import read_word
from ratings.write_up.word.reading.limits import LARGEST_FILE


@require_http_methods(["GET", "HEAD", "POST"])
def import_file(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = rating_for_text(request.user, rating_id)
    context: dict[str, Any] = {"rating": rating}
    try:
        require_writer(request.user, rating)
        if request.method == "POST" and (key := _step(request, Manuscript.working(rating), context)):
            return HttpResponseClientRedirect(reverse("write_up:chapter", args=[rating.pk, key]))
    except Forbidden:
        raise
    except Refusal as refusal:
        context["refusal"] = str(refusal)
    if request.method != "POST":
        return render(request, "ratings/word/import.html", context)
    return render(request, "ratings/word/preview.html", context, status=422 if "refusal" in context else 200)


def _step(request: SignedInRequest, manuscript: Manuscript, context: dict[str, Any]) -> str | None:
    """Fills in the preview. If that was confirmed, imports, and gives the chapter to open."""
    if (file := request.FILES.get("file")) is None:
        raise Refusal(_("Choose a Word file."))
    name, content = safe_name(file.name or ""), file.read(LARGEST_FILE + 1)
    fingerprint = sha256(content).hexdigest()
    chosen = request.POST.dict() if request.POST.get("previewed") == fingerprint else {}
    plan = Plan(name, Conversion(read_word(name, content), manuscript), manuscript, chosen)
    shown = [_shown(part, plan, manuscript) for part in plan.parts]
    context |= {"plan": plan, "parts": shown, "previewed": fingerprint, "language": manuscript.language}
    if "confirm" not in chosen:
        return None
    key = import_word(request.user, manuscript.rating, plan, fingerprint)
    messages.success(request, _("“%(name)s” has been imported.") % {"name": name})
    return key


def _shown(part: Part, plan: Plan, manuscript: Manuscript) -> dict[str, Any]:
    def thumbnail(name: str) -> str:
        return "data:image/jpeg;base64," + b64encode(plan.conversion.pictures[name].thumbnail).decode()

    document = doc(*part.blocks)
    chapter = ChapterText(key=f"part{part.number}", title={"zh": "", "en": ""}, document=document)
    with translation.override(manuscript.language):
        [rendered] = render_chapters([chapter], manuscript.live, thumbnail)
    counts = {
        kind: len(list(walk(document, kind))) for kind in ("table", "picture", "footnote", "live", "standard")
    }
    characters = sum(len("".join(words["text"].split())) for words in walk(document, "text"))
    return {"part": part, "html": rendered.html, "characters": characters, **counts}


@require_POST
def paste(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """The blocks for the editor to insert. Only their pictures are stored here."""
    rating, key = rating_for_text(request.user, rating_id), request.POST.get("key", "")
    html, rtf = (f.read(LARGEST_FILE + 1) if (f := request.FILES.get(n)) else b"" for n in ("html", "rtf"))
    try:
        require_writer(request.user, rating)
        read = Conversion(read_word(_("What you pasted"), html, rtf), Manuscript.working(rating))
        suggest_levels(read.entries, ())
        entries, offered = read.entries, []
        for entry in (entry for entry in entries if entry.level != TEXT or entry.rank is not None):
            level = min(entry.level + 1, DEEPEST) or 1
            entry.level = TEXT if entry.rank is not None else level
            offered += [(entry, level)] if entry.rank is not None else []
        filled = [entry.node for entry in entries if "content" in entry.node]
        fills_cells = len(filled) == 1 and children(filled[0])[0]["type"] == "table"
        if key in SUMMARY or ("in_table" in request.POST and not fills_cells):
            entries, offered = list(only_paragraphs(entries, points=key in LIST_SECTIONS)), []
        blocks = blocks_of(entries)
        places = {id(block): place for place, block in enumerate(blocks)}
        checked(doc(*blocks))  # Before any picture is stored.
        for picture in draw_pictures(rating, blocks, read.pictures):
            add_picture(request.user, rating, picture)
    except Refusal as refusal:
        return refused(refusal)
    headings = [
        {"place": places[id(e.node)], "text": e.text, "node": heading(*children(e.node), level=level)}
        for e, level in offered
        if id(e.node) in places
    ]
    notices = [{"message": n.message, "near": n.near} for n in notices_of(entries)]
    document = checked(doc(*blocks))
    inserted = [] if is_empty(document) else children(document)
    return JsonResponse({"blocks": inserted, "headings": headings, "notices": notices})
