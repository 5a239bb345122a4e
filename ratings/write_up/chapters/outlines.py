"""The chapters that each kind of rating starts with."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from secrets import token_hex
from typing import Any, TypedDict

import yaml
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record
from core.prepared import Prepared
from core.refusals import Refusal, refuse_if
from ratings.models import Outline

EDITED = Event("outline.edited", _("Changed the outline of reports"))
EDITORS = (Role.ADMINISTRATOR, Role.METHODOLOGIST)
MOST_CHAPTERS = 30
LONGEST_TITLE = 80


class Entry(TypedDict):
    key: str
    title: dict[str, str]


def outline_for(kind: str) -> list[Entry]:
    own: list[Entry] | None = _own_outline.first(kind=kind)
    return own or shipped_outline(kind)


@Prepared
def _own_outline(*, kind: str) -> QuerySet[Outline, Any]:
    return Outline.objects.filter(kind=kind).values_list("chapters", flat=True)


def shipped_outline(kind: str) -> list[Entry]:
    return [Entry(key=key, title=dict(_shipped()["titles"][key])) for key in _shipped()["outlines"][kind]]


def new_key(title: dict[str, str], taken: Sequence[str]) -> str:
    """A chapter with a shipped title gets its key, so that it is known again in next year's outline."""
    known = (key for key, names in _shipped()["titles"].items() if set(names.values()) & set(title.values()))
    return next((key for key in known if key not in taken), f"own-{token_hex(4)}")


def titled(zh: str, en: str) -> dict[str, str]:
    """A title in one language serves for both."""
    zh, en = " ".join(zh.split()), " ".join(en.split())
    if not (zh or en):
        raise Refusal(_("Give the chapter a title."))
    if max(len(zh), len(en)) > LONGEST_TITLE:
        raise Refusal(_("A chapter's title has at most %(n)s characters.") % {"n": LONGEST_TITLE})
    return {"zh": zh or en, "en": en or zh}


def why_too_many(count: int) -> str | None:
    return _("A report has at most %(n)s chapters.") % {"n": MOST_CHAPTERS} if count > MOST_CHAPTERS else None


@action
def edit_outline(actor: User, kind: str, entries: Sequence[Entry], seen: Sequence[Entry]) -> None:
    """A blank key is a chapter to add. Ratings whose text is begun keep their chapters."""
    require_role(actor, *EDITORS)
    old = outline_for(kind)
    if list(seen) != old:
        raise Refusal(_("Someone else has just changed this outline. Saving again replaces their change."))
    if not entries:
        raise Refusal(_("An outline needs at least one chapter."))
    refuse_if(why_too_many(len(entries)))
    known, new = [entry["key"] for entry in old], list[Entry]()
    for entry in entries:
        title, used = titled(**entry["title"]), [each["key"] for each in new]
        kept = entry["key"] in known and entry["key"] not in used
        key = entry["key"] if kept else new_key(title, [*used, *(each["key"] for each in entries)])
        new.append(Entry(key=key, title=title))
    if new != old:
        outline, _created = Outline.objects.update_or_create(kind=kind, defaults={"chapters": new})
        before, after = (
            [" / ".join(entry["title"][k] for k in ("zh", "en")) for entry in side] for side in (old, new)
        )
        record(actor, EDITED, outline, before={"chapters": before}, after={"kind": kind, "chapters": after})


@cache
def _shipped() -> Any:
    return yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
