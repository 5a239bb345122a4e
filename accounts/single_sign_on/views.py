from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from accounts.sign_in import sessions
from accounts.sign_in.views import pass_first_step
from accounts.single_sign_on.linking import NotAdmitted
from accounts.single_sign_on.openid import redirect_to_provider, returning_identity
from accounts.single_sign_on.providers import ProviderError
from core.refusals import Refusal
from core.web.forms import refusals_on

NEXT = "after_single_sign_on"


@login_not_required
@never_cache
@require_GET
def start(request: HttpRequest) -> HttpResponse:
    """Reached by a link: the policy's `form-action 'self'` would stop a form's redirect to the provider."""
    if settings.OPENID:
        wanted = request.GET.get("next", "")
        is_ours = url_has_allowed_host_and_scheme(wanted, {request.get_host()}, request.is_secure())
        request.session[NEXT] = wanted if is_ours and wanted.startswith("/") else reverse("accounts:home")
        with refusals_on(request):
            return redirect_to_provider(request)
    return redirect("accounts:sign_in")


@login_not_required
@never_cache
@require_GET
def come_back(request: HttpRequest) -> HttpResponse:
    if not settings.OPENID or NEXT not in request.session:
        return redirect("accounts:home" if request.user.is_authenticated else "accounts:sign_in")
    next_url = request.session.pop(NEXT)
    try:
        identity = returning_identity(request)
    except Refusal as refusal:
        if not isinstance(refusal, ProviderError):
            sessions.record_failure(request, refusal.username if isinstance(refusal, NotAdmitted) else "")
        messages.error(request, str(refusal))
        return redirect("accounts:sign_in")
    return pass_first_step(request, identity.person, next_url)
