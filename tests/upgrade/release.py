"""Run the released code, taken from git, on an installation."""

import os
import subprocess
import sys
import tarfile
import tempfile
from contextlib import suppress
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, version
from io import BytesIO
from pathlib import Path
from shutil import which

from packaging.requirements import Requirement

from tests.support.needs import unavailable

RELEASE = "0c6519e"
HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def unpack_release(folder):
    """The folders to import from: its code, and the packages that it pinned and this environment lacks."""
    if not which("git"):
        unavailable("git is not on PATH")
    archived = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True)
    if archived.returncode:
        unavailable(f"this checkout lacks the release, commit {RELEASE}: {archived.stderr.decode()}")
    with tarfile.open(fileobj=BytesIO(archived.stdout)) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    missing = missing_pins((folder / "requirements.txt").read_text())
    return [folder, packages_folder(missing)] if missing else [folder]


def missing_pins(requirements):
    """Those that today's code has dropped, or takes in another version."""
    pins = [Requirement(line) for line in requirements.splitlines() if line and not line.startswith("#")]
    return [str(pin) for pin in pins if (not pin.marker or pin.marker.evaluate()) and not _installed(pin)]


def _installed(pin):
    try:
        return version(pin.name) in pin.specifier
    except PackageNotFoundError:
        return False


def packages_folder(pins):
    """Installed once, and outside the environment, so that today's code cannot come to rely on them."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "notchbook"
    folder = cache / f"release-{sha256(repr([sys.version, pins]).encode()).hexdigest()[:16]}"
    if not folder.exists():
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            partial = Path(scratch) / "packages"
            command = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", partial, *pins]
            done = subprocess.run(command, capture_output=True, text=True, timeout=900)
            if done.returncode:
                unavailable(f"pip could not install what the release needs: {done.stderr}")
            with suppress(OSError):  # Another test process got there first.
                partial.rename(folder)
    return folder


def run_script(name, folders, installation, *arguments):
    """Run a script of this folder. The first of `folders` has the code, its `tests.support` included."""
    path = os.pathsep.join(map(str, folders))
    variables = {"PYTHONPATH": path, "DJANGO_SETTINGS_MODULE": "notchbook.settings"}
    done = subprocess.run(
        [sys.executable, "-P", HERE / name, *arguments],
        env=installation.environment | variables,
        cwd=folders[0],
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert done.returncode == 0, done.stdout + done.stderr
