from decimal import Decimal

import pytest

from ratings.statements.reader.figures.checks import failed_checks, failed_side_checks, missing_core_items
from tests.support.reading import codes, read_files, said
from tests.support.statements import expected


def test_sound_statements_pass():
    assert failed_checks(expected()) == missing_core_items(expected()) == []


@pytest.mark.parametrize(
    ("keys", "times", "failure"),
    [
        (["total_equity"], 2, "unbalanced"),
        (["cash"], 2, "sum_differs"),
        (list(expected()[2024]), 10_000, "unit_jump"),
        (["taxes_paid"], Decimal(1) / 500, "scales_differ"),
        (["depreciation"], -1, "negative"),
    ],
)
def test_each_check_can_fail(keys, times, failure):
    statements = expected()
    for key in keys:
        statements[2024][key] *= times
    assert set(codes(failed_checks(statements))) - {"sum_differs"} == {failure} - {"sum_differs"}
    assert failure in codes(failed_checks(statements))


def test_in_an_extract_a_part_may_not_exceed_its_total():
    assert codes(failed_checks({2024: {"cash": Decimal(9), "current_assets": Decimal(5)}})) == [
        "parts_exceed"
    ]


def test_the_sums_of_part_years_and_of_the_parent_are_checked():
    rows = [
        ["单位：元"],
        ["项目", "2025-03-31", "2024年（母公司）"],
        ["利润总额", 90, 70],
        ["所得税费用", 20, 10],
        ["净利润", 75, 50],
    ]
    assert said(failed_side_checks(read_files(rows))).splitlines() == [
        "Net profit, 2025-03-31, is 75 元, but the lines given come to 70 元: a difference of 5 元.",
        "Net profit, 2024, parent company, is 50 元, but the lines given come to 60 元: "
        "a difference of -10 元.",
    ]


def test_a_missing_core_item_is_named_with_its_year():
    statements = expected()
    del statements[2023]["interest_expense"]
    assert said(missing_core_items(statements)) == "Not found for 2023: Interest expense."
