"""Mail through the product's own settings, to SMTP servers on loopback."""

import runpy
import ssl
from datetime import timedelta

import pytest
from aiosmtpd.controller import Controller
from django.db.models import F
from django.utils import timezone

from accounts.home.waiting import notify
from accounts.sign_in.passwords import request_password_reset
from core.jobs import run_due_jobs
from core.models import Job
from notchbook.paths import ROOT
from tests.support.cast import person
from tests.support.certificates import server_certificate
from tests.support.processes import free_port


class Mailbox:
    def __init__(self):
        self.received, self.replies = [], {}

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        envelope.rcpt_tos.append(address)
        return self.replies.get("RCPT", "250 OK")

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        if "DATA" not in self.replies:
            self.received += envelope.rcpt_tos
        return self.replies.get("DATA", "250 OK")


@pytest.fixture
def configure(settings, monkeypatch):
    def read_settings(url, authority=""):
        monkeypatch.setenv("SMTP_URL", url)
        monkeypatch.setenv("NOTCHBOOK_CA_FILE", authority)
        for name, value in runpy.run_path(str(ROOT / "notchbook" / "settings.py")).items():
            if name.startswith("EMAIL_") or name == "CA_FILE":
                setattr(settings, name, value)

    return read_settings


@pytest.fixture
def smtp(db, configure):
    servers = []

    def start(scheme="smtp", authority="", **options):
        servers.append(server := Controller(Mailbox(), "127.0.0.1", free_port(), **options))
        server.start()
        configure(f"{scheme}://127.0.0.1:{server.port}", authority)
        return server.handler

    yield start
    for server in servers:
        server.stop()


def task():
    notify([person("lead")], "An invented task", "/")


def reset():
    request_password_reset(person("lead").email)


def run_after_the_pause():
    """Returns how long the pause was."""
    pause = max(Job.objects.get().claimable_at - timezone.now(), timedelta())
    Job.objects.update(created_at=F("created_at") - pause, claimable_at=timezone.now())
    assert run_due_jobs() == 1
    return pause


@pytest.mark.parametrize("queue", [task, reset])
@pytest.mark.parametrize("step", ["RCPT", "DATA"])
def test_a_temporary_failure_is_outwaited(smtp, queue, step):
    mailbox = smtp()
    mailbox.replies[step] = "451 Try later"
    queue()
    for _ in range(12):
        run_after_the_pause()
    mailbox.replies.clear()
    run_after_the_pause()
    assert (Job.objects.get().state, mailbox.received) == ("done", ["lead@example.com"])


def test_a_server_that_is_down_is_tried_for_about_a_day(db, configure):
    configure(f"smtp://127.0.0.1:{free_port()}")
    task()
    pauses = []
    while Job.objects.get().unfinished:
        pauses.append(run_after_the_pause())
    assert timedelta(hours=23) < sum(pauses, timedelta()) < timedelta(hours=25)
    assert max(pauses) <= timedelta(minutes=10)


@pytest.mark.parametrize("step", ["RCPT", "DATA"])
def test_a_permanent_failure_fails_at_once(smtp, step):
    smtp().replies[step] = "550 No such user"
    task()
    run_due_jobs()
    assert Job.objects.filter(state="failed", attempts=1, error__contains="No such user").exists()


@pytest.mark.parametrize("scheme", ["smtps", "smtp+ssl", "smtp+tls"])
@pytest.mark.parametrize("fault", [None, "unknown authority", "another host"])
def test_tls_checks_the_server(smtp, tmp_path, scheme, fault):
    files = server_certificate(tmp_path, "DNS:other.invalid" if fault == "another host" else "IP:127.0.0.1")
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(files.certificate, files.key)
    tls = {"tls_context" if scheme == "smtp+tls" else "ssl_context": context}
    mailbox = smtp(scheme, "" if fault == "unknown authority" else files.authority, **tls)
    task()
    run_due_jobs()
    job = Job.objects.get()
    assert (job.state, len(mailbox.received)) == (("failed", 0) if fault else ("done", 1))
    assert ("CERTIFICATE_VERIFY_FAILED" in job.error) == bool(fault)


def test_smtps_defaults_to_its_own_port(configure, settings):
    configure("smtps://127.0.0.1")
    assert settings.EMAIL_PORT == 465


def test_a_missing_authority_stops_the_start(configure, tmp_path):
    with pytest.raises(SystemExit, match="NOTCHBOOK_CA_FILE must name a readable file"):
        configure("smtps://127.0.0.1", str(tmp_path / "none.pem"))
