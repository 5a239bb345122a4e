from decimal import Decimal

import pytest

from ratings.statements.reader.figures.checks import failed_checks, missing_core_items
from tests.support.reading import codes, said
from tests.support.statements import expected


def test_sound_statements_pass():
    assert failed_checks(expected()) == missing_core_items(expected()) == []


@pytest.mark.parametrize(
    ("keys", "times", "failure"),
    [
        (["total_equity"], 2, "unbalanced"),
        (["cash"], 2, "parts_exceed"),
        (list(expected()[2024]), 10_000, "unit_jump"),
        (["taxes_paid"], Decimal(1) / 500, "scales_differ"),
        (["depreciation"], -1, "negative"),
    ],
)
def test_each_check_can_fail(keys, times, failure):
    statements = expected()
    for key in keys:
        statements[2024][key] *= times
    assert set(codes(failed_checks(statements))) == {failure}


def test_a_missing_core_item_is_named_with_its_year():
    statements = expected()
    del statements[2023]["interest_expense"]
    assert said(missing_core_items(statements)) == "Not found for 2023: Interest expense."
