"""The site's pages, in the active language. Every link is relative."""

from collections.abc import Iterator
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import get_language, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from accounts.models import Agency
from compliance.disclosure.records import PublicRecord
from compliance.disclosure.site.contents import STATUSES, Contents
from compliance.statistics.charts import columns
from compliance.statistics.cohorts import HORIZONS
from compliance.statistics.sheets import outcome_label
from methodologies.engine import GRADES
from methodologies.models import MethodologyVersion
from methodologies.versions.views import manual_of
from reports.document.standard_text import scales

# Where each language's pages are.
FOLDERS = {"zh-hans": "", "en": "en/"}
SECTIONS = {
    "index": _("Issuer ratings"),
    "bonds": pgettext_lazy("public site", "Bond ratings"),
    "reports": _("Rating reports"),
    "withdrawals": _("Withdrawals and defaults"),
    "statistics": _("Statistics"),
    "methodologies": _("Methodologies"),
    "scale": _("Rating symbols"),
}
Context = dict[str, Any]


def pages(contents: Contents, agency: Agency) -> Iterator[tuple[str, str]]:
    """Each page's path in the site, and its HTML."""
    language = get_language() or "zh-hans"
    other = next(code for code in FOLDERS if code != language)
    shared = {"agency": agency, "day": contents.day, "sections": SECTIONS, "language": language}
    for path, section, template, context in _pages(contents):
        home = "../" * path.count("/")
        root = home + "../" * FOLDERS[language].count("/")
        place = {"home": home, "root": root, "section": section, "translation": root + FOLDERS[other] + path}
        heading = {"heading": SECTIONS[section]}
        yield FOLDERS[language] + path, render_to_string(template, shared | place | heading | context)


def version_path(version: MethodologyVersion) -> str:
    return f"methodologies/{version.key}-v{version.number}.html"


def _pages(contents: Contents) -> Iterator[tuple[str, str, str, Context]]:
    versions = {version.pk: (version, version_path(version), version.state) for version in contents.versions}
    current = [(record.issuer, own, _status(contents.status_of(own))) for record, own in contents.current]
    held = {standing.grade for _issuer, standing, _state in current}
    lists: dict[str, Context] = {
        "index": {"rows": current, "grades": [grade for grade in GRADES if grade in held]},
        "bonds": {"rows": [(issuer, bond, _status(bond.status)) for issuer, bond in contents.current_bonds]},
        "reports": {"documents": contents.all_documents},
        "withdrawals": {"rows": contents.endings},
        "statistics": _statistics(contents),
        "methodologies": {"rows": versions.values()},
        "scale": {"scales": scales(short_term=True)},
    }
    for section, context in lists.items():
        yield f"{section}.html", section, f"compliance/site/{section}.html", context
    for version, path, state in versions.values():
        frame = {"frame": "compliance/site/methodology.html", "version": version, "state": state}
        # An agency's own examples may be a client's figures and grade, which nobody has marked.
        manual = manual_of(version.definition) | ({} if version.shipped else {"examples": {}})
        yield path, "methodologies", "methodologies/version.html", frame | manual
    for record in contents.records:
        context = _issuer(contents, record, versions)
        yield f"issuers/{record.issuer.pk}.html", "index", "compliance/site/issuer.html", context


def _status(code: str) -> dict[str, object]:
    return {"code": code, "label": STATUSES[code]}


def _issuer(contents: Contents, record: PublicRecord, versions: dict[int, Any]) -> Context:
    return {
        "issuer": record.issuer,
        "standing": record.standing,
        "status": record.standing and _status(contents.status_of(record.standing)),
        "history": [
            (line, versions.get(contents.version_of.get(line.rating_id or 0, 0)))
            for line in reversed(record.history)
        ],
        "bonds": [(bond, _status(bond.status)) for bond in reversed(record.bonds)],
        "documents": contents.documents[record.issuer.pk],
    }


def _statistics(contents: Contents) -> Context:
    figures = contents.statistics
    return {
        "figures": figures,
        "horizons": HORIZONS,
        "chart": columns([(row.grade, row.share.count, "mark") for row in figures.distribution]),
        "matrices": [
            (matrix, [outcome_label(outcome) for outcome in matrix.outcomes])
            for matrix in figures.matrices(pooled=False)
        ],
        "default_rates": figures.default_rates_by_grade(pooled=False),
    }
