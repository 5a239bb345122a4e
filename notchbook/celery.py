"""Celery only wakes workers. The job table is the queue, so a lost or repeated message does no harm."""

import logging
import os
import queue
import threading
from contextlib import suppress
from functools import cache

from celery import Celery
from celery.signals import setup_logging

from notchbook import variables

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "notchbook.settings")
logger = logging.getLogger(__name__)

SWEEP_SECONDS = 5
PATIENCE = {"socket_timeout": 5, "socket_connect_timeout": 5}

app = Celery(
    "notchbook", broker=variables.broker("REDIS_URL", variables.ca_file("NOTCHBOOK_CA_FILE")) or None
)
app.conf.update(
    task_default_queue="notchbook",
    task_ignore_result=True,
    task_publish_retry=False,
    # An acknowledgement that failed to reach Redis would keep the worker's slot for ever, and none is needed.
    broker_transport_options=PATIENCE | {"ack_emulation": False},
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    worker_enable_remote_control=False,
    worker_prefetch_multiplier=1,
    worker_max_memory_per_child=600_000,  # KiB. WeasyPrint's memory grows.
    worker_cancel_long_running_tasks_on_connection_loss=False,
    beat_scheduler="celery.beat:Scheduler",  # It keeps no file.
    # The sweep finds lost wake-ups, retries and daily jobs that have come due, and the jobs of dead workers.
    beat_schedule={"sweep": {"task": "run_job", "schedule": SWEEP_SECONDS}},
)


@setup_logging.connect
def _keep_djangos_logging(**_signal: object) -> None:
    """Celery leaves logging alone once this signal has a receiver."""


@app.task(name="run_job")
def run_job() -> None:
    """One job for each task, so that a process that has grown is replaced between jobs."""
    from core.jobs import queue_daily_jobs, run_due_jobs

    queue_daily_jobs()
    if run_due_jobs(limit=1):
        _publish()


def wake() -> None:
    """Returns at once: a thread does the publishing, which can hang while Redis is down."""
    with suppress(queue.Full):
        _wishes(os.getpid()).put_nowait(None)


@cache
def _wishes(_process: int) -> queue.Queue[None]:
    """One for each process: a fork inherits no thread."""
    wishes: queue.Queue[None] = queue.Queue(maxsize=8)
    threading.Thread(target=_send_wake_ups, args=[wishes], name="waker", daemon=True).start()
    return wishes


def _send_wake_ups(wishes: queue.Queue[None]) -> None:
    while True:
        wishes.get()
        _publish()


def _publish() -> None:
    try:
        with app.connection_for_write(transport_options=PATIENCE | {"max_retries": 0}) as connection:
            run_job.apply_async(producer=app.amqp.Producer(connection))
    except Exception as error:
        logger.warning("Redis did not take a wake-up, so the job waits for the next sweep: %s", error)
