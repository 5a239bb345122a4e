"""Ratings and bonds whose supporter or guarantor has had a setback. A further setback is a new matter."""

from django.utils.translation import gettext_lazy as _

from compliance.exceptions.kinds import Kind, Matter
from ratings.models import BackerFlag
from ratings.support.flags import current_flags


def _matter(flag: BackerFlag) -> Matter:
    return Matter(str(flag.issuer), flag.issuer.get_absolute_url(), flag.on, str(flag), flag.rating_id)


BACKERS = Kind(
    "backers",
    _("Weakened supporters and guarantors"),
    _("Review the effect of a supporter or guarantor"),
    current_flags,
    _matter,
)
