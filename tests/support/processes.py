"""Real servers, workers and brokers on loopback, which a test starts, kills and restarts."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, nullcontext, suppress
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlencode, urlsplit
from uuid import uuid4

import pytest
from django.conf import settings
from django.db import connection

from notchbook.paths import ROOT
from tests.support.needs import unavailable

PATIENCE_SECONDS = 180
CONFIGURATION = ("NOTCHBOOK_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "SMTP_URL", "PORT")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def postgresql_url(name):
    url = urlsplit(os.environ["DATABASE_URL"])
    return f"{url.scheme}://{url.netloc}/{name}?{url.query}"


class Installation:
    """Notchbook with its production settings, in processes of its own."""

    def __init__(self, logs, data, **variables):
        self.logs, self.data, self.port, self.processes = logs, data, free_port(), []
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(CONFIGURATION)}
        self.environment = inherited | {"NOTCHBOOK_DATA": str(data), "PORT": str(self.port)} | variables

    def manage(self, *arguments, status=0):
        """Everything that the command printed."""
        command = [sys.executable, ROOT / "manage.py", *arguments]
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True, timeout=300)
        assert done.returncode == status, done.stdout + done.stderr
        assert "Traceback" not in done.stderr, done.stderr
        return done.stdout + done.stderr

    def start(self, *arguments):
        return self.spawn(sys.executable, ROOT / "manage.py", *arguments)

    def serve(self, *arguments):
        self.wait_for(lambda: not listening(self.port))  # A killed server's children take a moment to go.
        server = self.start("serve", *arguments)
        self.wait_for(lambda: listening(self.port) or server.poll() is not None)
        assert server.poll() is None, self.log()
        return server

    def start_redis(self):
        """It keeps nothing on disk, and comes back on the same port."""
        program = shutil.which("redis-server") or unavailable("redis-server is not on PATH")
        url = self.environment.setdefault("REDIS_URL", f"redis://127.0.0.1:{free_port()}/0")
        port = urlsplit(url).port
        redis = self.spawn(program, "--bind", "127.0.0.1", "--port", str(port), "--save", "")
        self.wait_for(lambda: listening(port))
        return redis

    def kill(self, process):
        """With its whole group, and without warning."""
        if process in self.processes:
            self.processes.remove(process)
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def close(self):
        for process in self.processes[::-1]:
            self.kill(process)

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (outcome := condition()):
            assert time.monotonic() < deadline, f"Waited in vain. The processes said:\n{self.log()}"
            time.sleep(0.02)
        return outcome

    def request(self, path, *, session=None, data=None, headers=None):
        """A GET, or with `data` a POST. Redirects are not followed."""
        token = "t" * 32
        headers = {
            "Cookie": f"csrftoken={token}; sessionid={session or ''}",
            "X-CSRFToken": token,
            "Accept-Language": "en",
            "Content-Type": "application/x-www-form-urlencoded",
        } | (headers or {})
        server = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)
        try:
            server.request("GET" if data is None else "POST", path, urlencode(data or {}, True), headers)
            answer = server.getresponse()
            return SimpleNamespace(status=answer.status, headers=answer.headers, body=answer.read())
        finally:
            server.close()

    def log(self):
        return (self.logs / "processes.log").read_text()

    def spawn(self, *command):
        self.logs.mkdir(exist_ok=True)
        with (self.logs / "processes.log").open("a") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            process = subprocess.Popen(
                command, env=self.environment, cwd=self.logs, start_new_session=True, **streams
            )
        self.processes.append(process)
        return process


def on_this_database(logs):
    name = connection.settings_dict["NAME"]
    url = postgresql_url(name) if connection.vendor == "postgresql" else f"sqlite:///{name}"
    return Installation(logs, settings.DATA_DIR, DATABASE_URL=url)


@contextmanager
def new_database(template="template1"):
    """Its name, on the PostgreSQL server of this pass."""
    name = f"test_notchbook_{uuid4().hex}"
    with connection._nodb_cursor() as cursor:
        cursor.execute(f'CREATE DATABASE {name} TEMPLATE "{template}"')
    try:
        yield name
    finally:
        with connection._nodb_cursor() as cursor:
            cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def fresh(tmp_path, django_db_blocker):
    """An installation with an empty data folder and an empty database."""
    database = new_database() if connection.vendor == "postgresql" else nullcontext()
    with django_db_blocker.unblock(), database as name:
        url = postgresql_url(name) if name else ""
        installation = Installation(tmp_path / "fresh-logs", tmp_path / "fresh", DATABASE_URL=url)
        yield installation
        installation.close()


@pytest.fixture
def site(transactional_db, tmp_path):
    """An installation on the test's own database and data folder, so that both see the same agency."""
    installation = on_this_database(tmp_path / "site-logs")
    yield installation
    installation.close()
