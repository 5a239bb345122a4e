"""Compile the Chinese catalogue without GNU gettext, which users' machines may lack."""

import os

import polib

from notchbook.paths import INSTALLED, LOCALE

CATALOGUE = LOCALE / "zh_Hans" / "LC_MESSAGES" / "django.po"


def compile_stale() -> None:
    compiled = CATALOGUE.with_suffix(".mo")
    if INSTALLED or (compiled.exists() and compiled.stat().st_mtime >= CATALOGUE.stat().st_mtime):
        return
    # Another process may be reading the catalogue.
    partial = compiled.with_name(f"{os.getpid()}.mo")
    polib.pofile(str(CATALOGUE)).save_as_mofile(str(partial))
    partial.replace(compiled)
