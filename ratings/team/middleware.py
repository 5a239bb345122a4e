from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin

from core.web.middleware import by_script
from ratings.access import MustDeclare


class DeclareFirstMiddleware(MiddlewareMixin):
    """Leads someone who has yet to declare to their declaration, and from there to the page they wanted."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, MustDeclare) or request.method != "GET" or by_script(request):
            return None
        wanted = {"next": request.get_full_path()}
        return redirect(reverse("ratings:declare", args=[error.rating_id], query=wanted))
