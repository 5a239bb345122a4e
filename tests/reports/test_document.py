"""What the report says. Only the last tests typeset it."""

from datetime import date
from io import BytesIO

import pytest
from django.utils import translation
from pypdf import PdfReader

from accounts.agency.actions import update_agency
from core.files.storage import read_file
from methodologies.engine import dump_source, headroom, notch, parse_source, shipped_sources
from methodologies.models import MethodologyVersion
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer, save_bond
from reports.document import financials, render_report, standard_text
from reports.document.minutes import render_minutes
from reports.document.prose import paragraphs, points, written_in_another_language
from reports.drafting.previews import draft_edition
from tests.support import committee
from tests.support.cast import started_rating
from tests.support.long_text import analysis
from tests.support.reports import align, issue, issued_rating
from tests.support.worksheets import example_case, filled_rating

MARKUP = '<img src="x.png"><b>{{ 7 }}</b> & "quoted"'


@pytest.mark.parametrize("methodology", shipped_sources())
def test_every_methodology_reports_its_own_result_in_both_languages(cast, methodology, words_of):
    rating = committee.decided_rating(cast, methodology, overrides=[("Governance", -1, "An invented reason")])
    result = rating.revision.result
    closest = next(room for room in headroom(result.definition, rating.revision.case) if room.up or room.down)
    for language in ("zh-hans", "en"):
        words = words_of(rating, language)
        texts = [result.definition.title, (closest.up or closest.down).shown]
        texts += [step.label for step in result.steps if step.kind == "indicator"]
        texts += [line.label for line in result.key_financials]
        texts += [part for source in result.assumptions for part in (source.label, source.reason)]
        texts += filter(None, [result.definition.grades.caveat])
        assert [text for text in texts if " ".join(text.get(language).split()) not in words] == []
    assert f"Final grade {notch(result.model_grade[0], -1)} " in words
    assert "Governance (Stand-alone grade) −1 notch An invented reason" in words
    assert "not the publisher's rules" in words
    assert ("(forecast)" in words) == bool(result.forecast_year)


@pytest.mark.parametrize("methodology", shipped_sources())
def test_an_empty_worksheet_has_a_draft(cast, methodology, words_of):
    words = words_of(started_rating(cast, methodology))
    assert "DRAFT" in words
    assert "The worksheet is incomplete" in words


def test_an_uploaded_definition_that_says_nothing_of_reports_gets_a_whole_one(cast, words_of):
    written = parse_source(shipped_sources()["pengyuan-leasing"]) | {"id": "own-leasing"}
    del written["report"]
    written["title"] = {"zh": "自定方法", "en": MARKUP}
    MethodologyVersion.objects.create(
        key="own-leasing", number=1, source=dump_source(written), effective_from=date(2020, 1, 1)
    )
    rating = filled_rating(cast, "own-leasing")
    key_financials, _, rest = words_of(rating).rpartition("Financial trend")
    indicator = next(
        step for step in rating.worksheet.result.steps if step.kind == "indicator" and step.years
    )
    assert indicator.label.en in key_financials
    assert MARKUP in rest


def test_a_worksheet_with_faults_has_a_draft(cast, words_of):
    case = example_case()
    case["statements"][str(case["years"][-1])]["cash"] = "no number"
    assert "follows once the worksheet is complete" in words_of(filled_rating(cast, case=case))


def test_it_names_the_team_but_no_member_reviewer_or_ballot(cast, words_of):
    rating = committee.reviewed_rating(cast)
    committee.convene(cast, rating)
    committee.vote(cast, committee.propose(cast, rating, [("Governance", -1, "Weak")]), dissenters=1)
    words = words_of(rating)
    assert cast.lead.name in words
    assert cast.second.name in words
    for hidden in [*(person.name for person in [*cast.members, *cast.reviewers[1:]]), "An invented doubt"]:
        assert hidden not in words


