"""A book as people save it gives the same entries, or a fault that names its cell."""

import subprocess
from datetime import date, datetime
from io import BytesIO
from unittest import mock

import pytest
from django.utils import translation
from openpyxl import Workbook, load_workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from core.refusals import Refusal
from ratings.book.findings import Topic
from ratings.book.reading.dates import readings_of
from ratings.book.reading.opening import open_sheets
from ratings.book.template import book_template
from ratings.statements.reader.results import Source
from tests.support.book import CLOUD, HILL, RATINGS, RIVER, entries_of, faults_of, plan_of

pytestmark = pytest.mark.django_db
ENTRIES = [
    (RIVER, "2020-06-25", "AA", "positive", ""),
    (RIVER, "2021-06-20", "AA+", "stable", ""),
    (HILL, "2020-06-15", "A+", "negative", ""),
]
HEADER, *LINES = RATINGS.splitlines()
ROWS = [line.split(",") for line in RATINGS.splitlines()]


def saved(book):
    book.save(out := BytesIO())
    return out.getvalue()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def dated(*days):
    return "公司名称,评级日期,主体级别\n" + "".join(f"{HILL},{day},AA\n" for day in days)


FORMS = {
    "gbk": RATINGS.replace("\n", "\r\n").encode("gbk"),
    "utf-16 with tabs": RATINGS.replace(",", "\t").encode("utf-16"),
    "titles and footers": f"台账\n评级机构：,虚构\n\n{RATINGS}合计,3\n\n数据来源：Wind资讯\n仅供内部使用\n",
    "repeated headings": "\n".join([HEADER, LINES[0], "第1页", HEADER, *LINES[1:], ""]),
    "full width": RATINGS.replace("AA+", "ＡＡ＋").replace("2020-06-15", "２０２０／６／１５"),
    "English": RATINGS.replace(HEADER, "Issuer,Rating date,Rating,Outlook").replace("稳定", "Stable"),
    "a wrapped name": RATINGS.replace(HILL, '"虚构青山\n股份有限公司 "'),
    "outlook with grade": RATINGS.replace("AA+,稳定", "AA+/稳定,"),
    "html": "<table><tr><td>" + RATINGS.replace(",", "<td>").replace("\n", "<tr><td>") + "</table>",
    "two sheets": saved(workbook(封面=[["存量评级"], ["虚构"]], 甲=ROWS[:2], 乙=[ROWS[0], *ROWS[2:]])),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_entries(form):
    assert entries_of(plan_of(FORMS[form])) == ENTRIES


@pytest.mark.parametrize(
    "text",
    ["2020/6/5", "2020.06.05", "2020年6月5日", "20200605", "43987", "2020-06-05 00:00:00", "5-Jun-2020",
     "June 5, 2020", "2020-06-04T16:00:00Z"],
)  # fmt: skip
def test_ways_to_write_a_date(text):
    assert readings_of(text) == {"": date(2020, 6, 5)}


@pytest.mark.parametrize("text", ["2020", "2020-06", "202006", "20/6/5", "2021-02-29", "2999-01-01", "12"])
def test_what_is_no_whole_past_date_is_a_fault(text):
    assert list(faults_of(plan_of(dated(text)))) == ["a [B2]"]


def test_the_order_of_day_and_month_is_shown_by_another_date_or_asked():
    days = lambda plan: [entry[1] for entry in entries_of(plan)]  # noqa: E731
    assert days(plan_of(dated("03/04/2020", "25/04/2020"))) == ["2020-04-03", "2020-04-25"]
    assert [one.topic for one in plan_of(dated("03/04/2020")).findings.unanswered] == [Topic.DATE_ORDER]
    assert days(plan_of(dated("03/04/2020"), date_order="mdy")) == ["2020-03-04"]
    assert len(faults_of(plan_of(dated("03/04/2020", "25/04/2020", "04/26/2020")))) == 3


def test_dates_that_excel_half_converted_are_refused():
    rows = [ROWS[0], [HILL, datetime(2020, 3, 4), "AA"], [HILL, "25/04/2020", "AA"]]  # noqa: DTZ001
    assert "swapped" in faults_of(plan_of(saved(workbook(甲=rows))))["a [甲!B1]"]


def test_a_count_of_days_is_explained_and_refused_in_the_other_calendar():
    book = workbook(甲=[ROWS[0], [HILL, 43987, "AA"]])
    assert "43987 is 2020-06-05" in plan_of(saved(book)).findings.notes[0].text
    book.epoch = CALENDAR_MAC_1904
    assert "1904" in faults_of(plan_of(saved(book)))["a [甲!B1]"]


def test_every_faulty_cell_is_named():
    lines = [f"{CLOUD},2020-01-01,AAA-,平稳", ",2020-01-02,AA,", f"{CLOUD},,AA,", f"{CLOUD},2020-01-03,,"]
    lines += [f"{CLOUD},2020-01-04,#N/A,", "虚构,白云,2020-01-05,AA,", f"{HILL},2020-06-15,AA,负面"]
    places = [f"a [{cell}]" for cell in ("C5", "D5", "A6", "B7", "C8", "C9", "E10", "C11")]
    assert list(faults_of(plan_of(RATINGS + "\n".join(lines) + "\n"))) == places


def test_a_row_that_only_looks_like_a_footer_is_read():
    text = "备注,公司名称,评级日期,主体级别\n注：补录,虚构中心,2020-01-01,AA\n"
    text += ",Total Invented Ltd,2020-01-01,A\n"
    assert len(entries_of(plan_of(text))) == 2


def test_a_hidden_sheet_is_named_and_not_read():
    book = workbook(甲=ROWS, 旧=[ROWS[0], [CLOUD, "2019-01-01", "C"]])
    book["旧"].sheet_state = "hidden"
    plan = plan_of(saved(book))
    assert (entries_of(plan), [note.place for note in plan.findings.notes]) == (ENTRIES, ["a [旧]"])


def test_unknown_headings_are_mapped_by_the_user():
    text = RATINGS.replace(HEADER, "客户,上会日,结论,趋势")
    assert [one.topic for one in plan_of(text).findings.unanswered] == [Topic.COLUMN]
    columns = {"客户": "issuer", "上会日": "rated_on", "a [C1]": "grade", "趋势": "outlook"}
    assert entries_of(plan_of(text, columns=columns)) == ENTRIES


@pytest.mark.parametrize(
    ("header", "place"),
    [
        ("公司名称,评级日期,信用评级,债券简称", "a [C1]"),
        ("公司名称,评级日期,主体级别,主体评级", "a [D1]"),
        ("公司名称,上会日,主体级别,乙", "a [B1]"),
        ("公司名称,评级日期,结论,乙", "a [C1]"),
    ],
)
def test_a_heading_that_could_mean_two_things_is_asked(header, place):
    assert [one.subject for one in plan_of(RATINGS.replace(HEADER, header)).findings.unanswered] == [place]


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_the_template_reads_back(cast, language):
    with translation.override(language):
        book = load_workbook(BytesIO(book_template()))
    issuers, ratings, stops, defaults, bonds, grades, _guide = book.worksheets
    issuers.append([HILL, None, None, None, "水泥", "福建", "lead", "second", "General corporates"])
    ratings.append([HILL, None, date(2020, 1, 1), "AA", "stable"])
    stops.append([HILL, None, date(2022, 1, 1), None, "委托到期"])
    defaults.append([HILL, None, date(2021, 1, 1)])
    bonds.append([HILL, "20青山债", "2080001.IB", "长期", date(2020, 2, 1), date(2027, 2, 1), 7.5, 4.2])
    grades.append(["20青山债", None, date(2020, 1, 2), "AA+"])
    plan = plan_of(saved(book))
    assert (plan.findings.faults, plan.findings.notes, plan.findings.unanswered) == ([], [], [])
    counted = "issuers ratings withdrawals defaults bonds bond_entries teams"
    assert plan.additions == dict.fromkeys(counted.split(), 1)
    assert all(column.meaning for table in plan.tables[:3] for column in table.columns)


def test_the_child_process_gives_sheets_or_the_cause():
    assert open_sheets(Source("a.csv", RATINGS.encode()))[0].rows == ROWS
    with pytest.raises(Refusal, match=r"a\.xlsx is truncated"):
        open_sheets(Source("a.xlsx", FORMS["two sheets"][:900]))


def test_a_file_is_opened_once_and_a_changed_one_afresh():
    first, changed = (Source("once.csv", f"公司名称\n{name}\n".encode()) for name in (HILL, CLOUD))
    with mock.patch("subprocess.run", wraps=subprocess.run) as run:
        open_sheets(first)[0].rows.clear()
        assert [open_sheets(source)[0].rows[1] for source in (first, changed)] == [[HILL], [CLOUD]]
    assert run.call_count == 2
