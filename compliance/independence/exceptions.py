"""What the rules of independence and the checklist put before compliance."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.timezone import localdate
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from committee.models import AgendaItem
from compliance.exceptions.kinds import Kind, Matter
from compliance.independence.leavers import LOOK_BACK
from compliance.trail.wording import worded
from core import clock
from core.models import AuditEntry
from core.queries import ExistsByRow
from ratings.issuers.actions import RENAMED
from ratings.issuers.barring import standing_barrings
from ratings.models import (
    Author,
    Barring,
    Declaration,
    Departure,
    Issuer,
    LookBack,
    Participant,
    Rating,
    Standing,
    Waiver,
)
from ratings.models.ratings import conflicted
from ratings.papers.checklist import categories

COMPANY = Coalesce("issuer__same_as", "issuer")


def _under_way() -> QuerySet[Any]:
    """Ratings, each with its `company`."""
    ratings: QuerySet[Any] = Rating.objects.in_progress().annotate(company=COMPANY)
    return ratings.select_related("issuer", "lead").order_by("issuer", "id")


def _ids_under_way() -> list[int]:
    return list(Rating.objects.in_progress().values_list("id", flat=True))


def _about(rating: Rating, detail: str, url: str = "") -> Matter:
    return Matter(
        str(rating), url or rating.get_absolute_url(), localdate(rating.started_at), detail, rating.pk
    )


def duplicates() -> QuerySet[Rating]:
    """From before the rule, or of two records that turned out to be one company."""
    return _under_way().filter(
        Exists(_under_way().filter(company=OuterRef("company")).exclude(id=OuterRef("pk")))
    )


def _duplicate(rating: Rating) -> Matter:
    words = _("Led by %(name)s, at the stage “%(stage)s”. Another rating of this issuer is in progress.")
    return _about(rating, words % {"name": rating.lead.name, "stage": rating.get_stage_display()})


def look_alikes() -> QuerySet[Rating]:
    other_company = Coalesce("issuer__resembles__same_as", "issuer__resembles")
    ratings = _under_way().exclude(issuer__resembles=None).exclude(company=other_company)
    return ratings.select_related("issuer__resembles")


def _look_alike(rating: Rating) -> Matter:
    detail = _("Its name resembles “%(other)s”. Are they one company?") % {"other": rating.issuer.resembles}
    return _about(rating, detail, reverse("compliance:link_records", args=[rating.issuer_id]))


def renamings() -> QuerySet[AuditEntry]:
    entries = AuditEntry.objects.filter(event=RENAMED.code).exclude(actor__is_compliance=True)
    name = Issuer.objects.filter(id=OuterRef("subject_id")).values("name")
    return entries.annotate(issuer_name=Subquery(name)).order_by("-sequence")


def _renaming(entry: AuditEntry) -> Matter:
    lines = [f"{change.name}: {change.before} → {change.after}" for change in worded(entry).changes]
    url, detail = reverse("ratings:issuer", args=[entry.subject_id]), "\n".join([entry.actor_name, *lines])
    return Matter(getattr(entry, "issuer_name", ""), url, localdate(entry.at), detail, entry.rating_id)


def conflicted_places() -> QuerySet[Participant]:
    """Declaring a conflict takes a person off the issuer's ratings, so these are from before the rule."""
    recused = Rating.objects.filter(conflicted(OuterRef(OuterRef("user"))), id=OuterRef("rating"))
    places = Participant.objects.filter(ExistsByRow(recused), rating__in=_ids_under_way())
    # A recused member rightly stays on a meeting's list, but not among the voters of an open round.
    counted = ~Q(capacity=Participant.Capacity.MEETING)
    voting = AgendaItem.objects.filter(state=AgendaItem.State.OPEN).exclude(open_round=None)
    for rating_id, voter_ids in voting.values_list("rating", "open_round__voter_ids"):
        counted |= Q(rating=rating_id, user__in=voter_ids)
    return places.filter(counted).select_related("rating__issuer", "user").order_by("id")


def _conflicted_place(place: Participant) -> Matter:
    words = _("%(name)s (%(place)s) has a standing conflict with this issuer. Replace them, or lift it.")
    return _about(place.rating, words % {"name": place.user.name, "place": place.get_capacity_display()})


def undeclared_authors() -> QuerySet[Author]:
    of_author = {"rating": OuterRef("rating"), "user": OuterRef("user")}
    return (
        Author.objects.filter(
            ~Exists(Declaration.objects.filter(**of_author)), ~Exists(Participant.objects.filter(**of_author))
        )
        .select_related("rating__issuer", "user")
        .order_by("id")
    )


