import re
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.urls import reverse
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.models import ApiToken, Identity, Provider
from accounts.people.actions import update_person
from accounts.sign_in import passwords
from accounts.sign_in.two_step import reset_two_step
from accounts.single_sign_on.linking import admit, link_people
from accounts.tokens.actions import MOST_TOKENS, create_token, revoke_token
from compliance.trail.wording import worded
from core import clock
from core.models import AuditEntry
from core.refusals import Forbidden, Refusal
from methodologies.versions.api import EXAMPLE
from tests.support.api import Caller, problem
from tests.support.cast import PASSWORD
from tests.support.snapshots import table_rows

NEW = reverse("accounts:new_token")
FORM = {"name": "Invented warehouse", "scopes": ["rate"], "days": 30, "password": PASSWORD}


def rate(secret):
    return Caller(secret).post("/cases/rate", EXAMPLE)


def test_a_token_is_shown_once_and_stored_nowhere(cast, client_of):
    client = client_of(cast.lead)
    page = client.post(NEW, FORM)
    [secret] = re.findall(r"nbk_\w+", page.text)
    assert "no-store" in page["Cache-Control"]
    assert rate(secret).status_code == 200
    assert secret[4:] not in repr(table_rows())
    listed, again = client.get(reverse("accounts:tokens")), client.post(NEW, FORM).text
    assert (secret[-4:] in listed.text, secret in listed.text + again) == (True, False)
    assert "You already have a token named" in again
    [(_token, _scopes, last_used)] = listed.context["rows"]
    assert clock.now() - last_used < timedelta(minutes=1)
    assert "Created an API token" in client.get(reverse("accounts:profile")).text
    changes = {change.name: change.after for change in worded(AuditEntry.objects.last()).changes}
    assert changes["What it may do"] == "Compute a case's model grade"


def test_making_one_asks_for_the_password(cast, client_of):
    assert "not your password" in client_of(cast.lead).post(NEW, FORM | {"password": "wrong"}).text
    assert not ApiToken.objects.exists()


def test_what_cannot_be_made(cast):
    with pytest.raises(Forbidden, match="Analyst"):
        create_token(cast.chair, "Invented", ["read", "statements"], 30)
    for scopes, days, why in [([], 30, "Choose"), (["read"], 0, "1 to 365"), (["read"], 366, "1 to 365")]:
        with pytest.raises(Refusal, match=why):
            create_token(cast.lead, "Invented", scopes, days)
    for number in range(MOST_TOKENS):
        create_token(cast.lead, f"Invented {number}", ["read"], 30)
    with pytest.raises(Refusal, match="Revoke one first"):
        create_token(cast.lead, "One more", ["read"], 30)


def test_it_does_only_what_its_scopes_say_and_until_its_last_day(cast):
    assert problem(rate(create_token(cast.lead, "Reads", ["read"], 1)[1])) == (403, "missing_scope")
    _token, secret = create_token(cast.lead, "Rates", ["rate"], 1)
    with clock.travel_to(clock.now() + timedelta(days=1)):
        assert rate(secret).status_code == 200
    with clock.travel_to(clock.now() + timedelta(days=2)):
        assert problem(rate(secret)) == (401, "expired_token")


@pytest.mark.parametrize("who", ["lead", "administrator"])
def test_its_owner_or_an_administrator_revokes_it(cast, client_of, who):
    token, secret = create_token(cast.lead, "Invented", ["rate"], 30)
    with pytest.raises(Forbidden):
        revoke_token(cast.compliance, token)
    client = client_of(getattr(cast, who))
    for _click in range(2):
        assert client.post(reverse("accounts:revoke_token", args=[token.pk])).status_code == 302
    assert problem(rate(secret)) == (401, "revoked_token")
    assert AuditEntry.objects.get(event="token.revoked").actor == getattr(cast, who)
    call_command("verify")


def test_it_follows_roles_and_dies_with_a_leaver(cast):
    _token, secret = create_token(cast.lead, "Invented", ["rate"], 30)
    update_person(cast.administrator, cast.lead, roles=[])
    assert problem(rate(secret)) == (403, "forbidden")
    update_person(cast.administrator, cast.lead, roles=["analyst"])
    assert rate(secret).status_code == 200
    for active in (False, True):
        update_person(cast.administrator, cast.lead, is_active=active)
        assert problem(rate(secret)) == (401, "revoked_token")


def test_a_reset_of_the_account_revokes_it_and_ones_own_change_of_password_does_not(cast):
    def survives(step):
        _token, secret = create_token(cast.lead, f"Invented {ApiToken.objects.count()}", ["rate"], 30)
        step()
        return rate(secret).status_code == 200

    def link():
        link_people(cast.administrator, Provider.OIDC, {cast.lead.pk: "zhang@example.com"})

    _token, colleagues = create_token(cast.compliance, "Invented", ["rate"], 30)
    TOTPDevice.objects.create(user=cast.lead, confirmed=True)
    assert survives(lambda: passwords.store_password(cast.lead, cast.lead.password, passwords.CHANGED))
    assert not survives(lambda: passwords.issue_password_link(cast.administrator, cast.lead))
    assert not survives(
        lambda: passwords.store_password(cast.lead, cast.lead.password, passwords.SET_BY_LINK)
    )
    assert not survives(lambda: reset_two_step(cast.administrator, cast.lead))
    assert survives(link)
    admit(Identity.objects.get(), "an invented subject")
    assert not survives(link)
    assert rate(colleagues).status_code == 200


def test_a_session_is_no_token(cast, client_of):
    answer = client_of(cast.lead).post("/api/v1/cases/rate", EXAMPLE, "application/json")
    assert (problem(answer), answer["WWW-Authenticate"], answer.cookies) == ((401, "no_token"), "Bearer", {})
    assert problem(rate("nbk_mistyped")) == (401, "unknown_token")


def test_a_token_is_no_session(cast):
    _token, secret = create_token(cast.lead, "Invented", ["read"], 30)
    assert Caller(secret).client.get(reverse("ratings:list")).url.startswith(reverse("accounts:sign_in"))
