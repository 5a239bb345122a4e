"""Changes that clashed with a colleague's. Each waits in the worksheet until the team chooses a side."""

import json
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, TypedDict

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, action, record
from core.merging import Merged
from ratings.bonds.in_worksheet import current_bonds
from ratings.models import Rating
from ratings.team.authors import add_author
from ratings.worksheet.figures import unit_name
from ratings.worksheet.page.values import PageValues, holds_amounts
from ratings.worksheet.saving import SAVED, store, worksheet_to_edit

SET_ASIDE = Event("worksheet.clash_kept", _("Kept a change that clashed with a colleague's"))
SETTLED = Event("worksheet.clash_settled", _("Settled a clash in the worksheet"))


class KeptClash(TypedDict):
    field: str
    author: int
    author_name: str
    unit: str
    # The whole field at the time: as it was saved, with the author's side, and with both sides.
    saved: Any
    typed: Any
    both: Any
    # Just the author's entries that clashed.
    entries: list[Any]


@dataclass(frozen=True)
class OpenClash:
    """A kept clash beside what its field holds now."""

    page: PageValues
    kept: KeptClash

    @property
    def name(self) -> str:
        return self.kept["field"]

    @property
    def label(self) -> str:
        return self.page.label(self.name)

    @property
    def token(self) -> str:
        """Changes with either side, so that nobody settles what they have not seen."""
        shown = json.dumps([self.kept, self.page.now(self.name), self._rival_lines()], sort_keys=True)
        return sha256(shown.encode()).hexdigest()[:16]

    @property
    def choices(self) -> list[str]:
        """Besides keeping what is saved. A field can go with its bond or its version of the methodology."""
        if not self.page.has(self.name):
            return []
        distinct = self.value("both") not in (self.value("typed"), self.page.now(self.name))
        return ["typed", "both"] if self.page.has_parts(self.name) and distinct else ["typed"]

    @property
    def other_unit(self) -> str:
        unit = self.kept["unit"]
        return unit_name(unit) if holds_amounts(self.name) and unit != self.page.now("unit") else ""

    def value(self, choice: str) -> Any:
        """What the field would hold. Later changes to its other entries stay."""
        chosen = self.kept["both"] if choice == "both" else self.kept["typed"]
        if not self.page.has(self.name):
            return chosen
        base, mine = (
            self.page.converted(self.name, v, self.kept["unit"]) for v in (self.kept["saved"], chosen)
        )
        if not self.page.has_parts(self.name):
            return mine
        merged = self.page.merge(self.name, base, mine, self.page.now(self.name))
        return merged.both if choice == "both" else merged.mine

    def sides(self) -> tuple[str, str]:
        """The lines that only the saved side has, and those that only the typed side has."""
        saved = [*self.page.lines(self.name, self.page.now(self.name)), *self._rival_lines()]
        typed = self.page.lines(self.name, self.value("typed"))
        shared = set(saved) & set(typed) if set(saved) != set(typed) else set()
        first, second = ("\n".join(x for x in side if x and x not in shared) for side in (saved, typed))
        return first, second

    def _rival_lines(self) -> list[str]:
        rival = rival_of(self.page, self.name)
        return self.page.lines(rival, self.page.now(rival)) if rival else []


def rival_of(page: PageValues, name: str) -> str | None:
    """A judgment has either one tier or a list of shares, so each of the two fields displaces the other."""
    section, _dot, key = name.partition(".")
    rival = {"judgments": f"shares.{key}", "shares": f"judgments.{key}"}.get(section)
    return rival if rival in page.fields else None


def open_clashes(page: PageValues) -> list[OpenClash]:
    return [OpenClash(page, kept) for kept in page.worksheet.clashes]


def set_aside(actor: User, page: PageValues, name: str, merged: Merged[Any], unit: str) -> None:
    """Keep the side that was not saved. Only actions call this."""
    worksheet = page.worksheet
    kept = KeptClash(
        field=name,
        author=actor.pk,
        author_name=str(actor),
        unit=unit,
        saved=merged.theirs,
        typed=merged.mine,
        both=merged.both,
        entries=[entry for clash in merged.clashes for entry in clash.mine],
    )
    if kept in worksheet.clashes:
        return
    rewritten = [entry for clash in merged.clashes for entry in clash.base]

    def is_earlier_draft(old: KeptClash) -> bool:
        """Whether the same author has since rewritten every entry of this clash."""
        same = (old["field"], old["author"]) == (name, actor.pk)
        return same and bool(old["entries"]) and all(entry in rewritten for entry in old["entries"])

    worksheet.clashes = [*(old for old in worksheet.clashes if not is_earlier_draft(old)), kept]
    worksheet.save(update_fields=["clashes"])
    add_author(actor, worksheet.rating)
    record(actor, SET_ASIDE, worksheet, rating_id=worksheet.rating_id, after={name: kept["entries"]})


@action
def settle_clash(actor: User, rating: Rating, token: str, choice: str) -> bool:
    """Choose "saved", "typed" or "both". False if the clash is no longer as this person saw it."""
    worksheet = worksheet_to_edit(actor, rating)
    page = PageValues(worksheet, current_bonds(rating, worksheet.bonds))
    clash = next((each for each in open_clashes(page) if each.token == token), None)
    if clash is None or choice not in ("saved", *clash.choices):
        return False
    if choice != "saved":
        store(actor, worksheet, SAVED, page.content({clash.name: clash.value(choice)}))
    worksheet.clashes.remove(clash.kept)
    worksheet.save(update_fields=["clashes"])
    before = {clash.name: clash.kept["entries"]}
    add_author(actor, rating)
    record(actor, SETTLED, worksheet, rating_id=rating.pk, before=before, after={"kept": choice})
    return True
