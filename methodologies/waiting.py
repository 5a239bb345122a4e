from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from core.language import local
from methodologies.models import MethodologyVersion
from methodologies.versions.approving import why_not_ready


def waiting_for(user: User) -> list[Waiting]:
    if not user.has_role(Role.METHODOLOGIST):
        return []
    items = []
    for draft in MethodologyVersion.objects.drafts().prefetch_related("editors")[:SHOWN]:
        edited, obstacle = user in draft.editors.all(), why_not_ready(draft)
        if edited and obstacle:
            task, page = _("Finish a draft methodology"), "methodologies:version"
        elif not edited and not obstacle:
            task, page = _("Approve a methodology version"), "methodologies:approval"
        elif draft.shipped:
            task, page = _("Review a methodology that came with an upgrade"), "methodologies:changes"
        else:
            continue
        subject = f"{local(draft.title)} v{draft.number}"
        items.append(
            Waiting(Role.METHODOLOGIST, task, subject, reverse(page, args=[draft.pk]), obstacle or "")
        )
    return items
