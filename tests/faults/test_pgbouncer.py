import json
import signal

import pytest
from django.db import connection
from django.urls import reverse

from notchbook.paths import ROOT
from tests.support.cast import session_of
from tests.support.pgbouncer import behind_pgbouncer
from tests.support.processes import free_port, listening
from tests.support.stalls import suspended_in_an_action

pytestmark = [pytest.mark.processes, pytest.mark.postgresql]


def test_restore_verify_and_back_up(fresh):
    with behind_pgbouncer(fresh):
        assert "no problem" in fresh.manage("restore", ROOT / "tests" / "backups" / "1.0.0.zip")
        assert "Wrote" in fresh.manage("backup", fresh.logs)


def test_servers_start_together_and_restart(fresh):
    fresh.environment["NOTCHBOOK_STALL_SECONDS"] = "5"
    with behind_pgbouncer(fresh):
        for _round in range(2):
            ports = [free_port(), free_port()]
            servers = [fresh.start("serve", f"--port={port}") for port in ports]
            for port, server in zip(ports, servers, strict=True):
                fresh.wait_for(lambda port=port, server=server: listening(port) or server.poll() is not None)
                assert server.poll() is None, fresh.log()
            for server in servers:
                fresh.kill(server)
        assert "no problem" in fresh.manage("verify")


def advisory_locks():
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_locks JOIN pg_database ON database = pg_database.oid "
            "WHERE locktype = 'advisory' AND datname = current_database()"
        )
        return cursor.fetchone()[0]


def test_a_stalled_process_is_ended_and_no_lock_lingers(site, cast):
    site.environment |= {"NOTCHBOOK_LOCK_SECONDS": "120", "NOTCHBOOK_STALL_SECONDS": "3"}
    session = session_of(cast.lead)
    with behind_pgbouncer(site):
        site.serve()
        suspended_in_an_action(site)
        added = site.request(reverse("ratings:new_issuer"), session=session, data={"name": "虚构甲"})
        assert added.status == 302
        site.wait_for(lambda: advisory_locks() == 0)  # A daily job may hold one for a moment.


def test_health_answers_when_the_database_hangs(site, cast):
    session = session_of(cast.lead)
    with behind_pgbouncer(site) as pgbouncer:
        site.serve()
        pgbouncer.send_signal(signal.SIGSTOP)
        answer = site.request("/health/", session=session)
        assert (answer.status, json.loads(answer.body)["database"]) == (503, "failing")
