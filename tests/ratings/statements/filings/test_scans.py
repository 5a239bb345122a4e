"""Scans: what the sums prove, and what is left for a person. Only the last test runs OCR."""

import pytest

from ratings.statements.reader.filings.scans import running
from ratings.statements.reader.filings.scans.likely import Picker
from ratings.statements.reader.filings.scans.recognised import load_pages
from ratings.statements.reader.messages import words_of
from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Options
from tests.support.filings.accounts import BALANCE, INCOME, figures
from tests.support.filings.documents import PROSE, as_if_recognised, one_statement
from tests.support.filings.printing import scanned

TRUTH = figures("group", 2024, BALANCE)
CURRENT_ASSETS = {"cash", "notes_receivable", "accounts_receivable", "other_receivables", "inventory"}


def printed(key):
    return f"{TRUTH[key]:,.2f}"


def read_with(changes, confidence=0.99, **style):
    source = as_if_recognised(
        one_statement(**style).pdf(), lambda text, box: (changes.get(text, text), box), confidence
    )
    return read([source], Options())


def test_separators_that_ocr_mistook_are_mended_and_proved():
    cash = printed("cash")
    reading = read_with(
        {cash: cash.replace(",", "."), printed("inventory"): printed("inventory").replace(".", "")}
    )
    assert (reading.statements()[2024], reading.unconfirmed) == (TRUTH, [])


@pytest.mark.parametrize(("digit", "confidence"), [("2", 0.99), ("1", 0.9)])
def test_a_wrong_last_digit_leaves_its_whole_section_unconfirmed(digit, confidence):
    reading = read_with({printed("cash"): printed("cash")[:-1] + digit}, confidence)
    assert set(reading.unconfirmed_statements()[2024]) == CURRENT_ASSETS
    assert reading.statements()[2024] == {key: TRUTH[key] for key in TRUTH.keys() - CURRENT_ASSETS}


def test_a_total_that_is_clearly_printed_a_fen_out_still_proves_its_lines():
    reading = read_with({printed("current_assets"): printed("current_assets")[:-1] + "1"})
    assert reading.unconfirmed == []


def test_a_line_that_no_sum_covers_is_unconfirmed():
    reading = read_with({}, lines=INCOME, title="合并利润表")
    assert set(reading.unconfirmed_statements()[2024]) == {"interest_expense"}


def test_a_marred_caption_is_offered_and_an_illegible_one_still_counts_in_its_sum():
    reading = read_with({"短期借款": "短期信款", "应收票据": "口口"})
    assert reading.unconfirmed_statements()[2024] == {"short_term_borrowings": TRUTH["short_term_borrowings"]}
    assert reading.statements()[2024].keys() == TRUTH.keys() - {"short_term_borrowings", "notes_receivable"}


def test_an_amount_that_slips_towards_the_next_line_is_not_confirmed():
    def slip(text, box):
        return text, (box[0], box[1] + 11, box[2], box[3] + 11) if text == printed("cash") else box

    reading = read([as_if_recognised(one_statement(rules="none", caption=200).pdf(), slip)], Options())
    assert "cash" not in reading.statements()[2024]
    assert reading.statements()[2024].items() <= TRUTH.items()


def test_a_scanners_own_hidden_text_must_be_proved_too():
    printer = one_statement(lines=INCOME, title="合并利润表")
    printer.pages[0][:0] = ["q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID ff> EI Q", "3 Tr"]
    assert set(read([printer.pdf()], Options()).unconfirmed_statements()[2024]) == {"interest_expense"}


@pytest.mark.parametrize("installing", [False, True])
def test_without_ocr_a_scan_gets_the_command_that_installs_it(monkeypatch, tmp_path, installing):
    monkeypatch.setattr(running, "has_ocr", lambda: False)
    monkeypatch.setattr(running, "INSTALLING", tmp_path if installing else tmp_path / "absent")
    (error,) = running.read_with_scans([scanned(one_statement().pdf())], Options(), print).errors
    assert "./run ocr" in words_of(error).en
    assert ("still being installed" in words_of(error).en) == installing


def test_only_likely_pages_are_picked():
    picker = Picker()
    assert not picker.is_likely(1, ["审计报告", "一、审计意见"])
    assert not picker.is_likely(2, ["目录", "合并资产负债表"])
    assert picker.is_likely(3, ["合并资产负债表"])
    picker.saw(3, ["合并资产负债表", "货币资金", "资产总计"])
    assert picker.is_likely(4, [])
    picker.saw(4, [caption for caption, *_rest in BALANCE[13:]])
    assert not picker.is_likely(5, ["合并所有者权益变动表"])
    assert not picker.is_likely(5, ["1、货币资金", "2、应收账款"])
    assert picker.is_likely(9, ["47、现金流量表补充资料"])


@pytest.mark.long
@pytest.mark.skipif(not running.has_ocr(), reason="needs the ocr extra")
def test_ocr_reads_a_sideways_skewed_sealed_page_and_skips_the_prose():
    printer = one_statement().new_page().lines("一、公司基本情况", PROSE, "二、编制基础", PROSE)
    steps = []
    source = running.recognised(scanned(printer.pdf(), turns=1), lambda *step: steps.append(step[1:]))
    assert (list(load_pages(source.recognised)), steps) == ([1], [(0, 2), (1, 2)])
    reading = read([source], Options())
    assert reading.statements()[2024] == TRUTH
    upright = next(one for one in read([one_statement().pdf()], Options()).figures if one.item == "cash")
    seen = next(one for one in reading.figures if (one.item, one.year) == ("cash", upright.year))
    left, top, right, bottom = upright.place.box
    assert seen.place.box == pytest.approx((top, 10_000 - right, bottom, 10_000 - left), abs=120)
