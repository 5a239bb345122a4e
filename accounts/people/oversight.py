"""What administrators should attend to, and how others see what administrators did."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.agency.actions import staffing_warnings
from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Agency, Role, TokenRevocation, User, identities_in_use
from accounts.people import actions as people
from accounts.sign_in import passwords, two_step
from accounts.single_sign_on import linking
from core import clock
from core.jobs.health import failed_jobs, jobs_are_late
from core.models import AuditEntry

NOTICE_DAYS = 14
# Each of these could let someone else sign in as the person.
RESETS = (passwords.LINK_ISSUED.code, two_step.RESET.code, linking.LINKED_IN_USE.code)
ACCESS_CHANGES = (
    *RESETS,
    people.CREATED.code,
    people.UPDATED.code,
    passwords.INVITED.code,
    passwords.SET_BY_LINK.code,
    linking.LINKED.code,
    linking.UNLINKED.code,
)


def access_changes() -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(event__in=ACCESS_CHANGES).order_by("-sequence")


def account_history(person: User) -> QuerySet[AuditEntry]:
    revocations = TokenRevocation.objects.filter(token__owner=person)
    about = Q(subject_type=User._meta.label_lower, subject_id=person.pk)
    for rows in (person.api_tokens.all(), revocations):
        about |= Q(subject_type=rows.model._meta.label_lower, subject_id__in=rows.values("id"))
    return AuditEntry.objects.filter(about).order_by("-sequence")


def waiting_for(user: User) -> list[Waiting]:
    recent = access_changes().filter(at__gte=clock.now() - timedelta(days=NOTICE_DAYS))
    items = list(_own_resets(user, recent))
    if user.has_role(Role.COMPLIANCE) and (count := recent.exclude(actor=None).count()):
        subject = _("%(count)s in the last %(days)s days") % {"count": count, "days": NOTICE_DAYS}
        task = _("Look over changes to people's access")
        items.append(Waiting(Role.COMPLIANCE, task, subject, reverse("accounts:access_changes")))
    if user.has_role(Role.ADMINISTRATOR):
        items += [Waiting(Role.ADMINISTRATOR, *item) for item in _for_administrators()]
    return items


def _own_resets(user: User, recent: QuerySet[AuditEntry]) -> Iterator[Waiting]:
    entry = recent.filter(event__in=RESETS, subject_id=user.pk).exclude(actor=user).first()
    if entry and user.roles:
        yield Waiting(
            user.roles[0],
            _("Your sign-in was reset"),
            entry.actor_name or _("The server's operator"),
            reverse("accounts:profile"),
            _("If you did not ask for this, tell compliance."),
        )


def _for_administrators() -> Iterator[tuple[str, str, str]]:
    agency, defaults = Agency.current(), Agency()
    if agency.name_zh == defaults.name_zh or agency.name_en == defaults.name_en:
        yield _("Name the agency"), _("Reports carry its name and logo."), reverse("accounts:agency")
    for warning in staffing_warnings(agency):
        yield _("Add people"), warning, reverse("accounts:people")
    if not agency.is_demo:
        # An administrator needs a password in any case, for the day when the provider is down.
        linked = identities_in_use().filter(person__is_administrator=False).values("person")
        for person in User.objects.filter(is_active=True, password__startswith="!").exclude(pk__in=linked)[
            :SHOWN
        ]:
            yield _("Has yet to choose a password"), person.name, reverse("accounts:person", args=[person.pk])
    for person in User.objects.holding(Role.ANALYST).filter(rating_since=None)[:SHOWN]:
        yield _("Record an analyst's experience"), person.name, reverse("accounts:person", args=[person.pk])
    if jobs_are_late():
        yield _("Background work is late"), _("No worker seems to be running."), reverse("accounts:jobs")
    elif count := failed_jobs().count():
        yield _("Background work failed"), _("Failed jobs: %(n)s") % {"n": count}, reverse("accounts:jobs")
