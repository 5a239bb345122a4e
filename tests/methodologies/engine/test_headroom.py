from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies import engine
from tests.support.engine import (
    CORPORATE,
    GUARANTOR,
    INVESTOR,
    LENDER,
    SHIPPED,
    cases,
    example,
    height,
    rated,
    with_adjustments,
    with_indicator,
    with_judgments,
)

HAIR = Fraction(1, 10**25)


def rooms(case):
    return {room.id: room for room in engine.headroom(engine.definition_for(case), case)}


def grade_at(case, name, value):
    with localcontext(prec=70):
        written = (Decimal(value.numerator) / value.denominator).quantize(Decimal("1e-50"))
    return engine.grade_only(engine.definition_for(case), with_indicator(case, name, written))


def check_indicator(case, result, room, move, direction):
    def moves(value):
        return (height(grade_at(case, room.id, value)) - height(result.model_grade)) * direction > 0

    limits = [Fraction(str(limit)) for limit in result.definition.indicators[room.id].bands.limits]
    elsewhere = [limit + side for limit in limits for side in (-HAIR, 0, HAIR)]
    current = result.step(room.id).number
    if move is None:
        assert not any(map(moves, elsewhere))
        return
    onward = HAIR if move.side == "above" else -HAIR
    assert moves(move.value + onward)
    assert not moves(move.value - onward)
    assert grade_at(case, room.id, move.value + onward) == move.model_grade
    if 10**50 % move.value.denominator == 0:
        assert moves(move.value) == move.inclusive
    if current is not None:
        assert not any(moves(v) for v in elsewhere if abs(v - current) < abs(move.value - current))


def check_judgment(case, result, room, move, direction):
    values = [option.value for option in result.definition.judgments[room.id].options]
    here = values.index(case["judgments"][room.id])
    grades = {value: rated(with_judgments(case, **{room.id: value})).model_grade for value in values}
    moving = [
        value for value in values if (height(grades[value]) - height(result.model_grade)) * direction > 0
    ]
    nearest = min(moving, key=lambda value: abs(values.index(value) - here), default=None)
    assert (move and (move.value, move.model_grade)) == (nearest and (nearest, grades[nearest]))


@pytest.mark.parametrize("key", SHIPPED)
@settings(max_examples=6)
@given(data=st.data())
def test_rating_again_on_either_side_confirms_each_answer(key, data):
    case = data.draw(cases(key, wild=data.draw(st.booleans())))
    result = rated(case)
    for room in rooms(case).values():
        check = check_indicator if room.kind == "indicator" else check_judgment
        check(case, result, room, room.up, 1)
        check(case, result, room, room.down, -1)


def test_an_interpolated_threshold_lies_inside_a_band():
    room = rooms(example(INVESTOR))["net_assets"]  # 0.1273 short of 72, at a tenth of a point for each 亿元
    assert (room.current.zh, room.up.shown.zh, room.up.model_grade) == (
        "86.40 亿元",
        "≥ 87.673 亿元",
        ("AA",),
    )


def test_leverage_can_improve_by_rising_and_worsen_by_falling():
    case = example(LENDER)
    assert rooms(with_indicator(case, "leverage", 3))["leverage"].up.shown.en == "≥ 4.00x"
    assert rooms(case)["leverage"].down.shown.en == "< 4.00x"
    assert rooms(case)["leverage"].up is None


def test_the_closest_comes_first_and_the_immovable_last():
    found = list(rooms(example(CORPORATE)).values())
    distances = [min((move.distance for move in (room.up, room.down) if move), default=2) for room in found]
    assert distances == sorted(distances)
    assert distances[0] < 1 < distances[-1]


def test_a_chosen_grade_holds_until_it_leaves_its_cell():
    move = rooms(example(GUARANTOR))["regional_economy"].down
    assert move.model_grade == ("AA-", "A+")
    assert "left its cell" in move.note.en


def test_an_adjustment_that_would_pass_its_limit_is_cut_back():
    case = with_adjustments(with_judgments(example(CORPORATE), liquidity_access="strong"), ("liquidity", 2))
    move = rooms(case)["liquidity_access"].down
    assert (move.value, move.model_grade) == ("average", ("AA",))
    assert "limit" in move.note.en
