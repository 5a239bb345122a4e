import logging
import subprocess
from pathlib import Path

import pytest
from axes.models import AccessAttempt
from django.apps import apps
from django.db import connection

MISPLACED = "an-invented-secret-in-the-name-box"


def everything_stored():
    return str([list(model._base_manager.values_list()) for model in apps.get_models()])


def test_a_password_in_the_name_box_is_neither_stored_nor_logged(db, client, caplog):
    caplog.set_level(logging.DEBUG, "axes")
    form = {"username": MISPLACED, "password": "lead"}
    assert [client.post("/sign-in/", form).status_code for _ in range(6)] == [200] * 4 + [429] * 2
    assert AccessAttempt.objects.get().failures_since_start == 5
    assert "AXES" in caplog.text
    assert MISPLACED not in everything_stored() + caplog.text
    assert client.post("/sign-in/", form | {"username": "another"}).status_code == 200


@pytest.mark.processes
def test_a_start_erases_what_the_release_stored(site, cast):
    for name in (MISPLACED, "lead"):
        AccessAttempt.objects.create(username=name, ip_address="127.0.0.1", failures_since_start=5)
    site.serve()
    assert AccessAttempt.objects.get().username == "lead"
    if connection.vendor == "sqlite":
        database = Path(connection.settings_dict["NAME"])
        connection.close()
        # By another process: closing the files here would drop this one's SQLite locks on them.
        files = database.parent.glob(f"{database.name}*")
        assert subprocess.run(["grep", "-qF", MISPLACED, *files]).returncode == 1
