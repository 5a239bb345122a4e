"""Upload a vendor's files, settle the preview, load it or void it. Reading and loading are jobs."""

from collections.abc import Mapping
from functools import partial

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core import clock
from core.audit import Event, action, record
from core.characters import storable
from core.jobs import JobKind, enqueue
from core.models import Job
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.models import DeliveredCompany, Delivery, Issuer, Prompt
from ratings.reasons import given_reason
from ratings.season.prompts.refreshing import REFRESH_PROMPTS
from ratings.season.vendor_files.loading import LOAD_DELIVERY, LOADERS
from ratings.season.vendor_files.reading import READ_DELIVERY, remarks_of
from ratings.statements.reader.results import Source
from ratings.statements.uploads.actions import KEPT_FOR
from ratings.statements.uploads.waiting_files import put_aside, remove_unused
from ratings.team.conflicts import why_not_independent

ORDERED = Event("vendor_file.accepted", _("Accepted a vendor's statements for loading"))
VOIDED = Event("vendor_file.voided", _("Voided a vendor's statements"))
State, Status, Ground = Delivery.State, DeliveredCompany.Status, DeliveredCompany.Ground
UNLOADED = (State.READING, State.PREVIEW)


def upload_delivery(actor: User, sources: list[Source]) -> Delivery:
    require_role(actor, *LOADERS)
    files = [{"name": one.name, "path": put_aside(actor, None, one.content)} for one in sources]
    return _create(actor, files)


@action
def _create(actor: User, files: list[dict[str, str]]) -> Delivery:
    unloaded = Delivery.objects.filter(by=actor, state__in=UNLOADED)
    if same := next((one for one in unloaded if one.files == files), None):
        return same
    delivery = Delivery.objects.create(by=actor, files=files)
    enqueue(READ_DELIVERY, delivery.pk)
    return delivery


@action
def read_delivery_again(actor: User, delivery: Delivery, answers: Mapping[str, str]) -> None:
    _require_own(actor, delivery, *UNLOADED)
    delivery.answers |= storable(dict(answers))
    delivery.state, delivery.changes = State.READING, delivery.changes + 1
    delivery.save()
    enqueue(READ_DELIVERY, delivery.pk)


@action
def choose_issuer(actor: User, delivery: Delivery, company_id: int, issuer: Issuer | None) -> None:
    """Say which issuer a company of the files is or, with None, leave it out."""
    _require_own(actor, delivery, State.PREVIEW)
    companies = delivery.companies.defer("figures", "found")
    company = companies.filter(id=company_id).exclude(status=Status.FAULTY).first()
    if company is None:
        raise Refusal(_("This preview is out of date. Check it again."))
    if issuer:
        refuse_if(why_not_independent(actor, issuer))
        if (
            other := companies.filter(status=Status.MATCHED, issuer__in=issuer.records)
            .exclude(id=company_id)
            .first()
        ):
            message = _("“%(company)s” is already matched to this issuer. Leave that one out first.")
            raise Refusal(message % {"company": other.label})
    company.issuer, company.ground = issuer, Ground.CHOSEN
    company.status = Status.MATCHED if issuer else Status.LEFT_OUT
    company.save(update_fields=["issuer", "ground", "status"])
    delivery.changes += 1
    delivery.save(update_fields=["changes"])


def why_not_load(delivery: Delivery) -> str | None:
    if any(question.is_central for question in remarks_of(delivery).open_questions):
        return str(_("Answer the questions above first."))
    if not delivery.companies.filter(status=Status.MATCHED).exists():
        return str(_("No company in the files is matched to an issuer yet."))
    return None


@action
def load_delivery(actor: User, delivery: Delivery, seen: int) -> None:
    """Asking again for one that is being loaded resumes it."""
    _require_own(actor, delivery, State.PREVIEW, State.LOADING)
    if delivery.state == State.PREVIEW:
        if seen != delivery.changes:
            raise Refusal(_("This preview is out of date. Check it again."))
        refuse_if(why_not_load(delivery))
        delivery.state = State.LOADING
        delivery.save(update_fields=["state"])
        record(actor, ORDERED, delivery, after={"name": str(delivery)})
    enqueue(LOAD_DELIVERY, delivery.pk)


@action
def discard_delivery(actor: User, delivery: Delivery) -> None:
    _require_own(actor, delivery, *UNLOADED)
    _delete(Delivery.objects.filter(id=delivery.pk))


def may_void(user: User, delivery: Delivery) -> bool:
    return user.has_role(Role.HEAD, Role.COMPLIANCE) or (user == delivery.by and user.has_role(*LOADERS))


@action
def void_delivery(actor: User, delivery: Delivery, reason: str) -> None:
    """Its statements stay on record, but are not offered or re-scored. Worksheets keep what they took."""
    delivery.refresh_from_db()
    if not may_void(actor, delivery):
        raise Forbidden(_("Only whoever loaded the files, the department head or compliance can void them."))
    if delivery.state not in (State.LOADING, State.LOADED):
        raise Refusal(_("Only statements that are loaded can be voided."))
    delivery.state, delivery.void_reason = State.VOIDED, given_reason(reason)
    delivery.save(update_fields=["state", "void_reason"])
    record(actor, VOIDED, delivery, after={"name": str(delivery), "reason": delivery.void_reason})
    voided = set(delivery.statements.values_list("id", flat=True))
    resting = [pk for pk, ids in Prompt.objects.values_list("id", "statements") if not voided.isdisjoint(ids)]
    Prompt.objects.filter(id__in=resting).delete()
    enqueue(REFRESH_PROMPTS, f"voided {delivery.pk}")


def _require_own(actor: User, delivery: Delivery, *states: Delivery.State) -> None:
    require_role(actor, *LOADERS)
    if not Delivery.objects.filter(id=delivery.pk, by=actor, state__in=states).exists():
        raise Refusal(_("This preview is out of date. Check it again."))
    delivery.refresh_from_db()


def _delete(deliveries: QuerySet[Delivery]) -> None:
    paths = [file["path"] for delivery in deliveries for file in delivery.files]
    transaction.on_commit(partial(remove_unused, paths))
    deliveries.delete()


@action
def _discard_old(job: Job) -> None:
    _delete(Delivery.objects.filter(state__in=UNLOADED, created_at__lt=clock.now() - KEPT_FOR))


DISCARD_OLD_DELIVERIES = JobKind("discard_old_deliveries", _discard_old)
