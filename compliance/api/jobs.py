from accounts.models import ApiToken
from core.jobs import JobKind
from core.models import Job


def _catch_up(_job: Job) -> None:
    """Spares the day's first caller the comparison of every issuer."""
    from compliance.api.noticing import catch_up  # Its schemas would slow every command's start.

    if ApiToken.objects.live().exists():
        catch_up()


CATCH_UP_FEED = JobKind("catch_up_feed", _catch_up)
