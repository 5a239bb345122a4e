"""Publishing a decision must not undo what happened to the issuer after it."""

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine import GRADES
from ratings.issuers.barring import why_not_rate
from ratings.models import HistoryLine, Rating
from reports.models import Wording

Kind = HistoryLine.Kind


def why_overtaken(rating: Rating, wording: Wording) -> str | None:
    """Why a later decision, suspension, withdrawal, default or bar blocks issue. Corrections are exempt."""
    if wording.corrects_id:
        return None
    if barred := why_not_rate(rating.issuer):
        return barred
    decision = wording.decision
    voted = decision.created_at
    later = Q(rating__decisions__id__gt=decision.pk)
    # An imported stop, or one that a later grade has ended, is only the past being filled in.
    graded = HistoryLine.objects.filter(issuer=rating.issuer_id).exclude(grade="").last()
    stop = Q(book_import=None) & (Q(on__gte=graded.on) if graded else Q())
    later |= stop & Q(kind__in=[Kind.SUSPENDED, Kind.WITHDRAWN], created_at__gt=voted)
    if decision.grade != GRADES[-1]:
        later |= Q(kind=Kind.DEFAULTED, created_at__gt=voted, on__gte=timezone.localdate(voted))
    if rating.kind != Rating.Kind.INITIAL:
        later |= stop & Q(kind=Kind.WITHDRAWN, created_at__gt=rating.started_at)
    event = HistoryLine.objects.filter(later, issuer=rating.issuer_id).last()
    if event is None:
        return None
    return _(
        "The issuer's history has overtaken this rating (%(event)s), so its report cannot be issued. "
        "Ask compliance to discontinue it, then start a new rating if one is needed."
    ) % {"event": str(event).strip()}
