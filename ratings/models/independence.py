"""Compliance's rulings on who may be rated, and its look-backs at people who leave."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.models import Sealed
from ratings.models.issuers import Issuer
from ratings.models.ratings import Rating


class Ruling(Sealed):
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.reason


class Barring(Ruling):
    """The agency itself may not rate this issuer (art. 34)."""

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="barrings")


class Unbarring(Ruling):
    barring = models.OneToOneField(Barring, models.PROTECT, related_name="unbarring")


class RestartConsent(Ruling):
    """The issuer may be rated again, although this rating was decided and then discontinued."""

    rating = models.OneToOneField(Rating, models.PROTECT, related_name="restart_consent")


class Departure(Sealed):
    class Destination(models.TextChoices):
        ISSUER = "issuer", _("An issuer that the agency rates")
        CLIENT = "client", _("A client that commissions ratings")
        UNDERWRITER = "underwriter", _("An underwriter")
        ELSEWHERE = "elsewhere", _("None of these")

    person = models.ForeignKey(User, models.PROTECT, related_name="departures")
    left_on = models.DateField()
    destination = models.CharField(max_length=12, choices=Destination)
    employer = models.CharField(max_length=200, blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.person} {self.left_on}"


class LookBack(Sealed):
    """A rating to review because someone who worked on it left for a party to it (art. 15)."""

    departure = models.ForeignKey(Departure, models.PROTECT, related_name="look_backs")
    rating = models.ForeignKey(Rating, models.PROTECT, related_name="look_backs")

    def __str__(self) -> str:
        return f"{self.rating}: {self.departure}"
