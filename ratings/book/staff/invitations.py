"""Mail a new person the link with which they choose their first password."""

from django.conf import settings
from django.utils.translation import gettext as _

from accounts.home import mail
from accounts.models import User, may_use_password
from accounts.sign_in.passwords import issue_password_link
from core.jobs import JobKind
from core.models import Job


def awaits_password(person: User) -> bool:
    is_new = person.is_active and person.last_login is None and not person.has_usable_password()
    return is_new and may_use_password(person)


def _mail_invitation(job: Job) -> None:
    # The link is made here so that the database never holds it.
    person = User.objects.get(pk=job.key)
    if awaits_password(person):
        link = settings.SITE_URL + issue_password_link(User.objects.get(pk=job.payload["by"]), person)
        body = _("You now have an account, %(username)s. Open this link within a day to choose its password.")
        mail.send(person.email, _("Choose a password"), f"{body % {'username': person.username}}\n\n{link}\n")


INVITATION_MAIL = JobKind("invitation", _mail_invitation)
