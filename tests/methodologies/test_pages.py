import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.html import escape

from methodologies.engine import shipped_sources
from methodologies.versions.comparing import compare_versions
from tests.support.versions import approve, draft_of, in_force, version_url


@pytest.mark.parametrize("key", shipped_sources())
@pytest.mark.parametrize("language", ["zh-hans", "en"])
def test_the_page_holds_the_whole_definition(cast, client_of, key, language):
    version = in_force(key)
    page = client_of(cast.lead).get(version.get_absolute_url(), headers={"accept-language": language}).text
    definition = version.definition
    rules = [*definition.nodes.values(), *definition.factors.values(), *definition.evidence.values()]
    tables = [step.table for step in definition.nodes.values() if step.table]
    texts = [
        *(definition.scope, *definition.limits),
        *(text for rule in rules for text in (rule.label, rule.guidance) if text),
        *(source.label for rule in rules for source in rule.sources),
        *(source.reason for source in definition.assumptions.values()),
        *(cell for table in tables for row in table.rows for cell in row),
    ]
    assert [text for text in set(texts) if escape(text.get(language)) not in page] == []


def test_no_endorsement_is_implied(cast, client_of):
    for url in (reverse("methodologies:list"), in_force().get_absolute_url()):
        assert "No publisher has reviewed or endorsed" in client_of(cast.lead).get(url).text


def test_drafts_are_for_methodologists_and_compliance(cast, client_of):
    draft, analyst, compliance = draft_of(cast), client_of(cast.lead), client_of(cast.compliance)
    assert str(draft) not in analyst.get(reverse("methodologies:list")).text
    for name in ("version", "changes", "approval", "download"):
        assert analyst.get(version_url(name, draft)).status_code == 404
        assert compliance.get(version_url(name, draft)).status_code == 200
    for name, *more in [
        ("copy",),
        ("discard",),
        ("start_impact",),
        ("approval",),
        ("retire",),
        ("edit", "years"),
    ]:
        assert compliance.post(version_url(name, draft, *more)).status_code == 403
    assert analyst.get(version_url("impact", in_force())).status_code == 403


@pytest.mark.parametrize("path", [("steps",), ("steps", "nothing"), ("examples", "x"), ("title", "zh")])
def test_an_unknown_part_is_not_found(cast, client_of, path):
    assert client_of(cast.methodologist).get(version_url("edit", draft_of(cast), *path)).status_code == 404


def test_typed_text_stays_text(cast, client_of):
    markup = "<img src=x>"
    places = ("title.en", "steps.base_score.label.en", "judgments.synergy.options.1.en")
    draft = draft_of(cast, changes=dict.fromkeys(places, markup))
    for name, *more in [("version",), ("changes",), ("approval",), ("edit", "steps", "indicative")]:
        page = client_of(cast.methodologist).get(version_url(name, draft, *more)).text
        assert markup not in page
        assert escape(markup) in page


def test_the_difference_pairs_changed_rows_and_shows_the_new_source(cast):
    bands = {">= 2500": 100, "[1000, 2500)": [90, 100]}
    kept = {"[500, 1000)": [80, 90], "[100, 500)": [70, 80], "< 100": 0}
    draft = draft_of(
        cast,
        changes={"steps.net_assets.bands": bands | kept, "factors.esg.guidance": {"zh": "甲", "en": "A"}},
    )
    table, factor = compare_versions(in_force(), draft)
    assert table.table[1] == [("≥ 2000", "≥ 2500"), ("100", "100")]
    assert table.table[3][0] == ("[500, 1000)", "[500, 1000)")
    assert table.table[-1] == [("< 20", None), ("0", None)]
    assert [[source.house for source in sources] for sources in table.sources] == [[False, False], [True]]
    assert factor.facts == [("Guidance · Chinese", "", "甲"), ("Guidance · English", "", "A")]


def test_any_two_versions_can_be_compared(cast, client_of):
    first, client = in_force(), client_of(cast.lead)
    approve(cast, draft_of(cast, changes={"title.en": "Second"}))
    third = approve(cast, draft_of(cast))
    assert "say the same" in client.get(version_url("changes", third), {"against": "\0"}).text
    assert "<ins>Second</ins>" in client.get(version_url("changes", third), {"against": first.pk}).text


def test_the_list_takes_as_many_queries_however_many_versions_there_are(
    cast, client_of, django_assert_num_queries
):
    client = client_of(cast.methodologist)
    client.get(reverse("methodologies:list"))
    with CaptureQueriesContext(connection) as few:
        client.get(reverse("methodologies:list"))
    count = len(few)
    approve(cast, draft_of(cast))
    draft_of(cast)
    with django_assert_num_queries(count):
        assert "golden-financial v3" in client.get(reverse("methodologies:list")).text
