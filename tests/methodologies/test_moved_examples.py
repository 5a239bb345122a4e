from methodologies.drafts.examples import moved_examples, update_examples
from methodologies.engine import parse_source
from methodologies.versions.documents import changed_values
from methodologies.versions.faults import checked
from tests.support.versions import GOLDEN, change, draft_of, every_score_gives, in_force, version_url


def first_example():
    return next(iter(in_force(GOLDEN).definition.examples))


def test_only_the_expectations_that_moved_are_rewritten(cast, client_of):
    weights = {"steps.base_score.weights.net_assets": 19, "steps.base_score.weights.current_ratio": 5}
    draft, client = draft_of(cast, changes=weights), client_of(cast.methodologist)
    before = parse_source(draft.source)["examples"][first_example()]
    assert "Base score" in client.get(version_url("examples", draft)).text
    client.post(version_url("examples", draft), {"seen": draft.sha256})
    draft.refresh_from_db()
    changes = changed_values(before, parse_source(draft.source)["examples"][first_example()])
    assert {".".join(path) for path, *_ in changes} == {
        "expect.values.base_score",
        "working.zh",
        "working.en",
    }
    assert checked(draft.source).ok


def test_an_example_loses_a_choice_that_has_left_its_cell(cast):
    choice = {f"examples.{first_example()}.case.grade_choice": {"grade": "a", "reason": "Why"}}
    draft = draft_of(cast, changes=every_score_gives("bbb") | choice)
    update_examples(cast.methodologist, draft, draft.sha256)
    assert "grade_choice" not in draft.definition.examples[first_example()].case
    assert checked(draft.source).ok


def test_an_example_that_cannot_be_rated_is_removed_after_a_warning(cast, client_of):
    lowered = {
        f"examples.{first_example()}.case.adjustments": [{"factor": "esg", "amount": -1, "reason": "Why"}]
    }
    draft = change(cast.methodologist, draft_of(cast), lowered | {"factors.esg.min": 0})
    assert "will be removed" in client_of(cast.methodologist).get(version_url("examples", draft)).text
    update_examples(cast.methodologist, draft, draft.sha256)
    assert first_example() not in draft.definition.examples
    assert moved_examples(draft) == []
