"""Whether an issued report still stands."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core import clock
from ratings.models import Standing
from reports.models import Report


class Validity(models.TextChoices):
    STANDS = "stands", pgettext_lazy("report", "Stands")
    CORRECTED = "corrected", _("Superseded by a correction")
    REPLACED = "replaced", _("Replaced by a later rating")
    WITHDRAWN = "withdrawn", _("Rating withdrawn")
    SUSPENDED = "suspended", _("Rating suspended")
    DEFAULTED = "defaulted", _("Issuer has since defaulted")
    EXPIRED = "expired", pgettext_lazy("report", "Expired")


def validity_of(report: Report) -> Validity:
    """Makes no query if `superseded_by` and `rating__issuer__standing` are selected."""
    return validity_given(report, report.rating.issuer.standing)


def validity_given(report: Report, standing: Standing) -> Validity:
    if hasattr(report, "superseded_by"):
        return Validity.CORRECTED
    if standing.rating_id != report.rating_id:
        return Validity.REPLACED
    if standing.status != Standing.Status.OUTSTANDING:
        return Validity(standing.status)
    if standing.defaulted_on and standing.defaulted_on >= standing.rated_on:
        return Validity.DEFAULTED
    return Validity.EXPIRED if report.valid_until < clock.today() else Validity.STANDS
