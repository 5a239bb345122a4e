from datetime import timedelta
from unittest import mock

import pytest
from django.test import Client
from django.urls import reverse

from accounts.models import Identity, Provider, may_use_password
from accounts.sign_in.passwords import issue_password_link
from accounts.single_sign_on.linking import admit, link_people
from accounts.single_sign_on.providers import OpenId
from accounts.single_sign_on.verification import identity_problems
from core import clock
from core.refusals import Forbidden, Refusal
from tests.support.cast import PASSWORD


@pytest.fixture
def identity(cast, settings):
    """No test here reaches the provider."""
    settings.OPENID = OpenId("https://provider.invalid", "notchbook", "a secret")
    link_people(cast.administrator, Provider.OIDC, {cast.lead.pk: "zhang@example.com"})
    return Identity.objects.get()


def test_only_an_administrator_links_and_a_name_has_one_holder(cast, identity, client_of):
    with pytest.raises(Forbidden):
        link_people(cast.compliance, Provider.OIDC, {cast.head.pk: "li@example.com"})
    with pytest.raises(Refusal, match="already linked to Invented lead"):
        link_people(cast.administrator, Provider.OIDC, {cast.head.pk: "ZHANG@example.com"})
    assert "Your sign-in was reset" in client_of(cast.lead).get("/").text
    assert "zhang@example.com" in client_of(cast.compliance).get(reverse("accounts:access_changes")).text


def test_an_unused_link_lapses(identity):
    later = mock.patch.object(clock, "today", return_value=identity.claim_by + timedelta(days=1))
    with later, pytest.raises(Refusal, match="lapsed"):
        admit(identity, "s-1")


def test_a_claimed_link_shuts_every_door_to_a_local_password(cast, identity, client_of, settings):
    old_link = issue_password_link(cast.administrator, cast.lead)
    admit(identity, "s-1")
    assert not Client().get(old_link, follow=True).context["validlink"]
    assert (
        Client().post(reverse("accounts:sign_in"), {"username": "lead", "password": PASSWORD}).status_code
        == 200
    )
    assert client_of(cast.lead).get(reverse("accounts:change_password")).status_code == 302
    with pytest.raises(Refusal, match="Unlink"):
        issue_password_link(cast.administrator, cast.lead)
    changing = client_of(cast.lead).post(reverse("accounts:change_email"), {"email": "new@example.com"})
    assert "within five minutes" in changing.text
    settings.OPENID = None
    assert may_use_password(cast.lead)


def test_changing_a_link_ends_its_sessions(cast, identity):
    link_people(cast.administrator, Provider.OIDC, {cast.administrator.pk: "wang@example.com"})
    admit(cast.administrator.identities.get(), "s-2")
    client = Client()
    client.post(reverse("accounts:sign_in"), {"username": "administrator", "password": PASSWORD})
    assert client.get("/").status_code == 200
    link_people(cast.administrator, Provider.OIDC, {cast.administrator.pk: ""})
    assert client.get("/").status_code == 302
    assert not list(identity_problems())


def test_the_table_saves_only_what_was_changed_and_keeps_what_was_typed(cast, identity, client_of):
    client, url, head = client_of(cast.administrator), reverse("accounts:single_sign_on"), cast.head.pk
    # The page was opened before the lead was linked.
    stale = {f"name{cast.lead.pk}": "", f"was{cast.lead.pk}": ""}
    page = client.post(url, stale | {f"name{head}": '"><xss>'}, follow=True).text
    assert "&quot;&gt;&lt;xss&gt;" in page
    assert sorted(Identity.objects.values_list("name", flat=True)) == ['"><xss>', "zhang@example.com"]
    refused = client.post(url, {f"name{head}": "zhang@example.com", f"name{cast.second.pk}": "typed"}).text
    assert "already linked" in refused
    assert 'value="typed"' in refused


def test_verify_finds_a_link_that_was_moved(cast, identity):
    Identity.objects.update(person=cast.compliance)
    assert len(list(identity_problems())) == 2
