import pytest
from hypothesis import given
from hypothesis import strategies as st

from committee.voting.notching import apply_overrides
from core.refusals import Refusal
from methodologies.engine import GRADES


@pytest.mark.parametrize(
    ("standalone", "model", "moves", "expected"),
    [
        ("aa-", "AA+", [], (0, "aa-", 2, "AA+")),
        ("aa-", "AA+", [("standalone", -2), ("support", 1)], (-1, "a", 3, "AA")),
        # Three notches of support were cut to one by the top of the scale: one down is still one down.
        ("aa+", "AAA", [("standalone", -1)], (-1, "aa", 1, "AA+")),
        ("aa+", "AAA", [("standalone", 1), ("support", -1)], (0, "aaa", 0, "AAA")),
        ("aa", "AA", [("support", -1)], (-1, "aa", -1, "AA-")),
        ("aaa/aa+", "AAA", [("standalone", -1)], (-1, "aa+/aa", 0, "AA+")),
        ("aaa-aa", "AAA", [("standalone", -2)], (-2, "aa-a+", 0, "AA")),
        ("aaa", "AAA", [("standalone", -18)], (-18, "c", 0, "C")),
    ],
)
def test_the_stand_alone_grade_and_the_support_are_stated_apart(standalone, model, moves, expected):
    assert apply_overrides(standalone, model, moves) == expected


@pytest.mark.parametrize(
    ("standalone", "model", "moves", "message"),
    [
        ("aa+", "AAA", [("standalone", 1)], r"Final grade: .* AAA by \+1, but the scale ends at AAA"),
        ("cc", "CC", [("support", -2)], "Final grade: .* ends at C"),
        ("c", "CCC", [("standalone", -1)], "Stand-alone grade: .* ends at c"),
    ],
)
def test_a_notch_that_would_move_nothing_is_refused(standalone, model, moves, message):
    with pytest.raises(Refusal, match=message):
        apply_overrides(standalone, model, moves)


@given(st.integers(0, 18), st.integers(0, 18), st.integers(-18, 18), st.integers(-18, 18))
def test_every_notch_counts_or_the_motion_is_refused(standalone, model, own, support):
    arguments = GRADES[standalone].lower(), GRADES[model], [("standalone", own), ("support", support)]
    if not (0 <= standalone - own <= 18 and 0 <= model - own - support <= 18):
        with pytest.raises(Refusal):
            apply_overrides(*arguments)
        return
    notched = apply_overrides(*arguments)
    assert notched.grade == GRADES[model - own - support]
    assert notched.standalone_grade == GRADES[standalone - own].lower()
    assert notched.support_notches == standalone - model + support
