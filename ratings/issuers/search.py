"""The one search for issuers, behind every list and picker."""

from django.db.models import Q, QuerySet

from core.queries import has_words
from ratings.issuers.credit_codes import standard_form
from ratings.issuers.name_keys import name_key
from ratings.issuers.pinyin import plain
from ratings.models import Issuer, IssuerKey

LEGAL_FORMS = ("gfyxgs", "yxzrgs")  # 股份有限公司, 有限责任公司
FEW = 200


def matching_issuers(words: str, also: Q | None = None) -> QuerySet[Issuer]:
    """By any name that an issuer has or had, by that name's pinyin initials, or by its credit code."""
    if not words:
        return Issuer.objects.all()
    named = has_words("name", words) | has_words("name_en", words)
    named |= has_words("credit_code", words, whole=True)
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
    found = Issuer.objects.filter(named | (also or Q()))
    # The names are read once, and whatever is built on a few known ids follows an index.
    ids = list(found.order_by().values_list("id", flat=True)[: FEW + 1])
    return Issuer.objects.filter(id__in=ids) if len(ids) <= FEW else found
