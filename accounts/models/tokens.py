from typing import ClassVar, Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models.people import READING_ROLES, Role, User
from core import clock
from core.models import Sealed


class Scope(models.TextChoices):
    READ = "read", _("Read published ratings and reports")
    RATE = "rate", _("Compute a case's model grade")
    STATEMENTS = "statements", _("Put statements into my worksheets")

    @property
    def roles(self) -> tuple[Role, ...]:
        """The token's owner must hold one of these at each call."""
        return (Role.ANALYST,) if self == Scope.STATEMENTS else READING_ROLES


class TokenQuerySet(models.QuerySet["ApiToken"]):
    def live(self) -> Self:
        return self.filter(revocation=None, valid_until__gte=clock.today())


class ApiToken(Sealed):
    """Lets a program call the API as its owner. The secret itself is never stored."""

    owner = models.ForeignKey(User, models.PROTECT, related_name="api_tokens")
    name = models.CharField(max_length=80)
    sha256 = models.CharField(max_length=64, unique=True)
    # The secret's last characters, by which its owner tells which token a program holds.
    ending = models.CharField(max_length=4)
    scopes = models.JSONField()
    valid_until = models.DateField()

    objects: ClassVar = TokenQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.valid_until < clock.today()


class TokenRevocation(Sealed):
    token = models.OneToOneField(ApiToken, models.PROTECT, related_name="revocation")
    # None for the system.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return str(self.token)
