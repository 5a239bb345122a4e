from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from core import clock
from core.jobs import JobKind, enqueue, queue_daily_jobs, run_due_jobs
from core.jobs.queue import KINDS
from core.models import Job
from ratings.statements.models import Upload
from tests.support.worksheets import filled_rating


def sweep():
    queue_daily_jobs()
    run_due_jobs()
    return Job.objects.filter(kind="clear_sessions", state="done").count()


def test_a_daily_job_runs_once_a_day_however_many_sweeps_there_are(db):
    assert [sweep(), sweep()] == [1, 1]
    with clock.travel_to(clock.now() + timedelta(days=3)):
        assert [sweep(), sweep()] == [2, 2]


def test_expired_sessions_are_cleared(db):
    for key, days in {"old": -1, "live": 1}.items():
        Session.objects.create(session_key=key, expire_date=timezone.now() + timedelta(days=days))
    sweep()
    assert [session.pk for session in Session.objects.all()] == ["live"]


def test_a_preview_that_nobody_came_back_to_is_discarded_after_a_week(cast):
    Upload.objects.create(rating=filled_rating(cast), analyst=cast.lead, answers={}, stored_reading={})
    for days, left in [(6, 1), (8, 0)]:
        with clock.travel_to(clock.now() + timedelta(days=days)):
            sweep()
        assert Upload.objects.count() == left


def test_a_job_that_no_app_has_registered_cannot_be_queued(db):
    with pytest.raises(LookupError, match="registered"):
        enqueue(JobKind("forgotten", lambda job: None), 1)


def test_every_kind_of_job_that_a_release_has_queued_can_still_run():
    assert KINDS.keys() >= {
        "impact_test",
        "issue_report",
        "mail",
        "password_reset",
        "preview_report",
        "verify",
    }
