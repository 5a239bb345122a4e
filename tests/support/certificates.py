"""An invented certificate authority, for TLS servers on loopback."""

import subprocess
from types import SimpleNamespace


def _certificate(folder, name, *options):
    files = SimpleNamespace(certificate=folder / f"{name}.pem", key=folder / f"{name}.key")
    command = ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"]
    command += ["-subj", f"/CN=Invented {name}", "-out", files.certificate, "-keyout", files.key, *options]
    subprocess.run(command, check=True, capture_output=True)
    return files


def server_certificate(folder, name="IP:127.0.0.1"):
    """Its `certificate` and `key`, and the `authority` that signed it."""
    authority = _certificate(folder, "authority", "-addext", "keyUsage=keyCertSign")
    signed = ["-CA", authority.certificate, "-CAkey", authority.key]
    extensions = ["-addext", f"subjectAltName={name}", "-addext", "basicConstraints=CA:FALSE"]
    server = _certificate(folder, "server", *signed, *extensions)
    server.authority = str(authority.certificate)
    return server


def signing_file(folder, *options, key=("rsa:2048",), password="口令 1", export=(), holder="虚构评级公司"):
    """A PKCS #12 file, as OpenSSL makes one. `options` go to `req`, and `export` to `pkcs12`."""
    authority = _certificate(folder, "authority", "-addext", "keyUsage=keyCertSign")
    request = ["req", "-x509", "-utf8", "-nodes", "-subj", f"/CN={holder}", "-newkey", *key, "-days", "90"]
    request += [
        "-CA",
        authority.certificate,
        "-CAkey",
        authority.key,
        "-out",
        "own.pem",
        "-keyout",
        "own.key",
    ]
    pack = ["pkcs12", "-export", "-in", "own.pem", "-inkey", "own.key", "-certfile", authority.certificate]
    for command in ([*request, *options], [*pack, "-passout", f"pass:{password}", *export]):
        done = subprocess.run(["openssl", *command], cwd=folder, check=True, capture_output=True)
    return done.stdout
