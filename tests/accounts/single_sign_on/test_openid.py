"""Against a real provider, over TLS."""

import time
from dataclasses import replace
from urllib.parse import parse_qsl, urlsplit

import pytest
import requests
from django.test import Client
from django.urls import reverse
from django_otp.oath import totp
from joserfc import jwt
from joserfc.jwk import RSAKey
from playwright.sync_api import expect

from accounts.models import Provider, User
from accounts.people.actions import update_person
from accounts.people.oversight import account_history
from accounts.sign_in import two_step
from accounts.single_sign_on.linking import link_people
from accounts.single_sign_on.providers import OpenId
from tests.support.cast import PASSWORD
from tests.support.certificates import server_certificate
from tests.support.providers import running_openid_provider

# The warning is the provider's.
pytestmark = [pytest.mark.long, pytest.mark.filterwarnings("ignore:get_jwt_config")]
START, BACK = reverse("accounts:openid_start"), reverse("accounts:openid_return")


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    tls = server_certificate(tmp_path_factory.mktemp("provider"))
    with running_openid_provider(tls) as provider:
        provider.authority = tls.authority
        provider.changes = []

        @provider.app.after_request
        def altered(response):
            if response.is_json and provider.changes:
                response.data = provider.app.json.dumps(provider.changes[0](response.get_json()))
            return response

        yield provider


@pytest.fixture
def provider(running, settings, cast):
    """`cast.lead` is linked to zhang@example.com. A function in `changes` alters each JSON answer."""
    settings.OPENID, settings.CA_FILE = OpenId(running.issuer, "notchbook", "a secret"), running.authority
    link_people(cast.administrator, Provider.OIDC, {cast.lead.pk: "zhang@example.com"})
    running.changes.clear()
    return running


def answer_of(provider, client, sub="s-1", start=START, **claims):
    """The query with which the provider sends the browser back."""
    claims = {"email": "Zhang@example.com", "email_verified": True} | claims
    with requests.Session() as browser:
        browser.trust_env, browser.verify = False, provider.authority
        browser.put(f"{provider.issuer}/users/{sub}", json=claims).raise_for_status()
        url = client.get(start)["Location"]
        assert url.startswith(provider.issuer)
        assert "code_challenge_method=S256" in url
        back = browser.post(url, {"sub": sub}, allow_redirects=False).headers["Location"]
    return dict(parse_qsl(urlsplit(back).query))


def come_in(provider, client=None, **options):
    client = client or Client()
    return client.get(BACK, answer_of(provider, client, **options), follow=True)


def who(response):
    return getattr(response.context["user"], "username", "")


def test_the_first_sign_in_fixes_the_subject(provider, cast):
    assert who(come_in(provider)) == "lead"
    assert who(come_in(provider, email="renamed@example.com", roles=["administrator"])) == "lead"
    assert User.objects.get(username="lead").roles == ["analyst"]
    reused = come_in(provider, sub="s-2")
    assert (who(reused), "not the account that was first linked" in reused.text) == ("", True)
    assert account_history(cast.lead).first().event == "session.sign_in_failed"
    link_people(cast.administrator, Provider.OIDC, {cast.lead.pk: "zhang@example.com"})
    assert who(come_in(provider, sub="s-2")) == "lead"


def test_nobody_is_created_or_matched_by_guess(provider, cast):
    people = User.objects.count()
    assert "has not verified" in come_in(provider, email_verified=False).text
    assert (
        "No account here is linked"
        in come_in(provider, email=cast.head.email, preferred_username="head").text
    )
    update_person(cast.administrator, cast.lead, is_active=False)
    assert "deactivated" in come_in(provider).text
    assert User.objects.count() == people
    assert not User.objects.exclude(last_login=None)


def test_another_claim_can_name_people(provider, cast, settings):
    settings.OPENID = replace(settings.OPENID, name_claim="preferred_username")
    link_people(cast.administrator, Provider.OIDC, {cast.head.pk: "li"})
    assert "did not send" in come_in(provider).text
    assert who(come_in(provider, preferred_username="LI")) == ""
    assert who(come_in(provider, preferred_username="li")) == "head"


