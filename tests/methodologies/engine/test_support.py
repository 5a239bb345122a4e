"""Tables that take grades, limits, shifts and supporters."""

import re
from itertools import product

import pytest

from methodologies import engine
from methodologies.engine.basics.scale import LOWER_CASE, in_order
from tests.support.engine import CORPORATE, DOCS, GUARANTOR, INVESTOR, SHIPPED, codes, example, rated
from tests.support.supporters import adopted, adopted_source, leaning, standing_alone_at, supporter

WORKED = re.findall(
    r"^\| ([abc/+-]+) \|([ABC +-]+)\| (\w+) \| (\d) \| ([\d /]+) \| ([ABC/+-]+) \|",
    (DOCS / "support.md").read_text(),
    re.MULTILINE,
)
HOUSE = {"source": "support_table", "label": {"zh": "虚构", "en": "Invented"}}


def in_a_range(**more):
    """A case that stands alone at aa-/a+."""
    judgments = example(CORPORATE)["judgments"]
    for tier, risk in product(range(1, 8), range(1, 6)):
        tiers = dict.fromkeys(("products", "brand", "efficiency", "diversity"), tier)
        case = example(CORPORATE, judgments=judgments | tiers | {"industry_risk": risk}, **more)
        if engine.rate_partial(adopted(), case).grade_options == ("aa-", "a+"):
            return case
    raise LookupError


def test_the_docs_example_is_sound_and_keeps_the_shipped_examples():
    checked = engine.check_definition(adopted_source())
    assert checked.faults == ()
    assert len(checked.warnings) == len(engine.check_definition(engine.shipped_sources()[CORPORATE]).warnings)
    assert len(WORKED) == 7


@pytest.mark.parametrize(("standalone", "grade", "willingness", "strength", "notches", "model"), WORKED)
def test_the_docs_worked_rows(standalone, grade, willingness, strength, notches, model):
    case = in_a_range() if "/" in standalone else standing_alone_at(standalone)
    entry = supporter(grade=grade.strip()) if grade.strip() else None
    result = engine.rate(adopted(), leaning(case, entry, willingness=willingness))
    shown = [result.step(name).shown.en for name in ("support_strength", "support_notches", "model_grade")]
    assert (result.standalone, shown) == (tuple(standalone.split("/")), [strength, notches, model])
    assert "support_table" in [source.id for source in result.assumptions]
    assert model in engine.result_text(result, "zh")


@pytest.mark.parametrize(("grade", "willingness"), [("AAA", "high"), ("AAA", "moderate"), ("A", "high")])
def test_under_the_docs_table_a_weaker_issuer_never_overtakes_a_stronger(grade, willingness):
    cases = [
        leaning(standing_alone_at(one), supporter(grade=grade), willingness=willingness) for one in LOWER_CASE
    ]
    grades = [engine.grade_only(adopted(), case)[0] for case in cases]
    assert grades == sorted(grades, key=engine.GRADES.index)


def test_every_move_is_traced_and_the_moves_add_up():
    case = leaning(standing_alone_at("a+"), supporter(grade="AA"), 1, willingness="high")
    result = engine.rate(adopted(), case)
    moves = [(one.factor, one.amount, one.automatic) for one in result.adjustments if one.stage == "support"]
    assert moves == [("lifted", "+3", True), ("support", "+1", False), ("model_grade", "-2", True)]
    assert result.step("support_notches").hit == (1, 2)
    assert result.step("support_notches").table.rows[1][0].en == "a+ to a-"
    assert result.step("model_grade").notes[0].en == "Capped by Supporter's grade: AA in place of aaa."
    assert engine.Frozen(adopted(), case, result.snapshot(), [s.id for s in result.assumptions]).reproduced


