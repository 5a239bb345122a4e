import os
import shutil
import subprocess
from urllib.parse import unquote

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from compliance.packs.verification import check_pack
from core.files.names import portable_name
from core.files.storage import download, write_file
from ratings.assignments.actions import attach_source_file
from ratings.issuers.actions import create_issuer
from tests.support.cast import started_rating
from tests.support.needs import unavailable
from tests.support.reports import issued_rating

LONG = "虚构" * 50


def unpacked(response, folder):
    """Saved under the name that the server gave, and opened by the real `unzip`."""
    archive = folder / unquote(response["Content-Disposition"].split("''")[1])
    archive.write_bytes(response.getvalue())
    unzip = shutil.which("unzip") or unavailable("unzip is not on PATH")
    command = [unzip, "-q", archive, "-d", folder / "out"]
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL, env=os.environ | {"LC_ALL": "C.UTF-8"})
    return archive, folder / "out"


def test_a_pack_with_long_names_opens_and_checks(cast, client_of, tmp_path):
    rating = started_rating(cast, issuer=create_issuer(cast.lead, name=LONG))
    names = [f"{LONG}.xlsx", f"{LONG}.xlsx", "𠮷" * 110 + ".pdf", "NUL.txt"]
    for number, name in enumerate(names):
        attach_source_file(cast.lead, rating, write_file(name, b"Invented %d" % number))
    response = client_of(cast.compliance).get(reverse("compliance:pack", args=[rating.pk]))
    archive, out = unpacked(response, tmp_path)
    subprocess.run(["sha256sum", "--strict", "-c", "SHA256SUMS"], cwd=out, check=True)
    sources = [(path.suffix, path.read_bytes()) for path in sorted((out / "sources").iterdir())]
    assert sources == [(s, b"Invented %d" % n) for n, s in enumerate([".xlsx", ".xlsx", ".pdf", ".txt"])]
    assert not check_pack(archive).problems


def test_the_registers_zip_opens_with_a_long_issuer(cast, client_of, tmp_path):
    report = issued_rating(cast, issuer=create_issuer(cast.lead, name=LONG)).reports.get()
    asked = {"data": {"report": report.pk}, "headers": {"Accept-Language": "zh-hans"}}
    response = client_of(cast.compliance).get(reverse("compliance:reports_zip"), **asked)
    (pdf,) = unpacked(response, tmp_path)[1].iterdir()
    assert (pdf.name.startswith(report.number), pdf.suffix) == (True, ".pdf")


@pytest.mark.parametrize("name", ["CON", "nul.txt", "Com1.tar.gz", "LPT¹.pdf", "aux .pdf"])
def test_a_download_is_never_named_as_a_windows_device(cast, name):
    assert download(cast.lead, name, b"").filename == f"_{name}"


@pytest.mark.parametrize("name", ["console.txt", "COM10.pdf", "虚构 2025 年报.xlsx"])
def test_an_ordinary_name_is_left_alone(name):
    assert portable_name(name) == name


@given(st.text("a虚𠮷. /", max_size=150), st.text("a虚𠮷. /", max_size=150))
def test_names_fit_and_stay_apart(head, tail):
    one, other = (portable_name(f"{head}{middle}{tail}.pdf") for middle in "12")
    assert one != other
    assert (len(one.encode()) <= 230, one.endswith(".pdf"), portable_name(one)) == (True, True, one)
