"""The file: its checklist, its papers, and what submission asks of it."""

import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from compliance.independence.exceptions import WAIVERS
from compliance.packs.writing import write_pack
from compliance.verification.checks import problems
from core.files.storage import write_file
from ratings.papers.actions import add_papers, categorise, strike_out, waive_paper
from ratings.papers.checklist import STANDARD, current_checklist, save_checklist
from ratings.papers.contents import contents_of, file_gaps
from tests.support.papers import complete_file, require_papers
from tests.support.refusals import refused
from tests.support.worksheets import filled_rating, submit


@pytest.fixture
def rating(cast):
    rating = filled_rating(cast)
    require_papers()
    return rating


def upload(client, rating, **files):
    sent = {
        "file": [SimpleUploadedFile(f"{key}.pdf", content) for key, content in files.items()],
        "category": [*files],
    }
    return client.post(reverse("ratings:attach", args=[rating.pk]), sent, follow=True)


def test_submission_names_what_is_missing_and_a_waiver_reaches_compliance(cast, rating, client_of):
    client = client_of(cast.second)
    page = upload(client, rating, outline=b"1", visits=b"", interviews=b"2", audits=b"3", working=b"4").text
    assert "“visits.pdf” is empty" in page
    lacking = "The file lacks: Engagement letter, Visit records."
    assert lacking in client.get(reverse("worksheet:edit", args=[rating.pk])).text
    with refused(lacking):
        submit(cast, rating)
    upload(client, rating, visits=b"5")
    with refused("Give the reason"):
        waive_paper(cast.lead, rating, "engagement", " ")
    client.post(reverse("ratings:waive", args=[rating.pk, "engagement"]), {"reason": "Unsolicited"})
    submit(cast, rating)
    assert (
        WAIVERS.describe(WAIVERS.open_rows().get()).detail
        == "Engagement letter · Invented second\nUnsolicited"
    )
    assert "Unsolicited" in client_of(cast.reviewers[1]).get(rating.get_absolute_url()).text
    assert list(problems()) == []


def test_an_unknown_category_adds_nothing(cast, rating, client_of):
    assert "Choose a category" in upload(client_of(cast.lead), rating, audits=b"1", nonsense=b"2").text
    assert not rating.source_files.exists()


def test_one_file_does_not_fill_two_lines(cast, rating):
    add_papers(cast.lead, rating, [(write_file("all.pdf", b"1"), one.key) for one in STANDARD])
    assert len(contents_of(rating).missing) == len(STANDARD) - 1


def test_a_struck_paper_is_kept_and_no_longer_counts(cast, rating, client_of):
    complete_file(cast, rating)
    wrong, client = rating.source_files.order_by("id").first(), client_of(cast.lead)
    client.post(reverse("ratings:strike_out", args=[rating.pk, wrong.pk]), {"reason": "Another client's"})
    assert file_gaps(rating) == ["The file lacks: Engagement letter."]
    assert client.get(reverse("ratings:source_file", args=[rating.pk, wrong.pk])).getvalue() == b"engagement"
    with refused("already been struck out"):
        strike_out(cast.second, wrong, "Again")
    complete_file(cast, rating)
    assert (file_gaps(rating), rating.source_files.count()) == ([], len(STANDARD) + 1)
    pack = ZipFile(BytesIO(write_pack(cast.compliance, rating)))
    first = json.loads(pack.read("papers.json"))["papers"][0]
    assert (first["category"], first["struck_out"]["reason"]) == ("engagement", "Another client's")
    assert pack.read(f"sources/1-{first['name']}") == b"engagement"


def test_a_submitted_file_cannot_be_emptied_again(cast, rating):
    complete_file(cast, rating)
    submit(cast, rating)
    letter = rating.source_files.order_by("id").first()
    with refused("would lack “Engagement letter”"):
        strike_out(cast.lead, letter, "A placeholder")
    with refused("would lack “Engagement letter”"):
        categorise(cast.lead, rating, {letter.pk: "other"})
    add_papers(cast.lead, rating, [(write_file("signed.pdf", b"signed"), "engagement")])
    assert strike_out(cast.lead, letter, "Unsigned").reason == "Unsigned"


def test_saving_categories_from_an_old_page_keeps_a_colleagues_change(cast, rating, client_of):
    add_papers(cast.lead, rating, [(write_file(name, b"1"), "other") for name in "ab"])
    one, two = rating.source_files.order_by("id").values_list("id", flat=True)
    categorise(cast.second, rating, {one: "visits"})
    sent = {f"shown-category-{one}": "other", f"category-{one}": "other", f"shown-category-{two}": "other"}
    client_of(cast.lead).post(
        reverse("ratings:recategorise", args=[rating.pk]), sent | {f"category-{two}": "audits"}
    )
    assert [paper.category.key for paper in contents_of(rating).papers] == ["visits", "audits"]


def test_the_agency_edits_its_checklist(cast, rating, client_of):
    typed = {f"{one.key}-name_zh": one.name_zh for one in STANDARD} | {"new-needed_for": ["initial"]}
    client, url = client_of(cast.administrator), reverse("ratings:checklist")
    assert "Give the category its Chinese name" in client.post(url, typed).text
    assert "Two categories are named" in client.post(url, typed | {"new-name_zh": "访谈记录"}).text
    client.post(url, typed | {"new-name_zh": "征信报告"})
    assert file_gaps(rating) == ["The file lacks: 征信报告."]
    with refused("cannot be removed"):
        save_checklist(cast.compliance, STANDARD)
    with refused("needs the role"):
        save_checklist(cast.lead, current_checklist())
