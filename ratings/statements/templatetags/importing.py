from django import template

from accounts.models import User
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
    return Upload.objects.filter(rating=rating, analyst=user).exists()


@register.simple_tag
def largest_file() -> int:
    return limits.MAX_FILING_BYTES


@register.simple_tag
def largest_upload() -> int:
    return limits.MAX_TOTAL_BYTES
