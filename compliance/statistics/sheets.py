"""The statistics as tables for Excel."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _

from compliance.statistics.cohorts import HORIZONS, Migration, Share
from compliance.statistics.summary import Statistics
from core.files.spreadsheets import Sheet
from ratings.models import HistoryLine


def statistics_sheets(statistics: Statistics, titles: Mapping[str, str], *, pooled: bool) -> list[Sheet]:
    """`titles` names each methodology by its key."""
    return [
        Sheet(
            _("Rating distribution"),
            [_("As at"), _("Grade"), _("Number of issuers"), "%", _("Of which in default")],
            [
                [statistics.day, row.grade, row.share.count, row.share.percent, row.in_default]
                for row in statistics.distribution
            ],
        ),
        _departures(statistics, titles),
        *(_migration(matrix) for matrix in statistics.matrices(pooled=pooled)),
        Sheet(
            _("Default rates by grade"),
            [_("Grade"), *_rate_header()],
            [
                [grade or _("All grades"), *_rate_cells(rates)]
                for grade, rates in statistics.default_rates_by_grade(pooled=pooled)
            ],
        ),
        Sheet(
            _("Default rates by cohort"),
            [_("Cohort"), *_rate_header()],
            [[start, *_rate_cells(rates)] for start, rates in statistics.default_rates_by_cohort],
        ),
    ]


def outcome_label(outcome: str) -> str:
    return str(dict(HistoryLine.Kind.choices).get(outcome, outcome))


def _departures(statistics: Statistics, titles: Mapping[str, str]) -> Sheet:
    moves = sorted(statistics.all_departures.notches)
    header = [_("Methodology"), _("Issued ratings"), _("Above the model"), _("Same as the model")]
    header += [_("Below the model"), _("Mean notches")]
    header += [_("Notches: %(move)s") % {"move": f"{move:+}" if move else 0} for move in moves]
    rows = [
        [titles[key], part.total, *(share.count for share in part.directions), part.mean]
        + [part.notches[move] for move in moves]
        for key, part in statistics.departures.items()
    ]
    return Sheet(_("Model against final grade"), header, rows)


def _migration(matrix: Migration) -> Sheet:
    labels = [outcome_label(outcome) for outcome in matrix.outcomes]
    header = [_("Cohort"), _("Grade at the start"), _("Number of issuers"), *labels]
    cohorts = ", ".join(start.isoformat() for start in matrix.starts)
    rows = [
        [
            cohorts,
            grade,
            size,
            *(share.count for _to, share in cells),
            *(share.percent for _to, share in cells),
        ]
        for grade, size, cells in matrix.rows
    ]
    title = _("%(years)s-year migration") % {"years": matrix.years}
    return Sheet(title, header + [f"{label} %" for label in labels], rows)


def _rate_header() -> Iterator[str]:
    for years in HORIZONS:
        yield _("%(years)s-year: issuers") % {"years": years}
        yield _("%(years)s-year: defaults") % {"years": years}
        yield _("%(years)s-year default rate") % {"years": years} + " %"


def _rate_cells(rates: list[Share]) -> list[object]:
    return [cell if rate.of else None for rate in rates for cell in (rate.of, rate.count, rate.percent)]
