from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse

from core.files.storage import read_file
from core.models import AuditEntry, StoredFile
from ratings.models import Worksheet
from ratings.statements.models import RememberedCaption, Upload
from ratings.statements.reader.results import Source
from tests.support.cast import started_rating
from tests.support.importing import Importer
from tests.support.statements import BALANCE, INCOME, as_text, issuer_workbook, table
from tests.support.worksheets import submitted_rating


@pytest.fixture
def lead(cast, client_of):
    return Importer(client_of(cast.lead), started_rating(cast))


def stored():
    return AuditEntry.objects.count(), StoredFile.objects.count(), list(Worksheet.objects.values_list("case"))


def test_a_preview_saves_nothing_and_entering_keeps_the_file_and_each_origin(lead):
    before, source = stored(), issuer_workbook()
    page = lead.drop(source).text
    assert stored() == before
    for shown in (
        "1,823,405,000",
        "B6",
        "虚构制造.xlsx [资产负债表]",
        "Every required item has a figure",
        "固定资产",
    ):
        assert shown in page
    assert "The files name 虚构制造有限公司" in page

    lead.press("apply")
    assert (lead.figure("cash"), lead.worksheet.case["years"]) == (1_823_405_000, [2022, 2023, 2024])
    assert lead.figure("total_assets", 2021) == 7_000_000_000
    kept, origin = lead.rating.source_files.get(), lead.worksheet.origins["2024"]["cash"]
    assert read_file(kept.file) == source.content
    assert (origin["source_file"], origin["sheet"], origin["cell"]) == (kept.pk, "资产负债表", "B6")
    assert not Upload.objects.exists()


def test_a_bad_file_changes_nothing_and_leaves_the_waiting_files(lead):
    lead.drop(as_text(table(BALANCE)))
    before, waiting = stored(), Upload.objects.get().pk
    assert "&lt;b&gt;" not in lead.drop(Source("<b>.xlsx", b"PK\x03\x04"), adding="1").text
    assert "_b_.xlsx is truncated or damaged" in lead.page.text
    assert (stored(), Upload.objects.get().pk) == (before, waiting)
    assert "Choose at least one file" in lead.drop().text


def test_missing_items_are_listed_until_another_file_brings_them(lead):
    lead.drop(as_text(table(BALANCE)))
    assert "revenue" in [row.item.id for row in lead.page.context["preview"].missing]
    lead.drop(as_text(table(INCOME)), adding="1")
    assert [row.item.id for row in lead.page.context["preview"].missing] == ["taxes_paid", "depreciation"]
    lead.press("apply")
    assert lead.worksheet.origins["2024"]["revenue"]["file"] == "(2) 报表.csv"


def test_a_unit_must_be_answered_and_seen_before_it_is_applied(lead):
    lead.drop(as_text(table()[1:]))
    assert "Answer the questions above first" in lead.press("apply").text
    assert "Your answers changed the preview" in lead.press("apply", **{"answer:unit:报表.csv": "万元"}).text
    assert lead.figure("cash") is None
    lead.press("apply", **{"answer:unit:报表.csv": "万元"})
    assert lead.figure("cash") == 1_823_405_000


def test_a_differing_figure_is_replaced_only_where_ticked(cast, lead):
    typed = {"2024": {"cash": "17.5", "inventory": "9", "goodwill": "1.20"}}
    lead.save(cast.lead, unit="亿元", years=[2022, 2023, 2024], statements=typed)
    assert "replace 17.5" in lead.drop(as_text(table())).text
    assert [cell.name for cell in lead.page.context["preview"].replacements] == [
        "cash:2024",
        "inventory:2024",
    ]
    lead.press("apply", replace=["cash:2024"])
    assert (lead.figure("cash"), lead.figure("inventory")) == (Decimal("18.23405"), 9)
    assert "inventory" not in lead.worksheet.origins["2024"]


def test_a_later_report_can_be_preferred_throughout(lead):
    def report(name, *rows):
        return as_text([["单位：元"], ["项目", "2024"], *rows], name)

    old = report("old.csv", ["货币资金", 1], ["存货", 2], ["商誉", 3], ["资产总计", 9])
    new = report("new.csv", ["货币资金", 4], ["存货", 5], ["商誉", 6], ["商誉", 7])
    assert "Prefer new.csv" in lead.drop(old, new).text
    assert "Figures with an open question will be left out" in lead.press("prefer", "new.csv").text
    lead.press("apply")
    assert [lead.figure(key) for key in ("cash", "inventory", "goodwill", "total_assets")] == [4, 5, None, 9]


def test_one_file_can_be_left_out(lead):
    lead.drop(as_text(table(BALANCE), "balance.csv"), as_text(table(INCOME), "income.csv"))
    lead.press("remove", "income.csv")
    lead.press("apply")
    assert (lead.figure("cash"), lead.figure("revenue")) == (1_823_405_000, None)
    assert [kept.file.name for kept in lead.rating.source_files.all()] == ["balance.csv"]


