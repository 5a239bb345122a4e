"""The minutes of a whole meeting. Each rating's part stays as confidential as its file."""

from django.utils.translation import gettext_lazy as _

from accounts.models import Role, User
from committee.meetings.agenda import items_known_to, takes_part_in
from committee.models import AgendaItem, Meeting, MeetingNote
from committee.records import Record, item_minutes, notes_of
from core.audit import Event, action, seal
from core.refusals import Forbidden, Refusal

NOTED = Event("meeting.noted", _("Added to a meeting's minutes"))


@action
def note_meeting(actor: User, meeting: Meeting, text: str) -> MeetingNote:
    meeting.refresh_from_db()
    if not may_note(actor, meeting):
        raise Forbidden(_("Only the chair, the secretary or the convener can add to these minutes."))
    text = text.strip()
    if not text:
        raise Refusal(_("Write something first."))
    if meeting.notes.filter(author=actor, text=text).exists():
        raise Refusal(_("This is already in the minutes."))
    note = MeetingNote(meeting=meeting, author=actor, text=text)
    return seal(actor, NOTED, note, after={"meeting": meeting, "note": text})


def may_note(user: User, meeting: Meeting) -> bool:
    return user.has_role(Role.SECRETARY) or (
        user.pk in (meeting.chair_id, meeting.convener_id) and user.has_role(Role.MEMBER, Role.COMPLIANCE)
    )


def meeting_minutes(user: User, meeting: Meeting) -> Record:
    """What this person may read of them. An item whose file is closed to them has no `proceedings`."""
    known = {item.pk: item for item in items_known_to(user).filter(meeting=meeting).select_related("chair")}
    numbered = enumerate(meeting.agenda.values_list("id", flat=True), 1)
    return {
        "title": meeting.title,
        "when": meeting.when,
        "chair": meeting.chair.name,
        "convener": meeting.convener.name if meeting.convener else "",
        "attendance": [person.name for person in meeting.attending.all()],
        "notes": notes_of(meeting.notes.select_related("author")) if takes_part_in(user, meeting) else [],
        "items": [{"number": number, **(_item(known[pk]) if pk in known else {})} for number, pk in numbered],
    }


def _item(item: AgendaItem) -> Record:
    return {
        "rating": item.rating_id,
        "issuer": str(item.names),
        "chair": item.chair.name,
        "state_label": item.get_state_display(),
        "proceedings": item_minutes(item) if getattr(item, "readable", False) else None,
    }
