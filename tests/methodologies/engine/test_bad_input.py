from decimal import Decimal

import pytest

from methodologies import engine
from tests.support.engine import (
    CORPORATE,
    GUARANTOR,
    INVESTOR,
    LEASING,
    LENDER,
    codes,
    example,
    faults_of,
    rated,
    with_adjustments,
    with_items,
    with_judgments,
)

CASE = example(CORPORATE)


def messages(case):
    return [fault.message for fault in faults_of(case)]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        *[
            (value, "not a number")
            for value in ("NaN", Decimal("NaN"), Decimal("Infinity"), "12元", True, [1], "1_0")
        ],
        *[
            (value, "past 10^18")
            for value in ("1e19", -(10**18) - 1, "1" + "0" * 19, "1e99999999999999999999")
        ],
        ("1e-61", "60 decimal places"),
        ("1,23", "ambiguous"),
        ("1 2", "ambiguous"),
        (0.1, "binary float"),
        ("", "required"),
        (None, "required"),
    ],
)
def test_a_bad_amount_is_named_with_its_item_and_year(value, cause):
    as_text = {year: {key: str(n) for key, n in items.items()} for year, items in CASE["statements"].items()}
    [fault] = faults_of(with_items(CASE | {"statements": as_text}, 2024, revenue=value))
    assert fault.message.startswith("statements.2024.revenue: ")
    assert cause in fault.message
    assert fault.text.zh.startswith("营业收入（2024 年）：")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"unit": "美元"}, "unit: “美元” is not one of 元"),
        ({"unit": None}, "unit: required"),
        ({"years": [2025, 2024, 2023]}, "years: must run oldest first"),
        ({"years": [2024, 2024]}, "years: must run oldest first"),
        ({"years": ["last"]}, "years: “last” is not a year"),
        ({"years": []}, "years: required"),
        ({"years": [2025]}, "year_weights.percent: the methodology gives no weights for 1 year"),
        ({"year_weights": {"percent": [30, 30, 30], "reason": "r"}}, "sum to 90%, not 100%"),
        ({"year_weights": {"percent": [0, 50, 50], "reason": "r"}}, "above 0"),
        ({"year_weights": {"percent": [50, 50], "reason": "r"}}, "2 weights for 3 rated years"),
        (
            {"year_weights": {"percent": [20, 30, 50], "reason": " \u200b"}},
            "year_weights.reason: a reason is required",
        ),
        ({"grade_choice": {"grade": "aaa", "reason": "r"}}, "the chosen aaa is not within the model's aa"),
        ({"grade_choice": {"grade": "aa"}}, "grade_choice.reason: a reason is required"),
        ({"grade_choice": {"grade": "z", "reason": "r"}}, "“z” is not a grade"),
        ({"adjustmnts": []}, "the nearest known name is adjustments"),
        ({"adjustments": {}}, "adjustments: must be a list"),
        (
            {"adjustments": [{"factor": "esg", "amount": -1}]},
            "adjustments.0.reason (esg): a reason is required",
        ),
        ({"evidence": {"industry_barriers": "huge"}}, "is not one of low, medium, high"),
        ({"notes": {"bran": "n"}}, "the nearest known name is brand"),
        ({"methodology": "pengyuan-corp"}, "the nearest known name is pengyuan-corporate"),
        ({"adjusted_items": [{"item": "cash", "year": 1999, "value": 1, "reason": "r"}]}, "0.year (cash)"),
        (
            {"adjusted_items": [{"item": "cash", "year": 2025, "value": 1, "reason": "r"}] * 2},
            "already adjusted",
        ),
        (
            {"adjusted_indicators": [{"indicator": "quick_ratio", "year": 2024, "value": 1, "reason": "r"}]},
            "a year that the indicator uses (2025)",
        ),
        (
            {
                "adjustments": [
                    {"factor": "special_event", "event": "audit_opinion", "amount": 1, "reason": "r"}
                ]
            },
            "can only lower",
        ),
    ],
)
def test_one_mistake_gives_one_clear_fault(changes, expected):
    [message] = messages(CASE | changes)
    assert expected in message


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("brand", value) for value in (0, 8, "4.5", True, "good", [4], None)],
        ("profit_trend", "fine"),
        ("industry_risk", [{"score": 3, "share": 60}, {"score": 4, "share": 30}]),
        ("industry_risk", [{"score": 6, "share": 100}]),
        ("industry_risk", [{"score": 3, "share": 110}, {"score": 4, "share": -10}]),
    ],
)
def test_a_bad_judgment_is_named(name, value):
    assert [fault.path for fault in faults_of(with_judgments(CASE, **{name: value}))] == [("judgments", name)]


