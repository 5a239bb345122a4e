"""Run a model test, as a job."""

from collections.abc import Callable
from datetime import date
from hashlib import sha256

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import require_role
from accounts.models import Role, User
from compliance.model_tests.analysis import analyse
from compliance.model_tests.models import ModelTest
from compliance.model_tests.proposal import propose
from compliance.model_tests.rows import rows_of
from compliance.model_tests.sample.entries import FaultyCases
from compliance.model_tests.sample.issued import issued_decisions, read_issued
from compliance.model_tests.sample.observations import Horizon, Sample
from compliance.model_tests.sample.uploads import read_upload
from core import clock
from core.audit import Event, action, record, seal
from core.files.storage import keep_file, read_file
from core.jobs import JobKind, enqueue, latest_job, report_progress
from core.language import local
from core.models import Job, StoredFile
from core.refusals import Refusal, refuse_if
from methodologies.models import MethodologyVersion, State

STARTED = Event("model_test.started", _("Started a model test"))
FINISHED = Event("model_test.finished", _("Finished a model test"))
HORIZONS = (1, 2, 3, 5)
NO_RATINGS = _("No rating was issued under this methodology in that period. Upload cases instead.")


def why_not_test(version: MethodologyVersion) -> StrOrPromise | None:
    return None if version.state is State.IN_FORCE else _("Only the version in force can be tested.")


@action
def start_model_test(
    actor: User,
    version: MethodologyVersion,
    cases: StoredFile | None = None,
    since: date | None = None,
    horizon_years: int = 1,
) -> Job:
    """On the `cases` that `write_file` wrote, or else on the agency's issued ratings."""
    require_role(actor, Role.METHODOLOGIST)
    version.refresh_from_db()
    refuse_if(why_not_test(version))
    if cases is None and not issued_decisions(version.key, since).exists():
        raise Refusal(str(NO_RATINGS))
    asked = (actor.pk, version.pk, cases and cases.sha256, since, horizon_years)
    key = sha256(repr(asked).encode()).hexdigest()
    if (job := latest_job(MODEL_TEST, key)) and job.unfinished:
        return job
    kept = keep_file(actor, cases) if cases else None
    record(actor, STARTED, version, after={"version": str(version), "file": kept.name if kept else ""})
    return enqueue(
        MODEL_TEST,
        key,
        user=actor.pk,
        version=version.pk,
        cases=kept.pk if kept else None,
        since=since.isoformat() if since else None,
        horizon_years=horizon_years,
    )


def _run(job: Job) -> dict[str, object]:
    """Gives the test's id, or the faults of an upload, which then leaves no test."""
    asked = job.payload
    test = ModelTest(
        version_id=asked["version"],
        author_id=asked["user"],
        on=clock.today(),
        job_id=job.pk,
        cases_id=asked["cases"],
        since=date.fromisoformat(asked["since"]) if asked["since"] else None,
        horizon_years=asked["horizon_years"],
    )
    try:
        sample = _sample_for(test, _progress_of(job))
    except FaultyCases as faulty:
        return {"faults": faulty.grouped()}
    if sample.unrated and not sample.observations:
        message = _("This version can rate none of the issued ratings. The first fails on: %(cause)s")
        raise Refusal(message % {"cause": local(sample.unrated[0][1])})
    refuse_if(None if sample.observations else _("No case in the file is dated within that period."))
    test.results = analyse(sample) | {"proposal": propose(sample, test.version.source)}
    test.rows = rows_of(sample)
    return {"test": _keep(test).pk}


def _sample_for(test: ModelTest, progress: Callable[[int, int], None]) -> Sample:
    sample, horizon = Sample(test.version.definition), Horizon(test.horizon_years, test.on)
    if test.cases:
        read_upload(sample, test.cases.name, read_file(test.cases), test.since, horizon, progress)
    else:
        read_issued(sample, test.since, horizon, progress)
    return sample


def _progress_of(job: Job) -> Callable[[int, int], None]:
    shown = 0

    def progress(done: int, total: int) -> None:
        nonlocal shown
        if (percent := 90 * done // total) >= shown + 5:
            report_progress(job, shown := percent)

    return progress


@action
def _keep(test: ModelTest) -> ModelTest:
    earlier = ModelTest.objects.filter(job_id=test.job_id).only("id").first()
    return earlier or seal(None, FINISHED, test, after={"version": str(test.version), "person": test.author})


MODEL_TEST = JobKind("model_test", _run)
