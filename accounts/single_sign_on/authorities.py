"""The certificate authorities that may vouch for a provider: the system's and the agency's own."""

import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile

from django.conf import settings


@contextmanager
def authorities_file(library_default: str | None) -> Iterator[str]:
    """Requests and OpenLDAP each take one file, which replaces what they trust by default."""
    system = ssl.get_default_verify_paths()
    in_folder = Path(system.capath).glob("*.[0-9]") if system.capath and not system.cafile else ()
    named = {Path(name) for name in (system.cafile, library_default, settings.CA_FILE) if name}
    with NamedTemporaryFile(suffix=".pem") as bundle:
        for path in {*named, *in_folder}:
            if path.is_file():
                bundle.write(path.read_bytes() + b"\n")
        bundle.flush()
        yield bundle.name
