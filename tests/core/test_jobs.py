from datetime import timedelta
from threading import Barrier, Thread

import pytest
from django.db import connection, transaction
from django.urls import reverse
from django.utils import timezone, translation

from core.files.storage import FileUnavailable
from core.jobs import JobKind, enqueue, register_jobs, run_due_jobs
from core.models import Job
from core.refusals import Refusal


def kind_that(run, **options):
    kind = JobKind("test", run, **options)
    register_jobs(kind)
    return kind


def raising(error):
    def run(job):
        raise error

    return run


def run_whatever_waits():
    Job.objects.update(claimable_at=timezone.now() - timedelta(seconds=1))
    return run_due_jobs()


def test_a_job_runs_once_in_the_language_that_queued_it(db):
    kind = kind_that(lambda job: {"language": translation.get_language()})
    with translation.override("zh-hans"):
        assert enqueue(kind, 1) == enqueue(kind, 1)
    assert (run_due_jobs(), run_whatever_waits()) == (1, 0)
    assert Job.objects.values_list("state", "result").get() == ("done", {"language": "zh-hans"})


def test_a_job_goes_with_the_transaction_that_queued_it(db):
    with transaction.atomic():
        enqueue(kind_that(print), 1)
        transaction.set_rollback(True)
    assert not Job.objects.exists()


def test_a_fault_is_tried_again_later_and_then_given_up(db):
    enqueue(kind_that(raising(OSError("No route\0")), max_attempts=2), 1)
    assert (run_due_jobs(), run_due_jobs(), run_whatever_waits(), run_whatever_waits()) == (1, 0, 1, 0)
    assert Job.objects.values_list("state", "attempts", "error").get() == ("failed", 2, "No route")


def test_a_job_outlasts_a_storage_fault(db):
    enqueue(kind_that(raising(FileUnavailable("The disk is full.")), max_attempts=2), 1)
    assert [run_whatever_waits() for _ in range(10)] == [1] * 10
    job = Job.objects.get()
    assert (job.state, job.error) == ("queued", "The disk is full.")
    assert job.claimable_at < timezone.now() + timedelta(minutes=2)
    kind_that(lambda job: None, max_attempts=2)
    run_whatever_waits()
    assert Job.objects.get().state == "done"


def test_a_refusal_fails_at_once_and_an_administrator_can_retry_without_reading_it(cast, client_of):
    job = enqueue(kind_that(raising(Refusal("A confidential issuer"))), 1)
    run_due_jobs()
    client = client_of(cast.administrator)
    assert "Background work failed" in client.get("/").text
    retry = reverse("accounts:retry_job", args=[job.pk])
    page = client.get(reverse("accounts:jobs")).text
    assert (retry in page, "confidential" in page) == (True, False)
    client.post(retry)
    assert "already being tried again" in client.post(retry, follow=True).text
    assert run_due_jobs() == 1


def test_a_dead_workers_job_is_taken_over_when_its_lease_ends(db):
    enqueue(kind_that(lambda job: None), 1)
    Job.objects.update(state="running", attempts=1, claimable_at=timezone.now() + timedelta(minutes=1))
    assert (run_due_jobs(), run_whatever_waits()) == (0, 1)
    assert Job.objects.values_list("state", "attempts").get() == ("done", 2)


def test_a_job_that_keeps_killing_its_worker_is_given_up(db):
    enqueue(kind_that(lambda job: pytest.fail("It ran again"), max_attempts=3), 1)
    Job.objects.update(state="running", attempts=3)
    run_whatever_waits()
    assert Job.objects.values_list("state", "error").get() == (
        "failed",
        "The worker stopped during this job.",
    )


def test_a_worker_that_lost_its_lease_writes_no_result(db):
    enqueue(kind_that(lambda job: {"late": Job.objects.update(attempts=2)}), 1)
    run_due_jobs()
    assert Job.objects.values_list("state", "result").get() == ("running", {})


def test_parallel_workers_run_each_job_once(transactional_db):
    ran, together = [], Barrier(4)
    kind = kind_that(lambda job: ran.append(int(job.key)))
    for key in range(30):
        enqueue(kind, key)

    def work():
        together.wait()
        run_due_jobs()
        connection.close()

    workers = [Thread(target=work) for _ in range(together.parties)]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join()
    assert sorted(ran) == list(range(30))
