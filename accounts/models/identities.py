from datetime import date, timedelta

from django.conf import settings
from django.db import models
from django.db.models import Q

from accounts.models.people import User
from core import clock

# A name that nobody has claimed may pass to someone else at the provider, so the wait is limited.
DAYS_TO_CLAIM = 30


class Provider(models.TextChoices):
    OIDC = "oidc", "OpenID Connect"
    LDAP = "ldap", "LDAP"


def configured_providers() -> list[Provider]:
    given = {Provider.OIDC: settings.OPENID, Provider.LDAP: settings.DIRECTORY}
    return [provider for provider, config in given.items() if config]


class Identity(models.Model):
    """A person's account at a provider. An administrator names it; its first sign-in fixes its subject."""

    person = models.ForeignKey(User, models.PROTECT, related_name="identities")
    provider = models.CharField(max_length=4, choices=Provider)
    name = models.CharField(max_length=254)
    linked_on = models.DateField()
    # The provider's lasting id: an OpenID issuer and subject, or a directory entry's id in hexadecimal.
    subject = models.CharField(max_length=600, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_identity_a_provider", fields=["person", "provider"]),
            models.UniqueConstraint(
                name="one_person_a_subject", fields=["provider", "subject"], condition=~Q(subject="")
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def claim_by(self) -> date:
        return self.linked_on + timedelta(days=DAYS_TO_CLAIM)

    @property
    def lapsed(self) -> bool:
        return not self.subject and self.claim_by < clock.today()


def identities_in_use() -> models.QuerySet[Identity]:
    """A link to a provider that is no longer configured has no effect."""
    return Identity.objects.filter(provider__in=configured_providers())


def may_use_password(person: User) -> bool:
    """Not once a provider has signed them in, so that leaving it shuts them out. Administrators always."""
    return (
        person.is_administrator or not identities_in_use().filter(person=person).exclude(subject="").exists()
    )
