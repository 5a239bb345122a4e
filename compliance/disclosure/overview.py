"""Where each issuer stands in publishing, for compliance's list."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django import forms
from django.db.models import OuterRef, Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from compliance.disclosure.holding import State, states_of
from compliance.disclosure.items import Kind
from compliance.disclosure.positions import positions
from compliance.disclosure.public import public_issuers
from compliance.disclosure.records import public_histories
from compliance.models import Mark
from core.queries import ExistsByRow
from ratings.issuers.search import matching_issuers
from ratings.models import BondEvent, Issuer, Standing


class IssuerFilter(forms.Form):
    q = forms.CharField(label=_("Issuer"), required=False, max_length=120)
    show = forms.ChoiceField(
        label=_("Status"),
        required=False,
        choices=[
            ("", _("All")),
            ("news", _("Public, with something new to rule on")),
            ("undecided", _("Something is not yet ruled on")),
            ("held", _("Something is held back")),
            ("public", pgettext_lazy("disclosure", "Public")),
            ("private", _("Something is kept private")),
        ],
    )

    def issuers(self) -> QuerySet[Issuer]:
        if not self.is_valid():
            return Issuer.objects.none()
        graded_bonds = BondEvent.objects.unvoided().exclude(grade="").filter(bond__issuer=OuterRef("pk"))
        rated = ExistsByRow(Standing.objects.filter(issuer=OuterRef("pk"))) | ExistsByRow(graded_bonds)
        return matching_issuers(self.cleaned_data["q"]).filter(rated, _shown(self.cleaned_data["show"]))


def _shown(show: str) -> Q:
    if show in ("news", "undecided"):
        found = positions()
        return Q(id__in=found.undecided & found.public if show == "news" else found.undecided)
    return {
        "held": Q(id__in=Mark.objects.filter(held=True).values("issuer")),
        "public": Q(id__in=public_issuers().values("id")),
        "private": Q(id__in=Mark.objects.filter(public=False).values("issuer")),
    }.get(show, Q())


def status_of(state: State) -> str:
    if state.mark is None:
        return "undecided"
    return "private" if not state.mark.public else "held" if state.mark.held else "public"


@dataclass(frozen=True)
class Row:
    issuer: Issuer
    standing: Standing | None
    public_standing: Standing | None
    counts: dict[str, int]
    # Another record of the same company has a later grade.
    overtaken: bool

    @property
    def is_stale(self) -> bool:
        """The public sees, as current, a grade that a private one has replaced."""
        own, shown = self.standing, self.public_standing
        replaced = own and shown and (own.rated_on, own.grade) != (shown.rated_on, shown.grade)
        return bool(replaced or (shown and self.overtaken))


def rows_of(issuers: Sequence[Issuer]) -> list[Row]:
    ids = [issuer.pk for issuer in issuers]
    counts = defaultdict[int, Counter[str]](Counter)
    for state in states_of(ids):
        counts[state.item.issuer_id][status_of(state)] += 1
    companies = {issuer.company_id for issuer in issuers}
    all_records = Issuer.objects.filter(Q(id__in=companies) | Q(same_as__in=companies))
    found = Standing.objects.filter(issuer__in=all_records)
    standings = {standing.issuer_id: standing for standing in found.select_related("issuer")}
    latest = {s.issuer.company_id: s.rated_on for s in sorted(standings.values(), key=lambda s: s.rated_on)}
    records, rows = public_histories(issuers), []
    for issuer in issuers:
        own = standings.get(issuer.pk)
        overtaken = bool(own and own.rated_on < latest[issuer.company_id])
        rows.append(Row(issuer, own, records[issuer.pk].standing, dict(counts[issuer.pk]), overtaken))
    return rows


def with_private_grades(issuers: Sequence[Issuer]) -> list[Issuer]:
    """A private client's next grade, or its grade under a second record, is most likely private too."""
    kept = Mark.objects.filter(kind=Kind.ENTRY, public=False)
    companies = {same_as or pk for pk, same_as in kept.values_list("issuer", "issuer__same_as").distinct()}
    return [issuer for issuer in issuers if issuer.company_id in companies]
