"""Administrators add and change people. Nobody is ever deleted. An actor of None is the system."""

from collections.abc import Iterable
from datetime import date

from django.core.exceptions import ValidationError
from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.access import announce_staff_change, require_role
from accounts.home.waiting import notify
from accounts.models import Role, User
from core.audit import Event, action, changes, record
from core.refusals import Refusal, refuse_if

CREATED = Event("person.created", _("Added a person"))
UPDATED = Event("person.updated", _("Changed a person"))
PROFILE_UPDATED = Event("person.profile_updated", _("Changed their own account"))
CHANGED_BY_ANOTHER = _("An administrator changed your account")


@action
def create_person(
    actor: User | None,
    *,
    username: str,
    name: str,
    roles: Iterable[str] = (),
    email: str = "",
    language: str = "zh-hans",
    password: str | None = None,
    rating_since: date | None = None,
) -> User:
    """Without a password, the person chooses one through a one-time link."""
    if actor:
        require_role(actor, Role.ADMINISTRATOR)
    person = User(username=User.normalize_username(username), name=name, email=email, language=language)
    if User.objects.filter(username__iexact=person.username).exists():
        raise Refusal(_("The user name %(name)s is taken.") % {"name": person.username})
    person.rating_since = rating_since
    person.set_password(password)
    _give_roles(person, roles)
    save_valid(person)
    record(actor, CREATED, person, after=_details(person))
    return person


@action
def update_person(
    actor: User | None,
    person: User,
    *,
    name: str | None = None,
    email: str | None = None,
    language: str | None = None,
    roles: Iterable[str] | None = None,
    is_active: bool | None = None,
    rating_since: date | None = None,
) -> None:
    """Change what is given. `roles` replaces the person's roles."""
    if actor:
        require_role(actor, Role.ADMINISTRATOR)
    person.refresh_from_db()
    changed = User.objects.get(pk=person.pk)
    given = {
        "name": name,
        "email": email,
        "language": language,
        "is_active": is_active,
        "rating_since": rating_since,
    }
    for field, value in given.items():
        if value is not None:
            setattr(changed, field, value)
    if roles is not None:
        _give_roles(changed, roles)
    before, after = changes(_details(person), _details(changed))
    if not after:
        return
    refuse_if(_why_not_change(actor, person, changed))
    save_valid(changed)
    record(actor, UPDATED, changed, before=before, after=after)
    if actor != person:
        # To the address from before this change.
        notify([person], CHANGED_BY_ANOTHER, reverse("accounts:profile"))
    person.refresh_from_db()
    if after.keys() & {"roles", "is_active"}:
        announce_staff_change(actor, person)


@action
def update_profile(actor: User, *, email: str | None = None, language: str | None = None) -> None:
    old = _details(actor)
    actor.email = actor.email if email is None else email
    actor.language = language or actor.language
    before, after = changes(old, _details(actor))
    if after:
        save_valid(actor)
        record(actor, PROFILE_UPDATED, actor, before=before, after=after)


def save_valid(row: Model) -> None:
    try:
        row.full_clean()
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from error
    row.save()


def _why_not_change(actor: User | None, person: User, changed: User) -> str | None:
    if actor == person and set(changed.roles) - set(person.roles):
        return str(_("You cannot give yourself a role. Another administrator must do it."))
    if actor == person and changed.rating_since != person.rating_since:
        return str(_("Another administrator must record your own experience."))
    steps_down = person.has_role(Role.ADMINISTRATOR) and not changed.has_role(Role.ADMINISTRATOR)
    if steps_down and not User.objects.holding(Role.ADMINISTRATOR).exclude(pk=person.pk).exists():
        return str(_("This is the last administrator. Appoint another one first."))
    return None


def _give_roles(person: User, roles: Iterable[str]) -> None:
    held = {Role(role) for role in roles}
    for role in Role:
        setattr(person, f"is_{role}", role in held)


def _details(person: User) -> dict[str, object]:
    fields = ("username", "name", "email", "language", "is_active", "roles", "rating_since")
    return {field: getattr(person, field) for field in fields}
