import pytest

from tests.support.committee import convene, decided_rating, rating_in_vote, reviewed_rating
from tests.support.worksheets import submitted_rating


@pytest.fixture
def submitted(cast):
    return submitted_rating(cast)


@pytest.fixture
def reviewed(cast):
    return reviewed_rating(cast)


@pytest.fixture
def convened(cast, reviewed):
    """On today's agenda of five members, with no motion yet."""
    convene(cast, reviewed)
    return reviewed


@pytest.fixture
def voting(cast):
    """An open round of five members, with no ballot yet."""
    return rating_in_vote(cast).rounds.get()


@pytest.fixture
def decided(cast):
    return decided_rating(cast)


@pytest.fixture
def mailed(settings):
    """`mailed()` gives the (user name, task) of each mail that was queued since the last call."""
    from core.models import Job

    settings.EMAIL_HOST = "mail.invalid"
    seen = set(Job.objects.values_list("id", flat=True))

    def since():
        jobs = list(Job.objects.filter(kind="mail").exclude(id__in=seen))
        seen.update(job.pk for job in jobs)
        return {(job.payload["to"].partition("@")[0], job.payload["task"]) for job in jobs}

    return since
