import shutil

import pytest

from core.models import Job
from notchbook import variables
from tests.support.certificates import server_certificate
from tests.support.needs import unavailable
from tests.support.processes import free_port, listening


@pytest.mark.processes
@pytest.mark.parametrize("fault", [None, "unknown authority", "another host"])
def test_a_worker_checks_the_brokers_certificate(site, tmp_path, fault):
    files = server_certificate(tmp_path, "DNS:other.invalid" if fault == "another host" else "IP:127.0.0.1")
    program, port = shutil.which("redis-server") or unavailable("redis-server is not on PATH"), free_port()
    tls = ["--tls-port", str(port), "--tls-cert-file", files.certificate, "--tls-key-file", files.key]
    site.spawn(program, "--bind", "127.0.0.1", "--port", "0", "--save", "", "--tls-auth-clients", "no", *tls)
    site.wait_for(lambda: listening(port))
    site.environment["REDIS_URL"] = f"rediss://127.0.0.1:{port}/0"
    site.environment["NOTCHBOOK_CA_FILE"] = "" if fault == "unknown authority" else files.authority
    Job.objects.create(kind="invented")

    def taken():
        return not Job.objects.get(kind="invented").unfinished

    site.start("worker", "--concurrency=1")
    site.start("beat")
    site.wait_for(lambda: taken() or "CERTIFICATE_VERIFY_FAILED" in site.log())
    assert taken() == (fault is None)


@pytest.mark.parametrize(
    "option", ["ssl_cert_reqs=none", "ssl_cert_reqs=CERT_OPTIONAL", "ssl_check_hostname=False"]
)
def test_the_check_cannot_be_turned_off(monkeypatch, option):
    monkeypatch.setenv("REDIS_URL", f"rediss://127.0.0.1/0?{option}")
    with pytest.raises(SystemExit, match="NOTCHBOOK_CA_FILE"):
        variables.broker("REDIS_URL", "")
