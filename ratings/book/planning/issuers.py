"""Find each row's issuer, or plan a new one. A name that only resembles another is asked about."""

from collections import defaultdict
from dataclasses import replace

from django.utils.translation import gettext as _

from ratings.book.findings import ANOTHER_COMPANY, Choices, Findings, Question, Remark, Topic
from ratings.book.matching import IssuerIndex, Known, Match, exact_form, is_short_name
from ratings.book.planning.dossiers import Dossier
from ratings.book.planning.entries import Entry
from ratings.issuers.credit_codes import fault_in, standard_form
from ratings.models import Issuer

DETAILS = {"name_en": 200, "industry": 80, "region": 80}


class Issuers:
    """The stored issuers by their ids, and the planned ones by ids below zero."""

    def __init__(self, choices: Choices, findings: Findings) -> None:
        self.findings = findings
        self.answers = {exact_form(name): answer for name, answer in choices.issuers.items()}
        self.index = IssuerIndex.load()
        self.stored = Issuer.objects.in_bulk()
        self.dossiers: dict[int, Dossier] = {}
        self.unrated = 0  # Defaults of issuers that are not here.

    def place(self, entries: list[Entry]) -> None:
        groups = defaultdict[tuple[str, str, bool], list[Entry]](list)
        for entry in sorted(entries, key=lambda entry: entry.recency, reverse=True):
            groups[exact_form(entry.name), entry.credit_code, entry.is_only_a_default].append(entry)
        former = {exact_form(name) for entry in entries for name in entry.row.listed("former_names")}

        def turn(key: tuple[str, str, bool]) -> tuple[bool, ...]:
            """Those that may be another name of a planned issuer come after it."""
            name, code, is_only_a_default = key
            is_answered = self.answers.get(name, ANOTHER_COMPANY) != ANOTHER_COMPANY
            return is_only_a_default, not name, is_answered, name in former, not code, is_short_name(name)

        for key in sorted(groups, key=turn):
            if known := self._identify(groups[key]):
                self.dossier(known.id).entries += groups[key]
                self._learn_names(known, groups[key])
        for dossier in self.dossiers.values():
            self._fill_in(dossier)

    def dossier(self, issuer_id: int) -> Dossier:
        if issuer_id not in self.dossiers:
            self.dossiers[issuer_id] = Dossier(self.stored.get(issuer_id) or Issuer.objects.get(id=issuer_id))
        return self.dossiers[issuer_id]

    def named(self, name: str) -> Issuer | None:
        known = self.index.match(name).issuer
        return self.dossier(known.id).issuer if known else None

    def _identify(self, group: list[Entry]) -> Known | None:
        first = group[0]
        name, code = first.name, standard_form(first.credit_code)
        match = self.index.match(name, code)
        is_stored_code = match.issuer is not None and match.issuer.credit_code == code
        if code and not is_stored_code and (fault := fault_in(code)):
            return _fail(group, "credit_code", fault)
        if match.contradictory:
            others = "、".join(f"{one.name} {one.credit_code}".strip() for one in match.candidates)
            message = _("The name and the credit code disagree with what is known: %(others)s.")
            return _fail(group, "credit_code", message % {"others": others})
        if match.issuer:
            return match.issuer
        answer = self.answers.get(exact_form(name), "")
        if match.candidates or answer not in ("", ANOTHER_COMPANY):
            self._ask(first, match, answer)
        if answer not in ("", ANOTHER_COMPANY):
            message = _("No issuer is named “%(name)s”.") % {"name": answer}
            return self.index.match(answer).issuer or _fail(group[:1], "issuer", message)
        if first.is_only_a_default:
            self.unrated += len(group)
            return None
        if not name:
            return _fail(
                group, "credit_code", _("No issuer has this credit code, and the row gives no name.")
            )
        return self._plan(name, code)

    def _ask(self, entry: Entry, match: Match, answer: str) -> None:
        name = entry.name
        # A parent and its listed company often differ by one word, and a market's defaults hold many such.
        is_close = not entry.is_only_a_default or is_short_name(name) or bool(self.index.namesakes(name))
        names = [one.name for one in match.candidates]
        text = _("“%(name)s” resembles %(others)s. Is it the same company?")
        remark = Remark(
            entry.row.place("issuer"), text % {"name": name, "others": "、".join(names or [answer])}
        )
        options = {one: one for one in (*names, answer) if one} | {ANOTHER_COMPANY: _("Another company")}
        self.findings.ask(Question(Topic.ISSUER, name, remark, options, is_close and not answer))

    def _plan(self, name: str, code: str) -> Known:
        known = Known(-len(self.index.by_id) - 1, name, code)
        # As when compliance adds it by hand.
        namesake = next((self.stored.get(one.id) for one in self.index.namesakes(name)), None)
        is_coded_apart = namesake is not None and code and namesake.credit_code
        self.index.add(known)
        issuer = Issuer(name=name, credit_code=code, resembles=None if is_coded_apart else namesake)
        self.dossiers[known.id] = Dossier(issuer)
        return known

    def _learn_names(self, known: Known, group: list[Entry]) -> None:
        """So that later rows find the issuer by its code or by a former name."""
        first = group[0]
        if first.credit_code and not known.credit_code:
            self.index.add(replace(known, credit_code=standard_form(first.credit_code)))
        if first.credit_code and first.name:
            self.index.add_name(known.id, first.name, former=True)
        for name in {name for entry in group for name in entry.row.listed("former_names")}:
            self.index.add_name(known.id, name, former=True)

    def _fill_in(self, dossier: Dossier) -> None:
        issuer, entries = dossier.issuer, dossier.latest_first()
        given = {"credit_code": next((standard_form(e.credit_code) for e in entries if e.credit_code), "")}
        for field, longest in DETAILS.items():
            entry = next((entry for entry in entries if entry.row.text(field)), None)
            given[field] = entry.row.written(field, longest) if entry else ""
            held = getattr(issuer, field)
            if entry and held and exact_form(held) != exact_form(given[field]):
                self.findings.note(entry.row.place(field), kept(held))
        blanks = {field: value for field, value in given.items() if value and not getattr(issuer, field)}
        if (former := self._former_names(issuer, entries)) != issuer.former_name_list:
            blanks["former_names"] = "\n".join(former)
        if issuer.pk:
            dossier.completions += [(issuer, blanks)] if blanks else []
        else:
            vars(issuer).update(blanks)

    def _former_names(self, issuer: Issuer, entries: list[Entry]) -> list[str]:
        names = {exact_form(name): name for name in (issuer.name, *issuer.former_name_list)}
        for entry in entries:
            for name in entry.row.listed("former_names"):
                names.setdefault(exact_form(name), name)
                if len(name) > 120 or sum(map(len, names.values())) > 1900:
                    entry.row.fail(
                        "former_names", _("This is longer than %(count)s characters.") % {"count": 120}
                    )
        renamed = {exact_form(e.name): e for e in entries if e.credit_code and e.name}
        for form, entry in renamed.items():
            if form not in names and form != exact_form(issuer.name_en):
                message = _("By its credit code, “%(name)s” is %(issuer)s.")
                self.findings.note(
                    entry.row.place("issuer"), message % {"name": entry.name, "issuer": issuer.name}
                )
                # Of a stored issuer it may as well be a new name, which is for a person to enter.
                names |= {} if issuer.pk else {form: entry.name}
        return [name for name in names.values() if name != issuer.name]


def kept(held: object) -> str:
    return _("This differs from what is stored, which stays: %(held)s.") % {"held": held}


def _fail(group: list[Entry], meaning: str, message: str) -> Known | None:
    for entry in group:
        entry.row.fail(meaning, message)
    return None
