"""The demo's one-click switch. In a real agency this address does not exist."""

from collections.abc import Callable
from functools import wraps

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, HttpResponseNotAllowed
from django.shortcuts import get_object_or_404, redirect
from django.urls import Resolver404, resolve, reverse

from accounts.models import Agency, User
from accounts.sign_in.sessions import start_session
from ratings.models import Rating

View = Callable[[HttpRequest], HttpResponseBase]
# Pages that several people use in turn, and so are worth staying on.
SHARED_PAGES = {
    "ratings:rating",
    "worksheet:edit",
    "committee:reviews",
    "committee:decide",
    "committee:feedback",
    "reports:report",
}


def demo_only(method: str) -> Callable[[View], View]:
    """Open to anyone in the demo, and to nobody in a real agency."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest) -> HttpResponseBase:
            if not Agency.current().is_demo:
                raise Http404
            return view(request) if request.method == method else HttpResponseNotAllowed([method])

        return login_not_required(guarded)

    return guard


@demo_only("POST")
def switch(request: HttpRequest) -> HttpResponse:
    person = get_object_or_404(User, username=request.POST.get("username"), is_active=True)
    start_session(request, person, passed_two_step=True)
    return redirect(_landing(person, request.POST.get("next", "")))


def _landing(person: User, path: str) -> str:
    try:
        page = resolve(path)
    except Resolver404:
        return "accounts:home"
    if page.view_name in SHARED_PAGES and Rating.objects.open_to(person).filter(id=page.kwargs["rating_id"]):
        return reverse(page.view_name, kwargs=page.kwargs)
    return "accounts:home"
