from typing import Any

from django import template
from django.utils.translation import gettext_lazy as _

from accounts.models import Role, User

register = template.Library()

LEADING_PARTS = {
    "analyst1": Role.ANALYST.label,
    "reviewer1": Role.REVIEWER.label,
    "member5": Role.MEMBER.label,
    "member1": _("Chair"),
    "compliance1": Role.COMPLIANCE.label,
    "methodologist1": Role.METHODOLOGIST.label,
    "administrator1": Role.ADMINISTRATOR.label,
}


@register.simple_tag
def demo_cast() -> dict[str, Any]:
    return {"leading": LEADING_PARTS, "everyone": User.objects.filter(is_active=True)}
