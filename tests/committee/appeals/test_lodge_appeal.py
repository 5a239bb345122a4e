from datetime import datetime, time, timedelta

from django.utils.timezone import make_aware

from committee.appeals.feedback import lodge_appeal, tell_issuer
from committee.records import feedback_of
from committee.voting.decisions import standing_decision
from core import clock
from core.files.storage import write_file
from ratings.assignments.actions import attach_source_file
from tests.support.committee import appeal, decide, review
from tests.support.refusals import refused
from tests.support.worksheets import submit


def test_the_one_appeal_goes_to_the_committee_again_on_a_new_revision(cast, decided):
    appeal(cast, decided)
    assert (decided.stage, standing_decision(decided)) == ("worksheet", None)
    assert [file["name"] for file in feedback_of(decided)["material"]] == ["虚构增资协议.txt"]
    submit(cast, decided)
    review(cast, decided)
    second = decide(cast, decided, outlook="positive")
    assert (second.on_appeal, second.revision.number) == (True, 2)
    assert (decided.stage, standing_decision(decided), decided.decisions.count()) == ("report", second, 2)
    with refused("one appeal"):
        lodge_appeal(cast.lead, decided, "Once more", [write_file("more.txt", b"more")])


def test_it_needs_grounds_and_material_that_the_committee_did_not_have(cast, reviewed):
    attach_source_file(cast.lead, reviewed, write_file("accounts.txt", b"known"))
    decide(cast, reviewed)
    tell_issuer(cast.lead, reviewed)
    for material in ([], [write_file("renamed.txt", b"known")], [write_file("empty.txt", b"")]):
        with refused("needs new material"):
            lodge_appeal(cast.lead, reviewed, "We disagree", material)
    with refused("Give the grounds"):
        lodge_appeal(cast.lead, reviewed, " ", [write_file("new.txt", b"new")])


def test_it_must_arrive_by_the_last_day(cast, decided):
    last_day = tell_issuer(cast.lead, decided).appeal_by
    with clock.travel_to(make_aware(datetime.combine(last_day + timedelta(1), time(9)))):
        with refused(f"ended on {last_day}"):
            lodge_appeal(cast.lead, decided, "New capital", [write_file("new.txt", b"new")])
        lodge_appeal(cast.lead, decided, "New capital", [write_file("new.txt", b"new")], on=last_day)
    assert decided.stage == "worksheet"
