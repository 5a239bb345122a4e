from typing import TYPE_CHECKING, Any, Self

from django.core.validators import RegexValidator
from django.db import models
from django.db.models import Exists, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.translation import get_language, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core import clock
from ratings.issuers.pinyin import spellings

if TYPE_CHECKING:
    Text = models.TextField[str, str]
else:
    Text = models.TextField


class InitialsField(Text):
    """Fills itself from the issuer's names, in `bulk_create` too."""

    def pre_save(self, model_instance: Any, add: bool) -> str:
        names = [model_instance.name, *model_instance.former_names.splitlines()]
        initials = " ".join(spelling for name in names for spelling in spellings(name))
        setattr(model_instance, self.attname, initials)
        return initials


class Issuer(models.Model):
    name = models.CharField(
        _("Name"),
        max_length=120,
        unique=True,
        error_messages={"unique": _("An issuer with this name already exists.")},
    )
    name_en = models.CharField(_("Name in English"), max_length=200, blank=True)
    former_names = models.TextField(_("Former names"), blank=True, default="", max_length=2000)
    initials = InitialsField(editable=False, blank=True, default="")
    credit_code = models.CharField(_("Unified social credit code"), max_length=18, blank=True)
    industry = models.CharField(_("Industry"), max_length=80, blank=True)
    region = models.CharField(_("Region"), max_length=80, blank=True)
    # Set on a second record of a company. The record that it points to never has it set.
    same_as = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="+")
    # An earlier record whose name holds this one's, or is part of it. Compliance looks into it.
    resembles = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="+")

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(
                name="one_issuer_a_credit_code",
                fields=["credit_code"],
                condition=~Q(credit_code=""),
                violation_error_message=_("Another issuer has this credit code."),
            )
        ]

    def __str__(self) -> str:
        return self.name_en if self.name_en and get_language() == "en" else self.name

    def get_absolute_url(self) -> str:
        return reverse("ratings:issuer", args=[self.pk])

    @property
    def former_name_list(self) -> list[str]:
        return self.former_names.splitlines()

    @property
    def company_id(self) -> int:
        """The same for all records of one company."""
        return self.same_as_id or self.pk

    @property
    def records(self) -> models.QuerySet["Issuer"]:
        """Every record of this company. The rules of independence treat them as one."""
        return Issuer.objects.filter(Q(id=self.company_id) | Q(same_as=self.company_id))


class IssuerKey(models.Model):
    """A name or credit code that a record has or once had, as `ratings.issuers.name_keys` writes it."""

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="keys")
    key = models.CharField(max_length=220)

    class Meta:
        constraints = [models.UniqueConstraint(name="a_key_once", fields=["key", "issuer"])]

    def __str__(self) -> str:
        return self.key


class UsualTeam(models.Model):
    """Who usually rates an issuer, and the key of the methodology that they use."""

    issuer = models.OneToOneField(Issuer, models.PROTECT, related_name="usual_team")
    lead = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # Without the lead.
    members = models.ManyToManyField(User, related_name="+")
    methodology = models.CharField(max_length=100, blank=True)

    def __str__(self) -> str:
        return str(self.issuer)


def _withdrawn(**recorded: object) -> Exists:
    """A withdrawal since the bond's last grade. `status` does not show that of a bond in default."""
    from ratings.models.past import BondEvent

    entries = BondEvent.objects.unvoided().filter(bond=OuterRef("pk"), kind="withdrawn", **recorded)
    return Exists(entries.filter(on__gte=Coalesce(OuterRef("graded_on"), "on")))


class Bonds(models.QuerySet["Bond"]):
    def owed(self) -> Self:
        """Those that a rating may cover. A bond in default is owed past its maturity."""
        due = Q(matures_on__gte=clock.today()) | Q(status=Bond.Status.DEFAULTED)
        return self.filter(due).exclude(status=Bond.Status.REPAID)

    def live(self) -> Self:
        """Those that a surveillance follows unasked."""
        return self.owed().filter(~_withdrawn())

    def open_to(self, rating_id: int) -> Self:
        """Those that this rating may grade. Only a later rating undoes a withdrawal."""
        from ratings.models.ratings import Rating

        started_at = Subquery(Rating.objects.filter(id=rating_id).order_by().values("started_at"))
        return self.exclude(status=Bond.Status.REPAID).filter(~_withdrawn(created_at__gte=started_at))

    def graded(self) -> Self:
        """Those whose grade stands. It falls with its issuer's rating."""
        return self.live().exclude(grade="").exclude(issuer__standing__status__in=["suspended", "withdrawn"])


class Bond(models.Model):
    class Status(models.TextChoices):
        OUTSTANDING = "outstanding", _("Outstanding")
        REPAID = "repaid", _("Repaid")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        DEFAULTED = "defaulted", _("Default")

    class Term(models.TextChoices):
        LONG = "long", _("Long-term")
        SHORT = "short", _("Short-term paper")

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="bonds")
    name = models.CharField(_("Name"), max_length=120)
    code = models.CharField(_("Bond code"), max_length=30, blank=True)
    term = models.CharField(_("Term"), max_length=5, choices=Term, default=Term.LONG)
    # Decimals are kept as strings, which no database rounds.
    issue_amount = models.CharField(
        _("Amount issued (CNY 100 million)"),
        max_length=20,
        blank=True,
        default="",
        validators=[
            RegexValidator(
                r"\A(?=.*[1-9])[0-9]{1,5}(\.[0-9]{1,10})?\Z",
                _("Give the amount in units of CNY 100 million, as a number above 0, such as 7.5."),
            )
        ],
    )
    coupon = models.CharField(
        _("Coupon (percent)"),
        max_length=20,
        blank=True,
        default="",
        validators=[
            RegexValidator(r"\A[0-9]{1,2}(\.[0-9]{1,10})?\Z", _("Give the coupon in percent, such as 3.85."))
        ],
    )
    issued_on = models.DateField(pgettext_lazy("bond", "Issue date"), null=True, blank=True)
    matures_on = models.DateField(_("Maturity date"))
    guarantor = models.ForeignKey(
        Issuer,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("Guarantor, if the guarantee is full and unconditional"),
    )
    # Where its history has left it: see `ratings.bonds.history`.
    grade = models.CharField(max_length=4, blank=True, default="", editable=False)
    graded_on = models.DateField(null=True, blank=True, editable=False)
    status = models.CharField(max_length=12, choices=Status, default=Status.OUTSTANDING, editable=False)
    status_on = models.DateField(null=True, blank=True, editable=False)

    objects = Bonds.as_manager()

    class Meta:
        ordering = ["matures_on", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("ratings:bond", args=[self.pk])

    @property
    def has_matured(self) -> bool:
        return self.matures_on < clock.today()
