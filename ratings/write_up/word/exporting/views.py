"""Download the text for Word: whole, or for the issuer's fact check."""

from django.http import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from core.files.storage import download
from ratings.models import Stage
from ratings.write_up.documents.nodes import is_empty, walk
from ratings.write_up.page.manuscripts import Manuscript, rating_for_text
from ratings.write_up.word.exporting.document import word_file
from ratings.write_up.word.exporting.fact_check import without_grades


@require_http_methods(["GET", "HEAD", "POST"])
def export(request: SignedInRequest, rating_id: int) -> HttpResponseBase:
    rating = rating_for_text(request.user, rating_id)
    frozen = rating.revision if rating.stage in (Stage.REVIEW, Stage.COMMITTEE) else None
    manuscript = Manuscript.frozen(frozen) if frozen else Manuscript.working(rating)
    if request.POST.get("copy") in ("working", "fact_check"):
        fact_check, kept = request.POST["copy"] == "fact_check", request.POST.getlist("kept")
        name, content = word_file(manuscript, fact_check=fact_check, kept=kept)
        return download(request.user, name, content, subject=rating, rating_id=rating.pk)
    written = [chapter for chapter in manuscript.chapters if not is_empty(chapter["document"])]
    chapters, typed = without_grades(written, "")
    pictures = sum(len(list(walk(chapter["document"], "picture"))) for chapter in chapters)
    context = {"rating": rating, "written": bool(written), "typed": typed, "pictures": pictures}
    return render(request, "ratings/word/export.html", context)
