import json
from decimal import Decimal

import pytest

from core.models import AuditEntry
from core.refusals import Forbidden, Refusal
from ratings.worksheet.figures import converted
from ratings.worksheet.saving import StaleWorksheet, save_worksheet, write_figures
from tests.support.cast import started_rating
from tests.support.worksheets import filled_rating, submitted_rating, worksheet_of

ORIGIN = {"file": "虚构.xlsx", "source_file": 1, "sheet": "资产负债表", "cell": "B4", "caption": "货币资金"}


def import_cash(cast, rating, years=(2020, 2021, 2022, 2023)):
    figures = {year: {"cash": Decimal("44697079000000.37")} for year in years}
    origins = {year: {"cash": ORIGIN} for year in years}
    return write_figures(cast.lead, rating, worksheet_of(rating).save_count, figures, origins)


def test_a_save_logs_only_what_changed(cast):
    rating = filled_rating(cast)
    save_worksheet(cast.second, rating, 1, outlook="negative", scope_confirmed=True)
    entry = AuditEntry.objects.last()
    assert (json.loads(entry.before), json.loads(entry.after)) == (
        {"outlook": "stable"},
        {"outlook": "negative"},
    )
    assert (worksheet_of(rating).save_count, worksheet_of(rating).saved_by) == (2, cast.second)


def test_a_save_that_changes_nothing_is_not_counted(cast):
    rating = filled_rating(cast)
    entries = AuditEntry.objects.count()
    assert save_worksheet(cast.lead, rating, 1, outlook="stable").save_count == 1
    assert AuditEntry.objects.count() == entries


def test_a_stale_save_names_who_saved_and_changes_nothing(cast):
    rating = filled_rating(cast)
    with pytest.raises(StaleWorksheet, match="Invented lead saved"):
        save_worksheet(cast.second, rating, 0, outlook="negative")
    assert worksheet_of(rating).outlook == "stable"


def test_only_the_team_saves_and_only_before_submission(cast):
    rating = submitted_rating(cast)
    for person in (cast.reviewers[1], cast.compliance, cast.administrator, cast.outsider):
        with pytest.raises(Forbidden):
            save_worksheet(person, rating, 1, outlook="negative")
    with pytest.raises(Refusal, match="Three reviews"):
        save_worksheet(cast.lead, rating, 1, outlook="negative")


def test_a_grade_off_the_scale_is_refused(cast):
    with pytest.raises(Refusal, match="from their lists"):
        save_worksheet(cast.lead, started_rating(cast), 0, recommended_grade="AAAAA")


def test_imported_figures_are_converted_exactly_and_set_the_first_years(cast):
    rating = started_rating(cast)
    save_worksheet(cast.lead, rating, 0, case=worksheet_of(rating).case | {"unit": "亿元"})
    import_cash(cast, rating)
    case = worksheet_of(rating).case
    assert case["statements"]["2023"] == {"cash": "446970.7900000037"}
    assert case["years"] == [2021, 2022, 2023]
    assert import_cash(cast, rating, [2024]).case["years"] == [2021, 2022, 2023]


def test_imported_years_are_followed_by_the_forecast(cast):
    assert import_cash(cast, started_rating(cast, "golden-financial")).case["years"] == [2022, 2023, 2024]


def test_an_imported_percentage_is_not_scaled(cast):
    rating = started_rating(cast, "pengyuan-leasing")
    save_worksheet(cast.lead, rating, 0, case=worksheet_of(rating).case | {"unit": "万元"})
    worksheet = write_figures(cast.lead, rating, 1, {"2023": {"capital_adequacy_ratio": Decimal("12.5")}}, {})
    assert worksheet.case["statements"]["2023"] == {"capital_adequacy_ratio": "12.5"}


def test_an_origin_lasts_while_the_amount_does(cast):
    rating = started_rating(cast)
    case = converted(rating.version.definition, import_cash(cast, rating, [2022, 2023]).case, "万元")
    case["statements"]["2022"]["cash"] = "5"
    assert save_worksheet(cast.lead, rating, 1, case=case).origins == {"2023": {"cash": ORIGIN}}
    assert save_worksheet(cast.lead, rating, 2, case=case | {"unit": "亿元"}).origins == {}
