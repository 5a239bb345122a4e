"""PgBouncer in transaction mode, where each transaction may run on another connection."""

import os
import select
import shutil
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

from django.db import connection

from tests.support.needs import unavailable
from tests.support.processes import free_port, listening

CONFIGURATION = """
[databases]
* = host=127.0.0.1 port={relay} {login}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 4
min_pool_size = 4
server_round_robin = 1
"""


@contextmanager
def _relay(host, port):
    """PgBouncer will not run as root. Through this, PostgreSQL's peer authentication still sees our user."""

    class Forward(socketserver.BaseRequestHandler):
        def handle(self):
            local = host.startswith("/")
            with socket.socket(socket.AF_UNIX if local else socket.AF_INET) as server, suppress(OSError):
                server.connect(f"{host}/.s.PGSQL.{port}" if local else (host, port))
                self.request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                other = {server: self.request, self.request: server}
                while data := (ready := select.select(other, [], [])[0][0]).recv(2**16):
                    other[ready].sendall(data)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Forward) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        try:
            yield relay.server_address[1]
        finally:
            relay.shutdown()


@contextmanager
def behind_pgbouncer(site):
    """Points the installation at a new PgBouncer, and yields its process."""
    search = f"{os.environ['PATH']}:/usr/sbin"
    program = shutil.which("pgbouncer", path=search) or unavailable("pgbouncer is not installed")
    connection.ensure_connection()
    server, port = connection.connection.info, free_port()
    login = f"user={server.user}" + (f" password={server.password}" if server.password else "")
    with _relay(server.host, server.port) as relay:
        site.logs.mkdir(exist_ok=True)
        (file := site.logs / "pgbouncer.ini").write_text(
            CONFIGURATION.format(relay=relay, login=login, port=port)
        )
        process = site.spawn(program, *(["--user=nobody"] if os.getuid() == 0 else []), file)
        site.wait_for(lambda: listening(port) or process.poll() is not None)
        assert process.poll() is None, site.log()
        database = urlsplit(site.environment["DATABASE_URL"]).path
        site.environment["DATABASE_URL"] = f"postgres://127.0.0.1:{port}{database}"
        yield process
