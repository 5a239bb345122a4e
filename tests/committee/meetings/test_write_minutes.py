import json

from accounts.people.actions import update_person
from committee.meetings.actions import write_minutes
from committee.records import minutes_of
from core.refusals import Forbidden
from tests.support.refusals import refused


def test_the_chair_adds_to_the_minutes_after_the_decision(cast, decided):
    write_minutes(cast.chair, decided, "Liquidity was discussed.")
    write_minutes(cast.chair, decided, "Correction: so was leverage.")
    minutes = json.loads(json.dumps(minutes_of(decided)))
    (meeting,) = minutes["meetings"]
    assert [note["text"] for note in meeting["notes"]] == [
        "Liquidity was discussed.",
        "Correction: so was leverage.",
    ]
    assert meeting["rounds"][0]["counts"] == {"agree": 5, "dissent": 0, "abstain": 0}
    assert minutes["decisions"][0]["grade"] == decided.revision.model_grade


def test_blank_and_repeated_text_is_refused(cast, convened):
    with refused("Write something"):
        write_minutes(cast.chair, convened, " ")
    write_minutes(cast.chair, convened, "Opened at ten.")
    with refused("already in the minutes"):
        write_minutes(cast.chair, convened, "Opened at ten.")


def test_another_member_writes_them_only_once_the_chair_has_left(cast, decided):
    with refused("Only the chair", Forbidden):
        write_minutes(cast.members[1], decided, "Notes")
    update_person(None, cast.chair, is_active=False)
    assert write_minutes(cast.members[1], decided, "Notes").author == cast.members[1]
