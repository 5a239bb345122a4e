"""A rating stays a rating of the company that was submitted, whoever renames the issuer."""

from datetime import date
from urllib.parse import unquote

import pytest
from django.urls import reverse

from committee.records import minutes_of
from compliance.independence.exceptions import RENAMINGS
from compliance.verification.checks import problems
from core.jobs import run_due_jobs
from core.models import AuditEntry
from ratings.assignments.actions import abandon_rating
from ratings.assignments.starting import consent_to_restart
from ratings.issuers.actions import create_issuer, save_bond, update_issuer
from ratings.models import Rating
from tests.support.cast import started_rating
from tests.support.committee import accepted_rating, appeal, decided_rating
from tests.support.refusals import refused
from tests.support.reports import approve, stand_in_renderer
from tests.support.worksheets import submit

OTHER = "虚构另一家股份有限公司"
CODE, OTHER_CODE = "91110000600037341L", "91350100M000100Y43"


@pytest.mark.parametrize("part", ["outsider", "head"])
def test_someone_who_cannot_see_the_rating_cannot_rename_its_issuer(cast, client_of, part):
    rating = decided_rating(cast)
    name = rating.issuer.name
    page = client_of(getattr(cast, part)).post(f"/issuers/{rating.issuer_id}/edit/", {"name": OTHER}).text
    assert "Ask compliance" in page
    assert f'value="{OTHER}"' in page
    assert Rating.objects.get().issuer.name == name


def test_a_bond_in_a_rating_is_its_teams_to_change(cast):
    issuer = create_issuer(cast.lead, name="虚构发债有限公司")
    rated, free = (save_bond(cast.lead, issuer, name=name, matures_on=date(2099, 1, 1)) for name in "甲乙")
    rating = started_rating(cast, issuer=issuer, bonds=[rated])
    with refused("Ask compliance"):
        save_bond(cast.outsider, issuer, rated, name="丙")
    assert save_bond(cast.outsider, issuer, free, name="丁").name == "丁"
    save_bond(cast.second, issuer, rated, code="102600001")
    assert (AuditEntry.objects.last().event, AuditEntry.objects.last().rating_id) == ("bond.saved", rating.pk)


def test_a_rename_after_the_vote_reaches_no_report_minutes_or_register(cast, client_of):
    issuer = create_issuer(cast.lead, name="虚构原名有限公司", credit_code=CODE)
    bond = save_bond(cast.lead, issuer, name="虚构原债", code="102600001", matures_on=date(2099, 1, 1))
    rating = accepted_rating(cast, issuer=issuer, bonds=[bond])
    update_issuer(cast.lead, issuer, name=OTHER, name_en="Invented Other", credit_code=OTHER_CODE)
    save_bond(cast.compliance, issuer, bond, name="虚构新债", code="102699999")
    desk = client_of(cast.compliance)
    with stand_in_renderer() as renderer:
        approve(cast, rating)
        run_due_jobs()
        report = renderer.call_args_list[0].args[0].html
        downloads = [
            desk.get(reverse("reports:minutes_pdf", args=[rating.pk])),
            desk.get(reverse("reports:download", args=[rating.reports.get().pk])),
        ]
    assert all(frozen in report for frozen in ("虚构原名有限公司", CODE, "虚构原债", "102600001"))
    printed = [call.args[0].html for call in renderer.call_args_list]
    printed += [unquote(download["Content-Disposition"]) for download in downloads]
    printed += [
        desk.get(url).getvalue().decode() for url in ("/compliance/?q=原名", "/compliance/register.csv")
    ]
    printed.append(desk.get(reverse("committee:minutes", args=[rating.pk])).text)
    for text in printed:
        assert "虚构原名有限公司" in text
        assert not [
            new for new in (OTHER, "Invented Other", OTHER_CODE, "虚构新债", "102699999") if new in text
        ]
    assert OTHER in client_of(cast.chair).get(reverse("compliance:rating_trail", args=[rating.pk])).text
    assert OTHER in RENAMINGS.describe(RENAMINGS.open_rows().get()).detail
    assert list(problems()) == []


def test_a_rename_during_an_appeal_leaves_the_first_minutes_alone_and_is_pointed_out(cast, client_of):
    rating = decided_rating(cast)
    first = rating.issuer.name
    appeal(cast, rating)
    update_issuer(cast.lead, rating.issuer, name=OTHER)
    assert minutes_of(Rating.objects.get())["issuer"] == first
    submit(cast, rating)
    assert [one.names.name for one in rating.revisions.order_by("number")] == [first, OTHER]
    assert "name has changed" in client_of(cast.reviewers[1]).get(rating.get_absolute_url()).text


def test_a_name_found_misspelt_after_the_vote_is_mended_by_a_new_rating(cast):
    first = decided_rating(cast)
    update_issuer(cast.lead, first.issuer, name=OTHER)
    abandon_rating(cast.compliance, first, "The name is misspelt")
    consent_to_restart(cast.compliance, first, "Only the name changes")
    second = started_rating(cast, issuer=first.issuer, case=first.revision.case)
    assert (second.names.name, second.worksheet.case["statements"]) == (
        OTHER,
        first.revision.case["statements"],
    )


def test_verify_notices_a_name_changed_in_the_database(cast):
    rating = decided_rating(cast)
    Rating.objects.update(frozen_names=rating.frozen_names | {"name": OTHER})
    assert list(problems()) == [f"Rating #{rating.pk} does not bear the names that its revision froze."]