def _undeclared_author(author: Author) -> Matter:
    words = _("%(name)s wrote in the worksheet, and left the team without declaring.")
    return _about(author.rating, words % {"name": author.user.name})


def barred_but_rated() -> QuerySet[Barring]:
    outstanding = Standing.objects.filter(status=Standing.Status.OUTSTANDING).annotate(company=COMPANY)
    rated = Q(company__in=_under_way().values("company")) | Q(company__in=outstanding.values("company"))
    return standing_barrings().annotate(company=COMPANY).filter(rated).select_related("issuer").order_by("id")


def _barred(barring: Barring) -> Matter:
    detail = _("It is barred, and has a rating that is outstanding or in progress.")
    return Matter(
        str(barring.issuer), barring.issuer.get_absolute_url(), localdate(barring.created_at), detail
    )


def unproven_leads() -> QuerySet[User]:
    return User.objects.filter(rating_since=None, id__in=Rating.objects.in_progress().values("lead"))


def _unproven_lead(person: User) -> Matter:
    detail = _("Leads a rating. Ask an administrator to record when they began in credit rating.")
    return Matter(person.name, reverse("ratings:list"), clock.today(), detail)


def _waiver(waiver: Waiver) -> Matter:
    url = reverse("ratings:papers", args=[waiver.rating_id])
    detail = f"{categories()[waiver.category]} · {waiver.by}\n{waiver.reason}"
    return Matter(str(waiver.rating), url, localdate(waiver.created_at), detail, waiver.rating_id)


def leavers() -> QuerySet[User]:
    declared = Declaration.objects.filter(user=OuterRef("pk"), ground="").order_by("-id")
    people = User.objects.filter(is_active=False).annotate(
        last_work=Subquery(declared.values("created_at")[:1])
    )
    return people.filter(last_work__gte=clock.now() - LOOK_BACK)


def _leaver(person: User) -> Matter:
    url = reverse("compliance:record_departure", query={"person": person.pk})
    return Matter(person.name, url, clock.today(), _("Deactivated after working on ratings."))


def _look_back(look_back: LookBack) -> Matter:
    departure, rating = look_back.departure, look_back.rating
    words = _(
        "%(name)s worked on the rating started on %(date)s, and left for %(employer)s. Did that sway it?"
    )
    names = {
        "name": departure.person.name,
        "date": localdate(rating.started_at),
        "employer": departure.employer,
    }
    return Matter(str(rating), rating.get_absolute_url(), departure.left_on, words % names, rating.pk)


DUPLICATES = Kind(
    "duplicates",
    _("Two ratings of one issuer"),
    _("Settle two ratings of one issuer"),
    duplicates,
    _duplicate,
)
LOOK_ALIKES = Kind(
    "look-alikes", _("Issuers with like names"), _("Compare two issuers"), look_alikes, _look_alike
)
RENAMINGS = Kind("renamings", _("Renamed issuers"), _("Check a change of name"), renamings, _renaming)
CONFLICTED = Kind(
    "conflicted",
    _("Recused people still on a rating"),
    _("Replace a recused person"),
    conflicted_places,
    _conflicted_place,
)
UNDECLARED = Kind(
    "undeclared",
    _("Worked without declaring"),
    _("Look into undeclared work"),
    lambda: undeclared_authors().filter(rating__in=_ids_under_way()),
    _undeclared_author,
)
BARRED = Kind(
    "barred",
    _("Barred issuers that are rated"),
    _("Deal with a barred issuer's rating"),
    barred_but_rated,
    _barred,
)
EXPERIENCE = Kind(
    "experience",
    _("Leads with no recorded experience"),
    _("Confirm a lead's experience"),
    unproven_leads,
    _unproven_lead,
)
WAIVERS = Kind(
    "waivers",
    _("Waived papers"),
    _("Review a waiver"),
    lambda: Waiver.objects.select_related("rating__issuer", "by").order_by("-id"),
    _waiver,
)
LEAVERS = Kind(
    "leavers",
    _("Leavers"),
    _("Record where a leaver went"),
    leavers,
    _leaver,
    concluded=lambda: Exists(
        Departure.objects.filter(person=OuterRef("pk"), created_at__gte=OuterRef("last_work"))
    ),
)
LOOK_BACKS = Kind(
    "look-backs",
    _("Look-backs at leavers' work"),
    _("Review a leaver's work"),
    lambda: LookBack.objects.select_related("rating__issuer", "departure__person").order_by("id"),
    _look_back,
)
KINDS: list[Kind[Any]] = [
    DUPLICATES,
    LOOK_ALIKES,
    RENAMINGS,
    CONFLICTED,
    UNDECLARED,
    BARRED,
    EXPERIENCE,
    WAIVERS,
    LEAVERS,
    LOOK_BACKS,
]
