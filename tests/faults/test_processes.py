"""The server's processes: one dies, or all are told to stop."""

import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.urls import reverse

from ratings.models import Issuer
from tests.support.cast import session_of
from tests.support.processes import listening
from tests.support.stalls import suspended_in_an_action

pytestmark = pytest.mark.processes


def children_of(server):
    return set(map(int, Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text().split()))


def test_processes_that_die_are_replaced_and_their_job_is_done_once(site, story):
    site.environment["NOTCHBOOK_LEASE_SECONDS"] = "4"
    server = site.serve("--processes=2")
    story.vote()
    story.approve()
    story.wait_until_rendering()
    first = children_of(server)
    assert len(first) == 3
    for child in first:
        os.kill(child, signal.SIGKILL)
    site.wait_for(lambda: len(children_of(server) - first) == 3)
    story.pages_answer()
    story.ends_in_exactly_one_report()


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
def test_requests_in_hand_finish_before_the_server_stops(site, cast, stop):
    site.environment |= {"NOTCHBOOK_LOCK_SECONDS": "600", "NOTCHBOOK_STALL_SECONDS": "600"}
    session, url = session_of(cast.lead), reverse("ratings:new_issuer")
    server = site.serve("--threads=1")
    stalled = suspended_in_an_action(site)
    with ThreadPoolExecutor() as people, socket.create_connection(("127.0.0.1", site.port)) as slow:
        try:
            slow.sendall(b"GET /sign-in/ HTTP/1.1\r\n")
            saves = [
                people.submit(site.request, url, session=session, data={"name": name})
                for name in ("虚构甲", "虚构乙")
            ]
            site.wait_for(lambda: b"queued" in site.request("/health/").body)
            os.killpg(server.pid, stop)
            site.wait_for(lambda: not listening(site.port))
        finally:
            site.kill(stalled)
        assert [one.result().status for one in saves] == [302, 302]
        slow.sendall(b"Host: localhost\r\n\r\n")
        assert slow.recv(12) == b"HTTP/1.1 200"
    assert (server.wait(), Issuer.objects.count()) == (0, 2)
    assert "Traceback" not in site.log()


def test_no_child_outlives_a_parent_that_is_killed(site):
    server = site.serve()
    assert site.request("/health/").status == 200
    server.kill()
    site.wait_for(lambda: not listening(site.port))
