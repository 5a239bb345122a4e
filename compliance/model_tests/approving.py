"""Its author concludes from a test, and a second methodologist approves it."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import require_role
from accounts.home.waiting import notify
from accounts.models import Role, User
from compliance.model_tests.models import ModelTest, ModelTestFinding, ModelTestReview
from compliance.model_tests.papers import PAPERS
from core import clock
from core.audit import Event, action, seal
from core.jobs import enqueue
from core.refusals import Refusal, refuse_if

SUBMITTED = Event("model_test.submitted", _("Submitted a model test for approval"))
APPROVED = Event("model_test.approved", _("Approved a model test"))
REJECTED = Event("model_test.rejected", _("Rejected a model test"))
TO_APPROVE = _("Approve a model test")


def why_not_submit(user: User, test: ModelTest) -> StrOrPromise | None:
    if ModelTestFinding.objects.filter(test=test).exists():
        return _("This test has already been submitted.")
    return None if user.pk == test.author_id else _("Only the person who ran this test can conclude from it.")


@action
def submit_model_test(actor: User, test: ModelTest, conclusion: str, text: str) -> ModelTestFinding:
    require_role(actor, Role.METHODOLOGIST)
    refuse_if(why_not_submit(actor, test))
    if conclusion not in ModelTestFinding.Conclusion.values or not text.strip():
        raise Refusal(_("Give a conclusion, and say what it rests on."))
    finding = ModelTestFinding(test=test, conclusion=conclusion, text=text.strip())
    details = {"model_test": test.number, "conclusion": conclusion, "finding": finding.text}
    seal(actor, SUBMITTED, finding, after=details)
    notify(
        User.objects.filter(is_methodologist=True).exclude(pk=actor.pk), TO_APPROVE, test.get_absolute_url()
    )
    return finding


def why_not_review(user: User, test: ModelTest) -> StrOrPromise | None:
    if ModelTestReview.objects.filter(test=test).exists():
        return _("This test has already been approved or rejected.")
    if not ModelTestFinding.objects.filter(test=test).exists():
        return _("Its author has not yet submitted this test.")
    return _("You ran this test, so another methodologist must approve it.") if user == test.author else None


@action
def review_model_test(actor: User, test: ModelTest, approved: bool, note: str = "") -> ModelTestReview:
    require_role(actor, Role.METHODOLOGIST)
    refuse_if(why_not_review(actor, test))
    refuse_if(None if approved or note.strip() else _("Say why you reject this test."))
    review = ModelTestReview(
        test=test, reviewer=actor, approved=approved, on=clock.today(), note=note.strip()
    )
    details = {"model_test": test.number, "version": str(test.version), "note": review.note}
    seal(actor, APPROVED if approved else REJECTED, review, after=details)
    if approved:
        enqueue(PAPERS, test.pk, test=test.pk)
    else:
        notify([test.author], _("A model test was rejected"), test.get_absolute_url())
    return review
