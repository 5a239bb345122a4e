from collections.abc import Iterator

from django.utils.translation import gettext as _

from compliance.disclosure.holding import misheld
from compliance.models import Disclosure, Mark
from core.batches import in_batches


def disclosure_problems() -> Iterator[str]:
    """The marks must be as the sealed rulings left them."""
    # Read twice, since an action may come between the reading of the rulings and of the marks.
    if differing := _differing():
        for key in sorted(differing & _differing()):
            yield _("Whether %(item)s is public differs from compliance's rulings.") % {"item": key}


def _differing() -> set[str]:
    ruled = {
        key: (ruling.pk, ruling.public, accepted)
        for ruling in in_batches(Disclosure.objects.order_by("id"))
        for key, accepted in ruling.items.items()
    }
    marks = list(Mark.objects.all())
    stored = {mark.key: (mark.disclosure_id, mark.public, mark.accepted) for mark in marks}
    differing = {key for key in ruled.keys() | stored.keys() if ruled.get(key) != stored.get(key)}
    return differing | {state.item.key for state in misheld({mark.issuer_id for mark in marks})}
