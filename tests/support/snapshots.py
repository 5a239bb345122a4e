"""Build shared records through the real actions once in each process, then give later tests a copy.

A copy is rows, stored files and sent mail. The test's own connection inserts it, so it is rolled back or
flushed like anything else that the test writes.
"""

import shutil
from copy import deepcopy
from dataclasses import dataclass
from datetime import time, timedelta
from functools import wraps
from tempfile import mkdtemp
from types import SimpleNamespace
from unittest import mock

import pytest
from django.apps import apps
from django.conf import settings
from django.core import mail
from django.db import connection, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import AutoField, Model
from django.test import override_settings
from django.utils import timezone, translation

from core import clock

# Django fills these again, with new ids, after each flush.
REFILLED = {"auth.Permission", "contenttypes.ContentType"}

_snapshots = {}
_running = []  # The request of the test that is running.
_mocks = set()  # Each `mock.patch` that is in force.


@dataclass
class Snapshot:
    removed: dict
    added: dict
    files: str
    mail: list
    result: object


@pytest.fixture(autouse=True)
def _reuse_snapshots(request):
    _running.append(request)
    yield
    _running.clear()


@pytest.fixture(autouse=True, scope="session")
def _watch_mocks():
    """The library keeps no list of them. A copy would pass the mocked code by, and the test prove nothing."""

    def noting(method, note):
        def noted(patcher, *args):
            result = method(patcher, *args)
            # Django itself mocks this class around every test.
            if getattr(patcher, "target", None) is not BaseDatabaseWrapper:
                note(patcher)
            return result

        return noted

    with pytest.MonkeyPatch.context() as patch:
        for kind in (type(mock.patch("os.name")), mock.patch.dict):
            patch.setattr(kind, "__enter__", noting(kind.__enter__, _mocks.add))
            patch.setattr(kind, "__exit__", noting(kind.__exit__, _mocks.discard))
        yield


def built_once(build):
    """For a function that takes nothing, or the cast alone, and returns saved rows.

    A copy serves only where the database, settings, language and day are as they were for the build. With
    further arguments, patched code or a moved clock, the function just runs.
    """

    @wraps(build)
    def build_or_copy(*args, **options):
        if options or len(args) > 1 or not _may_reuse():
            return build(*args, **options)
        before = table_rows()
        state = tuple(frozenset(rows) for rows in before.values())
        key = (build, state, _settings(), translation.get_language(), timezone.localdate(), _people(*args))
        if snapshot := _snapshots.get(key):
            _write_rows(snapshot)
            mail.outbox.extend(deepcopy(snapshot.mail))
        else:
            snapshot = _snapshots[key] = _take(lambda: build(*args), before)
        shutil.copytree(snapshot.files, settings.MEDIA_ROOT, dirs_exist_ok=True)
        return _read_again(snapshot.result, {})

    return build_or_copy


def table_rows():
    rows = {}
    with connection.cursor() as cursor:
        for model in apps.get_models(include_auto_created=True):
            if model._meta.label not in REFILLED and not model._meta.proxy:
                cursor.execute(f'SELECT {_columns(model)} FROM "{model._meta.db_table}"')
                rows[model] = [tuple(map(_plain, row)) for row in cursor.fetchall()]
    return rows


def _may_reuse():
    """Patched code, a moved clock or a real server on the same database could change what is built."""
    if _mocks or not _running or "site" in _running[0].fixturenames:
        return False
    patched = vars(_running[0].getfixturevalue("monkeypatch")) != vars(pytest.MonkeyPatch())
    return not patched and abs(clock.now() - timezone.now()) < timedelta(seconds=1)


def _take(build, before):
    files, sent = mkdtemp(prefix="snapshot-", dir=settings.DATA_DIR), len(mail.outbox)
    with override_settings(MEDIA_ROOT=files):
        result = build()
    after, outbox = table_rows(), deepcopy(mail.outbox[sent:])
    return Snapshot(_only_in(before, after), _only_in(after, before), files, outbox, _read_again(result, {}))


def _only_in(these, those):
    known = {model: set(rows) for model, rows in those.items()}
    extra = {model: [row for row in rows if row not in known[model]] for model, rows in these.items()}
    return {model: rows for model, rows in extra.items() if rows}


def _write_rows(snapshot):
    """A changed row is deleted and inserted again. Foreign keys are checked only at the commit."""
    with transaction.atomic(), connection.cursor() as cursor:
        for model, rows in snapshot.removed.items():
            meta = model._meta
            keys = [[row[meta.local_concrete_fields.index(meta.pk)]] for row in rows]
            cursor.executemany(f'DELETE FROM "{meta.db_table}" WHERE "{meta.pk.column}" = %s', keys)
        for model, rows in snapshot.added.items():
            meta, values = model._meta, ", ".join(["%s"] * len(rows[0]))
            # SQLite's driver reads a time of day, but cannot write one.
            plain = [[str(value) if isinstance(value, time) else value for value in row] for row in rows]
            cursor.executemany(f'INSERT INTO "{meta.db_table}" ({_columns(model)}) VALUES ({values})', plain)
            if connection.vendor == "postgresql" and isinstance(meta.pk, AutoField):
                # Unlike SQLite, it does not count on from an id that it was given.
                highest = f'(SELECT max("{meta.pk.column}") FROM "{meta.db_table}")'
                advance = f"setval(name, greatest(nextval(name), {highest}))"
                cursor.execute(
                    f"SELECT {advance} FROM pg_get_serial_sequence(%s, %s) AS name",
                    [meta.db_table, meta.pk.column],
                )


def _read_again(value, read):
    """No two tests share an object. `read` keeps one object for a row that appears twice."""
    if isinstance(value, Model):
        if value not in read:
            read[value] = type(value)._base_manager.get(pk=value.pk)
        return read[value]
    if isinstance(value, SimpleNamespace):
        return SimpleNamespace(**{name: _read_again(one, read) for name, one in vars(value).items()})
    if isinstance(value, list):
        return [_read_again(one, read) for one in value]
    return deepcopy(value)


def _people(cast=None):
    """Who plays which part, since a test may recast one."""
    parts = vars(cast).items() if cast else ()
    return tuple((part, tuple(who) if isinstance(who, list) else who) for part, who in parts)


def _settings():
    names = sorted(set(filter(str.isupper, dir(settings))) - {"MEDIA_ROOT"})
    return repr([(name, getattr(settings, name)) for name in names if settings.is_overridden(name)])


def _columns(model):
    return ", ".join(f'"{field.column}"' for field in model._meta.local_concrete_fields)


def _plain(value):
    return bytes(value) if isinstance(value, memoryview) else value
