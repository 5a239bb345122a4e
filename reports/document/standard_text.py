"""The words that every report shares."""

from django.utils.translation import get_language, gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.models import Agency
from methodologies.engine import Definition
from ratings.models import Outlook, Rating

Scale = tuple[StrOrPromise, list[tuple[StrOrPromise, StrOrPromise]], StrOrPromise]

SUMMARY_ORDER = ("opinion", "outlook", "upgrade", "downgrade", "strengths", "concerns")
# Each is a template in templates/reports/document/appendices, in the order of the report.
APPENDICES = {
    "ownership": pgettext_lazy("report", "Ownership chart"),
    "statements": pgettext_lazy("report", "Condensed financial statements"),
    "formulas": pgettext_lazy("report", "Formulas"),
    "history": pgettext_lazy("report", "Rating history"),
    "scale": pgettext_lazy("report", "The rating scale"),
    "surveillance": pgettext_lazy("report", "Surveillance arrangements"),
}

DEFAULT_DECLARATION = (
    _(
        "Apart from the engagement for this rating, neither %(agency)s nor its rating staff has a "
        "relationship with the issuer that impairs the independence, objectivity or fairness of the rating."
    ),
    _(
        "%(agency)s reached this rating by its own judgment, under its own criteria and procedures. "
        "No organisation or person has improperly influenced it."
    ),
    _(
        "The information used comes from the issuer and from public sources, and its providers answer for "
        "its truth, accuracy and completeness. %(agency)s has examined it with due care, but has not "
        "audited it and does not guarantee it."
    ),
    _(
        "A credit rating is an opinion on relative credit risk. It is not a statement of fact, a guarantee "
        "of payment, or advice to buy, sell or hold any security. Investors make their own decisions and "
        "bear their own risk."
    ),
    _(
        "The rating applies only to the issuer and any bonds named in this report, and only for the period "
        "stated. During that period %(agency)s may change, suspend or withdraw it."
    ),
    _(
        "%(agency)s holds the rights in this report. It may not be altered, or reproduced in a way that "
        "misleads, and may not be used for another security without written consent."
    ),
)

LONG_TERM: list[tuple[StrOrPromise, StrOrPromise]] = [
    (
        "AAA",
        _("The strongest capacity to repay, barely affected by adverse conditions. Default risk is minimal."),
    ),
    (
        "AA",
        _("A very strong capacity to repay, resilient to adverse conditions. Default risk is very low."),
    ),
    ("A", _("A strong capacity to repay, somewhat exposed to adverse conditions. Default risk is low.")),
    (
        "BBB",
        _("An adequate capacity to repay, which adverse conditions could weaken. Default risk is moderate."),
    ),
    (
        "BB",
        _("A weak capacity to repay, sensitive to adverse conditions. Default risk is fairly high."),
    ),
    ("B", _("Repayment depends largely on favourable conditions. Default risk is high.")),
    ("CCC", _("Repayment depends entirely on favourable conditions. Default risk is very high.")),
    (
        "CC",
        _("Default is close, and creditors would have little protection in a bankruptcy or restructuring."),
    ),
    ("C", _("The debt cannot be repaid.")),
]
SHORT_TERM: list[tuple[StrOrPromise, StrOrPromise]] = [
    ("A-1", _("The strongest capacity to pay on time.")),
    ("A-2", _("A strong capacity to pay on time.")),
    ("A-3", _("An adequate capacity to pay on time, exposed to adverse conditions.")),
    ("B", _("A weak capacity to pay on time, with some risk of default.")),
    ("C", _("A very weak capacity to pay on time, with a high risk of default.")),
    ("D", _("Principal or interest cannot be paid on time.")),
]
OUTLOOKS: list[tuple[StrOrPromise, StrOrPromise]] = [
    (Outlook.POSITIVE.label, _("The grade may be raised.")),
    (Outlook.STABLE.label, _("The grade is unlikely to change.")),
    (Outlook.NEGATIVE.label, _("The grade may be lowered.")),
    (Outlook.DEVELOPING.label, _("Depending on events, the grade may be raised, lowered or kept.")),
]


def title(rating: Rating) -> str:
    return (
        gettext("Credit Rating Report")
        if rating.kind == Rating.Kind.INITIAL
        else gettext("Surveillance Rating Report")
    )


def declaration(agency: Agency) -> list[str]:
    own = agency.declaration_en if get_language() == "en" else agency.declaration_zh
    return [line.strip() for line in own.splitlines() if line.strip()] or standard_declaration(agency)


def standard_declaration(agency: Agency) -> list[str]:
    return [paragraph % {"agency": agency} for paragraph in DEFAULT_DECLARATION]


def is_publisher(agency: Agency, definition: Definition) -> bool:
    """Then the report must not disown the methodology."""
    publisher = definition.publisher
    return publisher.zh in (agency.name_zh, "本机构") or publisher.en in (agency.name_en, "This agency")


def scales(*, short_term: bool) -> list[Scale]:
    """Each scale's title, its symbols with their meanings, and a note."""
    modifiers = _(
        "From AA to B, + and - mark the upper and lower part of a grade. Indicative and stand-alone grades "
        "use the same scale in lower case, and are not ratings."
    )
    watch = _(
        "A watch is apart from the outlook: it says that a particular event may soon move the grade up "
        "(positive), down (negative) or either way (developing)."
    )
    short: list[Scale] = [(_("Short-term paper"), SHORT_TERM, "")] if short_term else []
    return [(_("Issuers and long-term bonds"), LONG_TERM, modifiers), *short, (_("Outlook"), OUTLOOKS, watch)]
