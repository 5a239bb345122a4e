"""Reports that wait for the team or the chair, and a certificate that needs renewing."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from core import clock
from core.models import Job
from ratings.models import Participant, Rating, Stage
from ratings.models.ratings import conflicted
from reports.drafting.writers import approvers
from reports.issuing.publishing import ISSUE
from reports.models import Draft, TakeOver
from reports.signing.keys import certificate_in_use, why_not_sign

RENEWAL_NOTICE = timedelta(days=30)


def waiting_for(user: User) -> list[Waiting]:
    return [*_for_the_team(user), *_for_the_chair(user), *_for_the_administrator(user)]


def _for_the_team(user: User) -> Iterator[Waiting]:
    if not user.has_role(Role.ANALYST):
        return
    correcting = Draft.objects.exclude(corrects=None).values("rating_id")
    before_issue = Rating.objects.filter(stage=Stage.REPORT).values("id")
    # Listed first: with an OR, or a subquery, PostgreSQL reads every rating that this person was on.
    unfinished = [row["id"] for row in before_issue.union(correcting)]
    ratings = list(
        Rating.objects.open_to(user)
        .filter(id__in=unfinished)
        .filter(participants__user=user, participants__capacity=Participant.Capacity.TEAM)
        .exclude(report_draft__with_chair=True)
        .select_related("issuer", "report_draft")
        .order_by("stage_since")[:SHOWN]
    )
    taken_over = correcting.filter(
        Exists(TakeOver.objects.filter(user=user, rating=OuterRef("rating_id"))), with_chair=False
    )
    ratings += Rating.objects.filter(id__in=taken_over).select_related("issuer", "report_draft")[:SHOWN]
    drafts = {rating: getattr(rating, "report_draft", None) or Draft() for rating in ratings}
    keys = [str(draft.approval_id) for draft in drafts.values() if draft.approval_id]
    failures = dict(
        Job.objects.filter(kind=ISSUE.name, key__in=keys, state=Job.State.FAILED).values_list("key", "error")
    )
    for rating, draft in drafts.items():
        if str(draft.approval_id) in failures:
            yield _item(
                Role.ANALYST, _("The report could not be issued"), rating, failures[str(draft.approval_id)]
            )
        elif draft.returned_because:
            yield _item(Role.ANALYST, _("The chair has returned a report"), rating, draft.returned_because)
        elif not draft.approval_id:
            task = _("Finish the correction") if draft.corrects_id else _("Send the report to the chair")
            yield _item(Role.ANALYST, task, rating)


def _for_the_chair(user: User) -> Iterator[Waiting]:
    if not user.has_role(Role.MEMBER, Role.REVIEWER):
        return
    role = Role.MEMBER if user.is_member else Role.REVIEWER
    # Only a chair who has left, is recused or is on the team has stand-ins, so only those drafts cost more.
    chair = OuterRef(OuterRef("decision__round__chair"))
    recused = Q(Exists(Rating.objects.filter(conflicted(chair), id=OuterRef("rating"))))
    gone = Q(decision__round__chair__is_active=False) | Q(decision__round__chair__is_member=False)
    team = Participant.objects.filter(rating=OuterRef("rating"), capacity=Participant.Capacity.TEAM)
    joined = Q(Exists(team.filter(user=OuterRef("decision__round__chair"))))
    drafts = Draft.objects.filter(with_chair=True, rating__stage__in=[Stage.REPORT, Stage.ISSUED])
    vacant = set(drafts.filter(gone | recused | joined).values_list("id", flat=True))
    drafts = drafts.filter(Q(decision__round__chair=user) | Q(id__in=vacant))
    for draft in drafts.select_related("rating__issuer", "decision").order_by("id")[:SHOWN]:
        if draft.pk not in vacant:
            yield _item(role, _("Approve the report"), draft.rating, draft.decision.grade)
        elif user in approvers(draft.decision):
            # Without the grade: a stand-in may have yet to declare.
            yield _item(role, _("Approve the report"), draft.rating)


def _for_the_administrator(user: User) -> Iterator[Waiting]:
    if not (user.has_role(Role.ADMINISTRATOR) and (certificate := certificate_in_use())):
        return
    fault = why_not_sign()
    if fault or certificate.valid_until < clock.now() + RENEWAL_NOTICE:
        task, page = _("Install a signing certificate"), reverse("reports:certificate")
        due = None if fault else timezone.localdate(certificate.valid_until)
        yield Waiting(Role.ADMINISTRATOR, task, certificate.holder, page, fault or "", due)


def _item(role: Role, task: str, rating: Rating, detail: str = "") -> Waiting:
    url = reverse("reports:report", args=[rating.pk])
    return Waiting(role, task, str(rating), url, Truncator(detail).chars(120))
