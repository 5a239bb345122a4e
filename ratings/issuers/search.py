"""The one search for issuers, behind every list and picker."""

from django.db.models import Q, QuerySet

from ratings.issuers.credit_codes import standard_form
from ratings.issuers.name_keys import name_key
from ratings.issuers.pinyin import plain
from ratings.models import Issuer, IssuerKey

LEGAL_FORMS = ("gfyxgs", "yxzrgs")  # 股份有限公司, 有限责任公司


def matching_issuers(words: str) -> QuerySet[Issuer]:
    """By any name that an issuer has or had, by that name's pinyin initials, or by its credit code."""
    if not words:
        return Issuer.objects.all()
    named = Q(name__icontains=words) | Q(name_en__icontains=words) | Q(credit_code__iexact=words)
    # A report keeps the name that it was issued under.
    if key := name_key(words):
        named |= Q(id__in=IssuerKey.objects.filter(key__contains=key).values("issuer"))
    if code := standard_form(words):
        named |= Q(credit_code=code)
    if (letters := plain(words)).isascii() and letters and not letters.isdigit():
        # Nearly every name ends in one, so only a name's beginning counts.
        if any(letters in form for form in LEGAL_FORMS):
            named |= Q(initials__startswith=letters) | Q(initials__contains=f" {letters}")
        else:
            named |= Q(initials__contains=letters)
    return Issuer.objects.filter(named)
