"""A real process is suspended inside an action, while a real server goes on."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.urls import reverse

from ratings.models import Issuer
from tests.support.cast import session_of
from tests.support.stalls import suspended_in_an_action

pytestmark = pytest.mark.processes


def adding_an_issuer(site, cast):
    session = session_of(cast.lead)
    return lambda name="虚构甲": site.request(
        reverse("ratings:new_issuer"), session=session, data={"name": name}
    )


def health_of(site):
    answer = site.request("/health/")
    return answer.status, json.loads(answer.body)


def test_a_writer_is_told_and_keeps_the_text(site, cast):
    site.environment |= {"NOTCHBOOK_LOCK_SECONDS": "1", "NOTCHBOOK_STALL_SECONDS": "600"}
    add = adding_an_issuer(site, cast)
    site.serve()
    stalled = suspended_in_an_action(site)
    held = add()
    assert (held.status, 'value="虚构甲"' in held.body.decode()) == (503, True)
    assert "holds the write lock" in site.manage("changepassword", "lead", status=1)
    assert "Wrote" in site.manage("backup", site.logs)
    site.kill(stalled)
    assert add().status == 302
    site.wait_for(lambda: health_of(site)[1]["status"] == "ok")
    assert "Traceback" not in site.log()


def test_health_answers_while_every_thread_waits(site, cast):
    site.environment |= {"NOTCHBOOK_LOCK_SECONDS": "600", "NOTCHBOOK_STALL_SECONDS": "600"}
    add = adding_an_issuer(site, cast)
    site.serve("--threads=2")
    stalled = suspended_in_an_action(site)
    with ThreadPoolExecutor() as people:
        try:
            waiting = [people.submit(add, f"虚构{number}") for number in range(3)]
            site.wait_for(lambda: health_of(site)[1]["requests"] == "queued")
            status, report = health_of(site)
            assert (status, report["status"], report["writes"]) == (503, "degraded", "blocked")
            assert not any(one.done() for one in waiting)
        finally:
            site.kill(stalled)
    assert [one.result().status for one in waiting] == [302] * 3


@pytest.mark.postgresql
def test_postgresql_ends_the_stalled_transaction(site, cast):
    site.environment |= {"NOTCHBOOK_LOCK_SECONDS": "120", "NOTCHBOOK_STALL_SECONDS": "3"}
    add = adding_an_issuer(site, cast)
    site.serve()
    stalled = suspended_in_an_action(site)
    assert add().status == 302
    stalled.send_signal(signal.SIGCONT)
    stalled.wait()
    assert "Woke to BusyError" in site.log()
    assert Issuer.objects.get().name == "虚构甲"
