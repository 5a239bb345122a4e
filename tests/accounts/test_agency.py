from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.forms import model_to_dict
from django.urls import reverse
from PIL import Image

from accounts.agency.actions import staffing_warnings, update_agency
from accounts.home.waiting import waiting_for
from accounts.models import Agency
from accounts.people.actions import update_person
from core.files.storage import read_file
from core.models import AuditEntry
from core.refusals import Forbidden, Refusal


def image(kind="JPEG", size=(300, 80)):
    content = BytesIO()
    Image.new("RGB", size, "navy").save(content, kind)
    return content.getvalue()


@pytest.fixture
def save(cast, client_of):
    def post(**changed):
        fields = model_to_dict(Agency.current(), exclude=["logo", "seal"])
        return client_of(cast.administrator).post(reverse("accounts:agency"), fields | changed)

    return post


def test_only_what_changed_is_on_the_trail(cast, save):
    assert save(quorum=3).status_code == 302
    entry = AuditEntry.objects.last()
    assert (entry.actor, entry.before, entry.after) == (cast.administrator, '{"quorum":5}', '{"quorum":3}')


def test_only_an_administrator_changes_settings(cast):
    with pytest.raises(Forbidden):
        update_agency(cast.compliance, quorum=1)


@pytest.mark.parametrize(
    "changed",
    [
        {"quorum": 0},
        {"quorum": 10**30},
        {"majority_numerator": 1, "majority_denominator": 2},
        {"majority_numerator": 4},
        {"majority_numerator": 30000, "majority_denominator": 30000},
        {"majority_denominator": 0},
        {"idle_minutes": 0},
        {"report_prefix": "../"},
    ],
)
def test_impossible_rules_are_refused(cast, save, changed):
    with pytest.raises(Refusal):
        update_agency(cast.administrator, **changed)
    page = save(declaration_en="Typed with care", **changed).text
    assert "The settings were not saved." in page
    assert "Typed with care" in page
    assert Agency.current().rules == Agency().rules


def test_a_logo_is_kept_as_bare_pixels_and_can_be_removed(save):
    save(new_logo=SimpleUploadedFile("标识.jpg", image() + b"<script>"))
    stored = read_file(Agency.current().logo)
    assert Image.open(BytesIO(stored), formats=["PNG"]).size == (300, 80)
    assert b"<script>" not in stored
    save(remove_logo="on")
    assert Agency.current().logo is None


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "whole PNG or JPEG"),
        (image("PNG")[:-60], "whole PNG or JPEG"),
        (image("PNG", (5001, 1)), "5,000 pixels"),
        (image() + bytes(2**21), "at most 2 MB."),
    ],
    ids=["svg", "cut short", "wide", "heavy"],
)
def test_a_bad_logo_is_refused(save, content, reason):
    assert (
        reason in save(new_logo=SimpleUploadedFile("logo.png", content)).context["form"].errors["new_logo"][0]
    )
    assert Agency.current().logo is None


def test_an_agency_too_small_for_its_quorum_is_warned(cast, client_of):
    assert waiting_for(cast.administrator) == []
    update_agency(cast.administrator, quorum=9)
    warning = "The quorum is 9, but at most 8 committee members"
    for url in ("/", reverse("accounts:agency"), reverse("accounts:people")):
        assert warning in client_of(cast.administrator).get(url).text


def test_members_who_must_be_on_the_team_do_not_count_for_the_quorum(cast):
    update_person(None, cast.second, is_active=False)
    assert "at most 7" in staffing_warnings(update_agency(None, quorum=8))[0]
    assert staffing_warnings(update_agency(None, team_may_vote=True)) == []


def test_the_standard_declaration_can_be_read_in_both_languages(cast, client_of):
    page = client_of(cast.administrator).get(reverse("accounts:agency")).text
    assert "Invented Ratings holds the rights in this report" in page
    assert "本报告的权利归虚构评级公司所有" in page


def test_the_seal_signatory_and_colour_are_kept(save):
    save(new_seal=SimpleUploadedFile("章.jpg", image()), signatory_zh="总监：虚构甲", colour="#8b1a1a")
    agency = Agency.current()
    assert read_file(agency.seal).startswith(b"\x89PNG")
    assert (agency.logo, agency.signatory, agency.colour) == (None, "总监：虚构甲", "#8b1a1a")
    save(remove_seal="on")
    assert Agency.current().seal is None


@pytest.mark.parametrize(("colour", "reason"), [("#ffd700", "too light"), ("red;}", "Write the colour")])
def test_a_colour_that_cannot_be_read_is_refused(save, colour, reason):
    assert reason in save(colour=colour).context["form"].errors["colour"][0]
