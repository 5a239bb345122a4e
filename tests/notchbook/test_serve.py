import re

import pytest
from django.core.management import CommandError, call_command

from accounts.agency.actions import update_agency

pytestmark = pytest.mark.processes
PASSWORD = "an invented first password"


def test_a_first_start_needs_no_terminal_and_a_second_offers_no_link(fresh):
    server = fresh.serve()
    link = fresh.wait_for(lambda: re.search(r"/password/\S+", fresh.log()))[0]
    opened = fresh.request(link)
    session = re.search(r"sessionid=(\w+)", str(opened.headers))[1]
    chosen = {"new_password1": PASSWORD, "new_password2": PASSWORD}
    fresh.request(opened.headers["Location"], session=session, data=chosen)
    server.terminate()
    assert server.wait() == 0

    fresh.serve()
    assert fresh.request("/sign-in/", data={"username": "admin", "password": PASSWORD}).status == 302
    assert fresh.request("/static/notchbook/base.css").status == 200
    assert fresh.log().count("/password/") == 1
    assert (fresh.data / "chain.key").stat().st_mode & 0o077 == 0
    assert "Cannot listen" in fresh.manage("serve", status=1)


@pytest.mark.parametrize(
    ("command", "option"), [("serve", "--threads"), ("serve", "--processes"), ("worker", "--concurrency")]
)
def test_a_service_that_could_do_no_work_does_not_start(command, option):
    with pytest.raises(CommandError, match=f"{option} must be at least 1"):
        call_command(command, option, "0")


def test_the_operator_is_refused_in_one_language(site):
    site.environment["NOTCHBOOK_ADMIN_PASSWORD"] = "xq7"
    assert "NOTCHBOOK_ADMIN_PASSWORD: This password is too short" in site.manage("serve", status=1)
    site.manage("createsuperuser", "rescue")
    assert "user name rescue" in site.manage("createsuperuser", "rescue", status=1)
    assert "has not set up" in site.manage("changepassword", "--reset-two-step", "rescue", status=1)


def test_a_real_agency_is_never_served_from_the_demos_data(site):
    update_agency(None, is_demo=True)
    assert "holds the demo" in site.manage("serve", "--no-demo", status=1)


def test_behind_tls_the_deploy_check_is_clean_and_cookies_are_secure(site):
    site.environment |= {"NOTCHBOOK_URL": "https://ratings.example.com", "NOTCHBOOK_ADMIN_PASSWORD": PASSWORD}
    assert "no issues (0 silenced)" in site.manage("check", "--deploy", "--fail-level=WARNING")
    site.serve()
    assert site.request("/sign-in/").headers["Location"] == "https://ratings.example.com/sign-in/"
    assert site.request("/health/").status == 200
    proxied = {
        "X-Forwarded-Proto": "https",
        "Host": "ratings.example.com",
        "Origin": "https://ratings.example.com",
    }
    signed_in = site.request("/sign-in/", data={"username": "admin", "password": PASSWORD}, headers=proxied)
    assert ["Secure" in cookie for cookie in signed_in.headers.get_all("Set-Cookie")] == [True, True]
    assert "max-age=31536000" in signed_in.headers["Strict-Transport-Security"]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("NOTCHBOOK_TIME_ZONE", "Beijing"),
        ("NOTCHBOOK_LOG_LEVEL", "loud"),
        ("NOTCHBOOK_RENDER_SECONDS", "2m"),
        ("SMTP_URL", "smtp://user:secret@host:port"),
        ("REDIS_URL", "secret"),
    ],
)
def test_a_bad_variable_is_named_and_its_value_is_not(fresh, name, value):
    fresh.environment[name] = value
    said = fresh.manage("check", status=1)
    assert said.startswith(f"{name} must")
    assert value not in said
