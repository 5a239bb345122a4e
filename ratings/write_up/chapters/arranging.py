"""Add, rename, reorder and remove the chapters of one rating."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import action
from core.language import local
from core.refusals import Refusal, refuse_if
from ratings.models import Chapter, Rating
from ratings.write_up.chapters.outlines import Entry, new_key, titled, why_too_many
from ratings.write_up.chapters.writers import TextEvent, announce_change, open_chapters, require_writer
from ratings.write_up.documents.nodes import doc
from ratings.write_up.narrative import SUMMARY

ARRANGED = TextEvent("chapters_arranged", _("Arranged the chapters"))


@action
def arrange_chapters(
    actor: User, rating: Rating, entries: Sequence[Entry], seen: Sequence[Entry] | None = None
) -> list[str]:
    """Give the body these chapters, and return their keys. A blank key adds one; one left out is removed."""
    require_writer(actor, rating)
    rows = {row.key: row for row in open_chapters(rating) if row.key not in SUMMARY}
    old = [Entry(key=row.key, title=row.title) for row in rows.values() if not row.removed]
    if seen is not None and list(seen) != old:
        raise Refusal(
            _("Someone else has just arranged the chapters. Saving again replaces their arrangement.")
        )
    refuse_if(why_too_many(len(entries)))
    taken, new = list(rows), list[Entry]()
    for position, entry in enumerate(entries, start=len(SUMMARY)):
        title = titled(**entry["title"])
        row = rows.pop(entry["key"], None) or Chapter(
            rating=rating, key=new_key(title, taken), document=doc()
        )
        row.title, row.position, row.removed = title, position, False
        row.save()
        taken.append(row.key)
        new.append(Entry(key=row.key, title=title))
    Chapter.objects.filter(id__in=[row.pk for row in rows.values()]).update(removed=True)
    if new != old:
        before, after = ({"chapters": [local(entry["title"]) for entry in side]} for side in (old, new))
        ARRANGED.log(actor, rating, rating, before=before, after=after)
        announce_change(actor, rating)
    return [entry["key"] for entry in new]
