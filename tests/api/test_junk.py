"""Schemathesis seldom gets past a body's first check, so here each part of a sound body is spoilt in turn."""

import json

import pytest

from methodologies.versions.api import EXAMPLE
from tests.api.test_statements import SENT
from tests.support.api import caller
from tests.support.cast import started_rating

JUNK = ["null", "true", "[]", "[{}]", '{"": {}}', '""', '"\\u0000"', '"\\ud800"', '"²"']
JUNK += ["1e999999", "1e-60", "NaN"]
HOLE = "@@"


def holed(node):
    """Copies with one value, or one key, replaced by the hole."""
    yield HOLE
    if isinstance(node, dict):
        for key, part in node.items():
            yield {HOLE if name == key else name: value for name, value in node.items()}
            yield from (node | {key: copy} for copy in holed(part))
    elif isinstance(node, list):
        yield from ([copy, *node[1:]] for copy in holed(node[0]))


@pytest.mark.long
def test_junk_anywhere_in_a_body_gets_an_answer(cast, settings):
    settings.API_CALLS_A_MINUTE = 10**6
    rating, api, statuses = started_rating(cast), caller(cast.lead), set()
    sent = SENT | {"statements": {"2025": {"cash": 1}}, "issuer": rating.issuer.name, "replace": True}
    for path, body in [("/cases/rate", EXAMPLE), (f"/worksheets/{rating.pk}/statements", sent)]:
        for copy in holed(body):
            for junk in JUNK:
                statuses.add(api.post(path, json.dumps(copy).replace(f'"{HOLE}"', junk)).status_code)
    assert statuses == {200, 400, 409, 422}
