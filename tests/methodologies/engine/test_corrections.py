"""Results change only by a declared correction, and a frozen one never does."""

from copy import deepcopy
from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from methodologies import engine
from methodologies.engine import Frozen, corrections_behind
from methodologies.engine.basics.scale import LOWER_CASE, parse_grades, rank, write_grades
from tests.methodologies.engine.record_results import read, yearly_figures
from tests.support.engine import CORPORATE, SHIPPED, edited, example, with_items
from tests.support.later_engine import ROUNDING, SCORING, declared, ninth_decimal, scoring_change

loaded = cache(engine.load_approved)


def recorded(number):
    for record in read(number):
        for one in record["results"]:
            yield Frozen(loaded(record["source"]), one["case"], one["snapshot"], one["assumptions"]), one


def undeclared(number):
    return [
        frozen.definition.id
        for frozen, _ in recorded(number)
        if not (frozen.reproduced or corrections_behind(frozen, number))
    ]


def freeze(key=CORPORATE):
    definition, case = engine.shipped_definition(key), example(key)
    result = engine.rate(definition, case)
    return Frozen(definition, case, result.snapshot(), [source.id for source in result.assumptions])


@pytest.mark.parametrize("number", range(1, engine.engine_number() + 1))
def test_no_result_has_changed_without_a_declaration(number):
    """If this fails, see "Correcting the engine" in docs/engine.md."""
    assert undeclared(number) == []


def test_nor_has_a_yearly_figure():
    for frozen, one in recorded(engine.engine_number()):
        assert yearly_figures(frozen.today) == one["yearly"]


def test_declarations_are_numbered_in_order_and_in_both_languages():
    declarations = engine.corrections_since(engine.FIRST_ENGINE)
    assert [one.number for one in declarations] == list(range(2, engine.engine_number() + 1))
    assert all(one.what.zh and one.what.en and one.what.zh != one.what.en for one in declarations)


@pytest.mark.parametrize(("change", "declaration"), [(scoring_change, SCORING), (ninth_decimal, ROUNDING)])
def test_a_change_is_caught_in_every_methodology_until_it_is_declared(change, declaration):
    before = [freeze(key) for key in SHIPPED]
    with change():
        assert set(undeclared(1)) == set(SHIPPED)
        with declared(declaration):
            assert [corrections_behind(frozen, 1) for frozen in before] == [(declaration,)] * len(SHIPPED)
            assert engine.engine_number() == 2


@pytest.mark.parametrize(
    ("change", "declaration", "frozen_by"),
    [
        (scoring_change, ROUNDING, 1),
        (scoring_change, SCORING, 2),
        (scoring_change, replace(SCORING, methodologies=("another",)), 1),
        (scoring_change, replace(SCORING, largest_move="0.5"), 1),
        (ninth_decimal, SCORING, 1),
        (lambda: ninth_decimal("1e-7"), ROUNDING, 1),
    ],
)
def test_a_declaration_covers_only_what_it_says(change, declaration, frozen_by):
    frozen = freeze()
    with change(), declared(declaration):
        assert (frozen.reproduced, corrections_behind(frozen, frozen_by)) == (False, ())


def test_no_step_after_a_corrected_one_can_be_altered():
    frozen = freeze()
    with scoring_change(), declared(SCORING):
        assert corrections_behind(frozen, 1)
        for name in frozen.snapshot["values"]:
            snapshot = deepcopy(frozen.snapshot)
            snapshot["values"][name] = "c" if frozen.definition.nodes[name].unit == "grade" else "77"
            assert corrections_behind(replace(frozen, snapshot=snapshot), 1) == (), name
        for altered in (
            replace(frozen, snapshot=frozen.snapshot | {"model_grade": ["C"]}),
            replace(frozen, case=with_items(frozen.case, total_assets="999999")),
            replace(frozen, assumptions=[*frozen.assumptions, "invented"]),
        ):
            assert corrections_behind(altered, 1) == ()


def test_a_case_that_is_now_refused_needs_that_refusal_declared():
    frozen = freeze()
    refused = replace(frozen, case=frozen.case | {"notes": {"no_such_judgment": "Invented"}})
    stricter = engine.Correction(2, SCORING.what, refusals=(refused.today.faults[0].code,))
    assert (refused.today.model_grade, refused.result.snapshot()) == ((), frozen.snapshot)
    with declared(SCORING):
        assert corrections_behind(refused, 1) == ()
    with declared(stricter):
        assert corrections_behind(refused, 1) == (stricter,)


@pytest.mark.parametrize("key", SHIPPED)
def test_a_frozen_result_keeps_every_figure(key):
    def figures(result):
        steps = [(step.id, step.status, step.exact, step.shown, step.score) for step in result.steps]
        data = {name: value for name, value in result.to_json().items() if name not in ("warnings", "issuer")}
        return (
            steps,
            result.adjustments,
            data["values"],
            data["scores"],
            data["assumptions"],
            data["model_grade"],
        )

    frozen = freeze(key)
    then = figures(engine.rate(frozen.definition, frozen.case))
    with scoring_change():
        assert figures(frozen.today) != then
        assert figures(frozen.result) == then
    unreadable = replace(frozen, case=None).result
    assert (unreadable.snapshot(), unreadable.reproduced) == (frozen.snapshot, False)
    assert {(step.id, step.shown) for step in unreadable.steps} >= {
        (name, shown) for name, status, _, shown, _ in then[0] if status != "pending"
    }


def test_a_working_is_shown_only_where_it_leads_to_the_frozen_figure():
    frozen = freeze()
    with scoring_change():
        result = frozen.result
        moved = [one.id for one in engine.differences(result, frozen.today)]
        assert moved
        for step in map(result.step, moved):
            assert (step.inputs, step.years, step.band, step.table) == ((), (), "", None)
            assert "no working is shown" in step.notes[0].en
        assert any(step.table for step in result.steps if step.kind == "judgment")
        assert [notice.code for notice in result.warnings] == ["not_reproduced"]


@given(st.sets(st.sampled_from(LOWER_CASE), min_size=1))
def test_any_grades_read_back_as_written(grades):
    grades = tuple(sorted(grades, key=rank))
    assert parse_grades(write_grades(grades)) == grades


def test_only_an_unbroken_range_is_written_as_a_span():
    assert [write_grades(parse_grades(cell)) for cell in ("aaa/aa+/aa-", "ccc/cc/c")] == [
        "aaa/aa+/aa-",
        "ccc-c",
    ]


def test_ends_on_a_grade_adjustment_warn():
    source = engine.shipped_sources()[CORPORATE]
    checked = engine.check_definition(
        edited(source, {"steps.standalone.best": 1, "steps.standalone.worst": 9})
    )
    assert checked.ok
    assert [fault.place for fault in checked.warnings if fault.code == "ignored"] == ["steps.standalone.best"]
