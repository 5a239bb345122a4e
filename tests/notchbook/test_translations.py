import ast
import os
import re
import shutil
import subprocess
import sys

import polib
import pytest

from notchbook.paths import PACKAGES, ROOT
from notchbook.translations import CATALOGUE
from tests.support.needs import unavailable

PLACEHOLDER = re.compile(r"%\(\w+\)[sd]|\{\w+\}")
TRANSLATES = re.compile(r"_|n?p?gettext(_lazy|_noop)?")


def entries(path):
    return {
        (entry.msgctxt, entry.msgid, entry.msgid_plural): entry.msgstr or entry.msgstr_plural.get(0)
        for entry in polib.pofile(str(path))
        if not entry.fuzzy
    }


@pytest.fixture
def in_source(tmp_path):
    """The catalogue as `makemessages` leaves it, in a copy of the source."""
    if not shutil.which("xgettext"):
        unavailable("GNU gettext is not installed")
    for name in (*PACKAGES, "templates"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "manage.py", tmp_path)
    (tmp_path / "accounts" / "locale").mkdir(exist_ok=True)  # As 1.0.0 leaves behind in a checkout.
    own_settings = os.environ | {"DJANGO_SETTINGS_MODULE": "notchbook.settings"}
    subprocess.run([sys.executable, "manage.py", "makemessages"], cwd=tmp_path, env=own_settings, check=True)
    return set(entries(tmp_path / CATALOGUE.relative_to(ROOT)))


def test_the_catalogue_translates_exactly_what_the_source_says(in_source):
    translated = entries(CATALOGUE)
    assert {message for message, chinese in translated.items() if chinese} == in_source


def test_a_translation_keeps_its_placeholders():
    for (_context, text, plural), chinese in entries(CATALOGUE).items():
        assert set(PLACEHOLDER.findall(chinese)) == set(PLACEHOLDER.findall(plural or text))


def test_no_message_hides_in_an_f_string_where_xgettext_would_miss_it():
    hidden = [
        f"{path.relative_to(ROOT)}:{call.lineno}"
        for package in PACKAGES
        for path in (ROOT / package).rglob("*.py")
        for text in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(text, ast.JoinedStr)
        for call in ast.walk(text)
        if isinstance(call, ast.Call) and TRANSLATES.fullmatch(getattr(call.func, "id", ""))
    ]
    assert hidden == []
