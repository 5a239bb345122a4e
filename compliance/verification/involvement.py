"""Check against the trail who wrote each worksheet or took over a report: it decides who may judge them."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from core.models import AuditEntry
from ratings.models import Author
from reports.drafting.writers import TOOK_OVER
from reports.models import TakeOver


def involvement_problems() -> Iterator[str]:
    entries = AuditEntry.objects.filter(actor__isnull=False, rating_id__isnull=False).order_by()
    yield from _problems(Author.objects.all(), entries.filter(event__startswith="worksheet."))
    yield from _problems(TakeOver.objects.all(), entries.filter(event=TOOK_OVER.code))


def _problems(rows: QuerySet[Author] | QuerySet[TakeOver], entries: QuerySet[AuditEntry]) -> Iterator[str]:
    held, logged = rows.values_list("rating", "user"), entries.values_list("rating_id", "actor").distinct()
    # Each difference is one SQL query, so an action that commits meanwhile cannot cause a false mismatch.
    for rating_id, user_id in sorted([*held.difference(logged), *logged.difference(held)]):
        yield _("Rating #%(id)s: table %(table)s and the audit trail disagree about person #%(person)s.") % {
            "id": rating_id,
            "table": rows.model._meta.label_lower,
            "person": user_id,
        }
