"""All that an import would add to one issuer."""

from dataclasses import dataclass, field
from typing import Any

from accounts.models import User
from ratings.book.planning.entries import Entry
from ratings.models import Bond, BondEvent, HistoryEvent, Issuer


@dataclass(frozen=True)
class Team:
    lead: User | None = None
    members: tuple[User, ...] = ()
    methodology: str = ""

    def completed_by(self, other: "Team") -> "Team":
        """An import fills blanks, and replaces nothing."""
        staffed = self if self.lead or self.members else other
        return Team(staffed.lead, staffed.members, self.methodology or other.methodology)


@dataclass(eq=False)
class Dossier:
    issuer: Issuer  # Unsaved, if it is new.
    entries: list[Entry] = field(default_factory=list)
    # For the blanks of a stored issuer, and of its stored bonds.
    completions: list[tuple[Issuer | Bond, dict[str, Any]]] = field(default_factory=list)
    team: Team | None = None
    has_a_team_stored: bool = False
    new_bonds: list[Bond] = field(default_factory=list)
    events: list[HistoryEvent] = field(default_factory=list)
    bond_events: list[BondEvent] = field(default_factory=list)

    @property
    def work(self) -> int:
        """Roughly, in rows to write."""
        in_bulk = len(self.new_bonds) + len(self.events) + len(self.bond_events)
        team = (10 if self.has_a_team_stored else 2) if self.team else 0
        return in_bulk + team + 10 * len(self.completions)

    def latest_first(self) -> list[Entry]:
        described = (entry for entry in self.entries if not entry.is_only_a_default)
        return sorted(described, key=lambda entry: entry.recency, reverse=True)
