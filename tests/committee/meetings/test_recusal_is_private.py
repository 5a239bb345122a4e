import json

from committee.records import minutes_of
from core.models import Job
from ratings.models import Declaration
from ratings.team.conflicts import declare_conflicts

GROUND = str(Declaration.Ground.OFFICE.label)


def test_the_minutes_and_mail_say_who_was_recused_and_only_compliance_learns_why(cast, voting, mailed):
    declare_conflicts(cast.members[4], voting.rating, "office", "An invented cousin")
    minutes = minutes_of(voting.rating)
    assert [one["name"] for one in minutes["recusals"]] == [cast.members[4].name]
    assert mailed()
    for text in (json.dumps(minutes), json.dumps(list(Job.objects.values_list("payload", flat=True)))):
        assert not [words for words in ("cousin", "office", GROUND) if words in text]
    assert minutes_of(voting.rating, for_compliance=True)["recusals"][0]["detail"] == "An invented cousin"
