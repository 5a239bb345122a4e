"""What the site says, for Excel, in the active language."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from compliance.disclosure.site.contents import STATUSES, Contents
from compliance.statistics.sheets import statistics_sheets
from core.files.spreadsheets import Sheet, write_xlsx
from core.language import local


def workbook(contents: Contents) -> bytes:
    statistics = statistics_sheets(contents.statistics, {}, pooled=False)
    # How far committees depart from the model is for compliance alone.
    public = [sheet for sheet in statistics if sheet.title != _("Model against final grade")]
    return write_xlsx(*_ratings(contents), *_bonds(contents), *_papers(contents), *public)


def _ratings(contents: Contents) -> Iterator[Sheet]:
    issuer = [_("Issuer"), _("Unified social credit code")]
    graded = [_("Grade"), _("Outlook"), _("Rating watch")]
    yield Sheet(
        _("Issuer ratings"),
        [*issuer, _("Industry"), _("Region"), *graded, _("Rated on"), _("Valid until"), _("Status")],
        (
            [
                *(record.issuer, record.issuer.credit_code, record.issuer.industry, record.issuer.region),
                *(own.grade, own.get_outlook_display(), own.get_watch_display()),
                *(own.rated_on, own.valid_until, STATUSES[contents.status_of(own)]),
            ]
            for record, own in contents.current
        ),
    )
    yield Sheet(
        _("Rating history"),
        [*issuer, _("Date"), _("Rating action"), *graded, _("Ground")],
        (
            [
                *(record.issuer, record.issuer.credit_code, line.on, line.label),
                *(line.grade, line.outlook_label, line.watch_label, line.ground_label),
            ]
            for record in contents.records
            for line in record.history
        ),
    )


def _bonds(contents: Contents) -> Iterator[Sheet]:
    named = [_("Bond"), _("Bond code"), _("Issuer")]
    terms = [
        _("Amount issued (CNY 100 million)"),
        _("Coupon (percent)"),
        pgettext("bond", "Issue date"),
        _("Maturity date"),
    ]
    yield Sheet(
        pgettext("public site", "Bond ratings"),
        [*named, _("Grade"), _("Rated on"), *terms, _("Status")],
        (
            [
                *(each.bond.name, each.bond.code, issuer, each.grade, each.graded_on),
                *(
                    Decimal(figure) if figure else None
                    for figure in (each.bond.issue_amount, each.bond.coupon)
                ),
                *(each.bond.issued_on, each.bond.matures_on, STATUSES[each.status]),
            ]
            for issuer, each in contents.current_bonds
        ),
    )
    yield Sheet(
        _("Bonds' history"),
        [*named, _("Date"), _("Rating action"), _("Grade")],
        (
            [each.bond.name, each.bond.code, record.issuer, line.on, line.label, line.grade]
            for record in contents.records
            for each in record.bonds
            for line in each.history
        ),
    )


def _papers(contents: Contents) -> Iterator[Sheet]:
    yield Sheet(
        _("Withdrawals and defaults"),
        [_("Date"), _("Issuer"), _("Bond"), _("Rating action"), _("Last grade"), _("Ground")],
        ([row.on, row.issuer, row.bond, row.label, row.last_grade, row.ground] for row in contents.endings),
    )
    yield Sheet(
        _("Rating reports"),
        [_("Date"), _("Issuer"), _("Report number"), _("Status"), _("File"), "SHA-256"],
        (
            [
                *(
                    row.on,
                    row.issuer,
                    row.number,
                    row.validity.label if row.validity else _("Earlier report"),
                ),
                *(row.path, row.file.sha256),
            ]
            for row in contents.all_documents
        ),
    )
    yield Sheet(
        _("House assumptions"),
        [_("Methodology"), _("Version"), _("House assumption"), _("Reason")],
        (
            [local(version.title), version.number, local(source.label), local(source.reason)]
            for version in contents.versions
            for source in version.definition.assumptions.values()
        ),
    )
