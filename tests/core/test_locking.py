"""What people and jobs meet while something else holds the write lock."""

import threading
import time
from contextlib import ExitStack

import pytest
from django.db import connection, transaction
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from accounts.operations import health
from accounts.sign_in.sessions import LAST_ACTIVE
from core.audit import action
from core.jobs import JobKind, enqueue, register_jobs, run_due_jobs
from core.locking import limited_waits
from core.models import AuditEntry, Job
from core.web.shared_forms import saves_in_turn
from ratings.models import Issuer
from tests.support.cast import PASSWORD, person, started_rating
from tests.support.stalls import lock_held_elsewhere

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def _impatient(settings):
    settings.LOCK_SECONDS, settings.STALL_SECONDS = 0.1, 30


def let_idle(client, minutes):
    session = client.session
    session[LAST_ACTIVE] -= minutes * 60
    session.save()


def test_scripts_get_a_plain_503_in_the_users_language(cast, client_of):
    rating, client = started_rating(cast), client_of(cast.lead)
    save, typed = reverse("worksheet:save", args=[rating.pk]), {"seen": rating.worksheet.save_count}
    over_plain_http = {"X-CSRFToken": "t", "Accept": "*/*"}
    with lock_held_elsewhere():
        for headers in ({"HX-Request": "true"}, {"Sec-Fetch-Mode": "cors"}, over_plain_http):
            answer = client.post(save, typed, headers=headers | {"Accept-Language": "zh-hans"})
            assert (answer.status_code, answer.text) == (503, "系统繁忙，本次操作尚未保存，请稍后重试。")
    assert client.post(save, typed).status_code == 200


def test_pages_are_read_although_the_session_is_due_a_write(client_of):
    client = client_of(person("lead", "analyst"))
    let_idle(client, 5)
    with lock_held_elsewhere():
        assert client.get("/account/").status_code == 200
    client.get("/account/")
    assert client.session[LAST_ACTIVE] == pytest.approx(time.time(), abs=60)


def test_a_form_is_held_even_as_the_session_expires(client_of):
    client = client_of(person("lead", "analyst"))
    let_idle(client, 61)
    with lock_held_elsewhere():
        held = client.post(reverse("ratings:new_issuer"), {"name": "虚构甲"})
    assert (held.status_code, 'name="name" value="虚构甲"' in held.text) == (503, True)


@pytest.mark.parametrize("password", [PASSWORD, "a wrong guess"])
def test_sign_in_says_busy_and_repeats_no_password(client, password):
    person("lead")
    with lock_held_elsewhere():
        held = client.post("/sign-in/", {"username": "lead", "password": password})
    assert (held.status_code, "The system is busy" in held.text, password in held.text) == (503, True, False)
    assert (client.get("/").status_code, AuditEntry.objects.count()) == (302, 0)


def test_a_download_offers_to_try_again(cast, client_of):
    client = client_of(cast.compliance)
    url = reverse("compliance:pack", args=[started_rating(cast).pk])
    with lock_held_elsewhere():
        assert f'href="{url}">Try again' in client.get(url).text


def test_a_job_that_meets_a_busy_lock_uses_no_attempt():
    def run_into_the_lock(job):
        held = ExitStack()
        held.enter_context(lock_held_elsewhere())
        try:
            action(Issuer.objects.count)()
        finally:
            releases.append(release := threading.Timer(0.7, held.close))  # It outlasts the first note, too.
            release.start()

    releases = []
    register_jobs(kind := JobKind("test", run_into_the_lock, max_attempts=1))
    enqueue(kind, 1)
    run_due_jobs(limit=1)
    releases[0].join()
    assert Job.objects.values_list("state", "attempts").get() == ("queued", 0)
    register_jobs(JobKind("test", lambda job: None, max_attempts=1))
    Job.objects.update(claimable_at=timezone.now())
    run_due_jobs()
    assert Job.objects.get().state == "done"


def test_health_gives_up_on_a_check_that_hangs(monkeypatch):
    monkeypatch.setattr(health, "DEADLINE_SECONDS", 0.05)
    runs, release = [], threading.Event()
    probe = health.Probe(lambda: runs.append(1) or release.wait(), {"storage": "failing"})
    assert [probe.start()() for _ in range(3)] == [{"storage": "failing"}] * 3
    release.set()
    assert len(runs) <= 1


def idle_limit():
    with connection.cursor() as cursor:
        cursor.execute("SHOW idle_in_transaction_session_timeout")
        return cursor.fetchone()[0]


@pytest.mark.postgresql
def test_actions_and_requests_are_limited_but_long_work_is_not():
    assert (action(idle_limit)(), idle_limit()) == ("30s", "0")
    with limited_waits(), transaction.atomic():
        assert idle_limit() == "30s"
    with transaction.atomic():
        assert action(idle_limit)() == "0"


@pytest.mark.browser
def test_a_held_form_is_sent_again_whole(page_of):
    page = page_of(person("lead", "analyst"), locale="zh-CN")
    page.goto(reverse("ratings:new_issuer"))
    page.fill("[name=name]", name := '虚构"甲"<公司>')
    with lock_held_elsewhere():
        page.click("main button.btn-primary")
        expect(page.locator("h1")).to_have_text("系统繁忙")
        page.evaluate("name => htmx.ajax('POST', location.href, {values: {name}})", name)
        expect(page.locator("#request-failed")).to_contain_text("本次操作尚未保存")
    page.click("main button.btn-primary")
    expect(page.locator("h1")).to_contain_text(name)


@pytest.mark.django_db(transaction=True)
def test_a_shared_form_is_read_and_saved_in_one_transaction(rf):
    view = saves_in_turn(lambda request: connection.in_atomic_block)
    assert (view(rf.post("/")), view(rf.get("/"))) == (True, False)
