"""Compile the Chinese catalogues without GNU gettext, which users' machines may lack."""

import os
from pathlib import Path

import polib

from notchbook.paths import INSTALLED, locale_folders


def catalogue_path(locale_folder: Path) -> Path:
    return locale_folder / "zh_Hans" / "LC_MESSAGES" / "django.po"


def compile_stale() -> None:
    if INSTALLED:
        return
    for source in map(catalogue_path, locale_folders()):
        target = source.with_suffix(".mo")
        if source.exists() and (not target.exists() or target.stat().st_mtime < source.stat().st_mtime):
            # Another process may be reading the catalogue.
            partial = target.with_name(f"{os.getpid()}.mo")
            polib.pofile(str(source)).save_as_mofile(str(partial))
            partial.replace(target)
