from django import template
from django.db.models import QuerySet

from accounts.models import User
from core.prepared import Prepared
from methodologies.engine import Text, catalogue
from ratings.models import Rating
from ratings.statements.models import Upload
from ratings.statements.reader import limits
from ratings.statements.uploads.preview import say

register = template.Library()
register.filter("say", say)


@register.filter
def item_label(key: str) -> Text | str:
    return catalogue()[key].label if key in catalogue() else key


@register.simple_tag
def has_waiting_upload(rating: Rating, user: User) -> bool:
    return bool(_uploads(rating.pk, user.pk))


@Prepared
def _uploads(rating_id: int, user_id: int) -> QuerySet[Upload, int]:
    return Upload.objects.filter(rating=rating_id, analyst=user_id).values_list("pk", flat=True)


@register.simple_tag
def largest_file() -> int:
    return limits.MAX_FILING_BYTES


@register.simple_tag
def largest_upload() -> int:
    return limits.MAX_TOTAL_BYTES
