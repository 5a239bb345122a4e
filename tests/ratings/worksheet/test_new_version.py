from hashlib import sha256

import pytest
from django.urls import reverse

from core import clock
from core.refusals import Refusal
from methodologies.engine import dump_source, notch, parse_source
from methodologies.models import MethodologyVersion
from ratings.revisions.submission import submit_worksheet
from ratings.worksheet.new_version import adopt_version
from ratings.worksheet.saving import StaleWorksheet
from tests.support.worksheets import example_case, filled_rating, submit, worksheet_of


def version_without(version, factor, effective_from):
    data = parse_source(version.source)
    del data["factors"][factor], data["examples"]
    for step in data["steps"].values():
        if factor in step.get("factors", ()):
            step["factors"].remove(factor)
    source = dump_source(data)
    return MethodologyVersion.objects.create(
        key=version.key,
        number=2,
        source=source,
        sha256=sha256(source.encode()).hexdigest(),
        effective_from=effective_from,
    )


@pytest.fixture
def rating(cast):
    adjustments = [{"factor": "other", "amount": -1, "reason": "虚构的其他因素"}]
    return filled_rating(cast, case=example_case() | {"adjustments": adjustments})


def test_an_open_worksheet_is_offered_the_new_version_with_the_difference(cast, client_of, rating):
    client, grade = client_of(cast.lead), worksheet_of(rating).result.model_grade[0]
    version = version_without(rating.version, "other", clock.today())
    url = reverse("worksheet:new_version", args=[rating.pk])
    assert url in client.get(reverse("worksheet:edit", args=[rating.pk])).text
    html = client.get(url).text
    assert html.index(f">{grade}<") < html.index(f">{notch(grade, 1)}<") < html.index("虚构的其他因素")
    assert worksheet_of(rating).rating.version.number == 1

    client.post(url, {"seen": 1, "version": version.pk})
    with pytest.raises(StaleWorksheet):
        submit_worksheet(cast.lead, rating, 1)
    revision = submit(cast, rating)
    assert (revision.version, revision.model_grade) == (version, notch(grade, 1))


def test_a_draft_cannot_be_adopted(cast, rating):
    with pytest.raises(Refusal, match="no longer the one on offer"):
        adopt_version(cast.lead, rating, 1, version_without(rating.version, "other", None))
