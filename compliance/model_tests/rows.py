"""The ratings behind a test: as it stores them, and as a workbook from which anyone can check its figures."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from compliance.model_tests.analysis import yearly
from compliance.model_tests.models import ModelTest
from compliance.model_tests.sample.observations import Fate, Observation, Sample
from core.files.spreadsheets import Sheet, write_xlsx
from core.language import local
from methodologies.engine.basics.scale import write_grades
from methodologies.versions.documents import Data, pair_of

FATES = {
    Fate.DEFAULTED: _("Defaulted within the horizon"),
    Fate.SURVIVED: _("No default within the horizon"),
    Fate.TOO_RECENT: _("Not yet observed that long"),
    Fate.WITHDRAWN: _("Withdrawn within the horizon"),
    Fate.IN_DEFAULT: _("Already in default"),
}
USES = {"fit": _("Used for the fit"), "held_out": pgettext_lazy("model test", "Held out")}


def rows_of(sample: Sample) -> list[Data]:
    cohort = set(yearly(sample.observations) if sample.knows_defaults else ())
    rated = [
        _identity(each)
        | {
            "model": write_grades(each.model),
            "gap": each.gap,
            "score": each.score,
            "latest": sample.latest[each.issuer] is each,
            "fate": each.fate.value if each in cohort else "",
            "use": _use(each, sample),
        }
        for each in sample.observations
    ]
    return [*(_identity(each) | {"cause": pair_of(cause)} for each, cause in sample.unrated), *rated]


def _identity(each: Observation) -> Data:
    return {
        "number": each.number,
        "issuer": each.name,
        "on": each.on.isoformat() if each.on else "",
        "industry": each.industry,
        "standalone": each.standalone,
        "final": each.final,
        "model_then": write_grades(each.model_then),
    }


def _use(each: Observation, sample: Sample) -> str:
    if each.held_out:
        return "held_out" if each.issuer in sample.held_out and sample.latest[each.issuer] is each else ""
    return "fit" if each.evidence else ""


def workbook(test: ModelTest) -> bytes:
    header = [
        _("Line in the file") if test.cases_id else _("Record number"),
        *(_("Issuer"), _("Date"), _("Industry"), _("Score"), _("Model grade"), _("Model grade at the time")),
        *(_("Stand-alone grade"), _("Final grade"), _("Notches"), _("The issuer's latest")),
        *(_("Outcome"), _("Cut-offs"), _("Why it could not be rated")),
    ]
    return write_xlsx(Sheet(test.number, header, _lines(test)))


def _lines(test: ModelTest) -> Iterator[list[object]]:
    for row in test.rows:
        yield [
            *(row["number"], row["issuer"], date.fromisoformat(row["on"]) if row["on"] else None),
            *(row["industry"], Decimal(row["score"]) if row.get("score") else None, row.get("model")),
            *(row["model_then"], row["standalone"], row["final"], row.get("gap")),
            _("Yes") if row.get("latest") else _("No"),
            *(FATES.get(row.get("fate")), USES.get(row.get("use")), local(row.get("cause"))),
        ]
