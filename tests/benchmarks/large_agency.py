"""A large agency on PostgreSQL: SQL copies the rows of `original_agency`, under other names and dates.

The copies are good for timing pages only. Their audit entries form no chain, so `verify` would fail.
"""

from concurrent.futures import ThreadPoolExecutor
from itertools import product

from django.apps import apps
from django.db import connection, models
from django.db.models import Max

from committee.models import Meeting
from compliance import models as compliance
from compliance.api.noticing import digest_of, public_now
from core.models import AuditEntry, StoredFile
from ratings import models as ratings
from ratings.issuers.pinyin import spellings
from reports.models import Report
from tests.benchmarks.original_agency import BEGINNING, ORIGINALS

ENTRIES_A_RATING = 10
# Room is left for so many copies, below the ids of whatever is made after the originals.
MOST_COPIES = 4000
PLACES, WORDS = "西南北中江海山河湖云青金宁平永福", "恒泰华信宏远新瑞丰源天润德隆嘉明"
ONCE_AN_AGENCY = {ratings.Region, ratings.ChecklistVersion, ratings.BookImport, ratings.Delivery}
OF_COMPLIANCE = [
    *(compliance.Disclosure, compliance.Mark, compliance.FeedChange),
    *(compliance.FollowUp, compliance.Closure),
]
GRADED_BONDS = {"ratings_historyevent.bonds", "ratings_historyline.bonds"}
RENAMED = {"ratings_issuer", "ratings_issuerkey", "frozen_names", *GRADED_BONDS}
DISTINCT = {
    Report.number.field: "number || '-' || copy",
    Report.serial.field: "serial + copy * 1000",
    Meeting.number.field: "number + copy * 1000",
    AuditEntry.previous_hash.field: "md5(previous_hash || copy)",
    AuditEntry.hash.field: "md5(copy || hash)",
}
# For a column that holds an id of whichever model its row's `kind` names.
KINDS = {
    "entry history": ratings.HistoryEvent,
    "report": Report,
    "earlier_report": ratings.EarlierReport,
    "bond": ratings.Bond,
    "bond_entry": ratings.BondEvent,
    "issuer": ratings.Issuer,
    "rating": ratings.Rating,
    "recusals": ratings.Declaration,
}


