"""An administrator adds many people from a list."""

from django.conf import settings
from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from accounts.models import Role
from accounts.people.views import administrators_only
from core.files.storage import download
from core.web.forms import refusals_on
from ratings.book.drafts import draft_of, sources_of
from ratings.book.findings import Choices
from ratings.book.page.previews import decide, download_findings, preview_context
from ratings.book.staff.actions import awaiting_password, import_staff
from ratings.book.staff.plan import plan_staff
from ratings.book.template import staff_template
from ratings.models import BookDraft

STAFF = BookDraft.Purpose.STAFF


@administrators_only
def staff(request: SignedInRequest) -> HttpResponseBase:
    if request.method == "POST":
        with refusals_on(request):
            if confirmed := decide(request, STAFF):
                return _add(request, *confirmed)
        return redirect("book:staff")
    if draft := draft_of(request.user, STAFF):
        with refusals_on(request):
            return _preview(request, draft)
    return render(request, "ratings/book/staff.html")


@require_safe
@administrators_only
def template(request: SignedInRequest) -> HttpResponseBase:
    return download(request.user, _("Template for staff") + ".xlsx", staff_template())


def _preview(request: SignedInRequest, draft: BookDraft) -> HttpResponseBase:
    plan = plan_staff(sources_of(draft), Choices(**draft.answers))
    if "findings" in request.GET:
        return download_findings(request, plan.findings)
    context = preview_context(draft, plan.choices, plan.findings, plan.tables) | {
        "newcomers": [(person, [Role(role).label for role in person["roles"]]) for person in plan.newcomers],
        "already_here": len(plan.already_here),
        "waiting": len(awaiting_password(plan)),
        "can_mail": bool(settings.EMAIL_HOST),
    }
    return render(request, "ratings/book/staff_preview.html", context)


def _add(request: SignedInRequest, draft: BookDraft, choices: Choices) -> HttpResponseBase:
    """The draft outlives this page: after a double click, the second answer must still hold the links."""
    plan = plan_staff(sources_of(draft), choices)
    invitations = import_staff(request.user, plan, by_mail="by_mail" in request.POST)
    links = [(one.person, one.path and request.build_absolute_uri(one.path)) for one in invitations]
    response = render(request, "ratings/book/staff_links.html", {"links": links, "draft": draft})
    add_never_cache_headers(response)
    return response
