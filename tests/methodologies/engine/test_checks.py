"""Checks on definitions, which are untrusted."""

from decimal import Decimal
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies import engine
from tests.support.engine import CORPORATE, LEASING, SHIPPED, documented, edited

SMALL = documented("definitions.md", "yaml")
LARGE = engine.shipped_sources()[CORPORATE]
LABEL = {"zh": "甲", "en": "A"}


def only_fault(source):
    [fault] = engine.check_definition(source).faults
    assert fault.cause.zh != fault.cause.en
    return fault.message


def test_the_manuals_example_is_sound():
    checked = engine.check_definition(SMALL)
    assert (checked.faults, checked.warnings) == ((), ())


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (
            {"steps.debt_to_equity.bands": {"< 1": 5, "> 1": 1}},
            "steps.debt_to_equity.bands: the bands leave a gap at 1",
        ),
        ({"steps.debt_to_equity.bands": {"<= 1": 5, ">= 1": 1}}, "the bands ≤ 1 and ≥ 1 overlap"),
        ({"steps.debt_to_equity.bands": {"1 to 2": 5}}, "is not a band"),
        ({"steps.debt_to_equity.bands": {"> 1": [1, 2]}}, "takes one score"),
        ({"steps.debt_to_equity.fallback": None}, "steps.debt_to_equity.fallback: the formula divides"),
        ({"steps.score.weights.hinterland": 39}, "steps.score.weights: the weights sum to 99%"),
        ({"years.weights": [[50, 40]]}, "years.weights.0: the weights sum to 90%"),
        ({"steps.debt_to_equity.formula": "total_dept"}, "the nearest known name is total_debt"),
        ({"steps.debt_to_equity.formula": "goodwill"}, "must be listed under items"),
        ({"steps.debt_to_equity.formula": "indicative"}, "indicative is not a number"),
        ({"steps.debt_to_equity.formula": "1 +"}, "cannot read the formula"),
        ({"steps.total_debt.formula": "score"}, "read each other in a cycle"),
        ({"steps.score.label": {"zh": "得分"}}, "steps.score.label: needs both zh"),
        ({"title.en": "A\0"}, "title: must not hold control characters"),
        ({"steps.score.source": None}, "steps.score.source: required"),
        ({"steps.score.source": "nowhere"}, "steps.score.source: unknown name"),
        ({"steps.score.kind": "magic"}, "kind must be one of"),
        ({"steps.score.wieghts": {}}, "steps.score.wieghts: no such key"),
        ({"steps.standalone.factors": []}, "factors.governance: must be used by exactly one"),
        ({"grades.model": "score"}, "grades.model: score must be a step with unit: grade"),
        ({"examples.small_port.expect.model_grade": "AA"}, "expected AA, but the definition gives A+"),
        ({"examples.small_port.expect.values.debt_to_equity": Decimal("1.06")}, "expected 1.06"),
        (
            {"examples.small_port.case.judgments": {}},
            "examples.small_port.case.judgments.hinterland: required",
        ),
    ],
)
def test_a_fault_names_its_place_and_cause(changes, expected):
    assert expected in only_fault(edited(SMALL, changes))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"steps.iorp.cells.3": [4, 3, 3, 3]}, "steps.iorp.cells: row 3 has 4 cells, the header 5"),
        ({"steps.iorp.cells.3": None}, "has no row or column for operating_level of 3"),
        ({"steps.iorp.rows": "operating_score"}, "make it a level first"),
        ({"steps.indicative.cells.1": ["bb"] * 6 + ["d"]}, "“d” is not a grade"),
    ],
)
def test_a_matrix_must_have_the_right_shape(changes, expected):
    assert expected in only_fault(edited(LARGE, changes))


def test_a_matrix_that_is_not_monotonic_warns():
    checked = engine.check_definition(edited(LARGE, {"steps.iorp.cells.7": [7, 7, 7, 4, 5]}))
    assert checked.ok
    assert {(warning.code, warning.place) for warning in checked.warnings} == {
        ("not_monotonic", "steps.iorp.cells")
    }


def test_a_step_cannot_read_one_that_may_not_apply():
    source = edited(
        engine.shipped_sources()[LEASING], {"steps.risk_assets_used.when": {"licence": "financial"}}
    )
    assert "needs the same `when`" in only_fault(source)


