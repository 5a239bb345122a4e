"""What the next release may do to a live database, tried with throwaway migrations."""

import json
import signal
from zipfile import ZipFile

import pytest
from django.db.migrations.loader import MigrationLoader

from notchbook.paths import ROOT
from tests.upgrade.database import assert_guarded, sql

pytestmark = pytest.mark.processes
RELEASED_BACKUP = ROOT / "tests" / "backups" / "1.0.0.zip"
ADD_AND_FILL = """
    migrations.AddField("ballot", "trial", models.TextField(null=True)),
    migrations.RunSQL("UPDATE committee_ballot SET trial = 'first'"),
    migrations.RunSQL("UPDATE committee_ballot SET trial = 'filled'"),
    migrations.AlterField("ballot", "trial", models.TextField()),
"""
WIDEN = 'migrations.AlterField("methodologyversion", "key", models.CharField(max_length=999))'
NEW_APP = """
    migrations.CreateModel("Seed", [("id", models.BigAutoField(primary_key=True))]),
    migrations.RunSQL("INSERT INTO trial_seed (id) VALUES (1)"),
"""
FAIL = 'migrations.RunSQL("SELECT * FROM no_such_table")'
DIE = "migrations.RunPython(lambda *_: os.kill(os.getpid(), 9))"


def next_release(installation, folder, **operations):
    """From here on it runs today's code, with one more migration for each app named, in that order."""
    graph, modules, before = MigrationLoader(None).graph, {}, []
    folder.mkdir()
    (folder / "trial.py").touch()
    for app, source in operations.items():
        modules[app] = f"next_{app}"
        (package := folder / modules[app]).mkdir()
        (package / "__init__.py").write_text(f"__path__.append({str(ROOT / app / 'migrations')!r})")
        (package / "9000_trial.py").write_text(
            "import os\nfrom django.db import migrations, models\n"
            "class Migration(migrations.Migration):\n"
            f"    dependencies = {graph.leaf_nodes(app) + before}\n    operations = [{source}]\n"
        )
        before = [(app, "9000_trial")]
    (folder / "next_settings.py").write_text(
        f"from notchbook.settings import *\nINSTALLED_APPS += ['trial']\nMIGRATION_MODULES = {modules}\n"
    )
    installation.environment |= {"PYTHONPATH": str(folder), "DJANGO_SETTINGS_MODULE": "next_settings"}


def this_release(installation):
    del installation.environment["DJANGO_SETTINGS_MODULE"]


@pytest.fixture
def live(fresh):
    fresh.manage("restore", RELEASED_BACKUP)
    return fresh


@pytest.mark.parametrize("command", ["migrate", "serve"])
def test_a_sealed_table_is_backfilled_and_a_guarded_column_widened(live, tmp_path, command):
    next_release(live, tmp_path / "next", committee=ADD_AND_FILL, methodologies=WIDEN)
    live.serve() if command == "serve" else live.manage("migrate")
    assert sql(live, "SELECT DISTINCT trial FROM committee_ballot") == [("filled",)]
    assert_guarded(live)
    assert "no problem" in live.manage("verify")


def test_the_next_release_restores_an_old_backup_and_its_own_which_this_one_refuses(fresh, tmp_path):
    next_release(fresh, tmp_path / "next", committee=ADD_AND_FILL, methodologies=WIDEN, trial=NEW_APP)
    assert "no problem" in fresh.manage("restore", RELEASED_BACKUP)
    assert sql(fresh, "SELECT DISTINCT trial FROM committee_ballot") == [("filled",)]
    fresh.manage("backup", own := tmp_path / "own.zip")
    with ZipFile(own) as archive:
        assert ["trial", "9000_trial"] in json.loads(archive.read("manifest.json"))["migrations"]

    if fresh.environment["DATABASE_URL"]:
        sql(fresh, "DROP SCHEMA public CASCADE; CREATE SCHEMA public")
    fresh.data = fresh.environment["NOTCHBOOK_DATA"] = tmp_path / "second"
    assert "no problem" in fresh.manage("restore", own)
    assert sql(fresh, "SELECT id FROM trial_seed") == [(1,)]
    assert_guarded(fresh)

    this_release(fresh)
    assert "A later release made this backup (committee.9000_trial)" in fresh.manage("restore", own, status=1)
    assert "A later release migrated this database" in fresh.manage("serve", status=1)


def test_an_upgrade_that_fails_or_is_killed_changes_nothing(live, tmp_path):
    for ending, status in ((FAIL, 1), (DIE, -signal.SIGKILL)):
        next_release(live, tmp_path / f"next{status}", committee=ADD_AND_FILL, methodologies=ending)
        assert live.start("migrate").wait() == status
        assert_guarded(live)
        assert sql(live, "SELECT app FROM django_migrations WHERE name = '9000_trial'") == []
    assert live.log().count("Applying committee.9000_trial... OK") == 2
    this_release(live)
    assert "no problem" in live.manage("verify")


def test_a_restore_whose_migration_fails_can_be_tried_again(fresh, tmp_path):
    next_release(fresh, tmp_path / "next", committee=FAIL)
    assert "Nothing was restored" in fresh.manage("restore", RELEASED_BACKUP, status=1)
    assert not (fresh.data / "chain.key").exists()
    this_release(fresh)
    assert "no problem" in fresh.manage("restore", RELEASED_BACKUP)


def test_a_removed_guard_is_reported_until_it_is_put_back_on_the_record(live, tmp_path):
    table = "methodologies_methodologyversion"
    guard = f"{table}_frozen"
    sql(live, f"DROP TRIGGER {guard}" + (f" ON {table}" if live.environment["DATABASE_URL"] else ""))
    assert guard in live.manage("migrate")
    next_release(live, tmp_path / "next", methodologies=WIDEN)
    live.kill(live.serve())
    assert guard in live.manage("verify", status=1)
    live.manage("repair_guards")
    ((details,),) = sql(live, "SELECT \"after\" FROM accounts_auditentry WHERE event = 'guards.repaired'")
    assert json.loads(details) == {"guards": guard}
    assert_guarded(live)
