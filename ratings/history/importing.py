"""Add history in bulk, as part of an import that can be voided whole."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, seal
from core.audit.bulk import seal_all
from core.refusals import Refusal
from ratings.history.lines import rebuild
from ratings.history.sifting import NEW, Verdict, sift_bond_events, sift_events
from ratings.models import BondEvent, BookImport, HistoryEvent, Voiding

OPENED = Event("history.import_opened", _("Began an import of history"))
IMPORTED = Event("history.imported", _("Imported an entry in an issuer's history"))
BOND_IMPORTED = Event("bond.imported_entry", _("Imported an entry in a bond's history"))
Entry = TypeVar("Entry", HistoryEvent, BondEvent)


def sift(
    events: Sequence[HistoryEvent], bond_events: Sequence[BondEvent] = ()
) -> tuple[list[Verdict], list[Verdict]]:
    """What `add_history` would make of each. It stores nothing."""
    return sift_events(events), sift_bond_events(bond_events)


@action
def open_import(actor: User | None, files: Sequence[Mapping[str, str]], agency: str = "") -> BookImport:
    """Each file is a `name` and a `sha256`. An actor of None is a command."""
    if actor:
        require_role(actor, Role.COMPLIANCE)
    book_import = BookImport(by=actor, files=[dict(file) for file in files], agency=agency)
    return seal(actor, OPENED, book_import, after={"file": book_import.files})


@action
def add_history(
    actor: User | None,
    book_import: BookImport,
    events: Sequence[HistoryEvent],
    bond_events: Sequence[BondEvent] = (),
) -> tuple[list[HistoryEvent], list[BondEvent]]:
    """Seal those of the unsaved entries that are new, and return them. One fault refuses them all.

    It holds the write lock, so give it whole issuers, and some hundreds of entries at a time.
    """
    if actor:
        require_role(actor, Role.COMPLIANCE)
    if Voiding.objects.filter(book_import=book_import).exists():
        raise Refusal(_("This import has been voided."))
    verdicts, bond_verdicts = sift(events, bond_events)
    # Within a day, a grade comes before what ends it.
    added = sorted(_new(events, verdicts, book_import), key=lambda event: (event.on, not event.grade))
    bonds_added = _new(bond_events, bond_verdicts, book_import)
    for event in added:
        # Its line gets the kind that its neighbours give it.
        event.kind = event.kind or HistoryEvent.Kind.ASSIGNED
    seal_all(actor, IMPORTED, [(event, event.particulars) for event in added])
    seal_all(actor, BOND_IMPORTED, [(event, event.particulars) for event in bonds_added])
    rebuild([*(event.issuer_id for event in added), *(event.bond.issuer_id for event in bonds_added)])
    return added, bonds_added


def _new(entries: Sequence[Entry], verdicts: list[Verdict], book_import: BookImport) -> list[Entry]:
    new = []
    for entry, verdict in zip(entries, verdicts, strict=True):
        if verdict.outcome == "fault":
            subject = entry.bond if isinstance(entry, BondEvent) else entry.issuer
            raise Refusal(f"{subject} {entry.on}: {verdict.message}")
        if verdict is NEW:
            entry.book_import = book_import
            new.append(entry)
    return new
