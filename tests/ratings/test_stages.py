import pytest

from core.refusals import Refusal
from ratings.models import Stage
from ratings.stages import TRANSITIONS, move_to
from tests.support.worksheets import filled_rating


def test_every_stage_can_be_reached_and_only_the_last_two_are_final():
    assert {end for ends in TRANSITIONS.values() for end in ends} == set(Stage) == set(TRANSITIONS)
    assert [stage for stage, ends in TRANSITIONS.items() if not ends] == [Stage.ISSUED, Stage.ABANDONED]


@pytest.mark.parametrize("stage", [Stage.WORKSHEET, Stage.COMMITTEE, Stage.REPORT, Stage.ISSUED])
def test_a_worksheet_cannot_skip_its_review(cast, stage):
    rating = filled_rating(cast)
    with pytest.raises(Refusal):
        move_to(cast.lead, rating, stage)
    rating.refresh_from_db()
    assert rating.stage == Stage.WORKSHEET
