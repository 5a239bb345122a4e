import json
from io import BytesIO

import pytest
from pypdf import PdfReader

from committee.records import minutes_of
from core.models import Job
from ratings.models import Declaration
from ratings.team.conflicts import declare_conflicts
from tests.support.addresses import addresses, people_of
from tests.support.busy_agency import busy_agency

GROUND = str(Declaration.Ground.OFFICE.label)


def test_the_minutes_and_mail_say_who_was_recused_and_only_compliance_learns_why(cast, voting, mailed):
    declare_conflicts(cast.members[4], voting.rating, "office", "An invented cousin")
    minutes = minutes_of(voting.rating)
    assert [one["name"] for one in minutes["recusals"]] == [cast.members[4].name]
    assert mailed()
    for text in (json.dumps(minutes), json.dumps(list(Job.objects.values_list("payload", flat=True)))):
        assert not [words for words in ("cousin", "office", GROUND) if words in text]
    assert minutes_of(voting.rating, for_compliance=True)["recusals"][0]["detail"] == "An invented cousin"


@pytest.mark.long
def test_no_page_or_download_tells_anyone_but_compliance_why(cast, client_of):
    world, readers = busy_agency(cast), set()
    for part in ("analyst", "chair", "secretary", "compliance"):
        client = client_of(people_of(world)[part])
        for address in addresses(world):
            if part in address.allowed and (part != "compliance" or address.name == "compliance:exceptions"):
                body = client.get(address.url).getvalue()
                pages = PdfReader(BytesIO(body)).pages if "minutes_pdf" in address.name else ()
                text = "".join(page.extract_text() for page in pages) or body.decode(errors="ignore")
                # The form for declaring a conflict lists every ground.
                if "Invented conflict" in text or ("Another ground" in text and 'ground"' not in text):
                    readers.add((part, address.name))
    assert readers == {("compliance", "compliance:exceptions")}
