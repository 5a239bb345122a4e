"""Which issuer a file means: by credit code, or by exact name. Anything less is only a candidate."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Self

from ratings.issuers.credit_codes import standard_form
from ratings.issuers.name_keys import CODE, LEGAL_FORM, name_key, stem
from ratings.models import Issuer, IssuerKey
from ratings.statements.reader.sheets import tidy

MOST_CANDIDATES = 5
SHORTEST_STEM = 2


@dataclass(frozen=True)
class Known:
    id: int
    name: str
    credit_code: str = ""


@dataclass(frozen=True)
class Match:
    """With no issuer, a person must choose among the candidates, if there are any."""

    issuer: Known | None = None
    candidates: list[Known] = field(default_factory=list)
    # The name and the code point different ways.
    contradictory: bool = False


def exact_form(name: str) -> str:
    """Blind only to the width of characters and to spaces."""
    return tidy(name).replace(" ", "")


def is_short_name(name: str) -> bool:
    """Without a legal form, as a share's name is."""
    return not LEGAL_FORM.search("".join(filter(str.isalnum, exact_form(name).casefold())))


class IssuerIndex:
    """`IssuerIndex.load().match(name, code)`. Load it once for a whole file: matching makes no query."""

    def __init__(self) -> None:
        self.by_id: dict[int, Known] = {}
        self._by_code: dict[str, int] = {}
        self._by_name: defaultdict[str, set[int]] = defaultdict(set)
        self._by_former_name: defaultdict[str, set[int]] = defaultdict(set)
        self._by_key: defaultdict[str, set[int]] = defaultdict(set)
        self._by_stem: defaultdict[str, set[int]] = defaultdict(set)

    @classmethod
    def load(cls) -> Self:
        index = cls()
        columns = ("id", "name", "name_en", "credit_code", "former_names")
        for pk, name, name_en, code, former_names in Issuer.objects.values_list(*columns):
            index.add(Known(pk, name, standard_form(code)))
            if name_en:
                index.add_name(pk, name_en)
            for former in former_names.splitlines():
                index.add_name(pk, former, former=True)
        for pk, key in IssuerKey.objects.exclude(key__startswith=CODE).values_list("issuer", "key"):
            index._add_key(pk, key)
        return index

    def add(self, issuer: Known) -> None:
        self.by_id[issuer.id] = issuer
        if issuer.credit_code:
            self._by_code[issuer.credit_code] = issuer.id
        self.add_name(issuer.id, issuer.name)

    def add_name(self, issuer_id: int, name: str, *, former: bool = False) -> None:
        (self._by_former_name if former else self._by_name)[exact_form(name)].add(issuer_id)
        self._add_key(issuer_id, name_key(name))

    def match(self, name: str = "", credit_code: str = "") -> Match:
        code, exact = standard_form(credit_code), exact_form(name)
        present = self._known(self._by_name.get(exact, set()))
        if coded := self.by_id.get(self._by_code.get(code, 0)):
            if present and coded not in present:
                return Match(None, [coded, *present], contradictory=True)
            return Match(coded)
        if code and present and all(one.credit_code for one in present):
            return Match(None, present, contradictory=True)
        named = present or self._known(self._by_former_name.get(exact, set()))
        named = [one for one in named if not (code and one.credit_code)]
        if len(named) == 1:
            return Match(named[0])
        # Two credit codes tell like names apart.
        alike = named or [one for one in self._resembling(name) if not (code and one.credit_code)]
        return Match(None, alike[:MOST_CANDIDATES])

    def namesakes(self, name: str) -> list[Known]:
        """Those whose name differs only in case, punctuation or the legal form."""
        return self._known(self._by_key.get(name_key(name), set()))

    def _resembling(self, name: str) -> list[Known]:
        own = stem(name_key(name))
        ids = set(self._by_stem.get(own, ())) if own else set()
        if len(own) >= SHORTEST_STEM and is_short_name(name):
            ids.update(pk for theirs, holders in self._by_stem.items() if own in theirs for pk in holders)
        return list(dict.fromkeys([*self.namesakes(name), *self._known(ids)]))

    def _add_key(self, issuer_id: int, key: str) -> None:
        self._by_key[key].add(issuer_id)
        self._by_stem[stem(key)].add(issuer_id)

    def _known(self, ids: set[int]) -> list[Known]:
        # A record may have been added between the queries of `load`.
        return [self.by_id[pk] for pk in sorted(ids, key=abs) if pk in self.by_id]
