import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.db import connection

from compliance.disclosure.marking import publish_issuers
from compliance.models import FeedChange
from core.locking import write_lock
from methodologies.versions.api import EXAMPLE
from tests.support.api import V1, Caller, caller, problem, secret_of
from tests.support.cast import make_cast, started_rating
from tests.support.disclosure import issuer_with
from tests.support.processes import on_this_database

RATE = "/cases/rate"


def test_the_limit_holds_across_servers(site, tmp_path):
    headers = {"Authorization": f"Bearer {secret_of(make_cast().lead)}"}
    other = on_this_database(tmp_path / "other")
    try:
        for server in (site, other):
            server.environment["NOTCHBOOK_API_CALLS"] = "5"
            server.serve()
            server.request(f"{V1}/openapi.json")
        with ThreadPoolExecutor(6) as pool:
            answers = list(
                pool.map(lambda one: one.request(f"{V1}/issuers", headers=headers), [site, other] * 6)
            )
    finally:
        other.close()
    assert sorted(answer.status for answer in answers) == [200] * 5 + [429] * 7


@pytest.mark.django_db(transaction=True)
def test_while_the_lock_is_held_reads_go_on_and_a_write_is_told_to_retry(settings):
    cast = make_cast()
    rating, api = started_rating(cast), caller(cast.lead)
    api.get("/changes")
    settings.LOCK_SECONDS, held, done = 0.1, threading.Event(), threading.Event()

    def hold():
        with write_lock():
            held.set()
            done.wait(60)
        connection.close()

    (holder := threading.Thread(target=hold)).start()
    held.wait(60)
    try:
        reads = [api.get("/issuers"), api.get("/changes"), api.post(RATE, EXAMPLE)]
        write = api.post(
            f"/worksheets/{rating.pk}/statements", {"unit": "元", "statements": {"2025": {"cash": 1}}}
        )
    finally:
        done.set()
        holder.join()
    assert [answer.status_code for answer in reads] == [200] * 3
    assert (problem(write), write["Retry-After"]) == ((503, "busy"), "5")


@pytest.mark.django_db(transaction=True)
def test_callers_who_come_together_add_each_change_once():
    cast = make_cast()
    publish_issuers(cast.compliance, [issuer_with(cast, "虚构甲公司", {2020: "AA", 2021: "A"}).pk])
    secret, together = secret_of(cast.lead), threading.Barrier(4)

    def follow(_caller):
        together.wait()
        with closing(connection):
            return Caller(secret).read("/changes")

    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(follow, range(4)))
    assert answers == answers[:1] * 4
    assert len(answers[0]["results"]) == FeedChange.objects.count() == 3
