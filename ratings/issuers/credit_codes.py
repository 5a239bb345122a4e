"""The unified social credit code (统一社会信用代码) of GB 32100-2015."""

from unicodedata import normalize

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from stdnum.cn import uscc

from ratings.models import Issuer

LENGTH = 18
ALPHABET = "0123456789ABCDEFGHJKLMNPQRTUWXY"


def standard_form(code: str) -> str:
    """In half-width capitals, without spaces or hyphens."""
    return uscc.compact(normalize("NFKC", code))


def code_to_store(issuer: Issuer, typed: str) -> str:
    """The issuer's present code passes as it is, because it may have been stored unchecked."""
    if typed == issuer.credit_code:
        return typed
    if not typed.strip():
        return ""
    code = standard_form(typed)
    if fault := fault_in(code):
        raise ValidationError(fault)
    others = Issuer.objects.exclude(pk=issuer.pk).exclude(credit_code="")
    for name, stored in others.values_list("name", "credit_code"):
        if standard_form(stored) == code:
            raise ValidationError(_("%(issuer)s already has this credit code.") % {"issuer": name})
    return code


def fault_in(code: str) -> str | None:
    # `uscc.validate` would refuse the registering authorities that have a letter, such as N and Y.
    if len(code) != LENGTH:
        return _("A credit code has 18 characters; this has %(count)s.") % {"count": len(code)}
    if stray := next((character for character in code if character not in ALPHABET), None):
        return _(
            "A credit code cannot hold “%(character)s”. It has digits, and letters except I, O, S, V, Z."
        ) % {"character": stray}
    if not code[2:8].isdecimal():
        return _("Characters 3 to 8 of a credit code are the region's number, and must be digits.")
    if code[-1] != uscc.calc_check_digit(code):
        return _("The credit code does not match its check digit. Compare it with the business licence.")
    return None
