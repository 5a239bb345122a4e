from io import StringIO

import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from accounts.models import Role, User
from accounts.people.actions import create_person, update_person
from accounts.sign_in.passwords import issue_password_link
from core.jobs import run_due_jobs
from core.models import AuditEntry, Job
from tests.support.cast import PASSWORD

NEW = "another invented phrase"
FORGOTTEN = "/password/forgotten/"


def choose(link, password=NEW):
    client = Client()
    form_url = client.get(link, follow=True).request["PATH_INFO"]
    return client.post(form_url, {"new_password1": password, "new_password2": password}, follow=True).text


@pytest.fixture
def smtp(settings):
    settings.EMAIL_HOST = "127.0.0.1"


def test_a_change_needs_the_old_password_and_ends_other_sessions(cast, client_of):
    here, elsewhere, url = client_of(cast.lead), client_of(cast.lead), reverse("accounts:change_password")
    new = {"new_password1": NEW, "new_password2": NEW}
    assert "entered incorrectly" in here.post(url, {"old_password": "a guess", **new}).text
    here.post(url, {"old_password": PASSWORD, **new})
    assert AuditEntry.objects.last().event == "password.changed"
    assert (here.get("/account/").status_code, elsewhere.get("/account/").status_code) == (200, 302)


def test_a_link_works_once_and_refuses_a_weak_password(cast):
    link = issue_password_link(cast.administrator, cast.lead)
    assert "too common" in choose(link, "password123")
    assert "Sign in as lead" in choose(link)
    assert "no longer works" in choose(link, "a third invented phrase")
    assert User.objects.get(username="lead").check_password(NEW)


def test_only_a_newcomers_first_password_signs_them_in(cast):
    newcomer = create_person(cast.administrator, username="newcomer", name="Invented", roles=["member"])
    assert "Sign out" in choose(issue_password_link(cast.administrator, newcomer))
    newcomer.refresh_from_db()
    assert "Sign out" not in choose(issue_password_link(cast.administrator, newcomer))


def test_a_link_dies_with_its_account_or_its_day(cast, settings):
    links = [issue_password_link(cast.administrator, person) for person in (cast.lead, cast.second)]
    update_person(cast.administrator, cast.lead, is_active=False)
    assert "no longer works" in choose(links[0])
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert "no longer works" in choose(links[1])


def test_a_new_password_lifts_a_lock_out(cast, client):
    for _ in range(5):
        client.post("/sign-in/", {"username": "lead", "password": "a guess"})
    choose(issue_password_link(cast.administrator, cast.lead))
    assert client.post("/sign-in/", {"username": "lead", "password": NEW}).status_code == 302


def test_without_smtp_people_are_sent_to_an_administrator(cast, client):
    assert "Ask an administrator" in client.post(FORGOTTEN, {"email": cast.lead.email}).text
    assert not Job.objects.exists()


@pytest.mark.usefixtures("smtp")
def test_reset_by_mail_sends_one_link_and_reveals_no_address(cast, client, mailoutbox):
    for address in (cast.lead.email, cast.lead.email.upper(), "nobody@example.com"):
        assert "If that address belongs" in client.post(FORGOTTEN, {"email": address}, follow=True).text
        run_due_jobs()
    (mail,) = mailoutbox
    assert mail.to == [cast.lead.email]
    assert "Sign in as lead" in choose(mail.body.split()[-1])


@pytest.mark.usefixtures("smtp")
def test_the_old_address_hears_when_an_administrator_changes_it(cast, mailoutbox):
    update_person(cast.administrator, cast.chair, email="elsewhere@example.com")
    run_due_jobs()
    assert [mail.to for mail in mailoutbox] == [["member1@example.com"]]


def test_the_operator_can_add_an_administrator(cast):
    printed = StringIO()
    call_command("createsuperuser", "rescue", stdout=printed)
    assert "Your user name is rescue" in choose(printed.getvalue().strip())
    assert User.objects.get(username="rescue").roles == [Role.ADMINISTRATOR]


def test_a_short_password_is_refused_in_chinese(cast, client_of, settings):
    client = client_of(cast.lead)
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "zh-hans"
    typed = {"old_password": PASSWORD, "new_password1": "xq7", "new_password2": "xq7"}
    assert "密码太短，至少需要 10 个字符" in client.post(reverse("accounts:change_password"), typed).text
