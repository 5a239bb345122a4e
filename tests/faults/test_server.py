"""Faults of a real server that runs its own jobs."""

import json

import pytest

from reports.models import Report

pytestmark = pytest.mark.processes


def test_the_server_is_killed_mid_job(site, story):
    site.environment["NOTCHBOOK_LEASE_SECONDS"] = "4"
    server = site.serve()
    story.vote()
    story.approve()
    story.wait_until_rendering()
    site.kill(server)
    assert (story.job().state, Report.objects.count()) == ("running", 0)
    site.serve()
    story.pages_answer()
    story.ends_in_exactly_one_report()
    assert story.job().attempts >= 2


@pytest.fixture
def mend_storage(site, settings):
    """Starts the server, then puts a plain file where the folder was, which stops even root from writing."""
    site.serve()
    folder = settings.MEDIA_ROOT
    aside = folder.rename(folder.with_name("files-aside"))
    folder.touch()

    def mend():
        if aside.exists():
            folder.unlink()
            aside.rename(folder)

    yield mend
    mend()


def test_storage_fails(site, story, mend_storage):
    story.vote()
    story.approve()
    site.wait_for(lambda: story.job().error)
    story.pages_answer()
    assert json.loads(site.request("/health/").body)["storage"] == "failing"
    assert b"could not be stored" in story.request(story.cast.lead, "reports:report").body
    assert not Report.objects.exists()
    mend_storage()
    story.ends_in_exactly_one_report()
