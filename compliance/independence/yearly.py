"""The yearly report on independence: one sheet for each rule."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from django.db.models import Q
from django.utils.timezone import localdate
from django.utils.translation import gettext as _

from accounts.models import Agency, User
from compliance.independence.exceptions import LOOK_BACKS, WAIVERS, undeclared_authors
from compliance.models import Closure
from core import clock
from core.files.spreadsheets import Sheet
from ratings.models import (
    Barring,
    Declaration,
    Departure,
    Issuer,
    Lifting,
    Rating,
    RestartConsent,
    Unbarring,
    Waiver,
)
from ratings.papers.checklist import categories
from ratings.team.eligibility import Stint, all_years_served, stint_before, why_not_lead

Rows = Iterator[list[object]]


class Service(NamedTuple):
    person: User
    issuer_id: int
    # Up to and including the year asked about.
    stint: Stint


def services_in(year: int) -> list[Service]:
    """Everyone on a team in that year, those who have served longest first."""
    agency, served, people = Agency.current(), all_years_served(), User.objects.in_bulk()
    stint_of = cache(lambda years: stint_before(year + 1, years, agency))
    services = [
        Service(people[person], issuer, stint_of(frozenset(years)))
        for (person, issuer), years in served.items()
        if year in years
    ]
    return sorted(services, key=lambda one: (-len(one.stint.years), one.person.username, one.issuer_id))


def with_issuers(services: list[Service]) -> list[tuple[Service, Issuer]]:
    issuers = Issuer.objects.in_bulk({one.issuer_id for one in services})
    return [(one, issuers[one.issuer_id]) for one in services]


def yearly_sheets(year: int) -> list[Sheet]:
    who, issuer, number, reason, day = _("Who"), _("Issuer"), _("Record number"), _("Reason"), _("Date")
    lifted = [_("Lifted on"), _("Why it was lifted")]
    parts = [
        (_("Declarations"), [day, who, issuer, number, _("Conclusion")], _declarations(year)),
        (_("Conflicts"), [day, who, issuer, _("Ground"), _("Explanation"), *lifted], _conflicts(year)),
        (_("Worked without declaring"), [who, issuer, number], _undeclared(year)),
        (_("Rotation"), [who, issuer, _("Years served"), _("Since"), _("May return in")], _rotation(year)),
        (
            _("Experience of leads"),
            [_("Started on"), issuer, number, _("Lead"), _("In credit rating since"), _("Has three years")],
            _leads(year),
        ),
        (_("Barred issuers"), [day, issuer, reason, *lifted], _barrings(year)),
        (_("Consents to a new rating"), [day, issuer, number, who, reason], _consents(year)),
        (
            _("Leavers"),
            [day, who, _("Left for"), _("New employer"), issuer, number, _("Finding")],
            _leavers(year),
        ),
        (_("Waived papers"), [day, issuer, number, _("Category"), who, reason, _("Finding")], _waivers(year)),
    ]
    sheets = [Sheet(title, header, list(rows)) for title, header, rows in parts]
    agency = Agency.current()
    summary: list[list[object]] = [[_("Agency"), agency], [_("Year"), year], [_("Made on"), clock.today()]]
    for name in ("rotation_years", "rotation_break_years", "restart_months"):
        summary.append([getattr(Agency, name).field.verbose_name, getattr(agency, name)])
    summary += [[_("Rows in “%(sheet)s”") % {"sheet": one.title}, len(list(one.rows))] for one in sheets]
    return [Sheet(_("Independence"), [_("Item"), _("Value")], summary), *sheets]


def _declarations(year: int) -> Rows:
    for one in (
        Declaration.objects.filter(created_at__year=year).select_related("user", "issuer").order_by("id")
    ):
        conclusion = _("Recused") if one.ground else _("No conflict")
        yield [localdate(one.created_at), one.user, one.issuer, one.rating_id, conclusion]


def _conflicts(year: int) -> Rows:
    """Each that stood at any time in the year."""
    conflicts = Declaration.objects.exclude(ground="").filter(_stood_in(year, "lifting"))
    for one in conflicts.select_related("user", "issuer", "lifting").order_by("id"):
        start = [localdate(one.created_at), one.user, one.issuer]
        yield [*start, one.get_ground_display(), one.detail, *_ended(getattr(one, "lifting", None))]


def _barrings(year: int) -> Rows:
    barrings = Barring.objects.filter(_stood_in(year, "unbarring"))
    for one in barrings.select_related("issuer", "unbarring").order_by("id"):
        yield [localdate(one.created_at), one.issuer, one.reason, *_ended(getattr(one, "unbarring", None))]


def _stood_in(year: int, end: str) -> Q:
    return Q(created_at__year__lte=year) & (Q(**{end: None}) | Q(**{f"{end}__created_at__year__gte": year}))


def _ended(end: Lifting | Unbarring | None) -> list[object]:
    return [localdate(end.created_at), end.reason] if end else [None, None]


def _undeclared(year: int) -> Rows:
    for author in undeclared_authors().filter(rating__started_at__year=year):
        yield [author.user, author.rating, author.rating_id]


def _rotation(year: int) -> Rows:
    for one, issuer in with_issuers(services_in(year)):
        stint = one.stint
        yield [
            one.person,
            issuer,
            len(stint.years),
            stint.years[0],
            stint.may_return_in if stint.is_over else None,
        ]


def _leads(year: int) -> Rows:
    for rating in (
        Rating.objects.filter(started_at__year=year).select_related("issuer", "lead").order_by("id")
    ):
        lead = rating.lead
        # A lead may have been named after the start, so the test is of the day on which they last led.
        last_led = clock.today() if rating.in_progress else localdate(rating.stage_since)
        verdict = (
            _("No") if why_not_lead(lead, last_led) else _("Yes") if lead.rating_since else _("Not recorded")
        )
        yield [localdate(rating.started_at), rating, rating.pk, lead, lead.rating_since, verdict]


def _consents(year: int) -> Rows:
    consents = RestartConsent.objects.filter(created_at__year=year).select_related("rating__issuer", "by")
    for one in consents.order_by("id"):
        yield [localdate(one.created_at), one.rating, one.rating_id, one.by, one.reason]


def _leavers(year: int) -> Rows:
    findings = _findings(LOOK_BACKS.name)
    departures = Departure.objects.filter(left_on__year=year).select_related("person")
    for one in departures.prefetch_related("look_backs__rating__issuer").order_by("left_on", "id"):
        start = [one.left_on, one.person, one.get_destination_display(), one.employer]
        reviews = [[look.rating, look.rating_id, findings[look.pk]] for look in one.look_backs.all()]
        yield from ([*start, *review] for review in reviews or [[None, None, None]])


def _waivers(year: int) -> Rows:
    findings, known = _findings(WAIVERS.name), categories()
    for one in (
        Waiver.objects.filter(created_at__year=year).select_related("rating__issuer", "by").order_by("id")
    ):
        start = [localdate(one.created_at), one.rating, one.rating_id]
        yield [*start, known[one.category], one.by, one.reason, findings[one.pk]]


def _findings(kind: str) -> defaultdict[int, str]:
    return defaultdict(
        lambda: _("Not yet reviewed"), Closure.objects.filter(kind=kind).values_list("row_id", "note")
    )
