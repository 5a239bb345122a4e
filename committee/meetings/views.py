"""A meeting's page: its agenda, the members' declarations, and its attendance."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET

from accounts.access import SignedInRequest, role_required
from accounts.models import User
from accounts.models.people import OVERSEEING_ROLES, WORKING_ROLES
from committee.meetings.actions import may_move, run_by, set_attendance
from committee.meetings.agenda import agenda_of, meetings_of, news_of, next_among
from committee.meetings.declarations import AgendaDeclarationForm, declare_for_agenda
from committee.meetings.forms import AttendanceForm
from committee.meetings.sittings import Sitting, decide_url, sittings
from committee.models import AgendaItem, Meeting
from committee.posting import refusal, run_if_valid, sent
from core.web.shared_forms import merge_with_saved
from ratings.models import Participant, Revision


@role_required(*WORKING_ROLES, *OVERSEEING_ROLES)
def meeting(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    held = get_object_or_404(meetings_of(user).select_related("chair", "convener"), id=pk)
    items = agenda_of(user, pk)
    # A conflict may be sent for a rating that the member has just cleared in another tab.
    asked = [item for item in items if item.to_declare or f"{item.rating_id}-ground" in request.POST]
    declaration = AgendaDeclarationForm(
        [item.rating for item in asked if item.placed], sent(request, "declare")
    )
    if run_if_valid(
        request,
        declaration,
        lambda answers: declare_for_agenda(user, answers),
        _("Your declaration is recorded."),
    ):
        first = next_among(agenda_of(user, pk))
        return redirect(decide_url(first) if first else held)
    context = _agenda(user, held, items)
    own = run_by(
        user, [row["sitting"] for row in context["rows"] if row["item"].state == AgendaItem.State.OPEN]
    )
    attending = list(held.attending.all())
    initial: dict[str, Any] = {
        "on": held.date,
        "at": held.time and f"{held.time:%H:%M}",
        "chair": held.chair,
        "members": attending,
    }
    if own and user == own[0].chair != held.chair:
        initial |= {"chair": user, "members": [seat.person for seat in own[0].seats]}
    form = AttendanceForm(sent(request, "attendance"), initial=initial)
    if merge_with_saved(form):
        # The form now holds the change that this person had not seen.
        form.cleaned_data["seen"] = held.change_count
    if run_if_valid(request, form, lambda **fields: set_attendance(user, held, **fields), _("Saved.")):
        return redirect(held)
    owing = {
        seat.person for sitting in own for seat in sitting.seats if not (seat.declared or seat.exclusion)
    }
    context |= {
        "attending": [(person, person in owing) for person in attending],
        "own_ratings": [sitting.item.rating for sitting in own],
        "form": form,
        "declaration": declaration,
        "offered": ["attendance"] * bool(own) + ["declare"] * bool(declaration.ratings),
        "refused": refusal(request, form, declaration),
    }
    return render(request, "committee/meeting.html", context)


@require_GET
@role_required(*WORKING_ROLES, *OVERSEEING_ROLES)
def agenda(request: SignedInRequest, pk: int) -> HttpResponse:
    """The agenda alone. It answers 204, which changes nothing on the page, while there is no news."""
    held = get_object_or_404(meetings_of(request.user), id=pk)
    items = agenda_of(request.user, pk)
    if request.GET.get("news") == news_of(items):
        return HttpResponse(status=204)
    return render(request, "committee/meeting/agenda.html", _agenda(request.user, held, items))


def _agenda(user: User, held: Meeting, items: list[Any]) -> dict[str, Any]:
    seated: dict[int, Sitting] = {one.item.pk: one for one in sittings(held.agenda.all())}
    readable = Revision.objects.filter(id__in=[item.revision_id for item in items if item.readable])
    revisions = readable.only("model_grade", "recommended_grade", "outlook").in_bulk()
    places = Participant.objects.filter(
        rating__agenda_items__meeting=held, capacity=Participant.Capacity.TEAM
    )
    teams = list(places.select_related("user").distinct().order_by("user__username"))
    rows = [
        {
            "number": list(seated).index(item.pk) + 1,
            "item": item,
            "sitting": seated[item.pk],
            "revision": revisions.get(item.revision_id) if item.readable else None,
            "team": [place.user for place in teams if place.rating_id == item.rating_id],
            "movable": item.state == AgendaItem.State.OPEN
            and not item.open_round_id
            and may_move(user, seated[item.pk]),
        }
        for item in items
    ]
    return {"meeting": held, "rows": rows, "withheld": len(seated) - len(rows), "news": news_of(items)}