def test_the_second_step_is_still_asked_for_and_next_stays_here(provider, cast):
    device = two_step.unsaved_device(cast.lead, "ab" * 20)
    device.save()
    client = Client()
    halfway = come_in(provider, client, start=f"{START}?next=/account/")
    assert (who(halfway), halfway.request["PATH_INFO"]) == ("", reverse("accounts:enter_code"))
    assert (
        client.post(reverse("accounts:enter_code"), {"code": f"{totp(device.bin_key):06}"}).url == "/account/"
    )
    device.delete()
    client = Client()
    assert (
        client.get(BACK, answer_of(provider, client, start=f"{START}?next=//elsewhere.invalid/")).url == "/"
    )


def test_an_answer_works_once_and_only_in_the_browser_that_asked(provider):
    own, other = Client(), Client()
    answer = answer_of(provider, own)
    other.get(START)
    assert "began in another browser" in other.get(BACK, answer, follow=True).text
    assert who(own.get(BACK, answer, follow=True)) == "lead"
    own.post(reverse("accounts:sign_out"))
    own.get(START)
    assert who(own.get(BACK, answer, follow=True)) == ""


@pytest.mark.parametrize("fault", ["none", "key", "aud", "iss", "nonce", "exp"])
def test_a_faulty_token_is_refused(provider, fault):
    key, wrong_key = (RSAKey.generate_key(2048, {"kid": "k"}) for _ in range(2))
    client = Client()
    answer = answer_of(provider, client)
    nonce = next(state for name, state in client.session.items() if name.startswith("_state"))["data"][
        "nonce"
    ]
    now = int(time.time())
    claims = {
        "iss": provider.issuer,
        "aud": "notchbook",
        "sub": "s-1",
        "nonce": nonce,
        "iat": now,
        "exp": now + 60,
    }
    claims |= {fault: now - 600 if fault == "exp" else "another"}
    token = jwt.encode({"alg": "RS256", "kid": "k"}, claims, wrong_key if fault == "key" else key)
    swapped = {"id_token": token, "keys": [key.as_dict(private=False)]}
    provider.changes.append(lambda sent: {name: swapped.get(name, value) for name, value in sent.items()})
    assert who(client.get(BACK, answer, follow=True)) == ("lead" if fault == "none" else "")


def test_an_untrusted_or_broken_provider_is_explained_and_an_administrator_gets_in(provider, cast, settings):
    link_people(cast.administrator, Provider.OIDC, {cast.administrator.pk: "admin@example.com"})
    assert who(come_in(provider, sub="s-9", email="admin@example.com")) == "administrator"
    for change in (lambda sent: sent | {"issuer": "another"}, lambda sent: [], lambda sent: {}):
        provider.changes[:] = [change]
        assert "not working just now" in Client().get(START, follow=True).text
    provider.changes.clear()
    settings.CA_FILE = ""
    assert "not working just now" in Client().get(START, follow=True).text
    typed = {"username": "administrator", "password": PASSWORD}
    assert who(Client().post(reverse("accounts:sign_in"), typed, follow=True)) == "administrator"


def test_the_systems_authorities_are_trusted_beside_the_agencys(provider, settings, monkeypatch, tmp_path):
    settings.CA_FILE = server_certificate(tmp_path).authority
    assert "not working just now" in Client().get(START, follow=True).text
    monkeypatch.setenv("SSL_CERT_FILE", provider.authority)
    assert who(come_in(provider)) == "lead"


def test_a_browser_goes_from_the_link_through_the_provider_and_back(
    cast, page_of, live_server, settings, monkeypatch
):
    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")  # For the provider, which has no TLS here.
    with running_openid_provider() as provider:
        settings.OPENID, settings.SITE_URL = (
            OpenId(provider.issuer, "notchbook", "a secret", "sub"),
            live_server.url,
        )
        table = page_of(cast.administrator)
        table.goto(reverse("accounts:people"))
        table.get_by_role("link", name="Single sign-on").click()
        table.get_by_role("link", name="Fill the blanks with user names").click()
        table.get_by_role("button", name="Save").click()
        expect(table.get_by_text(f"Links changed: {User.objects.count()}.")).to_be_visible()

        page = page_of()
        # The provider's own page would fetch a style sheet from the internet.
        page.route(
            lambda url: not url.startswith((provider.issuer, live_server.url)), lambda route: route.abort()
        )
        page.goto(reverse("accounts:profile"))
        page.get_by_role("link", name="Sign in with single sign-on").click()
        page.locator("input[name=sub]").first.fill("lead")
        page.locator("input[name=sub]").first.press("Enter")
        expect(page.get_by_text("Used single sign-on for the first time")).to_be_visible()
