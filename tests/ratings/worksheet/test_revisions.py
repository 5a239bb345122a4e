import pytest
from django.urls import reverse

from core import clock
from methodologies.engine import shipped_sources
from ratings.history.actions import publish_rating
from ratings.models import Stage
from ratings.revisions.changes import case_changes
from ratings.stages import move_to
from ratings.worksheet.figures import converted
from ratings.write_up.chapters.saving import write_chapter
from tests.support.chapters import lines
from tests.support.worksheets import TEXT, filled_rating, submit, submitted_rating, worksheet_of


def revision_page(client, rating, **query):
    return client.get(reverse("worksheet:revision", args=[rating.pk]), query)


@pytest.fixture
def reworked(cast, post_change):
    rating = submitted_rating(cast)
    move_to(cast.second, rating, Stage.WORKSHEET, "虚构")
    post_change(rating, {"judgments.brand": 1})
    write_chapter(cast.lead, rating, "opinion", lines("虚构的评级观点：经营转弱，债务负担适中。"))
    submit(cast, rating)
    return rating


@pytest.mark.parametrize("methodology", shipped_sources())
def test_a_revision_shows_its_text_and_every_step(cast, client_of, methodology):
    rating = submitted_rating(cast, methodology)
    html = revision_page(client_of(cast.reviewers[2]), rating).text
    assert TEXT["opinion"] in html
    assert all(f'id="step-{step.id}"' in html for step in rating.revision.result.steps)


def test_the_next_reader_sees_what_changed(cast, client_of, reworked):
    html = revision_page(client_of(cast.reviewers[1]), reworked).text
    changed = html[
        html.index("What changed since revision 1") : html.index("</details>", html.index("revision-changes"))
    ]
    assert changed.count(reworked.version.definition.labels["brand"].en) == 2  # As an input, and as a step.
    assert ">稳定</del>" in changed
    assert ">转弱</ins>" in changed


def test_issue_opens_only_the_final_revision_to_the_agency(cast, client_of, reworked):
    outsider = client_of(cast.outsider)
    assert revision_page(outsider, reworked).status_code == 404
    reworked.stage = Stage.REPORT
    publish_rating(
        None, reworked, grade="AA", outlook="stable", watch="", bonds=[], valid_until=clock.today()
    )
    public = revision_page(outsider, reworked).text
    assert "经营转弱" in public
    assert "经营稳定" not in public
    assert "Recommended grade" not in public
    assert revision_page(outsider, reworked, number=1).status_code == 404
    assert (
        outsider.get(reverse("worksheet:export_case", args=[reworked.pk]), {"number": 1}).status_code == 404
    )
    assert "经营稳定" in revision_page(client_of(cast.lead), reworked, number=1).text
    assert revision_page(client_of(cast.lead), reworked, number="9" * 30).status_code == 404


def test_converting_the_unit_changes_no_figure(cast):
    worksheet = worksheet_of(filled_rating(cast))
    definition = worksheet.result.definition
    changes = case_changes(definition, worksheet.case, converted(definition, worksheet.case, "千元"))
    assert [change.label for change in changes] == ["Unit"]
