from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _


class Issuer(models.Model):
    name = models.CharField(
        _("Name"),
        max_length=120,
        unique=True,
        error_messages={"unique": _("An issuer with this name already exists.")},
    )
    name_en = models.CharField(_("Name in English"), max_length=200, blank=True)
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


class Bond(models.Model):
    class Term(models.TextChoices):
        LONG = "long", _("Long-term")
        SHORT = "short", _("Short-term paper")

    issuer = models.ForeignKey(Issuer, models.PROTECT, related_name="bonds")
    name = models.CharField(_("Name"), max_length=120)
    code = models.CharField(_("Bond code"), max_length=30, blank=True)
    term = models.CharField(_("Term"), max_length=5, choices=Term, default=Term.LONG)
    matures_on = models.DateField(_("Maturity date"))
    guarantor = models.ForeignKey(
        Issuer,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("Guarantor, if the guarantee is full and unconditional"),
    )

    class Meta:
        ordering = ["matures_on", "id"]

    def __str__(self) -> str:
        return self.name
