"""Read each issued report once, in a job, and note whether its fonts are faulty."""

import logging
from dataclasses import dataclass

from django.db.models import QuerySet

from compliance.models import FontCheck
from compliance.readable_copies.repair import has_faulty_fonts
from core.files.storage import read_file
from core.jobs import JobKind, enqueue, latest_job
from core.models import Job
from reports.models import Report

JOB_KEY = "all"
logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Survey:
    any_faulty: bool
    unfinished: bool
    # The numbers of the reports whose files could not be read.
    unread: list[str]


def start_survey() -> None:
    """At each start of a server, which follows every upgrade and restore."""
    if _unchecked().exists():
        enqueue(SURVEY, JOB_KEY)


def survey_so_far() -> Survey:
    job = latest_job(SURVEY, JOB_KEY)
    return Survey(
        any_faulty=FontCheck.objects.filter(faulty=True).exists(),
        unfinished=bool(job and job.state != Job.State.DONE),
        unread=job.result.get("unread", []) if job else [],
    )


def _unchecked() -> QuerySet[Report]:
    return Report.objects.filter(font_check=None)


def _check_reports(job: Job) -> dict[str, list[str]]:
    unread = []
    for report in _unchecked().select_related("file").order_by("id"):
        try:
            faulty = has_faulty_fonts(read_file(report.file))
        except Exception as error:  # One lost or damaged file must not leave the rest unchecked.
            logger.warning("The fonts of report %s could not be checked: %s", report.number, error)
            unread.append(report.number)
        else:
            FontCheck.objects.bulk_create([FontCheck(report=report, faulty=faulty)], ignore_conflicts=True)
    return {"unread": unread}


SURVEY = JobKind("check_report_fonts", _check_reports)
