"""An installation's database, reached without Notchbook."""

import sqlite3
from contextlib import closing

import psycopg2
import pytest


def sql(installation, statement):
    url = installation.environment["DATABASE_URL"]
    opened = psycopg2.connect(url) if url else sqlite3.connect(installation.data / "notchbook.sqlite3")
    with closing(opened), opened:
        (cursor := opened.cursor()).execute(statement)
        return cursor.fetchall() if cursor.description else None


def assert_guarded(installation):
    for statement, refusal in {
        "UPDATE committee_ballot SET id = id": "append-only",
        "DELETE FROM accounts_auditentry": "append-only",
        "UPDATE methodologies_methodologyversion SET source = ''": "never changes",
    }.items():
        with pytest.raises((sqlite3.IntegrityError, psycopg2.IntegrityError), match=refusal):
            sql(installation, statement)
