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
