from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from committee.appeals.feedback import answers_to, lodge_appeal, record_feedback, tell_issuer
from committee.appeals.forms import AnswerForm, AppealForm, NoticeForm
from committee.appeals.working_days import working_days_after
from committee.posting import refusal, run_if_valid, sent
from committee.records import feedback_of, terms_of
from core import clock
from core.files.storage import write_file
from ratings.access import internal_rating, on_team, require_team
from ratings.models import Stage


def feedback(request: SignedInRequest, rating_id: int) -> HttpResponse:
    user, rating = request.user, internal_rating(request.user, rating_id)
    notice_form = NoticeForm(sent(request, "tell"), prefix="tell")
    answer_form = AnswerForm(sent(request, "answer"), prefix="answer")
    appeal_form = AppealForm(
        sent(request, "appeal"), request.FILES if sent(request, "appeal") else None, prefix="appeal"
    )

    def appeal(on: date, grounds: str, material: Sequence["UploadedFile[bytes]"]) -> None:
        require_team(user, rating)  # Before anything is stored.
        lodge_appeal(
            user, rating, grounds, [write_file(file.name or "", file.read()) for file in material], on
        )

    if (
        run_if_valid(
            request,
            notice_form,
            partial(tell_issuer, user, rating),
            _("Recorded. The time to appeal is running."),
        )
        or run_if_valid(
            request,
            answer_form,
            partial(record_feedback, user, rating),
            _("Recorded. The report can be prepared."),
        )
        or run_if_valid(
            request, appeal_form, appeal, _("The appeal is lodged, and the worksheet is open again.")
        )
    ):
        return (
            redirect("reports:report", rating.pk) if rating.stage == Stage.REPORT else redirect(request.path)
        )
    decisions = list(rating.decisions.select_related("notice").order_by("id"))
    context: dict[str, Any] = {
        "rating": rating,
        "decisions": [
            {**terms_of(one), "on_appeal": one.on_appeal, "at": one.created_at} for one in decisions
        ],
        "feedback": feedback_of(rating),
        "notice_form": notice_form,
        "answer_form": answer_form,
        "appeal_form": appeal_form,
        "refused": refusal(request, notice_form, answer_form, appeal_form),
    }
    if rating.stage == Stage.FEEDBACK and on_team(user, rating):
        days = decisions[0].rules["appeal_working_days"]
        if notice := getattr(decisions[0], "notice", None):
            context |= {"offered": ["answer", "appeal"], "answers": answers_to(notice)}
        else:
            context |= {
                "offered": ["tell"],
                "days": days,
                "deadline": working_days_after(clock.today(), days),
            }
    return render(request, "committee/feedback.html", context)
