"""Today's code on what the released code stored."""

import json

import pytest

from tests.support.processes import Installation
from tests.upgrade.database import assert_guarded, sql
from tests.upgrade.release import ROOT, missing_pins, run_script, unpack_release

pytestmark = pytest.mark.processes


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return unpack_release(tmp_path_factory.mktemp("release"))


def test_the_release_is_given_the_pins_that_this_environment_lacks():
    lines = [f"pytest=={pytest.__version__}", "django==1.0", "absent==1", "other==1 ; python_version < '3'"]
    assert missing_pins("\n".join(["# A comment", *lines])) == ["django==1.0", "absent==1"]


def test_a_live_agency_is_upgraded_and_each_rating_is_carried_to_issue(release, fresh, tmp_path):
    run_script("under_the_release.py", release, fresh, "agency", built := tmp_path / "built.json")
    head = json.loads(built.read_text())["head"]
    assert_guarded(fresh)
    fresh.manage("migrate")
    assert_guarded(fresh)
    assert "no problem" in fresh.manage("verify", "--head", head)
    run_script("under_todays_code.py", [ROOT], fresh, built)
    assert "no problem" in fresh.manage("verify", "--head", head)


@pytest.mark.postgresql
def test_a_backup_with_a_nul_in_a_sealed_record_moves_to_postgresql(release, fresh, tmp_path):
    on_sqlite = Installation(tmp_path / "logs", tmp_path / "sqlite")
    run_script(
        "under_the_release.py", release, on_sqlite, "backup-with-a-nul", backup := tmp_path / "nul.zip"
    )
    printed = fresh.manage("restore", backup)
    assert "ratings.revision #1 (origins)" in printed
    assert "importing.rememberedcaption #1" in printed
    assert "no problem" in printed
    assert sql(fresh, "SELECT origins #>> '{2025,cash,caption}' FROM ratings_revision") == [("货币␀资金",)]
    sql(fresh, "ALTER TABLE ratings_revision DISABLE TRIGGER USER")
    sql(fresh, "UPDATE ratings_revision SET origins = replace(origins::text, '␀', '')::jsonb")
    assert "ratings.revision #1" in fresh.manage("verify", status=1)
