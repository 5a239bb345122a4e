"""Issuers' real filings, kept outside the project. `tests.benchmarks.filings` scores the scans."""

import json

from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Options, Source
from tests.support.filings.scoring import score


def test_each_text_filing_gives_its_statements_and_its_notes(shared):
    labelled = {
        path.parent: json.loads(path.read_text("utf-8"))
        for path in (shared / "filings").glob("*/expected.json")
    }
    text = {folder: expected for folder, expected in labelled.items() if not expected["scanned"]}
    assert text
    for folder, expected in text.items():
        reading = read([Source("filing.pdf", (folder / "filing.pdf").read_bytes())], Options())
        assert (reading.errors, reading.scanned) == ([], []), folder.name
        assert not any(question.stops_reading for question in reading.questions), folder.name
        found = score(expected, reading.statements(), reading.unconfirmed_statements())
        assert (found.wrong, found.missed, found.notes_missed) == ([], [], []), folder.name
