"""The newcomer's way from the demo's missing ballot to the PDF. Its progress is read off the rating."""

from typing import NamedTuple

from django.urls import reverse
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from ratings.models import Rating, Stage
from reports.drafting.drafts import current_draft

ISSUER = "望汐港务有限公司（虚构）"


class Stop(NamedTuple):
    username: str
    page: str
    task: Promise
    invitation: Promise


VOTE = Stop("member5", "committee:decide", _("Cast the last vote"), _("Go on as a committee member"))
ANSWER = Stop("analyst1", "committee:feedback", _("Record the issuer's answer"), _("Go on as the analyst"))
SEND = Stop("analyst1", "reports:report", _("Send the report to the chair"), _("Go on as the analyst"))
APPROVE = Stop("member1", "reports:report", _("Approve the report"), _("Go on as the chair"))
DOWNLOAD = Stop("compliance1", "reports:report", _("Download the PDF"), _("Go on as compliance"))
STOPS = (VOTE, ANSWER, SEND, APPROVE, DOWNLOAD)


class Tour(NamedTuple):
    rating: Rating
    stop: Stop

    @property
    def number(self) -> int:
        return STOPS.index(self.stop) + 1

    @property
    def url(self) -> str:
        return reverse(self.stop.page, args=[self.rating.pk])


def current_tour() -> Tour | None:
    """None once a visitor has taken the rating off this way, as by an appeal."""
    rating = Rating.objects.filter(issuer__name=ISSUER).order_by("id").first()
    stop = rating and _stop_of(rating)
    return Tour(rating, stop) if rating and stop else None


def _stop_of(rating: Rating) -> Stop | None:
    match rating.stage:
        case Stage.COMMITTEE if rating.rounds.count() == 1 and rating.rounds.filter(tally=None):
            return VOTE
        case Stage.FEEDBACK:
            return ANSWER
        case Stage.REPORT:
            draft = current_draft(rating)
            if draft and draft.approval_id:
                return DOWNLOAD
            return APPROVE if draft and draft.with_chair else SEND
        case Stage.ISSUED:
            return DOWNLOAD
    return None
