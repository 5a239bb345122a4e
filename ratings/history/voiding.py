"""Void what was entered wrongly. The record stays, and history, standings and statistics follow."""

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, seal
from core.refusals import Refusal, refuse_if
from ratings.history.lines import rebuild
from ratings.models import BondEvent, BookImport, EarlierReport, HistoryEvent, Voiding
from ratings.reasons import given_reason

ENTRY_VOIDED = Event("history.voided", _("Voided an entry in an issuer's history"))
BOND_ENTRY_VOIDED = Event("bond.entry_voided", _("Voided an entry in a bond's history"))
IMPORT_VOIDED = Event("history.import_voided", _("Voided an import"))
REPORT_VOIDED = Event("history.report_voided", _("Voided an earlier report"))
ALREADY = _("This has already been voided.")


def why_not_void(event: HistoryEvent) -> str | None:
    if event.rating_id:
        return str(
            _("A committee's decision cannot be voided. Correct its report, or rate the issuer again.")
        )
    return None if HistoryEvent.objects.unvoided().filter(id=event.pk).exists() else str(ALREADY)


@action
def void_entry(actor: User, event: HistoryEvent, reason: str) -> Voiding:
    require_role(actor, Role.COMPLIANCE)
    refuse_if(why_not_void(event))
    voiding = _void(ENTRY_VOIDED, Voiding(event=event, by=actor), reason, event.particulars)
    rebuild([event.issuer_id])
    return voiding


@action
def void_bond_entry(actor: User, event: BondEvent, reason: str) -> Voiding:
    require_role(actor, Role.COMPLIANCE)
    if not BondEvent.objects.unvoided().filter(id=event.pk).exists():
        raise Refusal(ALREADY)
    voiding = _void(BOND_ENTRY_VOIDED, Voiding(bond_event=event, by=actor), reason, event.particulars)
    rebuild([event.bond.issuer_id])
    return voiding


@action
def void_import(actor: User, book_import: BookImport, reason: str) -> Voiding:
    """Its entries go. The issuers and bonds that it added stay, since other work may rest on them."""
    require_role(actor, Role.COMPLIANCE)
    if Voiding.objects.filter(book_import=book_import).exists():
        raise Refusal(ALREADY)
    about = {"id": book_import.pk, "file": book_import.files}
    voiding = _void(IMPORT_VOIDED, Voiding(book_import=book_import, by=actor), reason, about)
    issuers = HistoryEvent.objects.filter(book_import=book_import).values_list("issuer", flat=True)
    of_bonds = BondEvent.objects.filter(book_import=book_import).values_list("bond__issuer", flat=True)
    rebuild([*issuers, *of_bonds])
    return voiding


@action
def void_earlier_report(actor: User, report: EarlierReport, reason: str) -> Voiding:
    require_role(actor, Role.COMPLIANCE)
    if Voiding.objects.filter(report=report).exists():
        raise Refusal(ALREADY)
    about = {"issuer": report.event.issuer, "on": report.event.on, "file": report.file.name}
    return _void(REPORT_VOIDED, Voiding(report=report, by=actor), reason, about)


def _void(audit_event: Event, voiding: Voiding, reason: str, about: dict[str, object]) -> Voiding:
    voiding.reason = given_reason(reason)
    return seal(voiding.by, audit_event, voiding, after={**about, "reason": voiding.reason})
