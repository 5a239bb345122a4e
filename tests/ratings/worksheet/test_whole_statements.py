"""Whole statements in the worksheet: other periods, formulas, sums, blanks and red flags."""

import re
from datetime import date
from decimal import Decimal

import pytest
from django.template import Context, Template
from django.urls import reverse

from core import clock
from ratings.revisions.submission import why_not_submit
from ratings.statements.analysis import Figures
from ratings.templatetags.red_flags import red_flags
from ratings.worksheet.analysis.flags import flag_table, flags_of
from ratings.worksheet.grid.formulas import figure_for, formula_fault
from ratings.worksheet.saving import write_figures
from tests.support.cast import started_rating
from tests.support.refusals import refused
from tests.support.worksheets import filled_rating, submit, worksheet_of


def latest(rating):
    return worksheet_of(rating).case["years"][-1]


def why_not(rating):
    rating.refresh_from_db()
    return why_not_submit(rating)


@pytest.mark.parametrize(
    ("typed", "figure"),
    [
        ("=0.1+0.2", "0.3"),
        ("＝（１，２３４．５－０．５）×２", "2468"),
        ("=116,117,168,742.97/10000", "11611716.874297"),
        ("=-2*-3 + 200*13%", "32"),
        ("=10/3*3", "10"),
        ("=ROUND(-10/16, 2)", "-0.63"),
        ("=007+1", "8"),
    ],
)
def test_a_formula_is_computed_exactly(typed, figure):
    assert figure_for(typed) == figure


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("=10/3", "no exact decimal"),
        ("=1/(2-2)", "divides by zero"),
        ("=999999999999*999999999999", "too large"),
        *(
            (typed, "takes numbers")
            for typed in ("=", "=A1+1", "=2**9", "=1,23+4", "=1 2", "=1.2.3", "=7//2")
        ),
        ("=" + "(" * 240 + "1" + ")" * 240, "takes numbers"),
    ],
)
def test_a_faulty_formula_stays_as_typed_and_says_why(typed, cause):
    assert figure_for(typed) == typed
    assert cause in formula_fault(typed)


def test_a_formula_is_kept_as_typed_until_the_cell_or_its_unit_changes(cast, post_change):
    rating, name = started_rating(cast), "statements.2025.cash"
    state = post_change(rating, {name: "=1.2+3.456"}).json()
    assert worksheet_of(rating).case["statements"] == {"2025": {"cash": "4.656"}}
    assert (state["values"][name], state["grid"][name]["shown"]) == ("=1.2+3.456", "4.66")
    assert post_change(rating, {"unit": "万元"}).json()["values"][name] == "=1.2+3.456"
    state = post_change(rating, {"unit": "元", "convert": "on"}).json()
    assert state["values"][name] == "46,560"
    assert state["grid"][name]["origin"] == "Typed as =1.2+3.456 (CNY 10 thousand)"
    post_change(rating, {name: "=46560"})
    assert post_change(rating, {name: "46560"}).json()["values"][name] == "46,560"
    assert worksheet_of(rating).origins == {}
    assert post_change(rating, {name: "=1/0"}).json()["errors"][0]["text"] == "The formula divides by zero."


def test_a_formula_typed_in_an_old_unit_keeps_its_worth(cast, post_change):
    rating = started_rating(cast)
    post_change(rating, {"statements.2025.cash": "=1+2", "page_unit": "万元"})
    assert "30,000" in post_change(rating, {}).json()["html"]["clashes"]


def test_other_periods_convert_freeze_and_must_hold_numbers(cast, post_change, client_of):
    rating = filled_rating(cast)
    year, values = latest(rating), worksheet_of(rating).result.values
    quarter, parent = f"{year + 1}-03-31", f"parent-{year}"
    figures = {quarter: {"cash": Decimal(123_456_789)}, parent: {"fixed_assets": Decimal(10**8)}}
    write_figures(cast.lead, rating, 1, figures, {})
    post_change(rating, {"unit": "万元", "convert": "on"})
    state = post_change(rating, {f"statements.{quarter}.inventory": "12x"}).json()
    assert [error["field"] for error in state["errors"]] == [f"statements.{quarter}.inventory"]
    assert "12x" in why_not(rating)
    post_change(rating, {f"statements.{quarter}.inventory": "", f"statements.{year}-12-31.cash": "1"})
    revision = submit(cast, rating)
    assert revision.values == values
    assert revision.case["interim"] == {quarter: {"cash": "12345.6789"}}
    assert revision.case["parent"] == {str(year): {"fixed_assets": "10000"}}
    reviewer, url = client_of(cast.reviewers[0]), reverse("worksheet:statements", args=[rating.pk])
    assert 'title="12,345.6789">12,345.68<' in reviewer.get(url).text
    assert (
        'title="100,000,000">100,000,000.00<' in reviewer.get(url, {"company": "parent", "unit": "元"}).text
    )


def test_sums_share_and_growth_follow_each_save(cast, post_change):
    rating = started_rating(cast)
    lines = {"cash": 30, "prepayments": 20, "current_assets": 51, "total_assets": 200}
    cells = {f"statements.2025.{key}": figure for key, figure in lines.items()} | {"statements.2024.cash": 24}
    state = post_change(rating, cells | {"years.last": 2025}).json()
    cash, total = (state["grid"][f"statements.2025.{key}"] for key in ("cash", "current_assets"))
    assert (cash["share"], cash["growth"]) == ("15.00%", "+25.00%")
    assert total["note"] == "Cash and bank balances + Prepayments: 50.00. The total differs by 1.00."
    state = post_change(rating, {"statements.2025.current_assets": 50}).json()
    assert state["grid"]["statements.2025.current_assets"]["sum"] == "holds"
    assert "Sums that differ" not in state["html"]["sums"]


