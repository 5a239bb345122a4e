"""Each bad file gets a message that names the cause and the place, and gives no figures."""

import io
import re
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ratings.statements.reader import isolation
from ratings.statements.reader.isolation import read_statements
from ratings.statements.reader.notation.vocabulary import load_data
from ratings.statements.reader.results import Options, Source
from tests.support.reading import codes, read_files, said
from tests.support.statements import BALANCE, as_html, as_text, as_xls, as_xlsx, expected, table
from tests.support.swelling import PAST_THE_LIMITS, sparse

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def cut(source):
    return source.content[: len(source.content) // 2]


def with_cash(cell):
    rows = table(BALANCE)
    rows[3][2] = cell
    return rows


def saved_by_a_library(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return Source("报表.xlsx", content.getvalue())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty_file"),
        (b" \r\n", "empty_file"),
        (as_xlsx([]).content, "empty_file"),
        (b"%PDF-1.7", "truncated"),
        (bytes(range(256)), "unknown_format"),
        (as_text(table()).content.replace(b"2024", b"20\xff24"), "stray_byte"),
        (b"<html><body>404</body></html>", "no_html_table"),
        ("姓名,电话\n甲,123\n".encode(), "no_statement"),
        ("货币资金,5\n存货,6\n".encode(), "no_periods"),
        (cut(as_xlsx(table())), "truncated"),
        (cut(as_xls(table())), "truncated"),
        (as_html(table()).content[:-30], "truncated"),
        (as_text(table()).content[:-12], "truncated"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        ("单位：元\n项目,2024,2023\n货币资金,1,234.50,900\n存货,1,2\n".encode(), "overflowing_row"),
        (as_text(table(write=lambda number: "")).content, "no_figures"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_spoils_the_whole_reading(content, cause):
    files = [Source("坏.xls", content)] if cause == "no_figures" else [table(), Source("坏.xls", content)]
    reading = read_files(*files)
    assert (codes(reading.errors), reading.figures) == ([cause], [])
    assert "坏.xls" in said(reading.errors)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (saved_by_a_library(with_cash("#REF!")), "error_cell"),
        (as_text(with_cash("#DIV/0!")), "error_cell"),
        (saved_by_a_library(with_cash("=1+2")), "uncached_formula"),
        (as_xlsx(with_cash("=1+2")), "uncached_formula"),
        (as_text(with_cash("1.234,50")), "not_a_number"),
        (as_text(with_cash("约500")), "not_a_number"),
        (as_text(with_cash("1e99")), "not_a_number"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_cell_is_named(source, cause):
    reading = read_files(source)
    assert (codes(reading.errors), reading.figures) == ([cause], [])
    assert "C4]" in said(reading.errors)


def test_an_error_in_a_line_that_is_not_read_only_warns():
    reading = read_files([*table(), ["毛利率", "#DIV/0!"]])
    assert reading.statements() == expected()
    assert "faults_elsewhere" in codes(reading.warnings)


def test_a_formula_with_a_saved_result_is_read():
    source = as_xlsx(
        with_cash(""), finish=lambda book: book.worksheets()[0].write_formula("C4", "=1+2", None, 3)
    )
    assert read_files(source).statements()[2023]["cash"] == 30_000


WORDS = """项目 2024 2023年末 期末余额 货币资金 净利润 信用减值损失 单位：元 单位 日期 金额 合并 母公司
    证券代码 报表类型 1 -2.5 3亿 5% #REF! -- 利润表 存货[报告期]2024 {x}"""
CELLS = st.sampled_from(["", *WORDS.split()])


@given(st.lists(st.lists(CELLS, max_size=5), max_size=7))
@settings(max_examples=400)
def test_any_grid_gives_figures_or_words(rows):
    reading = read_files(rows)
    notices = [*reading.errors, *reading.warnings, *(question.notice for question in reading.questions)]
    assert said(notices) or reading.figures


def test_both_languages_of_a_message_take_the_same_values():
    for words in load_data("messages").values():
        assert set(re.findall(r"{\w+}", words["zh"])) == set(re.findall(r"{\w+}", words["en"]))


@pytest.mark.parametrize("make", PAST_THE_LIMITS.values(), ids=PAST_THE_LIMITS)
def test_past_the_limits_the_file_is_named_and_the_caller_lives(make):
    source = make()
    reading = read_statements([as_text(table()), source], Options())
    assert codes(reading.errors) in (["swells"], ["too_many_cells"], ["too_large"])
    assert said(reading.errors).startswith(source.name)


def test_a_parser_that_runs_out_of_memory_takes_only_its_own_process_down():
    """With its attributes in an unusual order, the far cell escapes the count and reaches calamine."""
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(sparse("XFD6000").content)) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'<c r="XFD', b'<c s="0" r="XFD'))
    reading = read_statements([Source("稀疏.xlsx", content.getvalue())], Options())
    assert [(error.code, error.values["file"]) for error in reading.errors] == [("swells", "稀疏.xlsx")]


@pytest.mark.parametrize("patience", [1, 100_000], ids=["by the clock", "by its own work"])
def test_a_reading_that_overruns_is_stopped(monkeypatch, patience):
    monkeypatch.setattr(isolation, "PATIENCE", patience)
    monkeypatch.setattr(isolation, "MAX_SECONDS", 0.001)
    assert codes(read_statements([as_text(table())], Options()).errors) == ["too_slow"]
