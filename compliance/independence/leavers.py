"""When someone leaves for an issuer, a client or an underwriter, their work on it is reviewed (art. 15)."""

from collections.abc import Collection
from datetime import date

from dateutil.relativedelta import relativedelta
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core import clock
from core.audit import Event, action, seal
from core.refusals import Refusal
from ratings.issuers.name_keys import name_key
from ratings.models import Author, Declaration, Departure, Issuer, LookBack, Rating
from ratings.models.ratings import CLOSED_STAGES
from ratings.team.conflicts import record_conflict
from reports.models import Report, TakeOver

DEPARTED = Event("person.departure_recorded", _("Recorded where a leaver went"))
LOOK_BACK_OPENED = Event("compliance.look_back_opened", _("Opened a look-back at a leaver's work"))
LOOK_BACK = relativedelta(years=2)


def work_of(person: User) -> QuerySet[Rating]:
    """In any part. Nobody reads, reviews or votes without declaring, so declarations are the record."""
    declared = Declaration.objects.filter(user=person, ground="").values("rating")
    wrote = Author.objects.filter(user=person).values("rating")
    took_over = TakeOver.objects.filter(user=person).values("rating")
    return Rating.objects.filter(Q(id__in=declared) | Q(id__in=wrote) | Q(id__in=took_over))


@action
def record_departure(
    actor: User,
    person: User,
    left_on: date,
    destination: str,
    employer: str = "",
    issuers: Collection[Issuer] = (),
) -> Departure:
    """`issuers` are those that the new employer is, commissions ratings of, or underwrites."""
    require_role(actor, Role.COMPLIANCE)
    person.refresh_from_db()
    employer = employer.strip()
    concerned = {*issuers, *Issuer.objects.filter(keys__key=name_key(employer))}
    if person == actor:
        raise Refusal(_("Someone else in compliance must record your own departure."))
    if destination not in Departure.Destination.values or (
        not employer and (concerned or destination != Departure.Destination.ELSEWHERE)
    ):
        raise Refusal(_("Say where they went, and name the employer."))
    facts = {"person": person, "left_on": left_on, "destination": destination, "employer": employer}
    # Recording it again adds any issuer that was left out.
    departure = Departure.objects.filter(**facts).first() or seal(
        actor, DEPARTED, Departure(**facts, by=actor), after=facts
    )
    for rating in _to_review(person, min(left_on, clock.today()) - LOOK_BACK, concerned):
        # Kept out of the rating's own trail, which its people read.
        look_back = LookBack(departure=departure, rating=rating)
        seal(actor, LOOK_BACK_OPENED, look_back, after={"person": person, "issuer": rating.issuer})
    # Someone who is serving out their notice does no more work on these issuers.
    for issuer in sorted(concerned, key=lambda one: one.pk) if person.is_active else ():
        detail = _("Leaving for %(employer)s.") % {"employer": employer}
        record_conflict(actor, person, issuer, Declaration.Ground.OTHER, detail)
    return departure


def _to_review(person: User, since: date, issuers: Collection[Issuer]) -> QuerySet[Rating]:
    companies = [issuer.company_id for issuer in issuers]
    reported = Report.objects.filter(issued_on__gte=since).values("rating")
    lately = ~Q(stage__in=CLOSED_STAGES) | Q(stage_since__date__gte=since) | Q(id__in=reported)
    ratings = work_of(person).filter(lately, Q(issuer__in=companies) | Q(issuer__same_as__in=companies))
    return ratings.exclude(look_backs__departure__person=person).select_related("issuer").order_by("id")