def test_each_statement_has_its_own_ratios_beside_it(cast, post_change, client_of):
    rating = started_rating(cast)
    lines = {"total_assets": 200, "total_liabilities": 150, "revenue": 100, "cost_of_sales": 88}
    cells = {f"statements.2025.{key}": figure * 10**8 for key, figure in lines.items()}
    parents = {"statements.parent-2025.total_assets": 10, "statements.parent-2025.total_liabilities": 4}
    post_change(rating, cells | parents | {"years.last": 2025})

    def beside(statement, period):
        asked = {"statement": statement, "period": period}
        return re.findall(
            r'"num">([\d.]+)</td>', post_change(rating, asked, "worksheet:ratios").json()["html"]
        )

    assert beside("balance_sheet", "2025") == ["200.00", "75.00"]
    assert beside("balance_sheet", "parent-2025") == ["0.00", "40.00"]
    assert beside("income_statement", "2025") == ["100.00", "12.00", "0.50"]
    page = client_of(cast.lead).get(reverse("worksheet:statements", args=[rating.pk])).text
    balance, income = page.split('id="income_statement"')
    assert ("Liabilities to assets" in balance, "Gross margin" in balance) == (True, False)
    assert "Gross margin" in income
    assert ">150.00<" in balance


@pytest.mark.parametrize(
    "item",
    [
        "restricted_cash",
        "capitalized_interest",
        "external_guarantees",
        "other_short_term_debt",
        "other_long_term_debt",
    ],
)
def test_blank_is_not_none(cast, post_change, item):
    rating = filled_rating(cast)
    name = f"statements.{latest(rating)}.{item}"
    assert not post_change(rating, {name: "-"}).json()["ready"]
    with refused("Fill in, or confirm as nil"):
        submit(cast, rating)
    assert post_change(rating, {name: "0"}).json()["ready"]


def test_one_click_is_offered_only_for_items_that_no_period_has(cast, post_change):
    rating = started_rating(cast)
    typed = {
        "years.last": 2025,
        "statements.2026-03-31.restricted_cash": "22",
        "statements.2024.other_long_term_debt": "5",
        "statements.2024.capitalized_interest": "0.00",
    }
    panel = post_change(rating, typed).json()["html"]["panel"]
    [cells] = map(str.split, re.findall(r'data-nil-cells="([^"]*)"', panel))
    items = {name.rpartition(".")[2] for name in cells}
    assert items == {"other_short_term_debt", "capitalized_interest", "external_guarantees"}
    assert "statements.2024.capitalized_interest" not in cells
    assert "Restricted cash. It has an amount for 2026-03-31." in panel


def test_a_flag_needs_an_answer_which_reviewers_see_and_moves_no_grade(cast, post_change, client_of):
    rating = filled_rating(cast)
    values = worksheet_of(rating).result.values
    state = post_change(rating, {f"statements.{latest(rating)}.net_profit": "-1.5"}).json()
    assert "answers.net_loss" in state["shown"]
    post_change(rating, {"answers.net_loss": "\u200b。"})
    assert "Answer the red flags: A loss." in why_not(rating)
    post_change(rating, {"answers.net_loss": "虚构的<b>一次性损失"})
    assert submit(cast, rating).values == values
    html = client_of(cast.reviewers[0]).get(reverse("worksheet:revision", args=[rating.pk])).text
    assert all(text in html for text in ("A loss", "-1.50", "虚构的&lt;b&gt;一次性损失"))


def test_a_revision_keeps_its_flags_whatever_later_releases_test(cast, post_change, monkeypatch):
    rating = filled_rating(cast)
    post_change(
        rating, {f"statements.{latest(rating)}.net_profit": "-1234.5", "answers.net_loss": "虚构的说明"}
    )
    seen = [
        (each.code, each.flag.reason, flag_table(each), each.answer)
        for each in flags_of(worksheet_of(rating))
    ]
    assert "net_loss" in [code for code, *_rest in seen]
    revision = submit(cast, rating)
    revision.refresh_from_db()
    monkeypatch.setattr(Figures, "holds", lambda *_arguments: True)
    monkeypatch.setattr(Figures, "value", lambda *_arguments: None)
    monkeypatch.setattr(clock, "today", lambda: date(2040, 1, 1))
    assert [
        (each.code, each.flag.reason, flag_table(each), each.answer) for each in flags_of(revision)
    ] == seen
    card = Template("{% load red_flags %}{% red_flags revision %}")
    html = card.render(Context({"revision": revision}))
    assert "-1,234.50" in html
    assert html.count("<details") == len(seen)
    revision.flags = None
    assert card.render(Context({"revision": revision})).count("<details") > len(seen)
    assert red_flags(revision)["unfrozen"]


def test_a_save_resends_only_the_columns_that_differ_from_those_the_page_holds(cast, post_change):
    rating = started_rating(cast)
    cash = {f"statements.{year}.cash": 10 for year in (2023, 2024, 2025)}
    first = post_change(rating, cash | {"years.last": 2025, "years.count": 3}).json()
    held = {"held": " ".join(first["marks"].values())}

    def resent(fields):
        grid = post_change(rating, held | fields).json()["grid"]
        return {name.split(".")[1]: cell.get("growth") for name, cell in grid.items() if name in cash}

    assert resent({"outlook": "stable"}) == {}
    # A colleague's change: the next year's growth rests on it.
    post_change(rating, {"statements.2024.cash": 20})
    assert resent({}) == {"2024": "+100.00%", "2025": "-50.00%"}
    assert resent({"statements.2024.cash": "=4+6"}) == {"2024": "0.00%"}
    assert resent({"unit": "万元"}).keys() == {"2023", "2024", "2025"}
