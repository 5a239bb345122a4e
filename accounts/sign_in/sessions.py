"""Begin and end sessions, on the audit trail."""

import time
from contextlib import suppress

from django.contrib import auth
from django.contrib.sessions.backends.base import UpdateError
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.models import User, identities_in_use
from core.audit import Event, action, record
from core.jobs import JobKind
from core.locking import BRIEF_SECONDS, BusyError, limited_waits
from core.models import Job

SIGNED_IN = Event("session.signed_in", _("Signed in"))
SIGNED_OUT = Event("session.signed_out", _("Signed out"))
EXPIRED = Event("session.expired", _("Was signed out after idling"))
FAILED = Event("session.sign_in_failed", _("A sign-in failed"))
WRONG_CODE = Event("session.wrong_code", _("A sign-in failed at the second step"))
LOCKED_OUT = Event("session.locked_out", _("Sign-in was locked after repeated failures"))

# Keys in the session.
LAST_ACTIVE = "last_active"
PASSED_TWO_STEP = "passed_two_step"
EXPIRED_PERSON = "expired_person"
LINKS = "links"
STARTED = "started"


@action
def start_session(request: HttpRequest, person: User, *, passed_two_step: bool = False) -> None:
    returning = request.session.pop(EXPIRED_PERSON, None) == person.pk
    csrf_secret = request.META.get("CSRF_COOKIE")
    record(person, SIGNED_IN, person, after={"address": _address(request), "two_step": passed_two_step})
    auth.login(request, person, backend="django.contrib.auth.backends.ModelBackend")
    request.session[PASSED_TWO_STEP] = passed_two_step
    request.session[LINKS] = links_of(person)
    request.session[STARTED] = int(time.time())
    request.session.clear_expired()
    if returning and csrf_secret:
        # The pages that they left open, with what they typed, carry this secret.
        request.META["CSRF_COOKIE"] = csrf_secret


@action
def end_session(request: HttpRequest, person: User) -> None:
    record(person, SIGNED_OUT, person)
    auth.logout(request)


@action
def expire_session(request: HttpRequest, person: User) -> None:
    record(person, EXPIRED, person)
    auth.logout(request)
    request.session[EXPIRED_PERSON] = person.pk


def links_of(person: User) -> list[int]:
    """The links to providers through which they may have come in."""
    return list(identities_in_use().filter(person=person).exclude(subject="").values_list("pk", flat=True))


def links_stand(person: User, links: list[int] | None) -> bool:
    """A link that is changed gets a new id, which ends the sessions that it may have opened."""
    return not links or set(links) <= set(links_of(person))


def record_failure(request: HttpRequest, username: str, event: Event = FAILED) -> None:
    """An unknown name is not stored: it is often a password typed in the wrong box."""
    person = User.objects.filter(username=username).first()
    record(None, event, person, after={"username": person and person.username, "address": _address(request)})


def mark_active(request: HttpRequest, **_signal: object) -> None:
    request.session[LAST_ACTIVE] = int(time.time())


def save_activity(request: HttpRequest) -> None:
    """Reading a page must not wait for a writer. If this is skipped, the next request does it."""
    mark_active(request)
    with suppress(BusyError, UpdateError), limited_waits(BRIEF_SECONDS):
        request.session.save()
    request.session.modified = False


def idle_seconds(request: HttpRequest) -> float:
    return time.time() - float(request.session.get(LAST_ACTIVE, 0))


def _address(request: HttpRequest) -> str:
    return str(request.META.get("REMOTE_ADDR", ""))


def _clear_expired(_job: Job) -> None:
    SessionStore.clear_expired()


CLEAR_SESSIONS = JobKind("clear_sessions", _clear_expired)
