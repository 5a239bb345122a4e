"""The blank workbooks that the importers offer."""

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from accounts.models import Role
from core.files.spreadsheets import Sheet, write_xlsx
from core.language import local
from methodologies.engine import GRADES
from methodologies.models import MethodologyVersion
from ratings.book.reading.files import GUIDE_SHEETS
from ratings.book.reading.headings import Vocabulary, vocabulary_of


def book_template() -> bytes:
    vocabulary = vocabulary_of("book")
    layouts = {
        _("Issuers"): "issuer credit_code name_en former_names industry region lead team methodology",
        _("Issuer ratings"): "issuer credit_code rated_on grade outlook watch",
        _("Withdrawals"): "issuer credit_code withdrawn_on suspended_on ground detail",
        _("Defaults"): "issuer credit_code defaulted_on bond_name bond_code detail",
        _("Bonds"): "issuer bond_name bond_code term issued_on matures_on amount coupon guarantor "
        "repaid_on bond_withdrawn_on bond_defaulted_on",
        _("Bond grades"): "bond_name bond_code rated_on bond_grade",
    }
    methodologies = (local(version.title) for version in MethodologyVersion.objects.in_force())
    advice = {
        "issuer": _("The full registered name. Rows may come in any order, and any sheet may stay empty."),
        "credit_code": _("Optional, and the surest way to match. Format the cell as text first."),
        "former_names": _("Separate several with semicolons."),
        "team": _("Analysts' full names or user names. Separate several with semicolons."),
        "methodology": " / ".join(methodologies),
        "rated_on": _("Write dates as 2024-03-31."),
        "grade": " ".join(GRADES),
        "outlook": _("Stable, positive, negative or developing."),
        "watch": _("Positive, negative or developing. Blank if not on watch."),
        "term": _("Long-term or short-term."),
        "guarantor": _("Only for a full and unconditional guarantee. It must be an issuer here."),
        "bond_defaulted_on": _("For a bond that defaults while its issuer does not."),
    }
    sheets = [Sheet(title, _headings(vocabulary, keys), []) for title, keys in layouts.items()]
    return write_xlsx(*sheets, _guide(vocabulary, advice))


def staff_template() -> bytes:
    vocabulary = vocabulary_of("staff")
    advice = {
        "username": _("For signing in. It cannot be changed later."),
        "name": _("As reports should print it."),
        "roles": "; ".join(str(role.label) for role in Role),
        "rating_since": _("For an analyst, earlier employers included. A lead needs three years (art. 20)."),
        "language": "简体中文 / English",
    }
    people = Sheet(_("People"), _headings(vocabulary, " ".join(vocabulary.meanings)), [])
    return write_xlsx(people, _guide(vocabulary, advice))


def _headings(vocabulary: Vocabulary, keys: str) -> list[str]:
    units = {"amount": " (亿元)", "coupon": " (%)"}
    return [vocabulary.meanings[key].label + units.get(key, "") for key in keys.split()]


def _guide(vocabulary: Vocabulary, advice: dict[str, str]) -> Sheet:
    rows = [(vocabulary.meanings[key].label, text) for key, text in advice.items()]
    return Sheet(GUIDE_SHEETS[get_language() == "en"], [_("Column"), _("What to write")], rows)
