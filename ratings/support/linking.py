"""Tie a case's supporters to the issuers that they are, and take their grades at this agency."""

from collections.abc import Mapping
from typing import Any
from unicodedata import normalize

from django.db.models import QuerySet

from core import clock
from ratings.issuers.name_keys import name_key
from ratings.models import Issuer, Standing

# What Notchbook writes into a supporter. Whatever a file or a form says there is ignored.
TAKEN = ("issuer", "rated_grade", "rated_on")
Case = dict[str, Any]
Entry = Mapping[str, Any]


def namesakes(name: str) -> QuerySet[Issuer]:
    """The issuers that have or had this name, give or take its punctuation and legal form."""
    return Issuer.objects.filter(keys__key=name_key(name)).order_by("id")


def issuer_named(name: str) -> Issuer | None:
    """Only an exact name will do: a parent's often differs from its subsidiary's by the legal form alone."""
    wanted = _plain(name)
    return next((one for one in namesakes(name) if wanted in (_plain(one.name), _plain(one.name_en))), None)


def standing_of(issuer: Issuer) -> Standing | None:
    return Standing.objects.filter(issuer__in=issuer.records).order_by("rated_on", "id").last()


def taken_today(entry: Entry) -> dict[str, Any]:
    """A supporter that is tied to an issuer stays so when that issuer is renamed."""
    tied = Issuer.objects.filter(id=entry["issuer"]).first() if "issuer" in entry else None
    issuer = tied or (issuer_named(entry["name"]) if entry.get("name") else None)
    if issuer is None:
        return {}
    standing = standing_of(issuer)
    if standing is None:
        return {"issuer": issuer.pk}
    sound = standing.status == Standing.Status.OUTSTANDING and not standing.defaulted_on
    if not sound or standing.valid_until < clock.today():
        return {"issuer": standing.issuer_id}
    rated = {"rated_grade": standing.grade, "rated_on": standing.rated_on.isoformat()}
    return {"issuer": standing.issuer_id, **rated}


def is_outdated(entry: Entry) -> bool:
    return _taken(entry) != taken_today(entry)


def with_supporters_linked(case: Case, before: Case | None = None) -> Case:
    """A supporter keeps the grade that it had `before`, unless its name has changed."""
    earlier = (before or {}).get("supporters", {})
    supporters = {}
    for role, entry in case.get("supporters", {}).items():
        typed, was = _typed(entry), earlier.get(role, {})
        supporters[role] = typed | (
            _taken(was) if was.get("name") == typed.get("name") else taken_today(typed)
        )
    return _with(case, supporters)


def with_todays_grades(case: Case) -> Case:
    supporters = case.get("supporters", {})
    return _with(case, {role: _typed(entry) | taken_today(entry) for role, entry in supporters.items()})


def _with(case: Case, supporters: dict[str, dict[str, Any]]) -> Case:
    rest = {key: value for key, value in case.items() if key != "supporters"}
    filled = {role: entry for role, entry in supporters.items() if entry}
    return rest | {"supporters": filled} if filled else rest


def _typed(entry: Entry) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if key not in TAKEN}


def _taken(entry: Entry) -> dict[str, Any]:
    return {key: entry[key] for key in TAKEN if key in entry}


def _plain(name: str) -> str:
    return " ".join(normalize("NFKC", name).casefold().split())