@pytest.mark.parametrize(
    "formula",
    [
        *("__import__('os')", "total_equity.__class__", "9 ** 9 ** 9", "(lambda: 1)()", "[1] * 9", "open(1)"),
        *("1 if 1 else 2", "1e999", "0x10", "-" * 900 + "1", "(" * 400 + "1" + ")" * 400, "1+" * 600 + "1"),
    ],
    ids=lambda formula: formula[:12],
)
def test_a_formula_is_arithmetic_and_nothing_else(formula):
    assert only_fault(edited(SMALL, {"steps.total_debt.formula": formula})).startswith("steps.total_debt")


@pytest.mark.parametrize(
    ("kind", "formula"), [("figure", "{0} + {0}"), ("formula", "{0} * {0}"), ("figure", "{0} + 1")]
)
def test_steps_that_expand_without_bound_are_refused(kind, formula):
    names = ["hinterland", *(f"s{n}" for n in range(100))]
    steps = {
        f"steps.{name}": {"kind": kind, "label": LABEL, "source": "draft", "formula": formula.format(before)}
        for before, name in pairwise(names)
    }
    assert "past 2,000 terms or 100 levels" in only_fault(edited(SMALL, steps))


def figures(count, formula):
    step = {"kind": "figure", "label": LABEL, "source": "draft", "formula": formula}
    return {f"steps.s{n}": step for n in range(count)}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (
            {"steps.total_debt.formula": "*".join("7" * 30), **figures(1, "*".join(["total_debt"] * 20))},
            "multiplies over 500 numbers",
        ),
        (
            {"steps.total_debt.formula": "+".join("7" * 30), **figures(40, "+".join(["total_debt"] * 10))},
            "together are past 10,000 terms",
        ),
        (figures(55, "+".join(["total_equity"] * 45)), "together are past 30,000 characters"),
        ({"references": {f"r{n}": LABEL for n in range(201)}}, "references: takes at most 200"),
    ],
)
def test_many_modest_parts_cannot_add_up_to_too_much(changes, cause):
    assert cause in engine.check_definition(edited(SMALL, changes)).faults[0].message


@pytest.mark.parametrize("place", ["steps.score.weights", "examples.small_port.case.statements.2025"])
def test_a_flood_of_faults_is_cut_short(place):
    source = edited(SMALL, {place: {f"name_{n}": 1 for n in range(5000)}})
    assert len(engine.check_definition(source).faults) == 100


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("a: &a [x, x]\nb: [*a, *a]", "anchors, aliases and tags"),
        ("a: !!python/object/apply:os.getcwd []", "anchors, aliases and tags"),
        ("a: " + "[" * 50 + "]" * 50, "nested too deeply"),
        ("a: [" + "1," * 60_000 + "]", "too many values"),
        ("#" * 500_001, "past 500,000 characters"),
        ("a: 1\na: 2", "line 2: the key “a” is repeated"),
        ("a: b: c", "line 1: not valid YAML"),
        ("a: \0", "not valid YAML"),
        ("a:\n\tb: 1", "line 2: indent with plain spaces"),
        ("a: 1\nb：2\nc: 3", "line 2: indent with plain spaces"),
        ("a:\xa01\nb: 2", "line 1: indent with plain spaces"),
        ("- 1", "one mapping"),
        ("", "one mapping"),
    ],
    ids=range(13),
)
def test_a_hostile_or_broken_file_is_refused(source, cause):
    assert cause in only_fault(source)


@pytest.mark.parametrize("key", SHIPPED)
def test_a_definition_survives_being_written_out(key):
    data = engine.parse_source(engine.shipped_sources()[key])
    assert engine.parse_source(engine.dump_source(data)) == data


@settings(max_examples=100)
@given(st.text(st.characters(exclude_categories=["Cs"])) | st.sampled_from(["1.50", "null", "true", "007"]))
def test_any_text_survives_being_written_out(text):
    assert engine.parse_source(engine.dump_source({"a": text})) == {"a": text}


def paths(data, path=""):
    for key, value in data.items() if isinstance(data, dict) else ():
        if "." not in key:
            yield path + key
            yield from paths(value, f"{path}{key}.")


WRONG = [
    None,
    0,
    -1,
    "",
    "x",
    "score",
    "hinterland",
    "total_equity",
    "model_grade",
    True,
    [],
    [1],
    ["score"],
    {},
    {"a": 1},
]


@settings(max_examples=200)
@given(st.sampled_from(list(paths(engine.parse_source(SMALL)))), st.sampled_from(WRONG))
def test_any_wrong_value_gives_faults_or_a_usable_definition(path, value):
    checked = engine.check_definition(edited(SMALL, {path: value}))
    assert checked.faults or engine.rate_partial(checked.definition, {}).steps
