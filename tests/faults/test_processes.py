"""The server's processes: one dies, or all are told to stop."""

import os
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.urls import reverse

from committee.models import Ballot, Decision
from compliance.verification.checks import problems
from ratings.models import Issuer
from ratings.statements.reader.children import command_for, environment
from tests.faults.pausing import paused_process, start_to_pause
from tests.faults.process_tree import children_of, have_ended
from tests.support.cast import session_of
from tests.support.processes import listening
from tests.support.stalls import suspended_in_an_action

pytestmark = pytest.mark.processes


def test_processes_that_die_are_replaced_and_their_job_is_done_once(site, story):
    site.environment["NOTCHBOOK_LEASE_SECONDS"] = "4"
    server = site.serve("--processes=2")
    story.vote()
    story.approve()
    story.wait_until_rendering()
    first = children_of(server.pid)
    renderers = {pid for child in first for pid in children_of(child)}
    assert (len(first), len(renderers)) == (3, 1)
    for child in first:
        os.kill(child, signal.SIGKILL)
    site.wait_for(lambda: len(children_of(server.pid) - first) == 3 and have_ended(renderers))
    story.pages_answer()
    story.ends_in_exactly_one_report()
    assert story.job().attempts >= 2


def test_a_process_that_dies_in_the_deciding_ballot_leaves_none_of_it(site, story):
    start_to_pause(site, "committee.voting.ballots:make_decision", 1, "serve", "--processes=2")
    site.wait_for(lambda: listening(site.port))
    *first, last = story.voters
    story.vote(first)
    with ThreadPoolExecutor() as kernel:
        kernel.submit(lambda: os.kill(paused_process(site), signal.SIGKILL))
        with pytest.raises(ConnectionError):
            story.vote([last])
    assert (Ballot.objects.count(), Decision.objects.count()) == (4, 0)
    story.vote([last])
    assert (Ballot.objects.count(), Decision.objects.count(), list(problems())) == (5, 1, [])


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
    children = children_of(server.pid)
    children |= {pid for child in children for pid in children_of(child)}
    server.kill()
    site.wait_for(lambda: have_ended(children))
    assert not listening(site.port)


def test_a_reader_is_out_of_ctrl_cs_reach_and_dies_with_its_parent(site):
    silent = [*command_for("timeit"), "-n1", "-r1", "import time; time.sleep(600)"]  # It uses no pipe.
    site.environment = environment()
    parent = site.spawn(sys.executable, "-c", f"import subprocess; subprocess.run({silent})")
    (child,) = site.wait_for(lambda: children_of(parent.pid))
    site.wait_for(lambda: os.getpgid(child) == child)
    parent.kill()
    site.wait_for(lambda: have_ended([child]))
