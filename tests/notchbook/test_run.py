"""A first `./run`, with two tiny packages for Notchbook's and a few lines for its server."""

import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest

from tests.upgrade.release import ROOT

pytestmark = pytest.mark.long
SERVER = """
import importlib.util, pathlib, sys, time
import tiny_base
print("serving", *sys.argv[1:], "with OCR" if importlib.util.find_spec("tiny_ocr") else "without OCR")
while "--brief" not in sys.argv and pathlib.Path(sys.prefix, "ocr.partial").exists():
    time.sleep(0.05)
print("OCR found:", bool(importlib.util.find_spec("tiny_ocr")))
"""


def write_wheel(folder, name):
    with ZipFile(folder / f"{name}-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}.py", "")
        wheel.writestr(f"{name}-1.dist-info/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
        wheel.writestr(f"{name}-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{name}-1.dist-info/RECORD", "")


def test_it_serves_before_ocr_is_installed_and_takes_an_interrupted_install_up_again(tmp_path):
    def run(*arguments):
        local = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path), "NOTCHBOOK_OCR": "1"}
        environment = os.environ | local | {"PYTHON": sys.executable}
        # Its pipes close only when what it left in the background has ended too.
        return subprocess.run(
            [tmp_path / "run", *arguments], env=environment, capture_output=True, text=True, check=True
        )

    shutil.copy(ROOT / "run", tmp_path)
    (tmp_path / "manage.py").write_text(SERVER)
    (tmp_path / "requirements.txt").write_text("tiny-base==1\n")
    (tmp_path / "requirements-ocr.txt").write_text("tiny-base==1\ntiny-ocr==1\n")
    for name in ("tiny_base", "tiny_ocr"):
        write_wheel(tmp_path, name)

    first = run("--brief")
    assert first.stdout == "serving serve --demo --brief without OCR\nOCR found: False\n"
    assert all(f"[Set-up {step}/3]" in first.stderr for step in (1, 2, 3))
    assert "could not be installed" not in first.stderr
    assert not (tmp_path / ".venv/ocr.partial").exists()

    second = run("serve")
    assert second.stdout == "serving serve --no-demo without OCR\nOCR found: True\n"
    assert "Set-up" not in second.stderr
    assert run("ocr").stderr == ""

    (tmp_path / "requirements-ocr.txt").write_text("tiny-ocr==2\n")
    failed = run()
    assert "OCR could not be installed" in failed.stderr
    assert "OCR found: True" in failed.stdout
    assert "OCR" not in run().stderr
