"""Two-step sign-in with an authenticator app (TOTP)."""

from unicodedata import normalize

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.access import require_role
from accounts.home.waiting import notify
from accounts.models import Role, User
from accounts.people.actions import CHANGED_BY_ANOTHER
from accounts.tokens.actions import revoke_tokens_of
from core.audit import Event, action, record
from core.refusals import Refusal

ENROLLED = Event("two_step.enrolled", _("Turned on their two-step sign-in"))
REMOVED = Event("two_step.removed", _("Turned off their two-step sign-in"))
RESET = Event("two_step.reset", _("Reset a person's two-step sign-in"))


def is_enrolled(person: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=person, confirmed=True).exists())


def enrolled_ids() -> set[int]:
    return set(TOTPDevice.objects.filter(confirmed=True).values_list("user_id", flat=True))


def unsaved_device(person: User, key: str) -> TOTPDevice:
    return TOTPDevice(user=person, name="authenticator", key=key, confirmed=True)


@action
def enrol(actor: User, key: str, code: str) -> None:
    if is_enrolled(actor):
        raise Refusal(_("Two-step sign-in is already set up."))
    # Checking a code saves the device; the refusal rolls that back.
    if not unsaved_device(actor, key).verify_token(_digits(code)):
        raise Refusal(_("That code is wrong. Check the phone's clock, and enter the code that it shows now."))
    record(actor, ENROLLED, actor)


@action
def why_not_accept(person: User, code: str) -> str | None:
    """Uses the code up. It returns the reason instead of refusing, so that a failure stays counted."""
    device = TOTPDevice.objects.filter(user=person, confirmed=True).first()
    if device and not device.verify_is_allowed()[0]:
        return str(_("Too many wrong codes. Wait a little, then try again."))
    if device and device.verify_token(_digits(code)):
        return None
    return str(_("That code is wrong or already used. Enter the next one that the app shows."))


@action
def remove_two_step(actor: User) -> None:
    _forget_device(actor)
    record(actor, REMOVED, actor)


@action
def reset_two_step(actor: User | None, person: User) -> None:
    if actor:
        require_role(actor, Role.ADMINISTRATOR)
    if actor == person:
        raise Refusal(_("Change your own two-step sign-in under My account."))
    _forget_device(person)
    record(actor, RESET, person, after={"username": person.username})
    revoke_tokens_of(actor, person)
    notify([person], CHANGED_BY_ANOTHER, reverse("accounts:profile"))


def _forget_device(person: User) -> None:
    if not is_enrolled(person):
        raise Refusal(_("%(name)s has not set up two-step sign-in.") % {"name": person.name})
    TOTPDevice.objects.filter(user=person).delete()


def _digits(code: str) -> str:
    """Apps show a space in the code, and Chinese input methods type full-width digits."""
    return "".join(normalize("NFKC", code).split())
