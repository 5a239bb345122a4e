"""The register of issued reports: its filters, its rows and its exports."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django import forms
from django.db.models import Prefetch, Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.models import User
from compliance.titles import methodology_titles
from core.files.spreadsheets import Sheet
from core.queries import has_words
from core.web.forms import DateInput
from methodologies.engine import GRADES
from methodologies.models import MethodologyVersion
from ratings.issuers.search import matching_issuers
from ratings.models import HistoryEvent, Participant
from reports.issuing.validity import validity_of
from reports.models import Report

Kind = HistoryEvent.Kind
ANY = [("", _("All"))]
ACTIONS = [(kind, kind.label) for kind in (Kind.ASSIGNED, Kind.AFFIRMED, Kind.UPGRADED, Kind.DOWNGRADED)]
LOOKUPS = {
    "since": "issued_on__gte",
    "until": "issued_on__lte",
    "grade": "decision__grade",
    "action": "rating__history_line__kind",
}


class RegisterFilter(forms.Form):
    q = forms.CharField(label=_("Issuer, credit code or report number"), required=False, max_length=200)
    since = forms.DateField(label=_("Issued from"), required=False, widget=DateInput)
    until = forms.DateField(label=_("Issued until"), required=False, widget=DateInput)
    methodology = forms.ChoiceField(label=_("Methodology"), required=False)
    grade = forms.ChoiceField(
        label=_("Final grade"), required=False, choices=[*ANY, *((grade, grade) for grade in GRADES)]
    )
    action = forms.ChoiceField(label=_("Rating action"), required=False, choices=[*ANY, *ACTIONS])
    analyst = forms.ModelChoiceField(
        # Anyone may once have been an analyst.
        User.objects.order_by("-is_analyst", "username"),
        label=_("Analyst"),
        required=False,
        empty_label=_("All"),
    )
    # Set by the link in the register's notice, since most agencies have no such report.
    faulty_fonts = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.titles = methodology_titles()
        self.fields["methodology"].choices = [*ANY, *self.titles.items()]  # type: ignore[attr-defined]

    def reports(self) -> QuerySet[Report]:
        if not self.is_valid():
            return Report.objects.none()
        asked = self.cleaned_data
        reports = Report.objects.filter(**{LOOKUPS[name]: asked[name] for name in LOOKUPS if asked[name]})
        if asked["methodology"]:
            reports = reports.filter(rating__version__key=asked["methodology"])
        if asked["faulty_fonts"]:
            reports = reports.filter(font_check__faulty=True)
        if asked["analyst"]:
            places = Participant.objects.filter(user=asked["analyst"], capacity=Participant.Capacity.TEAM)
            reports = reports.filter(rating__in=places.values("rating_id"))
        return _matching(reports, asked["q"]).order_by("-issued_on", "-id")


def with_details(reports: QuerySet[Report]) -> QuerySet[Report]:
    team = (
        Participant.objects.filter(capacity=Participant.Capacity.TEAM).select_related("user").order_by("id")
    )
    return reports.select_related(
        "decision", "file", "font_check", "superseded_by", "rating__history_line", "rating__issuer__standing"
    ).prefetch_related(
        Prefetch("rating__participants", team, to_attr="team_places"),
        Prefetch("rating__version", MethodologyVersion.objects.only("key", "number")),
    )


def register_sheet(reports: QuerySet[Report], titles: dict[str, str]) -> Sheet:
    header: list[StrOrPromise] = [
        *(_("Report number"), _("Issued on"), _("Issuer"), _("Unified social credit code")),
        *(_("Kind of rating"), _("Methodology"), _("Version"), _("Model grade"), _("Override notches")),
        *(_("Final grade"), _("Outlook"), _("Rating watch"), _("Rating action"), _("Notches moved")),
        *(_("Bonds"), _("Team"), _("Language"), _("Valid until"), _("Status"), "SHA-256"),
    ]
    return Sheet(_("Report register"), header, _rows(with_details(reports).iterator(chunk_size=500), titles))


def team_names(report: Report) -> list[str]:
    places: Sequence[Participant] = report.rating.team_places  # type: ignore[attr-defined]
    return [place.user.name for place in places]


def _matching(reports: QuerySet[Report], text: str) -> QuerySet[Report]:
    if not text:
        return reports
    issuers = matching_issuers(text, also=has_words("credit_code", text))
    by_issuer = Q(rating__issuer__in=issuers)
    if not any(character.isdigit() for character in text):
        return reports.filter(by_issuer)
    # A union, because OR would make the database join every report to its issuer first.
    by_number = Report.objects.filter(has_words("number", text)).values("id")
    return reports.filter(id__in=by_number.union(Report.objects.filter(by_issuer).values("id")))


def _rows(reports: Iterable[Report], titles: dict[str, str]) -> Iterator[list[object]]:
    for report in reports:
        rating, decision = report.rating, report.decision
        bonds = "; ".join(f"{bond['name']} {bond['grade']}" for bond in decision.bonds)
        team = ", ".join(team_names(report))
        yield [
            *(report.number, report.issued_on, rating, rating.names.credit_code),
            *(rating.get_kind_display(), titles[rating.version.key], rating.version.number),
            *(decision.model_grade, decision.override_notches, decision.grade),
            *(decision.get_outlook_display(), decision.get_watch_display()),
            *(rating.history_line.get_kind_display(), rating.history_line.move, bonds, team),
            *(
                report.get_language_display(),
                report.valid_until,
                validity_of(report).label,
                report.file.sha256,
            ),
        ]
