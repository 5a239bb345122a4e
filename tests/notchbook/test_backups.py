import json
from base64 import b64decode
from threading import Thread
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.models import FileField

from accounts.people.actions import create_person
from core.audit.verification import chain_head
from core.files.storage import keep_file, write_file
from notchbook.backups import BackupError, restore_backup, write_backup, writing
from notchbook.paths import ROOT
from reports.models import Preview
from tests.support.full_agency import full_agency
from tests.support.processes import Installation
from tests.support.reports import issued_rating

pytestmark = pytest.mark.processes
# One for each release that changed the schema, written by `python -m tests.backups.make`. Never remove one.
KEPT = ["1.0.0.zip", "2.0.0.zip"]
LEFT_OUT = {
    "Passing state": """sessions.session axes.accessattempt axes.accessattemptexpiration axes.accesslog
        axes.accessfailurelog""",
    "Django fills them itself": "auth.permission contenttypes.contenttype",
    "Never used": "auth.group auth.group_permissions",
}


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def members(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows(path):
    tables = {name: content for name, content in members(path).items() if name.startswith("tables/")}
    return {name: [json.loads(line) for line in content.splitlines()] for name, content in tables.items()}


@pytest.fixture
def backup(transactional_db, cast, tmp_path, settings):
    settings.MEDIA_ROOT = tmp_path / "files"
    issued_rating(cast, overrides=[("虚构调整", -1, "An invented reason")])
    write_backup(tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def test_every_table_and_file_is_in_a_backup_or_left_out_for_a_reason(transactional_db, tmp_path, settings):
    settings.MEDIA_ROOT = tmp_path / "files"
    manifest, _damaged = write_backup(tmp_path / "backup.zip")
    models = {model._meta.label_lower: model for model in apps.get_models(include_auto_created=True)}
    assert models.keys() - manifest.tables.keys() == set(" ".join(LEFT_OUT.values()).split())
    for label, table in manifest.tables.items():
        fields = models[label]._meta.concrete_fields
        assert set(table.columns) == {field.attname for field in fields}
        assert all(field.storage is default_storage for field in fields if isinstance(field, FileField))


def test_a_restored_agency_is_the_same_and_goes_on(transactional_db, cast, fresh, tmp_path, settings):
    """From PostgreSQL it goes by way of SQLite."""
    settings.MEDIA_ROOT = tmp_path / "files"
    full_agency(cast)
    Preview.objects.update(pdf=(pdf := bytes(range(256))))
    manifest, _damaged = write_backup(backup := tmp_path / "backup.zip")
    source = backup
    if connection.vendor == "postgresql":
        sqlite = Installation(tmp_path, tmp_path / "sqlite")
        sqlite.manage("restore", backup)
        sqlite.manage("backup", source := tmp_path / "sqlite.zip")
    fresh.manage("migrate")
    assert f"Chain head: {chain_head()}" in fresh.manage("restore", source)
    fresh.manage("backup", again := tmp_path / "again.zip")
    assert rows(again) == rows(backup)
    column = manifest.tables["reports.preview"].columns.index("pdf")
    assert {b64decode(row[column]) for row in rows(again)["tables/reports.preview.jsonl"]} == {pdf}
    assert files_in(fresh.data / "files") == files_in(settings.MEDIA_ROOT) != {}
    assert again.stat().st_mode & 0o077 == 0
    fresh.manage("createsuperuser", "successor")
    assert "no problem" in fresh.manage("verify")


@pytest.mark.parametrize("name", KEPT)
def test_a_backup_from_an_earlier_release_restores_and_verifies(name, fresh):
    """They were made on SQLite, so the PostgreSQL pass carries them across."""
    kept = ROOT / "tests" / "backups" / name
    head = json.loads(members(kept)["manifest.json"])["chain_head"]
    printed = fresh.manage("restore", kept)
    assert f"Chain head: {head}" in printed
    assert "no problem" in printed


def test_people_work_during_a_backup_and_it_stays_of_one_moment(backup, tmp_path, monkeypatch):
    def add_a_person():
        create_person(None, username="late", name="Invented late")
        connection.close()

    def head_and_then_a_write():
        head = chain_head()
        (writer := Thread(target=add_a_person)).start()
        writer.join()
        return head

    monkeypatch.setattr(writing, "chain_head", head_and_then_a_write)
    manifest, _damaged = write_backup(tmp_path / "busy.zip")
    assert manifest.chain_head != chain_head()
    assert rows(tmp_path / "busy.zip") == rows(backup)


def test_a_lost_file_is_named(transactional_db, tmp_path, settings):
    settings.MEDIA_ROOT = tmp_path / "files"
    stored = keep_file(None, write_file("虚构.txt", b"invented"))
    (settings.MEDIA_ROOT / stored.path).unlink()
    assert write_backup(tmp_path / "backup.zip")[1] == [stored.path]


def test_a_file_that_is_discarded_meanwhile_does_not_fail_it(transactional_db, tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "_files_in", lambda folder: [folder / "waiting" / "gone"])
    manifest, damaged = write_backup(tmp_path / "backup.zip")
    assert (damaged, members(tmp_path / "backup.zip").keys()) == ([], {*manifest.sha256, "manifest.json"})


def test_a_folder_must_exist_and_is_never_taken_for_a_file(transactional_db, tmp_path):
    folder = tmp_path / "backups"
    for target in (f"{folder}/", folder / "backup.zip"):
        with pytest.raises(CommandError, match=f"There is no folder {folder}"):
            call_command("backup", target)
    assert not folder.exists()
    folder.mkdir()
    call_command("backup", f"{folder}/")
    assert [path.suffix for path in folder.iterdir()] == [".zip"]


def test_nothing_is_overwritten_and_no_bad_backup_is_loaded(backup, tmp_path):
    def refuses(reason, contents=None, **in_manifest):
        found = members(backup) | (contents or {})
        found["manifest.json"] = json.dumps(json.loads(found["manifest.json"]) | in_manifest)
        with ZipFile(tmp_path / "changed.zip", "w") as archive:
            for name, content in found.items():
                archive.writestr(name, content)
        with pytest.raises(BackupError, match=reason):
            restore_backup(tmp_path / "changed.zip")

    head, digests = chain_head(), json.loads(members(backup)["manifest.json"])["sha256"]
    refuses("is not empty")
    refuses("does not match its SHA-256", {"tables/accounts.user.jsonl": b"[]"})
    refuses("later release", format=2)
    refuses("later release", migrations=[["accounts", "9999_future"]])
    refuses("do not fit", tables={})
    escaping = {"files/../escaped": members(backup)["chain.key"]}
    refuses("outside its folder", escaping, sha256=digests | dict.fromkeys(escaping, digests["chain.key"]))
    with pytest.raises(BackupError, match="exists already"):
        write_backup(backup)
    backup.write_bytes(backup.read_bytes()[:-50])
    with pytest.raises(BackupError, match="not a whole backup"):
        restore_backup(backup)
    assert chain_head() == head
