"""The impact test as a job."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record, seal
from core.hooks import Hook
from core.jobs import JobKind, enqueue, latest_job, report_progress
from core.models import Job
from core.refusals import refuse_if
from methodologies.drafts.actions import NOT_A_DRAFT
from methodologies.engine import Definition
from methodologies.impact.rerating import Effect, Outstanding, rerate
from methodologies.models import ImpactTest, MethodologyVersion

STARTED = Event("methodology.impact_started", _("Started an impact test"))
FINISHED = Event("methodology.impact_finished", _("Finished an impact test"))

# Given a methodology's key: how many ratings are outstanding under it, and each of them.
find_outstanding: Hook[[str], tuple[int, Iterator[Outstanding]]] = Hook()


@action
def start_impact_test(actor: User, draft: MethodologyVersion) -> Job:
    require_role(actor, Role.METHODOLOGIST)
    draft.refresh_from_db()
    refuse_if(None if draft.is_draft else NOT_A_DRAFT)
    record(actor, STARTED, draft, after={"version": str(draft), "sha256": draft.sha256})
    return enqueue(IMPACT_TEST, _job_key(draft), version=draft.pk, sha256=draft.sha256, user=actor.pk)


def current_test(version: MethodologyVersion) -> ImpactTest | None:
    """The latest finished test of the version's text as it now stands."""
    return version.impact_tests.filter(sha256=version.sha256).defer("rows").last()


def current_job(version: MethodologyVersion) -> Job | None:
    return latest_job(IMPACT_TEST, _job_key(version))


def outstanding_ratings(key: str) -> tuple[int, Iterator[Outstanding]]:
    found = find_outstanding(key)
    return sum(count for count, _ratings in found), chain.from_iterable(ratings for _count, ratings in found)


def _job_key(version: MethodologyVersion) -> str:
    return f"{version.pk}:{version.sha256}"


def _run(job: Job) -> None:
    draft = MethodologyVersion.objects.get(pk=job.payload["version"])
    refuse_if(
        None if draft.sha256 == job.payload["sha256"] else _("The draft changed before the test began.")
    )

    @cache
    def definition(version_id: int) -> Definition:
        found: Definition = MethodologyVersion.objects.get(pk=version_id).definition
        return found

    count, ratings = outstanding_ratings(draft.key)
    rows, percent = [], 0
    for done, rating in enumerate(ratings, start=1):
        rows.append(rerate(rating, definition(rating.version_id), draft.definition))
        if (reached := 99 * done // max(count, done)) > percent:
            report_progress(job, percent := reached)
    effects = Counter(row["effect"] for row in rows)
    counts = {effect: effects[effect] for effect in Effect.values}
    counts |= {"total": len(rows), "choice": sum("choice" in row for row in rows)}
    test = ImpactTest(version=draft, sha256=draft.sha256, job_id=job.pk, counts=counts, rows=rows)
    test.requested_by_id = job.payload["user"]
    _keep(test)


@action
def _keep(test: ImpactTest) -> None:
    test.version.refresh_from_db()
    if test.version.is_draft and not ImpactTest.objects.filter(job_id=test.job_id).exists():
        seal(None, FINISHED, test, after={"version": str(test.version), "sha256": test.sha256, **test.counts})


IMPACT_TEST = JobKind("impact_test", _run)
