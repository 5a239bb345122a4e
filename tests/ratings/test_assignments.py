from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from core.models import AuditEntry
from core.refusals import Refusal
from methodologies.models import MethodologyVersion
from ratings.assignments.actions import abandon_rating
from ratings.issuers.actions import create_issuer, save_bond
from ratings.models import Bond, Issuer, Rating, Stage
from tests.support.cast import started_rating
from tests.support.refusals import refused
from tests.support.worksheets import submitted_rating


def test_a_new_issuer_leads_straight_to_its_worksheet(cast, client_of):
    client = client_of(cast.lead)
    start = client.post("/issuers/new/?start=1", {"name": "虚构新设有限公司"}).url
    version = MethodologyVersion.objects.get(key="pengyuan-corporate")
    answer = client.post(
        start, {"version": version.pk, "team": [cast.second.pk], "review2": cast.reviewers[1].pk}
    )
    rating = Rating.objects.get()
    assert answer.url.startswith(rating.get_absolute_url())
    assert (rating.issuer.name, set(rating.team)) == ("虚构新设有限公司", {cast.lead, cast.second})


def test_a_case_file_that_is_not_json_starts_nothing(cast, client_of):
    issuer = Issuer.objects.create(name="虚构")
    sent = {
        "version": MethodologyVersion.objects.first().pk,
        "case": SimpleUploadedFile("case.json", b"{oops"),
    }
    answer = client_of(cast.lead).post(f"/ratings/start/?issuer={issuer.pk}", sent)
    assert "JSON" in answer.context["form"].errors["case"][0]
    assert not Rating.objects.exists()


def test_a_second_click_starts_no_second_rating(cast):
    rating = started_rating(cast)
    with pytest.raises(Refusal, match="already on a rating"):
        started_rating(cast, issuer=rating.issuer)


def test_an_issuer_name_is_used_once(cast, client_of):
    Issuer.objects.create(name="虚构")
    assert "already exists" in client_of(cast.lead).post("/issuers/new/", {"name": "虚构"}).text


def test_a_guarantor_is_chosen_by_name(cast, client_of):
    issuer, guarantor = Issuer.objects.create(name="虚构甲"), Issuer.objects.create(name="虚构担保")
    client, url = client_of(cast.lead), f"/issuers/{issuer.pk}/bonds/new/"
    typed = {"name": "26虚构01", "term": "long", "matures_on": "2099-01-01"}
    assert "No issuer has this name" in client.post(url, typed | {"guarantor": "担保"}).text
    assert guarantor.name in client.get("/issuers/names/", {"guarantor": "担保"}).text
    client.post(url, typed | {"guarantor": guarantor.name})
    bond = Bond.objects.get(guarantor=guarantor)
    assert f'value="{guarantor.name}"' in client.get(f"/issuers/{issuer.pk}/bonds/{bond.pk}/").text


def test_source_material_comes_back_whole_and_the_download_is_logged(cast, client_of):
    rating, client = started_rating(cast), client_of(cast.lead)
    client.post(
        f"/ratings/{rating.pk}/files/", {"file": SimpleUploadedFile("访谈记录.html", b"<b>notes</b>")}
    )
    answer = client.get(f"/ratings/{rating.pk}/files/{rating.source_files.get().pk}/")
    assert answer.getvalue() == b"<b>notes</b>"
    assert answer["Content-Disposition"].startswith("attachment; filename*=utf-8''%E8%AE%BF")
    assert AuditEntry.objects.last().event == "file.downloaded"


def test_after_submission_only_compliance_discontinues(cast):
    rating = submitted_rating(cast)
    with pytest.raises(Refusal, match="only compliance"):
        abandon_rating(cast.lead, rating, "The client dislikes the grade.")
    abandon_rating(cast.compliance, rating, "The engagement was cancelled.")
    assert (rating.stage, rating.revisions.count()) == (Stage.ABANDONED, 1)


def test_the_term_of_a_bond_in_a_rating_cannot_change(cast):
    issuer = create_issuer(cast.lead, name="虚构发债有限公司")
    bond = save_bond(cast.lead, issuer, name="Invented bond", matures_on=date(2099, 1, 1))
    started_rating(cast, issuer=issuer, bonds=[bond])
    with refused("cannot change once it is in a rating"):
        save_bond(cast.lead, issuer, bond, term="short")


def test_a_bond_is_added_where_it_is_chosen(cast, client_of):
    issuer, client = create_issuer(cast.lead, name="虚构发债有限公司"), client_of(cast.lead)
    start, version = f"/ratings/start/?issuer={issuer.pk}", MethodologyVersion.objects.first().pk
    typed = {"version": version, "new-name": "26虚构01", "new-term": "long"}
    assert 'value="26虚构01"' in client.post(start, typed).text
    typed["new-matures_on"] = "2099-01-01"
    twice = {"review2": cast.outsider.pk, "review3": cast.outsider.pk}
    assert "three different people" in client.post(start, typed | twice).text
    assert not Bond.objects.exists()
    client.post(start, typed)
    rating = Rating.objects.get()
    client.post(
        f"/ratings/{rating.pk}/bonds/", typed | {"bonds": [rating.bonds.get().pk], "new-name": "26虚构02"}
    )
    assert [bond.name for bond in rating.bonds.all()] == ["26虚构01", "26虚构02"]
