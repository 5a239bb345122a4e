"""For `verify`: the unsealed rows on which the rules of independence rest."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator

from django.db.models import F
from django.utils.translation import gettext as _

from core.batches import in_batches
from core.models import AuditEntry
from ratings.models import Declaration, Rating, TeamService
from ratings.team.conflicts import DECLARED
from ratings.team.places import STAFFED


def independence_problems() -> Iterator[str]:
    # Each suspect is read again: an action may have come between the reading of the trail and of the rows.
    for rating_id in sorted({rating_id for rating_id, _person in _disputed_service()}):
        for _rating, person in sorted(_disputed_service(rating_id=rating_id)):
            names = {"id": rating_id, "table": TeamService._meta.label_lower, "person": person}
            yield (
                _("Rating #%(id)s: table %(table)s and the audit trail disagree about person #%(person)s.")
                % names
            )
    copies = Rating.objects.values_list("id", "frozen_names", "revision__frozen_names")
    for rating_id, copy, frozen in in_batches(copies, 900):
        if copy != (frozen or {}):
            yield _("Rating #%(id)s does not bear the names that its revision froze.") % {"id": rating_id}
    # The first release's seals are older than a declaration's issuer.
    for declaration in Declaration.objects.exclude(rating=None).exclude(issuer=F("rating__issuer")):
        yield _("Declaration #%(id)s names another issuer than its rating does.") % {"id": declaration.pk}


def _disputed_service(**of_rating: int) -> set[tuple[int, int]]:
    teams: defaultdict[int, set[int]] = defaultdict(set)
    cleared: defaultdict[int, set[int]] = defaultdict(set)
    logged = set()
    entries = AuditEntry.objects.filter(event__in=[STAFFED.code, DECLARED.code], **of_rating).exclude(
        after=""
    )
    for rating, event, actor, after in in_batches(
        entries.values_list("rating_id", "event", "actor", "after"), 900
    ):
        rating = rating or 0
        details = json.loads(after)
        if "team" in details:
            teams[rating] = {int(re.findall(r"\d+", name)[-1]) for name in details["team"] or ()}
        elif event == DECLARED.code and not details["ground"]:
            cleared[rating].add(actor)
        logged |= {(rating, person) for person in teams[rating] & cleared[rating]}
    return logged ^ set(TeamService.objects.filter(**of_rating).values_list("rating", "user"))
