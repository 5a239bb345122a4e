"""The database itself refuses to change the record. CI runs this on SQLite and on PostgreSQL."""

import pytest
from django.db import IntegrityError, connection, transaction

from committee.models import Ballot, Decision
from compliance.verification.checks import problems
from core.models import AuditEntry
from ratings.models import Revision
from reports.models import Report
from tests.support.reports import issued_rating

CHANGES = {
    AuditEntry: "actor_name = 'someone else'",
    Revision: "model_grade = 'AAA'",
    Ballot: "choice = 'abstain'",
    Decision: "grade = 'AAA'",
    Report: "number = 'X'",
}


@pytest.mark.parametrize("model", CHANGES)
def test_the_database_refuses_to_update_or_delete(cast, model):
    issued_rating(cast)
    connection.check_constraints()
    table = model._meta.db_table
    wholesale = f"REPLACE INTO {table} SELECT * FROM {table}"
    if connection.vendor == "postgresql":
        wholesale = f"TRUNCATE {table} CASCADE"
    for statement in (f"UPDATE {table} SET {CHANGES[model]}", f"DELETE FROM {table}", wholesale):
        with pytest.raises(IntegrityError, match=f"{table} is append-only"), transaction.atomic():
            connection.cursor().execute(statement)
    assert list(problems()) == []
