"""What importing some files would add, and what stands in its way. Planning stores nothing."""

from collections import Counter
from dataclasses import dataclass, field
from hashlib import sha256

from django.utils.translation import gettext_lazy as _

from ratings.book.findings import Choices, Findings
from ratings.book.planning.agencies import our_rows
from ratings.book.planning.bonds import Bonds
from ratings.book.planning.dossiers import Dossier
from ratings.book.planning.entries import Entry, read_entry
from ratings.book.planning.issuers import Issuers
from ratings.book.planning.layout import book_layout, is_list_of_defaults
from ratings.book.planning.teams import plan_teams
from ratings.book.reading.files import read_tables
from ratings.book.reading.rows import TableReader
from ratings.book.reading.tables import Table
from ratings.history.importing import sift
from ratings.history.sifting import Verdict
from ratings.models import BondEvent, HistoryEvent
from ratings.statements.reader.results import Source

# The keys are the command's output, and never change.
ADDED = {
    "issuers": _("Issuers"),
    "ratings": _("Issuer ratings"),
    "defaults": _("Defaults"),
    "bonds": _("Bonds"),
    "bond_entries": _("Entries in bonds' histories"),
    "withdrawals": _("Withdrawals"),
    "suspensions": _("Suspensions"),
    "teams": _("Teams and methodologies"),
    "completed": _("Records with blanks filled in"),
}
SKIPPED = {
    "other_agency": _("Rows of other agencies"),
    "never_rated": _("Defaults of issuers that we had not rated"),
    "voided": _("Entries that compliance has voided"),
}
_COUNTED_AS = {"defaulted": "defaults", "withdrawn": "withdrawals", "suspended": "suspensions"}


@dataclass
class Plan:
    files: list[dict[str, str]]
    choices: Choices
    findings: Findings = field(default_factory=Findings)
    tables: list[Table] = field(default_factory=list)
    dossiers: list[Dossier] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    repeats: int = 0  # Entries that are stored already, or that an earlier row gives.
    newest_issuer_id: int = 0  # Any later one was added while this plan waited.

    @property
    def additions(self) -> Counter[str]:
        counts = Counter[str]()
        for dossier in self.dossiers:
            counts.update(map(counted_as, dossier.events))
            counts.update(
                issuers=int(dossier.issuer.pk is None),
                bonds=len(dossier.new_bonds),
                bond_entries=len(dossier.bond_events),
                teams=int(dossier.team is not None),
                completed=len(dossier.completions),
            )
        return +counts


def counted_as(event: HistoryEvent) -> str:
    return "ratings" if event.grade else _COUNTED_AS[event.kind]


def plan_import(sources: list[Source], choices: Choices) -> Plan:
    files = [{"name": source.name, "sha256": sha256(source.content).hexdigest()} for source in sources]
    plan = Plan(files, choices)
    findings = plan.findings
    plan.tables = read_tables(sources, book_layout(), choices, findings)
    entries = _read_entries(plan)
    # A faulty row still names its issuer and bond, so that it brings no further faults on other rows.
    issuers = Issuers(choices, findings)
    issuers.place([entry for entry in entries if entry.name or entry.credit_code])
    Bonds(issuers).place([e for e in entries if e.names_a_bond and not (e.name or e.credit_code)])
    plan.dossiers, plan.newest_issuer_id = list(issuers.dossiers.values()), max(issuers.stored, default=0)
    plan.skipped["never_rated"] += issuers.unrated
    plan_teams(plan.dossiers, findings)
    _sift(plan)
    findings.put_in_order()
    return plan


def _read_entries(plan: Plan) -> list[Entry]:
    readers = [TableReader(table, plan.choices, plan.findings) for table in plan.tables if not table.left_out]
    of_defaults = {reader for reader in readers if is_list_of_defaults(reader.table)}
    rows = [row for reader in readers for row in reader.rows()]
    rows, plan.skipped["other_agency"] = our_rows(rows, plan.choices, plan.findings)
    return [read_entry(row, in_list_of_defaults=row.reader in of_defaults) for row in rows]


def _sift(plan: Plan) -> None:
    sound = [
        (dossier, entry) for dossier in plan.dossiers for entry in dossier.entries if not entry.row.faulty
    ]
    doubtful = {dossier for dossier in plan.dossiers if any(entry.row.faulty for entry in dossier.entries)}
    events = [(dossier, entry, *dated) for dossier, entry in sound for dated in entry.events]
    # Of two rows for one rating, the one that says more is kept, and the other repeats it.
    events.sort(key=lambda found: (not found[2].outlook, not found[2].watch))
    of_bonds = [(dossier, entry, *dated) for dossier, entry in sound for dated in entry.bond_events]
    for dossier, _entry, event, _column in events:
        event.issuer = dossier.issuer
    verdicts, bond_verdicts = sift([found[2] for found in events], [found[2] for found in of_bonds])
    for (dossier, entry, event, column), verdict in zip(events, verdicts, strict=True):
        # The grade that a withdrawal lacks may stand in a faulty row.
        if (event.grade or dossier not in doubtful) and _is_new(plan, entry, event, column, verdict):
            dossier.events.append(event)
    for (dossier, entry, bond_event, column), verdict in zip(of_bonds, bond_verdicts, strict=True):
        if _is_new(plan, entry, bond_event, column, verdict):
            dossier.bond_events.append(bond_event)


def _is_new(plan: Plan, entry: Entry, event: HistoryEvent | BondEvent, column: str, verdict: Verdict) -> bool:
    if verdict.outcome == "fault":
        graded = "bond_grade" if isinstance(event, BondEvent) else "grade"
        entry.row.fail(graded if verdict.field == "grade" else column, verdict.message)
    elif verdict.outcome == "repeat":
        plan.repeats += 1
    elif verdict.outcome != "new":
        plan.skipped["never_rated" if verdict.outcome == "unrated" else "voided"] += 1
    return verdict.outcome == "new"
