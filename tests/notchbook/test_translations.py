import re
from collections import defaultdict

import polib
import pytest

from notchbook.paths import ROOT, locale_folders
from notchbook.translations.catalogues import catalogue_path
from notchbook.translations.extraction import Message, messages_by_catalogue

PLACEHOLDER = re.compile(r"%\(\w+\)[sd]|\{\w+\}")


def entries(folder):
    return {
        Message(entry.msgctxt or "", entry.msgid, entry.msgid_plural): entry.msgstr
        or entry.msgstr_plural.get(0)
        for entry in polib.pofile(str(catalogue_path(folder)))
    }


@pytest.fixture(scope="module")
def in_source():
    return messages_by_catalogue()


@pytest.mark.parametrize("folder", locale_folders(), ids=lambda folder: str(folder.parent.relative_to(ROOT)))
def test_the_catalogue_translates_exactly_what_the_source_says(folder, in_source):
    translated = entries(folder)
    assert {message for message, chinese in translated.items() if chinese} == in_source[folder]
    for message, chinese in translated.items():
        assert set(PLACEHOLDER.findall(chinese)) == set(PLACEHOLDER.findall(message.plural or message.text))


def test_catalogues_agree_because_django_merges_them():
    wordings = defaultdict(set)
    for folder in locale_folders():
        for message, chinese in entries(folder).items():
            wordings[message].add(chinese)
    assert {message: found for message, found in wordings.items() if len(found) > 1} == {}
