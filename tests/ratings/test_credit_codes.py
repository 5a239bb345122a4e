import pytest
from django.urls import reverse

from core.refusals import Refusal
from ratings.issuers.actions import create_issuer, update_issuer
from ratings.models import Issuer

WEIGHTS = [pow(3, place, 31) for place in range(17)]
ALPHABET = "0123456789ABCDEFGHJKLMNPQRTUWXY"


def invented(body):
    """No region is numbered 000000. The check digit is worked out here as GB 32100-2015 gives it."""
    return body + ALPHABET[-sum(ALPHABET.index(c) * w for c, w in zip(body, WEIGHTS, strict=True)) % 31]


CODE = invented("91000000FAKE00001")
FULL_WIDTH = "".join(chr(ord(character) + 0xFEE0) for character in CODE)
SPELLINGS = [CODE, CODE.lower(), FULL_WIDTH, f"{CODE[:8]} {CODE[8:16]}-{CODE[16:]}"]


@pytest.fixture
def add(cast, client_of):
    client = client_of(cast.lead)
    return lambda code: client.post(reverse("ratings:new_issuer"), {"name": "虚构乙", "credit_code": code})


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("hello", "has 18 characters; this has 5"),
        ("--", "this has 0"),
        (CODE + "0", "this has 19"),
        (CODE.replace("FAKE0", "FAKEO"), "cannot hold “O”"),
        (invented("91A00000FAKE00001"), "must be digits"),
        (CODE.replace("00001", "00002"), "check digit"),
    ],
)
def test_a_wrong_code_is_refused_with_its_cause(add, cast, typed, cause):
    form = add(typed).context["form"]
    assert (cause in form.errors["credit_code"][0], form["credit_code"].value()) == (True, typed)
    with pytest.raises(Refusal, match=cause):
        create_issuer(cast.lead, name="虚构乙", credit_code=typed)
    assert not Issuer.objects.exists()


@pytest.mark.parametrize("typed", SPELLINGS)
def test_a_code_is_stored_in_one_form_and_found_in_any(add, cast, client_of, typed):
    add(typed)
    assert Issuer.objects.get().credit_code == CODE
    assert "虚构乙" in client_of(cast.lead).get(reverse("ratings:issuers"), {"q": typed}).text


def test_an_authority_with_a_letter_is_accepted(add):
    assert add(invented("N2000000FAKE00001")).status_code == 302


@pytest.mark.parametrize("stored", SPELLINGS[:3])
def test_a_duplicate_is_refused_however_either_is_spelt(add, stored):
    Issuer.objects.create(name="虚构甲", credit_code=stored)
    for typed in SPELLINGS:
        assert "虚构甲 already has this credit code" in add(typed).text


@pytest.mark.parametrize("stored", ["hello", CODE.lower()])
def test_an_issuer_with_an_unchecked_code_opens_and_can_be_edited(cast, client_of, stored):
    Issuer.objects.create(name="虚构甲", credit_code=CODE)
    issuer, client = Issuer.objects.create(name="虚构乙", credit_code=stored), client_of(cast.lead)
    edit = reverse("ratings:edit_issuer", args=[issuer.pk])
    page = client.post(edit, {"name": "虚构丙", "credit_code": stored}, follow=True)
    assert (page.context["issuer"].name, page.context["issuer"].credit_code) == ("虚构丙", stored)
    assert "18 characters" in client.post(edit, {"name": "虚构丙", "credit_code": "hello2"}).text
    assert update_issuer(cast.lead, issuer, credit_code="").credit_code == ""
