import io

import docx
import pytest
from pypdf import PdfWriter

from ratings.statements.reader.isolation import read_statements, why_not_read
from ratings.statements.reader.limits import MAX_PAGES, MEGABYTE
from ratings.statements.reader.messages import words_of
from ratings.statements.reader.pipeline import read
from ratings.statements.reader.results import Options, Source
from tests.support.filings.accounts import BALANCE, figures
from tests.support.filings.documents import PROSE, one_statement
from tests.support.filings.printing import Printer


def encrypted(**passwords):
    writer = PdfWriter(clone_from=io.BytesIO(one_statement().pdf().content))
    writer.encrypt(**passwords)
    writer.write(content := io.BytesIO())
    return content.getvalue()


def pages(count):
    printer = one_statement()
    printer.pages += [[]] * (count - 1)
    return printer.pdf().content


def empty_word():
    docx.Document().save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: encrypted(user_password="secret"), "encrypted"),
        (lambda: one_statement().pdf().content[:-400], "truncated"),
        (lambda: b"%PDF-1.7\n" + bytes(range(256)) * 9 + b"%%EOF", "truncated"),
        (lambda: pages(MAX_PAGES + 1), "too_many_pages"),
        (lambda: Printer().lines(PROSE).pdf().content, "no_statement_in_filing"),
        (empty_word, "no_statement_in_filing"),
    ],
)
def test_a_refusal_names_the_file_and_the_cause(make, code):
    (error,) = read([Source("虚构.pdf", make())], Options()).errors
    assert error.code == code
    assert all("虚构.pdf" in words_of(error).get(language) for language in ("zh", "en"))


def test_the_last_page_allowed_and_a_lock_on_editing_are_no_obstacle():
    for content in (pages(MAX_PAGES), encrypted(user_password="", owner_password="secret")):
        assert read([Source("虚构.pdf", content)], Options()).statements()[2024] == figures(
            "group", 2024, BALANCE
        )


def test_a_filing_may_be_larger_than_a_spreadsheet():
    def codes(*files):
        return [error.code for error in why_not_read(list(files))]

    assert codes(("a.pdf", 200 * MEGABYTE, b"%PDF-1.7"), ("b.docx", 35 * MEGABYTE, b"PK")) == []
    assert codes(("a.pdf", 200 * MEGABYTE + 1, b"%PDF-1.7")) == ["filing_too_large"]
    assert codes(("a.pdf", 21 * MEGABYTE, b"1,2,3")) == ["too_large"]
    assert codes(*[("a.pdf", 130 * MEGABYTE, b"%PDF-1.7")] * 2) == ["too_large_together"]


def test_a_35_mb_report_is_read_in_the_child_process():
    writer = PdfWriter(clone_from=io.BytesIO(one_statement().pdf().content))
    writer.add_attachment("ballast", bytes(35 * MEGABYTE))
    writer.write(content := io.BytesIO())
    assert content.tell() > 35 * MEGABYTE
    reading = read_statements([Source("虚构.pdf", content.getvalue())], Options())
    assert reading.statements()[2024] == figures("group", 2024, BALANCE)
