from datetime import datetime, time, timedelta

import pytest
from django.utils.timezone import make_aware

from committee.appeals.feedback import record_feedback, tell_issuer
from committee.voting.decisions import standing_decision
from core import clock
from tests.support.refusals import refused


def test_acceptance_moves_on_to_the_report(cast, decided, mailed):
    with refused("Record first when the issuer was told"):
        record_feedback(cast.lead, decided)
    tell_issuer(cast.lead, decided)
    record_feedback(cast.lead, decided, "accepted", "By letter")
    assert (decided.stage, standing_decision(decided)) == ("report", decided.decisions.get())
    assert mailed() == {("second", "Prepare the report")}
    with refused("Report sign-off"):
        record_feedback(cast.lead, decided)


@pytest.mark.parametrize("answer", ["silent", "objected"])
def test_nothing_else_cuts_short_the_time_to_appeal(cast, decided, answer):
    last_evening = make_aware(datetime.combine(tell_issuer(cast.lead, decided).appeal_by, time(23)))
    with clock.travel_to(last_evening), refused("may appeal until"):
        record_feedback(cast.lead, decided, answer, "By telephone")
    with clock.travel_to(last_evening + timedelta(hours=2)):
        with refused("may appeal until"):
            record_feedback(cast.lead, decided, "appealed", "Without material")
        record_feedback(cast.lead, decided, answer, "By telephone")
    assert decided.stage == "report"


def test_silence_is_not_dated_within_the_time_to_appeal(cast, decided):
    notice = tell_issuer(cast.lead, decided)
    with clock.travel_to(clock.now() + timedelta(days=30)):
        with refused("The date must lie between"):
            record_feedback(cast.lead, decided, "silent", on=notice.appeal_by)
        assert record_feedback(cast.lead, decided, "silent", on=notice.appeal_by + timedelta(days=1))
