"""Everything that `manage.py verify` and compliance's button check."""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import require_role
from accounts.models import Role, User
from accounts.single_sign_on.verification import identity_problems
from committee.voting.verification import decision_problems
from compliance.disclosure.verification import disclosure_problems
from compliance.independence.verification import independence_problems
from compliance.model_tests.verification import model_test_problems
from compliance.verification.involvement import involvement_problems
from compliance.verification.revisions import Corrected, revision_findings
from compliance.verification.standings import publication_problems, standing_problems
from compliance.verification.unsealed import unsealed_problems
from core import clock
from core.audit import Event, action, record
from core.audit.hashing import ChainKeyMissingError
from core.audit.verification import chain_head, chain_problems, file_problems, head_problems, record_problems
from core.jobs import JobKind, enqueue, latest_job, report_progress
from core.models import Job
from core.refusals import Refusal
from methodologies.engine import engine_number
from methodologies.versions.verification import version_problems
from reports.signing.verification import signing_problems

REQUESTED = Event("verification.requested", _("Asked for the records to be verified"))
FINISHED = Event("verification.finished", _("Verified the records"))
JOB_KEY = "agency"
PROBLEMS_KEPT = 200


CHECKS: list[tuple[StrOrPromise, Callable[[], Iterator[str | Corrected]]]] = [
    (_("Each audit entry against the chain"), chain_problems),
    (_("The database's guards, and each sealed record against its audit entry"), record_problems),
    (_("Each stored file and issued report against its SHA-256"), file_problems),
    (_("Each methodology version against its approval"), version_problems),
    (_("Each model test against its approval"), model_test_problems),
    (_("Each decision's reviews, quorum, majority and overrides"), decision_problems),
    (
        _("Each decided rating's issuer and stage, and each meeting's date, against the trail"),
        unsealed_problems,
    ),
    (_("Who wrote each worksheet or took over a report, against the trail"), involvement_problems),
    (_("Who served on each team, and the names that each rating bears"), independence_problems),
    (_("Each link to single sign-on, against the trail"), identity_problems),
    (_("The signing certificate in use, against the trail"), signing_problems),
    (_("What is public, against compliance's rulings"), disclosure_problems),
    (_("Each issued rating against its decision"), publication_problems),
    (_("Each issuer's standing against its history"), standing_problems),
    (_("Each submitted rating, recomputed from its frozen inputs and version"), revision_findings),
]


def problems(saved_head: str | None = None) -> Iterator[str]:
    return (finding for finding in findings(saved_head) if isinstance(finding, str))


def findings(
    saved_head: str | None = None, progress: Callable[[int], None] | None = None
) -> Iterator[str | Corrected]:
    """Each problem, in words, and each revision that a declared correction moves."""
    if saved_head is not None:
        yield from head_problems(saved_head)
    for done, (label, check) in enumerate(CHECKS, start=1):
        try:
            yield from check()
        # What an altered row or a lost key raises. It must not hide what the other checks find.
        except (
            ChainKeyMissingError,
            ObjectDoesNotExist,
            ArithmeticError,
            AttributeError,
            LookupError,
            TypeError,
            ValueError,
        ) as error:
            yield _("The check “%(check)s” could not finish: %(cause)s") % {"check": label, "cause": error}
        if progress:
            progress(100 * done // len(CHECKS))


@action
def request_verification(actor: User, saved_head: str = "") -> Job:
    require_role(actor, Role.COMPLIANCE)
    if (job := latest_job(VERIFY, JOB_KEY)) and job.unfinished:
        if job.payload["saved_head"] != saved_head:
            raise Refusal(_("A verification is already under way. Start yours when it has finished."))
        return job
    record(actor, REQUESTED, after={"saved_head": saved_head} if saved_head else None)
    return enqueue(VERIFY, JOB_KEY, saved_head=saved_head)


def _verify(job: Job) -> dict[str, object]:
    head = chain_head()
    kept: list[str] = []
    corrected: list[Corrected] = []
    count = 0
    for finding in findings(job.payload["saved_head"] or None, lambda percent: report_progress(job, percent)):
        if isinstance(finding, Corrected):
            corrected.append(finding)
        elif (count := count + 1) <= PROBLEMS_KEPT:
            kept.append(finding)
    corrected.sort(key=lambda one: one.today == one.frozen)
    record(None, FINISHED, job, after={"problem_count": count, "head": head})
    return {
        "problems": kept,
        "count": count,
        "head": head,
        "finished_at": clock.now().isoformat(),
        "engine": engine_number(),
        "corrected": [
            {key: value for key, value in asdict(one).items() if key != "text"} for one in corrected
        ],
    }


def corrected_revisions(job: Job | None) -> list[dict[str, Any]] | None:
    """What that verification listed as `Corrected`. None unless today's engine ran it."""
    return job.result["corrected"] if job and job.result.get("engine") == engine_number() else None


VERIFY = JobKind("verify", _verify, max_attempts=2)
