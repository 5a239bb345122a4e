"""Each answers with its own piece of the page, so that nothing typed elsewhere on it is replaced."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest
from core.refusals import Forbidden, Refusal
from core.web.forms import refusals_on
from core.web.parameters import whole_number
from ratings.access import internal_rating
from ratings.comments.actions import comment_on, reply_to, require_commenter, resolve_comment
from ratings.comments.forms import CommentForm
from ratings.comments.threads import Thread, threads_of
from ratings.models import Comment
from ratings.write_up.page.manuscripts import Manuscript


@require_POST
def comment(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    revision = rating.revisions.filter(number=whole_number(request.POST.get("revision"))).first()
    manuscript = Manuscript.frozen(revision) if revision else Manuscript.working(rating)
    form = CommentForm(request.POST, manuscript)
    valid = form.is_valid()
    with refusals_on(form):
        require_commenter(request.user, rating)
        if valid:
            said = {name: form.cleaned_data[name] for name in ("place", "text", "quote", "passage")}
            made = comment_on(request.user, rating, revision=revision, **said)
            fresh = CommentForm(None, manuscript, {"revision": form.cleaned_data["revision"]})
            context = {"rating": rating, "form": fresh, "thread": _thread(request, made)}
            return render(request, "ratings/comments/form.html", context)
    return render(request, "ratings/comments/form.html", {"rating": rating, "form": form}, status=422)


@require_POST
def answer(request: SignedInRequest, rating_id: int, comment_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    first = get_object_or_404(rating.comments, id=comment_id, thread=None)
    text, failure = request.POST.get("text", ""), {}
    try:
        (resolve_comment if "resolve" in request.POST else reply_to)(request.user, first, text)
    except Forbidden:
        raise
    except Refusal as refusal:
        failure = {"refusal": str(refusal), "typed": text}
    context = {"thread": _thread(request, first), **failure}
    return render(request, "ratings/comments/thread.html", context, status=422 if failure else 200)


def _thread(request: SignedInRequest, first: Comment) -> Thread:
    return next(thread for thread in threads_of(first.rating, request.user) if thread.first == first)
