"""Against a real slapd."""

import signal
from dataclasses import replace

import pytest
from django.test import Client
from django.urls import reverse

from accounts.models import Identity, Provider
from accounts.people.actions import update_person
from accounts.people.oversight import account_history
from accounts.single_sign_on import directory as checking
from accounts.single_sign_on.linking import link_people
from accounts.single_sign_on.providers import Directory
from accounts.single_sign_on.verification import identity_problems
from tests.support.cast import PASSWORD
from tests.support.certificates import server_certificate
from tests.support.providers import BASE, MANAGER, MANAGER_PASSWORD, add_entry, running_directory

pytestmark = pytest.mark.long
THEIRS = "目录里的 password"


@pytest.fixture
def directory(tmp_path, settings, cast):
    """`cast.lead` is linked to its entry "zhang"."""
    with running_directory(tmp_path) as running:
        url = f"ldap://127.0.0.1:{running.port}"
        settings.DIRECTORY = Directory(url, BASE, bind_dn=MANAGER, bind_password=MANAGER_PASSWORD)
        running.entry = add_entry(running, "zhang", THEIRS)
        link_people(cast.administrator, Provider.LDAP, {cast.lead.pk: "zhang"})
        yield running


def attempt(username, password, client=None):
    return (client or Client()).post(
        reverse("accounts:sign_in"), {"username": username, "password": password}
    )


def gets_in(username, password):
    return attempt(username, password).status_code == 302


def test_the_directorys_password_replaces_the_local_one_once_it_has_been_used(directory, cast):
    assert gets_in("lead", PASSWORD)
    assert gets_in("lead", THEIRS)
    assert not gets_in("lead", PASSWORD)
    events = [entry.event for entry in account_history(cast.lead)[:3]]
    assert events == ["session.sign_in_failed", "session.signed_in", "identity.claimed"]
    assert checking.vouched_subject(Identity.objects.get(), "") is None
    assert not list(identity_problems())


def test_nobody_is_created_or_matched_by_name_or_pattern(directory, cast):
    add_entry(directory, "second", THEIRS)
    add_entry(directory, "stranger", THEIRS)
    link_people(cast.administrator, Provider.LDAP, {cast.head.pk: "str*"})
    assert not any(gets_in(name, THEIRS) for name in ("second", "stranger", "zhang", "head"))
    add_entry(directory, "zhang", THEIRS, cn="a namesake")
    assert not gets_in("lead", THEIRS)


def test_a_renamed_entry_keeps_the_account_and_a_reused_name_does_not_get_it(directory, cast):
    import ldap

    assert gets_in("lead", THEIRS)
    directory.manager.modify_s(directory.entry, [(ldap.MOD_REPLACE, "uid", [b"zhang2"])])
    add_entry(directory, "zhang", "the newcomer's password", cn="newcomer")
    assert gets_in("lead", THEIRS)
    directory.manager.delete_s(directory.entry)
    assert not gets_in("lead", THEIRS)
    assert not gets_in("lead", "the newcomer's password")
    link_people(cast.administrator, Provider.LDAP, {cast.lead.pk: "zhang"})
    assert gets_in("lead", "the newcomer's password")


def test_deactivation_the_filter_and_lockouts_hold(directory, cast, settings):
    usual, settings.DIRECTORY = settings.DIRECTORY, replace(settings.DIRECTORY, filter="(ou=ratings)")
    assert not gets_in("lead", THEIRS)
    settings.DIRECTORY = usual
    update_person(cast.administrator, cast.lead, is_active=False)
    assert not gets_in("lead", THEIRS)
    update_person(cast.administrator, cast.lead, is_active=True)
    assert gets_in("lead", THEIRS)
    for _ in range(settings.AXES_FAILURE_LIMIT):
        attempt("lead", "wrong")
    assert attempt("lead", THEIRS).status_code == 429


def test_a_hung_directory_locks_nobody_out_and_an_administrator_gets_in(
    directory, cast, settings, monkeypatch
):
    add_entry(directory, "admin", THEIRS)
    link_people(cast.administrator, Provider.LDAP, {cast.administrator.pk: "admin"})
    assert gets_in("lead", THEIRS)
    assert gets_in("administrator", THEIRS)
    directory.process.send_signal(signal.SIGSTOP)
    with monkeypatch.context() as patch:
        patch.setattr(checking, "TIMEOUT_SECONDS", 0.1)
        for _ in range(settings.AXES_FAILURE_LIMIT + 1):
            assert "cannot check passwords just now" in attempt("lead", THEIRS).text
        assert gets_in("administrator", PASSWORD)
        # An outage is no chance to try the administrator's local password without limit.
        answers = [attempt("administrator", "wrong").status_code for _ in range(settings.AXES_FAILURE_LIMIT)]
        assert answers[-1] == 429
    directory.process.send_signal(signal.SIGCONT)
    assert gets_in("lead", THEIRS)


@pytest.mark.parametrize("start_tls", [False, True])
def test_tls_checks_the_certificate_and_does_not_hang(
    directory, settings, monkeypatch, tmp_path_factory, start_tls
):
    url = f"ldap://127.0.0.1:{directory.port}" if start_tls else f"ldaps://127.0.0.1:{directory.tls_port}"
    settings.DIRECTORY = replace(settings.DIRECTORY, url=url, start_tls=start_tls)
    assert "cannot check passwords" in attempt("lead", THEIRS).text
    settings.CA_FILE = directory.authority
    assert gets_in("lead", THEIRS)
    settings.CA_FILE = server_certificate(tmp_path_factory.mktemp("another")).authority
    assert "cannot check passwords" in attempt("lead", THEIRS).text
    monkeypatch.setenv("SSL_CERT_FILE", directory.authority)  # The system's are trusted beside the agency's.
    assert gets_in("lead", THEIRS)
    directory.process.send_signal(signal.SIGSTOP)
    monkeypatch.setattr(checking, "TIMEOUT_SECONDS", 1)
    assert "cannot check passwords" in attempt("lead", THEIRS).text


def test_the_directorys_password_confirms_a_change_of_address(directory):
    client, url = Client(), reverse("accounts:change_email")
    attempt("lead", THEIRS, client)
    assert "not your password" in client.post(url, {"email": "new@example.com", "password": PASSWORD}).text
    assert client.post(url, {"email": "new@example.com", "password": THEIRS}).status_code == 302
