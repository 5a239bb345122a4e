"""A real LDAP directory and a real OpenID provider on loopback, with invented people."""

import os
import shutil
import socket
import subprocess
import threading
import time
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace

from tests.support.certificates import server_certificate
from tests.support.needs import unavailable

BASE = "dc=example,dc=com"
MANAGER, MANAGER_PASSWORD = f"cn=manager,{BASE}", "an invented manager's password"
SLAPD_CONFIG = """
include /etc/ldap/schema/core.schema
include /etc/ldap/schema/cosine.schema
include /etc/ldap/schema/inetorgperson.schema
modulepath /usr/lib/ldap
moduleload back_mdb
# As Active Directory does, take a name with an empty password for an anonymous bind.
allow bind_anon_dn
TLSCertificateFile {tls.certificate}
TLSCertificateKeyFile {tls.key}
database mdb
dbnosync
suffix "{base}"
rootdn "{manager}"
rootpw "{password}"
directory {folder}
"""


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running_directory(folder):
    """Yields its `port`, its `tls_port`, its `authority` and a `manager`'s connection."""
    slapd = shutil.which("slapd", path=f"{os.environ['PATH']}:/usr/sbin")
    if not (slapd and Path("/etc/ldap/schema").is_dir() and find_spec("ldap")):
        unavailable("slapd or the ldap extra is not installed")
    import ldap

    tls, (port, tls_port) = server_certificate(folder), _free_ports()
    config = SLAPD_CONFIG.format(
        tls=tls, base=BASE, manager=MANAGER, password=MANAGER_PASSWORD, folder=folder
    )
    (folder / "slapd.conf").write_text(config)
    urls = f"ldap://127.0.0.1:{port} ldaps://127.0.0.1:{tls_port}"
    with subprocess.Popen([slapd, "-d", "0", "-f", folder / "slapd.conf", "-h", urls]) as process:
        try:
            deadline = time.monotonic() + 30
            while not _listens(port):
                assert process.poll() is None, "slapd stopped"
                assert time.monotonic() < deadline, "slapd did not start"
                time.sleep(0.05)
            manager = ldap.initialize(f"ldap://127.0.0.1:{port}")
            manager.simple_bind_s(MANAGER, MANAGER_PASSWORD)
            manager.add_s(BASE, [("objectClass", [b"domain"]), ("dc", [b"example"])])
            yield SimpleNamespace(
                port=port, tls_port=tls_port, authority=tls.authority, manager=manager, process=process
            )
        finally:
            process.kill()


def _free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as two:
        return one.getsockname()[1], two.getsockname()[1]


def add_entry(directory, uid, password, cn=None):
    values = {
        "objectClass": "inetOrgPerson",
        "uid": uid,
        "cn": cn or uid,
        "sn": "虚构",
        "userPassword": password,
    }
    name = f"cn={values['cn']},{BASE}"
    directory.manager.add_s(name, [(key, [value.encode()]) for key, value in values.items()])
    return name


@contextmanager
def running_openid_provider(tls=None):
    """Yields its `issuer` and its Flask `app`. Its page signs in whichever subject is typed."""
    from oidc_provider_mock import app
    from werkzeug.serving import make_server

    provider = app(require_nonce=True)
    context = (str(tls.certificate), str(tls.key)) if tls else None
    server = make_server("127.0.0.1", 0, provider, threaded=True, ssl_context=context)
    thread = threading.Thread(target=server.serve_forever, args=[0.05])
    thread.start()
    try:
        yield SimpleNamespace(issuer=f"http{'s' * bool(tls)}://127.0.0.1:{server.server_port}", app=provider)
    finally:
        server.shutdown()
        thread.join()
        server.server_close()
