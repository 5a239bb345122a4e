from datetime import date

import pytest

from committee.appeals.working_days import working_days_after


@pytest.mark.parametrize(
    ("start", "fifth"),
    [
        (date(2025, 3, 3), date(2025, 3, 10)),
        (date(2025, 3, 8), date(2025, 3, 14)),
        # Sunday 28 September is a working day, and 1-8 October are holidays.
        (date(2025, 9, 26), date(2025, 10, 10)),
        # Saturday 11 October is a working day.
        (date(2025, 9, 28), date(2025, 10, 11)),
        # 1-3 January are holidays, and Sunday 4 January is a working day.
        (date(2025, 12, 26), date(2026, 1, 5)),
    ],
)
def test_holidays_are_skipped_and_make_up_weekends_count(start, fifth):
    assert working_days_after(start, 5) == (fifth, False)


def test_a_year_without_an_arrangement_gives_an_estimate():
    assert working_days_after(date(2060, 7, 5), 5) == (date(2060, 7, 12), True)
