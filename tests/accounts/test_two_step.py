from base64 import b32decode

import pytest
from django.test import Client
from django.urls import reverse
from django_otp.oath import totp

from accounts.agency.actions import update_agency
from accounts.sign_in.two_step import is_enrolled, reset_two_step
from core.models import AuditEntry
from core.refusals import Refusal
from ratings.models import Issuer
from tests.support.cast import PASSWORD

SET_UP, CODE = "/account/two-step/", "/sign-in/code/"


def code(key, steps_ahead=0):
    return f"{totp(key, drift=steps_ahead):06}"


def enrol(client):
    key = b32decode(client.get(SET_UP).context["key"].replace(" ", ""))
    used = code(key)
    assert client.post(SET_UP, {"code": used}).url == "/"
    return key, used


def past_the_password():
    client = Client()
    assert client.post("/sign-in/?next=/account/", {"username": "lead", "password": PASSWORD}).url == CODE
    return client


def test_a_wrong_code_enrols_nothing(cast, client_of):
    assert "That code is wrong" in client_of(cast.lead).post(SET_UP, {"code": "none"}).text
    assert not is_enrolled(cast.lead)


def test_the_password_alone_no_longer_signs_in(cast, client_of):
    key, _used = enrol(client_of(cast.lead))
    client = past_the_password()
    assert client.get("/account/").status_code == 302
    full_width = code(key, 1).translate({ord("0") + n: ord("０") + n for n in range(10)})
    assert client.post(CODE, {"code": f"{full_width[:3]} {full_width[3:]}"}).url == "/account/"
    assert client.get("/account/").status_code == 200


def test_a_code_works_once_and_guessing_is_slowed(cast, client_of, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 600
    key, used = enrol(client_of(cast.lead))
    client = past_the_password()
    assert "already used" in client.post(CODE, {"code": used}).text
    assert "Too many wrong codes" in client.post(CODE, {"code": code(key, 1)}).text
    assert AuditEntry.objects.last().event == "session.wrong_code"


def test_the_code_alone_does_not_sign_in(cast, client_of, client):
    key, _used = enrol(client_of(cast.lead))
    assert client.post(CODE, {"code": code(key, 1)}).url == "/sign-in/"


def test_an_agency_can_require_it(cast, client_of):
    client, older_session = client_of(cast.lead), client_of(cast.lead)
    update_agency(cast.administrator, require_totp=True)
    assert client.get("/account/").url == SET_UP
    assert client.get("/account/", headers={"HX-Request": "true"}).status_code == 401
    enrol(client)
    assert client.get("/account/").status_code == 200
    assert older_session.get("/account/", follow=True).request["PATH_INFO"] == "/sign-in/"


def test_turning_it_off_needs_the_password(cast, client_of):
    client, url = client_of(cast.lead), reverse("accounts:remove_two_step")
    update_agency(cast.administrator, require_totp=True)
    enrol(client)
    assert "not your password" in client.post(url, {"password": "a guess"}).text
    assert client.post(url, {"password": PASSWORD}, follow=True).request["PATH_INFO"] == SET_UP


def test_an_administrator_resets_it_for_others_only(cast, client_of):
    administrator = client_of(cast.administrator)
    enrol(client_of(cast.lead))
    enrol(administrator)
    administrator.post(reverse("accounts:reset_two_step", args=[cast.lead.pk]))
    assert not is_enrolled(cast.lead)
    assert "Your sign-in was reset" in client_of(cast.lead).get("/").text
    with pytest.raises(Refusal, match="My account"):
        reset_two_step(cast.administrator, cast.administrator)


def test_what_was_being_typed_when_it_became_required_is_kept(cast, client_of):
    client, url, typed = client_of(cast.lead), reverse("ratings:new_issuer"), {"name": "Invented & Co"}
    update_agency(cast.administrator, require_totp=True)
    page = client.post(url, typed).text
    assert 'value="Invented &amp; Co"' in page
    assert f'href="{SET_UP}" target="_blank"' in page
    assert not Issuer.objects.exists()
    enrol(client)
    client.post(url, typed)
    assert Issuer.objects.get().name == typed["name"]
