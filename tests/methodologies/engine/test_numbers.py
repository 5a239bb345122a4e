from decimal import Decimal

import pytest

from methodologies.engine import NumberError, distance, notch, parse_number


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1,234.5", "1234.5"),
        ("(12)", "-12"),
        ("（１，２３４．５）", "-1234.5"),
        ("−3", "-3"),
        ("1\u00a0234", "1234"),
        ("1.5E+3", "1500"),
        (" .5 ", "0.5"),
    ],
)
def test_numbers_are_read_as_people_type_them(typed, value):
    assert parse_number(typed) == Decimal(value)


@pytest.mark.parametrize("typed", ["", " ", "-", "--", "—"])
def test_a_blank_is_not_zero(typed):
    assert parse_number(typed) is None


@pytest.mark.parametrize("typed", ["1.234,5", "12,34", "0,123", "(-1)", "5%", "1/3", "inf", "²", "1\0"])
def test_doubtful_text_is_refused(typed):
    with pytest.raises(NumberError):
        parse_number(typed)


def test_a_percent_sign_is_allowed_on_a_percentage():
    assert parse_number("12.5％", percent=True) == Decimal("12.5")


def test_notching_stops_at_the_ends_and_keeps_the_case():
    assert [notch("AA+", 3), notch("cc", -5), notch("b-", -1), notch("A", 1)] == ["AAA", "c", "ccc", "A+"]
    assert [distance("A", "AA"), distance("aa", "A")] == [3, -3]