@pytest.mark.parametrize(
    ("key", "entries", "expected"),
    [
        (CORPORATE, [("other", "0.5")], "(other): +0.5 is not whole"),
        (CORPORATE, [("borderline", 1), ("borderline", 1)], "borderline: the entries sum to +2"),
        (CORPORATE, [("leverage_volatility", -3)], "-2 to +2"),
        (CORPORATE, [("esg", 1)], "down only"),
        (CORPORATE, [("support", -1)], "up only"),
        (CORPORATE, [("liquidity", 1)], "while Liquidity status is score 4 of 7 (no adjustment)"),
        (CORPORATE, [("suport", 1)], "the nearest known name is support"),
        (GUARANTOR, [("litigation", -2), ("litigation", -1)], "litigation: the entries sum to -3"),
        (GUARANTOR, [("government_support", 3)], "0 to +2"),
    ],
)
def test_adjustments_keep_to_their_limits(key, entries, expected):
    [message] = messages(with_adjustments(example(key), *entries))
    assert expected in message


def test_all_faults_come_at_once_and_no_grade_is_given():
    case = with_adjustments(with_judgments(CASE, brand=9, diversity=None), ("esg", 1), ("other", "1.5"))
    case = with_items(with_items(case, 2023, cash=None, revenu=1), 2025, goodwill="x")
    assert {fault.place for fault in faults_of(case)} == {
        *("statements.2023.cash", "statements.2023.revenu", "statements.2025.goodwill"),
        *("judgments.brand", "judgments.diversity", "adjustments.esg", "adjustments.1.amount"),
    }


def test_a_fault_that_no_step_reads_still_hides_every_grade():
    result = engine.rate_partial(
        engine.shipped_definition(CORPORATE), with_items(CASE, total_liabilities="12x")
    )
    assert (result.indicative, result.model_grade, result.values["financial_profile"]) == ((), (), 7)
    assert {step.status for step in result.steps if step.unit == "grade"} == {"pending"}


def test_years_and_options_are_read_as_spreadsheets_write_them():
    case = with_judgments(CASE, profit_trend="Ａverage ", brand=Decimal("4.0"))
    assert rated(case | {"years": [Decimal("2023.0"), "2024", 2025]}).snapshot() == rated(CASE).snapshot()


def test_an_item_is_required_only_where_it_is_used():
    assert rated(with_items(CASE, 2024, current_assets=None)).model_grade == ("AA",)
    assert messages(with_judgments(example(LEASING), licence="financial")) == [
        f"statements.{year}.capital_adequacy_ratio: required, but not given" for year in (2023, 2024, 2025)
    ]


def test_another_methodologys_item_and_a_stray_key_do_no_harm():
    result = rated(with_items(CASE, net_capital=5) | {"comment": "c"})
    assert (result.snapshot(), codes(result)) == (rated(CASE).snapshot(), ["unused_key"])


def test_a_lender_needs_a_risk_asset_a_line_on_each_side_and_a_region():
    case = with_items(
        example(LENDER, 1), loans_and_advances=None, placements_from_banks=None, bonds_payable=None
    )
    regions, liabilities, assets = messages(with_judgments(case, regions=[]))
    assert regions.startswith("judgments.regions: required")
    assert "central_bank_borrowings" in liabilities
    assert "loans_and_advances" in assets


def test_a_forecast_alone_cannot_be_rated():
    assert "an audited year must precede it" in messages(example(INVESTOR, years=[2026]))[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "not valid JSON"),
        ("[]", "one JSON object"),
        ('{"unit": 1, "unit": 2}', "“unit” is repeated"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        ('{"unit": "億元"}'.encode("big5"), "UTF-8"),
    ],
)
def test_text_that_is_no_case_is_refused(text, cause):
    with pytest.raises(engine.CaseError, match=cause):
        engine.loads_case(text)


def test_json_numbers_are_exact():
    case = engine.loads_case('{"a": 0.1, "b": 44697079000000.37, "c": ' + "9" * 5000 + "}")
    assert case == {"a": Decimal("0.1"), "b": Decimal("44697079000000.37"), "c": Decimal("9" * 5000)}


def test_an_item_named_in_chinese_is_pointed_to_its_key():
    [fault] = faults_of(with_items(example(CORPORATE), 2025, 所有者权益=1))
    assert fault.message.endswith("the nearest known name is total_equity")


def test_every_unknown_name_is_reported_but_only_the_first_hundred_get_a_hint():
    faults = faults_of(with_items(example(CORPORATE), 2025, **{f"cash_{n}": 1 for n in range(300)}))
    assert ["nearest" in fault.message for fault in faults] == [True] * 100 + [False] * 200


def test_every_fault_in_a_list_of_industries_is_reported():
    industries = [{"score": 9, "share": 50}, {"score": 0, "share": -4}]
    [fault] = faults_of(with_judgments(example(CORPORATE), industry_risk=industries))
    for part in ("entry 1, “9”", "entry 2, “0”", "above 0", "sum to 46%"):
        assert part in fault.message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "it is empty"),
        ("[\n", "put several one on each line"),
        ('{"unit": "元"，"years": []}\n', '(column 13, near “{"unit": "元"，"years": []}”)'),
        ('{\n"unit": 元}', "(line 2, near"),
    ],
)
def test_broken_json_says_where(text, cause):
    with pytest.raises(engine.CaseError) as caught:
        engine.loads_case(text)
    assert cause in str(caught.value)