class Originals:
    """The rows that there are now. Later rows get ids above those of any copy, and are not copied."""

    def __init__(self):
        found = [StoredFile, *OF_COMPLIANCE]
        for label in ("ratings", "committee", "reports"):
            found += apps.get_app_config(label).get_models(include_auto_created=True)
        lasts = {model: _last(model) for model in found if model not in ONCE_AN_AGENCY}
        self.strides = {model: last for model, last in lasts.items() if last}
        self.strides[ratings.HistoryLine] = self.strides[ratings.HistoryEvent]
        self.entries = _last(AuditEntry)
        for model, stride in self.strides.items():
            sequence = f"pg_get_serial_sequence('{model._meta.db_table}', 'id')"
            _run(f"SELECT setval({sequence}, {stride * (MOST_COPIES + 1)})")

    def multiply(self, issued):
        """Copy them until so many ratings are issued. Each copy is up to 400 days older."""
        count = issued // ORIGINALS - 1
        assert count <= MOST_COPIES
        _name_copies(count)
        statements = [self._copying(model) for model in self.strides]
        # Checking a table's keys and indexing it once is several times faster than doing so for each row.
        dropped = _drop_keys_and_indexes()
        _run_in_parallel([self._copying_entries(count, issued * ENTRIES_A_RATING), *statements])
        _run_in_parallel(dropped["index"])
        _run("; ".join([*dropped["key"], "DROP TABLE copies"]))
        _bring_the_feed_up_to_date()
        _run_in_parallel(f"VACUUM ANALYZE {table}" for table in connection.introspection.table_names())
        assert ratings.Rating.objects.filter(stage="issued").count() == issued

    def _copying(self, model):
        return self._insert(model, {}, f"id <= {self.strides[model]} ORDER BY copy, id")

    def _copying_entries(self, copies, total):
        """A real rating leaves more entries than ten, so each copy takes another stretch of them."""
        last = _last(AuditEntry)
        kept = -(-(total - last) // copies)
        values = {
            "sequence": f"{last} + row_number() OVER ()",
            "rating_id": f"rating_id + copy * {self.strides[ratings.Rating]}",
        }
        stretch = f"(sequence + copy * {kept}) % {self.entries} < {kept}"
        return self._insert(AuditEntry, values, f"sequence <= {self.entries} AND {stretch}")

    def _insert(self, model, special, condition):
        values = {field.column: self._value(field) for field in model._meta.concrete_fields} | special
        table, columns = model._meta.db_table, ", ".join(map(connection.ops.quote_name, values))
        selected = ", ".join(values.values())
        return f"INSERT INTO {table} ({columns}) SELECT {selected} FROM copies, {table} WHERE {condition}"

    def _value(self, field):
        column, table = connection.ops.quote_name(field.column), field.model._meta.db_table
        target = ratings.Issuer if field.column == "issuer_id" else field.related_model
        if stride := self.strides.get(field.model if field.primary_key else target):
            return f"{column} + copy * {stride}"
        if field.column == "row_id":
            cases = (
                f"WHEN '{kind}' THEN {self.strides[KINDS[key]]}" for key in KINDS for kind in key.split()
            )
            return f"row_id + copy * CASE kind {' '.join(cases)} END"
        if isinstance(field, models.DateField):
            return f"{column} - copy * 37 % 400 * interval '1 day'"
        if f"{table}.{field.column}" in GRADED_BONDS:
            moved = f"jsonb_build_object('bond', (one->>'bond')::int + copy * {self.strides[ratings.Bond]})"
            column = (
                f"coalesce((SELECT jsonb_agg(one || {moved}) FROM jsonb_array_elements(bonds) one), '[]')"
            )
        if field == ratings.Prompt.statements.field:
            moved = f"one::int + copy * {self.strides[ratings.IssuerStatements]}"
            return f"(SELECT jsonb_agg({moved}) FROM jsonb_array_elements(statements) one)"
        if RENAMED & {table, field.column, f"{table}.{field.column}"} and not field.is_relation:
            return f"({_renamed(column)})::{field.db_type(connection)}"
        return DISTINCT.get(field, column)


def _bring_the_feed_up_to_date():
    """Only as far as its first page: a copy's digests are still its original's."""
    compliance.FeedPosition.objects.update(sequence=_last(AuditEntry))
    first = list(compliance.FeedChange.objects.order_by("id")[:300])
    public = public_now({change.issuer_id for change in first})
    for change in first:
        change.sha256 = digest_of(public[change.kind, change.row_id])
    compliance.FeedChange.objects.bulk_update(first, ["sha256"])


def _name_copies(count):
    names = [f"虚构{place}州{first}{second}" for first, second, place in product(WORDS, WORDS, PLACES)][
        :count
    ]
    letters = [spellings(name)[0] for name in names]
    codes = [f"91{number:06}" for number in range(1, count + 1)]
    _run(
        "CREATE TABLE copies AS SELECT * FROM unnest(%s::text[], %s::text[], %s::text[]) "
        "WITH ORDINALITY AS copies(new0, new1, new2, copy); ANALYZE copies",
        [names, letters, codes],
    )


def _renamed(column):
    value = f"{column}::text"
    for number, old in enumerate(BEGINNING):
        value = f"replace({value}, '{old}', new{number})"
    return value


def _drop_keys_and_indexes():
    """Foreign keys, and indexes that back no constraint. Answers with the statements that bring them back."""
    rows = _run("""
        SELECT 'key', format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
            format('ALTER TABLE %s ADD CONSTRAINT %I ', conrelid::regclass, conname)
                || pg_get_constraintdef(oid)
        FROM pg_constraint WHERE contype = 'f'
        UNION ALL
        SELECT 'index', format('DROP INDEX %I', indexname), indexdef FROM pg_indexes
        WHERE schemaname = 'public' AND indexname NOT IN (SELECT conname FROM pg_constraint)
    """)
    _run("; ".join(drop for _kind, drop, _add in rows))
    return {wanted: [add for kind, _drop, add in rows if kind == wanted] for wanted in ("key", "index")}


def _last(model):
    return model._base_manager.aggregate(last=Max("pk"))["last"] or 0


def _run(statement, parameters=None):
    with connection.cursor() as cursor:
        cursor.execute(statement, parameters)
        return cursor.fetchall() if cursor.description else []


def _run_in_parallel(statements):
    def run(statement):
        try:
            _run(statement)
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(run, statements))
