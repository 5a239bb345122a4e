"""Read the text as it will print, with what changed and what people say of it."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from core.web.parameters import whole_number
from ratings.comments.forms import CommentForm
from ratings.comments.threads import threads_of, why_not_comment
from ratings.models import Revision, Stage
from ratings.write_up.chapters.writers import why_not_write
from ratings.write_up.page.manuscripts import Manuscript, rating_for_text


@require_safe
def read(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """The revision that is under review, or the one asked for; at other stages, the working text."""
    rating = rating_for_text(request.user, rating_id)
    revisions = rating.revisions.defer("snapshot").order_by("number")
    under_review = rating.stage in (Stage.REVIEW, Stage.COMMITTEE)
    revision = rating.revision if under_review else None
    if "revision" in request.GET:
        revision = revisions.filter(number=whole_number(request.GET["revision"])).first()
        if revision is None:
            raise Http404
    manuscript = Manuscript.frozen(revision) if revision else Manuscript.working(rating)
    older: Revision | None = (
        revisions.filter(number__lt=revision.number).last() if revision else rating.revision
    )
    if older is None and rating.previous:
        older = rating.previous.revision
    context: dict[str, object] = {
        "rating": rating,
        "revision": revision,
        "numbers": list(revisions.values_list("number", flat=True)),
        "has_working_text": not under_review,
        "chapters": manuscript.rendered(),
        "language": manuscript.language,
        "findings": [f for chapter in manuscript.chapters for f in manuscript.findings(chapter)],
        "older": older,
        "texts": manuscript.changes_since(Manuscript.frozen(older)) if older else [],
        "may_write": not why_not_write(request.user, rating),
        "threads": threads_of(rating, request.user),
    }
    if not why_not_comment(request.user, rating):
        initial = {"place": request.GET.get("about", ""), "revision": revision.number if revision else ""}
        context["form"] = CommentForm(None, manuscript, initial)
    return render(request, "ratings/write_up/read.html", context)
