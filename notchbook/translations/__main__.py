"""Bring catalogues in line with the source: `python -m notchbook.translations ratings committee`."""

import os
import sys

import django
import polib

from notchbook.paths import ROOT, locale_folders
from notchbook.translations.catalogues import catalogue_path
from notchbook.translations.extraction import Message, messages_by_catalogue

METADATA = {"Content-Type": "text/plain; charset=UTF-8", "Plural-Forms": "nplurals=1; plural=0;"}


def known_translations() -> dict[Message, str]:
    paths = [path for path in map(catalogue_path, locale_folders()) if path.exists()]
    return {
        Message(entry.msgctxt or "", entry.msgid, entry.msgid_plural): entry.msgstr or entry.msgstr_plural[0]
        for path in paths
        for entry in polib.pofile(str(path))
        if entry.translated()
    }


def update(area: str, known: dict[Message, str]) -> list[Message]:
    """Rewrite one catalogue, reusing the others' wording. Returns what is still untranslated."""
    path = catalogue_path(ROOT / area / "locale")
    path.parent.mkdir(parents=True, exist_ok=True)
    messages = sorted(messages_by_catalogue()[ROOT / area / "locale"])
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = METADATA
    for message in messages:
        entry = polib.POEntry(msgctxt=message.context or None, msgid=message.text)
        if message.plural:
            entry.msgid_plural, entry.msgstr_plural = message.plural, {0: known.get(message, "")}
        else:
            entry.msgstr = known.get(message, "")
        catalogue.append(entry)
    catalogue.save(str(path))
    return [message for message in messages if message not in known]


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "notchbook.settings")
    django.setup()
    for name in sys.argv[1:]:
        for missing in update(name, known_translations()):
            print(f"{name}: {missing.text}")
