"""Years of issued ratings on PostgreSQL: a few are made by the real actions, and SQL copies their rows.

The copies are good for timing pages only. Their audit entries form no chain, so `verify` would fail.
"""

from datetime import timedelta

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, models
from django.db.models import Max
from django.utils import timezone

from core import clock
from core.models import AuditEntry, StoredFile
from methodologies.engine import shipped_sources
from ratings.models import Region
from tests.support.cast import make_cast
from tests.support.reports import issued_rating

# Each year's override, so that grades move, and some by enough to reach compliance's lists.
OVERRIDES = (0, -1, -1, -3, 0)
ORIGINALS = len(OVERRIDES) * len(shipped_sources())
ENTRIES_A_RATING = 10
DISTINCT = {
    "ratings_issuer.name": "copy || '·' || name",
    "reports_report.number": "number || '·' || copy",
    "reports_report.serial": f"serial + copy * {ORIGINALS}",
    "accounts_auditentry.previous_hash": "md5(previous_hash || copy)",
    "accounts_auditentry.hash": "md5(copy || hash)",
}


def years_ago(years):
    return clock.travel_to(timezone.now() - timedelta(days=365 * years))


def make_originals():
    """An issuer under each methodology, rated once a year. Answers with the cast and the latest ratings."""
    with years_ago(len(OVERRIDES)):
        cast, latest = make_cast(), {}
    for age, notches in zip(range(len(OVERRIDES), 0, -1), OVERRIDES, strict=True):
        overrides = [("虚构的调整", notches, "虚构的理由。")] if notches else []
        with years_ago(age - 1):
            for key in shipped_sources():
                issuer = latest[key].issuer if key in latest else None
                latest[key] = issued_rating(cast, key, overrides=overrides, issuer=issuer)
    return cast, latest


def multiply(ratings):
    """Copy the originals until there are this many. Each copy is up to 400 days older."""
    copied = [StoredFile]
    for label in ("ratings", "committee", "reports"):
        copied += apps.get_app_config(label).get_models(include_auto_created=True)
    copied.remove(Region)
    strides = {model: model.objects.aggregate(last=Max("pk"))["last"] or 0 for model in copied}
    copies = ratings // ORIGINALS - 1
    entries = AuditEntry.objects.count()
    with connection.cursor() as cursor:
        cursor.execute("BEGIN")
        for model in copied:
            cursor.execute(_copying(model, strides, copies))
        cursor.execute(_copying(AuditEntry, strides, copies, entries, ratings * ENTRIES_A_RATING - entries))
        for statement in connection.ops.sequence_reset_sql(no_style(), copied):
            cursor.execute(statement)
        cursor.execute("COMMIT")
        cursor.execute("VACUUM ANALYZE")


def _copying(model, strides, copies, last_entry=0, new_entries=0):
    fields, quote = model._meta.concrete_fields, connection.ops.quote_name
    values = {field.column: _value(field, strides) for field in fields}
    source = f"generate_series(1, {copies}) copy, {model._meta.db_table}"
    if model is AuditEntry:
        values["sequence"] = f"{last_entry} + row_number() OVER ()"
        values["rating_id"] = f"rating_id + copy * {ORIGINALS}"
        # A real rating leaves more entries than ten, so each copy takes another stretch of them.
        kept = -(-new_entries // copies)
        source += f" WHERE (sequence + copy * {kept}) % {last_entry} < {kept} LIMIT {new_entries}"
    return (
        f"INSERT INTO {model._meta.db_table} ({', '.join(map(quote, values))}) "
        f"SELECT {', '.join(values.values())} FROM {source}"
    )


def _value(field, strides):
    column = connection.ops.quote_name(field.column)
    if stride := strides.get(field.model if field.primary_key else field.related_model):
        return f"{column} + copy * {stride}"
    if isinstance(field, models.DateField):
        return f"{column} - copy % 400 * interval '1 day'"
    return DISTINCT.get(f"{field.model._meta.db_table}.{field.column}", column)
