"""Check the rows that may change, each issuer's standing and each rating's stage, against sealed history."""

from collections.abc import Iterator, Sequence

from django.db.models import F, Prefetch, Q, QuerySet
from django.utils.translation import gettext as _

from ratings.history.actions import YEAR
from ratings.models import HistoryEvent, Issuer, Rating, Stage, Standing
from reports.models import Report

Kind = HistoryEvent.Kind


def standing_problems() -> Iterator[str]:
    for suspect in _with_history().iterator(chunk_size=500):
        # Read it again: an action may have come between the reading of its standing and of its history.
        if _differences(suspect) and (fields := _differences(_with_history().get(id=suspect.pk))):
            yield _("The standing of %(issuer)s differs from its history in: %(fields)s.") % {
                "issuer": suspect,
                "fields": ", ".join(fields),
            }


def publication_problems() -> Iterator[str]:
    issued = Q(stage=Stage.ISSUED)
    unpublished = Q(publication=None) | Q(reports=None)
    at_odds = (
        (issued & unpublished)
        | (~issued & Q(publication__isnull=False))
        | Q(publication__isnull=False) & ~Q(issuer=F("publication__issuer"))
    )
    for rating in Rating.objects.filter(at_odds).select_related("issuer").distinct():
        yield _("Rating #%(id)s (%(issuer)s) does not agree with what was published.") % {
            "id": rating.pk,
            "issuer": rating.issuer,
        }
    as_decided = Q(
        *((f"decision__{name}", F(f"rating__publication__{name}")) for name in ("grade", "outlook", "watch")),
        decision__revision=F("rating__revision"),
        decision__revision__version=F("rating__version"),
    )
    for report in Report.objects.exclude(as_decided):
        yield _("The rating published in report %(number)s is not the one that the committee decided.") % {
            "number": report.number
        }


def _with_history() -> QuerySet[Issuer]:
    events = HistoryEvent.objects.order_by("id").defer("bonds", "detail")
    reports = Report.objects.order_by("id").only("rating_id", "valid_until")
    return Issuer.objects.select_related("standing__rating").prefetch_related(
        Prefetch("history", events), Prefetch("standing__rating__reports", reports)
    )


def _differences(issuer: Issuer) -> list[str]:
    expected = _replayed(list(issuer.history.all()))
    standing: Standing | None = getattr(issuer, "standing", None)
    if standing is None or not expected:
        return ["status"] if standing or expected else []
    reports = list(standing.rating.reports.all()) if standing.rating else []
    valid_until = reports[0].valid_until if reports else standing.rated_on + YEAR
    expected |= {"valid_until": valid_until, "surveillance_due": min(valid_until, standing.rated_on + YEAR)}
    return [name for name, value in expected.items() if getattr(standing, name) != value]


def _replayed(events: Sequence[HistoryEvent]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for event in events:
        if event.grade:
            fields |= {"grade": event.grade, "outlook": event.outlook, "watch": event.watch}
            fields |= {
                "rating_id": event.rating_id,
                "rated_on": event.on,
                "status": Standing.Status.OUTSTANDING,
            }
        elif event.kind != Kind.DEFAULTED:
            fields["status"] = event.kind
    defaults = [event.on for event in events if event.kind == Kind.DEFAULTED]
    return fields and fields | {"defaulted_on": max(defaults, default=None)}