def test_a_range_gives_what_its_grades_give_one_by_one():
    start = in_a_range()
    for grade, willingness in product(("AAA", "AA", "AA-", "A", "B"), ("high", "moderate", "none")):
        case = leaning(start, supporter(grade=grade), willingness=willingness)
        chosen = [
            engine.grade_only(adopted(), case | {"grade_choice": {"grade": one, "reason": "Invented"}})
            for one in ("aa-", "a+")
        ]
        result = engine.rate(adopted(), case)
        assert result.model_grade == in_order(one for [one] in chosen)
        assert result.grade_options == ("aa-", "a+")
        assert all(step.shown.en != "—" for step in result.steps if step.unit == "grade")
        recorded = result.snapshot(), [source.id for source in result.assumptions]
        assert engine.Frozen(adopted(), case, *recorded).reproduced


@pytest.mark.parametrize("ranged", [False, True])
def test_headroom_sees_through_the_table(ranged):
    case = leaning(
        in_a_range() if ranged else standing_alone_at("a"), supporter(grade="AAA"), willingness="moderate"
    )
    rooms = [room for room in engine.headroom(adopted(), case) if room.kind == "judgment"]
    moves = [(room.id, move) for room in rooms for move in (room.up, room.down) if move]
    assert "willingness" in dict(moves)
    for name, move in moves:
        moved = case | {"judgments": case["judgments"] | {name: move.value}}
        assert engine.grade_only(adopted(), moved) == move.model_grade


def test_a_judged_grade_a_one_input_table_and_a_shifted_score():
    data = engine.parse_source(
        adopted_source(
            ceiling={"kind": "lookup", "unit": "grade", "of": "sovereign", **HOUSE}
            | {"cells": {"aaa-a-": "aaa", "bbb+-c": "a"}},
            bonus={
                "kind": "shift",
                "unit": "score",
                "of": "operating_score",
                "by": "support_strength",
                **HOUSE,
            }
            | {"worst": 1, "best": 7},
            model_grade={"cap": "ceiling", "floor": None},
        )
    )
    data["judgments"]["sovereign"] = {"kind": "grade", **HOUSE}
    definition = engine.load_definition(engine.dump_source(data))
    case = leaning(example(CORPORATE), supporter(grade="AAA"), willingness="high")
    results = {
        g: engine.rate(definition, leaning(case, supporter(grade="AAA"), sovereign=g)) for g in ("A-", "bbb")
    }
    assert {g: result.model_grade for g, result in results.items()} == {"A-": ("AAA",), "bbb": ("A",)}
    assert results["bbb"].step("ceiling").hit == (1, 1)
    assert results["bbb"].values["bonus"] == 7  # 4.7 + 3 stops at the top.
    assert [fault.path for fault in engine.rate_partial(definition, case).missing] == [
        ("judgments", "sovereign")
    ]
    [fault] = engine.rate_partial(definition, leaning(case, None, sovereign="AAAA")).faults
    assert "AAAA" in fault.message


def test_a_limit_keeps_every_grade_between_its_floor_and_its_cap():
    for start, cap in product(("aaa", "aa-", "bbb", "c"), LOWER_CASE):
        result = engine.rate(adopted(), leaning(standing_alone_at(start), supporter(grade=cap), 18))
        assert result.model_grade == (in_order([start, cap])[0].upper(),)
        assert "above_supporter" not in codes(result)