def test_optional_lines_that_the_files_lack_are_listed(lead):
    absent = [item.id for item in lead.drop(as_text(table())).context["preview"].absent]
    assert "lease_liabilities" in absent
    assert "bonds_payable" not in absent


def test_years_after_the_worksheets_are_pointed_out(cast, lead):
    lead.save(cast.lead, years=[2021, 2022, 2023], statements={"2021": {"cash": "1"}})
    assert "The files also hold 2024" in lead.drop(as_text(table())).text


def test_the_first_import_can_stop_at_an_earlier_year(lead):
    lead.drop(as_text(table()))
    lead.press("apply", latest="2023", latest_shown="2023")
    assert (lead.worksheet.case["years"], lead.figure("cash")) == ([2021, 2022, 2023], None)


def test_a_vendors_code_that_spells_an_items_key_is_not_that_item(lead):
    header = ["REPORT_DATE", "OPERATE_INCOME", "OPERATE_COST", "TOTAL_PROFIT", "INTEREST_EXPENSE"]
    lead.drop(as_text([header, ["2024-12-31", 9e8, 7e8, 1e8, 5e6]]))
    lead.press("apply")
    assert (lead.figure("revenue"), lead.figure("interest_expense")) == (900_000_000, None)


def test_a_failed_check_is_shown(lead):
    rows = table()
    rows[11][1] *= 10_000
    page = lead.drop(as_text(rows)).text
    assert "The 2024 balance sheet does not balance" in page
    assert "between 2023 and 2024. Check the unit" in page


def test_a_mapped_caption_is_remembered_for_everyone_until_forgotten(cast, client_of, lead):
    source = as_text([*table(), ["超短融", 1, 2, 3, 4]])
    lead.drop(source)
    lead.press("map", caption="超短融", item="other_short_term_debt")
    assert AuditEntry.objects.last().event == "caption.remembered"

    other = Importer(client_of(cast.second), started_rating(cast))
    other.drop(source)
    other.press("apply")
    assert other.figure("other_short_term_debt") == 10_000

    assert "超短融" in other.client.get(reverse("importing:captions")).text
    forget = reverse("importing:forget", args=[RememberedCaption.objects.get().pk])
    assert client_of(cast.compliance).post(forget).status_code == 403
    other.client.post(forget)
    assert not RememberedCaption.objects.exists()


def test_a_suggestion_is_confirmed_with_one_button_and_can_be_undone(lead):
    lead.drop(as_text([*table(), ["长期待摊费用的摊销数", 1, 2, 3, 4]]))
    lead.press("confirm", "长期待摊费用摊销数")
    assert RememberedCaption.objects.get().item == "prepaid_amortization"
    lead.press("forget", RememberedCaption.objects.get().pk)
    assert "prepaid_amortization" not in lead.page.context["preview"].reading.statements()[2024]


def test_a_save_after_the_preview_refuses_it_whole(cast, lead):
    lead.drop(as_text(table()))
    lead.save(cast.second, judgments={"brand": 4})
    before = stored()
    assert "saved this worksheet" in lead.press("apply").text
    assert stored() == before
    lead.press("apply")
    assert lead.figure("cash")


def test_an_old_tab_cannot_apply_newer_files(lead):
    lead.drop(as_text(table(BALANCE)))
    old = lead.hidden["upload"]
    lead.drop(as_text(table()))
    assert "out of date" in lead.press("apply", upload=old).text
    assert lead.figure("cash") is None


@pytest.mark.parametrize("field", ["upload", "seen", "latest", "forget", "confirm", "map", "replace"])
def test_nonsense_in_a_field_is_no_error(lead, field):
    lead.drop(as_text(table(BALANCE, [2024])))
    assert lead.press(**{field: "\0" + "9" * 40}).status_code == 200


def test_waiting_files_go_when_discarded_or_a_week_old(cast, client_of, lead):
    lead.drop(as_text(table()))
    Upload.objects.update(created_at=Upload.objects.get().created_at - timedelta(days=8))
    other = Importer(client_of(cast.second), started_rating(cast))
    other.drop(as_text(table()))
    assert Upload.objects.get().rating == other.rating
    other.press("discard")
    assert not Upload.objects.exists()


def test_only_the_team_imports_and_only_into_an_open_worksheet(cast, client_of, lead):
    for user, status in ((cast.outsider, 404), (cast.reviewers[1], 403), (cast.compliance, 403)):
        assert Importer(client_of(user), lead.rating).drop(as_text(table())).status_code == status
    frozen = Importer(lead.client, submitted_rating(cast))
    assert "This cannot be done now" in frozen.drop(as_text(table())).text
    assert not Upload.objects.exists()
