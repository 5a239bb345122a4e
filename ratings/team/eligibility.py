"""Who may lead a rating (art. 20), and who must rotate off an issuer."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from dateutil.relativedelta import relativedelta
from django.db.models import Q
from django.db.models.functions import ExtractYear
from django.utils.translation import gettext as _

from accounts.models import Agency, User
from core import clock
from ratings.models import Author, Issuer, TeamService
from ratings.team.conflicts import conflicted_issuers, why_not_independent

LEAD_YEARS = 3


@dataclass(frozen=True)
class Stint:
    """The calendar years that a person has served on one issuer since their last full break."""

    years: list[int]
    is_over: bool
    may_return_in: int


def why_not_lead(person: User, on: date | None = None) -> str | None:
    """An unrecorded start is no refusal, so that an agency can upgrade. Compliance is told of it."""
    if person.rating_since is None:
        return None
    qualifies = person.rating_since + relativedelta(years=LEAD_YEARS)
    if qualifies <= (on or clock.today()):
        return None
    message = _("A lead needs three years in credit rating (art. 20). %(name)s has them from %(date)s.")
    return message % {"name": person.name, "date": qualifies}


def why_not_serve(person: User, issuer: Issuer, year: int | None = None) -> str | None:
    """Why this person may not join the team of a rating that starts in that year, by default this one."""
    return why_not_independent(person, issuer) or why_not_stay_on(person, issuer, year)


def closed_to(person: User, issuers: Collection[Issuer]) -> set[Issuer]:
    """Those for which `why_not_serve` has a reason, in a fixed number of queries."""
    if not issuers:
        return set()
    companies, agency, year = {one.company_id for one in issuers}, Agency.current(), clock.today().year
    records = Issuer.objects.filter(Q(id__in=companies) | Q(same_as__in=companies))
    served = all_years_served(user=person, rating__issuer__in=list(records.values_list("id", flat=True)))
    recused = set(conflicted_issuers(person).filter(id__in=[one.pk for one in issuers]))
    over = {one for one in issuers if stint_before(year, served[person.pk, one.company_id], agency).is_over}
    return recused | over


def why_not_stay_on(person: User, issuer: Issuer, year: int | None = None) -> str | None:
    stint = stint_before(year or clock.today().year, years_served(person, issuer), Agency.current())
    if not stint.is_over:
        return None
    return _("%(name)s has served %(count)s years on this issuer, and must rotate off it until %(year)s.") % {
        "name": person.name,
        "count": len(stint.years),
        "year": stint.may_return_in,
    }


def years_served(person: User, issuer: Issuer) -> set[int]:
    return all_years_served(user=person, rating__issuer__in=issuer.records)[person.pk, issuer.company_id]


def all_years_served(**filters: object) -> defaultdict[tuple[int, int], set[int]]:
    """By the ids of the person and the company. A rating counts for the year in which it was started."""
    columns = ("user", "rating__issuer__same_as", "rating__issuer", ExtractYear("rating__started_at"))
    wrote = Author.objects.filter(**filters).values_list(*columns)
    served = TeamService.objects.filter(**filters).values_list(*columns)
    years = defaultdict(set)
    for person, same_as, issuer, year in wrote.union(served):
        years[person, same_as or issuer].add(year)
    return years


def stint_before(year: int, served: Collection[int], agency: Agency) -> Stint:
    """A break that is shorter than the agency's pauses the count, and does not start it again."""
    years: list[int] = []
    for earlier in sorted((one for one in served if one < year), reverse=True):
        if (years[0] if years else year) - earlier > agency.rotation_break_years:
            break
        years.insert(0, earlier)
    may_return_in = years[-1] + agency.rotation_break_years + 1 if years else year
    return Stint(years, len(years) >= agency.rotation_years, may_return_in)
