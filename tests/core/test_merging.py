import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.merging import Clash, merge_list, merge_text, merge_ticks


@pytest.mark.parametrize(
    ("base", "mine", "theirs", "merged"),
    [
        ("甲|乙", "甲改|乙", "甲|乙|丙", "甲改|乙|丙"),
        ("甲|乙", "甲改|乙", "甲|乙改", "甲改|乙改"),
        ("甲|乙|丙", "乙|丙", "甲|乙改|丙", "乙改|丙"),
        ("甲", "甲|我的", "甲|他的", "甲|他的|我的"),
        ("甲|乙", "甲改|乙|丙", "甲|乙|丙", "甲改|乙|丙"),
        ("", "我的", "他的", "他的|我的"),
        ("甲||乙", "新||甲改||乙", "甲||乙改", "新||甲改||乙改"),
        ("甲|乙|丙", "丙|甲|乙", "甲改|乙|丙", "丙|甲改|乙"),
    ],
)
def test_changes_to_different_paragraphs_merge(base, mine, theirs, merged):
    result = merge_text(*(text.replace("|", "\n") for text in (base, mine, theirs)))
    assert (result.mine.replace("\n", "|"), result.clashes) == (merged, [])


def test_a_clash_keeps_each_side_with_the_rest_merged():
    result = merge_list(["甲", "乙"], ["甲一", "乙"], ["甲二", "乙", "丙"])
    assert result.clashes == [Clash(["甲"], ["甲一"], ["甲二"])]
    assert (result.mine, result.theirs) == (["甲一", "乙", "丙"], ["甲二", "乙", "丙"])
    assert result.both == ["甲二", "甲一", "乙", "丙"]


def test_removing_what_another_changed_is_a_clash():
    assert merge_list(["甲", "乙"], ["乙"], ["甲改", "乙"]).clashes == [Clash(["甲"], [], ["甲改"])]


def test_ticks_merge_one_by_one():
    assert merge_ticks(["a", "b"], ["b", "c"], ["a", "b", "d"]).mine == ["b", "c", "d"]


@given(*[st.lists(st.text("ab", max_size=3), max_size=6)] * 3)
def test_nothing_new_on_either_side_is_lost(base, mine, theirs):
    result = merge_list(base, mine, theirs)
    assert set(mine) - {"", *base} <= set(result.mine) & set(result.both)
    assert set(theirs) - {"", *base} <= set(result.theirs) & set(result.both)


def test_a_paragraph_rewritten_whole_is_known_by_its_place():
    result = merge_text("原来的正文。", "完全重写的一段话。\n补一段。", "另一种写法。")
    assert [clash.mine for clash in result.clashes] == [["完全重写的一段话。"]]
