import io
from decimal import Decimal

import openpyxl
import pytest
from django.urls import reverse
from django.utils import translation

from methodologies.engine import shipped_definition, shipped_sources
from ratings.models import Rating
from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.results import Source
from ratings.statements.workbooks.export import worksheet_workbook
from ratings.statements.workbooks.template import blank_template
from tests.support.cast import started_rating
from tests.support.reading import codes, read_files
from tests.support.worksheets import example_case, filled_rating

YEARS = [2023, 2024, 2025]


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def exported(rating):
    return worksheet_workbook(Rating.objects.get(id=rating.pk))


@pytest.mark.parametrize("language", ["zh-hans", "en"])
@pytest.mark.parametrize("methodology", shipped_sources())
def test_a_filled_template_reads_back(methodology, language):
    definition = shipped_definition(methodology)
    with translation.override(language):
        blank = blank_template(definition, {"unit": "万元", "years": YEARS[-definition.years.count :]})
    assert codes(read_files(Source("模板.xlsx", blank)).errors) == ["no_figures"]

    book, saved, typed = opened(blank), io.BytesIO(), {}
    header, *rows = book.active.iter_rows()
    for row in rows:
        for heading, cell in zip(header[2:-3], row[2:-3], strict=True):
            cell.value = cell.row * 100 + cell.column + 0.25
            scale = 10_000 if definition.known_items[row[1].value].unit == "amount" else 1
            typed.setdefault(heading.value, {})[row[1].value] = Decimal(cell.value) * scale
    book.save(saved)
    reading = read_files(Source("模板.xlsx", saved.getvalue()))
    read = [reading.statements(), reading.interim_statements(), reading.parent_statements()]
    assert [items for periods in read for items in periods.values()] == list(typed.values())
    assert (list(read[0])[-1], reading.questions, reading.warnings) == (2025, [], [])
    assert read[2]
    assert set(read[0][2025]) == set(definition.known_items)


@pytest.mark.parametrize("methodology", shipped_sources())
def test_an_export_has_the_result_and_every_step_and_reads_back(cast, methodology):
    rating = filled_rating(cast, methodology)
    content, worksheet = exported(rating), Rating.objects.get(id=rating.pk).worksheet
    book, result, case = opened(content), worksheet.result, worksheet.case
    assert dict(book["Result"].values)["Model grade"] == result.model_grade[0]
    assert [row[0] for row in book["Steps"].values][1:] == [step.label.en for step in result.steps]
    assert book["Judgments"].max_row > len(case["judgments"])

    year = case["years"][-1]
    read = read_files(Source("底稿.xlsx", content)).statements()[year]
    for key, figure in case["statements"][str(year)].items():
        scale = MULTIPLIERS[case["unit"]] if result.definition.items[key].unit == "amount" else 1
        assert read[key] == Decimal(figure) * scale


def test_an_export_keeps_text_as_text_and_every_digit(cast):
    case = example_case()
    year = case["years"][-1]
    case["unit"] = "元"
    case["statements"][str(year)] |= {"total_assets": "44697079000000.37", "profit_before_tax": "-5.5"}
    case["adjustments"] = [{"factor": "esg", "amount": -1, "reason": "=1+1"}]
    content = exported(filled_rating(cast, case=case))
    (row,) = [row for row in opened(content)["Adjustments"].iter_rows() if row[4].value == "=1+1"]
    assert (row[2].value, row[4].data_type) == (-1, "s")
    read = read_files(Source("底稿.xlsx", content)).statements()[year]
    assert (read["total_assets"], read["profit_before_tax"]) == (
        Decimal("44697079000000.37"),
        Decimal("-5.5"),
    )


@pytest.mark.parametrize("language", ["zh-hans", "en"])
def test_an_export_carries_every_line_the_part_years_and_the_parent(cast, language):
    case = example_case()
    year = case["years"][-1]
    case["statements"][str(year)] |= {"basic_earnings_per_share": "0.35", "supplement_finance_costs": "7"}
    case["interim"] = {f"{year + 1}-06-30": {"revenue": "5", "asset_impairment_loss": "-2"}}
    case["parent"] = {str(year): {"total_assets": "9"}}
    rating, yuan = filled_rating(cast, case=case), MULTIPLIERS[case["unit"]]
    with translation.override(language):
        reading = read_files(Source("底稿.xlsx", exported(rating)))
    latest = reading.statements()[year]
    assert (latest["basic_earnings_per_share"], latest["supplement_finance_costs"]) == (
        Decimal("0.35"),
        7 * yuan,
    )
    assert reading.interim_statements() == {
        f"{year + 1}-06-30": {"revenue": 5 * yuan, "asset_impairment_loss": -2 * yuan}
    }
    assert reading.parent_statements() == {year: {"total_assets": 9 * yuan}}


def test_an_empty_worksheet_downloads_for_those_inside_the_rating(cast, client_of):
    rating = started_rating(cast)
    for name in ("importing:export", "importing:template"):
        url = reverse(name, args=[rating.pk])
        assert "Statements" in opened(client_of(cast.compliance).get(url).getvalue()).sheetnames
        assert client_of(cast.outsider).get(url).status_code == 404
    anyones = client_of(cast.outsider).get(reverse("importing:version_template", args=[rating.version_id]))
    assert opened(anyones.getvalue()).active["B2"].value == "cash"