def test_a_surveillance_shows_the_previous_rating_and_each_bond(cast, words_of):
    issuer = create_issuer(cast.lead, name="虚构发债公司")
    record_earlier_rating(cast.compliance, issuer, date(2019, 5, 6), "BB+", "negative")
    long = save_bond(cast.lead, issuer, name="虚构01", code="000001", matures_on=date(2091, 3, 1))
    first = issued_rating(cast, issuer=issuer, bonds=[long]).reports.get().decision
    short = save_bond(cast.lead, issuer, name="虚构CP001", term="short", matures_on=date(2090, 9, 1))
    options = {"issuer": issuer, "bonds": [long, short], "occasion": "An invented lawsuit"}
    words = words_of(committee.decided_rating(cast, overrides=[("Lawsuit", -1, "Large")], **options))
    for expected in (
        "Surveillance Rating Report",
        "An invented lawsuit",
        f"Previous rating {first.grade} / Stable",
        f"虚构01 000001 {notch(first.grade, -1)} {first.grade} 2091-03-01",
        "虚构CP001 A-1 — 2090-09-01",
        "now lowered by 1 notch",
        "Liquidity indicators",
        "2019-05-06 Assigned BB+ Negative",
    ):
        assert expected in words


def test_statement_items_are_converted_to_hundreds_of_millions(cast, words_of):
    case = example_case() | {"unit": "万元"}
    case["statements"][str(case["years"][-1])]["total_assets"] = "123456789"
    appendix = words_of(filled_rating(cast, case=case)).partition("Statement items as reported")[2]
    assert "12,345.68" in appendix


def test_the_declaration_is_the_agencys_own_in_each_language_or_else_the_standard_one(cast, words_of):
    rating = started_rating(cast)
    update_agency(None, declaration_en=MARKUP)
    assert MARKUP in words_of(rating, "en")
    assert "improperly influenced" not in words_of(rating, "en")
    assert "虚构评级公司依据自身的评级标准" in words_of(rating, "zh-hans")


def test_only_a_demo_says_that_it_is_invented(cast, words_of):
    rating = started_rating(cast)
    assert "This is a demonstration" not in words_of(rating)
    update_agency(None, is_demo=True)
    assert "This is a demonstration" in words_of(rating)


def test_short_lines_before_a_sentence_are_headings():
    blocks = paragraphs("一、经营\n（一）规模\n\n　　收入稳定。\nLiquidity\nCash is ample.\n末行无句号")
    headings = {block.text: block.kind for block in blocks if block.kind != "paragraph"}
    assert headings == {"一、经营": "heading", "（一）规模": "subheading", "Liquidity": "heading"}
    assert [point.text for point in points("• 规模大\n-3% 的降幅\n")] == ["规模大", "-3% 的降幅"]


def test_the_issued_pdf(cast, pages_of):
    name = "虚构" * 18 + "有限公司"
    rating = committee.accepted_rating(cast, issuer=create_issuer(cast.lead, name=name))
    report = issue(cast, rating, render=True, text={"opinion": MARKUP + "。", "analysis": analysis(2)})
    pdf = read_file(report.file)
    reader, pages = PdfReader(BytesIO(pdf)), pages_of(pdf)

    assert [round(side) for side in reader.pages[0].mediabox[2:]] == [595, 842]
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("2", "B")
    assert "/OutputIntents" in reader.root_object
    fonts = [font["/DescendantFonts"][0]["/FontDescriptor"] for font in _fonts(reader)]
    assert {font["/FontFamily"] for font in fonts} == {"Noto Sans CJK SC", "Noto Serif CJK SC"}
    assert all("/FontFile3" in font for font in fonts)
    assert not any(page.images for page in reader.pages)

    assert report.number in pages[0]
    assert "".join(MARKUP.split()) in "".join(pages)
    assert "草稿" not in "".join(pages)
    for number, page in enumerate(pages[1:], 2):
        assert name in page
        assert f"第{number}页/共{len(pages)}页" in page

    marks = [mark for mark in reader.outline if not isinstance(mark, list)][2:]
    with translation.override("zh-hans"):
        headings = list(map(str, [*standard_text.HEADINGS.values(), *standard_text.APPENDICES.values()]))
    contents = pages[2].replace(".", "")
    for mark, heading in zip(marks, headings, strict=True):
        assert mark.title.endswith(heading)
        assert f"{heading}{reader.get_destination_page_number(mark) + 1}" in contents


def _fonts(reader):
    return [font.get_object() for font in reader.pages[0]["/Resources"]["/Font"].values()]


