"""People choose their own passwords. An administrator can only hand out a one-time link, and that is seen."""

from datetime import timedelta

from axes.utils import reset as forget_failures
from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.home import mail
from accounts.home.waiting import notify
from accounts.models import Role, User, may_use_password
from accounts.people.actions import CHANGED_BY_ANOTHER
from accounts.tokens.actions import revoke_tokens_of
from core.audit import Event, action, record
from core.jobs import JobKind, enqueue, latest_job
from core.models import Job
from core.refusals import Refusal

CHANGED = Event("password.changed", _("Changed their password"))
SET_BY_LINK = Event("password.set_by_link", _("Set their password through a one-time link"))
INVITED = Event("password.invited", _("Issued a link for a first password"))
LINK_ISSUED = Event("password.link_issued", _("Issued a link to reset a password"))
RESET_REQUESTED = Event("password.reset_requested", _("A password reset was requested by mail"))
BETWEEN_MAILS = timedelta(minutes=5)


@action
def store_password(person: User, hashed: str, event: Event) -> None:
    """Takes the hash, because hashing is too slow to happen under the write lock."""
    person.password = hashed
    person.save(update_fields=["password"])
    forget_failures(username=person.username)
    record(person, event, person)
    # The old password worked until now, and could make a token after the link was issued.
    if event == SET_BY_LINK:
        revoke_tokens_of(person, person)


@action
def issue_password_link(actor: User | None, person: User) -> str:
    if actor:
        require_role(actor, Role.ADMINISTRATOR)
    person.refresh_from_db()
    if not person.is_active:
        raise Refusal(_("%(name)s is deactivated.") % {"name": person.name})
    if not may_use_password(person):
        raise Refusal(
            _("%(name)s uses single sign-on. Unlink the account before giving it a password.")
            % {"name": person.name}
        )
    in_use = person.has_usable_password() or person.last_login is not None
    record(actor, LINK_ISSUED if in_use else INVITED, person, after={"username": person.username})
    revoke_tokens_of(actor, person)
    if in_use:
        notify([person], CHANGED_BY_ANOTHER, reverse("accounts:profile"))
    return _link_path(person)


@action
def request_password_reset(email: str) -> None:
    for person in filter(may_use_password, User.objects.filter(is_active=True, email__iexact=email)):
        last = latest_job(RESET_MAIL, person.pk)
        if last is None or last.created_at < timezone.now() - BETWEEN_MAILS:
            record(None, RESET_REQUESTED, person, after={"username": person.username})
            enqueue(RESET_MAIL, person.pk, language=person.language)


def _link_path(person: User) -> str:
    """It stops working once the password or the address changes, or the person signs in."""
    person_code = urlsafe_base64_encode(str(person.pk).encode())
    return reverse("accounts:set_password", args=[person_code, default_token_generator.make_token(person)])


def _mail_link(job: Job) -> None:
    # The link is made here so that the database never holds it.
    person = User.objects.get(pk=job.key)
    body = _(
        "Open this link within a day to choose a new password for %(username)s. "
        "If you did not ask for it, ignore this mail."
    ) % {"username": person.username}
    link = settings.SITE_URL + _link_path(person)
    mail.send(person.email, str(_("Choose a password")), f"{body}\n\n{link}\n")


RESET_MAIL = JobKind("password_reset", _mail_link)
