"""Find each row's bond among its issuer's, or plan a new one."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine import GRADES
from ratings.book.matching import exact_form
from ratings.book.planning.dossiers import Dossier
from ratings.book.planning.entries import Entry
from ratings.book.planning.issuers import Issuers, kept
from ratings.models import Bond, BondEvent

_COLUMNS = {"issue_amount": "amount", "name": "bond_name", "code": "bond_code"}
# A rating under way may rest on a stored bond's other facts.
_COMPLETED = ("code", "issue_amount", "coupon", "issued_on")
_COMMERCIAL_PAPER = re.compile(r"CP\d|短期融资券")


def same_bond(bonds: Iterable[Bond], name: str, code: str) -> Bond | None:
    """Among one issuer's bonds: by code, with or without its exchange, or else by exact name."""
    by_name = None
    for bond in bonds:
        if code and bond.code:
            if _bare(code) == _bare(bond.code):
                return bond
        elif name and exact_form(name) == exact_form(bond.name):
            by_name = bond
    return by_name


def _bare(code: str) -> str:
    """Excel drops the zeros before a number."""
    return code.upper().partition(".")[0].lstrip("0")


class Bonds:
    def __init__(self, issuers: Issuers) -> None:
        self.issuers, self.findings = issuers, issuers.findings
        self.of_issuer = defaultdict[int, list[Bond]](list)
        # For rows that name a bond and no issuer.
        self._holders = defaultdict[str, set[int]](set)
        self._noted: set[str] = set()
        for bond in Bond.objects.select_related("guarantor"):
            self._add(bond.issuer_id, bond)

    def place(self, without_issuer: list[Entry]) -> None:
        """Bonds are planned from the rows that give a maturity, so the other rows may come in any order."""
        for issuer_id, dossier in list(self.issuers.dossiers.items()):
            for entry in dossier.entries:
                if "matures_on" in entry.bond_facts:
                    self._plan(issuer_id, entry)
        for entry in without_issuer:
            self._find_issuer(entry)
        for issuer_id, dossier in list(self.issuers.dossiers.items()):
            described = defaultdict[int, list[Entry]](list)
            for entry in (entry for entry in dossier.entries if entry.names_a_bond):
                if bond := same_bond(self.of_issuer[issuer_id], entry.bond_name, entry.bond_code):
                    described[id(bond)].append(entry)
                elif entry.bond_facts or entry.bond_events or "matures_on" in entry.row.reader.columns:
                    column = "matures_on" if "matures_on" in entry.row.reader.columns else _naming(entry)
                    entry.row.fail(
                        column, _("This bond is not known yet, so a row must give its maturity date.")
                    )
                elif not any(event.kind == "defaulted" for event, _column in entry.events):
                    self._note_no_maturities(entry)
            for bond in self.of_issuer[issuer_id]:
                if id(bond) in described:
                    self._describe(dossier, bond, described[id(bond)])

    def _note_no_maturities(self, entry: Entry) -> None:
        if (place := entry.row.reader.columns[_naming(entry)][0].place) not in self._noted:
            self._noted.add(place)
            self.findings.note(place, _("The table gives no maturity dates, so it adds no bonds."))

    def _add(self, issuer_id: int, bond: Bond) -> None:
        self.of_issuer[issuer_id].append(bond)
        for key in (exact_form(bond.name), bond.code.upper(), _bare(bond.code)):
            self._holders[key].add(issuer_id)

    def _plan(self, issuer_id: int, entry: Entry) -> None:
        dossier = self.issuers.dossier(issuer_id)
        if same_bond(self.of_issuer[issuer_id], entry.bond_name, entry.bond_code):
            return
        name = entry.bond_name or entry.bond_code
        bond = Bond(issuer=dossier.issuer, name=name, code=entry.bond_code, term="")
        if "." in bond.code and self._holders[bond.code] - {issuer_id}:
            # The issuers of a collective bond do share its code.
            self.findings.note(entry.row.place("bond_code"), _("Another issuer has a bond with this code."))
        self._add(issuer_id, bond)
        dossier.new_bonds.append(bond)

    def _find_issuer(self, entry: Entry) -> None:
        code, name = entry.bond_code, exact_form(entry.bond_name)
        # Two exchanges may use one number, so a code with its exchange must match whole.
        holders = self._holders[code if "." in code else _bare(code)] if code else set()
        holders = holders or (self._holders[name] if name else set())
        found = [pk for pk in holders if same_bond(self.of_issuer[pk], entry.bond_name, code)]
        if len(found) == 1:
            self.issuers.dossier(found[0]).entries.append(entry)
        elif entry.is_only_a_default and not found and "issuer" not in entry.row.reader.columns:
            self.issuers.unrated += 1
        else:
            column = "issuer" if "issuer" in entry.row.reader.columns else _naming(entry)
            entry.row.fail(column, _("The bond alone does not tell whose it is. Name its issuer."))

    def _describe(self, dossier: Dossier, bond: Bond, entries: list[Entry]) -> None:
        given = self._agreed_facts(dossier, entries)
        if bond.pk:
            self._complete(dossier, bond, given)
        else:
            for field, (value, _entry) in given.items():
                setattr(bond, field, value)
            bond.term = bond.term or _term_of(bond, entries)
            if bond.issued_on and bond.issued_on >= bond.matures_on:
                given["matures_on"][1].row.fail("matures_on", _("The bond matures before it is issued."))
        for entry in entries:
            for event, column in entry.events:
                if event.kind == "defaulted":
                    entry.bond_events.append((BondEvent(kind="defaulted", on=event.on), column))
            for bond_event, _column in entry.bond_events:
                bond_event.bond = bond

    def _agreed_facts(self, dossier: Dossier, entries: list[Entry]) -> dict[str, tuple[Any, Entry]]:
        given: dict[str, tuple[Any, Entry]] = {}
        for entry in (entry for entry in entries if not entry.is_only_a_default):
            if entry.bond_code and "code" not in given:
                given["code"] = (_valid(entry, "code", entry.bond_code), entry)
            for field, said in entry.bond_facts.items():
                value = (
                    self._guarantor(dossier, entry) if field == "guarantor" else _valid(entry, field, said)
                )
                first, source = given.setdefault(field, (value, entry))
                if first != value:
                    column = _COLUMNS.get(field, field)
                    message = _("This differs from %(place)s, which describes the same bond.")
                    entry.row.fail(column, message % {"place": source.row.place(column)})
        return given

    def _guarantor(self, dossier: Dossier, entry: Entry) -> object:
        name, own = entry.bond_facts["guarantor"], dossier.issuer
        guarantor = self.issuers.named(name)
        if guarantor is None:
            entry.row.fail("guarantor", _("No issuer has this name. Add the guarantor as an issuer first."))
        elif guarantor is own or (own.pk and guarantor.company_id == own.company_id):
            entry.row.fail("guarantor", _("An issuer cannot guarantee its own bond."))
        return guarantor

    def _complete(self, dossier: Dossier, bond: Bond, given: dict[str, tuple[Any, Entry]]) -> None:
        blanks = {}
        for field, (value, entry) in given.items():
            held = getattr(bond, field)
            if not held and field in _COMPLETED:
                blanks[field] = value
            elif held != value and field != "code":
                self.findings.note(entry.row.place(_COLUMNS.get(field, field)), kept(held or "—"))
        dossier.completions += [(bond, blanks)] if blanks else []


def _naming(entry: Entry) -> str:
    return "bond_code" if entry.bond_code else "bond_name"


def _valid(entry: Entry, field: str, value: Any) -> Any:
    try:
        Bond._meta.get_field(field).run_validators(value)  # type: ignore[union-attr]
    except ValidationError as error:
        entry.row.fail(_COLUMNS.get(field, field), " ".join(error.messages))
    return value


def _term_of(bond: Bond, entries: list[Entry]) -> str:
    """B and C are on both scales, and tell nothing."""
    grades = {event.grade for entry in entries for event, _column in entry.bond_events} - {"", "B", "C"}
    is_short = not grades <= set(GRADES) if grades else _COMMERCIAL_PAPER.search(bond.name)
    return Bond.Term.SHORT if is_short else Bond.Term.LONG
