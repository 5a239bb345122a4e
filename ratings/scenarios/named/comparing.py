"""What changed in the scenarios between two revisions."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from core.language import local
from ratings.models import Revision
from ratings.revisions.changes import Change


def scenario_changes(older: Revision, newer: Revision) -> list[Change]:
    """A scenario that only one of them has is listed by its grade alone."""
    before, after = (dict(_entries(each)) for each in (older, newer))
    shared = {each["name"] for each in older.scenarios} & {each["name"] for each in newer.scenarios}
    return [
        Change(" · ".join(filter(None, (_("Scenario"), *key))), before.get(key, ""), after.get(key, ""))
        for key in before | after
        if before.get(key, "") != after.get(key, "")
        and (not key[1] or (key[0] in shared and older.rating_id == newer.rating_id))
    ]


def _entries(revision: Revision) -> Iterator[tuple[tuple[str, str], str]]:
    for each in revision.scenarios:
        name = each["name"]
        yield (name, ""), each["grade"]
        yield (name, _("Grounds")), each["note"]
        yield (name, _("The adjustment that it supports")), local(each["supported"])
        for row in each["assumed"]:
            yield (name, local(row["label"])), " / ".join(row["values"])
        for row in each["changes"]:
            yield (name, local(row["label"])), local(row["value"])
