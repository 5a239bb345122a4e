"""What waits for a person: on their home page, and by e-mail."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from uuid import uuid4

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from accounts.home import mail
from accounts.models import Role, User
from core import clock
from core.hooks import Hook
from core.jobs import JobKind, enqueue
from core.models import Job

# Each kind of task shows at most this many rows; its own list has the rest.
SHOWN = 30


@dataclass(frozen=True)
class Waiting:
    role: Role
    task: StrOrPromise
    subject: StrOrPromise
    url: str
    detail: StrOrPromise = ""
    due: date | None = None

    @property
    def overdue(self) -> bool:
        return self.due is not None and self.due < clock.today()


# Each app adds the function that lists its own tasks for a person.
find_waiting: Hook[[User], list[Waiting]] = Hook()


def waiting_for(user: User) -> list[Waiting]:
    return [item for items in find_waiting(user) for item in items]


def notify(people: Iterable[User], task: StrOrPromise, url: str) -> None:
    """Mail each person a lazily translated task and its link. Mail names no issuer and no grade."""
    if not settings.EMAIL_HOST:
        return
    for person in people:
        if person.is_active and person.email:
            with translation.override(person.language):
                enqueue(MAIL, uuid4().hex, to=person.email, task=str(task), url=url)


def _send(job: Job) -> None:
    task = " ".join(job.payload["task"].split())
    body = (
        _("This is waiting for you in Notchbook:") + f"\n\n{task}\n{settings.SITE_URL}{job.payload['url']}\n"
    )
    mail.send(job.payload["to"], task, body)


MAIL = JobKind("mail", _send)
