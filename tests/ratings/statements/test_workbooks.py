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
        for heading, cell in zip(header[2:-2], row[2:-2], strict=True):
            cell.value = cell.row * 100 + cell.column + 0.25
            scale = 10_000 if definition.items[row[1].value].unit == "amount" else 1
            typed.setdefault(int(heading.value[:4]), {})[row[1].value] = Decimal(cell.value) * scale
    book.save(saved)
    reading = read_files(Source("模板.xlsx", saved.getvalue()))
    assert (reading.statements(), reading.questions, reading.warnings) == (typed, [], [])
    assert set(typed[2025]) == set(definition.items)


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


def test_an_empty_worksheet_downloads_for_those_inside_the_rating(cast, client_of):
    rating = started_rating(cast)
    for name in ("importing:export", "importing:template"):
        url = reverse(name, args=[rating.pk])
        assert "Statements" in opened(client_of(cast.compliance).get(url).getvalue()).sheetnames
        assert client_of(cast.outsider).get(url).status_code == 404
    anyones = client_of(cast.outsider).get(reverse("importing:version_template", args=[rating.version_id]))
    assert opened(anyones.getvalue()).active["B2"].value == "cash"
