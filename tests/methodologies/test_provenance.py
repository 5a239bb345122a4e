"""A changed published figure stops being shown as published."""

import pytest

from core.refusals import Refusal
from methodologies.drafts.actions import save_draft, upload_draft
from methodologies.drafts.provenance import ReasonNeeded
from methodologies.engine import Text, parse_source, rate
from tests.support.versions import REASON, approve, change, draft_of, in_force, with_changes

REWEIGHTED = {"steps.base_score.weights.net_assets": 22, "steps.base_score.weights.current_ratio": 2}
RESTORED = {"steps.base_score.weights.net_assets": 20, "steps.base_score.weights.current_ratio": 4}


def sources(rule):
    return [(source.id, source.reason) for source in rule.sources]


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        (REWEIGHTED, lambda found: found.steps["base_score"]),
        ({"steps.net_assets.bands.>= 2000": 99}, lambda found: found.steps["net_assets"]),
        ({"steps.net_assets.formula": "total_equity * 2"}, lambda found: found.steps["net_assets"]),
        ({"judgments.synergy.points.7": 10}, lambda found: found.judgments["synergy"]),
        ({"judgments.synergy.options.1.en": "Other criteria"}, lambda found: found.judgments["synergy"]),
        ({"factors.esg.max": 0}, lambda found: found.factors["esg"]),
        ({"years.weights": [[30, 30, 40]]}, lambda found: found.years),
    ],
)
def test_a_changed_figure_needs_a_reason_and_becomes_a_house_assumption(cast, changes, rule):
    draft = draft_of(cast)
    assert any(not source.house for source in rule(draft.definition).sources)
    with pytest.raises(ReasonNeeded):
        change(cast.methodologist, draft, changes, reason=None)
    change(cast.methodologist, draft, changes)
    assert [source.reason for source in rule(draft.definition).sources] == [REASON]


def test_results_list_the_assumption_and_other_rules_stay_published(cast):
    definition = draft_of(cast, changes=REWEIGHTED).definition
    result = rate(definition, next(iter(definition.examples.values())).case)
    assert "Set by this agency: Base score" in [source.label.en for source in result.assumptions]
    assert sources(definition.steps["net_assets"]) == [("chart_4", None), ("chart_5", None)]


def test_a_changed_fallback_leaves_its_bands_published(cast):
    step = draft_of(cast, changes={"steps.current_ratio.fallback.score": "worst"}).definition.steps[
        "current_ratio"
    ]
    assert not any(source.house for source in step.sources)
    assert sources(step.fallbacks[0]) == [("changed_current_ratio_fallback", REASON)]


def test_wording_needs_no_reason(cast):
    draft = change(cast.methodologist, draft_of(cast), {"steps.base_score.label.en": "Total"}, reason=None)
    assert sources(draft.definition.steps["base_score"]) == [("chart_2", None)]


@pytest.mark.parametrize("new_id", [{}, {"id": "our-own"}])
def test_an_upload_is_judged_like_a_form_even_under_another_id(cast, new_id):
    source = with_changes(in_force().source, REWEIGHTED | new_id)
    with pytest.raises(ReasonNeeded, match="Base score"):
        upload_draft(cast.methodologist, source)
    draft = upload_draft(cast.methodologist, source, REASON)
    assert sources(draft.definition.steps["base_score"]) == [("changed_base_score", REASON)]


def test_an_upload_that_marks_its_own_change_is_stored_as_it_came(cast):
    ours = {"label": {"zh": "自定", "en": "Ours"}, "reason": {"zh": "理由", "en": "Why"}}
    changes = REWEIGHTED | {"assumptions.ours": ours, "steps.base_score.source": "ours"}
    source = "# A comment\n" + with_changes(in_force().source, changes)
    assert upload_draft(cast.methodologist, source).source == source


def test_the_publication_cannot_be_cited_again_for_a_changed_figure_in_a_later_version(cast):
    approve(cast, draft_of(cast, changes=REWEIGHTED))
    draft = draft_of(cast)
    with pytest.raises(ReasonNeeded):
        change(cast.methodologist, draft, {"steps.base_score.source": "chart_2"}, reason=None)
    change(cast.methodologist, draft, {"steps.base_score.source": "chart_2"})
    assert all(source.house for source in draft.definition.steps["base_score"].sources)


def test_a_house_assumption_cannot_be_passed_off_as_published(cast):
    draft = draft_of(cast)
    with pytest.raises(ReasonNeeded):
        change(cast.methodologist, draft, {"steps.indicative.source": "chart_2"}, reason=None)
    promoted = {"assumptions.score_to_grade": None, "references.score_to_grade": {"zh": "表", "en": "Table"}}
    with pytest.raises(Refusal, match="is a house assumption"):
        change(cast.methodologist, draft, promoted)


def test_a_second_change_in_a_later_version_needs_its_own_reason(cast):
    approve(cast, draft_of(cast, changes=REWEIGHTED))
    again = {"steps.base_score.weights.net_assets": 23, "steps.base_score.weights.current_ratio": 1}
    draft = draft_of(cast)
    with pytest.raises(ReasonNeeded):
        change(cast.methodologist, draft, again, reason=None)
    change(cast.methodologist, draft, again, Text("新", "New"))
    assert sources(draft.definition.steps["base_score"]) == [("changed_base_score", Text("新", "New"))]


def test_a_figure_put_back_gets_its_sources_back(cast):
    halves = "steps.market_position.weights"
    changed = REWEIGHTED | {halves: {"licence_value": 60, "market_competitiveness": 40}}
    draft = draft_of(cast, changes=changed)
    assert sources(draft.definition.steps["market_position"]) == [("changed_market_position", REASON)]
    restored = RESTORED | {halves: {"licence_value": 50, "market_competitiveness": 50}}
    change(cast.methodologist, draft, restored, reason=None)
    assert parse_source(draft.source) == parse_source(in_force().source)


def test_a_new_methodology_is_corrected_by_file_and_departed_from_by_form(cast):
    draft = upload_draft(cast.methodologist, with_changes(in_force().source, {"id": "new", "version": "2"}))
    save_draft(
        cast.methodologist, draft, draft.sha256, with_changes(draft.source, REWEIGHTED), whole_file=True
    )
    assert sources(draft.definition.steps["base_score"]) == [("chart_2", None)]
    change(cast.methodologist, draft, RESTORED)
    assert sources(draft.definition.steps["base_score"]) == [("changed_base_score", REASON)]


def test_keys_that_a_file_leaves_empty_are_no_change(cast):
    source = in_force().source.replace("    stage: support\n", "    stage: support\n    rules:\n    max:\n")
    assert upload_draft(cast.methodologist, source).source == source != in_force().source
