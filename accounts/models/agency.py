import re
from typing import NotRequired, TypedDict

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import F, Q
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from core.prepared import row_by_id


class Rules(TypedDict):
    """The settings that a round of voting copies, so that a rating keeps those it was decided under."""

    min_team_size: int
    quorum: int
    majority_numerator: int
    majority_denominator: int
    allow_abstention: bool
    team_may_vote: bool
    appeal_working_days: int
    validity_months: int
    # The first release's rounds lack these.
    rotation_years: NotRequired[int]
    rotation_break_years: NotRequired[int]
    restart_months: NotRequired[int]


def _between(low: int, high: int) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(low), MaxValueValidator(high)]


PREFIX = RegexValidator(r"\A[\w-]+\Z", _("Use letters, Chinese characters, digits and hyphens."))
DEFAULT_COLOUR = "#16324f"


def validate_colour(colour: str) -> None:
    """Headings are set in it on white, and table heads in white on it: WCAG asks a contrast of 4.5."""
    if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
        raise ValidationError(_("Write the colour as #16324f."))
    red, green, blue = (((part / 255 + 0.055) / 1.055) ** 2.4 for part in bytes.fromhex(colour[1:]))
    if 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05) < 4.5:
        raise ValidationError(_("This colour is too light to read on white paper. Choose a darker one."))


class Agency(models.Model):
    """The one agency that this installation serves."""

    name_zh = models.CharField(_("Name in Chinese"), max_length=100, default="本评级机构")
    name_en = models.CharField(_("Name in English"), max_length=200, default="The agency")
    logo = models.ForeignKey("accounts.StoredFile", models.PROTECT, null=True, blank=True, related_name="+")
    seal = models.ForeignKey("accounts.StoredFile", models.PROTECT, null=True, blank=True, related_name="+")
    colour = models.CharField(
        _("Colour of the reports"), max_length=7, default=DEFAULT_COLOUR, validators=[validate_colour]
    )
    signatory_zh = models.CharField(_("Signatory in Chinese"), max_length=60, blank=True)
    signatory_en = models.CharField(_("Signatory in English"), max_length=120, blank=True)
    declaration_zh = models.TextField(_("Declaration in Chinese"), blank=True, max_length=5000)
    declaration_en = models.TextField(_("Declaration in English"), blank=True, max_length=10000)
    report_prefix = models.CharField(
        _("Report number prefix"), max_length=12, default="NB", validators=[PREFIX]
    )
    is_demo = models.BooleanField(default=False, editable=False)

    min_team_size = models.PositiveSmallIntegerField(
        _("Smallest team"), default=2, validators=_between(1, 20)
    )
    quorum = models.PositiveSmallIntegerField(
        _("Quorum after recusals"), default=5, validators=_between(1, 50)
    )
    majority_numerator = models.PositiveSmallIntegerField(
        _("Majority: numerator"), default=2, validators=_between(1, 100)
    )
    majority_denominator = models.PositiveSmallIntegerField(
        _("Majority: denominator"), default=3, validators=_between(1, 100)
    )
    allow_abstention = models.BooleanField(_("Members may abstain"), default=False)
    team_may_vote = models.BooleanField(_("The team may vote on its own rating"), default=False)
    appeal_working_days = models.PositiveSmallIntegerField(
        _("Working days to appeal"), default=5, validators=_between(1, 60)
    )
    validity_months = models.PositiveSmallIntegerField(
        _("Validity of a rating, in months"), default=12, validators=_between(1, 60)
    )
    rotation_years = models.PositiveSmallIntegerField(
        _("Most years in a row on one issuer"), default=5, validators=_between(1, 20)
    )
    rotation_break_years = models.PositiveSmallIntegerField(
        _("Years off before returning"), default=2, validators=_between(1, 10)
    )
    restart_months = models.PositiveSmallIntegerField(
        _("Months in which a restart needs consent"), default=6, validators=_between(1, 60)
    )

    require_totp = models.BooleanField(_("Require two-step sign-in"), default=False)
    idle_minutes = models.PositiveSmallIntegerField(
        _("Sign out after idle minutes"), default=60, validators=_between(1, 1440)
    )

    class Meta:
        constraints = [
            models.CheckConstraint(name="one_agency", condition=Q(id=1)),
            models.CheckConstraint(
                name="majority_is_over_half",
                condition=Q(majority_denominator__lt=F("majority_numerator") * 2)
                & Q(majority_denominator__gte=F("majority_numerator")),
                violation_error_message=_("The majority must be more than half, and at most all."),
            ),
        ]

    def __str__(self) -> str:
        return self.name_zh if (get_language() or "zh").startswith("zh") else self.name_en

    @classmethod
    def current(cls) -> "Agency":
        """The stored settings, or the defaults while none are stored."""
        return row_by_id.first(1, model=cls) or cls(id=1)

    @property
    def signatory(self) -> str:
        names = [self.signatory_zh, self.signatory_en]
        return next(filter(None, reversed(names) if get_language() == "en" else names), "")

    @property
    def rules(self) -> Rules:
        return Rules(
            min_team_size=self.min_team_size,
            quorum=self.quorum,
            majority_numerator=self.majority_numerator,
            majority_denominator=self.majority_denominator,
            allow_abstention=self.allow_abstention,
            team_may_vote=self.team_may_vote,
            appeal_working_days=self.appeal_working_days,
            validity_months=self.validity_months,
            rotation_years=self.rotation_years,
            rotation_break_years=self.rotation_break_years,
            restart_months=self.restart_months,
        )
