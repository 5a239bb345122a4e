from functools import partial
from unittest import mock

import pytest

from core import parallel
from methodologies.impact import batch, running
from ratings.history.outstanding import outstanding_ratings
from ratings.scenarios.shocks import Shock
from ratings.stress.rerating import stressed
from tests.support.reports import issued_rating


@pytest.mark.long
def test_helper_processes_give_the_rows_that_this_one_gives(cast, monkeypatch):
    version, [rating] = issued_rating(cast).version, outstanding_ratings()[1]
    monkeypatch.setattr(parallel, "usable_cores", lambda: 2)
    monkeypatch.setattr(parallel, "ALONE_SECONDS", 0)
    monkeypatch.setattr(batch, "report_progress", mock.Mock())
    has_loaded, answers, given = parallel._Helper.has_loaded, parallel._Helper.answers_to, []
    monkeypatch.setattr(
        parallel._Helper, "has_loaded", lambda one: one._connection.poll(60) and has_loaded(one)
    )
    monkeypatch.setattr(
        parallel._Helper, "answers_to", lambda *asked: given.append(answers(*asked)) or given[-1]
    )
    for row_of in (
        partial(running._under_draft, version.source),
        partial(stressed, shocks=[Shock("revenue", "-60")], every_year=True),
    ):
        row = row_of(rating, version.definition)
        assert batch.rerate_all(None, 3, [rating] * 3, row_of) == [row] * 3
        assert given[-1] == [row] * 2
