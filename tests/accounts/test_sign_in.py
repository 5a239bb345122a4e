import re
import time
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client

from accounts.sign_in.sessions import LAST_ACTIVE
from core.models import AuditEntry
from tests.support.cast import PASSWORD

HTMX = {"HX-Request": "true"}


def sign_in(client, username="lead", password=PASSWORD, **more):
    return client.post("/sign-in/", {"username": username, "password": password, **more})


def session_events():
    return list(AuditEntry.objects.filter(event__startswith="session.").values_list("event", flat=True))


def let_idle(client, minutes):
    session = client.session
    session[LAST_ACTIVE] -= minutes * 60
    session.save()


def test_signing_in_and_out_is_on_the_trail(cast, client):
    assert "is wrong" in sign_in(client, password="a guess").text
    assert sign_in(client, next="/account/").url == "/account/"
    client.post("/sign-out/")
    assert client.get("/").status_code == 302
    assert session_events() == ["session.sign_in_failed", "session.signed_in", "session.signed_out"]


def test_an_unknown_name_stays_off_the_trail(cast, client):
    sign_in(client, username="my-password-by-mistake")
    assert AuditEntry.objects.last().after == '{"address":"127.0.0.1","username":null}'


def test_sign_in_never_leads_to_another_site(cast, client):
    assert sign_in(client, next="https://example.com/").url == "/"


def test_five_failures_lock_that_name_for_a_while(cast, client):
    assert [sign_in(client, password="a guess").status_code for _ in range(5)] == [200] * 4 + [429]
    refused = sign_in(client)
    assert (refused.status_code, "Too many failed sign-ins" in refused.text) == (429, True)
    assert session_events() == ["session.sign_in_failed"] * 4 + ["session.locked_out"]
    assert sign_in(Client(), "second").status_code == 302
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in(client).status_code == 302


def test_an_idle_session_expires(cast, client_of):
    client = client_of(cast.lead)
    let_idle(client, 59)
    assert client.get("/account/").status_code == 200
    assert client.session[LAST_ACTIVE] == pytest.approx(time.time(), abs=60)
    let_idle(client, 61)
    assert "because you were idle" in client.get("/account/", follow=True).text
    assert session_events() == ["session.expired"]


@pytest.mark.parametrize("headers", [HTMX, {"Sec-Fetch-Mode": "cors"}])
def test_polling_does_not_keep_a_session_alive_and_then_fails_visibly(cast, client_of, headers):
    client = client_of(cast.lead)
    let_idle(client, 40)
    assert client.get("/account/", headers=headers).status_code == 200
    let_idle(client, 40)
    refused = client.get("/account/", headers=headers)
    assert (refused.status_code, refused.text) == (401, "Sign in again.")


def test_signing_out_after_expiry_just_leads_to_the_sign_in(cast, client_of):
    client = client_of(cast.lead)
    let_idle(client, 61)
    signed_in = sign_in(client, next=client.post("/sign-out/", follow=True).context["next"])
    assert signed_in.url == "/"


def test_saving_as_one_types_keeps_a_session_alive(cast, client_of):
    client = client_of(cast.lead)
    for _ in range(2):
        let_idle(client, 40)
        assert client.post("/account/email/", headers=HTMX).status_code == 200


def test_a_form_sent_after_expiry_can_be_sent_again(cast):
    client = Client(enforce_csrf_checks=True)

    def token(url):
        return re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', client.get(url).text)[1]

    sign_in(client, "administrator", csrfmiddlewaretoken=token("/sign-in/"))
    typed = {
        "username": "new",
        "name": "虚构新人",
        "language": "en",
        "csrfmiddlewaretoken": token("/people/new/"),
    }
    let_idle(client, 61)
    held = client.post("/people/new/", typed)
    assert (held.status_code, 'name="name" value="虚构新人"' in held.text) == (401, True)
    sign_in(client, "administrator", csrfmiddlewaretoken=token("/sign-in/"))
    assert "One-time password link" in client.post("/people/new/", typed).text


def test_the_language_switch_is_kept_for_mail(cast, client_of):
    client = client_of(cast.lead)
    assert (
        "两步验证"
        in client.post("/language/", {"language": "zh-hans", "next": "/account/"}, follow=True).text
    )
    client.post("/language/", {"language": "xx\0"})
    cast.lead.refresh_from_db()
    assert cast.lead.language == "zh-hans"