ROWS = {"aaa-aa-": [2, 1, 1, 0], "a+-a-": [4, 3, 1, 0]}


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ({"support_notches": {"cells": ROWS}}, "no row or column for standalone of bbb+"),
        ({"support_notches": {"cells": ROWS | {"a--c": [1, 1, 1, 0]}}}, "repeated"),
        ({"support_notches": {"cells": ROWS | {"junk": [1, 1, 1, 0]}}}, "“junk” is not a grade"),
        ({"support_notches": {"cells": {"aaa-c": ["0.5", 0, 0, 0]}}}, "notches and levels are whole"),
        ({"support_strength": {"cells": {"aaa-c": [1, 1, 0]}}}, "supporter_grade of none"),
        ({"lifted": {"by": "willingness"}}, "must be a step that gives a level or a score"),
        ({"lifted": {"of": "model_grade"}}, "cycle"),
        ({"model_grade": {"cap": "support_notches"}}, "support_notches is not a grade"),
        ({"model_grade": {"cap": "cash"}}, "cash is not a grade"),
        ({"model_grade": {"cap": None, "floor": None}}, "needs a cap or a floor"),
        ({"model_grade": {"of": "supporter_grade"}}, "no grade when there is no supporter"),
        ({"supporter_grade": {"role": "parent"}}, "parent"),
        ({"x": {"kind": "bands", "of": "standalone", "bands": {">= 0": 1}, **HOUSE}}, "kind: lookup"),
    ],
)
def test_a_faulty_definition_is_refused_with_its_cause(steps, words):
    assert words in " ".join(map(str, engine.check_definition(adopted_source(**steps)).faults))


@pytest.mark.parametrize(
    ("supporters", "place"),
    [
        ({"supporter": {"name": "甲"}}, "supporters.supporter.grade"),
        ({"supporter": {"name": "甲", "grade": "AAAA"}}, "supporters.supporter.grade"),
        ({"supporter": {"grade": "AA"}}, "supporters.supporter.name"),
        ({"supporter": {"name": "甲", "rated_grade": "AA"}}, "supporters.supporter.rated_on"),
        ({"supporter": {"name": "甲", "grde": "AA"}}, "supporters.supporter.grde"),
        ({"parent": {"name": "甲"}}, "supporters.parent"),
        (["甲"], "supporters"),
    ],
)
def test_a_faulty_supporter_stops_only_a_grade_that_reads_it(supporters, place):
    case = example(CORPORATE, supporters=supporters)
    result = engine.rate_partial(adopted(), case)
    assert ([fault.place for fault in (*result.faults, *result.missing)], result.model_grade) == ([place], ())
    assert rated(case).snapshot() == rated(example(CORPORATE)).snapshot()


@pytest.mark.parametrize(
    ("standalone", "notches", "grade", "warned"),
    [
        ("a", 3, "AA-", True),
        ("a", 2, "AA-", False),
        ("aa", 0, "A", False),
        ("aa", 1, "A", True),
        ("a", 3, "", False),
    ],
)
def test_support_that_lifts_an_issuer_above_its_supporter_warns(standalone, notches, grade, warned):
    result = rated(leaning(standing_alone_at(standalone), supporter(grade=grade), notches))
    assert ("above_supporter" in codes(result)) == warned


def test_of_two_supporters_only_one_that_gives_support_counts():
    named = {"government": supporter(grade="AAA"), "shareholder": supporter("乙", grade="B")}
    for factor, warned in (("government_support", False), ("shareholder_support", True)):
        lift = [{"factor": "government_support", "amount": 0, "reason": "Invented"}]
        lift += [{"factor": factor, "amount": 1, "reason": "Invented"}]
        assert (
            "above_supporter" in codes(rated(example(GUARANTOR, supporters=named, adjustments=lift)))
        ) == warned


def test_golden_credits_texts_are_the_evidence_that_it_always_had():
    case = example(INVESTOR, supporters={"government": {"name": "甲"}}, evidence={"government_ability": "强"})
    [named] = rated(case).supporters
    assert [(heading.zh, text) for heading, text in named.grounds] == [("政府支持能力", "强")]


@pytest.mark.parametrize("key", SHIPPED)
def test_shipped_definitions_have_headings_for_their_support_and_no_table(key):
    definition = engine.shipped_definition(key)
    support = {name for name, factor in definition.factors.items() if factor.stage == "support"}
    headed = {name for role in definition.supporters.values() for name in role.factors}
    assert headed == support - {"industry_environment"}
    assert not {step.kind for step in definition.steps.values()} & {"shift", "limit", "supporter"}
