"""Faults around real Celery workers and a real Redis."""

import os
import signal

import pytest
from celery import Celery
from redis import Redis

from notchbook.celery import app
from reports.models import Report

pytestmark = pytest.mark.processes


def start_worker(site, concurrency=1):
    return site.start("worker", f"--concurrency={concurrency}")


def test_a_worker_is_killed_mid_render(site, story):
    site.environment["NOTCHBOOK_LEASE_SECONDS"] = "4"
    site.start_redis()
    worker = start_worker(site)
    site.serve()
    story.vote()
    story.approve()
    story.wait_until_rendering()  # There is no beat yet: the server's own message woke the worker.
    site.kill(worker)
    story.pages_answer()
    assert (story.job().state, Report.objects.count()) == ("running", 0)
    start_worker(site)
    site.start("beat")
    story.ends_in_exactly_one_report()
    assert story.job().attempts == 2


@pytest.mark.parametrize("ballots_before_the_fault", [4, 5], ids=["before the decision", "after it"])
def test_redis_stops(site, story, ballots_before_the_fault):
    site.environment["NOTCHBOOK_LOG_LEVEL"] = "info"
    redis = site.start_redis()
    start_worker(site)
    site.start("beat")
    site.serve()
    site.wait_for(lambda: "succeeded" in site.log())  # Beat and the worker are both connected.
    for cast_so_far, voter in enumerate(story.voters, 1):
        story.vote([voter])
        if cast_so_far == ballots_before_the_fault:
            site.kill(redis)
    story.approve()
    story.pages_answer()
    site.wait_for(lambda: "Redis did not take a wake-up" in site.log())
    assert story.job().state == "queued"
    site.start_redis()
    story.ends_in_exactly_one_report()


def test_a_worker_takes_more_tasks_after_redis_stopped_as_it_acknowledged_one(site):
    redis = site.start_redis()
    with app.connection_for_read(site.environment["REDIS_URL"]) as connection:
        tasks = connection.SimpleQueue("notchbook")
        tasks.channel.basic_qos(prefetch_count=1)
        tasks.put({})
        task = tasks.get(timeout=10)
        assert not tasks.channel.qos.can_consume()
        site.kill(redis)
        task.ack()
        assert tasks.channel.qos.can_consume()


def test_redis_hangs_and_then_delivers_a_task_again_and_again(site, story):
    redis = site.start_redis()
    site.serve()
    story.vote()
    os.kill(redis.pid, signal.SIGSTOP)
    story.approve()
    assert "wake-up" not in site.log()  # The request did not wait for the publisher to give up.
    os.kill(redis.pid, signal.SIGCONT)
    url = site.environment["REDIS_URL"]
    with Celery(broker=url, set_as_current=False) as sender, Redis.from_url(url) as queue:

        def deliver_twice():
            for _ in range(2):
                sender.send_task("run_job", task_id="the same", queue="notchbook")

        deliver_twice()
        start_worker(site, concurrency=2)
        story.wait_until_rendering()
        deliver_twice()
        story.ends_in_exactly_one_report()
        deliver_twice()
        site.wait_for(lambda: not queue.exists("notchbook", "unacked"))
    story.ends_in_exactly_one_report()
    assert story.job().attempts == 1
