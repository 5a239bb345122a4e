"""Run the reader in the test's own process."""

from ratings.statements.reader.messages import words_of
from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Options, Source
from tests.support.statements import as_text


def read_files(*files, **options):
    """Each file is a Source, or rows to be saved as CSV."""
    sources = [f if isinstance(f, Source) else as_text(f, f"{n}.csv") for n, f in enumerate(files, 1)]
    return read(sources, Options(**options))


def in_yuan(text, unit="单位：元;"):
    """A small CSV file. A semicolon ends a row."""
    return Source("报表.csv", f"{unit}{text};".replace(";", "\n").encode())


def figures(*files, **options):
    reading = read_files(*files, **options)
    assert (said(reading.errors), reading.open_questions) == ("", [])
    return reading.statements()


def said(notices):
    return "\n".join(words_of(notice).en for notice in notices)


def codes(notices):
    return [notice.code for notice in notices]
