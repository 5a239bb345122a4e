"""The impact test as a job."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record, seal
from core.hooks import Hook
from core.jobs import JobKind, enqueue, latest_job
from core.models import Job
from core.refusals import refuse_if
from methodologies.drafts.actions import NOT_A_DRAFT
from methodologies.engine import Definition
from methodologies.impact.batch import count_effects, rerate_all
from methodologies.impact.rerating import Outstanding, Uncovered, rerate
from methodologies.models import ImpactTest, MethodologyVersion
from methodologies.models.versions import stored_definition
from methodologies.versions.documents import Data

STARTED = Event("methodology.impact_started", _("Started an impact test"))
FINISHED = Event("methodology.impact_finished", _("Finished an impact test"))

# Given a methodology's key: how many ratings are outstanding under it, and each of them.
find_outstanding: Hook[[str], tuple[int, Iterator[Outstanding]]] = Hook()
# And those that may fall under it, but have no worksheet.
find_uncovered: Hook[[str], list[Uncovered]] = Hook()


@action
def start_impact_test(actor: User, draft: MethodologyVersion) -> Job:
    require_role(actor, Role.METHODOLOGIST)
    draft.refresh_from_db()
    refuse_if(None if draft.is_draft else NOT_A_DRAFT)
    record(actor, STARTED, draft, after={"version": str(draft), "sha256": draft.sha256})
    return enqueue(IMPACT_TEST, _job_key(draft), version=draft.pk, sha256=draft.sha256, user=actor.pk)


def current_test(version: MethodologyVersion) -> ImpactTest | None:
    """The latest finished test of the version's text as it now stands."""
    return version.impact_tests.filter(sha256=version.sha256).defer("rows", "uncovered").last()


def current_job(version: MethodologyVersion) -> Job | None:
    return latest_job(IMPACT_TEST, _job_key(version))


def outstanding_ratings(key: str) -> tuple[int, Iterator[Outstanding]]:
    found = find_outstanding(key)
    return sum(count for count, _ratings in found), chain.from_iterable(ratings for _count, ratings in found)


def uncovered_ratings(key: str) -> list[Uncovered]:
    """Those known to be under this methodology first."""
    return sorted(chain.from_iterable(find_uncovered(key)), key=lambda rating: not rating.methodology)


def _job_key(version: MethodologyVersion) -> str:
    return f"{version.pk}:{version.sha256}"


def _under_draft(source: str, rating: Outstanding, own: Definition) -> Data:
    return rerate(rating, own, stored_definition(source))


def _run(job: Job) -> None:
    draft = MethodologyVersion.objects.get(pk=job.payload["version"])
    refuse_if(
        None if draft.sha256 == job.payload["sha256"] else _("The draft changed before the test began.")
    )
    (count, ratings), uncovered = outstanding_ratings(draft.key), uncovered_ratings(draft.key)
    rows = rerate_all(job, count, ratings, partial(_under_draft, draft.source))
    counts = count_effects(rows) | {
        "choice": sum("choice" in row for row in rows),
        "uncovered": len(uncovered),
    }
    test = ImpactTest(version=draft, sha256=draft.sha256, job_id=job.pk, counts=counts, rows=rows)
    test.uncovered = [one._asdict() | {"rated_on": one.rated_on.isoformat()} for one in uncovered]
    test.requested_by_id = job.payload["user"]
    _keep(test)


@action
def _keep(test: ImpactTest) -> None:
    test.version.refresh_from_db()
    if test.version.is_draft and not ImpactTest.objects.filter(job_id=test.job_id).exists():
        seal(None, FINISHED, test, after={"version": str(test.version), "sha256": test.sha256, **test.counts})


IMPACT_TEST = JobKind("impact_test", _run)
