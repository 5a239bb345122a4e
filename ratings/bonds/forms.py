"""An editor of `BondRating`s, for the worksheet and the committee's motion.

Show it with `ratings/worksheet/bonds.html` (context `bonds_form`, optionally `result`) on a page that loads
`notchbook/worksheet/rows.js` as a module and `notchbook/worksheet.css`.
"""

import re
from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from ratings.bonds.grades import SHORT_TERM_GRADES, BondFactor, BondRating, offered_guarantor_grade
from ratings.models import Bond
from ratings.worksheet.page.fields import Column, PatchForm, RowsField, TextField, choice_field


class BondsForm(PatchForm):
    def __init__(self, data: Any = None, *, bonds: Sequence[BondRating]) -> None:
        super().__init__(data)
        self.bonds = bonds
        ids = [bond["bond"] for bond in bonds if bond["guarantor"]]
        guaranteed = list(Bond.objects.filter(id__in=ids)) if ids else []
        self.offered = {bond.pk: offered_guarantor_grade(bond) for bond in guaranteed}
        for bond in bonds:
            for key, field in self._fields_of(bond).items():
                self.fields[_name(bond, key)] = field

    def _fields_of(self, bond: BondRating) -> dict[str, forms.Field]:
        if bond["term"] == Bond.Term.SHORT:
            grades = [(grade, grade) for grade in SHORT_TERM_GRADES]
            return {
                "grade": choice_field(_("Short-term grade"), grades, initial=bond["grade"]),
                "reason": TextField(_("Reason"), initial=bond["reason"]),
            }
        columns = [
            Column("factor", _("Factor"), "choice", BondFactor.choices),
            Column("notches", _("Notches (+ is up)"), "number"),
            Column("reason", _("Reason"), "reason"),
        ]
        fields: dict[str, forms.Field] = {
            "notches": RowsField(columns, _("Add notching"), initial=bond["notches"])
        }
        if offered := self.offered.get(bond["bond"]):
            label = _("Take the guarantor's grade where it is higher: %(guarantor)s, %(grade)s")
            fields["guarantor_grade"] = forms.BooleanField(
                label=label % {"guarantor": bond["guarantor"], "grade": offered},
                required=False,
                initial=bool(bond["guarantor_grade"]),
            )
        return fields

    @property
    def has_short_term(self) -> bool:
        return any(bond["term"] == Bond.Term.SHORT for bond in self.bonds)

    def sections(self) -> list[tuple[BondRating, dict[str, forms.BoundField]]]:
        keys = ("notches", "guarantor_grade", "grade", "reason")
        return [
            (bond, {key: self[_name(bond, key)] for key in keys if _name(bond, key) in self.fields})
            for bond in self.bonds
        ]

    def bond_ratings(self) -> list[BondRating]:
        """The bonds as edited. Check them with `bond_faults` before `graded`: bad notches stay as typed."""
        sent = dict(self.sent())
        return [self._edited(bond, sent) for bond in self.bonds]

    def _edited(self, bond: BondRating, sent: dict[str, Any]) -> BondRating:
        edited = bond.copy()
        edited["grade"] = sent.get(_name(bond, "grade"), bond["grade"])
        edited["reason"] = sent.get(_name(bond, "reason"), bond["reason"])
        if (rows := sent.get(_name(bond, "notches"))) is not None:
            edited["notches"] = [row | {"notches": _whole(row["notches"])} for row in rows]
        # A browser leaves out an unticked box, so the list sent beside it stands for it.
        if rows is not None or _name(bond, "guarantor_grade") in sent:
            taken = sent.get(_name(bond, "guarantor_grade"))
            edited["guarantor_grade"] = self.offered[bond["bond"]] if taken else ""
        return edited


def _name(bond: BondRating, key: str) -> str:
    return f"bonds.{bond['bond']}.{key}"


def _whole(typed: str) -> int | str:
    return int(typed) if re.fullmatch(r"-?[0-9]{1,3}", typed) else typed
