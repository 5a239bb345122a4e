"""Find audit entries. Every filter follows an index."""

from datetime import date, datetime, time
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Model, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit.events import LABELS
from core.models import AuditEntry
from core.web.forms import DateInput
from ratings.issuers.search import matching_issuers
from ratings.models import Bond, BondEvent, EarlierReport, HistoryEvent, Issuer, Rating, Voiding

PLAUSIBLE_DAY = [MinValueValidator(date(1900, 1, 1)), MaxValueValidator(date(2999, 12, 31))]
MOST_ISSUERS = 20
OF_ISSUER: list[tuple[type[Model], str]] = [
    (Bond, "issuer"),
    (HistoryEvent, "issuer"),
    (BondEvent, "bond__issuer"),
    (EarlierReport, "event__issuer"),
    *((Voiding, path) for path in ("event__issuer", "bond_event__bond__issuer", "report__event__issuer")),
]


class TrailFilter(forms.Form):
    issuer = forms.CharField(label=_("Issuer"), required=False, max_length=200)
    actor = forms.ModelChoiceField(User.objects.all(), label=_("Who"), required=False, empty_label=_("All"))
    event = forms.ChoiceField(label=_("What"), required=False)
    since = forms.DateField(
        label=_("From the day"), required=False, widget=DateInput, validators=PLAUSIBLE_DAY
    )
    until = forms.DateField(label=_("To the day"), required=False, widget=DateInput, validators=PLAUSIBLE_DAY)
    entry = forms.IntegerField(label=_("Entry number"), required=False, min_value=1, max_value=10**17)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.fields["event"].choices = [("", _("All")), *sorted(LABELS.items())]  # type: ignore[attr-defined]

    def clean_issuer(self) -> Q:
        """The entries of the matching issuers, and of their ratings, bonds and history."""
        name = self.cleaned_data["issuer"]
        if not name:
            return Q()
        issuers = _ids(matching_issuers(name)[: MOST_ISSUERS + 1])
        if len(issuers) > MOST_ISSUERS:
            raise forms.ValidationError(_("Too many issuers match. Type more of the name."))
        about = Q(rating_id__in=_ids(Rating.objects.filter(issuer__in=issuers)))
        about |= Q(subject_type=Issuer._meta.label_lower, subject_id__in=issuers)
        for model, path in OF_ISSUER:
            rows = _ids(model._default_manager.filter(**{f"{path}__in": issuers}))
            about |= Q(subject_type=model._meta.label_lower, subject_id__in=rows)
        return about

    def entries(self) -> QuerySet[AuditEntry]:
        if not self.is_valid():
            return AuditEntry.objects.none()
        asked = self.cleaned_data
        lookups = {
            "actor": asked["actor"],
            "event": asked["event"] or None,
            "sequence": asked["entry"],
            "at__gte": asked["since"] and _moment(asked["since"], time.min),
            "at__lte": asked["until"] and _moment(asked["until"], time.max),
        }
        entries = AuditEntry.objects.filter(
            asked["issuer"], **{key: value for key, value in lookups.items() if value is not None}
        )
        by_time = ["-at"] if asked["since"] or asked["until"] else []
        return entries.order_by(*by_time, "-sequence")


def _moment(day: date, at: time) -> datetime:
    return timezone.make_aware(datetime.combine(day, at))


def _ids(rows: QuerySet[Any]) -> list[int]:
    """Given the ids themselves, the database uses its indexes; given a subquery under OR, it scans."""
    return list(rows.values_list("id", flat=True))
