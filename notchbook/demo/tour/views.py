"""The tour's buttons. In a real agency these addresses do not exist."""

from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from accounts.models import User
from accounts.sign_in.sessions import start_session
from core.refusals import Refusal
from notchbook.demo.tour.annual_report import annual_report
from notchbook.demo.tour.colleagues import HELP, prepare_rating
from notchbook.demo.tour.stops import REASONS, current_tour
from notchbook.demo.views import demo_only
from reports.rendering.process import RenderingError, renderer


@demo_only("POST")
def go_on(request: HttpRequest) -> HttpResponse:
    """Do what was asked, then lead to the next stop as the person who acts there."""
    tour, asked = current_tour(), request.POST.get("do", "").strip()
    try:
        # The button names what its page showed, so a second click or a stale tab does nothing twice.
        if asked == f"start {tour.rating.pk if tour else ''}".strip():
            prepare_rating()
            renderer.warm_up()  # For the annual report.
        elif tour and asked == tour.stop.name and asked in HELP:
            HELP[asked](tour.rating)
            if tour.stop == REASONS:  # To read what was written.
                return redirect(tour.url)
    except (Refusal, RenderingError) as refusal:
        messages.error(request, str(refusal))
    tour = current_tour()
    person = tour and User.objects.filter(username=tour.username, is_active=True).first()
    if not tour or not person:
        return redirect("accounts:home")
    if person != request.user:
        start_session(request, person, passed_two_step=True)
    return redirect(tour.url or tour.rating.get_absolute_url())


@demo_only("GET")
def filing(request: HttpRequest) -> HttpResponseBase:
    if not (tour := current_tour()):
        raise Http404
    try:
        source = annual_report(tour.rating.issuer)
    except RenderingError as fault:
        messages.error(request, str(fault))
        return redirect("accounts:home")
    return FileResponse(BytesIO(source.content), as_attachment=True, filename=source.name)


@demo_only("GET")
def bar(request: HttpRequest) -> HttpResponse:
    """The tour's part of the bar on `page`, once the tour has left `stop`."""
    tour = current_tour()
    if tour and tour.stop.name == request.GET.get("stop"):
        return HttpResponse(status=204)
    here = tour and tour.is_at(request.GET.get("page", ""), request.user.get_username())
    return render(request, "notchbook/tour.html", {"tour": tour, "here": here})
