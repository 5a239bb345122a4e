"""The stress test of all outstanding ratings, as a job. It changes no rating."""

from collections.abc import Iterable, Sequence
from functools import partial
from hashlib import sha256

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record, seal
from core.jobs import JobKind, enqueue, latest_job
from core.language import local
from core.models import Job
from core.refusals import Refusal
from methodologies.engine import NumberError, catalogue, parse_number
from methodologies.impact.batch import count_effects, rerate_all
from ratings.history.outstanding import outstanding_ratings, uncovered_ratings
from ratings.models import StressTest
from ratings.scenarios.shocks import Shock
from ratings.stress.rerating import stressed, uncovered_row

STARTED = Event("stress.started", _("Started a stress test"))
FINISHED = Event("stress.finished", _("Finished a stress test"))
TESTERS = (Role.HEAD, Role.METHODOLOGIST, Role.COMPLIANCE)
MOST_LINES, LARGEST_PERCENT = 3, 1000


@action
def start_stress_test(actor: User, changes: Sequence[tuple[str, str]], *, every_year: bool = False) -> Job:
    """Each change is a statement item and a percentage. Asking for a test that is under way joins it."""
    require_role(actor, *TESTERS)
    shocks = [{"item": item, "amount": _percent(item, typed)} for item, typed in changes]
    if not 0 < len(shocks) <= MOST_LINES or len({item for item, _typed in changes}) < len(shocks):
        raise Refusal(_("Choose up to %(n)s different lines.") % {"n": MOST_LINES})
    key = sha256(repr((shocks, every_year)).encode()).hexdigest()
    if (running := latest_job(STRESS_TEST, key)) and running.unfinished:
        return running
    record(actor, STARTED, after={"shocks": shocks, "every_year": every_year})
    return enqueue(STRESS_TEST, key, shocks=shocks, every_year=every_year, user=actor.pk)


def shocks_in_words(shocks: Iterable[dict[str, str]]) -> str:
    return " · ".join(
        f"{local(catalogue()[one['item']].label)} {'' if one['amount'][0] == '-' else '+'}{one['amount']}%"
        for one in shocks
    )


def _percent(key: str, typed: str) -> str:
    item = catalogue().get(key)
    if item is None or item.unit != "amount":
        raise Refusal(_("Choose a line of the statements for each percentage."))
    try:
        number = parse_number(typed, percent=True)
    except NumberError as error:
        raise Refusal(f"{local(item.label)}: {local(error.text)}") from None
    lowest = -LARGEST_PERCENT if item.signed else -100
    if not number or not lowest <= number <= LARGEST_PERCENT:
        message = _("%(line)s: give a percentage from %(low)s to %(high)s, other than 0.")
        raise Refusal(message % {"line": local(item.label), "low": lowest, "high": LARGEST_PERCENT})
    return f"{number:f}"


def _run(job: Job) -> None:
    written, every_year = job.payload["shocks"], job.payload["every_year"]
    shocks = [Shock(one["item"], one["amount"]) for one in written]
    (count, ratings), uncovered = outstanding_ratings(), uncovered_ratings()
    rows = rerate_all(job, count, ratings, partial(stressed, shocks=shocks, every_year=every_year))
    rows += map(uncovered_row, uncovered)
    test = StressTest(
        job_id=job.pk, shocks=written, every_year=every_year, counts=count_effects(rows), rows=rows
    )
    test.requested_by_id = job.payload["user"]
    _keep(test)


@action
def _keep(test: StressTest) -> None:
    if not StressTest.objects.filter(job_id=test.job_id).exists():
        seal(None, FINISHED, test, after={"shocks": test.shocks, **test.counts})


STRESS_TEST = JobKind("stress_test", _run)