def test_a_draft_has_a_watermark_on_every_page_and_spells_out_a_rare_character(cast, pages_of):
    rating = committee.decided_rating(cast, "anrong-nonbank")
    align(cast, rating, text={"opinion": "Mr \U00020000 is the owner."}, language="en")
    pages = pages_of(render_report(draft_edition(rating)).pdf)
    assert all("DRAFT" in page for page in pages)
    assert "Nofonthasthesecharacters" in pages[0]
    assert "Mr[U+20000]istheowner." in "".join(pages[1:])


def test_the_minutes_name_members_and_ballots(cast, pages_of):
    rating = committee.reviewed_rating(cast)
    committee.convene(cast, rating)
    committee.vote(cast, committee.propose(cast, rating, [("治理", -1, "张\U00020000")]), dissenters=1)
    text = "".join(pages_of(render_minutes(rating, "zh-hans")))
    for expected in ("信评委会议纪要", "Inventedmember5", "Aninventeddoubt", "张[U+20000]"):
        assert expected in text


def test_a_reason_longer_than_a_page_runs_on_and_strands_no_caption(cast, pages_of):
    case = example_case("anrong-nonbank")
    case["adjustments"] = [{"factor": "litigation", "amount": "-0.5", "reason": analysis(2)[:1900]}]
    pages = pages_of(render_report(draft_edition(filled_rating(cast, "anrong-nonbank", case))).pdf)
    [first] = [number for number, page in enumerate(pages) if "调整因素、外部支持与信评委调整" in page]
    assert "−0.5分" in pages[first]
    assert "幅度或级别" in pages[first + 1]


def test_cells_from_excel_become_a_table_with_its_caption_and_note():
    cells = "\t2024\t说明\n化工\t1,200.5\t主业\n贸易\t-3\t"
    caption, table, note, after = paragraphs(f"表 1 收入（亿元）\n{cells}\n资料来源：公司提供\n收入稳定。")
    assert (caption.kind, note.kind, after.kind) == ("caption", "note", "paragraph")
    assert table.rows == [
        [("", False), ("2024", True), ("说明", False)],
        [("化工", False), ("1,200.5", True), ("主业", False)],
        [("贸易", False), ("-3", True), ("", False)],
    ]
    assert not table.crowded
    assert paragraphs(("收入" + "\t12,345,678.90" * 7 + "\n") * 2)[0].crowded
    assert paragraphs(cells.strip() + "\t") == [table]


@pytest.mark.parametrize(
    ("words", "language"),
    [("公司 EBITDA 对利息的保障较好。", "zh-hans"), ("The cover of 赭川化工 is ample.", "en")],
)
def test_text_in_the_other_language_is_noticed(words, language):
    noticed = [code for code in ("zh-hans", "en") if written_in_another_language({"opinion": words}, code)]
    assert noticed == [{"en": "zh-hans", "zh-hans": "en"}[language]]


@pytest.mark.parametrize("mark", ["", "1.", "•", "（一）"])
def test_an_indent_or_a_list_from_word_is_no_table(mark):
    blocks = paragraphs(f"{mark}\t收入稳定。\n{mark}\t债务上升。")
    assert [block.kind for block in blocks] == ["paragraph", "paragraph"]


def test_the_contents_list_the_analysis_and_its_tables_stay_text(cast, pages_of):
    rating = committee.accepted_rating(cast)
    align(cast, rating, text={"analysis": f"Operations\nSales grew.\nItem\t2025\n{MARKUP}\t12.5"})
    pages = pages_of(render_report(draft_edition(rating, "en")).pdf)
    assert "Operations" in pages[2]
    assert MARKUP.replace(" ", "") in "".join(pages)


def test_the_appendix_gives_a_liquidity_ratio_for_every_year(cast):
    result = committee.decided_rating(cast).revision.result
    quick = result.step("quick_ratio")
    row = next(row for row in financials.yearly_indicators(result) if row.label == quick.label)
    assert len(quick.years) == 1
    assert "—" not in [cell.display for cell in row.cells]


def test_an_agency_does_not_disown_its_own_methodology(cast, words_of):
    rating = committee.decided_rating(cast)
    assert "has not reviewed or endorsed" in words_of(rating)
    update_agency(cast.administrator, name_zh=rating.version.definition.publisher.zh)
    assert "has not reviewed or endorsed" not in words_of(rating)
