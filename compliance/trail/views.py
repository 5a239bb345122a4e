from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from accounts.access import SignedInRequest, role_required
from accounts.models import Role, User
from committee.models import Ballot
from compliance.trail.filters import TrailFilter
from compliance.trail.subjects import subjects_of
from compliance.trail.wording import worded
from core.models import AuditEntry
from core.web.paging import paged
from core.web.parameters import whole_number
from ratings.access import internal_rating
from ratings.models import Rating


@role_required(Role.COMPLIANCE)
def trail(request: SignedInRequest) -> HttpResponse:
    form = TrailFilter(request.GET)
    page = paged(request, form.entries())
    ratings = Rating.objects.select_related("issuer").prefetch_related("version")
    by_id = ratings.in_bulk({entry.rating_id for entry in page if entry.rating_id})
    subjects, rows = subjects_of(page.rows), []
    for entry in page:
        rating = by_id.get(entry.rating_id)
        definition = rating.version.readable_definition if rating else None
        words = worded(entry, definition, brief=not form.cleaned_data["entry"])
        rows.append((entry, words, rating, subjects.get(entry.sequence)))
    return render(request, "compliance/trail.html", {"form": form, "page": page, "rows": rows})


def rating_trail(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """All the rating's entries in brief, or one of them in full."""
    rating = internal_rating(request.user, rating_id)
    entries = _readable(request.user, rating).order_by("-sequence")
    if asked := request.GET.get("entry"):
        entries = entries.filter(sequence=whole_number(asked))
    page = paged(request, entries)
    definition, discreet = rating.version.readable_definition, not request.user.is_compliance
    rows = [
        (entry, worded(entry, definition, brief=not asked, discreet=discreet), None, None) for entry in page
    ]
    context = {"rating": rating, "page": page, "rows": rows, "one_entry": bool(asked)}
    return render(request, "compliance/rating_trail.html", context)


def _readable(user: User, rating: Rating) -> QuerySet[AuditEntry]:
    """While a round is open, only its chair and compliance learn who has yet to vote."""
    entries = AuditEntry.objects.filter(rating_id=rating.pk)
    if user.has_role(Role.COMPLIANCE):
        return entries
    unannounced = Ballot.objects.filter(round__rating=rating, round__tally=None).exclude(round__chair=user)
    return entries.exclude(
        subject_type=Ballot._meta.label_lower, subject_id__in=unannounced.exclude(voter=user).values("id")
    )
