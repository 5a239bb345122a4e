"""The captions that the agency has confirmed."""

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record
from core.refusals import Refusal
from methodologies.engine import Item
from ratings.statements.models import RememberedCaption
from ratings.statements.reader.results import UnusedCaption

REMEMBERED = Event("caption.remembered", _("Mapped a statement caption to an item"))
FORGOTTEN = Event("caption.forgotten", _("Removed a caption's mapping"))
KEEPERS = (Role.ANALYST, Role.METHODOLOGIST)


@action
def remember_caption(actor: User, unused: UnusedCaption, item: Item) -> RememberedCaption:
    require_role(actor, Role.ANALYST)
    values = {"caption": unused.caption, "item": item.id}
    remembered, new = RememberedCaption.objects.get_or_create(
        key=unused.key, defaults={**values, "confirmed_by": actor}
    )
    if new:
        record(actor, REMEMBERED, remembered, after=values)
    elif remembered.item != item.id:
        message = _("%(name)s has already mapped this caption to another item. Remove that mapping first.")
        raise Refusal(message % {"name": remembered.confirmed_by})
    return remembered


@action
def forget_caption(actor: User, caption_id: int) -> None:
    """Figures that were imported under it stay as they are."""
    require_role(actor, *KEEPERS)
    if remembered := RememberedCaption.objects.filter(id=caption_id).first():
        record(actor, FORGOTTEN, remembered, before={"caption": remembered.caption, "item": remembered.item})
        remembered.delete()
